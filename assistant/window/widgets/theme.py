"""The colours, light and dark, and the style that the widgets take from them."""

from dataclasses import asdict, dataclass
from typing import cast

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication


@dataclass(frozen=True)
class Colours:
    """Every text colour has a contrast of 4.5 or more against `paper`, `panel` and `current`."""

    paper: str
    panel: str
    current: str
    rule: str
    ink: str
    faint: str
    accent: str
    good: str
    warning: str
    bad: str
    linked: str
    found: str
    inserted: str
    deleted: str


LIGHT = Colours(
    paper="#fffefb", panel="#f5f3ee", current="#eef3f9", rule="#dedad1", ink="#23262b", faint="#666a72",
    accent="#2a62a8", good="#26733f", warning="#96590a", bad="#b3362b",
    linked="#ffe6a3", found="#cfe8d5", inserted="#d6efdb", deleted="#f9dcd8",
)  # fmt: skip
DARK = Colours(
    paper="#1c1f24", panel="#23272d", current="#242e3b", rule="#383d46", ink="#e3e4e6", faint="#9aa1ab",
    accent="#7fb0ee", good="#7cc794", warning="#e3b062", bad="#f0908a",
    linked="#5c4d1d", found="#28513a", inserted="#24452f", deleted="#572d2b",
)  # fmt: skip

_STYLE = """
QMainWindow::separator {{ background: {rule}; width: 1px; height: 1px; }}
QSplitter::handle {{ background: {rule}; }}
QMenuBar {{ background: {panel}; }}
QMenuBar::item {{ padding: 3px 9px; border-radius: 4px; }}
QMenuBar::item:selected {{ background: {rule}; }}
QMenu {{ background: {paper}; border: 1px solid {faint}; padding: 4px; }}
QMenu::icon {{ padding-left: 8px; }}
QMenu::item {{ padding: 4px 24px 4px 12px; border-radius: 4px; }}
QMenu::indicator {{ width: 14px; height: 14px; left: 7px; }}
QMenu::item:selected {{ background: {rule}; color: {ink}; }}
QMenu::separator {{ background: {rule}; height: 1px; margin: 3px 0; }}
QToolBar {{ background: {panel}; border: none; border-bottom: 1px solid {rule}; padding: 1px 6px 4px; spacing: 2px; }}
QToolBar::separator {{ background: {rule}; width: 1px; margin: 4px 5px; }}
QToolButton {{ border: 1px solid transparent; border-radius: 5px; padding: 3px 4px; }}
QToolButton:hover, QToolButton:checked {{ background: {rule}; }}
QToolButton:focus {{ border-color: {accent}; }}
QStatusBar {{ background: {panel}; border-top: 1px solid {rule}; }}
QStatusBar::item {{ border: none; }}
QLineEdit, QPlainTextEdit {{ background: {paper}; border: 1px solid {rule}; border-radius: 4px; padding: 3px 5px; }}
QLineEdit:focus, QPlainTextEdit:focus {{ border-color: {accent}; }}
QCheckBox::indicator:unchecked, QRadioButton::indicator:unchecked, QAbstractItemView::indicator:unchecked,
QMenu::indicator:non-exclusive:unchecked {{
    background: {paper}; border: 1px solid {faint}; border-radius: 2px; width: 12px; height: 12px;
}}
QRadioButton::indicator:unchecked {{ border-radius: 7px; }}
QProgressBar {{ background: {rule}; border: none; border-radius: 3px; text-align: center; }}
QProgressBar::chunk {{ background: {accent}; border-radius: 3px; }}
QScrollBar {{ background: {paper}; border: none; }}
QScrollBar:vertical {{ width: 12px; }}
QScrollBar:horizontal {{ height: 12px; }}
QScrollBar::handle {{ background: {rule}; border-radius: 4px; margin: 2px; }}
QScrollBar::handle:vertical {{ min-height: 32px; }}
QScrollBar::handle:horizontal {{ min-width: 32px; }}
QScrollBar::handle:hover, QScrollBar::handle:pressed {{ background: {faint}; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
QTabWidget::pane {{ border: none; border-top: 1px solid {rule}; }}
QTabBar::tab {{ color: {faint}; padding: 4px 10px; border: none; border-bottom: 2px solid transparent; }}
QTabBar::tab:selected {{ color: {ink}; border-bottom-color: {accent}; }}
QTabBar::tab:focus {{ background: {current}; }}
QLabel[role="heading"] {{ color: {faint}; font-weight: 600; }}
QLabel[role="pane"] {{ color: {faint}; font-weight: 600; padding: 5px 7px 4px; }}
QLabel[role="aside"] {{ color: {faint}; background: {paper}; padding: 4px 7px; }}
QLabel[role="hint"] {{ color: {faint}; }}
QPushButton[role="primary"] {{
    background: {accent}; color: {paper}; border: 2px solid {accent}; border-radius: 5px; padding: 6px 18px;
}}
QPushButton[role="secondary"] {{
    background: {paper}; border: 2px solid {rule}; border-radius: 5px; padding: 6px 18px;
}}
QPushButton[role="primary"]:focus, QPushButton[role="secondary"]:focus {{ border-color: {ink}; }}
QTreeWidget#recent::item {{ padding: 6px 8px; }}
QFrame[role="bar"] {{ border-top: 1px solid {rule}; }}
QFrame[role="notice"] {{ background: {current}; border-top: 1px solid {rule}; }}
QFrame[role="trouble"] {{ background: {deleted}; border-top: 1px solid {bad}; }}
"""

_in_use = LIGHT


def colours() -> Colours:
    """The colours in use. Ask when painting, since the theme can change while a widget lives."""
    return _in_use


def apply_theme(name: str) -> None:
    """`name` is "light", "dark" or "system"."""
    global _in_use
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    _in_use = DARK if name == "dark" or (name == "system" and system_is_dark) else LIGHT
    application = cast(QApplication, QApplication.instance())
    if application.styleSheet() != (style := _STYLE.format(**asdict(_in_use))):
        application.setPalette(_palette(_in_use))
        application.setStyleSheet(style)


def _palette(c: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(c.panel), QColor(c.panel))
    for colour, roles in (
        (c.paper, (role.Base, role.ToolTipBase, role.HighlightedText)),
        (c.panel, (role.AlternateBase,)),
        (c.rule, (role.Mid,)),
        (c.ink, (role.Text, role.WindowText, role.ButtonText, role.ToolTipText)),
        (c.faint, (role.PlaceholderText,)),
        (c.accent, (role.Highlight, role.Link, role.Accent)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    muted = QColor(c.faint)
    muted.setAlpha(150)
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, muted)
    return palette
