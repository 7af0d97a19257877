"""Missing accents and obvious misspellings, corrected from the corpus's counts (1994 paper, section 5)."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from engine.text.common.folding import without_accents
from engine.text.common.lexicon import french_lemma

_BARE = str.maketrans("àâäçéèêëîïôöùûü", "aaaceeeeiioouuu")
_LETTERS = "abcdefghijlmnopqrstuvxyéèêàç"
_FAR_COMMONER = 20  # times: under this, both spellings may be words
_TRUSTED = 5  # occurrences of a word that a slip may be corrected to
_SHORTEST_SLIP, _SHORTEST_SUBSTITUTION, _LONGEST = 5, 8, 30  # letters


class Respeller:
    """`words` are the French vocabulary, commonest first."""

    def __init__(self, words: Sequence[str], count: Callable[[str], int]) -> None:
        self._words, self._count = words, count

    @cached_property
    def _accented(self) -> dict[str, str]:
        """The commonest accented word for each bare spelling."""
        return {word.translate(_BARE): word for word in reversed(self._words) if not word.isascii()}

    def accents(self, form: str, written: str) -> str:
        """`written` is the word before folding. Capitals often go without accents, and so prove less."""
        count = self._count(form)
        if not written.isupper() and written[0] not in "AEIOC" and count >= _TRUSTED:
            return form
        bare = without_accents(form)
        best = max(bare, self._accented.get(bare, bare), key=self._count)
        if self._count(best) <= count or (form[-1] != best[-1] and not form[-1].isascii()):  # entrainé is no entraîne
            return form
        if written[0].isupper() and best[1:] == form[1:] and form[0].isascii() and len(form) > 1:
            return best
        if written.isupper():
            return best if form.isascii() and (len(form) > 3 or count < _TRUSTED) else form
        is_slip = count < _TRUSTED and self._count(best) > _FAR_COMMONER * count and not french_lemma(form)
        return best if is_slip and (written.islower() or self._count(best) >= _FAR_COMMONER) else form

    def spelling(self, form: str) -> str:
        """For a form that is no word: the commonest word that is one slip of the fingers away, if there is one."""
        if not _SHORTEST_SLIP <= len(form) <= _LONGEST:
            return form
        best = max(_slips(form), key=self._count)
        return best if self._count(best) >= _TRUSTED and french_lemma(best) else form


def _slips(form: str) -> Iterator[str]:
    """The first letter is seldom the wrong one. A short word has too many neighbours for a changed letter to tell."""
    for place in range(1, len(form) + 1):
        head, tail = form[:place], form[place:]
        yield head + tail[1:2] + tail[:1] + tail[2:]
        yield from (head + letter + tail for letter in _LETTERS)
        if len(form) > _SHORTEST_SLIP + 1 or head[-1] == tail[:1]:
            yield head + tail[1:]
        if len(form) >= _SHORTEST_SUBSTITUTION:
            yield from (head + letter + tail[1:] for letter in _LETTERS)
