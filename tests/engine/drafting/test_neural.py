"""The bundled model with a toy network, which says "hound" and "automobile" where we would not."""

import threading

import pytest

from engine import InputError, Term, Translator
from engine.providers.neural.installation import install, installed
from engine.providers.neural.network import Network
from engine.providers.neural.weights import FLAN
from engine.providers.runner import serve
from tests.toy_marian import write_checkpoint

FRENCH, THEIRS = "Le chien regarde la voiture dans le jardin.", "The hound watches the automobile in the garden."


@pytest.fixture
def translator(bundled, tmp_path):
    bundled.forget_all()
    bundled.set_terms([])
    bundled.variety = None
    bundled.set_nmt(install(write_checkpoint(tmp_path / "toy")))
    yield bundled
    bundled.set_nmt(None)
    bundled.forget_all()
    bundled.set_terms([])
    bundled.variety = None


def forbid(monkeypatch, *methods):
    def fail(*_):
        raise RuntimeError("out of order")

    for method in methods:
        monkeypatch.setattr(Network, method, fail)


def test_a_leading_models_proposal_is_the_draft_with_links(translator):
    draft = translator.translate(FRENCH)
    assert draft.text == THEIRS and translator.is_neural(FRENCH)
    assert ("jardin", "garden") in {(FRENCH[slice(*k.french)], THEIRS[slice(*k.english)]) for k in draft.links}
    translator.set_nmt(None)
    assert "dog" in translator.translate(FRENCH).text and not translator.is_neural(FRENCH)


def test_a_checkpoints_folder_can_be_used_without_installing_it(tmp_path):
    assert Translator.load(nmt=write_checkpoint(tmp_path / "toy")).translate(FRENCH).text == THEIRS
    assert installed() == {}


@pytest.mark.parametrize(
    ("french", "english"),
    [
        ("Ouvrez le fichier {1} sur https://a.fr/b.", "Open the file {1} on https://a.fr/b."),
        ("LE CHIEN DORT DANS LE FICHIER {nom}", "THE HOUND SLEEPS IN THE FILE {nom}"),
        ("Il signe le CONTRAT. Le chien dort.", "He signs the CONTRACT. The hound sleeps."),
        ("&Ouvrez le fichier", "&Open the file"),
        ("Cordialement,", "Kind regards,"),
        ("", ""),
    ],
)
def test_literals_capitals_and_formulas_survive_it(translator, french, english):
    assert translator.translate(french).text == english


def test_the_users_choices_go_before_it(translator):
    translator.set_terms([Term("voiture", "motor car")])
    assert translator.translate(FRENCH).text == THEIRS.replace("automobile", "motor car")
    translator.variety = "british"
    assert (
        translator.translate("Il aime la couleur.", hint="He is fond of the color.").text == "He is fond of the colour."
    )
    assert translator.translate("Nous aimons la couleur.").text == "We love the colour."
    translator.learn(FRENCH, "Rex eyes the car.")
    assert translator.translate(FRENCH).text == "Rex eyes the car." and not translator.is_neural(FRENCH)


def test_a_correction_of_its_word_holds_in_the_next_sentence(translator):
    translator.learn(FRENCH, THEIRS.replace("automobile", "car"))
    assert (
        translator.translate("Il travaille sur la voiture avec mon père.").text == "He works on the car with my father."
    )


def test_a_proposal_that_is_no_translation_is_set_aside(translator, monkeypatch):
    monkeypatch.setattr(Network, "translate", lambda _, french, beam: ["Subscribe to our channel now!"] * len(french))
    assert "garden" in translator.translate(FRENCH).text


def test_a_weak_model_chooses_among_our_drafts_but_not_against_a_term(translator, monkeypatch):
    translator.nmt.weights = FLAN._replace(hint=0)
    monkeypatch.setattr(Network, "score", lambda _, pairs: [-99.0 * ("car" in english) for _, english in pairs])
    assert "car" not in translator.translate("Il a vendu son véhicule.").text
    translator.set_terms([Term("véhicule", "car")])
    assert "car" in translator.translate("Il a vendu son véhicule.").text


def test_a_document_gets_the_same_drafts_and_a_second_start_needs_no_network(translator, monkeypatch):
    sentences = [FRENCH, "", "Le chat dort.", FRENCH, "12"]
    drafts = list(translator.draft_all(sentences, threads=2, batch=4))
    translator.set_nmt("toy")
    forbid(monkeypatch, "translate")
    assert drafts == list(map(translator.translate, sentences)) and drafts[0].text == THEIRS


@pytest.mark.parametrize("typed", ["A hound ", "A hound w", "A hound watches"])
def test_it_continues_what_is_typed(translator, typed):
    draft = translator.complete(FRENCH, typed)
    assert draft.text == "A" + THEIRS[3:]
    assert any(draft.text[slice(*link.english)] == "garden" for link in draft.links)


def test_its_continuation_does_not_undo_a_term(translator):
    translator.set_terms([Term("voiture", "motor car")])
    for typed in ("A hound ", "A hound watches the "):
        assert "the motor car in" in translator.complete(FRENCH, typed).text


@pytest.mark.parametrize(
    "typed", [" ", "A (", "A hound, ", 'A "', "A well-", "A 1", "Ä 😀 ", "A hound. ", "A\n", "A dog's"]
)
def test_any_typed_text_is_kept(translator, typed):
    assert translator.complete(FRENCH, typed).text.startswith(typed)


def test_without_waiting_our_own_answer_comes_first(translator):
    def settled(answer, *typed):
        answers = [answer()]
        while request := translator.neural_request(FRENCH, *typed):
            (thread := threading.Thread(target=serve, args=([request],))).start()
            thread.join()
            answers.append(answer())
        return answers

    translator.set_nmt("toy", wait=False)
    first, second = settled(lambda: translator.translate(FRENCH).text)
    assert "dog" in first and second == THEIRS
    answers = settled(lambda: translator.complete(FRENCH, "A hound ").text, "A hound ")
    assert len(answers) > 1 and answers[-1] == "A" + THEIRS[3:]


def test_a_cancelled_request_is_left_undone(translator):
    translator.set_nmt("toy", wait=False)
    translator.translate(FRENCH)
    (cancel := threading.Event()).set()
    serve([request := translator.neural_request(FRENCH)], cancel)
    assert "dog" in translator.translate(FRENCH).text and translator.neural_request(FRENCH) == request


def test_a_model_that_breaks_down_is_reported_once_and_our_drafts_go_on(translator, monkeypatch):
    forbid(monkeypatch, "translate")
    with pytest.warns(RuntimeWarning, match="out of order") as warnings:
        drafts = [draft.text for draft in translator.draft_all([FRENCH, "Le chien dort."], batch=1)]
    assert len(warnings) == 1 and all("dog" in draft for draft in drafts)
    translator.set_nmt("toy", wait=False)
    translator.translate(FRENCH)
    with pytest.raises(InputError, match="cannot run on this computer"):
        serve([translator.neural_request(FRENCH)])
    assert "dog" in translator.translate(FRENCH).text and translator.neural_request(FRENCH) is None
    assert translator.complete(FRENCH, "A d").text.startswith("A dog")
