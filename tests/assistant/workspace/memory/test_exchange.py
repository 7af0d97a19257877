import random
import time
from contextlib import closing

import pytest

from assistant.workspace.memory import Memories
from assistant.workspace.memory.exchange import Imported, export_pairs, import_pairs, propose_terms
from assistant.workspace.storage import database
from assistant.workspace.tasks import BackgroundTask
from engine.base.errors import InputError
from engine.base.progress import SILENT
from tests.toy import toy_pairs

PAIRS = [("Vente & achat <b>", "Sale & purchase <b>"), ("À bientôt\xa0!", "See you soon!")]


def test_pairs_come_back_from_tmx_as_they_were(home, tmp_path):
    with closing(Memories(home)) as memories:
        memories["Acme"].add(PAIRS, "file")
        assert export_pairs(home, "Acme", tmp_path / "out.tmx", "british", SILENT) == 2
        assert "en-GB" in (tmp_path / "out.tmx").read_text(encoding="utf-8")
        assert import_pairs(home, "Copy", [tmp_path / "out.tmx"] * 2, SILENT) == Imported(2, 2, 0)
        assert list(memories["Copy"].pairs()) == PAIRS


def test_a_table_is_turned_round_and_its_bad_rows_are_counted(home, tmp_path):
    pairs = list(dict.fromkeys(toy_pairs(20)))
    rows = "".join(f"{english}\t{french}\n" for french, english in [*pairs, ("Où est l'été ?", "")])
    (tmp_path / "old.tsv").write_bytes(rows.encode() + b"Christmas\tNo\xebl\n")
    assert import_pairs(home, "Acme", [tmp_path / "old.tsv"], SILENT) == Imported(len(pairs), 0, 2)
    with closing(Memories(home)) as memories:
        assert list(memories["Acme"].pairs()) == pairs


def test_a_broken_file_is_named(home, tmp_path):
    (tmp_path / "broken.tmx").write_text("<tmx><body><tu>")
    with pytest.raises(InputError, match=r"broken\.tmx"):
        import_pairs(home, "Acme", [tmp_path / "broken.tmx"], SILENT)


def test_an_import_killed_at_any_moment_leaves_a_sound_memory_and_can_be_finished(home, tmp_path):
    path, count, chance = tmp_path / "pairs.tsv", 12_000, random.Random(0)
    path.write_text("".join(f"Voici la phrase n{n}.\tHere is sentence n{n}.\n" for n in range(count)))
    with closing(Memories(home)) as memories:
        memories.put(1, "Acme", *PAIRS[0])
        for _ in range(3):
            task = BackgroundTask(import_pairs, home, "Acme", [path])
            while not task.status.stage:
                assert task.poll() is None or task.status.stage
                time.sleep(0.005)
            time.sleep(chance.uniform(0, 0.3))
            task._process.kill()
            task.stop()
            database.verify(memories["Acme"].file.path)
        import_pairs(home, "Acme", [path], SILENT)
        assert memories["Acme"].count() == count + 1
        assert len(memories["Acme"].containing(["voici"], None, 2 * count)) == count
        assert memories.exact(PAIRS[0][0], "Acme") == PAIRS[0][1]


def test_a_memory_suggests_its_terms(home):
    with closing(Memories(home)) as memories:
        pairs = [(f.replace("juge", "tableur"), e.replace("judge", "spreadsheet")) for f, e in toy_pairs(600)]
        memories["Acme"].add(pairs, "file")
    assert ("tableur", "spreadsheet") in [each[:2] for each in propose_terms(home, "Acme", SILENT)]
    assert propose_terms(home, "Empty", SILENT) == []
