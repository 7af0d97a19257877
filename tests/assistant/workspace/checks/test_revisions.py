import pytest

from assistant.documents import Tag, Tagged
from assistant.documents.exchange.review import Reviewed
from assistant.workspace.checks.revisions import compare, retagged
from assistant.workspace.checks.sentence import CheckedSentence

PAIRS = [
    ("Oui.", "Yes."),
    ("Le chat dort ici.", "The cat sleeps here."),
    ("Oui.", "Yes."),
    ("Il dit « non ».", 'He says "no".'),
]
SENTENCES = [
    CheckedSentence(Tagged(french), Tagged(english), "a", number) for number, (french, english) in enumerate(PAIRS, 1)
]
OPEN, CLOSE, NAME = Tag(0, 1, "open"), Tag(0, 1, "close"), Tag(0, 2, "alone", text="%s")


def changes(rows, sentences=SENTENCES):
    revision = compare(sentences, [Reviewed(*row) for row in rows])
    return [(each.sentence.file, each.sentence.number, each.revised.text) for each in revision.changes]


def test_typography_and_emptied_cells_are_no_changes():
    assert changes([("Oui.", ""), *PAIRS[1:3], ("Il dit «\xa0non\xa0».", "He says “no”. ")]) == []


def test_a_repeat_is_told_by_its_neighbours_when_rows_were_deleted():
    assert changes([PAIRS[1], ("Oui.", "Indeed.")]) == [("a", 3, "Indeed.")]


def test_rows_may_be_sorted_and_their_french_touched_up():
    assert changes([(PAIRS[3][0], "No."), PAIRS[0], ("Le chat dors ici.", "It sleeps.")]) == [
        ("a", 2, "It sleeps."),
        ("a", 4, "No."),
    ]


def test_a_change_goes_to_the_file_that_was_reviewed():
    other = [SENTENCES[0]._replace(file="b"), CheckedSentence(Tagged("Non."), Tagged("No."), "b", 2)]
    assert changes([("Oui.", "Aye."), ("Non.", "No.")], SENTENCES + other) == [("b", 1, "Aye.")]


def test_what_cannot_be_used_is_counted():
    locked = [SENTENCES[0]._replace(locked=True)]
    assert compare(locked, [Reviewed("Oui.", "Aye."), Reviewed("Autre chose.", "Else.")]) == (
        [],
        [Reviewed("Autre chose.", "Else.")],
        1,
    )


@pytest.mark.parametrize(
    ("reading", "expected"),
    [
        ("Please read the rules, %s.", "Please read <1>the rules</1>, <2/>."),
        ("Read the new rules, %s.", "Read <1>the new rules</1>, <2/>."),
        ("Read our terms, %s.", "Read <1>our terms</1>, <2/>."),
        ("%s: Read the rules.", "<2/>: Read <1>the rules</1>."),
        ("Read the rules.", "Read <1>the rules</1>."),  # the check of tags then speaks
    ],
)
def test_tags_stay_with_their_words(reading, expected):
    old = Tagged.of(["Read ", OPEN, "the rules", CLOSE, ", ", NAME, "."])
    assert (str(retagged(old, reading)), retagged(old, reading).reading) == (expected, reading)


def test_a_field_is_not_mistaken_for_another_figure():
    old = Tagged.of(["Form 1, page ", Tag(0, 1, "alone", text="1")])
    assert str(retagged(old, "Annex 1, on page 1")) == "Annex 1, on page <1/>"


def test_a_jobs_table_tells_its_files_apart_however_it_is_sorted():
    sentences = [CheckedSentence(Tagged("Oui."), Tagged("Yes."), name, id=n) for n, name in enumerate(("a", "b"))]
    rows = [Reviewed("Oui.", "Aye.", file="b"), Reviewed("Oui.", "Yes.", file="a")]
    assert [change.sentence.file for change in compare(sentences, rows).changes] == ["b"]
