"""The window's tests rest on the fake translator, so it must offer what the real one does, and behave alike."""

import inspect
from dataclasses import fields
from pathlib import Path

import pytest

from engine import Term, Translator
from engine.base.values import DraftSource
from engine.drafting.pipeline import DraftResult
from engine.providers.runner import serve
from tests.assistant.fake_translator import FakeResult, FakeTranslator
from tests.engine.providers.toy_provider import ToyProvider

FRENCH = "Le chat voit un chien."
CALLS = [name for name, _ in inspect.getmembers(FakeTranslator, inspect.isfunction) if not name.startswith("_")]


@pytest.fixture(params=["real", "fake"])
def translator(request):
    is_fake = request.param == "fake"
    return FakeTranslator() if is_fake else Translator.load(Path(__file__).parents[1] / "fixtures" / "model-1")


@pytest.mark.parametrize("name", CALLS)
def test_each_call_has_the_real_ones_parameters(name):
    fake, real = (inspect.signature(getattr(kind, name)).parameters.values() for kind in (FakeTranslator, Translator))
    assert [(each.name, each.kind, each.default) for each in fake] == [(e.name, e.kind, e.default) for e in real]


def test_its_results_have_the_real_fields():
    assert list(FakeResult._fields) == [field.name for field in fields(DraftResult)]


def test_a_draft_links_its_words_and_is_the_first_alternative(translator):
    result = translator.draft(request := translator.request(FRENCH))
    draft = result.draft
    assert (result.source, result.provider, result.pending) == (DraftSource.ENGINE, "", None)
    assert ("chien", "dog") in {(FRENCH[slice(*link.french)], draft.text[slice(*link.english)]) for link in draft.links}
    assert translator.alternatives(request)[0].text == draft.text
    best = translator.candidates(request, FRENCH.index("chien"))[0]
    assert (best.text, FRENCH[slice(*best.french)]) == ("dog", "chien")


@pytest.mark.parametrize("typed", ["", "The c", "Our cat ", "Ä ("])
def test_a_continuation_starts_with_what_was_typed(translator, typed):
    request = translator.request(FRENCH)
    for go_on in (translator.continue_draft, translator.redraft_rest):
        assert go_on(request, typed).draft.text.startswith(typed)


def test_terms_and_learning_hold_until_they_are_taken_back(translator):
    own = translator.translate(FRENCH).text
    translator.set_terms([Term("chien", "mutt")])
    assert translator.translate(FRENCH).text == own.replace("dog", "mutt")
    translator.set_terms([])
    translator.learn(FRENCH, own.replace("dog", "pup"))
    assert translator.translate(FRENCH).text == own.replace("dog", "pup")
    translator.forget(FRENCH, own.replace("dog", "pup"))
    assert translator.translate(FRENCH).text == own


def test_a_draft_from_a_near_match_names_it(translator):
    match = "Le chat voit un juge.", "The cat sees a judge."
    result = translator.draft(translator.request(FRENCH, matches=(match,)))
    assert (result.source, result.original) == (DraftSource.MATCH, match[1]) and "dog" in result.draft.text


def test_a_providers_draft_follows_ours_once_its_work_is_served(translator):
    translator.add_provider(ToyProvider({FRENCH: "The cat spots a dog."}), wait=False)
    first = translator.draft(request := translator.request(FRENCH, provider="toy"))
    assert first.source is DraftSource.ENGINE and first.pending.is_remote
    serve([first.pending])
    second = translator.draft(request)
    assert (second.draft.text, second.source, second.provider) == ("The cat spots a dog.", DraftSource.PROVIDER, "toy")
    assert second.pending is None
