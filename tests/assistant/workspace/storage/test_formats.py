"""Data folders as each release wrote them, which every later one must open, and the migrations between them."""

import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from assistant.window.services.preferences import Preferences
from assistant.workspace.editing.segment import State
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.jobs.records import JobRecords
from assistant.workspace.memory import Memories, store
from assistant.workspace.memory.concordance import search
from assistant.workspace.memory.glossary import Glossary
from assistant.workspace.report import read_report
from assistant.workspace.storage import backups, database, schema
from assistant.workspace.workspace import Workspace
from engine.base.errors import InputError

HERE = Path(__file__).parent
FILES = [("work.sqlite", schema), ("memories/memory-Fournil.sqlite", store)]
KILLED = """
import os, sqlite3, sys
from pathlib import Path
from assistant.workspace.storage import database, schema

def connect(*arguments, real=sqlite3.connect, **options):
    connection = real(*arguments, **options)
    connection.execute("PRAGMA cache_size = 1")  # so that half a migration reaches the file
    connection.set_trace_callback(lambda statement: sys.argv[2] in statement and os._exit(9))
    return connection

sqlite3.connect = connect
database.connect(Path(sys.argv[1]), schema.TABLES, schema.VERSION, schema.MIGRATIONS)
"""


@pytest.fixture(params=sorted(folder.name for folder in HERE.glob("format-*")))
def folder(request, tmp_path):
    return shutil.copytree(HERE / request.param, tmp_path / "data")


@pytest.fixture
def first(tmp_path):
    return shutil.copytree(HERE / "format-1", tmp_path / "data")


def dump(path):
    with closing(sqlite3.connect(path)) as connection:
        tables = [
            name for (name,) in connection.execute("SELECT name FROM sqlite_master WHERE sql LIKE 'CREATE TABLE%'")
        ]
        rows = {table: connection.execute(f"SELECT * FROM '{table}'").fetchall() for table in tables}
        return connection.execute("PRAGMA user_version").fetchone()[0], rows


def shape(connection):
    names = sorted(name for (name,) in connection.execute("SELECT name FROM sqlite_master"))
    return {name: list(map(tuple, connection.execute(f"PRAGMA table_info('{name}')"))) for name in names}


def test_documents_keep_their_sentences_splits_notes_and_effort(folder, tmp_path):
    with closing(Workspace(folder)) as workspace, closing(workspace.reopen(1)) as document:
        document.original.export(tmp_path / "out.txt", document.translations())
        total = read_report(workspace.path, 1).total
    assert [(segment.target.text, segment.state) for segment in document.segments[:3]] == [
        ("The oven is delivered on Thursday.", State.CONFIRMED),
        ("It weighs a hundred", State.EDITED),
        ("and it smokes.", State.NEW),
    ]
    assert (document.memory, document.variety, document.segments[1].note) == ("Fournil", "british", "Kilos or pounds?")
    assert (total.confirmed, total.keys, total.seconds) == (1, 12, 9)
    assert (
        (tmp_path / "out.txt")
        .read_text("utf-8")
        .startswith("The oven is delivered on Thursday. It weighs a hundred and")
    )


def test_a_stored_document_is_read_again_for_what_the_readers_now_find(folder):
    with closing(Workspace(folder)) as workspace, closing(workspace.reopen(2)) as document:
        assert [segment.pair for segment in document.segments] == [("Le pain est chaud.", "The bread is warm."), None]
        assert workspace.last_import is None


def test_memories_keep_their_pairs_indexes_and_sharing(folder):
    with closing(Workspace(folder)) as workspace, closing(Memories(folder)) as memories:
        assert memories.sync(workspace.followed) == []
        assert memories.exact("Bonne journée.", "Fournil") == "Have a good day."
        assert memories.exact("La pâte lève la nuit.", "Commun") is None
        assert [hit.pair.file for hit in search([memories["Fournil"]], "dough")] == ["ancien.tmx"]
        (match,) = memories.matches("Le four est livré lundi.", "Fournil")
        assert match.changed == pytest.approx(workspace.followed()[-1].confirmed_at, abs=1)


def test_the_glossary_keeps_its_terms_and_words(folder):
    with closing(Glossary(folder)) as glossary:
        terms = {entry[:4] for entry in glossary.entries()}
        assert terms >= {("four", "oven", "never furnace", "Fournil"), ("Fournil Doré", None, "", "")}
        assert glossary.accepted_words() == {"sourdough"}


def test_the_preferences_are_kept(folder):
    kept = Preferences.load(folder)
    assert (kept.language, kept.theme, kept.type_size, kept.variety) == ("fr", "dark", 15, "british")
    assert kept.type_over and kept.curly_quotes


def test_the_second_format_keeps_jobs_clients_dates_and_what_the_checks_store(tmp_path):
    folder = shutil.copytree(HERE / "format-2", tmp_path / "data")
    with closing(Workspace(folder)) as workspace, closing(workspace.reopen(1)) as document:
        job, (first, second, *_) = JobRecords(workspace)[1], document.segments
    assert (job.memory, [each.name for each in job.sources], job.left_out) == (
        "Fournil",
        ["devis.txt", "menu.xlf"],
        ("en/",),
    )
    assert (first.origin, first.percent, second.ignored) == ("neural", 82, {"spelling weighs"})
    with closing(Memories(folder)) as memories, closing(Glossary(folder)) as glossary:
        client, (pair,) = Clients(memories)["Fournil"], memories["Fournil"].exact("La pâte lève la nuit.")
        assert glossary.forbidden() == {"Fournil": [("furnace", "four", "oven")]}
    assert (client.variety, len(client.models), client.rates.price({"new": 1000})) == ("british", 2, 120)
    assert pair.stamp == (1.5e9, "bakery", 1.6e9, "reviser")
    assert Preferences.load(folder).nmt == "opus-mt-fr-en"


def test_the_third_format_keeps_private_notes_locks_deadlines_and_a_clients_options(tmp_path):
    folder = shutil.copytree(HERE / "format-3", tmp_path / "data")
    with closing(Workspace(folder)) as workspace, closing(workspace.reopen(1)) as document:
        left_at, (job,) = document.start(), workspace.recent()
    assert (left_at.private_note, left_at.locked, left_at.engine) == ("Ask the baker.", True, "reviser")
    assert (left_at.arrived, job.deadline.isoformat()) == (1.8e9, "2031-05-28")
    with closing(Memories(folder)) as memories:
        client = Clients(memories)["Fournil"]
    assert (client.style_notes, str(client.rates.tax), client.allowed_providers) == ("Plain words.", "5.5", ("local",))


def test_the_second_formats_jobs_come_to_hold_their_documents_and_no_id_is_used_again(tmp_path):
    folder = shutil.copytree(HERE / "format-2", tmp_path / "data")
    with closing(sqlite3.connect(folder / "work.sqlite")) as connection, connection:
        connection.execute("UPDATE sqlite_sequence SET seq = 7 WHERE name = 'documents'")
    before = dump(folder / "work.sqlite")
    with closing(Workspace(folder)) as workspace:
        assert [entry.document for entry in JobRecords(workspace).entries(1)] == [1, 2]
        assert workspace.intake.add(workspace.keep_pasted("Oui."), None, "Fournil") == 8
    assert dump(folder / "work.sqlite.format-2") == before
    assert dump(folder / "work.sqlite")[1]["efforts"] == before[1]["efforts"] != []


@pytest.mark.parametrize(("name", "module"), FILES)
def test_a_migration_keeps_a_backup_and_gives_the_tables_of_a_new_file(first, tmp_path, name, module):
    before, arguments = dump(first / name), (module.TABLES, module.VERSION, module.MIGRATIONS)
    with (
        closing(database.connect(first / name, *arguments)) as migrated,
        closing(database.connect(tmp_path / "new.sqlite", *arguments)) as new,
    ):
        assert shape(migrated) == shape(new)
    assert dump(first / f"{name}.format-1") == before


@pytest.mark.parametrize(
    "moment", ["journal_mode = DELETE", "ADD room", "CREATE TABLE job_files", "RENAME TO documents", "COMMIT"]
)
def test_a_kill_during_the_migration_leaves_the_old_format_and_the_next_start_finishes(first, moment):
    before = dump(first / "work.sqlite")
    killed = subprocess.run([sys.executable, "-c", KILLED, first / "work.sqlite", moment], cwd=HERE.parents[3])
    assert (killed.returncode, dump(first / "work.sqlite")) == (9, before)
    with closing(Workspace(first)) as workspace:
        assert [english for *_, english in workspace.confirmed()] == ["The oven is delivered on Thursday."]
    assert dump(first / "work.sqlite.format-1") == before
    assert not list(first.glob("*.part*"))


def test_with_no_room_for_the_backup_nothing_is_migrated(first, monkeypatch):
    def full(*_):
        raise sqlite3.OperationalError("database or disk is full")

    before = dump(first / "work.sqlite")
    monkeypatch.setattr(database, "copy", full)
    with pytest.raises(InputError, match=r"work\.sqlite: .*full"):
        Workspace(first)
    assert dump(first / "work.sqlite") == before


def test_a_backup_of_the_first_format_can_be_restored(first):
    backups.back_up(first / "work.sqlite")
    with closing(Workspace(first)) as workspace:
        workspace.remove(next(each for each in workspace.recent() if each.done and each.total > 2))
    backups.restore(first / "work.sqlite", backups.available(first / "work.sqlite")[0])
    with closing(Workspace(first)) as workspace:
        assert len(workspace.confirmed()) == 1
