"""What a span of OpenDocument text looks like. LibreOffice makes a new style at every edit, most of them alike."""

from collections.abc import Iterator

from lxml import etree

from assistant.documents.containers.xml_parsing import Element
from assistant.documents.model.tagged import Style

OFFICE, STYLE, TEXT, FO, SVG, DRAW, TABLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "text", "xsl-fo-compatible", "svg-compatible", "drawing", "table")
)

Look = frozenset[tuple[str, str]]

_INVISIBLE = ("rsid", "language", "country", "-asian", "-complex", "rfc-language-tag", "kerning", "opacity", "script")
_PLAIN = {"normal", "none", "transparent", "#000000", "0% 100%", "false"}
_HIDDEN = ("display", "none")
_EMPHASIS = {
    "font-weight": "bold",
    "font-style": "italic",
    "text-underline-style": "underlined",
    "text-position": "raised or lowered",
    "background-color": "highlighted",
    "color": "coloured",
}


class Styles:
    def __init__(self, roots: list[Element]) -> None:
        """Where two roots define one name, the later wins."""
        self._styles = {
            (style.get(STYLE + "family"), style.get(STYLE + "name")): style
            for root in roots
            for style in root.iter(STYLE + "style")
        }
        self._numbered = {
            (style.get(STYLE + "name"), level.get(TEXT + "level"))
            for root in roots
            for style in root.iter(TEXT + "list-style")
            for level in style.iterfind(TEXT + "list-level-style-number")
        }
        self._known: dict[tuple[Look, str, str | None], Look] = {}
        self._languages: dict[tuple[str, str | None], str] = {}

    def of_paragraph(self, paragraph: Element) -> Look:
        return self._apply(frozenset(), "paragraph", paragraph.get(TEXT + "style-name"))

    def of_span(self, span: Element, around: Look) -> Look:
        return self._apply(around, "text", span.get(TEXT + "style-name"))

    def language(self, element: Element) -> str:
        """Of a paragraph or a span, if its style names one."""
        key = "text" if element.tag == TEXT + "span" else "paragraph", element.get(TEXT + "style-name")
        if key not in self._languages:
            self._languages[key] = next(
                filter(None, (each.get(FO + "language") for each in self._properties(*key))), ""
            )
        return self._languages[key]

    def alignment(self, paragraph: Element) -> str:
        settings = self._properties("paragraph", paragraph.get(TEXT + "style-name"), "paragraph-properties")
        return next(filter(None, (each.get(FO + "text-align") for each in settings)), "")

    def is_numbered(self, list_style: str | None, level: int) -> bool:
        return (list_style, str(level)) in self._numbered

    def lineage(self, family: str, name: str | None) -> list[str | None]:
        """The style's name, and then its ancestors'."""
        names = []
        while (family, name) in self._styles and name not in names:
            names.append(name)
            name = self._styles[family, name].get(STYLE + "parent-style-name")
        return names

    def _apply(self, around: Look, family: str, name: str | None) -> Look:
        if (key := (around, family, name)) not in self._known:
            properties = dict(around) | self._resolve(family, name)
            self._known[key] = frozenset(
                item for item in properties.items() if item[1] not in _PLAIN or item == _HIDDEN
            )
        return self._known[key]

    def _resolve(self, family: str, name: str | None) -> dict[str, str]:
        properties: dict[str, str] = {}
        for element in self._properties(family, name):
            own = {key.rpartition("}")[2]: value for key, value in element.items() if not key.endswith(_INVISIBLE)}
            properties = own | properties
        return properties

    def _properties(self, family: str, name: str | None, kind: str = "text-properties") -> Iterator[Element]:
        """The style's own, and then its ancestors'."""
        for each in self.lineage(family, name):
            yield from self._styles[family, each].iterfind(STYLE + kind)


def is_hidden(look: Look) -> bool:
    return _HIDDEN in look


def emphasis(look: Look) -> list[str]:
    names = dict(look)
    return [label for name, label in _EMPHASIS.items() if name in names]


def colour(look: Look) -> str:
    return dict(look).get("color", "").lower()


def emphasis_style(root: Element, style: Style) -> str:
    """The name of an automatic style that only adds italics or bold. It is added to the part if need be."""
    name = f"Own_{style.value}"
    if (styles := root.find(OFFICE + "automatic-styles")) is None:
        following = next(root.iterchildren(OFFICE + "master-styles", OFFICE + "body"))
        following.addprevious(styles := etree.Element(OFFICE + "automatic-styles"))
    if styles.find(f"*[@{STYLE}name='{name}']") is None:
        added = etree.SubElement(styles, STYLE + "style", {STYLE + "name": name, STYLE + "family": "text"})
        attribute = FO + ("font-weight" if style is Style.BOLD else "font-style")
        etree.SubElement(added, STYLE + "text-properties", {attribute: style.value})
    return name


def set_language(root: Element, language: str) -> None:
    """Text marked as a third language keeps its mark, unless that is the default for the whole document."""
    country = language.partition("-")[2] or "GB"
    marked = [each for each in root.iter(STYLE + "text-properties") if each.get(FO + "language") in ("fr", "en")]
    for styles in root.iter(OFFICE + "styles"):
        default = styles.find(f"{STYLE}default-style[@{STYLE}family='paragraph']")
        if default is None:
            styles.insert(0, default := etree.Element(STYLE + "default-style", {STYLE + "family": "paragraph"}))
        properties = default.find(STYLE + "text-properties")
        marked.append(etree.SubElement(default, STYLE + "text-properties") if properties is None else properties)
    for properties in marked:
        properties.attrib.update({FO + "language": "en", FO + "country": country})
        properties.attrib.pop(STYLE + "rfc-language-tag", None)
    for element in root.iter("{http://purl.org/dc/elements/1.1/}language"):
        element.text = f"en-{country}"
