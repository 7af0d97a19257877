from contextlib import closing
from datetime import date, timedelta

import pytest

from assistant.workspace.memory.glossary import BACKUPS, Entry, Glossary
from engine.base.errors import InputError
from engine.base.values import Term

NOTICE = Entry("préavis", "notice")


@pytest.fixture
def glossary(home):
    glossary = Glossary(home)
    with closing(glossary.file):
        yield glossary


def test_a_clients_term_overrides_the_general_one_and_stays_with_that_client(glossary):
    glossary.put([NOTICE, Entry("préavis", "notice period", memory="Acme"), Entry("Zed", "", memory="Acme")])
    glossary.use("Acme")
    assert set(glossary.terms()) == {Term("préavis", "notice period"), Term("Zed", None)}
    glossary.use("Other")
    assert glossary.terms() == [Term("préavis", "notice")]


def test_a_change_is_in_force_at_once(glossary):
    assert glossary.find("Les salariés") == []
    glossary.put([Entry(" salarié ", "employee")])
    assert [(match.span, match.english) for match in glossary.find("Les salariés")] == [((4, 12), "employees")]
    glossary.delete(glossary.entries())
    assert glossary.find("Les salariés") == []


def test_merging_never_replaces_the_users_translation(glossary):
    glossary.put([NOTICE])
    assert glossary.merge([NOTICE, Entry("préavis", "warning"), Entry("congé", "leave")]) == (1, 1)
    assert sorted(glossary.entries()) == [Entry("congé", "leave"), NOTICE]


def test_a_term_needs_french(glossary):
    with pytest.raises(InputError, match="French"):
        glossary.put([NOTICE, Entry(" ", "blank")])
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
        glossary.put([Entry("congé", "leave")])
    assert glossary.restore(glossary.copies()[0]) == 1
    assert glossary.terms() == [Term("préavis", "notice")]
    assert [path.read_bytes() for path in home.glob("glossary.replaced-*")] == [b"damaged " * 100]
