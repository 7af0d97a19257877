import pytest

from engine.providers.neural.source import MAX_WORDS, NetworkInput
from engine.text.tokens.tokeniser import french_tokens


def source(french):
    return NetworkInput(french, french_tokens(french))


@pytest.mark.parametrize(
    ("french", "sentences"),
    [
        ("Il pleut. M. Roy dort.", ["Il pleut.", "M. Roy dort."]),
        ("Ouvrez {1} ou %s, puis {1}.", ["Ouvrez X1 ou X2, puis X1."]),
        ("Voir <b>ici</b> : https://a.fr/b", ["Voir X1 ici X2 : X3"]),
        ("Ouvrez {1}{2}", ["Ouvrez X1 X2"]),
        ("La X1 et {nom}", ["La X1 et X2"]),  # a stand-in is never a word of the sentence
        ("Le G20 et la COVID-19", ["Le G20 et la COVID-19"]),
        ("Bravo 🎉 à 東京", ["Bravo X1 à X2"]),
        ("CONDITIONS DE VENTE", ["Conditions de vente"]),
        ("Le CLIENT écrit à l'ONU", ["Le client écrit à l'ONU"]),
        ("Enregistrer &sous", ["Enregistrer sous"]),
        ("l’e\u0301te\u0301\xa0\n chaud", ["l'été chaud"]),
        ("12,5 % {1}", []),
        ("", []),
        ("mot " * 2000, []),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_what_the_network_reads(french, sentences):
    assert source(french).sentences == sentences


@pytest.mark.parametrize(
    ("french", "theirs", "english"),
    [
        ("Ouvrez {1} ou %s.", ["Open X2 or X1."], "Open %s or {1}."),
        ("Voir <b>ici</b> vite", ["See X1 here X2 soon"], "See <b>here</b> soon"),
        ("Il pleut. Je dors.", ["It rains.", "I sleep."], "It rains. I sleep."),
        ("Bonjour", ["- Hello."], "Hello"),
        ("- Bonjour.", ["- Hello."], "- Hello."),
        ("aux États-Unis", ["In the U.S."], "in the U.S."),
        ("je dors", ["I sleep."], "I sleep"),
    ],
)
def test_what_comes_back(french, theirs, english):
    assert source(french).english(theirs) == english


def test_a_long_sentence_is_given_in_parts():
    french = ", ".join(["le chat dort dans la maison"] * 40)
    sentences = source(french).sentences
    assert " ".join(sentences) == french
    assert max(len(sentence.split()) for sentence in sentences) <= MAX_WORDS


def test_our_english_is_masked_and_divided_as_the_french_was():
    two = source("Ouvrez {1}. Il pleut.")
    assert two.pairs("Open {1}. It rains.") == [("Ouvrez X1.", "Open X1."), ("Il pleut.", "It rains.")]
    assert two.under_way("Open {1} ") == ("Ouvrez X1.", "Open X1")
    assert two.under_way("Open {1}. ") == ("Il pleut.", "")
    assert two.under_way("Open {1}. Oh. It ") == ("Il pleut.", "Oh. It")


@pytest.mark.parametrize(
    ("french", "read", "theirs", "english"),
    [
        ("Prenez 0,5 µg.", "Prenez X1.", "Take X1.", "Take 0.5 µg."),
        ("Payez 1 850 € ou 3 M€.", "Payez X1 ou X2.", "Pay X1 or X2.", "Pay €1,850 or €3 million."),
        ("Gardez à −18 °C.", "Gardez à X1 °C.", "Keep at X1 °C.", "Keep at −18 °C."),
        ("Attendez ≥ 2,5 jours.", "Attendez X1 jours.", "Wait X1 days.", "Wait ≥ 2.5 days."),
        ("Versez ½ litre.", "Versez X1 litre.", "Pour X1 litre.", "Pour ½ litre."),
        ("Voir la facture².", "Voir la facture X1.", "See the invoice X1.", "See the invoice²."),
        ("Oui — demain.", "Oui - demain.", "Yes - tomorrow.", "Yes — tomorrow."),
    ],
)
def test_what_the_pieces_cannot_hold_goes_round_the_network(french, read, theirs, english):
    protected = NetworkInput(french, french_tokens(french), lambda character: character not in "µ€−≥½²—")
    assert protected.sentences == [read]
    assert protected.english([theirs]) == english
    assert protected.masked(english).replace("—", "-") == theirs
