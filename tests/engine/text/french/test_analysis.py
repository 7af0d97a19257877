import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.base.vocabulary import Vocabulary
from engine.text.french.analysis import Analyser
from engine.text.french.cutting import cut
from engine.text.french.guessing import Guesser
from engine.text.tokens.tokeniser import french_tokens

FRENCH = """le la l' les de d' a à il elle nous et vit en m. mme président pierre boulanger éthiopie état générales
    conditions vente grande bretagne grande-bretagne difficile débarrasser commission monde haye vitamine anti guerre
    coopération janvier ou où côté cote obama chanter chanté abeille lire lourd réutilisateurs"""
ENGLISH = "the Ethiopia Siberia Dubai Obama Commission hardware sing bee"
TABLE = {
    "chanter": [(("to", "sing"), 1.0)],
    "chanté": [(("sung",), 1.0)],
    "abeille": [(("bee",), 1.0)],
    "lire": [(("read",), 1.0)],
    "lourd": [(("heavy",), 1.0)],
    "réutilisateurs": [(("re",), 0.5), (("re", "‐", "users"), 0.5)],
}

ODDMENTS = """- - ' . A É Zor x 3 İ \u00ad M. J.-C. av."""


def known(words):
    return Vocabulary(words.split()), np.full(len(words.split()), 50)


ANALYSER = Analyser(*known(FRENCH), *known(ENGLISH))


def guessed(text):
    """The guesses for the last word, with their probabilities."""
    tokens = ANALYSER.analyse(text)
    guesses = Guesser(ANALYSER).guesses(tokens, len(tokens) - 1, text, lambda form: TABLE.get(form, []))
    return {" ".join(guess.words): guess.probability for guess in guesses}


def analysed(text):
    return " ".join(f"[{token.rendering}]" if token.rendering else token.form for token in ANALYSER.analyse(text))


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("L'Etat", "l' état"),
        ("CONDITIONS GENERALES A LA VENTE", "conditions générales à la vente"),
        ("les conditions generales", "les conditions générales"),
        ("la cote ou le côté", "la cote ou le côté"),
        ("dificile débarasser diffiicle", "difficile débarrasser difficile"),
        ("a partir de", "à partir de"),
        ("le hardware", "le hardware"),
        ("le zèbre", "le zèbre"),
        ("la co-opération anti-guerre", "la coopération anti ‐ guerre"),
        ("en Grande Bretagne", "en grande-bretagne"),
        ("le 3 janv. 2024", "le [3] janvier [2024]"),
        ("en 44 av. J.-C.", "en [44 BC]"),
        ("quatre-vingt-dix-sept et le vingt-et-unième", "[97] et le [21st]"),
    ],
)
def test_mending(text, forms):
    assert analysed(text) == forms


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("M. Pierre Boulanger vit en Éthiopie", "m. [Pierre] [Boulanger] vit en éthiopie"),
        ("Pierre Boulanger et le boulanger", "[Pierre] [Boulanger] et le boulanger"),
        ("Mme Boulanger et Mme Kowalczyk", "mme [Boulanger] et mme [Kowalczyk]"),
        ("Zbigniew Boulanger et J. Boulanger", "[Zbigniew] [Boulanger] et [J.] [Boulanger]"),
        ("M. le Président et la Commission", "m. le président et la commission"),
        ("en Sibérie et à Dubaï", "en [Siberia] et à [Dubai]"),
        ("Mme Simone Chevtchenko et Khodorkovski", "mme [Simone] [Shevchenko] et [Khodorkovsky]"),
        ("Koulibaly et Kowalski et Chekhov", "[Koulibaly] et [Kowalski] et [Chekhov]"),
        ("Me Boulanger", "[Maître] [Boulanger]"),
        ("M. Obama", "m. obama"),
        ("et Jean-Baptiste", "et [Jean-Baptiste]"),
        ("et Le Monde à La Haye", "et [Le] [Monde] à la haye"),
        ("la vitamine A", "la vitamine [A]"),
        ("Zèbre et Zorglub", "zèbre et [Zorglub]"),
        ("chez L’Oréal et M. d’Arcy", "chez [L'Oréal] et m. [d'Arcy]"),
        ("Mme de Villiers et la vente de Paris", "mme [de] [Villiers] et la vente de [Paris]"),
        ("il vit à Sens et à Douvres", "il vit à [Sens] et à [Dover]"),
        ("la vente de José à Marthe", "la vente de [José] à [Marthe]"),
        ("M. PIERRE BOULANGER VIT EN ETHIOPIE", "m. [PIERRE] [BOULANGER] vit en éthiopie"),
    ],
)
def test_names_stay_and_the_rest_is_left_to_the_models(text, forms):
    assert analysed(text) == forms


@pytest.mark.parametrize(
    ("text", "english"),
    [
        ("ils chantaient", "sang"),
        ("elle chantera", "will sing"),
        ("en chantant", "singing"),
        ("les abeilles", "bees"),
        ("il faut relire", "reread"),
        ("il marche lourdement", "heavily"),
        ("le déterminisme", "determinism"),
        ("les hypothèses paléontologiques", "paleontological"),
        ("ils électrifiaient", "electrified"),
        ("une ville uruguayenne", "Uruguayan"),
        ("ils liraient", "would read"),
        ("ils lurent", "read"),
        ("le smartphone", "smartphone"),
        ("le zrbx", "zrbx"),
    ],
)
def test_an_unseen_form_is_guessed(text, english):
    guesses = guessed(text)
    assert english in list(guesses)[:2]
    assert sum(guesses.values()) == pytest.approx(1)


def test_french_is_left_in_the_draft_only_for_want_of_anything_better():
    assert "chantera" not in guessed("elle chantera")
    assert list(guessed("les escarpins")) == ["escarpins"]


def test_half_of_a_hyphenated_word_is_not_borrowed():
    assert [guess for guess in guessed("le réutilisateur") if guess.startswith("re")] == ["re ‐ user"]


@settings(derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*FRENCH.split(), *ODDMENTS.split(), " ", " "])))
def test_any_text_is_analysed_in_order_and_any_word_guessed(pieces):
    text = "".join(pieces)
    tokens = ANALYSER.analyse(text)
    bounds = [bound for token in tokens for bound in (token.start, token.end)]
    assert bounds == sorted(bounds)
    assert all(Guesser(ANALYSER).guesses(tokens, n, text, lambda _: []) for n in range(len(tokens)))


def test_a_long_sentence_is_cut_at_its_safest_point():
    tokens = french_tokens("Il pleut, il vente fort ce soir ; nous restons, et l'on joue aux cartes.")
    assert [tokens[piece.start].form for piece in cut(tokens, 12)] == ["il", "nous"]


@pytest.mark.parametrize("longest", [1, 2, 7, 50])
@pytest.mark.parametrize("length", [0, 1, 7, 8, 101])
def test_pieces_cover_the_sentence_within_the_limit(length, longest):
    pieces = cut(french_tokens("mot " * length), longest)
    assert [position for piece in pieces for position in piece] == list(range(length))
    assert all(0 < len(piece) <= longest for piece in pieces)
