"""Analysis (1994 paper, section 5): a French sentence as the tokens that a given model is best able to translate."""

import re
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from engine.base.vocabulary import Vocabulary
from engine.text.common.folding import fold
from engine.text.common.lexicon import french_lemma
from engine.text.common.markers import HYPHEN, NUMBER, ORDINAL
from engine.text.common.word_sets import word_set
from engine.text.french.doublets import without_doublets
from engine.text.french.intermediate import intermediate_french
from engine.text.french.names import NameFinder
from engine.text.french.number_words import cardinal_value, ordinal_value
from engine.text.french.respelling import Respeller
from engine.text.tokens.access_keys import without_french_key
from engine.text.tokens.french_numbers import english_ordinal
from engine.text.tokens.tokeniser import Token, compound_parts, french_tokens

_IN_FULL = {
    "janv.": "janvier", "févr.": "février", "fév.": "février", "avr.": "avril", "juil.": "juillet",
    "juill.": "juillet", "sept.": "septembre", "oct.": "octobre", "nov.": "novembre", "déc.": "décembre",
    "env.": "environ", "chap.": "chapitre", "bd.": "boulevard", "bd": "boulevard", "hab.": "habitants",
    "réf.": "référence", "tél.": "téléphone", "tél": "téléphone",
    "mme.": "mme", "mr": "m.", "mr.": "m.", "mlle.": "mlle",
    "c.-à-d.": "soit", "c-à-d.": "soit", "ç'": "ça", "n°s": "n°",
}  # fmt: skip
_ERAS = {"av.": "BC", "av": "BC", "avant": "BC", "apr.": "AD", "ap.": "AD", "après": "AD"}
_CHRIST = word_set("j.-c. j.c. j-c jc jésus-christ")
_NUMBERED = word_set("article art. chapitre titre livre alinéa paragraphe")
# A capitalised compound that starts with one of these is no one's name.
_PREFIXES = word_set("anti avant après co contre demi ex mi néo non nord post pré pro semi sous sud ultra vice")
_AFTER_PREPOSITION = word_set("partir travers cause propos côté condition")
_BEFORE_AVOIR = word_set("il elle on y n' qui l' m' t' ça cela")


class Analyser:
    """The counts are each word's in the training corpus, by id. With `intermediate`, that was intermediate text.

    `is_listed` tells the words that a dictionary can translate, which are no slips even if the corpus lacks them.
    """

    def __init__(
        self,
        french: Vocabulary,
        french_counts: np.ndarray,
        english: Vocabulary,
        english_counts: np.ndarray,
        *,
        intermediate: bool = False,
        is_listed: Callable[[str], bool] = lambda _: False,
    ) -> None:
        self._intermediate, self._is_listed = intermediate, is_listed
        self._french, self._french_counts = french, french_counts
        self._english, self._english_counts = english, english_counts
        self._respeller = Respeller(french.words, self.french_count)
        self._names = NameFinder(self.french_count, self.english_count, int(french_counts.sum()))

    def french_count(self, form: str) -> int:
        index = self._french.ids.get(form)
        return 0 if index is None else int(self._french_counts[index])

    def english_count(self, word: str) -> int:
        index = self._english.ids.get(word)
        return 0 if index is None else int(self._english_counts[index])

    def listed_english(self, token: Token, text: str) -> list[str]:
        """The spellings that a rare name may have in English. Empty for any other token."""
        return self._names.listed_english(token, text)

    def analyse(self, text: str) -> list[Token]:
        """A token with a `rendering` has a marker for its form. Any other may still be a word never seen."""
        text = without_french_key(text)
        tokens = [part for token in self._joined(french_tokens(text), text) for part in self._corrected(token, text)]
        tokens = self._names.mark(_with_prepositions(without_doublets(tokens), text.isupper()), text)
        return intermediate_french(tokens) if self._intermediate else tokens

    def _joined(self, tokens: Sequence[Token], text: str) -> list[Token]:
        """Two tokens that are one thing: Grande Bretagne, au delà, av. J.-C. And article 1er is plain article 1."""
        joined: list[Token] = []
        for token in tokens:
            last = joined[-1] if joined else None
            if last and last.form in _ERAS and token.form in _CHRIST and len(joined) > 1 and joined[-2].rendering:
                date = joined[-2]
                joined[-2:] = [date._replace(end=token.end, rendering=f"{date.rendering} {_ERAS[last.form]}")]
            elif last and last.form in _NUMBERED and token.rendering == "1st":
                joined.append(token._replace(form=NUMBER, rendering="1"))
            elif last and (compound := self._compound(last, token, text)):
                joined[-1] = Token(last.start, token.end, compound)
            else:
                joined.append(token)
        return joined

    def _compound(self, first: Token, second: Token, text: str) -> str | None:
        """The hyphenated word, if it accounts for much of the use of one of the two."""
        word = text[first.start : first.end]
        head = self._respeller.accents(first.form, word) if word[0] == "E" else first.form
        if not (count := self.french_count(compound := f"{head}-{second.form}")):
            return None
        share = 0.5 if word[0].isupper() and text[second.start].isupper() else 2
        return compound if count > share * min(self.french_count(head), self.french_count(second.form)) else None

    def _corrected(self, token: Token, text: str) -> Iterator[Token]:
        if token.rendering or not token.form[0].isalpha():
            yield token
            return
        word = text[token.start : token.end]
        if self._intermediate and (french_lemma(token.form) or token.form[-1] == "'"):
            yield token  # the vocabulary holds its lemma
            return
        form = self._respeller.accents(_IN_FULL.get(token.form, token.form), word)
        if form in self._french:
            yield token if form == token.form else token._replace(form=form)
        elif word[1:].islower() and self._is_listed(token.form) and not _is_number(token.form):
            yield token
        elif "-" in form:
            yield from self._unseen_compound(token, text)
        elif (value := ordinal_value(form)) is not None:
            yield token._replace(form=ORDINAL, rendering=english_ordinal(value))
        elif word.islower() and not french_lemma(form) and word not in self._english:
            yield token._replace(form=self._respeller.spelling(form))
        else:
            yield token._replace(form=form)

    def _unseen_compound(self, token: Token, text: str) -> Iterator[Token]:
        word, parts = text[token.start : token.end], compound_parts(token.form)
        if (value := cardinal_value(token.form)) is not None:
            yield token._replace(form=NUMBER, rendering=f"{value:,}")
        elif (value := ordinal_value(token.form)) is not None:
            yield token._replace(form=ORDINAL, rendering=english_ordinal(value))
        elif (solid := "".join(parts)) in self._french and word[1:].islower():
            yield token._replace(form=solid)
        elif len(parts) == 1 or self._is_compound_name(word, parts, token.start):
            yield token
        else:
            for piece in re.finditer("[-\u2010\u2011]|[^-\u2010\u2011]+", word):
                form = fold(piece[0])
                part = Token(token.start + piece.start(), token.start + piece.end(), HYPHEN if form == "-" else form)
                yield from self._corrected(part, text) if form else ()

    def _is_compound_name(self, word: str, parts: list[str], start: int) -> bool:
        if not word[0].isupper() or parts[0] in _PREFIXES:
            return False
        capital_is_its_own = start > 0 or not word[1:].islower()
        return (capital_is_its_own and not word.isupper()) or not all(part in self._french for part in parts)


def _is_number(form: str) -> bool:
    return cardinal_value(form) is not None or ordinal_value(form) is not None


def _with_prepositions(tokens: list[Token], shouted: bool) -> list[Token]:
    """A is à in a partir de, and in a line of capitals unless a subject stands before it or a participle after."""
    for n, token in enumerate(tokens[:-1]):
        if token.form == "a" and not (n and tokens[n - 1].form in _BEFORE_AVOIR):
            after = tokens[n + 1].form
            if after in _AFTER_PREPOSITION or (shouted and after[0].isalpha() and after[-1] != "é"):
                tokens[n] = token._replace(form="à")
    return tokens
