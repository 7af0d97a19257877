"""XML, read safely and written back as it came.

The document type declaration never reaches the parser, so no entity is defined and nothing is ever fetched.
"""

import re
from collections.abc import Iterator
from itertools import chain
from typing import IO, TypeAlias

from lxml import etree

from engine import InputError, at_line
from engine.analysis import decode, decode_stream

Element: TypeAlias = etree._Element

DEEPEST = 150  # levels of elements
DEEPEST_STREAMED = 256  # libxml2's own limit
XML = "{http://www.w3.org/XML/1998/namespace}"
# Word processors leave control characters in memories and XLIFF, though XML forbids them. While the file is open,
# the 32 noncharacters from U+FDD0 stand for them.
CONTROLS = "\ufdd0-\ufdef"

_DECLARED = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")
_PROLOG = re.compile(
    r"""(?: [\s\ufeff]+ | <\?.*?\?> | <!--.*?-->
          | <!DOCTYPE (?:"[^"]*"|'[^']*'|[^\[>])*+ (?:\[ (?:<!--.*?-->|"[^"]*"|'[^']*'|[^\]])*+ \]\s*)? > )*+""",
    re.VERBOSE | re.DOTALL,
)
_CONTROL = re.compile("[\x01-\x08\x0b\x0c\x0e-\x1f]")
_CONTROL_REFERENCE = re.compile(r"&#(?:x0*([0-8bcefBCEF]|1[0-9a-fA-F])|0*([0-8]|1[124-9]|2[0-9]|3[01]));")
_STAND_IN = re.compile(f"[{CONTROLS}]")
_LINE_BREAKS = re.compile(f"[ \t\r\n{CONTROLS}]{{2,}}|[\t\r\n{CONTROLS}]")
_TOO_DEEP = "boolean(" + "/*" * (DEEPEST + 1) + ")"
# huge_tree, because Trados embeds the whole original document in one text node.
_OPTIONS = {"resolve_entities": False, "no_network": True, "load_dtd": False, "huge_tree": True, "strip_cdata": False}


class XmlTree:
    def __init__(self, data: bytes, name: str) -> None:
        self._declared = _declared_encoding(data)
        text, self._encoding = decode(data, name, self._declared)
        self._prolog, body = _split_prolog(text, name)
        self._epilog = text[text.rfind(">") + 1 :]
        self._windows_lines = "\r\n" in text and text.count("\n") == text.count("\r\n")
        try:
            self.root: Element = etree.fromstring(_parsable(body), etree.XMLParser(**_OPTIONS))
        except etree.XMLSyntaxError as error:
            raise _malformed(name, error, DEEPEST) from None
        if self.root.xpath(_TOO_DEEP):
            raise _too_deep(name, DEEPEST)

    def attribute_values(self, mark: Element, element: str, attribute: str) -> Iterator[str]:
        """Of the elements that an `AbridgedTree` has left out. This tree is whole."""
        return iter(())

    def serialise(self) -> bytes:
        nodes = (self.root, *self.root.itersiblings())
        text = "".join(etree.tostring(node, encoding="unicode") for node in nodes)
        text = _STAND_IN.sub(lambda found: f"&#x{ord(found[0]) - 0xFDD0:X};", text)
        text = self._prolog + (text.replace("\n", "\r\n") if self._windows_lines else text) + self._epilog
        if self._encoding.codec.startswith("utf"):
            return self._encoding.encode(text)
        # Other programs believe the declaration: with none it is UTF-8, and ISO-8859-1 is not Windows-1252.
        declared = (self._declared or "utf-8").lower()
        western = self._encoding.codec == "cp1252" and "1252" not in declared
        codec = "utf-8" if "utf" in declared else "latin-1" if western else self._encoding.codec
        return text.encode(codec, "xmlcharrefreplace")


def stream_elements(stream: IO[bytes], name: str, *names: str) -> Iterator[Element]:
    """The elements with these local names, each complete, and forgotten as soon as the next is asked for."""
    declared = _declared_encoding(stream.read(200))
    stream.seek(0)
    pieces = decode_stream(stream, name, declared)
    _, first = _split_prolog(next(pieces), name)
    parser = etree.XMLPullParser(["end"], tag=[f"{{*}}{local}" for local in names], **{**_OPTIONS, "huge_tree": False})
    held = ""
    try:
        for piece in chain([first], pieces):
            piece = held + piece
            cut = piece.find("&", max(0, len(piece) - 10))  # a reference must not be cut in two
            piece, held = (piece[:cut], piece[cut:]) if cut >= 0 else (piece, "")
            parser.feed(_parsable(piece))
            for _, element in parser.read_events():
                yield element
                _forget(element)
        parser.feed(_parsable(held))
        parser.close()
        yield from (element for _, element in parser.read_events())
    except etree.XMLSyntaxError as error:
        raise _malformed(name, error, DEEPEST_STREAMED) from None


def local_name(node: Element) -> str:
    """The tag without its namespace; empty for a comment or a processing instruction."""
    return node.tag.rpartition("}")[2] if isinstance(node.tag, str) else ""


def namespace(element: Element) -> str:
    """As a prefix for tags: "{uri}", or nothing."""
    return element.tag[: element.tag.find("}") + 1]


def text_of(element: Element) -> str:
    """All the text inside, on one line."""
    return one_line("".join(element.itertext()))


def one_line(text: str) -> str:
    return (text if text.isprintable() and "  " not in text else _LINE_BREAKS.sub(" ", text)).strip()


def _forget(element: Element) -> None:
    element.clear()
    while element.getprevious() is not None and element.getparent() is not None:
        del element.getparent()[0]


def _declared_encoding(data: bytes) -> str | None:
    found = _DECLARED.match(data[:200])
    return found[1].decode() if found else None


def _split_prolog(text: str, name: str) -> tuple[str, str]:
    """What comes before the root element, and the rest with the same line numbers."""
    prolog = found[0] if (found := _PROLOG.match(text)) else ""
    if not re.match(r"<[^!?]", text[len(prolog) : len(prolog) + 2]):
        raise InputError("this is not XML, or it is damaged" if text.strip() else "the file is empty", name)
    return prolog, "\n" * prolog.count("\n") + text[len(prolog) :]


def _parsable(text: str) -> bytes:
    if "&#" in text:
        text = _CONTROL_REFERENCE.sub(
            lambda found: chr(0xFDD0 + (int(found[2] or 0) or int(found[1] or "0", 16))), text
        )
    return _CONTROL.sub(lambda found: chr(0xFDD0 + ord(found[0])), text).encode()


def _malformed(name: str, error: etree.XMLSyntaxError, deepest: int) -> Exception:
    if error.code == etree.ErrorTypes.ERR_NO_MEMORY:
        return MemoryError()
    cause = " ".join(re.sub(r", line \d+, column \d+$", "", error.msg or "").split())
    if "depth" in cause:
        return _too_deep(name, deepest)
    if entity := re.match(r"Entity '(.*)' not defined", cause):
        return InputError(
            "entities such as &{name}; are not read; put its text in its place",
            at_line(name, error.lineno),
            name=entity[1],
        )
    return InputError("the XML is damaged ({cause}); ask for the file again", at_line(name, error.lineno), cause=cause)


def _too_deep(name: str, deepest: int) -> InputError:
    return InputError("its elements are nested more than {n} deep, which is the limit", name, n=deepest)
