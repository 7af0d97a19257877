"""Projects in the database: opening, sessions, propagation, revised files, and what is refused."""

import os
import shutil
import sqlite3
from contextlib import closing
from datetime import datetime, timedelta
from pathlib import Path

import pytest

from assistant.documents import Tagged
from assistant.workspace.editing.edits import Editing
from assistant.workspace.editing.effort import KEY
from assistant.workspace.editing.segment import Origin, State
from assistant.workspace.storage import backups, database
from assistant.workspace.storage.database import UnusableDatabase
from assistant.workspace.workspace import Workspace
from engine.base.errors import InputError
from engine.measures.strokes import Tally

FIRST_FORMAT = Path(__file__).parent / "format-1"


@pytest.fixture
def workspace():
    with closing(Workspace()) as workspace:
        yield workspace


@pytest.fixture
def open_text(workspace, tmp_path):
    """Save and close the project that is open, and open a file of that text."""
    projects = []

    def open_text(text=None, name="a.txt", **options):
        for document in projects[-1:]:
            document.save()
            document.close()
        if text:
            (tmp_path / name).write_text(text, encoding="utf-8")
        projects.append(workspace.open(tmp_path / name, **options))
        return Editing(projects[-1])

    yield open_text
    projects[-1].close()


def translate(editing, index, english, **options):
    segment = editing.document.segments[index]
    editing.edit(segment, Tagged(english))
    editing.document.meter.record(segment.id, KEY)
    editing.confirm(segment, **options)
    editing.document.save()
    return segment


def english(editing):
    return [segment.target.text for segment in editing.document.segments]


def test_the_first_draft_is_the_one_on_offer_at_the_first_edit_and_never_changes(open_text):
    editing = open_text("Oui.")
    document, segment = editing.document, editing.document.segments[0]
    document.offer(segment, Tagged("Aye."), Origin.ENGINE)
    document.offer(segment, Tagged("Yes."), Origin.ENGINE)
    editing.edit(segment, Tagged("Yes"))
    editing.history.undo()
    assert not document.offer(segment, Tagged("Yea."), Origin.ENGINE)
    translate(editing, 0, "No.")
    assert (segment.first_draft, document.tally) == ("Yes.", Tally(5, 3))


def test_each_session_keeps_its_own_figures_and_a_visit_makes_none(open_text, workspace):
    translate(open_text("Oui. Non."), 0, "Yes.")
    open_text()
    editing = open_text()
    translate(editing, 1, "No.")
    assert (editing.document.tally, editing.document.session_tally) == (Tally(7, 7), Tally(3, 3))
    by_session = workspace.connection.execute("SELECT session, sum(characters) FROM segments GROUP BY session")
    assert list(map(tuple, by_session)) == [(1, 4), (2, 3)]


def test_correcting_a_confirmed_repeat_corrects_its_like_but_not_an_exception(open_text):
    editing = open_text("Oui. Oui. Oui. Oui.")
    translate(editing, 0, "Yse.")
    editing.confirm(editing.document.segments[1])
    translate(editing, 2, "Yse.", exception=True)
    translate(editing, 1, "Yes.")
    assert english(editing) == ["Yes.", "Yes.", "Yse.", "Yes."]
    assert [segment.done for segment in editing.document.segments] == [True, True, True, False]


def test_a_moved_file_is_the_same_document_and_a_copy_is_another(open_text, tmp_path):
    translate(open_text("Oui."), 0, "Yes.")
    (tmp_path / "a.txt").rename(tmp_path / "b.txt")
    assert english(open_text(name="b.txt")) == ["Yes."]
    assert english(open_text("Oui.", "c.txt")) == [""]


def test_a_revised_file_keeps_work_splits_and_joins_and_a_sentence_can_come_back(open_text, workspace, tmp_path):
    editing = open_text("Il pleut et il vente. Oui. Non. Adieu.")
    editing.split(editing.document.segments[0], 9, 0)
    editing.join(*editing.document.segments[2:4])
    for index, text in enumerate(["It rains", "and blows.", "Yes and no.", "Farewell."]):
        translate(editing, index, text)
    editing = open_text("Oui. Non. Bonjour.\n\nIl pleut et il vente.", "b.txt", revises=editing.document.id)
    assert english(editing) == ["Yes and no.", "", "It rains", "and blows."]
    assert workspace.last_import[1:5] == (True, 3, 1, 1)
    editing.document.original.export(tmp_path / "out.txt", editing.document.translations())
    assert (tmp_path / "out.txt").read_text() == "Yes and no. Bonjour.\n\nIt rains and blows."
    assert english(open_text("Adieu.", "b.txt")) == ["Farewell."]


def test_unconfirmed_english_and_notes_outlast_a_revision_that_drops_them(open_text):
    stays = "Il pleut sur la ville depuis trois jours."
    editing = open_text(f"{stays} Oui. Non.")
    editing.edit(editing.document.segments[1], Tagged("Ye"))
    editing.document.change(editing.document.segments[2], note="Curt?")
    dropped = open_text(stays).document.dropped
    assert sorted((segment.target.text, segment.note) for segment in dropped) == [("", "Curt?"), ("Ye", "")]
    document = open_text(f"Non. Oui. {stays}").document
    assert (document.segments[0].note, document.segments[1].target.text, document.dropped) == ("Curt?", "Ye", [])


def test_an_unrelated_file_is_another_document_and_the_first_comes_back(open_text, workspace):
    translate(open_text("Oui. Non.", memory="A"), 0, "Yes.")
    editing = open_text("Le patient sortira jeudi.", memory="B")
    assert (editing.document.memory, workspace.last_import.revised) == ("B", False)
    translate(editing, 0, "Thursday.")
    assert english(open_text("Oui. Non.")) == ["Yes.", ""]
    assert [(memory, text) for _, memory, _, text in workspace.confirmed()] == [("A", "Yes."), ("B", "Thursday.")]
    assert [recent.path.is_file() for recent in workspace.recent()] == [True, True]


def test_a_name_is_one_document_whether_its_accents_are_composed_or_not(open_text, workspace, tmp_path):
    translate(open_text("Oui. Non.", "\xe9t\xe9.txt"), 0, "Yes.")
    (tmp_path / "\xe9t\xe9.txt").unlink()
    assert english(open_text("Oui. Non. Adieu.", "e\u0301te\u0301.txt")) == ["Yes.", "", ""]
    assert len(workspace.recent()) == 1


def test_repeats_may_differ_in_their_spaces(open_text):
    editing = open_text("Note : voir plus bas\n\nNote\xa0: voir plus bas")
    translate(editing, 0, "Note: see blow")
    editing.confirm(editing.document.segments[1])
    translate(editing, 0, "Note: see below")
    assert english(editing) == ["Note: see below"] * 2


@pytest.mark.parametrize(("language", "taught"), [("en", ["It is raining."]), ("de", [])])
def test_a_files_approved_english_feeds_its_repeats_and_the_memory(open_text, workspace, language, taught):
    units = '<trans-unit id="{}"><source>Il pleut.</source>{}</trans-unit>'
    body = units.format(1, "") + units.format(2, '<target state="final">It is raining.</target>')
    file = f'<file source-language="fr" target-language="{language}"><body>{body}</body></file>'
    editing = open_text(f'<xliff version="1.2">{file}</xliff>', "a.xlf")
    assert [each.english for each in workspace.followed()] == taught and workspace.confirmed() == []
    assert english(editing)[0] == "".join(taught)


def test_a_commit_is_flushed_to_the_drive(open_text, workspace, monkeypatch):
    translate(open_text("Oui."), 0, "Yes.")
    flushed = []
    monkeypatch.setattr(os, "fsync", lambda descriptor: flushed.append(os.fstat(descriptor).st_size))
    database.flush(workspace.path)
    assert flushed == [Path(f"{workspace.path}-wal").stat().st_size] != [0]


def test_a_revision_that_cannot_be_read_changes_nothing(open_text, workspace, tmp_path):
    editing = open_text("Oui.")
    translate(editing, 0, "Yes.")
    with pytest.raises(InputError, match="PDF"):
        open_text("%PDF-1.4")
    assert english(open_text("Oui.")) == ["Yes."]


def test_a_second_window_is_refused_the_same_document(open_text, tmp_path):
    open_text("Oui.")
    with closing(Workspace()) as other, pytest.raises(InputError, match=r"a\.txt: already open in another window"):
        other.open(tmp_path / "a.txt")


def newer(path):
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA user_version = 999")


def scribbled(path):
    data = path.read_bytes()
    path.write_bytes(data[:4096] + b"\xff" * 4096 + data[8192:])


@pytest.mark.parametrize(
    ("harm", "cause"),
    [
        (newer, "newer version"),
        (scribbled, "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:6000]), "damaged"),
        (lambda path: path.write_text("not a database" * 20), "damaged"),
    ],
)
def test_an_unusable_database_is_refused_by_name_and_left_as_it_is(home, harm, cause):
    Workspace().close()
    harm(home / "work.sqlite")
    before = (home / "work.sqlite").read_bytes()
    with pytest.raises(UnusableDatabase, match=rf"work\.sqlite: .*{cause}"):
        Workspace()
    assert (home / "work.sqlite").read_bytes() == before


def test_backups_keep_the_latest_and_the_last_of_each_day(open_text, workspace):
    translate(open_text("Oui."), 0, "Yes.")
    first = datetime(2030, 1, 1, 9)
    for moment in [first, first + timedelta(hours=1), *(first + timedelta(days=1, hours=n) for n in range(10))]:
        backups.back_up(workspace.path, moment)
    kept = [(backup.made.day, backup.made.hour) for backup in backups.available(workspace.path)]
    assert kept == [*((2, hour) for hour in range(18, 10, -1)), (1, 10)]


def test_a_backup_is_not_restored_under_another_window(open_text, workspace):
    translate(open_text("Oui."), 0, "Yes.")
    backups.back_up(workspace.path)
    with pytest.raises(InputError, match="another window"):
        backups.restore(workspace.path, backups.available(workspace.path)[0])


def test_a_workspace_of_the_first_format_opens_and_exports(tmp_path):
    folder = shutil.copytree(FIRST_FORMAT, tmp_path / "kept")
    with closing(Workspace(folder)) as workspace, closing(workspace.open(workspace.recent()[0].path)) as document:
        first, second = document.segments
        document.original.export(tmp_path / "out.html", document.translations())
    assert (str(first.target), first.state, first.grade) == ("The <1>tomcat</1> sleeps.", State.CONFIRMED, "alternate")
    assert (second.note, document.tally, document.meter.document.keys) == ("Too curt?", Tally(3, 18), 3)
    assert "<p>The <b>tomcat</b> sleeps. Thanks.</p>" in (tmp_path / "out.html").read_text()
