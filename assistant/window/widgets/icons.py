"""Icons from the Lucide set, tinted with the theme's colours."""

from functools import lru_cache
from importlib.resources import files

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from assistant.window.widgets.theme import colours

_ICON_SIZES = (16, 20, 32, 40, 64)  # pixels


def pixmap(name: str, colour: str, size: int, ratio: float = 1.0) -> QPixmap:
    """`colour` is a field of `Colours`, and `ratio` the screen's pixels to a logical one."""
    return _render(name, getattr(colours(), colour), size, ratio)


def icon(name: str, colour: str = "ink") -> QIcon:
    """It keeps its colour when the theme changes, so ask again then."""
    made = QIcon()
    for size in _ICON_SIZES:
        made.addPixmap(pixmap(name, colour, size))
    return made


@lru_cache(maxsize=512)
def _render(name: str, colour: str, size: int, ratio: float) -> QPixmap:
    svg = (files("resources") / "icons" / "lucide" / f"{name}.svg").read_text("utf-8")
    picture = QPixmap(round(size * ratio), round(size * ratio))
    picture.setDevicePixelRatio(ratio)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        QSvgRenderer(svg.replace("currentColor", colour).encode()).render(painter, QRectF(0, 0, size, size))
    return picture
