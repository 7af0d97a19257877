"""The look, the keys, the language and what is remembered."""

import itertools
import subprocess
import sys

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QAbstractButton, QAbstractScrollArea, QAbstractSpinBox, QComboBox, QLineEdit, QWidget

from assistant.window.panes import link_layout
from assistant.window.services.preferences import Preferences
from assistant.window.shell.help import ShortcutsDialog
from assistant.window.widgets import actions, menus, theme


def luminance(colour):
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in QColor(colour).getRgbF()[:3]]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("c", [theme.LIGHT, theme.DARK])
def test_all_text_has_the_contrast_that_wcag_asks(c):
    pairs = [
        *itertools.product((c.ink, c.faint, c.accent, c.good, c.warning, c.bad), (c.paper, c.panel, c.current)),
        *itertools.product([c.ink], (c.linked, c.found, c.inserted, c.deleted)),
    ]
    ratios = [(max(pair) + 0.05) / (min(pair) + 0.05) for pair in ([*map(luminance, pair)] for pair in pairs)]
    assert min(ratios) >= 4.5


def test_no_key_is_used_twice_or_types_an_accent():
    keys = [key for command in menus.COMMANDS.values() for key in command.keys]
    assert len(keys) == len(set(keys))
    assert [key for key in keys if "Alt" in key] == []


def test_every_command_with_a_key_has_one_that_works_on_a_mac():
    keyed = [command for command in menus.COMMANDS.values() if command.keys]
    assert [command.name for command in keyed if not command.keys_on("darwin")] == []
    keys = {key for command in keyed for key in command.keys_on("darwin")}
    assert [key for key in keys if key in ("Ctrl+H", "Ctrl+M", "Ctrl+Space", "Ctrl+Tab") or "Ins" in key] == []


def test_rows_stay_where_they_are_when_a_notice_or_the_find_bar_goes(start):
    def top():
        return user.editor.mapTo(user.window, user.editor.rect().topLeft()).y()

    user = start()
    before = top()
    user.press("Ctrl+F")
    assert top() == before
    user.press("Esc")
    assert (user.window.notices.text("document"), top()) == ("", before)


def test_every_command_has_a_handler_and_every_key_is_listed(start):
    user = start()
    assert {name.split(":")[0] for name in menus.COMMANDS} == set(user.window.handlers)
    user.press("F1")
    listed = user.window.findChild(ShortcutsDialog).page.toPlainText()
    assert [c.name for c in menus.COMMANDS.values() if c.keys and actions.key_of(c.name) not in listed] == []


def test_everything_that_takes_the_focus_has_a_name(start):
    def named(widget):
        is_part = isinstance(widget.parent(), QAbstractSpinBox) or widget.window() is not user.window
        return is_part or widget.accessibleName() or (isinstance(widget, QAbstractButton) and widget.text())

    user = start()
    kinds = QAbstractButton | QAbstractScrollArea | QAbstractSpinBox | QComboBox | QLineEdit
    focusable = [w for w in user.window.findChildren(QWidget) if w.focusPolicy() & Qt.FocusPolicy.TabFocus]
    assert [widget for widget in focusable if isinstance(widget, kinds) and not named(widget)] == []


def test_one_key_goes_round_the_panes(start):
    user = start()
    panels = user.window
    for pane in (
        user.view.candidates,
        panels.panes.memory,
        panels.panes.glossary,
        panels.panes.checks,
        user.view.drawing,
    ):
        user.press("F6")
        assert pane.hasFocus()
    user.press("Esc")
    assert user.editor.hasFocus()


def test_type_size_theme_and_layout_are_remembered(start):
    user = start()
    user.press("Ctrl+=", "Ctrl+=", "Ctrl+-")
    user.window.commands["theme:dark"].trigger()
    user.view.arrangement.setSizes([865, 0, 500])
    user = start()
    assert user.editor.font().pointSize() == 13
    assert user.view.grid.grab().toImage().pixelColor(20, 400) == QColor(theme.DARK.paper)
    assert user.view.arrangement.sizes()[2] == 500


def test_on_a_small_screen_nothing_opens_beyond_the_edge(start):
    window = start(size=None).window  # the offscreen platform's is 800 by 800
    assert window.isMaximized()
    assert ShortcutsDialog(window).width() < window.screen().availableSize().width()


def test_a_full_hd_screen_at_200_per_cent_holds_every_pane(start):
    user = start(size=(960, 500))
    assert user.window.size().toTuple() == (960, 500)
    assert user.view.candidates.width() > 150


def test_the_window_turns_french_with_the_document_still_open(start):
    user = start()
    user.type("So ")
    user.window.commands["language:fr"].trigger()
    user.wait(lambda: user.view)
    assert user.window.menuBar().actions()[0].text() == "Fichier"
    assert user.english == "So Here is a request."


@pytest.mark.parametrize("stored", ["[", "[]", '{"type_size": "big", "language": "tlh", "layout": 3}'])
def test_damaged_preferences_fall_back(home, stored):
    (home / "preferences.json").write_text(stored)
    assert Preferences.load(home) == Preferences()


def test_linked_words_stand_over_each_other_and_no_words_overlap():
    above, below = link_layout.place([10, 50, 10], [30, 10, 10, 20], [(0, 0), (1, 3), (2, 1), (2, 3)], gap=5)
    assert (above, below) == ([10, 25, 80], [0, 80, 95, 110])


def test_the_window_shows_without_numba_or_numpy():
    code = "import sys, assistant.window.shell.application; print({'numba', 'numpy'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
