from contextlib import closing

import pytest

from assistant.documents import Tagged
from assistant.documents.exchange.units import Stamp, Unit
from assistant.workspace.memory import Memories
from assistant.workspace.memory.cleaning import find_suspects
from assistant.workspace.memory.concordance import search
from assistant.workspace.memory.store import Followed
from engine.base.errors import InputError

CONFIRMED = [(1, "Acme", "Le bail est signé.", "The lase is signed.", 1e9)]


@pytest.fixture
def memories(home):
    with closing(Memories(home)) as memories:
        memories.sync(lambda: CONFIRMED)
        yield memories


def test_an_edit_outlasts_a_restart_until_the_sentence_is_confirmed_again(memories):
    memory = memories["Acme"]
    (pair,) = memory.latest(5)
    memory.edit(pair, Tagged(pair.french), Tagged("The lease is signed."))
    memories.sync(lambda: CONFIRMED)
    assert memories.translations(pair.french, "Acme") == ["The lease is signed."]
    assert (len(search([memory], "lease")), search([memory], "lase")) == (1, [])
    memories.put(1, "Acme", pair.french, "The lease has been signed.")
    assert memories.exact(pair.french, "Acme") == "The lease has been signed."


def test_a_discarded_sentence_stays_out(memories):
    memories["Acme"].discard(memories["Acme"].latest(1))
    memories.sync(lambda: CONFIRMED)
    assert memories["Acme"].count() == 0
    sentences = [Followed(*CONFIRMED[0]), Followed(2, "Acme", "Oui.", "Yes."), Followed(3, "Zed", "Non.", "No.")]
    assert memories.teachings(sentences, "Acme") == {2: ("Oui.", "Yes.")}


def test_an_edit_cannot_empty_a_side(memories):
    (pair,) = memories["Acme"].latest(1)
    with pytest.raises(InputError, match="both"):
        memories["Acme"].edit(pair, Tagged(pair.french), Tagged(" "))
    assert memories["Acme"].latest(1) == [pair]


def test_suspects(memories):
    sound = [("Tour de France", "Tour de France"), ("Merci.", "Thank you very much."), ("Oui.", "Yes.")]
    defective = {
        Unit("Le loyer est dû le lundi.", "Le loyer est dû le lundi."): "untranslated",
        Unit("The rent is due in May.", "Le loyer est dû en mai."): "swapped",
        Unit("Le loyer et les charges sont payables chaque mois.", "Article 3"): "length",
        Unit("Le bail est signé.", "The rent is signed.", Stamp(5e8)): "superseded",
        Unit("Le bail est signé.", "The lase is\xa0signed.", Stamp(6e8)): "duplicate",
    }
    memories["Acme"].add([*sound, *defective], "old.tmx")
    assert {pair.unit: defect for pair, defect in find_suspects(memories["Acme"])} == defective
