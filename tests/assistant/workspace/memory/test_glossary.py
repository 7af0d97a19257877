import shutil
import sqlite3
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path

import pytest

from assistant.documents.exchange.glossaries import Forbidden
from assistant.workspace.memory.glossary import BACKUPS, Glossary, GlossaryEntry
from engine.base.errors import InputError
from engine.base.values import Term

NOTICE = GlossaryEntry("préavis", "notice")


@pytest.fixture
def glossary(home):
    glossary = Glossary(home)
    with closing(glossary.file):
        yield glossary


def test_a_clients_term_overrides_the_general_one_and_stays_with_that_client(glossary):
    glossary.put(
        [NOTICE, GlossaryEntry("préavis", "notice period", memory="Acme"), GlossaryEntry("Zed", "", memory="Acme")]
    )
    glossary.use("Acme")
    assert set(glossary.terms()) == {Term("préavis", "notice period"), Term("Zed", None)}
    glossary.use("Other")
    assert glossary.terms() == [Term("préavis", "notice")]


def test_a_change_is_in_force_at_once(glossary):
    assert glossary.find("Les salariés") == []
    glossary.put([GlossaryEntry(" salarié ", "employee")])
    assert [(match.span, match.english) for match in glossary.find("Les salariés")] == [((4, 12), "employees")]
    glossary.delete(glossary.entries())
    assert glossary.find("Les salariés") == []


def test_merging_never_replaces_the_users_translation(glossary):
    glossary.put([NOTICE])
    offered = [GlossaryEntry("préavis", "warning", "informal"), NOTICE, GlossaryEntry("congé", "leave")]
    assert (glossary.merge(offered), glossary.merge(offered)) == ((1, 1), (0, 0))
    assert glossary.entry("préavis") == NOTICE._replace(alternatives=(("warning", "informal"),))
    assert glossary.terms() == [Term("congé", "leave"), Term("préavis", "notice", ("warning",))]


def test_a_noun_and_a_verb_are_two_terms(glossary):
    noun, verb = GlossaryEntry("avoir", "credit note"), GlossaryEntry("avoir", "hold", part_of_speech="verb")
    glossary.put([noun])
    noun = noun._replace(part_of_speech="noun")
    assert glossary.merge([verb, noun]) == (1, 0)
    assert (glossary.entry("avoir", "verb"), glossary.entry("avoir", "noun")) == (verb, noun)
    glossary.delete([noun])
    assert glossary.terms() == [Term("avoir", "hold", (), "verb")]


def test_a_term_needs_french(glossary):
    with pytest.raises(InputError, match="French"):
        glossary.put([NOTICE, GlossaryEntry(" ", "blank")])
    assert glossary.entries() == []


def test_the_latest_daily_copies_are_kept(glossary):
    glossary.put([NOTICE])
    for day in range(BACKUPS + 2):
        glossary.back_up(date(2025, 1, 1) + timedelta(day))
    assert [copy.stem for copy in glossary.copies()][:: BACKUPS - 1] == ["2025-01-16", "2025-01-03"]


def test_a_damaged_glossary_is_named_stops_no_draft_and_is_kept_when_restored(glossary, home):
    glossary.put([NOTICE])
    glossary.back_up()
    glossary.file.close()
    glossary.file.path.write_bytes(b"damaged " * 100)
    assert glossary.terms() == []
    with pytest.raises(InputError, match=r"glossary\.sqlite.*damaged"):
        glossary.put([GlossaryEntry("congé", "leave")])
    assert glossary.restore(glossary.copies()[0]) == 1
    assert glossary.terms() == [Term("préavis", "notice")]
    assert [path.read_bytes() for path in home.glob("glossary.replaced-*")] == [b"damaged " * 100]


def test_forbidden_terms_belong_to_a_client_and_follow_its_name(glossary):
    glossary.forbid([Forbidden("utilise", instead="use")])
    glossary.forbid([Forbidden(" spanner ", "clé")], "Acme")
    with glossary.moving_terms("Acme", "Zed"):
        glossary.use("Zed")
    assert glossary.forbidden_terms() == [Forbidden("spanner", "clé"), Forbidden("utilise", instead="use")]
    glossary.back_up()
    glossary.allow([Forbidden("spanner", "clé")], "Zed")
    assert list(glossary.forbidden()) == [""]
    glossary.restore(glossary.copies()[0])
    assert glossary.forbidden()["Zed"] == [Forbidden("spanner", "clé")]


def test_format_1_is_copied_and_then_migrated_and_its_backups_still_restore(glossary, home):
    old = Path(__file__).with_name("version-1") / "glossary.sqlite"
    glossary.backups.mkdir(parents=True)
    for copy in (glossary.file.path, glossary.backups / "2025-01-01.sqlite"):
        shutil.copy(old, copy)
    entries = [GlossaryEntry("Acme", None), GlossaryEntry("préavis", "notice", "in law", "Acme")]
    glossary.forbid([Forbidden("warning", "préavis")])
    assert (glossary.entries(), glossary.accepted_words()) == (entries, {"truchement"})
    with closing(sqlite3.connect(home / "glossary.sqlite.format-1")) as backup:
        assert backup.execute("SELECT count(*), user_version FROM terms, pragma_user_version").fetchone() == (2, 1)
    glossary.delete(entries)
    assert (glossary.restore(glossary.copies()[0]), glossary.entries()) == (2, entries)
    assert [path.read_bytes() for path in glossary.backups.iterdir()] == [old.read_bytes()]
