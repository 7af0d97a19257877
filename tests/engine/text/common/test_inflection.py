import pytest

from engine.text.common.inflection import Inflection, inflect, inflect_phrase
from engine.text.french.morphology import Reading, nominal_readings, verb_readings

VERB_FORMS = [Inflection.THIRD_PERSON, Inflection.PAST, Inflection.PARTICIPLE, Inflection.GERUND]

PLURALS = """city/cities day/days box/boxes business/businesses crisis/crises knife/knives shelf/shelves
    roof/roofs chairman/chairmen human/humans child/children equipment/equipment goods/goods
    NGO/NGOs hero/heroes"""


@pytest.mark.parametrize(
    "forms",
    [
        "walk walks walked walked walking",
        "carry carries carried carried carrying",
        "agree agrees agreed agreed agreeing",
        "argue argues argued argued arguing",
        "stop stops stopped stopped stopping",
        "submit submits submitted submitted submitting",
        "limit limits limited limited limiting",
        "offer offers offered offered offering",
        "fix fixes fixed fixed fixing",
        "die dies died died dying",
        "panic panics panicked panicked panicking",
        "go goes went gone going",
        "be is was been being",
        "undertake undertakes undertook undertaken undertaking",
        "behave behaves behaved behaved behaving",
    ],
)
def test_verbs(forms):
    base, *inflected = forms.split()
    assert [inflect(base, form) for form in VERB_FORMS] == inflected


@pytest.mark.parametrize("pair", PLURALS.split())
def test_plurals(pair):
    singular, plural = pair.split("/")
    assert inflect(singular, Inflection.PLURAL) == plural


def test_a_phrase_is_inflected_at_its_head():
    assert inflect_phrase(["bill", "of", "lading"], Inflection.PLURAL) == ["bills", "of", "lading"]
    assert inflect_phrase(["purchase", "order"], Inflection.PLURAL) == ["purchase", "orders"]
    assert inflect_phrase(["take", "over"], Inflection.PAST) == ["took", "over"]
    assert inflect_phrase(["take", "over"], Inflection.FUTURE) == ["will", "take", "over"]


@pytest.mark.parametrize(
    ("form", "lemma", "inflection"),
    [
        ("mangeaient", "manger", Inflection.PAST),
        ("plaçant", "placer", Inflection.GERUND),
        ("cède", "céder", Inflection.THIRD_PERSON),
        ("nettoieront", "nettoyer", Inflection.FUTURE),
        ("finiraient", "finir", Inflection.CONDITIONAL),
        ("réduites", "réduire", Inflection.PARTICIPLE),
    ],
)
def test_a_french_verb_is_read_back_to_its_infinitive(form, lemma, inflection):
    assert Reading(lemma, inflection, True) in verb_readings(form)


@pytest.mark.parametrize(("form", "lemma"), [("chevaux", "cheval"), ("actives", "actif"), ("bateaux", "bateau")])
def test_a_french_plural_is_read_back_to_its_lemma(form, lemma):
    assert Reading(lemma, Inflection.PLURAL, False) in nominal_readings(form)
