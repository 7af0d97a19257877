"""Selecting many rows, and the commands on them."""

from contextlib import closing

import pytest

from assistant.documents import Tagged
from assistant.workspace.editing.effort import KEY
from assistant.workspace.editing.search import Search
from assistant.workspace.editing.segment import EMPTY, Origin, State
from assistant.workspace.editing.session import EditingSession
from assistant.workspace.workspace import Workspace
from engine.measures.strokes import Tally

FRENCH = ["Le chat dort.", "Merci.", "Le chien mange.", "Merci.", "Bonjour."]
DRAFTS = ["The cat sleeps.", "Thanks.", "The dog eats.", "Thanks."]


@pytest.fixture
def workspace(tmp_path):
    (tmp_path / "lettre.txt").write_text("\n\n".join(FRENCH), encoding="utf-8")
    with closing(Workspace()) as workspace:
        yield workspace


@pytest.fixture
def session(workspace, tmp_path):
    """The last sentence has no draft yet."""
    with closing(workspace.open(tmp_path / "lettre.txt")) as document:
        for segment, draft in zip(document.segments, DRAFTS, strict=False):
            document.offer(segment, Tagged(draft), Origin.ENGINE)
        yield EditingSession(document)


def type_in(session, index, english):
    segment = session.rows[index]
    session.edits.edit(segment, Tagged(english))
    session.document.meter.record(segment.id, KEY)


def snapshot(session):
    return [(row.state, row.target, row.origin, row.locked, row.pair) for row in session.rows]


def selected(session):
    return [session.rows.index(row) for row in session.selection]


def test_a_range_grows_and_shrinks_from_where_it_began_and_moving_drops_it(session):
    session.step(2)
    session.select_to(session.rows[4])
    assert selected(session) == [2, 3, 4]
    session.select_to(session.rows[1])
    assert selected(session) == [1, 2]
    session.toggle_selected(session.rows[4])
    session.toggle_selected(session.rows[1])
    assert selected(session) == [2, 4]
    session.step(-1)
    assert not session.selected


def test_selecting_all_takes_only_what_the_filter_shows(session):
    session.show_only("repeated")
    session.select_all()
    assert session.bulk().clear() == 2
    assert [each.target.text for each in session.document.segments[:4]] == [DRAFTS[0], "", DRAFTS[2], ""]


def test_unread_drafts_are_confirmed_but_teach_nothing_and_count_no_effort(session, workspace):
    taught = []
    session.document.on_pair_changed = taught.append
    session.select_all()
    assert session.bulk().confirm() == 4
    session.document.save()
    assert (session.document.done, taught, list(workspace.followed())) == (4, [], [])
    assert (session.document.tally, session.document.meter.document.seconds) == (Tally(), 0)
    assert [each.confirmed for each in session.document.translations().values()] == [True] * 4 + [False]


def test_a_sentence_that_was_typed_in_teaches_and_its_repeat_follows(session):
    type_in(session, 3, "Thank you.")
    session.select_all()
    session.bulk().confirm()
    assert [row.pair for row in session.rows if row.pair] == [("Merci.", "Thank you.")]
    assert (session.rows[1].state, session.rows[1].target.text) == (State.ACCEPTED, "Thank you.")


def test_the_french_copied_in_bulk_is_not_learned_as_english(session):
    type_in(session, 0, "A cat.")
    session.select_all()
    session.bulk().copy_source()
    assert session.bulk().confirm() == 5
    assert not any(row.pair for row in session.rows)


def test_confirming_an_unread_sentence_by_itself_makes_it_teach(session):
    session.select_all()
    session.bulk().confirm()
    session.confirm()
    assert session.rows[0].pair == (FRENCH[0], DRAFTS[0])


def test_unconfirming_an_unread_draft_leaves_it_open_to_a_better_one(session):
    session.select_all()
    session.bulk().confirm()
    assert session.bulk().unconfirm() == 4
    assert all(row.untouched for row in session.rows)


@pytest.mark.parametrize("command", ["confirm", "unconfirm", "copy_source", "clear", "redraft"])
def test_each_command_is_one_undo_and_spares_a_locked_row(session, command):
    type_in(session, 0, "A cat.")
    session.confirm()
    session.go(session.rows[2])
    session.bulk().set_locked(True)
    before = snapshot(session)
    session.select_all()
    assert getattr(session.bulk(), command)()
    after = snapshot(session)
    assert (after != before, after[2]) == (True, before[2])
    session.undo()
    assert snapshot(session) == before
    session.redo()
    assert snapshot(session) == after


def test_a_redrafted_sentence_takes_a_new_draft_and_keeps_its_first(session):
    type_in(session, 0, "A cat.")
    session.bulk().redraft()
    assert session.current.target == EMPTY
    assert session.document.offer(session.current, Tagged("The cat is asleep."), Origin.ENGINE)
    assert session.current.first_draft == DRAFTS[0]
    session.undo()
    assert session.current.target.text == "A cat."


def test_a_locked_row_is_passed_over_and_still_exported(session):
    locked = session.rows[1]
    session.go(locked)
    session.bulk().set_locked(True)
    type_in(session, 3, "Thank you.")
    session.edits.confirm(session.rows[3])
    session.edits.edit(locked, Tagged("No."))
    assert Search("Thanks").replacements([locked], "Ta") == ({}, 0)
    assert session.document.translations()[locked.place].target.text == "Thanks."
    session.go(session.rows[0])
    session.confirm()
    assert session.index == 2


def test_locks_and_private_notes_are_stored(session, workspace, tmp_path):
    session.bulk().set_locked(True)
    session.document.change(session.current, private_note="Two\nlines")
    session.document.save()
    session.document.close()
    with closing(workspace.open(tmp_path / "lettre.txt")) as document:
        assert (document.segments[0].locked, document.segments[0].private_note) == (True, "Two\nlines")


def test_confirming_can_skip_the_repeats_until_nothing_else_is_left(session):
    session.skips_filled = True
    session.step(1)
    visited = []
    for _ in range(4):
        type_in(session, session.index, "Done.")
        session.confirm()
        visited.append(session.index)
    assert visited == [2, 4, 0, 3]
