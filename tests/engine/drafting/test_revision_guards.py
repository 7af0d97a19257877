"""A revision is taken place by place, and a place that changes the meaning keeps our draft."""

import pytest

from engine import Term, Translator
from engine.base.values import DraftSource, ForbiddenTerm
from engine.drafting.providers.guards import RevisionGuard
from engine.learning.adaptation import OnlineAdaptation
from engine.model.linking import Linker
from engine.providers.protocol import Provider
from engine.text.terms import TermFinder

FRENCH = "Les enfants jouent dans le jardin de Marie, et le chien ne mange pas 3 pommes le mardi."
DRAFT = "The children plays in the garden of Marie, and the dog does not eat 3 apples on Tuesday."
SOUND = DRAFT.replace("plays", "play")


@pytest.fixture(scope="module")
def translator():
    return Translator.load(fast=True)


def checked(translator, revision, *, french=FRENCH, draft=DRAFT, learned=(), **fields):
    reader, request = translator.drafter.reader, translator.request(french, **fields)
    adaptation = OnlineAdaptation(reader, Linker(translator.models, reader))
    for pair in learned:
        adaptation.learn(*pair)
    terms = TermFinder(request.terms).find(french)
    return RevisionGuard(request, terms, translator.models, reader, adaptation).checked(draft, revision)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("the garden of Marie", "Marie's garden"),
        ("garden", "yard"),
        ("does not", "doesn't"),
        ("Marie, and", "Marie and"),
    ],
)
def test_a_sound_change_is_taken(translator, old, new):
    assert checked(translator, SOUND.replace(old, new)) == SOUND.replace(old, new)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("does not eat", "eats"),
        ("3 apples", "4 apples"),
        ("3 apples", "apples"),
        ("Tuesday", "Thursday"),
        ("Marie", "Mary"),
        ("the dog", "the hungry dog"),
        ("the dog", "the cat"),
        ("the dog", "the children"),
        ("the dog", "it"),
        ("3 apples", "3 apples apples"),
        (", and the dog does not eat 3 apples on Tuesday", ""),
        ("Tuesday.", "Tuesday?"),
    ],
)
def test_an_unsound_change_is_refused_and_the_rest_is_taken(translator, old, new):
    assert checked(translator, SOUND.replace(old, new)) == SOUND


@pytest.mark.parametrize(
    "reason",
    [
        {"terms": (Term("jardin", "garden"),)},
        {"forbidden": (ForbiddenTerm("yard"),)},
        {"forbidden": (ForbiddenTerm("yard", "jardin"),)},
        {"learned": [("Le jardin est grand.", "The garden is big.")]},
    ],
)
def test_the_translators_wording_stays(translator, reason):
    assert checked(translator, SOUND.replace("garden", "yard"), **reason) == SOUND


def test_one_word_cannot_stand_for_two_french_ones(translator):
    french, draft = "Il permet le partage et la distribution de l'eau.", "It allows sharing and distribution of water."
    assert checked(translator, "It allows distribution of water.", french=french, draft=draft) == draft


def test_a_new_word_is_spelled_in_the_variety(translator):
    texts = {"french": "Les couleurs sont vives.", "draft": "The colour are bright."}
    assert checked(translator, "The colors are bright.", variety="british", **texts) == "The colours are bright."


class Reviser(Provider):
    name = fingerprint = "reviser"
    reads_draft = True

    def propose(self, items):
        return [item.draft.text.replace("The ", "A ").replace("garden", "submarine") for item in items]


def test_a_draft_is_the_guarded_revision_with_its_links(translator):
    french = "Le chien dort souvent dans le jardin."
    ours = translator.translate(french).text
    translator.set_nmt(Reviser())
    result = translator.draft(translator.request(french))
    translator.set_nmt(None)
    assert (result.draft.text, result.source) == (ours.replace("The ", "A "), DraftSource.PROVIDER)
    assert "garden" in {result.draft.text[slice(*link.english)] for link in result.draft.links}
