from assistant.documents import Tagged
from assistant.documents.model.limits import Box, LengthLimits
from assistant.workspace.checks.lengths import overruns
from assistant.workspace.checks.sentence import CheckedSentence


def said(*rows):
    sentences = [
        CheckedSentence(Tagged(fr), Tagged(en), paragraph=paragraph, limits=limits)
        for fr, en, paragraph, limits in rows
    ]
    return [(index, str(problem)) for index, problem in overruns(sentences)]


def test_a_limit_counts_characters_as_they_are_read():
    assert said(("Café", "Cafe\u0301", 0, LengthLimits(4))) == []
    assert said(("Café", "Coffee", 0, LengthLimits(4))) == [(0, "Too long: 6 characters, and the limit is 4")]


def test_a_box_is_shared_and_the_sentence_that_grew_most_is_named():
    box, other = LengthLimits(box=Box("title", 12)), LengthLimits(box=Box("body", 12))
    rows = ("Bonjour", "Hello", 0, box), ("Merci", "Thank you", 1, box), ("Oui", "Yes indeed", 2, other)
    assert said(*rows) == [(1, "May overflow its box: 14 characters in a box that holds about 12")]


def test_a_longer_translation_is_no_longer_ignored():
    keys = {
        problem.key
        for text in ("Coffee", "Coffees")
        for _, problem in overruns([CheckedSentence(Tagged(""), Tagged(text), limits=LengthLimits(4))])
    }
    assert len(keys) == 2
