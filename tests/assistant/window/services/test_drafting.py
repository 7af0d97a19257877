from assistant.documents import Tagged


def test_a_view_that_is_closing_asks_the_engine_nothing(start):
    user = start()
    view, engine = user.view, user.window.engine
    user.wait(lambda: engine.idle)
    view.release()
    view.drafts.queue.renew()
    view.drafts.want(view.document.segments)
    view.controller.write(Tagged("A late change."))
    assert engine.idle
