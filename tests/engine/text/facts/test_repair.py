import pytest

from engine.base.values import Draft, Link, Term, Unresolved
from engine.drafting.facts import repair_facts
from engine.text.facts.repair import repaired
from engine.text.terms import TermFinder


@pytest.mark.parametrize(
    ("french", "wrong", "right"),
    [
        ("Il fait −5 °C.", "It is 5 °C.", "It is −5 °C."),
        ("Il pèse 1,250 kg.", "It weighs 1,250 kg.", "It weighs 1.250 kg."),
        ("Le loyer est de 850 €.", "The rent is $850.", "The rent is €850."),
        ("850 € par mois", "850 per year", "€850 per month"),
        ("10⁶ cellules", "106 cells", "10⁶ cells"),
        ("120 m²", "120 m2", "120 m²"),
        ("3 M€", "€3 billion", "€3 million"),
        ("de 2 à 3 millions d'euros", "€2 to 4 million", "€2 to 3 million"),
        ("5 millions 143 mille 312 dollars", "$5,143,000", "$5,143,312"),
        ("50 µg par jour", "50 g per day", "50 µg per day"),
        ("Trente jours.", "Thirteen days.", "Thirty days."),
        ("trente (30) jours", "thirty (30) weeks", "thirty (30) days"),
        ("2 semaines", "1 week", "2 weeks"),
        ("le jeudi 23 mars", "on Tuesday, May 21st", "on Thursday, March 23rd"),
        ("à 14 h 30", "at 2:30 a.m. sharp", "at 2:30 p.m. sharp"),
        ("à 65 ans", "at age 56", "at age 65"),
        ("à ≤ 25 °C", "at 25 °C", "at ≤ 25 °C"),
        ("au moins 3 kg", "at most 3 kg", "at least 3 kg"),
        ("5 mg pendant 10 jours", "10 mg for 5 days", "5 mg for 10 days"),
        ("4 rue Haute, 75 011 Paris", "4 rue Haute, 75,011 Paris", "4 rue Haute, 75011 Paris"),
        ("l'article L. 1234-5", "Article L. 1234-6", "Article L. 1234-5"),
        ("la TVA et le RGAA", "VAR and the RGAB", "VAT and the RGAA"),
    ],
)
def test_the_french_fact_is_put_back(french, wrong, right):
    assert repaired(french, wrong) == right


@pytest.mark.parametrize(
    ("french", "english"),
    [
        ("10 km", "6.2 miles"),
        ("Il ne viendra pas.", "He will come."),
        ("de 5 à 10", "from 10 to 5"),  # English may have its own order
        ("5 pommes et 6 poires", "7 fruits"),
        ("11 mégaoctets", "11 Mbytes"),
        ("la RPC", "the PRC"),
    ],
)
def test_what_is_right_or_unsafe_to_change_is_left(french, english):
    assert repaired(french, english) == english


def _linked(french, english, *pairs):
    def span(text, word):
        return text.index(word), text.index(word) + len(word)

    return tuple(Link(span(french, source), span(english, target)) for source, target in pairs)


def test_links_and_doubts_follow_the_edit():
    french, english = "Payez 3 M€ demain.", "Pay $3 tomorrow."
    links = _linked(french, english, ("Payez", "Pay"), ("3 M€", "$3"), ("demain", "tomorrow"))
    draft = repair_facts(french, Draft(english, links, doubts=((4, 6), (7, 15))))
    assert draft.text == "Pay €3 million tomorrow."
    assert draft.links == _linked(french, draft.text, ("Payez", "Pay"), ("3 M€", "€3 million"), ("demain", "tomorrow"))
    assert [draft.text[slice(*span)] for span in draft.doubts] == ["tomorrow"]
    assert draft.unresolved == ()


def test_a_lost_negation_is_marked_where_it_belongs():
    french, english = "Vous ne pouvez pas rester.", "You can stay."
    draft = repair_facts(french, Draft(english, _linked(french, english, ("Vous", "You"), ("rester", "stay"))))
    assert (draft.text, draft.unresolved) == (english, (Unresolved((3, 3), (5, 18)),))


def test_the_users_own_wording_stands():
    french, draft = "Le pack 24 h coûte 40 €.", Draft("The Day 1 pack costs $40.")
    terms = TermFinder([Term("pack 24 h", "Day 1 pack")]).find(french)
    assert repair_facts(french, draft, terms, ("Il coûte 40 €.", "It costs $40.")) == draft
    assert repair_facts(french, draft, terms).text == "The Day 1 pack costs €40."
