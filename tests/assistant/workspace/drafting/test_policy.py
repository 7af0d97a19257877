"""Which draft a segment gets, with no window, on the real engine and a small model."""

from contextlib import closing
from pathlib import Path

import pytest

from assistant.documents import Tagged
from assistant.documents.exchange.units import Unit
from assistant.workspace.drafting.batch import BatchDrafter
from assistant.workspace.drafting.policy import DraftPlan
from assistant.workspace.editing.segment import Origin, Segment, State
from assistant.workspace.memory import Memories
from engine import Translator
from engine.base.progress import Progress
from tests.assistant.documents.samples import load, tagged

MODEL = Path(__file__).parents[3] / "fixtures" / "model-1"


@pytest.fixture
def translator():
    return Translator.load(MODEL)


@pytest.fixture
def memories(home):
    with closing(Memories(home)) as memories:
        pair = tagged("Le chat voit le juge <1/>."), tagged("<1/> is the judge that the cat sees.")
        memories["Acme"].add([Unit.tagged(*pair)], "acme.tmx")
        yield memories


class Notes(list, Progress):
    note = list.append


def test_an_exact_match_has_its_placeholder_where_the_memory_has_it(translator, memories):
    offer = DraftPlan(memories, "Acme", tagged("Le chat voit le juge <7/>.")).offer(translator)
    assert (str(offer.english), offer.origin) == ("<7/> is the judge that the cat sees.", Origin.MEMORY)


def test_a_near_match_keeps_its_placeholder_and_shows_what_changed(translator, memories):
    offer = DraftPlan(memories, "Acme", tagged("Le chien voit le juge <7/>.")).offer(translator)
    assert str(offer.english) == "<7/> is the judge that the dog sees."
    assert str(offer.match) == "<7/> is the judge that the cat sees." and 60 < offer.percent < 100
    assert [(offer.english.text[slice(*each.english)], each.old) for each in offer.draft.changes] == [("dog", "cat")]


def test_another_clients_memory_is_not_consulted(translator, memories):
    offer = DraftPlan(memories, "Other", tagged("Le chat voit le juge <7/>.")).offer(translator)
    assert (offer.origin, offer.percent, offer.match) == (Origin.ENGINE, None, None)


def test_a_request_carries_the_neighbours_and_for_a_provider_the_confirmed_sentences(translator, memories):
    segments = [Segment(n, n, str(n), n, "", Tagged(french)) for n, french in enumerate("ABCDEF")]
    segments[0].target, segments[0].state = Tagged("a"), State.CONFIRMED
    (request,) = DraftPlan.of(segments, 3, memories, "Acme", "deepl").requests(translator)
    assert (request.before, request.french, request.after) == (("B", "C"), "D", ("E",))
    assert (request.confirmed, request.client, request.provider) == ((("A", "a"),), "Acme", "deepl")


def test_a_repeated_sentence_is_drafted_once(translator, memories, monkeypatch):
    asked, request = [], translator.request
    monkeypatch.setattr(translator, "request", lambda french, **fields: asked.append(french) or request(french))
    with memories.consulting_also() as approved:
        drafts = BatchDrafter(translator, memories, "Acme", approved).document(load("Le chat.\nLe chat.", "a.txt"))
    assert (asked, [draft.text for draft in drafts.values()]) == (["Le chat."], ["The cat."] * 2)


def test_a_command_reports_what_is_left_to_do_in_a_match(translator, memories):
    memories["Acme"].add([("Le juge suit un chien noir.", "A black dog has the judge behind it.")], "acme.tmx")
    french = "Le juge ne suit guère un chien noir."
    with memories.consulting_also() as approved:
        drafter = BatchDrafter(translator, memories, "Acme", approved, progress=(notes := Notes()))
        assert list(drafter.lines([french])) == ["A black dog has the judge behind it."]
    assert notes == [f"warning: the draft of “{french}” still has to be corrected for “ne suit guère”"]
