from assistant.workspace.editing.effort import CLICK, CURSOR_KEY, KEY, LONG_PAUSE, Effort, Meter


def test_time_goes_to_the_sentence_acted_in_and_long_pauses_are_left_out():
    moments = iter([0, 4, 5, 6 + LONG_PAUSE, 8 + LONG_PAUSE])
    meter = Meter({1: Effort(keys=10, seconds=30)}, lambda: next(moments))
    for segment, act in ((1, KEY), (1, CURSOR_KEY), (2, CLICK), (2, KEY)):
        meter.record(segment, act)
    assert meter.sentence(1) == Effort(11, 1, 0, 35)
    assert meter.sentence(2) == Effort(1, 0, 1, 2)
    assert meter.session == Effort(2, 1, 1, 7)
    assert meter.document == Effort(12, 1, 1, 37)
