"""One confirmed pair, and what its links show about each group of its French words."""

from collections.abc import Sequence
from dataclasses import dataclass

from engine.text.common.function_words import is_english_content, is_french_content
from engine.text.common.markers import is_marker

MAX_UNLINKED = 2  # English words taken in at either edge
MAX_GROWTH = 5  # English words beyond twice the French

Word = tuple[str, str | None]  # a form, and its spelling if that is its own


def compound_partner(french: Sequence[str], j: int) -> int | None:
    """The content word that de or à joins to the one at `j`, with no article between them."""
    partners = (k for k in (j - 2, j + 2) if 0 <= k < len(french) and french[(j + k) // 2] in ("de", "d'", "à"))
    return next((k for k in partners if is_french_content(french[j]) and is_french_content(french[k])), None)


@dataclass(eq=False, slots=True)
class Example:
    pair: tuple[str, str]
    french: tuple[str, ...]
    english: tuple[Word, ...]
    title: tuple[Word, ...] = ()  # the English with its capitals, if it has them because it is a title
    start: int | None = None  # among the filed French words
    times: int = 0  # learned, less forgotten
    links: tuple[int, ...] = ()  # once they are found: for each English word, a bit for each French one
    sure: tuple[tuple[int, int], ...] = ()  # the links that the aligner is sure of
    draft: tuple[str, ...] | None = None  # the engine's own, once it is asked for

    def spelling(self, i: int) -> str:
        return self.english[i][1] or self.english[i][0]

    def english_of(self, first: int, size: int) -> range:
        """The English that is linked to these French words and to no others. It may be empty."""
        if size == len(self.french) > 1:
            return range(len(self.english))
        group = (1 << size) - 1 << first
        linked = [i for i, mask in enumerate(self.links) if mask & group]
        span = range(linked[0], linked[-1] + 1) if linked else range(0)
        apart = len(span) <= 2 * size + MAX_GROWTH and not any(self.links[i] & ~group for i in span)
        return span if apart else range(0)

    def is_in_compound(self, j: int) -> bool:
        """Whether the word is half of one in both languages, as in prime de déménagement, relocation allowance."""
        if (partner := compound_partner(self.french, j)) is None:
            return False
        own, other = ([i for i, mask in enumerate(self.links) if mask >> k & 1] for k in (j, partner))
        return any(abs(i - k) == 1 for i in own for k in other)

    def widened(self, span: range, content_only: bool = False) -> range:
        """With the unlinked words beside it."""

        def is_free(i: int) -> bool:
            if not 0 <= i < len(self.links) or self.links[i]:
                return False
            return is_english_content(self.english[i][0]) if content_only else not is_marker(self.english[i][0])

        start, stop = span.start, span.stop
        while span.start - start < MAX_UNLINKED and is_free(start - 1):
            start -= 1
        while stop - span.stop < MAX_UNLINKED and is_free(stop):
            stop += 1
        return range(start, stop)

    def literalness(self, french: range, english: range) -> float:
        """The share of the content words outside these spans that are surely linked."""
        sure_french, sure_english = {j for j, _ in self.sure}, {i for _, i in self.sure}
        linked = [j in sure_french for j, form in enumerate(self.french) if j not in french and is_french_content(form)]
        linked += [
            i in sure_english
            for i, (form, _) in enumerate(self.english)
            if i not in english and is_english_content(form)
        ]
        return (sum(linked) + 1) / (len(linked) + 1)
