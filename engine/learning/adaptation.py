"""All that has been learned. It is derived from the confirmed pairs alone, so forgetting one undoes it exactly."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from sys import intern

from engine.base.threads import SharedLock
from engine.base.values import Draft
from engine.learning.cache import NgramCache
from engine.learning.example import Example, Word, compound_partner
from engine.learning.examples import LATELY, Examples, Occurrences
from engine.model.linking import GUESSED, Linker
from engine.model.reader import Reader
from engine.text.common.function_words import is_english_content, is_french_content
from engine.text.common.markers import NAME
from engine.text.english.casing import fresh_starts, true_case
from engine.text.tokens.tokeniser import Token, is_marker

MAX_PAIR_LENGTH = 400  # words on either side; of a longer pair only the whole is remembered


class OnlineAdaptation:
    def __init__(self, reader: Reader, linker: Linker) -> None:
        self._reader, self._linker = reader, linker
        self._by_french: dict[str, list[Example]] = {}  # the latest last
        self._examples = Examples()
        self.cache = NgramCache()
        self._lock = SharedLock()

    def __bool__(self) -> bool:
        return bool(self._by_french)

    def learn(self, french: str, english: str, draft: str = "") -> None:
        """`draft` is the English that was corrected, if it was another engine's."""
        if not french.strip() or not english.strip():
            return
        known = self._by_french.setdefault(french, [])
        example = next((example for example in known if example.pair[1] == english), None)
        if example is None:
            example = self._read(french, english)
            self.cache.add([form for form, _ in example.english])
        else:
            known.remove(example)
        known.append(example)
        example.times += 1
        self._examples.file(example)
        if draft:
            example.draft = tuple(intern(draft[start:end].lower()) for start, end, *_ in self._reader.english(draft))

    def forget(self, french: str, english: str) -> None:
        known = self._by_french.get(french, [])
        example = next((example for example in known if example.pair[1] == english), None)
        if example is None:
            return
        example.times -= 1
        if example.times == 0:
            known.remove(example)
            self._examples.remove(example)
            self.cache.add([form for form, _ in example.english], -1)
        if not known:
            del self._by_french[french]

    @contextmanager
    def temporarily_learned(self, pairs: Sequence[tuple[str, str]]) -> Iterator[None]:
        """Know these pairs for the block, the first as the latest. No other thread's block sees them."""
        with self._lock.writing() if pairs else self._lock.reading():
            new = [pair for pair in pairs if all(known.pair != pair for known in self._by_french.get(pair[0], ()))]
            for pair in reversed(new):
                self.learn(*pair)
            try:
                yield
            finally:
                for pair in new:
                    self.forget(*pair)

    def recall(self, french: str) -> Draft | None:
        """The latest English confirmed for this very sentence."""
        if french not in self._by_french:
            return None
        english = self._by_french[french][-1].pair[1]
        return Draft(english, tuple(self._linker.align(french, english)))

    def occurrences(self, forms: Sequence[str]) -> Occurrences:
        """See `Examples.occurrences`. The examples have their links.

        A word that was learned inside a compound does not count for a word that stands by itself.
        """
        found = self._examples.occurrences(forms)
        for (first, size), occurrences in found.items():
            for example, _ in occurrences:
                if not example.links:
                    self._link(example)
            if size == 1 and compound_partner(forms, first) is None:
                occurrences[:] = [each for each in occurrences if not each.example.is_in_compound(each.position)]
        return {group: occurrences for group, occurrences in found.items() if occurrences}

    def topic(self) -> dict[str, float]:
        """How often each English word was used in the last few sentences, the latest counting most."""
        counts: dict[str, float] = defaultdict(float)
        for age, example in enumerate(self._examples.latest()):
            for form in {form for form, _ in example.english}:
                counts[form] += (1 - age / LATELY) ** 2
        return counts

    def _read(self, french: str, english: str) -> Example:
        french_tokens, english_tokens = self._reader.french(french), self._reader.english(english)
        if not english_tokens or max(len(french_tokens), len(english_tokens)) > MAX_PAIR_LENGTH:
            return Example((french, english), (), ())
        names = {token.rendering for token in french_tokens if token.form == NAME}
        words = tuple(_word(token, english[token.start : token.end], names) for token in english_tokens)
        example = Example((french, english), tuple(map(intern, learning_forms(french_tokens))), words)
        is_title = _is_title(english, english_tokens) and not _is_title(french, french_tokens, is_french_content)
        # A capital that a word owes to its place is not learned.
        if placed := range(len(words)) if is_title else fresh_starts([token.form for token in english_tokens]):
            ranks = self._reader.english_words.vocabulary.ids
            example.english = tuple(
                (true_case([form], ranks)[0] if i in placed and not own else form, own)
                for i, (form, own) in enumerate(words)
            )
            spellings = (english[token.start : token.end] for token in english_tokens)
            example.title = tuple(zip((form for form, _ in example.english), spellings, strict=True))
        return example

    def _link(self, example: Example) -> None:
        french, english = example.pair
        links = self._linker.link(self._reader.french(french), self._reader.english(english))
        masks = [0] * len(example.english)
        for j, i, _ in links:
            masks[i] |= 1 << j
        example.sure = tuple((j, i) for j, i, confidence in links if confidence > GUESSED)
        example.links = tuple(masks)


def learning_forms(tokens: Sequence[Token]) -> list[str]:
    """One number is as good as another, but each name is a word of its own."""
    return [(token.rendering or NAME).lower() if token.form == NAME else token.form for token in tokens]


def _is_title(text: str, tokens: Sequence[Token], is_content: Callable[[str], bool] = is_english_content) -> bool:
    capitals = [text[token.start].isupper() for token in tokens if is_content(token.form)]
    return len(capitals) > 1 and all(capitals) and not text.isupper()


def _word(token: Token, spelling: str, names: set[str | None]) -> Word:
    if spelling in names:
        return NAME, spelling
    return intern(token.form), spelling if is_marker(token.form) else None
