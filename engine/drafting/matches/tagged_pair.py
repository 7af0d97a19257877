"""A translation with its links and parts of speech, and what they show about each word."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from engine.drafting.hints.reading import LinkedHint
from engine.text.common.markers import is_marker
from engine.text.common.word_sets import word_set
from engine.text.tagging.tagger import bundled_tagger

WEAK_FRENCH = word_set("le la les l' de d' du des à au aux ne n'")  # their links mean little
_PARTICLES = word_set("up out over under from into more not no")  # function words that may translate a content word
MAX_GAP = 2  # unlinked English words inside one run
MAX_BETWEEN = 2  # content words of other French that a stretch may take in
COMPOUND_REACH = 4  # French words between two that one English word may translate


class TaggedPair:
    """French positions are named j or k, and English ones i."""

    def __init__(self, pair: LinkedHint) -> None:
        self.pair = pair
        self.french = [token.form for token in pair.french]
        self.words = [word.form.lower() for word in pair.words]
        self.french_tags = bundled_tagger("fr").tag(self.french)
        self.tags = bundled_tagger("en").tag([word.form for word in pair.words])

    @cached_property
    def confirmed(self) -> set[tuple[int, int]]:
        """The links that our tables or the spelling confirm."""
        pair = self.pair
        return {(j, i) for j, i, _ in pair.links if j in pair.renderings.sources(pair.words[i])}

    def content(self, french: Iterable[int]) -> list[int]:
        return [j for j in french if j in self.pair.content[0]]

    def heads(self, english: Iterable[int]) -> list[int]:
        return [i for i in english if i in self.pair.content[1]]

    def english(self, french: range) -> list[int]:
        """The English of this French, without the words that belong more to other French."""

        def belongs(i: int) -> bool:
            sources = self.pair.french_of[i]
            strong = self.content(sources) or [j for j in sources if self.french[j] not in WEAK_FRENCH] or sources
            return any(j in french for j in strong)

        return [i for i in self.pair.english_of(french) if belongs(i)]

    def partners(self, french: range) -> list[int]:
        """The other French that must be translated again with this, for its English to be one stretch.

        Such are mot beside passe, and actif between contenu and cellule in "contents of the current cell".
        """
        if not (english := self.english(french)):
            return []
        heads = self.heads(range(english[0], english[-1] + 1))
        between = [i for i in heads if i not in english]
        sources = {
            j
            for i in (heads if len(between) <= MAX_BETWEEN else self.heads(english))
            for j in self.content(self.pair.french_of[i])
        }
        return [j for j in sources if j not in french and min(abs(j - k) for k in french) <= COMPOUND_REACH]

    def runs(self, english: Sequence[int]) -> list[range]:
        """With the free words between them."""
        found: list[range] = []
        for i in english:
            if found and i - found[-1].stop <= MAX_GAP and all(map(self.is_free, range(found[-1].stop, i))):
                found[-1] = range(found[-1].start, i + 1)
            else:
                found.append(range(i, i + 1))
        return found

    def is_free(self, i: int) -> bool:
        """Whether it is a word that no French word of any weight accounts for."""
        return 0 <= i < len(self.words) and all(self.french[j] in WEAK_FRENCH for j in self.pair.french_of[i])

    def is_spare(self, i: int) -> bool:
        """Whether it is free though it has a meaning of its own."""
        if not self.is_free(i) or any((j, i) in self.confirmed for j in self.pair.french_of[i]):
            return False
        return i in self.pair.content[1] or self.words[i] in _PARTICLES

    def is_modifier(self, i: int) -> bool:
        """Whether a noun follows. The French is asked too, since the tagger takes many verbs for nouns."""
        if i + 1 == len(self.words) or not self.tags[i + 1].startswith("NN"):
            return False
        return not any(self.french_tags[j].startswith("VERB") for j in self.pair.french_of[i + 1])

    def is_capitalised(self, i: int) -> bool:
        """And not because it opens a sentence."""
        return 0 < i < len(self.words) and self.pair.spelling(i).istitle() and self.words[i - 1] not in ".:?!"

    def is_french_capitalised(self, j: int) -> bool:
        return j > 0 and self.pair.french_spelling(j)[0].isupper()

    def spelling(self, i: int) -> str:
        """As it would be in the middle of a sentence."""
        word, written = self.pair.words[i], self.pair.spelling(i)
        if not written[0].isalnum() and not is_marker(word.form):
            return word.form
        return word.form if word.form == written.lower() and not self.is_capitalised(i) else written
