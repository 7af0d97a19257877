"""English questions. French asks with a pronoun after the verb and leaves the subject in front: le prix est-il juste ?

The search cannot bring a verb back over a long subject, so the draft keeps the order of a statement. It is put right
here: the auxiliary goes before the subject, or `do` is put there.
"""

import re
from collections.abc import Sequence

from engine.base.values import Span
from engine.text.common.inflection import Inflection, inflect
from engine.text.common.lexicon import english_lemma, is_english_verb
from engine.text.common.word_sets import word_set
from engine.text.tagging.tagger import bundled_tagger

Placed = tuple[str, int]  # a word, and the index of the word that it comes from

_INVERSION = re.compile(
    r"(?i)(?<!\w)(?!est-ce\b)(?P<verb>\w+)-(?:t[-'’])?(?P<pronoun>ils?|elles?|on|nous|vous|tu|je)\b"
)
_EST_CE_QUE = re.compile(r"(?i)(?<!['’])\best-ce qu")
_DO, _HAVE = word_set("do does did"), word_set("have has had")
_AUXILIARIES = _DO | _HAVE | word_set("am is are was were will would shall should can could may might must")
_IN_FULL = {"'re": "are", "'ll": "will", "'ve": "have", "'m": "am"}
_PRONOUNS, _SPEAKERS = word_set("it he she they"), word_set("I you we")
_LEADING = word_set("but and so or then why how when where since long often exactly")
_FRONTING = word_set(
    "for in on at with without after before if when given as since from under during despite once although while by "
    "to however finally furthermore moreover secondly firstly now today well so then therefore hence yes Mr Madam Sir"
)
_RELATIVE = word_set("that which who whom whose where when")
_ASKING_WHICH = word_set("what which who whom whose many much")
_BREAKS = frozenset(".?!:;“")


def as_question(french: str, words: Sequence[str], links: Sequence[Sequence[Span]]) -> list[Placed]:
    """`links` holds the French of each English word. Whatever is not understood stays as it is."""
    placed = [(word, n) for n, word in enumerate(words)]
    if "?" not in words:
        return placed
    end = len(words) - 1 - words[::-1].index("?")
    first = next((n + 1 for n in range(end - 1, -1, -1) if words[n] in _BREAKS), 0)
    linked = min((start for spans in links[first:end] for start, _ in spans), default=len(french))
    offset = max(french.rfind(mark, 0, linked) for mark in _BREAKS) + 1
    inversion = _INVERSION.search(french, offset)
    if inversion:
        verbs = [n for n in range(first, end) if any(a <= inversion.start() < b for a, b in links[n])]
        pronouns = [n for n in range(first, end) if any(a < inversion.end() <= b for a, b in links[n])]
        verbs = verbs or pronouns
    elif _EST_CE_QUE.search(french, offset):
        tags = bundled_tagger("en").tag(list(words[first:end]))
        verbs = [n for n, tag in enumerate(tags, first) if n > first and tag in ("VBZ", "VBP", "VBD", "MD")][:1]
        pronouns = []
    else:
        return placed
    if not verbs:
        return placed
    start = _subject_start(words, first, verbs[0])
    singular = inversion is not None and inversion["pronoun"].lower() in ("il", "elle")
    return [*placed[:start], *_inverted(placed[start:end], verbs, pronouns, singular), *placed[end:]]


def _subject_start(words: Sequence[str], start: int, verb: int) -> int:
    """Past any phrases set off in front, and past why, how or when."""
    while words[start] in _FRONTING and "," in words[start:verb]:
        start = words.index(",", start) + 1
    while start < verb and words[start].lower() in _LEADING:
        start += 1
    return start


def _inverted(clause: list[Placed], verbs: list[int], pronouns: list[int], singular: bool) -> list[Placed]:
    do = clause[0] if clause[0][0] in _DO else None
    rest = clause[bool(do) :]
    # The French pronoun only repeats the subject.
    rest = rest[:1] + [(word, n) for word, n in rest[1:] if not (n in pronouns and word in _PRONOUNS)]
    at = next((k for k, (word, n) in enumerate(rest) if n in verbs and word not in _PRONOUNS | _SPEAKERS), 0)
    while at > 1 and (rest[at - 1][0] in _AUXILIARIES | {"not"} or rest[at - 1][0] in _IN_FULL):
        at -= 1
    if not _is_subject([word for word, _ in rest[:at]]):
        return clause
    subject, (verb, source), after = rest[:at], rest[at], rest[at + 1 :]
    verb = _IN_FULL.get(verb, verb)
    if verb.removesuffix("n't") in _AUXILIARIES and (verb not in _HAVE or _opens_with_participle(after)):
        # In "does this mean that they are", the verb found is another clause's.
        if do and (verb in _DO or any(word in _RELATIVE for word, _ in subject[1:])):
            return clause
        return [("can" if verb == "may" else verb, source), *subject, *after]
    base = english_lemma(verb) or verb
    if not is_english_verb(base) or base == "be":
        return clause
    supports = {
        inflect(base, Inflection.PAST): "did",
        base: do[0] if do else "does" if singular and subject[0][0] not in _SPEAKERS else "do",
        inflect(base, Inflection.THIRD_PERSON): "does",
    }
    if verb not in supports:
        return clause
    return [(supports[verb], do[1] if do else source), *subject, (base, source), *after]


def _is_subject(words: list[str]) -> bool:
    """It has no verb of its own, but in a relative clause."""
    head = words[: next((k for k, word in enumerate(words) if k and word in _RELATIVE), len(words))]
    strange = (word.lower().removesuffix("n't") in _AUXILIARIES | _ASKING_WHICH or word in _IN_FULL for word in head)
    if not words or words[0].lower() in _FRONTING or not words[0][0].isalnum() or any(strange):
        return False
    # A lone comma closes something that stands before the subject, unless it is in a list.
    is_set_off = words.count(",") % 2 == 1 and {"and", "or"}.isdisjoint(words[words.index(",") :])
    return not is_set_off and not (len(words) > 1 and words[-1] in _PRONOUNS | _SPEAKERS | _LEADING)


def _opens_with_participle(after: list[Placed]) -> bool:
    word = next((word for word, _ in after if word not in ("not", "already", "ever") and not word.endswith("ly")), "")
    return bool(word) and inflect(english_lemma(word) or word, Inflection.PARTICIPLE) == word
