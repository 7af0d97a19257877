"""The public interface, on the bundled model."""

import gc
import re
import weakref

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import Term, Translator
from engine.corpus.building import CorpusSource
from engine.search.sources import phrasebook
from engine.text.terms import TermFinder
from engine.training.pipeline import train

CASES = [
    ("Le coût total est de 1\u202f234,56\xa0euros.", "1,234.56"),
    ("La ville compte 2 500 000 habitants.", "2,500,000"),
    ("Le taux a baissé de 3,5\xa0%.", "3.5%"),
    ("La tige mesure 2,84 cm.", "2.84 cm"),
    ("L'amende est de 500\xa0$.", "$500"),
    ("Le budget atteint 2,5 milliards d'euros.", "2.5 billion"),
    ("Elle est née en 1987.", "1987"),
    ("C'est le 21e rapport du comité.", "21st"),
    ("Au XIXe siècle, la ville a grandi.", "19th"),
    ("La séance commence à 9 h 30.", "9:30"),
    ("Mme Kowalczyk a rencontré M. Nguyen.", "Kowalczyk"),
    ("Nous avons reçu M. Pierre Boulanger.", "Pierre Boulanger"),
    ("Il revient d'Éthiopie.", "Ethiopia"),
    ("Elle vit en Grande-Bretagne.", "Britain"),
    ("Écrivez à info@example.org pour vous inscrire.", "info@example.org"),
    ("Voir https://example.org/fr/la-page?id=3 pour les détails.", "https://example.org/fr/la-page?id=3"),
    ("Voir l'article L. 1234-5 du code.", "1234-5"),
    ("Installez la version 3.11.2 du logiciel.", "3.11.2"),
    ("CONDITIONS GÉNÉRALES DE VENTE", "GENERAL"),
    ("L'Etat doit agir.", "must"),
    ("Il a dit : « Je refuse. »", "said:"),
    ("Pourquoi pas ?", "not?"),
    ("Le cœur du problème est là.", "problem"),
    ("Le coeur du problème est là.", "problem"),
    ("Composez le 04 72 10 30 30 en cas d'urgence.", "04 72 10 30 30"),
    ("Supprimez le fichier la_liste_2019.csv du dossier.", "la_liste_2019.csv"),
]
LETTER = "J’ai reçu cette demande hier soir."
SEEDED = settings(max_examples=60, deadline=None, derandomize=True)
FRAGMENTS = [
    "le ",
    "chat ",
    "l’",
    "ne ",
    "pas",
    " 1 234,5 ",
    "« ",
    " »",
    "Jean-",
    "É",
    ".",
    "?",
    "\xa0",
    "-t-il ",
    "<s>",
]
TEXT = st.lists(st.sampled_from(FRAGMENTS) | st.text(max_size=4), max_size=12).map("".join)


@pytest.fixture(scope="module")
def bundled():
    return Translator.load()


@pytest.fixture
def translator(bundled):
    yield bundled
    bundled.forget_all()
    bundled.set_terms([])
    bundled.variety = None


def linked(french, draft):
    return {(french[slice(*link.french)], draft.text[slice(*link.english)]) for link in draft.links}


def assert_sound(french, draft):
    for link in draft.links:
        assert 0 <= link.french[0] < link.french[1] <= len(french)
        assert 0 <= link.english[0] < link.english[1] <= len(draft.text)


@pytest.mark.parametrize(("french", "wanted"), CASES)
def test_names_numbers_and_typography(translator, french, wanted):
    assert wanted in translator.translate(french).text


@pytest.mark.parametrize(
    ("french", "english"),
    [
        ("Madame, Monsieur,", "Dear Sir or Madam,"),
        ("Madame, Monsieur :", "Dear Sir or Madam,"),
        ("Monsieur le Directeur,", "Dear Sir,"),
        ("Chère Madame Martin,", "Dear Ms Martin,"),
        ("Je vous prie d’agréer, Monsieur le Directeur, l’expression de ma haute considération.", "Yours faithfully,"),
        ("Veuillez recevoir mes salutations les plus cordiales.", "Yours faithfully,"),
        ("Bien cordialement,", "Kind regards,"),
    ],
)
def test_the_formulas_of_a_letter_are_replaced(translator, french, english):
    assert translator.translate(french).text == english


@pytest.mark.parametrize(
    ("french", "wanted"),
    [
        ("Ex : 6 au 10 janvier 2020", "6 to 10 January 2020"),
        ("Du 1er au 15 août 2021", "From 1 to 15 August 2021"),
        ("Ouvert du lundi 3 au vendredi 7 juin.", "Monday 3 to Friday"),
        ("Le délai est de 1 mois.", "1 month."),
        ("Vos bulletins de paie sont prêts.", "payslips"),
        ("Prix : 120 € HT, soit 144 € TTC.", "€120 excluding VAT, or €144 including VAT"),
        ("Tél. : 01 23 45 67 89", "Phone: 01 23 45 67 89"),
        ('La balise <img> a un attribut role="img".', "<img> tag"),
        ('La balise <img> a un attribut role="img".', 'role="img"'),
        ("Voir la norme 301 V2.1.2 pour cela.", "V2.1.2"),
        ("Sinon, la fonction SI renvoie zéro.", "SI"),
        ("=NB.JOURS.OUVRES(C3;D3) renvoie 24.", "=NB.JOURS.OUVRES(C3;D3)"),
        ("LaBelle a refusé.", "LaBelle"),
        ("Article 1er – Objet du contrat", " 1 – "),
        ("Nous embaucherons deux personnes en mai.", " will "),
        ("Les pluies aiguiseront les tensions.", " will "),
        ("Elle est ingénieure à Lyon.", "engineer"),
    ],
)
def test_what_the_models_get_wrong_is_done_by_rule(translator, french, wanted):
    assert wanted in translator.translate(french).text


@pytest.mark.parametrize(
    ("french", "english"),
    [
        ("A", "A"),
        ("15 h", "15 h"),
        ("190, 31 €", "€190.31"),
        ("Nom : ...........", "Name: ..........."),
        ("à 15 h", "at 3 p.m."),
        ("Oui / Non", "Yes / No"),
        ("Article 5", "Article 5"),
        ("Tableau 3 : Résultats", "Table 3: Results"),
    ],
)
def test_labels_and_cells_keep_their_form(translator, french, english):
    assert translator.translate(french).text == english


@pytest.mark.parametrize(
    ("french", "pattern"),
    [
        ("B. Les moyens", r"B\. [A-Z]\w+( \w+)?"),
        ("1.2 Champ d'application territorial", r"1\.2 [A-Z][a-z ]+"),
        ("Tableau noir", r"(?!Table\b)[A-Z][a-z ]+"),
        ("En trois exemplaires", r"[A-Z][a-z ]+(?<! of)(?<! the)"),
        ("Les résultats sont-ils satisfaisants ?", r"Are the \w+ \w+\?"),
        ("Est-ce que les résultats sont satisfaisants ?", r"Are the \w+ \w+\?"),
    ],
)
def test_headings_and_questions_have_their_shape_whatever_their_words(translator, french, pattern):
    assert re.fullmatch(pattern, translator.translate(french).text)


@pytest.mark.parametrize(
    "french",
    [
        "les personnes morales de droit public ;",
        "Nom propre, le critère est sans objet ;",
        "Le dossier comprend :",
        "Le directeur peut :",
        "Asseyez-vous !",
    ],
)
def test_a_draft_ends_with_the_mark_of_its_french(translator, french):
    assert all(draft.text.endswith(french[-1]) for draft in translator.alternatives(french, 3))


@pytest.mark.parametrize(
    "french",
    [
        "Ses remarques n'étaient cependant pas des plus aimables.",
        "Les sommes ne portant pas intérêt sont rendues.",
    ],
)
def test_a_negation_is_not_lost(translator, french):
    assert re.search(r"\b(not|no|non|never|without)\b|n't", translator.translate(french).text)


def test_a_rule_of_the_phrasebook_applies_only_in_its_context(translator):
    assert "excluding VAT" in translator.translate("Le câble coûte 30 € HT.").text
    assert "VAT" not in translator.translate("Le câble HT coûte 30 €.").text


def test_an_entry_of_the_phrasebook_is_an_option_but_does_not_overrule_the_models(translator, monkeypatch):
    monkeypatch.setattr(phrasebook, "_phrasebook", lambda: TermFinder([Term("États-Unis", "Federated Provinces")]))
    french = "Le président des États-Unis parle."
    assert "Federated" not in translator.translate(french).text
    assert "Federated" in next(translator.drafter.pieces(french)).wordlist.spellings


def test_the_phrasebook_gives_way_to_the_users_wording(translator):
    french = "Votre bulletin de paie est prêt."
    translator.set_terms([Term("bulletin de paie", "wage sheet")])
    assert "wage sheet" in translator.translate(french).text
    translator.set_terms([])
    translator.learn("Voici le bulletin de paie.", "Here is the pay stub.")
    assert "pay stub" in translator.translate(french).text


def test_a_sentence_that_holds_more_than_the_formula_is_translated(translator):
    translator.variety = "british"
    french = "Veuillez recevoir ce chèque et mes salutations."
    assert ("chèque", "cheque") in linked(french, translator.translate(french))


def test_links_are_ranges_of_the_users_own_text(translator):
    french = "🙂 La  voiture noire coûte 1\u202f500 €."
    assert {("voiture", "car"), ("noire", "black"), ("1\u202f500 €", "€1,500")} <= linked(
        french, translator.translate(french)
    )


@SEEDED
@given(TEXT, TEXT)
def test_any_text_gets_a_draft_a_completion_and_links_inside_both_strings(bundled, french, typed):
    assert_sound(french, bundled.translate(french))
    completion = bundled.complete(french, typed)
    assert completion.text.startswith(typed)
    assert_sound(french, completion)
    assert all(link.french[1] <= len(french) and link.english[1] <= len(typed) for link in bundled.align(french, typed))
    assert sum(candidate.probability for candidate in bundled.candidates(french, len(french) // 2)) < 1.001


def test_a_very_long_sentence_is_drafted_whole_and_completed(translator):
    french = ", ".join(f"la maison {n} est rouge" for n in range(100, 160)) + "."
    draft = translator.translate(french)
    assert all(str(n) in draft.text for n in range(100, 160))
    assert translator.complete(french, "Well, the house 100 is red, ").text.count("159") == 1
    assert translator.candidates(french, french.rindex("rouge"))[0].text == "red"


def test_threads_give_the_same_drafts_in_order(translator):
    sentences = [french for french, _ in CASES[:8]] + [""]
    assert list(translator.draft_all(sentences, threads=2)) == [translator.translate(french) for french in sentences]


def test_alternatives_differ_and_start_with_the_draft(translator):
    texts = [draft.text for draft in translator.alternatives(LETTER, 8)]
    assert texts[0] == translator.translate(LETTER).text
    assert len(set(texts)) == 8


def test_candidates_are_ranked_for_the_sentence(translator):
    def best(french, word):
        return translator.candidates(french, french.index(word))[0].text

    assert best("L'offre et la demande varient.", "demande") == "demand"
    assert best("J'ai rejeté sa demande de permis.", "demande") == "application"
    candidates = translator.candidates(LETTER, LETTER.index("demande") + 3)
    assert [one.probability for one in candidates] == sorted((one.probability for one in candidates), reverse=True)
    assert {"request", "demand"} <= {one.text for one in candidates}


def test_candidates_include_locutions_and_serve_a_selection(translator):
    french = "Il mange une pomme de terre froide."
    start = french.index("pomme")
    best = translator.candidates(french, start)[0]
    assert (best.text, french[slice(*best.french)]) == ("potato", "pomme de terre")
    assert "cold potato" in [one.text for one in translator.candidates(french, start, len(french) - 1)]


def test_the_dictionary_goes_both_ways(translator):
    assert translator.lookup("Fromage")[0].text == "cheese"
    assert "implementation" in [one.text for one in translator.lookup("mise en œuvre")]
    the = translator.lookup_english("the")
    assert {"le", "la"} <= set(list(the.translations)[:4])
    assert next(iter(the.fertilities)) == 1
    assert translator.lookup("zzzzq") == []


@pytest.mark.parametrize(
    ("typed", "left"),
    [
        ("I got this app", {"hier", "soir"}),
        ("Last night, I got ", {"demande"}),
        ("I received this gizmo ", {"hier", "soir"}),
    ],
)
def test_completion_neither_repeats_nor_drops_french(translator, typed, left):
    draft = translator.complete(LETTER, typed)
    translated = {LETTER[slice(*link.french)] for link in draft.links if link.english[0] >= len(typed)}
    assert translated & {"reçu", "demande", "hier", "soir"} == left and draft.text.endswith(".")


def test_completion_goes_on_inside_a_number(translator):
    assert "€2.5 billion" in translator.complete("Il coûte 2,5 milliards d'euros.", "That will be €2.5 b").text


@pytest.mark.parametrize(
    ("french", "english", "later", "term"),
    [
        ("Le logiciel est installé.", "The gizmo is installed.", "Nous avons acheté ce logiciel hier.", "gizmo"),
        ("Le rapport est prêt.", "The write-up is ready.", "Elle a lu le rapport hier.", "write-up"),
        (
            "Le salarié signe le contrat.",
            "The associate signs the contract.",
            "Chaque salarié a un bureau.",
            "associate",
        ),
        (
            "Le bailleur peut résilier le bail.",
            "The lessor may rescind the lease.",
            "Il veut résilier son contrat.",
            "rescind",
        ),
        ("Votre demande est acceptée.", "Your claim is accepted.", "Nous avons reçu votre demande hier.", "claim"),
        ("Fermez la fenêtre.", "Close the viewing pane.", "La fenêtre est trop petite.", "viewing pane"),
    ],
)
def test_a_term_corrected_once_is_right_next_time_until_it_is_taken_back(translator, french, english, later, term):
    before = translator.translate(later)
    translator.learn(french, english)
    assert translator.translate(french).text == english
    assert term in translator.translate(later).text
    translator.forget(french, english)
    assert translator.translate(later) == before


def test_a_title_is_quoted_whole_and_its_capitals_go_no_further(translator):
    title = "General Accessibility Improvement Framework"
    translator.learn("Référentiel général d'amélioration de l'accessibilité", title)
    assert title in translator.translate("Voici le Référentiel général d'amélioration de l'accessibilité de 2019.").text
    assert "accessibility" in translator.translate("Le site doit respecter les règles d'accessibilité.").text


@pytest.mark.parametrize(
    ("english", "sticks"),
    [
        ("Yesterday the executive presented its budget and we are happy.", True),
        ("The budget presented yesterday by the executive makes us happy.", False),
    ],
)
def test_a_changed_word_is_a_correction_only_if_the_rest_kept_to_the_draft(translator, english, sticks):
    translator.learn("Hier le gouvernement a présenté son budget et nous en sommes heureux.", english)
    for french in ("Le gouvernement fédéral a perdu le vote.", "Le gouvernement français a refusé."):
        assert ("executive" in translator.translate(french).text) == sticks


def test_the_latest_correction_wins(translator):
    translator.learn("Le logiciel est installé.", "The gizmo is installed.")
    translator.learn("Le logiciel est prêt.", "The widget is ready.")
    assert "widget" in translator.translate("Nous avons acheté ce logiciel hier.").text


def test_a_fuzzy_match_gives_its_wording_to_that_sentence_alone(translator):
    match = "Le preneur paie le loyer le 5 de chaque mois.", "The Lessee shall remit the rent on day 5 of each month."
    french = "Le preneur paie les charges le 10 de chaque mois."
    text = translator.translate(french, [match]).text
    assert text.startswith("The Lessee shall remit the ")
    assert text.endswith(" on day 10 of each month.")
    assert "remit" not in translator.translate("Le preneur paie le loyer.").text


def test_terms_bind_the_draft_and_the_completion(translator):
    translator.set_terms([Term("demande de crédit", "loan ticket"), Term("Maison Rouge")])
    french = "La Maison Rouge traite vos demandes de crédit."
    for draft in (translator.translate(french), translator.complete(french, "Today ")):
        assert "Maison Rouge" in draft.text
        assert "loan tickets" in draft.text


def test_a_term_is_never_doubted(translator):
    translator.set_terms([Term("comité", "committee")])
    draft = translator.translate("Le comité estime que ce projet répond à un besoin réel.")
    assert [link.confidence for link in draft.links if link.french == (3, 9)] == [pytest.approx(1, abs=0.05)]


@pytest.mark.parametrize(("variety", "wanted"), [("british", "colour"), ("american", "color")])
def test_the_variety_governs_the_spelling(translator, variety, wanted):
    translator.variety = variety
    assert wanted in translator.translate("Quelle est la couleur du ciel ?").text


def test_a_clients_model_leads_on_its_own_subject_only(translator, tmp_path):
    things = {"cellule": "cell", "colonne": "column", "page": "page", "ligne": "row", "image": "image"}
    acts = {"Cliquez sur": "Tap", "Supprimez": "Zap", "Déplacez": "Nudge", "Copiez": "Clone"}
    pairs = [
        (f"{a} la {t} de la feuille.", f"{acts[a]} the {things[t]} of the worksheet.") for a in acts for t in things
    ]
    train([CorpusSource("client", pairs * 3)], tmp_path / "client")
    both = Translator.load("bundled", tmp_path / "client")
    assert both.translate("Supprimez la feuille.").text == "Zap the worksheet."
    assert both.translate(LETTER).text == translator.translate(LETTER).text


def test_a_translator_is_freed_without_the_collector_of_cycles():
    translator = Translator.load()
    translator.complete(LETTER, "I got th")
    model = weakref.ref(translator.models[0])
    gc.freeze()
    try:
        del translator
        assert model() is None
    finally:
        gc.unfreeze()
