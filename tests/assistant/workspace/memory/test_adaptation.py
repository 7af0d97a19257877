from assistant.workspace.memory.adaptation import Lessons
from tests.assistant.fake_translator import FakeTranslator

HISTORY = {1: ("un", "one"), 2: ("deux", "two"), 3: ("trois", "three")}


def test_a_sentence_is_taken_back_whether_or_not_its_turn_has_come():
    translator, lessons = FakeTranslator(), Lessons()
    lessons.plan(translator, HISTORY, at_once=1)
    assert translator.learned == [("trois", "three")]
    assert lessons.catch_up(translator, 1)
    lessons.teach(translator, 1, None)
    lessons.teach(translator, 2, ("deux", "a pair"))
    assert not lessons.catch_up(translator)
    assert translator.learned == [("trois", "three"), ("deux", "a pair")]


def test_a_new_history_leaves_nothing_of_the_old_and_teaches_nothing_twice():
    translator, lessons = FakeTranslator(), Lessons()
    for history in ({1: HISTORY[1]}, HISTORY, {2: HISTORY[2]}):
        lessons.plan(translator, history)
        lessons.catch_up(translator)
        assert translator.learned == list(history.values())
