"""The words that show a person's name: titles, given names and particles."""

from collections.abc import Iterator, Sequence

from engine.text.common.word_sets import word_set
from engine.text.tokens.tokeniser import Token

TITLES = word_set(
    "m. mm. mr mr. mme mme. mmes mlle mlles monsieur madame mademoiselle dr dr. docteur pr pr. professeur "
    "mgr sir lord lady"
)
LAWYERS = word_set("me maître")  # a title only before a name: not Maître d'ouvrage
PARTICLES = word_set("le la l' de du")
_NOBLE_PARTICLES = word_set("de du d' van von der den di da del")  # in lower case: Mme de Villiers
ROLES = word_set(
    "président présidente ministre commissaire directeur directrice maire député députée premier secrétaire"
)
_NO_SURNAMES = ROLES | TITLES | PARTICLES
# Those that the models would translate, or that often come before a surname that they would.
GIVEN_NAMES = word_set(
    "aimé aimée alain alexandre ambre andré ange anne antoine aurore baptiste ben benoît bernard bill blanche "
    "camille capucine catherine céleste cécile charles christian christine christophe claire claude clémence clément "
    "colombe constance constant daniel david denis désiré dominique don édouard émile éric étienne eugène fleur "
    "florence franck françois françoise frédéric gaston georges gérard gilles guillaume guy henri honoré hugues "
    "hyacinthe iris isabelle jacques jade jean jeanne joseph jules julien juste lance laurent léon louis luc lucie "
    "marc marcel marguerite marie marin marine martial martin mathieu matthieu maurice max maxime michel modeste "
    "nicolas noël olive olivier pascal patrice patrick paul perle philippe pierre prosper prudence ray raymond "
    "régis reine rémi renaud rené richard robert roger roland romain rose serge simon sophie sylvie thierry thomas "
    "victoire victor vincent violette xavier yves"
)
# Alone, even with a capital, these are more often the word.
ALSO_WORDS = word_set(
    "aimé aimée ange aurore ben blanche céleste colombe constant désiré don fleur honoré juste lance marin marine "
    "martial max modeste noël perle prudence reine romain victoire"
)


def surnames(tokens: Sequence[Token], text: str) -> Iterator[int]:
    """The positions of the capitalised words that follow a title or a given name."""
    for n, token in enumerate(tokens[1:], 1):
        before, word = tokens[n - 1], text[token.start : token.end]
        is_given = before.form in GIVEN_NAMES - ALSO_WORDS and text[before.start].isupper()
        is_surname = word[0].isupper() and word[-1].isalpha() and token.form not in _NO_SURNAMES
        if (is_given or before.form in TITLES) and is_surname and not token.rendering and not text.isupper():
            yield n


def is_noble(tokens: Sequence[Token], n: int, text: str) -> bool:
    """Whether the particle of a surname stands here."""
    name = next((token for token in tokens[n : n + 3] if token.form not in _NOBLE_PARTICLES), None)
    return tokens[n].form in _NOBLE_PARTICLES and name is not None and text[name.start : name.end].istitle()
