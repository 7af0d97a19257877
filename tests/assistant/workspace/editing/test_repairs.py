import pytest

from assistant.documents import Tag, Tagged
from assistant.workspace.editing.repairs import put


def replaced(marked, words):
    """Brackets mark the linked English, and a bar the cursor. The result has a bar where the new words end."""
    text, linked, cursor = "", [], 0
    for sign in marked:
        if sign in "[|":
            cursor = len(text)
        elif sign == "]":
            linked.append((cursor, len(text)))
        else:
            text += sign
    english, (_, end) = put(Tagged(text), linked, words, cursor)
    return f"{english.text[:end]}|{english.text[end:]}"


@pytest.mark.parametrize(
    ("marked", "words", "expected"),
    [
        ("It is a [request].", "application", "It is an application|."),
        ("An [error] arose.", "mistake", "A mistake| arose."),
        ("In a [moment]", "hour", "In an hour|"),
        ("It is an [old] rule", "unique", "It is a unique| rule"),
        ("It is a “[request]”", "order", "It is an “order|”"),
        ("Take [one] apple.", "a", "Take an| apple."),
        ("Annex A [is] here", "appears", "Annex A appears| here"),
        ("[Requests] came.", "orders", "Orders| came."),
        ("“[Yes],” he said.", "indeed", "“Indeed|,” he said."),
        ("the [Board] met", "council", "the Council| met"),
        ("then [I] left", "we", "then we| left"),
        ("A [REQUEST] FORM", "order", "AN ORDER| FORM"),
        ("We [take] [part] now", "participate", "We participate| now"),
        ("He [does] really [not] [know]", "ignores", "He really ignores|"),
        ("It['s] here", "is", "It is| here"),
        ("It [is] here", "'s", "It's| here"),
        ("The cat| sleeps", "often", "The cat often| sleeps"),
        ("The c|at sleeps", "often", "The cat often| sleeps"),
        ("It is a |rule", "old", "It is an old| rule"),
        ("|The cat sleeps", "now", "Now| the cat sleeps"),
        ("|I sleep", "now", "Now| I sleep"),
        ("|", "now", "Now|"),
        ("[The] cats sleep", "", "|Cats sleep"),
        ("It is a [very] old rule", "", "It is an |old rule"),
    ],
)
def test_a_candidate_repairs_its_neighbours(marked, words, expected):
    assert replaced(marked, words) == expected


def test_tags_stay_round_the_new_word_and_the_article_outside_them_agrees():
    english = Tagged.of(["a ", Tag(0, 1, "open"), "request", Tag(0, 1, "close"), "."])
    assert str(put(english, [(2, 9)], "order", 0)[0]) == "an <1>order</1>."


@pytest.mark.parametrize(
    ("text", "cursor", "words", "placed"),
    [("rent", 0, "an (", "a ("), ("offer", 0, 'a "', 'an "'), ("a hour", 2, '"', '"'), ("a rent", 2, "old", "old")],
)
def test_the_words_are_found_whichever_article_is_repaired(text, cursor, words, placed):
    english, (start, end) = put(Tagged(text), [], words, cursor)
    assert english.text[start:end] == placed
