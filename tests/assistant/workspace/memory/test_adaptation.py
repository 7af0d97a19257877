from assistant.workspace.memory.adaptation import LearnedPairs
from tests.assistant.fake_translator import FakeTranslator

HISTORY = {1: ("un", "one"), 2: ("deux", "two"), 3: ("trois", "three")}


def test_a_sentence_is_taken_back_whether_or_not_its_turn_has_come():
    translator, learned = FakeTranslator(), LearnedPairs()
    learned.plan(translator, HISTORY, at_once=1)
    assert translator.learned == [("trois", "three")]
    assert learned.catch_up(translator, 1)
    learned.teach(translator, 1, None)
    learned.teach(translator, 2, ("deux", "a pair"))
    assert not learned.catch_up(translator)
    assert translator.learned == [("trois", "three"), ("deux", "a pair")]


def test_a_new_history_leaves_nothing_of_the_old_and_teaches_nothing_twice():
    translator, learned = FakeTranslator(), LearnedPairs()
    for history in ({1: HISTORY[1]}, HISTORY, {2: HISTORY[2]}):
        learned.plan(translator, history)
        learned.catch_up(translator)
        assert translator.learned == list(history.values())
