"""What a run of text looks like, once its styles are applied and what cannot be seen is left out.

Word cuts a sentence into runs at every edit and every spelling check. Runs with the same look are one piece of text.
"""

import re
from typing import NamedTuple

from assistant.documents.containers.xml_parsing import Element, local_name

Properties = dict[str, str]

_INVISIBLE = {"lang", "noProof", "bCs", "iCs", "szCs", "kern", "webHidden", "rPrChange", "snapToGrid", "ligatures"}
_INVISIBLE |= {"rStyle", "cs", "rtl", "ins", "del", "textOutline", "cntxtAlts", ""}
_OFF = {"0", "false", "off", "none", "nil", "auto", "baseline"}
_EMPHASIS = {
    "b": "bold",
    "i": "italic",
    "u": "underlined",
    "strike": "struck out",
    "vertAlign": "raised or lowered",
    "highlight": "highlighted",
    "shd": "shaded",
    "smallCaps": "small capitals",
    "caps": "capitals",
    "color": "coloured",
}
_SEEN_ON_SPACES = {"u", "strike", "dstrike", "highlight", "shd", "bdr"}
# Black or nearly, a white background, and the nudges that converters from PDF give to every word.
_UNNOTICED = re.compile(r"color ([01][0-9A-F]){3}|shd FFFFFF|spacing -?\d", re.IGNORECASE)


class Look(NamedTuple):
    properties: frozenset[tuple[str, str]]
    emphasis: tuple[str, ...]
    hidden: bool
    symbols: bool  # its font draws pictures for letters
    on_spaces: frozenset[tuple[str, str]]  # the part of it that shows on a space
    colour: str  # as "#rrggbb", or nothing


class Looks:
    def __init__(self, w: str, styles: Element | None) -> None:
        self._w = w
        found = [] if styles is None else styles.findall(w + "style")
        self._styles = {style.get(w + "styleId", ""): style for style in found}
        defaults = (s for s in found if s.get(w + "type") == "paragraph" and s.get(w + "default") in ("1", "true"))
        self._default_style = next((style.get(w + "styleId", "") for style in defaults), "")
        self._defaults = self._read(None if styles is None else styles.find(f"{w}docDefaults/{w}rPrDefault/{w}rPr"))
        self._known: dict[tuple, tuple[Look, str]] = {}

    def of(self, paragraph_style: str, properties: Element | None) -> tuple[Look, str]:
        """And its language, unless that is only the document's default."""
        direct = self._read(properties)
        key = (paragraph_style, *direct.items())
        if key not in self._known:
            paragraph = self._inherited(paragraph_style or self._default_style)
            own = paragraph | self._inherited(direct.get("rStyle", "")) | direct
            self._known[key] = _look(self._defaults | own), own.get("lang", "")
        return self._known[key]

    def lineage(self, paragraph_style: str) -> list[Element]:
        """The style, and then those on which it is based."""
        return self._lineage(paragraph_style or self._default_style)

    def _lineage(self, name: str) -> list[Element]:
        styles: dict[str, Element] = {}
        while name in self._styles and name not in styles:
            styles[name] = self._styles[name]
            parent = self._styles[name].find(self._w + "basedOn")
            name = "" if parent is None else parent.get(self._w + "val", "")
        return list(styles.values())

    def _inherited(self, name: str) -> Properties:
        properties: Properties = {}
        for style in self._lineage(name):
            properties = self._read(style.find(self._w + "rPr")) | properties
        return properties

    def _read(self, properties: Element | None) -> Properties:
        read = {}
        for child in () if properties is None else properties:
            name = local_name(child)
            if name == "rFonts":
                if font := child.get(self._w + "asciiTheme") or child.get(self._w + "ascii"):
                    read[name] = font
            elif name == "lang":
                read |= {name: language} if (language := child.get(self._w + "val")) else {}
            elif name:
                read[name] = child.get(self._w + ("fill" if name == "shd" else "val"), "none" if name == "u" else "1")
        return read


def _look(properties: Properties) -> Look:
    seen = {
        name: "1" if value in ("true", "on") else value for name, value in properties.items() if _shows(name, value)
    }
    return Look(
        frozenset(seen.items()),
        tuple(label for name, label in _EMPHASIS.items() if name in seen),
        "vanish" in seen,
        seen.get("rFonts", "").startswith(("Wingdings", "Webdings", "Symbol")),
        frozenset(item for item in seen.items() if item[0] in _SEEN_ON_SPACES),
        f"#{seen['color'].lower()}" if re.fullmatch("[0-9A-Fa-f]{6}", seen.get("color", "")) else "",
    )


def _shows(name: str, value: str) -> bool:
    return not (name in _INVISIBLE or value in _OFF or _UNNOTICED.fullmatch(f"{name} {value}"))
