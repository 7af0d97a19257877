import pytest

from assistant.workspace.editing import spans
from engine.base.values import Draft, Link

DRAFT = Draft("the cat naps", (Link((0, 2), (0, 3)), Link((3, 7), (4, 7)), Link((8, 12), (8, 12))), ((4, 7),))


@pytest.mark.parametrize(
    ("text", "linked", "doubted"),
    [
        ("so the cat naps", ["the", "cat", "naps"], ["cat"]),
        ("the cart naps", ["the", "cart", "naps"], []),
        ("the dog naps", ["the", "dog", "naps"], []),
        ("the naps", ["the", "naps"], []),
        ("", [], []),
    ],
)
def test_links_and_doubts_follow_an_edit(text, linked, doubted):
    moved = spans.follow(DRAFT, text)
    assert [text[slice(*link.english)] for link in moved.links] == linked
    assert [text[slice(*span)] for span in moved.doubts] == doubted


@pytest.mark.parametrize(("position", "word"), [(0, (0, 2)), (2, (0, 2)), (3, None), (4, None), (5, (5, 7))])
def test_a_cursor_prefers_the_word_to_its_punctuation(position, word):
    assert spans.word_at([(0, 2), (2, 3), (5, 7)], position, "ab,  cd") == word
