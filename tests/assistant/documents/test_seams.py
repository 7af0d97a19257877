"""English keeps its own spaces where a sentence was split."""

import pytest

from assistant.documents import Tagged, Translation
from tests.assistant.documents.samples import load

CASES = [
    ("Il signe|, mais tard.", "He signed", "but late.", "He signed but late."),
    ("Il signe|, mais tard.", "He signed,", "but late.", "He signed, but late."),
    ("Il signe|, mais tard.", "He signed", ", but late.", "He signed, but late."),
    ("Il signe |et part.", "He signs", ", and leaves.", "He signs, and leaves."),
    ("Il dit\xa0|: oui.", "He says", ": yes.", "He says: yes."),
    ("Il dit\xa0|: oui.", "He says:", "yes.", "He says: yes."),
    ("Voici l’|eau.", "Here is the", "water.", "Here is the water."),
    ("Il part (|demain).", "He leaves (", "tomorrow).", "He leaves (tomorrow)."),
]


def halves(french):
    document = load(french.replace("|", ""), "a.txt")
    return document, *document.split(document.segments[0].id, french.index("|"))


@pytest.mark.parametrize(("french", "left", "right", "whole"), CASES)
def test_the_halves_are_exported_and_joined_with_the_spaces_of_english(french, left, right, whole, tmp_path):
    document, first, second = halves(french)
    document.export(tmp_path / "b.txt", {first.id: Translation(Tagged(left)), second.id: Translation(Tagged(right))})
    assert (tmp_path / "b.txt").read_text(encoding="utf-8") == whole
    assert document.join(first.id, second.id, Tagged(left), Tagged(right)).target.text == whole


def test_english_does_not_fuse_with_a_half_that_is_still_french(tmp_path):
    document, first, _ = halves("Voici l’|eau.")
    document.export(tmp_path / "b.txt", {first.id: Translation(Tagged("Here is the"))})
    assert (tmp_path / "b.txt").read_text(encoding="utf-8") == "Here is the eau."
