"""The place and type size of a PowerPoint shape. A placeholder inherits them from the slide's layout and master."""

import re
from collections.abc import Iterable, Iterator

from assistant.documents.containers.xml_parsing import Element, local_name
from assistant.documents.formats.reading_order import Bounds
from assistant.documents.formats.slides.fitting import SHRINKING, Line, set_box
from assistant.documents.model.passages import Passage

TITLES = ("title", "ctrTitle")
MARGINAL = ("dt", "ftr", "sldNum", "hdr")

_POINT = 12_700  # English Metric Units
_INSETS = {"lIns": 91_440, "rIns": 91_440, "tIns": 45_720, "bIns": 45_720}
_FITS = ("noAutofit", "normAutofit", "spAutoFit")


def placeholder(shape: Element) -> str | None:
    """Its type, if it is one."""
    found = shape.find("*/{*}nvPr/{*}ph")
    return None if found is None else found.get("type", "body")


class Templates:
    """The layout and the master behind a slide."""

    def __init__(self, layout: Element | None, master: Element | None) -> None:
        self._master = master
        self._placeholders = [
            [shape for shape in root.iter("{*}sp") if placeholder(shape)] if root is not None else []
            for root in (layout, master)
        ]

    def bounds(self, shape: Element) -> Bounds:
        for each in self._lineage(shape):
            for frame in (*each.iterfind("{*}xfrm"), *each.iterfind("*/{*}xfrm")):
                left, top = (_number(frame.iterfind("{*}off"), name) / _POINT for name in ("x", "y"))
                width, height = (_number(frame.iterfind("{*}ext"), name) / _POINT for name in ("cx", "cy"))
                return Bounds(left, top, left + width, top + height)
        return Bounds(0, 0, 0, 0)

    def measure(self, shape: Element, passages: list[Passage], name: str) -> None:
        """Give the passages the shape's capacity, unless it grows with its text."""
        bodies = [body for each in self._lineage(shape) for body in each.iterfind("{*}txBody")]
        settings = [setting for body in bodies for setting in body.iterfind("{*}bodyPr")]
        fit = next((child for setting in settings for child in setting if local_name(child) in _FITS), None)
        kind = "" if fit is None else local_name(fit)
        if not passages or kind == "spAutoFit" or _first(settings, "wrap") == "none":
            return
        left, right, top, bottom = (_number(settings, *inset) / _POINT for inset in _INSETS.items())
        bounds = self.bounds(shape)
        width, height = bounds.width * _stretch(shape, "cx"), bounds.height * _stretch(shape, "cy")
        width, height = width - left - right, height - top - bottom
        if _first(settings, "vert") not in ("", "horz"):
            width, height = height, width
        styles = [style for body in bodies for style in body.iterfind("{*}lstStyle")] + self._master_style(shape)
        scale = _number([] if fit is None else [fit], "fontScale", 100_000) / 100_000
        lines = [line for paragraph in shape.iterfind("{*}txBody/{*}p") for line in _lines(paragraph, styles, scale)]
        set_box(passages, name, lines, width, height, SHRINKING if kind == "normAutofit" else 1)

    def _lineage(self, shape: Element) -> list[Element]:
        """The shape, then those from which it inherits: the layout's by index, the master's by type."""
        if not (kind := placeholder(shape)):
            return [shape]
        in_layout, in_master = self._placeholders
        parents = [each for each in in_layout if _index(each) == _index(shape)]
        parents = parents or [each for each in in_layout if placeholder(each) == kind]
        return [shape, *parents[:1], *[each for each in in_master if _family(each) == _family(shape)][:1]]

    def _master_style(self, shape: Element) -> list[Element]:
        style = {"title": "titleStyle", "body": "bodyStyle"}.get(_family(shape), "otherStyle")
        return [] if self._master is None else self._master.findall(f"{{*}}txStyles/{{*}}{style}")


def _lines(paragraph: Element, styles: list[Element], scale: float) -> Iterator[Line]:
    own = paragraph.findall("{*}pPr")
    level = f"{{*}}lvl{_number(own, 'lvl') + 1}pPr"
    settings = own + [setting for style in styles for setting in style.iterfind(level)]

    def inside(path: str) -> list[Element]:
        return [element for setting in settings for element in setting.iterfind(path)]

    looks = paragraph.findall("{*}r/{*}rPr") or paragraph.findall("{*}endParaRPr")
    size = scale * _number(looks + inside("{*}defRPr"), "sz", 1800) / 100
    spacing = _number(inside("{*}lnSpc/{*}spcPct"), "val", 100_000) / 100_000
    gap = sum(_number(inside(f"{{*}}{side}/{{*}}spcPts"), "val") for side in ("spcBef", "spcAft")) / 100
    text = "".join("\n" if local_name(child) == "br" else child.findtext("{*}t") or "" for child in paragraph)
    for number, line in enumerate(text.split("\n")):
        yield Line(len(line.strip()), size, spacing, _number(settings, "marL") / _POINT, 0 if number else gap)


def _stretch(shape: Element, axis: str) -> float:
    """A group scales the shapes in it, but not their text."""
    stretch = 1.0
    for group in shape.iterancestors("{*}grpSp"):
        outer, inner = (_number(group.iterfind(f"{{*}}grpSpPr/*/{{*}}{name}"), axis) for name in ("ext", "chExt"))
        stretch *= outer / inner if inner else 1
    return stretch


def _family(shape: Element) -> str:
    kind = placeholder(shape)
    return "" if kind is None else "title" if kind in TITLES else kind if kind in MARGINAL else "body"


def _index(shape: Element) -> int:
    return _number(shape.iterfind("*/{*}nvPr/{*}ph"), "idx")


def _first(elements: Iterable[Element], attribute: str) -> str:
    return next((element.get(attribute) for element in elements if element.get(attribute)), "")


def _number(elements: Iterable[Element], attribute: str, default: int = 0) -> int:
    written = _first(elements, attribute)
    return int(written) if re.fullmatch(r"-?[0-9]{1,15}", written) else default
