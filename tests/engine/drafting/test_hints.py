"""Another engine's draft as a hint, on the bundled model."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import Term

FRENCH = "Nous avons reçu votre commande, mais le colis n'a pas encore quitté notre entrepôt."
HINT = "We’ve received your order, but the package hasn’t left our warehouse yet."


@pytest.fixture
def translator(bundled):
    yield bundled
    bundled.forget_all()
    bundled.set_terms([])
    bundled.variety = None
    bundled.translate(FRENCH, matches=[], hint="")


def linked(draft, french):
    return {(french[slice(*link.french)], draft.text[slice(*link.english)]) for link in draft.links}


@pytest.mark.parametrize(
    ("french", "hint"),
    [
        (FRENCH, HINT),
        ("« Ça marche », dit-il.", "“It works,” he said."),
        ("Le prix est de 1 500,50 € pour 3 nuits.", "The price is EUR 1,500.50 for three nights."),
        ("La réunion commence à 14 h 30.", "The meeting starts at 2:30 p.m."),
        ("La ville compte 2 500 000 habitants.", "The city has 2.5 million  inhabitants. "),
        ("Vladimir Poutine est à Francfort.", "Vladimir Putin is in Frankfurt."),
        ("Il a lu « La vie devant soi » hier.", 'He read "La vie devant soi" yesterday.'),
        ("Non, non, non !", "No, no, no!"),
    ],
)
def test_a_sound_hint_comes_out_as_it_went_in(translator, french, hint):
    assert translator.translate(french, hint=hint).text == hint


def test_it_has_links_candidates_and_other_drafts(translator):
    draft = translator.translate(FRENCH, hint=HINT)
    assert {("commande", "order"), ("colis", "package"), ("entrepôt", "warehouse")} <= linked(draft, FRENCH)
    assert {"package", "parcel"} <= {
        candidate.text for candidate in translator.candidates(FRENCH, FRENCH.index("colis"))
    }
    drafts = translator.alternatives(FRENCH, 3)
    assert len({draft.text for draft in drafts}) == 3 and drafts[0] == draft


def test_it_holds_for_later_calls_until_an_empty_one_is_given(translator):
    own = translator.translate(FRENCH).text
    translator.translate(FRENCH, hint=HINT)
    translator.learn("Bonjour.", "Hello.")
    assert translator.translate(FRENCH).text == HINT != own
    translator.forget_all()
    assert translator.translate(FRENCH, hint="").text == own


@pytest.mark.parametrize(
    ("french", "hint", "term", "expected"),
    [
        (FRENCH, HINT, ("entrepôt", "depot"), HINT.replace("warehouse", "depot")),
        (FRENCH, HINT, ("colis", "package"), HINT),
        ("Il a signé un devis.", "He signed a quote.", ("devis", "estimate"), "He signed an estimate."),
        ("Les factures sont dues.", "Bills are due.", ("facture", "tax invoice"), "Tax invoices are due."),
        ("La gestion des stocks", "Stock management", ("stock", "inventory"), "Inventory management"),
        ("Elle a annulé la vente.", "She canceled the sale.", ("annuler", "to void"), "She voided the sale."),
        ("Signez le bon de commande.", "Sign the order form.", ("bon de commande", "PO"), "Sign the PO."),
        (
            "Il dort à la Maison Rouge.",
            "He sleeps at the Red House.",
            ("Maison Rouge",),
            "He sleeps at the Maison Rouge.",
        ),
    ],
)
def test_a_term_changes_just_its_place(translator, french, hint, term, expected):
    translator.set_terms([Term(*term)])
    assert translator.translate(french, hint=hint).text == expected


def test_the_variety_respells_all_but_names_and_terms(translator):
    translator.variety = "british"
    translator.set_terms([Term("programme", "program")])
    french, hint = "Couleur du programme du Labor Party au centre", "Color of the Labor Party program at the center"
    assert translator.translate(french, hint=hint).text == "Colour of the Labor Party program at the centre"


@pytest.mark.parametrize(
    ("french", "right", "wrong", "was"),
    [
        ("Le loyer est de 1 250 euros par mois.", "The rent is 1,250 euros a month.", "1,520", "1,250"),
        ("Le taux passe de 3,5 % à 4 %.", "The rate goes from 3.5% to 4%.", "35", "3.5"),
        ("Le contrat prend fin en 2031.", "The contract ends in 2031.", "2013", "2031"),
        ("Écrivez à info@example.org demain.", "Write to info@example.org tomorrow.", "news@", "info@"),
        ("Nous avons reçu M. Boulanger hier.", "We received Mr Boulanger yesterday.", "Baker", "Boulanger"),
        ("Elle travaille chez Vantorix à Paris.", "She works at Vantorix in Paris.", "Siemens", "Vantorix"),
    ],
)
def test_a_changed_number_or_name_is_put_back(translator, french, right, wrong, was):
    assert translator.translate(french, hint=right.replace(was, wrong)).text == right


def test_a_dropped_clause_comes_back(translator):
    draft = translator.translate(FRENCH, hint="We’ve received your order.")
    assert draft.text.startswith("We’ve received your order, but") and draft.text.endswith(".")
    assert ("entrepôt", "warehouse") in linked(draft, FRENCH)


def test_a_dropped_opening_takes_the_capital(translator):
    french = "Après une longue discussion avec les syndicats, le gouvernement a retiré son projet."
    text = translator.translate(french, hint="The government withdrew its plan.").text
    assert text.startswith("After") and text.endswith(", the government withdrew its plan.")


@pytest.mark.parametrize(
    "hint",
    [
        HINT.replace("your order", "your order your order your order"),
        f"{HINT} {HINT}",
        HINT.replace("order,", "order, a delicious chocolate cake with strawberries,"),
    ],
    ids=["phrase", "sentence", "invented"],
)
def test_what_is_repeated_or_invented_goes(translator, hint):
    assert translator.translate(FRENCH, hint=hint).text == HINT


def test_what_stays_in_french_is_translated(translator):
    text = translator.translate(FRENCH, hint=HINT.replace("our warehouse", "notre entrepôt")).text
    assert text == HINT


@pytest.mark.parametrize("hint", [FRENCH, "The committee will vote on the budget in March.", " ", "?", "word " * 9000])
def test_a_useless_hint_is_set_aside(translator, hint):
    own = translator.translate(FRENCH).text
    assert translator.translate(FRENCH, hint=hint).text == own


@pytest.mark.parametrize(
    ("french", "hint"),
    [
        ("Ça ne casse pas trois pattes à un canard.", "It's nothing to write home about."),
        ("Elle a d'autres chats à fouetter.", "She has bigger fish to fry."),
    ],
)
def test_a_free_translation_stands_and_is_doubted(translator, french, hint):
    draft = translator.translate(french, hint=hint)
    assert draft.text == hint and draft.doubts


@pytest.mark.parametrize("hint", ["Mr Smith arrives soon.", "It costs 250 dollars.", "Who wants some cake?"])
def test_a_short_hint_is_set_aside_on_firm_evidence(translator, hint):
    french = "Les portes ferment automatiquement."
    assert translator.translate(french, hint=hint).text == translator.translate(french, hint="").text


def test_a_word_before_a_dropped_phrase_is_not_repeated(translator):
    assert translator.translate("Livraison sous 48 h.", hint="Delivery.").text == "Delivery within 48 hours."


def test_half_a_surrogate_pair_is_left_out(translator):
    assert translator.translate(FRENCH, hint=HINT.replace("order", "or\ud800der")).text == HINT


def test_the_draft_tells_what_was_changed_in_the_hint(translator):
    result = translator.draft(translator.request(FRENCH, hint=HINT, terms=(Term("colis", "crate"),)))
    changes = [(change.old, result.draft.text[slice(*change.english)]) for change in result.draft.changes]
    assert (result.source, result.original, changes) == ("hint", HINT, [("package", "crate")])


def test_a_correction_of_one_hint_is_made_in_the_next(translator):
    first = "Le colis est arrivé ce matin."
    translator.translate(first, hint="The package arrived this morning.")
    translator.learn(first, "The consignment arrived this morning.")
    assert translator.translate(FRENCH, hint=HINT).text == HINT.replace("package", "consignment")


def test_a_close_match_goes_before_the_hint(translator):
    english = "Your order has reached us, but the parcel has not yet left our shop."
    match = FRENCH.replace("entrepôt", "magasin"), english
    assert translator.translate(FRENCH, [match], hint=HINT).text == english.replace("shop", "warehouse")


def test_a_confirmed_sentence_goes_before_the_hint(translator):
    translator.learn(FRENCH, "Order received; parcel still here.")
    assert translator.translate(FRENCH, hint=HINT).text == "Order received; parcel still here."


def test_a_word_with_another_meaning_is_doubted(translator):
    draft = translator.translate(FRENCH, hint=HINT.replace("warehouse", "kitchen"))
    assert [draft.text[slice(*span)] for span in draft.doubts] == ["kitchen"]


def test_completion_leaves_the_hint_with_the_typist_and_comes_back(translator):
    translator.translate(FRENCH, hint=HINT)
    assert translator.complete(FRENCH, "We’ve rec").text == HINT
    typed = "We have received your purchase order, but the "
    assert translator.complete(FRENCH, typed).text.endswith("left our warehouse yet.")


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    st.lists(st.sampled_from([*HINT.split(), *FRENCH.split(), "12", "“", "(", "\n", "😀", "\u200b", "A"]), max_size=25)
)
def test_any_hint_gives_a_draft_whose_spans_are_words(bundled, words):
    draft = bundled.translate(FRENCH, hint=" ".join(words))
    spans = [*draft.doubts, *(link.english for link in draft.links)]
    assert draft.text.strip() and all(draft.text[start:end].strip() for start, end in spans)


def test_a_clause_that_is_only_put_more_briefly_is_not_repeated(translator):
    hint = "As for the leak, it is only small."
    assert translator.translate("Quant à la fuite, elle n'atteint qu'une faible ampleur.", hint=hint).text == hint
