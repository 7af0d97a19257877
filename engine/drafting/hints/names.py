"""Names that a hint has changed. Each is put back as the French has it."""

import re
from collections.abc import Iterator, Sequence

from rapidfuzz.distance import Indel

from engine.drafting.hints.reading import LinkedHint
from engine.drafting.hints.splicing import WordEdit, french_spans
from engine.drafting.writer import TargetWord
from engine.text.common.folding import fold, without_accents
from engine.text.common.lexicon import french_lemma
from engine.text.common.markers import NAME
from engine.text.common.word_sets import word_set

_TITLES = word_set("m. mme mlle me dr monsieur madame maître docteur")
# French and English spell the same Russian or Arabic name differently, and a neural model often knows how.
_TRANSCRIBED = re.compile(r"ou|ch|kh|dj|ï|ine$|ss|[eo]v|gu[ei]|k|q|ia|ie")
MIN_LIKENESS = 0.6  # of two spellings of one name


def changed_names(hint: LinkedHint) -> Iterator[WordEdit]:
    """A name that we would carry over, where the hint has another word with a capital."""
    french, english = fold(hint.french_text), fold(hint.text)
    lost = [j for j in range(len(hint.french)) if _is_name(hint, j) and not _is_kept(hint, j, english)]
    stray = [
        i
        for i in hint.content[1]
        if hint.spelling(i)[0].isupper() and (i or hint.words[i].form == NAME or not hint.words[i].form.islower())
        if not hint.spelling(i).isupper()
        if fold(hint.spelling(i)) not in french and not hint.renderings.explains(hint.spelling(i))
    ]
    for j, i in _paired(hint, lost, stray):
        name, theirs = hint.french[j].rendering or hint.french_spelling(j), hint.spelling(i)
        is_alike = Indel.normalized_similarity(without_accents(name.lower()), theirs.lower()) >= MIN_LIKENESS
        is_english = hint.words[i].form != NAME or _TRANSCRIBED.search(name.lower())  # Frankfurt, Dmitry
        if _is_titled(hint, j) or not (is_alike and is_english):
            yield WordEdit(i, i + 1, [TargetWord(name, True, french_spans(hint, [j]))])


def _is_name(hint: LinkedHint, j: int) -> bool:
    spelling = hint.french_spelling(j)
    # English has acronyms and titles of its own, and a compound with a small letter is no name: Germano-turcs.
    if spelling.isupper() or spelling.lower() in _TITLES or not all(part[:1].isupper() for part in spelling.split("-")):
        return False
    is_carried = hint.french[j].form == NAME or hint.renderings.likeliest(j) == spelling
    return _is_titled(hint, j) or (is_carried and not french_lemma(spelling.lower()))


def _is_titled(hint: LinkedHint, j: int) -> bool:
    return j > 0 and hint.french[j - 1].form in _TITLES and hint.french[j].form not in _TITLES


def _is_kept(hint: LinkedHint, j: int, english: str) -> bool:
    spellings = {fold(hint.french_spelling(j)), fold(hint.french[j].rendering or hint.french_spelling(j))}
    return any(re.search(rf"(?<!\w){re.escape(spelling)}s?(?!\w)", english) for spelling in spellings)


def _paired(hint: LinkedHint, lost: Sequence[int], stray: Sequence[int]) -> list[tuple[int, int]]:
    """By their links where they have them, and in order if as many are left on both sides."""
    pairs = {j: i for j, i, _ in hint.links if j in lost and i in stray and len(hint.english_of([j])) == 1}
    lost = [j for j in lost if j not in pairs and j not in hint.sure[0]]
    stray = [i for i in stray if i not in pairs.values() and i not in hint.sure[1]]
    return [*pairs.items(), *(zip(lost, stray, strict=True) if len(lost) == len(stray) else ())]
