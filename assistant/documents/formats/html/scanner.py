"""Finding the passages in HTML. A code's markup is its span in the text."""

from collections import Counter

from assistant.documents.formats.html.tokens import Token, text_atoms, tokens
from assistant.documents.languages import base_language
from assistant.documents.passages import Atom, Code, Passage, Role, has_words, reading
from engine.base.values import Span
from engine.text.common.word_sets import word_set

_INLINE = word_set(
    """a abbr acronym b bdi bdo big br cite code data del dfn em font i img input ins kbd label mark math nobr o:p
    output picture q rb rp rt ruby s samp small source span strike strong sub sup svg time tt u var wbr"""
)
_VERBATIM = word_set("code kbd math pre samp script style svg tt var")
_LABELS = {"a": "link", "b": "bold", "strong": "bold", "i": "italic", "em": "italic", "img": "picture"}
_WORDED_ATTRIBUTES = ("alt", "title", "placeholder", "aria-label", "aria-description", "summary", "label")
_WORDED_META = ("description", "keywords", "title", "image:alt")


class HtmlScanner:
    def __init__(self, text: str, passages: list[Passage], skipped: Counter[str]) -> None:
        self._text, self._passages, self._skipped = text, passages, skipped
        self.quotes: dict[Passage, str] = {}  # round each attribute that is a passage
        self.language_marks: dict[Span, str] = {}  # what goes there, with {} for the language

    def scan(self, start: int, end: int) -> None:
        atoms: list[Atom] = []
        first, done = len(self._passages), start
        found = tokens(self._text, start, end)
        for number, token in enumerate(found):
            if token.start < done:
                continue
            atoms += text_atoms(self._text, done, token.start)
            verbatim = token.name in _VERBATIM or _is_untranslatable(token)
            done = self._element_end(found, number, end) if verbatim and not token.closes else token.end
            if token.name in _INLINE or token.comment:
                atoms.append(self._verbatim(token, done) if verbatim and not token.closes else self.code(token))
                continue
            self._add(atoms, (start, token.start), first)
            if not verbatim:
                self._read_attributes(token)
            elif token.name not in ("script", "style") and not token.closes:
                self._skipped["code blocks" if token.name in _VERBATIM else "units not to be translated"] += 1
            atoms, first, start = [], len(self._passages), done
        self._add(atoms + text_atoms(self._text, done, end), (start, end), first)

    def code(self, token: Token) -> Code:
        """The code of a tag inside a sentence. Its worded attributes become passages."""
        self._read_attributes(token)
        span, label = (token.start, token.end), _LABELS.get(token.name, token.name)
        if not token.name or token.name == "wbr":
            return Code("alone", span, role=Role.AFTER)
        if token.name == "br":
            return Code("alone", span, "line break", role=Role.LINE)
        return Code("close" if token.closes else "alone" if token.empty else "open", span, label, key=token.name)

    def _add(self, atoms: list[Atom], place: Span, index: int) -> None:
        """`index` puts the passage ahead of its own attributes."""
        if has_words(atoms) or any(isinstance(atom, Code) and atom.text for atom in atoms):
            self._passages.insert(index, Passage(_part_links(atoms), place))

    def _element_end(self, found: list[Token], number: int, end: int) -> int:
        token = found[number]
        if token.empty or token.partner:
            return (token.partner or token).end
        blocks = (found[n] for n in range(number + 1, len(found)) if found[n].name and found[n].name not in _INLINE)
        return next((block.start for block in blocks), end)

    def _verbatim(self, token: Token, end: int) -> Code:
        shown: list[Atom] = []
        done = token.end
        for inner in () if token.name == "svg" else tokens(self._text, done, end):
            shown += text_atoms(self._text, done, inner.start)
            done = inner.end
        return Code("alone", (token.start, end), token.name, reading(shown).strip())

    def _read_attributes(self, token: Token) -> None:
        for name, attribute in token.attributes.items():
            span = attribute.start, attribute.end
            if _is_worded(token, name) and has_words(atoms := text_atoms(self._text, *span)):
                self._passages.append(passage := Passage(atoms, span, name))
                self.quotes[passage] = attribute.quote
            elif _names_language(token, name) and (token.name == "html" or base_language(attribute.value) == "fr"):
                self.language_marks[span] = "{}"
        if token.name == "html" and not token.closes and not {"lang", "xml:lang"} & token.attributes.keys():
            self.language_marks[token.start + len("<html"), token.start + len("<html")] = ' lang="{}"'


def _is_untranslatable(token: Token) -> bool:
    # On the whole page, the mark only asks browsers not to offer their own translation.
    marked = token.value("translate") == "no" or "notranslate" in token.value("class").split()
    return marked and token.name not in ("html", "body")


def _is_worded(token: Token, attribute: str) -> bool:
    if token.name == "meta":
        return attribute == "content" and (token.value("name") or token.value("property")).endswith(_WORDED_META)
    if token.name == "input" and attribute == "value":
        return token.value("type") in ("submit", "button", "reset")
    return attribute in _WORDED_ATTRIBUTES


def _names_language(token: Token, attribute: str) -> bool:
    in_header = attribute == "content" and token.value("http-equiv") == "content-language"
    return attribute in ("lang", "xml:lang") or in_header


def _part_links(atoms: list[Atom]) -> list[Atom]:
    """A row of links with no words between them is a menu, not a sentence."""
    parted: list[Atom] = []
    inside = False
    for atom in atoms:
        if isinstance(atom, str) and atom.isalnum() and not inside:
            return atoms
        parted.append(atom)
        if isinstance(atom, Code) and atom.key == "a":
            inside = atom.kind == "open"
            if not inside:
                parted.append(Code("alone", (atom.markup[1], atom.markup[1]), role=Role.STOP))
    return parted
