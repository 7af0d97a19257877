def test_a_view_that_is_closing_asks_for_no_more_drafts(start):
    user = start()
    view, engine = user.view, user.window.engine
    user.wait(lambda: engine.idle)
    view.drafts.stop()
    view.drafts.queue.renew()
    view.drafts.want(view.document.segments)
    assert engine.idle
