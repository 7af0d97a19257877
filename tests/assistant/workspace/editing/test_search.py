import pytest

from assistant.documents import Tagged
from assistant.workspace.editing.search import Search
from assistant.workspace.editing.segment import Segment


def segment(english):
    return Segment(0, 0, "", 0, "", Tagged(""), Tagged(english))


@pytest.mark.parametrize(
    ("search", "text", "found"),
    [
        (Search("l'été"), "L’e\u0301te\u0301", ["L’e\u0301te\u0301"]),
        (Search("5 km"), "5\u00a0km", ["5\u00a0km"]),
        (Search("cat", whole_words=True), "Cat cats", ["Cat"]),
        (Search("cat", match_case=True), "Cat cats", ["cat"]),
        (Search("a.c ("), "abc ( a.c (", ["a.c ("]),
    ],
)
def test_what_is_typed_finds_its_other_forms_and_is_never_a_pattern(search, text, found):
    assert [text[slice(*span)] for span in search.spans(segment(text))] == found


def test_a_replacement_takes_the_capitals_and_is_literal():
    search, found = Search("cat"), segment("Cat, CAT, cat")
    assert search.replaced(found.target, search.spans(found), r"dog\1").text == r"Dog\1, DOG\1, dog\1"


def test_the_search_goes_round_in_both_directions():
    first, second = segments = [segment("a cat, a cat"), segment("cat")]
    assert Search("cat").next(segments, 1, 3, True) == (first, (2, 5))
    assert Search("cat").next(segments, 1, 0, False) == (first, (9, 12))
    assert Search("cat").next(segments, 0, 2, False) == (second, (0, 3))
    assert Search("dog").next(segments, 0, 0, True) is None


def test_an_expression_finds_no_empty_text_and_its_groups_go_into_the_replacement():
    search, found = Search(r"(\d+) euros|x*", is_expression=True), segment("It costs 12 euros or 7 Euros.")
    assert search.replaced(found.target, search.spans(found), r"€\1").text == "It costs €12 or €7."


@pytest.mark.parametrize("text", ["(", "a)(b", "(?P<", "(" * 5000, "((a{1000}){1000}){1000}", "(?x)a{9 9 9 9 9 9 9 9}"])
def test_an_expression_that_cannot_be_compiled_is_refused(text):
    search = Search(text, whole_words=True, is_expression=True)
    assert (search.spans(segment("a)(b")), bool(search.fault)) == ([], True)


def test_an_expression_that_would_take_for_ever_is_stopped_for_good(monkeypatch):
    monkeypatch.setattr("assistant.workspace.editing.search.MAX_SECONDS", 0.02)
    search = Search(r"(a|aa)+$", is_expression=True)
    assert search.spans(segment("a" * 80 + "!")) == []
    assert ("too long" in search.fault, search.spans(segment("a"))) == (True, [])


@pytest.mark.parametrize("replacement", [r"\2", "\\", r"\g<name>", r"\q"])
def test_a_faulty_replacement_changes_nothing(replacement):
    search, found = Search("(cat)", is_expression=True), segment("A cat")
    assert (search.replaced(found.target, search.spans(found), replacement).text, bool(search.fault)) == ("A cat", True)
