"""French that was left as it was, and English words typed twice."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from assistant.workspace.checks.problem import Problem
from assistant.workspace.checks.spelling import is_english_word
from engine import Span
from engine.analysis import ENGLISH, FRENCH, LETTERS, fold, french_lemma

SHORTEST_RUN = 3  # words in a row that are also in a row in the French

_WORD = re.compile(rf"(?<![\w./\\@_-]){LETTERS.pattern}(?:['’](?=\w)|(?![\w/\\@_]|\.\w))")
_QUOTED = re.compile(r"“[^“”]*”|\"[^\"]*\"|«[^«»]*»|\([^()]*\)")
_DOUBLED = re.compile(r"(?<![\w'’-])([^\W\d_]+)(\s+\1)(?![\w'’-])", re.IGNORECASE)
_RIGHTLY_DOUBLED = frozenset({"had", "that"})
_folded = lru_cache(maxsize=20_000)(fold)


def untranslated(french: str, english: str, kept: Sequence[Span] = ()) -> Iterator[Problem]:
    """`kept` is English that the glossary asks for. A quotation or a gloss in brackets may well stay in French."""
    source = [_folded(word) for word in _WORD.findall(french)]
    words = list(_WORD.finditer(english))
    target = [_folded(word[0]) for word in words]
    if len(set(source).intersection(target)) < min(SHORTEST_RUN, len(set(source))):
        return
    is_copy = target == source
    exempt = [*kept, *(() if is_copy else (found.span() for found in _QUOTED.finditer(english)))]
    known, in_a_row = set(source), f" {' '.join(source)} "

    def is_copied(word: re.Match[str]) -> bool:
        return _folded(word[0]) in known and not any(start <= word.start() < end for start, end in exempt)

    for copied, group in groupby(words, is_copied):
        run = list(group)
        texts = [word[0] for word in run]
        if not copied or not (len(run) >= SHORTEST_RUN or len(run) == len(words) == len(source)):
            continue
        if f" {fold(' '.join(texts))} " in in_a_row and _is_french(texts, run[0] is words[0] and is_copy):
            start, end = run[0].start(), run[-1].end()
            yield Problem("untranslated", english[start:end], english=(start, end))


def doubled_words(french: str, english: str) -> Iterator[Problem]:
    for found in _DOUBLED.finditer(english):
        # Names such as Bora Bora are doubled in the French too.
        if found[1].lower() not in _RIGHTLY_DOUBLED and found[0] not in french:
            yield Problem("doubled", found[0], english=found.span(), remedy=found[1])


def _is_french(words: list[str], is_whole: bool) -> bool:
    """Capitals mark a name, as in Banque de France, except at the start of a sentence that was copied whole."""
    content = [word for word in words if fold(word) not in FRENCH]
    if is_whole and (all(map(str.isupper, words)) or not any(word[0].isupper() for word in content[1:])):
        ordinary = words
    elif any(word.islower() for word in content) and (is_whole or not content[0][0].isupper()):
        ordinary = [word for word in words if word.islower()]
    else:
        return False
    forms = [form for form in map(fold, ordinary) if form not in ENGLISH]
    if is_whole and len(words) > 1 and not FRENCH.isdisjoint(forms):
        return True
    return any(len(form) > 2 and french_lemma(form) and not is_english_word(form) for form in forms)
