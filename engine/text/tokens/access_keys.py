"""The marks of access keys in the labels of menus and buttons: &Fichier, Enregistrer _sous, É~dition.

The mark is hidden from the tokeniser, so that the word is translated, and is then put before that word's English.
"""

import re
from collections.abc import Callable
from dataclasses import replace

from engine.base.values import Draft, Span
from engine.text.common.folding import fold
from engine.text.common.function_words import is_english_content
from engine.text.common.lexicon import english_lemma, french_lemma

_HIDDEN = "\u2060"  # the word joiner: one code point, like the mark, so no range moves, and folded away
_MARK = re.compile(r"(?<!&)&(?![&\s])|[_~]")  # && is an escaped ampersand, and A & B an ordinary one
_LETTERS = r"[^\W\d_]"
_MARKED_WORD = re.compile(
    rf"(?<![^\s(«“\"'’-])(?P<head>{_LETTERS}*)(?P<mark>[&_~])(?P<tail>{_LETTERS}+)(?![\w;=/@(]|\.\w)"
)
_MAX_LABEL_LENGTH = 120  # characters


def without_french_key(text: str) -> str:
    return _hidden(text, _is_french)


def without_english_key(text: str) -> str:
    return _hidden(text, _is_english)


def with_access_key(draft: Draft, french: str, fixed: int = 0) -> Draft:
    """The draft with the mark that its French has, unless it has one. Its first `fixed` characters stay as they are."""
    marked = _marked_word(french, _is_french)
    if marked is None or marked["mark"] in _MARK.findall(draft.text):
        return draft
    linked = [link.english for link in draft.links if link.french[0] <= marked.start("tail") < link.french[1]]
    if not (linked or fixed):
        linked = sorted(link.english for link in draft.links)
    words = [span for span in linked if span[0] >= fixed and draft.text[span[0] : span[0] + 1].isalpha()]
    if not words:
        return draft
    place, _ = max(words, key=lambda span: is_english_content(draft.text[slice(*span)]))

    def moved(span: Span) -> Span:
        return span[0] + (span[0] >= place), span[1] + (span[1] > place)

    return replace(
        draft,
        text=draft.text[:place] + marked["mark"] + draft.text[place:],
        links=tuple(replace(link, english=moved(link.english)) for link in draft.links),
        doubts=tuple(map(moved, draft.doubts)),
    )


def _hidden(text: str, is_word: Callable[[str], bool]) -> str:
    marked = _marked_word(text, is_word)
    return text[: marked.start("mark")] + _HIDDEN + text[marked.end("mark") :] if marked else text


def _marked_word(text: str, is_word: Callable[[str], bool]) -> re.Match[str] | None:
    """A label has one such mark, in a word: R&D, Dolce&Gabbana, nom_fichier and _very much_ have none."""
    if not ("&" in text or "_" in text or "~" in text) or not _may_be_label(text):
        return None
    marks = _MARK.findall(text)
    found = (word for word in _MARKED_WORD.finditer(text) if marks.count(word["mark"]) == 1)
    return next((word for word in found if _is_marked(word, is_word)), None)


def _may_be_label(text: str) -> bool:
    """A whole sentence that holds _subtype is about a variable."""
    return len(text) <= _MAX_LABEL_LENGTH and (not text.endswith(".") or text.endswith("..."))


def _is_marked(word: re.Match[str], is_word: Callable[[str], bool]) -> bool:
    head, mark, tail = word.groups()
    if not head:
        return mark == "&" or tail.istitle() or is_word(tail)
    joins_two_words = mark == "_" and all(len(part) > 2 and is_word(part) for part in (head, tail))
    return tail.islower() and len(head + tail) > 2 and is_word(head + tail) and not joins_two_words


def _is_french(word: str) -> bool:
    return french_lemma(fold(word)) is not None


def _is_english(word: str) -> bool:
    return english_lemma(word.lower()) is not None
