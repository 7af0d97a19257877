"""What a page draws besides its text: rules, fills, tick boxes, and the rest, which is kept as pictures."""

import ctypes
from collections.abc import Callable, Collection, Iterator
from contextlib import closing
from itertools import islice, pairwise

import pypdfium2 as pdfium
import pypdfium2.raw as raw
from PIL import Image

from assistant.documents.formats.pdf.page import WHITE, Shape, ShapeKind, sides
from assistant.documents.formats.pdf.reading.words import is_slanted, with_tops_of_curves
from assistant.documents.formats.reading_order import Bounds

_MAX_SHAPES = 20_000  # on a page; a map or a plan has more, and they are not a table's rules
_MAX_SEGMENTS = 2_000  # of one path
_THIN = 3.1  # points: a filled rectangle as narrow as this is a rule
_MAX_MARK = 22  # points: the side of a tick box
_RECTANGULAR = 0.9  # the share of its bounds that a figure with rounded corners covers

Point = tuple[float, float]


class Drawing:
    """`place` converts from the PDF's coordinates, and `turn` is the quarter turns that make the page upright."""

    def __init__(self, page: pdfium.PdfPage, place: Callable[[Bounds], Bounds], turn: int, scale: float) -> None:
        self._page, self._place, self._turn, self._scale = page, place, turn, scale
        self._text: list[object] = []
        self._objects: list[tuple[object, list[Shape]]] = []
        self.shapes: list[Shape] = []
        texts: list[tuple[pdfium.PdfObject, pdfium.PdfMatrix]] = []
        frames = [pdfium.PdfMatrix()]  # of the forms that hold the object, by depth
        for drawn in page.get_objects():
            frame = frames[drawn.level]
            if drawn.type == raw.FPDF_PAGEOBJ_FORM:
                frames[drawn.level + 1 :] = [drawn.get_matrix().multiply(frame)]
            elif drawn.type == raw.FPDF_PAGEOBJ_TEXT:
                texts.append((drawn, frame))
            else:
                self._add(drawn, frame)
        slanted = [is_slanted(*drawn.get_matrix().multiply(frame).get()[:2]) for drawn, frame in texts]
        for (drawn, frame), is_art in zip(texts, with_tops_of_curves(slanted), strict=True):
            if is_art:
                self._add(drawn, frame)
            else:
                self._text.append(drawn.raw)

    def draw(self, omitted: Collection[Shape], resolution: float) -> Image.Image:
        """Without the text, unless it is slanted."""
        hidden = [drawn for drawn, shapes in self._objects if shapes and all(shape in omitted for shape in shapes)]
        for drawn in self._text + hidden:
            raw.FPDFPageObj_SetIsActive(drawn, False)
        rotation = (90 * self._turn - self._page.get_rotation()) % 360
        try:
            bitmap = self._page.render(resolution * self._scale, rotation, draw_annots=False, may_draw_forms=False)
            with closing(bitmap):
                return bitmap.to_pil().convert("RGB")
        finally:
            for drawn in self._text + hidden:
                raw.FPDFPageObj_SetIsActive(drawn, True)

    def _add(self, drawn: pdfium.PdfObject, frame: pdfium.PdfMatrix) -> None:
        if len(self.shapes) < _MAX_SHAPES:
            self._objects.append((drawn.raw, list(self._shapes_of(drawn, frame))))
            self.shapes += self._objects[-1][1]

    def _shapes_of(self, drawn: pdfium.PdfObject, frame: pdfium.PdfMatrix) -> Iterator[Shape]:
        if drawn.type != raw.FPDF_PAGEOBJ_PATH:
            left, bottom, right, top = frame.on_rect(*drawn.get_bounds())
            bounds = self._place(Bounds(left, -top, right, -bottom))
            yield Shape(ShapeKind.FILL if drawn.type == raw.FPDF_PAGEOBJ_SHADING else ShapeKind.ART, bounds)
            return
        filled, stroked, width = ctypes.c_int(), ctypes.c_int(), ctypes.c_float()
        raw.FPDFPath_GetDrawMode(drawn.raw, filled, stroked)
        raw.FPDFPageObj_GetStrokeWidth(drawn.raw, width)
        matrix = drawn.get_matrix().multiply(frame)
        thickness = width.value * max(abs(matrix.a), abs(matrix.b)) * self._scale
        fill = _colour(raw.FPDFPageObj_GetFillColor, drawn.raw) if filled.value else ""
        stroke = _colour(raw.FPDFPageObj_GetStrokeColor, drawn.raw) if stroked.value else ""
        for points in self._figures(drawn.raw, matrix) if fill or stroke else ():
            yield from _classified(points, fill, stroke, thickness)

    def _figures(self, path: object, matrix: pdfium.PdfMatrix) -> list[list[Point]]:
        x, y = ctypes.c_float(), ctypes.c_float()
        figures: list[list[Point]] = []
        for number in islice(range(raw.FPDFPath_CountSegments(path)), _MAX_SEGMENTS):
            segment = raw.FPDFPath_GetPathSegment(path, number)
            raw.FPDFPathSegment_GetPoint(segment, x, y)
            across, up = matrix.on_point(x.value, y.value)
            if not figures or raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
                figures.append([])
            figures[-1].append(self._place(Bounds(across, -up, across, -up))[:2])
            if raw.FPDFPathSegment_GetClose(segment):
                figures[-1].append(figures[-1][0])
        return [points for points in figures if len(points) > 1]


def _colour(getter: Callable[..., int], drawn: object) -> str:
    """Empty if it is transparent."""
    red, green, blue, alpha = parts = [ctypes.c_uint(255) for _ in "RGBA"]
    getter(drawn, *parts)
    return f"{red.value:02X}{green.value:02X}{blue.value:02X}" if alpha.value else ""


def _around(points: Collection[Point]) -> Bounds:
    return Bounds.around(Bounds(x, y, x, y) for x, y in points)


def _classified(points: list[Point], fill: str, stroke: str, thickness: float) -> Iterator[Shape]:
    whole = _around(points)
    short, long = sorted((whole.width, whole.height))
    area = abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise([*points, points[0]]))) / 2
    covered = area / (short * long) if short else 0
    if short > 2 and long < min(_MAX_MARK, 1.25 * short) and covered > 0.7:
        hollow = stroke and fill in ("", WHITE)
        yield Shape(ShapeKind.OUTLINE if hollow else ShapeKind.DOT, whole, stroke or fill)
    elif short < 1 and stroke and thickness > 2 * _THIN:  # a band, drawn as a thick line
        x, y = (0, thickness / 2) if whole.width > whole.height else (thickness / 2, 0)
        yield Shape(ShapeKind.FILL, Bounds(whole.left - x, whole.top - y, whole.right + x, whole.bottom + y), stroke)
    elif short <= _THIN and (len(points) <= 7 or long > 4 * _THIN):
        yield Shape(ShapeKind.RULE, whole, stroke or fill, thickness if stroke else short)
    elif covered > _RECTANGULAR:
        if fill:
            yield Shape(ShapeKind.FILL, whole, fill)
        yield from (Shape(ShapeKind.RULE, side, stroke, thickness) for side in (sides(whole) if stroke else ()))
    else:
        pieces = [_around(pair) for pair in pairwise(points)]
        if not fill and all(min(piece.width, piece.height) < 1 for piece in pieces):
            yield from (Shape(ShapeKind.RULE, piece, stroke, thickness) for piece in pieces)
        else:
            yield Shape(ShapeKind.ART, whole)
