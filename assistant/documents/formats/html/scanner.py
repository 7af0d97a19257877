"""Finding the passages in HTML. A code's markup is its span in the text."""

import re
from bisect import bisect_left
from collections import Counter

from assistant.documents.formats.html.neighbours import part_neighbours
from assistant.documents.formats.html.structure import Outline
from assistant.documents.formats.html.tokens import INLINE, HtmlToken, text_atoms, tokens
from assistant.documents.language.codes import base_language
from assistant.documents.model.passages import Atom, Code, Passage, Role, codes_in, has_words, reading
from assistant.documents.model.structure import LABEL
from assistant.documents.segmentation.foreign import END_OF_LANGUAGE, language_mark
from engine import Span
from engine.analysis import frenchness, word_set

_VERBATIM = word_set("code kbd math pre samp script style svg tt var")
_LABELS = {"a": "link", "b": "bold", "strong": "bold", "i": "italic", "em": "italic", "img": "picture"}
_WORDED_ATTRIBUTES = word_set(
    """abbr alt aria-description aria-label aria-placeholder aria-roledescription aria-valuetext label placeholder
    summary title"""
)
_WORDED_META = ("description", "keywords", "title", "image:alt")
_ICON_FONT = re.compile(r"(?:^|\s)(?:material-(?:icons|symbols)|google-symbols)")  # it draws a word as a picture
_STRING = re.compile(
    r"""(?P<call>\b(?:trans|translate|gettext|_+)[\s(]+)?(["'])(?P<text>(?:(?!\2)[^\\\n<>]){2,500})\2"""
)


class HtmlScanner:
    def __init__(self, text: str, passages: list[Passage], skipped: Counter[str]) -> None:
        self._text, self._passages, self._skipped = text, passages, skipped
        self._languages: list[tuple[int, str]] = []  # each with the end of the element that has it
        self.outline = Outline()
        self.quotes: dict[Passage, str] = {}  # round each attribute that is a passage
        self.language_marks: dict[Span, str] = {}  # what goes there, with {} for the language
        self.bare_options: dict[int, HtmlToken] = {}  # by where their text begins; a form submits that text

    def scan(self, start: int, end: int) -> None:
        atoms: list[Atom] = []
        first, done, language = len(self._passages), start, self._language_at(start)
        found = tokens(self._text, start, end)
        language_ends = {token.content_end for token in found if token.name in INLINE and _language(token)}
        for token in found:
            if token.start < done:
                continue
            atoms += text_atoms(self._text, done, token.start)
            atoms += [END_OF_LANGUAGE] * (token.start in language_ends and token.closes)
            verbatim = not token.closes and (token.name in _VERBATIM or _is_untranslatable(token) or _is_icon(token))
            done = token.element_end if verbatim else token.end
            if _language(token) and not verbatim:
                self._languages.append((token.element_end, _language(token)))
            if token.name in INLINE or token.comment:
                atoms.append(self._verbatim(token, found) if verbatim else self.code(token))
                if _language(token) and not (verbatim or token.empty):
                    atoms.append(language_mark(_language(token), deliberate=True))
                continue
            self._add(atoms, (start, token.start), first, language)
            if verbatim:
                self._pass_over(token, found)
            else:
                self._read_tag(token)
                if not token.closes:
                    self.outline.enter(token.name, token.start, token.element_end)
            atoms, first, start, language = [], len(self._passages), done, self._language_at(done)
        self._add(atoms + text_atoms(self._text, done, end), (start, end), first, language)

    def code(self, token: HtmlToken) -> Code:
        """The code of a tag inside a sentence. Its worded attributes become passages."""
        self._read_tag(token)
        span, label = (token.start, token.end), _LABELS.get(token.name, token.name)
        if not token.name or token.name == "wbr":
            return Code("alone", span, role=Role.AFTER)
        if token.name == "br":
            return Code("alone", span, "line break", role=Role.LINE)
        return Code("close" if token.closes else "alone" if token.empty else "open", span, label, key=token.name)

    def count_strings(self, code: str) -> None:
        """French in a script or a template's instruction is not ours to change, but a reader may well see it."""
        self._skipped["strings in scripts and templates"] += sum(
            bool(found["call"])
            or ((" " in found["text"] or not found["text"].isascii()) and frenchness([found["text"]]) > 0)
            for found in _STRING.finditer(code)
        )

    def _add(self, atoms: list[Atom], place: Span, index: int, language: str) -> None:
        """`index` puts the passage ahead of its own attributes."""
        shown = [code for _, code in codes_in(atoms) if code.text]
        for code in shown:
            if code.label == "placeholder":
                self.count_strings(code.text)
        if not has_words(atoms):
            self._skipped["units not to be translated"] += any(
                code.label != "placeholder" and code.label not in _VERBATIM for code in shown
            )
        if shown or has_words(atoms):
            atoms, structure = part_neighbours(atoms, self._text), self.outline.at(place[0])
            self._passages.insert(index, Passage(atoms, place, language=language, structure=structure))

    def _language_at(self, place: int) -> str:
        while self._languages and self._languages[-1][0] <= place:
            self._languages.pop()
        return self._languages[-1][1] if self._languages else ""

    def _verbatim(self, token: HtmlToken, found: list[HtmlToken]) -> Code:
        span = token.start, token.element_end
        if token.name == "svg" or _is_icon(token):
            self._skipped["text in drawings"] += sum(
                each.name in ("text", "title", "desc") and not each.closes for each in _inside(token, found)
            )
            self._read_tag(token)
            return Code("alone", span, "picture")
        self._read_exceptions(token, found)
        shown: list[Atom] = []
        done = token.end
        for inner in _inside(token, found):
            shown += text_atoms(self._text, done, inner.start)
            done = inner.end
        shown += text_atoms(self._text, done, max(done, token.content_end))
        return Code("alone", span, token.name, reading(shown).strip())

    def _pass_over(self, token: HtmlToken, found: list[HtmlToken]) -> None:
        if token.name == "script":
            self.count_strings(self._text[token.end : token.content_end])
        elif token.name != "style":
            self._skipped["code blocks" if token.name in _VERBATIM else "units not to be translated"] += 1
            self._read_exceptions(token, found)

    def _read_exceptions(self, token: HtmlToken, found: list[HtmlToken]) -> None:
        """What is marked for translation after all, inside an element that is not."""
        done = 0
        for inner in _inside(token, found):
            if inner.start >= done and inner.value("translate") == "yes" and inner.element_end <= token.content_end:
                self._read_tag(inner)
                self.scan(inner.end, inner.content_end)
                done = inner.element_end

    def _read_tag(self, token: HtmlToken) -> None:
        if not token.name and not token.comment:
            self.count_strings(self._text[token.start : token.end])
        if token.name == "option" and not token.closes and "value" not in token.attributes:
            self.bare_options[token.end] = token
        for name, attribute in token.attributes.items():
            span = attribute.start, attribute.end
            if _is_worded(token, name) and not (attribute.value.startswith("{") and not attribute.quote):
                self._read_attribute(token, name)
            elif _names_language(token, name) and (token.name == "html" or base_language(attribute.value) == "fr"):
                self.language_marks[span] = "{}"
        self._skipped["embedded documents"] += bool(token.value("srcdoc"))
        if token.name == "html" and not token.closes and not {"lang", "xml:lang"} & token.attributes.keys():
            self.language_marks[token.start + len("<html"), token.start + len("<html")] = ' lang="{}"'

    def _read_attribute(self, token: HtmlToken, name: str) -> None:
        value, start, end, quote = token.attributes[name]
        if "{" in value:
            self.count_strings(value)
        if not has_words(atoms := text_atoms(self._text, start, end)):
            return
        if name == "value" and token.value("type") == "submit" and token.value("name"):
            self._skipped["labels that a form submits"] += 1
        else:
            passage = Passage(atoms, (start, end), name, language=self._language_at(start), structure=LABEL)
            self._passages.append(passage)
            self.quotes[passage] = quote


def _inside(token: HtmlToken, found: list[HtmlToken]) -> list[HtmlToken]:
    first, last = (bisect_left(found, at, key=lambda each: each.start) for at in (token.end, token.content_end))
    return found[first:last]


def _language(token: HtmlToken) -> str:
    """Not that of the whole page, which is too often a template's."""
    return "" if token.name == "html" else token.value("lang") or token.value("xml:lang")


def _is_untranslatable(token: HtmlToken) -> bool:
    # On the whole page, the mark only asks browsers not to offer their own translation.
    marked = token.value("translate") == "no" or "notranslate" in token.value("class").split()
    names_its_language = token.value("hreflang") and token.value("hreflang") == token.value("lang")
    return bool(marked or names_its_language) and token.name not in ("html", "body")


def _is_icon(token: HtmlToken) -> bool:
    return token.name == "mat-icon" or (token.name in INLINE and bool(_ICON_FONT.search(token.value("class"))))


def _is_worded(token: HtmlToken, attribute: str) -> bool:
    if token.name == "meta":
        return attribute == "content" and (token.value("name") or token.value("property")).endswith(_WORDED_META)
    if token.name == "input" and attribute == "value":
        return token.value("type") in ("submit", "button", "reset")
    return attribute in _WORDED_ATTRIBUTES


def _names_language(token: HtmlToken, attribute: str) -> bool:
    in_header = attribute == "content" and token.value("http-equiv") == "content-language"
    return attribute in ("lang", "xml:lang") or in_header
