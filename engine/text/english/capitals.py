"""The capitals that a draft takes from its French, which the models never see."""

import re
from collections.abc import Container, Iterator, Sequence

from engine.base.values import Span
from engine.text.common.folding import capitalised, fold
from engine.text.common.function_words import FRENCH, is_english_content
from engine.text.common.lexicon import english_lemma, french_lemma
from engine.text.common.word_sets import word_set
from engine.text.english.aligned import tagged_french
from engine.text.english.noun_phrases import labels

_SMALL_WORDS = word_set("a an and are as at by for from in is of on or the to with")
_ALWAYS_CAPITAL = word_set("web website websites internet Web Website Internet")  # in French, and so no sign of a term

_CAPITALISED = r"[A-ZÀ-Ý](?:[a-zà-ÿœ]+|['’]|(?=\s))"
_INNER_CAPITAL = re.compile(r"(?:(?<=[\w,>–/☐☒☑-]\s)|(?<=\w['’]))(?!Monsieur|Madame|Mes\w)[A-ZÀ-Ý][a-zà-ÿœ]")
_LABEL = re.compile(
    rf"\W*(?:(?:[^\W\d]{{3,}}\s)?(?:\d{{1,3}}(?:\.\d+)*(?:er|°|[.)])?|[IVX]+[.)]?)|[A-Za-z][.)]|[A-Z](?=\s[-–—]))"
    rf"(?:\s[-–—])?\s+({_CAPITALISED})"
)
_AFTER_COLON = re.compile(rf":\s+({_CAPITALISED})")
_SET_OFF = re.compile(rf"""(?:[«“(\[]\s?|(?<!\S)"|\s>\s|[_.…]{{3}}\s|\s{{4}})({_CAPITALISED}[^»”")\]>.,:_]*)""")
_WORD = re.compile(r"[^\W\d_]+(?:['-][^\W\d_]+)*")
_COMPLEMENT = re.compile(r"(?:\s(?:d[eu]s?\s(?:l[a'’]\s?)?|d['’])?[a-zà-ÿœ]*){1,3}")
_MIN_STRESSED = 4  # letters; shorter words in capitals are mostly acronyms


def inner_openings(french: str) -> list[int]:
    """Where the text starts afresh with a capital: after a label, as in `2.1 Les résultats`, or after a colon."""
    found = filter(None, [_LABEL.match(french), *_AFTER_COLON.finditer(french)])
    return [word.start(1) for word in found if fold(word[1]) in FRENCH or french_lemma(fold(word[1]))]


def with_capitals(
    french: str, words: Sequence[str], links: Sequence[Sequence[Span]], kept: Container[int]
) -> list[str]:
    """`links` holds the French of each English word. Those whose indices are in `kept` have a spelling of their own."""
    openings, named = inner_openings(french), list(_named_parts(french))
    own = {word.start() for word in _INNER_CAPITAL.finditer(french)}.difference(openings, (start for start, _ in named))
    opening = {_first_after(offset, links) for offset in openings} | {_first_within(part, links) for part in named}
    opening -= {n for n, word in enumerate(words) if word == "of"}
    cased, shouted = list(words), french.isupper()
    for n, (word, spans) in enumerate(zip(words, links, strict=True)):
        if not _WORD.fullmatch(word):
            continue
        if n not in kept and not shouted and spans:
            cased[n] = _like(french[slice(*max(spans, key=lambda span: span[1] - span[0]))], word)
        is_defined_term = n not in kept and word not in _SMALL_WORDS and any(start in own for start, _ in spans)
        if cased[n].islower() and (n in opening or is_defined_term):
            cased[n] = capitalised(word)
            for k in _modifiers(n, words, links, french) if is_defined_term else ():
                cased[k] = cased[k] if k in kept else capitalised(cased[k])
    return cased


def _modifiers(n: int, words: Sequence[str], links: Sequence[Sequence[Span]], french: str) -> range:
    """The words that English has brought before a term's capitalised head: Conditions générales, General Conditions."""
    head, first = max(end for _, end in links[n]), n
    while first and words[n] not in _ALWAYS_CAPITAL and is_english_content(words[first - 1]) and links[first - 1]:
        start = max(start for start, _ in links[first - 1])
        if start < head or not _COMPLEMENT.fullmatch(french, head, start):
            break
        first -= 1
    return range(first, n)


def _named_parts(french: str) -> Iterator[Span]:
    """What is written like a sentence inside another: a quotation, a step in a menu, the name of a field."""
    yield from (part.span(1) for part in _SET_OFF.finditer(french))
    tagged = tagged_french(french)
    for _, name, is_control in labels(tagged):
        if is_control and tagged.capitals[name.start]:
            yield tagged.starts[name.start], tagged.starts[name.stop - 1] + 1


def _first_within(part: Span, links: Sequence[Sequence[Span]]) -> int | None:
    inside = (n for n, spans in enumerate(links) if spans and all(part[0] <= start < part[1] for start, _ in spans))
    return next(inside, None)


def _first_after(offset: int, links: Sequence[Sequence[Span]]) -> int | None:
    """The English word that follows all that translates the French before `offset`."""
    return max((n + 1 for n, spans in enumerate(links) if any(start < offset for start, _ in spans)), default=None)


def _like(french: str, english: str) -> str:
    """In capitals if and only if the French is: le CLIENT, niveau AA, and role though the corpus prefers ROLE."""
    if french.isupper():
        is_stressed = len(french) >= _MIN_STRESSED and english not in _SMALL_WORDS and french_lemma(fold(french))
        return english.upper() if is_stressed or (french == english.upper() and french != "A") else english
    is_word = len(english) == 1 or (len(english) > 2 and english_lemma(french.lower()))
    return french if english == french.upper() and is_word else english
