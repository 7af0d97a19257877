import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.text.tokens.sentences import split_sentences

# A bar stands for the space between two sentences.
FRENCH = [
    "M. Dupont est arrivé.|Mme Martin l’attendait.",
    "MM. Durand et Petit ont signé.|Me Roux était absent.",
    "Prenez un fruit, p. ex. une pomme.|Lavez-le.",
    "Voir l’art. L. 1234-5 du Code du travail.|Il s’applique ici.",
    "Le contrat date du 3 janv. 2024.|Il expire bientôt.",
    "César est mort en 44 av. J.-C. à Rome.|Auguste lui succéda.",
    "J.-P. Sartre a refusé le prix.|C’était en 1964.",
    "Il a dit\xa0: «\xa0Je pars demain.\xa0»|Puis il est sorti.",
    "Il a dit : « Je pars demain. »|Puis il est sorti.",
    "«\u202fViens-tu\u202f?\u202f» demanda-t-elle.|Il refusa.",
    "Quelle surprise\u202f!|Tu es là\u202f?|Oui.",
    "Vraiment ?|Je ne savais pas !|Merci.",
    "Il vend des pommes, des poires, etc.|Le marché ouvre tôt.",
    "Les pommes, les poires, etc. sont chères.|On attend.",
    "Il hésita… puis entra.|Personne ne bougea.",
    "Je ne sais pas…|Demain, peut-être.",
    "Le taux est de 3,5\xa0%.|À Paris, il atteint 4\xa0%.",
    "C’est fini.|Écoutez bien.|Ça recommence.",
    "Cf. chap. IV, pp. 12-15.|La suite manque.",
    "Écrivez à jean.dupont@example.org ou voyez www.example.org.|Nous répondrons.",
    "Il manque de vitamine C.|Son médecin s’inquiète.",
    "1. Ouvrez le capot.|2. Retirez le filtre.",
    "— Tu viens ? dit-il.|— Non, répondit-elle.",
    "Hélas ! il était trop tard.|Tout était fermé.",
    "La S.N.C.F. (Tél. 01 23 45 67 89) est au 12, bd. Saint-Michel.|Elle ferme à 18 h.",
    "Il aime l’art.|Elle aussi.",
    "Ils étaient sept.|Paris les attendait.",
    "Le livre de J. Le Goff est là.|George W. Bush l’a lu.",
    "Voir l’annexe B.|Paul l’a rédigée.",
    "Il travaille à la S.N.C.F.|Elle aussi.",
    "Il est mort en 14 apr. J.-C.|Tibère lui succéda.",
    "Il est parti.|20 personnes restent.",
    "La tour mesure 300 m.|Elle domine Paris.",
    "C’est prouvé.[12]|Nul n’en doute.",
    "Il écrit […] Paris est une fête.",
    "Il pleut (quel temps ! Quelle saison !) depuis lundi.",
    'Il dit : " Je pars. "|Puis il sort.|" Adieu ", dit-elle.',
    "Article 3. Durée du contrat",
    "II. Les faits",
]
ENGLISH = [
    "Mr. Smith met Dr. Jones.|They talked.",
    "See No. 5, e.g. Paris.|He said no.|She left.",
    "He lives in the U.S.|She joined the U.S. Army.",
    '"Are you coming?" he asked.|"No."',
]


@pytest.mark.parametrize(("language", "case"), [*(("fr", c) for c in FRENCH), *(("en", c) for c in ENGLISH)])
def test_paragraphs_split_at_the_bars(language, case):
    paragraph = case.replace("|", " ")
    assert [paragraph[start:end] for start, end in split_sentences(paragraph, language)] == case.split("|")


@settings(derandomize=True, deadline=None)
@given(st.text('Aa1M .?…«»"()—\n\xa0'))
def test_sentences_hold_everything_but_the_space_between_them(paragraph):
    sentences = [paragraph[start:end] for start, end in split_sentences(paragraph)]
    assert all(sentence and sentence == sentence.strip() for sentence in sentences)
    assert " ".join(sentences).split() == paragraph.split()


def test_decomposed_accents_give_the_same_sentences():
    sentences = ["La séance du 3 févr. 2022 est annulée.", "À ce sujet, voir l’éd. 2 du guide d’É. Zola.", "Été."]
    decomposed = [unicodedata.normalize("NFD", sentence) for sentence in sentences]
    paragraph = " ".join(decomposed)
    assert [paragraph[start:end] for start, end in split_sentences(paragraph)] == decomposed
