"""What a reviser may not do to our draft. Each place is checked by itself, and one that fails keeps our wording."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from engine.base.values import DraftRequest
from engine.drafting.hints.tables import Renderings, stem
from engine.learning.adaptation import OnlineAdaptation, learning_forms
from engine.model.model import Model
from engine.model.reader import Reader
from engine.providers.neural.reviser.places import RevisedPlace, Units, find_places, with_places
from engine.text.common.folding import fold
from engine.text.common.function_words import is_english_content, is_french_content
from engine.text.common.markers import NAME
from engine.text.common.words import WORD
from engine.text.english.variety import respell
from engine.text.facts import compare_facts
from engine.text.terms import TermMatch, uses_term
from engine.text.tokens.tokeniser import Token

MAX_SHORTENING = 2  # content words that one place may lose, though our tables miss none of them
MAX_LEARNED = 4  # French words of a phrase whose confirmed translation is protected
_FREE = re.compile(r"[^\W\d_]+(?:['’]\w+)?|[-,;:'’]")  # what a reviser may add, drop or move


class _Meaning(NamedTuple):
    """What the guards read from one wording."""

    literals: list[str]  # numbers, tags, brackets and other signs, in order
    kept: Counter[object]  # names, terms and confirmed wording, of which none may go
    faults: Counter[object]  # wrong facts, forbidden terms and unexplained words, of which none may come
    translated: int  # French content words that it accounts for
    content: int  # English content words

    def allows(self, other: "_Meaning") -> bool:
        return (
            other.literals == self.literals
            and other.kept >= self.kept
            and other.faults <= self.faults
            and other.translated >= self.translated
            and other.content >= self.content - MAX_SHORTENING
        )


class RevisionGuard:
    def __init__(
        self,
        request: DraftRequest,
        terms: Sequence[TermMatch],
        models: Sequence[Model],
        reader: Reader,
        adaptation: OnlineAdaptation,
    ) -> None:
        self._request, self._terms, self._reader = request, terms, reader
        french = reader.french(request.french)
        self._renderings = Renderings(models, french)
        self._content = {j for j, token in enumerate(french) if is_french_content(token.form) or token.form == NAME}
        names = {request.french[token.start : token.end] for token in french if token.form == NAME}
        self._protected = {*names, *(match.english for match in terms), *_confirmed_wording(french, adaptation)}
        source = _searchable(request.french)
        self._forbidden = [
            each.english for each in request.forbidden if not each.french or _searchable(each.french).rstrip() in source
        ]

    def checked(self, draft: str, revision: str) -> str:
        """The draft with those places of the revision that pass."""
        ours, variety = Units(draft), self._request.variety
        known = set(WORD.findall(draft))
        theirs = Units(WORD.sub(lambda word: word[0] if word[0] in known else respell(word[0], variety), revision))
        if not (places := find_places(ours, theirs)):
            return draft
        taken: list[RevisedPlace] = []
        current = self._meaning(draft)
        for place in places:
            if current.allows(meaning := self._meaning(with_places(ours, theirs, [*taken, place]))):
                taken.append(place)
                current = meaning
        return with_places(ours, theirs, taken)

    def _meaning(self, english: str) -> _Meaning:
        text = _searchable(english)
        kept = Counter[object]({phrase: text.count(_searchable(phrase)) for phrase in self._protected})
        kept.update(match for match in self._terms if uses_term(english, match))
        faults = Counter[object]((each.change, each.french) for each in compare_facts(self._request.french, english))
        faults.update({("forbidden", phrase): text.count(_searchable(phrase)) for phrase in self._forbidden})
        words = [word for word in self._reader.english(english) if _is_content(word)]
        uses, translated = Counter[str](), set[int]()
        found = sorted(((self._sources(word), word) for word in words), key=lambda pair: len(pair[0]))
        for sources, word in found:
            # Each word accounts for one French word at most, and those with the least choice take theirs first.
            translated.update(sorted((sources & self._content) - translated)[:1])
            key = stem(word.rendering or word.form)
            uses[key] += 1
            faults["unexplained", key] += uses[key] > len(sources)
        literals = [unit for unit in Units(english).words if not _FREE.fullmatch(unit)]
        return _Meaning(literals, kept, faults, len(translated), len(words))

    def _sources(self, word: Token) -> set[int]:
        """A like spelling counts only where the tables give no source: children does not translate chien."""
        found = self._renderings.sources(word)
        return {j for j in found if self._renderings.probability(j, word.rendering or word.form)} or found


def _is_content(word: Token) -> bool:
    return word.form == NAME or (is_english_content(word.form) and "'" not in word.form)


def _confirmed_wording(french: Sequence[Token], adaptation: OnlineAdaptation) -> set[str]:
    """The translator's latest English for each phrase of the French that a confirmed sentence has too."""
    found = set()
    for (_, size), occurrences in (adaptation.occurrences(learning_forms(french)) if adaptation else {}).items():
        example, first = occurrences[0]
        words = [example.spelling(i) for i in example.english_of(first, size)] if size <= MAX_LEARNED else []
        if any(map(is_english_content, words)):
            found.add(" ".join(words))
    return found


def _searchable(text: str) -> str:
    """Each word has its own spaces, so that `count` finds whole words, even side by side."""
    return "".join(f" {word} " for word in WORD.findall(fold(text))) or "\0"
