"""Where the sentences of a paragraph begin and end."""

import re

from engine.base.values import Span
from engine.text.common.folding import composed
from engine.text.common.word_sets import word_set
from engine.text.tokens.abbreviations import ABBREVIATIONS, Abbreviations

# Final punctuation, whatever closes with it (quotes, brackets, a note's number), and the space after them.
_STOP = re.compile(
    r"""(?<![.!?…])(?P<mark>[.!?…]++)
        (?: \s?[»”›] | ["'’)\]*_] | \s"(?=\s|$) | \[\d{1,3}\] | [¹²³⁰⁴-⁹] )*+
        (?P<gap>\s++)""",
    re.VERBOSE,
)
_MARK = re.compile("[.!?…]")  # far quicker to look for
_OPENING = re.compile(r"""[-–—«“‘‹"'(\[¿¡•*_\s]{0,8}(?P<word>\w+)['’]?\s?(?P<next>.?)""")
_LAST_WORDS = re.compile(r"(?:(?P<before>\S+)\s+)?(?:\S*[(\[«“\"'’])?(?P<word>\S*)$")
_LIST_LABEL = re.compile(r"[-–—•(\s]*(?:(?i:art\.|article|chapitre|section)\s)?(?:\d{1,3}(?:\.\d+)*|[IVX]+|[^\W\d])")
_INITIALS = re.compile(r"(?:(?:[^\W\d]|Ch|Ph|Th)\.-?)*(?:[^\W\d]|Ch|Ph|Th)")
_REACH = 80  # characters looked at on each side of a stop

# After these, a lone capital is a label and not someone's initial.
_LABELLED = word_set(
    "annexe annex appendix catégorie category classe class colonne column groupe group hépatite hepatitis lettre "
    "letter partie part permis plan point schedule section série type vitamine vitamin zone av. apr."
)
# No surname looks like these, unless another capital follows: J. Le Goff.
_OPENERS = word_set(
    "a à after alors and après as at au aucun aussi aux avec but c ça car ce cela celle celui cependant ces cet cette "
    "chaque comme d dans de depuis des donc du elle elles en enfin ensuite et for he her his however i if il ils in it "
    "its j je l la le les leur leurs lorsque ma mais mes mon nos notre nous on or our par pour puis qu quand que sa "
    "sans selon ses she si son sur that the their then there these they this tous tout toute toutefois tu un une vos "
    "votre vous we what when you"
)


def split_sentences(paragraph: str, language: str = "fr") -> list[Span]:
    """The sentences in order, without the space around them. `language` is "fr" or "en"."""
    text, offsets = composed(paragraph)
    return [(offsets[start], offsets[end]) for start, end in _sentences(text, language)]


def _sentences(paragraph: str, language: str) -> list[Span]:
    spans = []
    start, end = len(paragraph) - len(paragraph.lstrip()), len(paragraph.rstrip())
    for stop in _STOP.finditer(paragraph, start, end) if _MARK.search(paragraph, start, end - 1) else ():
        gap = _gap(stop, start)
        if _ends_sentence(stop, start, ABBREVIATIONS[language]):
            spans.append((start, gap[0]))
            start = gap[1]
    return [*spans, (start, end)] if start < end else spans


def _gap(stop: re.Match[str], start: int) -> Span:
    """The space after the sentence. A straight quote that stands alone belongs to it only if it opened one."""
    loose = re.search(r'\s(?=")', stop.group())
    if loose and not stop.string.count('"', start, stop.start()) % 2:
        return stop.start() + loose.start(), stop.start() + loose.end()
    return stop.span("gap")


def _ends_sentence(stop: re.Match[str], start: int, abbreviations: Abbreviations) -> bool:
    text = stop.string
    opening = _OPENING.match(text, stop.end())
    if not opening or opening["word"][0].islower() or _inside_brackets(text, stop.start("gap")):
        return False
    before = text[max(start, stop.start() - _REACH) : stop.start()]
    if not before.strip('-–—«“"([ \xa0\u202f') or before.endswith(("(", "[")):
        return False
    if stop["mark"] != "." or stop.end("mark") < stop.start("gap"):
        return True
    return not _LIST_LABEL.fullmatch(before) and _is_full_stop(before, opening, abbreviations)


def _inside_brackets(text: str, position: int) -> bool:
    before, after = text[max(0, position - _REACH) : position], text[position : position + _REACH]
    return before.rfind("(") > before.rfind(")") and ")" in after.partition("(")[0]


def _is_full_stop(before: str, opening: re.Match[str], abbreviations: Abbreviations) -> bool:
    """Whether the dot between `before` and a capital or digit ends the sentence, and not only an abbreviation."""
    last = _LAST_WORDS.search(before)
    assert last is not None
    word, previous, following = last["word"], (last["before"] or "").lower(), opening["word"]
    is_initials = bool(_INITIALS.fullmatch(word)) and (word[0].isupper() or "." in word)
    if is_initials and re.split("['’]", previous)[-1] in _LABELLED and not following[0].isdigit():
        return True
    if word in abbreviations.leading:
        return False
    if following[0].isdigit():
        return not (is_initials or word in abbreviations.numbering or word in abbreviations.trailing)
    if is_initials:
        return following.lower() in _OPENERS and opening["next"] != "." and not _is_particle(opening)
    is_number = re.fullmatch(r"[IVXLC]{2,}|[A-Z]\d+", following) or opening["next"] in (".", ",")
    return not (word in abbreviations.numbering and is_number and following.lower() not in _OPENERS - {"l", "d", "i"})


def _is_particle(opening: re.Match[str]) -> bool:
    return opening["word"] in ("Le", "La", "De", "Du", "Des", "D") and opening["next"].isupper()
