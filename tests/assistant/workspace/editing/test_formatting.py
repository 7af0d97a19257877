"""The translator's own italics and bold through edits, and changes of case."""

import pytest

from assistant.documents import Style, Tag, Tagged
from assistant.documents.model.emphasis import emphasised_spans, toggle_emphasis
from assistant.workspace.editing import carets
from assistant.workspace.editing.letter_case import with_next_case, word_around

PLAIN = Tagged("see Le Monde today", (Tag(3, 1, "alone", "footnote"),))
ITALIC = toggle_emphasis(PLAIN, Style.ITALIC, (4, 12))


def italics(tagged):
    return [tagged.text[slice(*span)] for span in emphasised_spans(tagged, Style.ITALIC)]


def test_a_caret_does_not_count_own_emphasis():
    assert carets.length(ITALIC) == carets.length(PLAIN)
    assert carets.carets_of(ITALIC, (7, 18)) == carets.carets_of(PLAIN, (7, 18))


@pytest.mark.parametrize("cut", range(carets.length(ITALIC) + 1))
def test_cutting_anywhere_and_joining_gives_the_same_text(cut):
    assert carets.joined(carets.between(ITALIC, 0, cut), carets.between(ITALIC, cut)) == ITALIC


def test_emphasis_follows_rewording_and_goes_to_repeats():
    assert italics(carets.reworded(ITALIC, (7, 12), "Figaro")) == ["Le Figaro"]
    assert carets.reworded(ITALIC, (4, 13), "").tags == PLAIN.tags
    assert italics(carets.with_tags_of(Tagged("voir"), ITALIC)) == ["Le Monde"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("terms of the employer’s offer", "Terms of the Employer’s Offer"),
        ("Terms of the EU offer", "Terms of the EU Offer"),
        ("Terms of the Offer", "TERMS OF THE OFFER"),
        ("ÉTAT 2", "état 2"),
        ("the", "The"),
        ("Straße", "STRAßE"),
        ("…", "…"),
    ],
)
def test_case_goes_round(before, after):
    assert with_next_case(Tagged(before), (0, len(before))).text == after


def test_a_cursor_stands_for_its_word_and_the_tags_stay():
    changed = with_next_case(ITALIC, word_around(ITALIC.text, (9, 9)))
    assert (changed.text, changed.tags) == ("see Le MONDE today", ITALIC.tags)
