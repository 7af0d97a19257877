"""First sizes of windows, on screens that may be too small for them."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QWidget

FRAME = QSize(40, 60)  # room for a title bar and borders, which Qt cannot measure before the window shows


def resize_within_screen(window: QWidget, width: int, height: int) -> bool:
    """Say whether the window got the whole size."""
    wanted = QSize(width, height)
    window.resize(wanted.boundedTo(window.screen().availableSize() - FRAME))
    return window.size() == wanted
