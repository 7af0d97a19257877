"""Making the menus' actions from the table of commands, and recognising their keys."""

import sys
from collections.abc import Callable, Mapping
from functools import cache, partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from assistant.window.widgets.icons import icon
from assistant.window.widgets.menus import COMMANDS, MENUS, Command, Submenu
from assistant.window.widgets.wording import tr

Handlers = dict[str, Callable[..., object]]  # by the name of the command


# What AZERTY's top row types without Shift, in France and then in Belgium and on a Mac.
_AZERTY_ROWS = ("&É\"'(-È_Ç", "&É\"'(§È!Ç")
_SCAN_CODE_OF_1 = {"linux": 10, "win32": 2}.get(sys.platform)


def build_menus(window: QMainWindow, perform: Callable[..., None]) -> dict[str, QAction]:
    """Fill the menu bar. The command `theme:dark` calls `perform("theme", "dark")`."""
    actions = {}

    def fill(menu: QMenu, table: Submenu) -> None:
        for entry in table.entries:
            if entry is None:
                menu.addSeparator()
            elif isinstance(entry, Submenu):
                fill(menu.addMenu(tr(entry.title)), entry)
            else:
                actions[entry.name] = _action(window, entry, partial(perform, *entry.name.split(":")))
                menu.addAction(actions[entry.name])

    for table in MENUS:
        fill(window.menuBar().addMenu(tr(table.title)), table)
    tint_icons(actions)
    return actions


def tint_icons(actions: Mapping[str, QAction]) -> None:
    """In the colours of the theme in use."""
    for name, action in actions.items():
        if COMMANDS[name].icon:
            action.setIcon(icon(COMMANDS[name].icon))


def key_name(keys: str) -> str:
    """As this system and language write it."""
    first, ellipsis, last = keys.replace("Return", "Enter").partition("…")
    return QKeySequence(first).toString(QKeySequence.SequenceFormat.NativeText) + ellipsis + last


def key_of(name: str) -> str:
    return key_name(COMMANDS[name].keys_on()[0])


def is_ours(event: QKeyEvent) -> bool:
    """Whether the table claims this key. Qt's text fields would otherwise keep Ctrl+K, Ctrl+U, Ctrl+Ins and more."""
    modifiers = modifiers_of(event)
    return (event.key() | modifiers.value) in _first_keys() or digit_of(event) is not None


def modifiers_of(
    event: QKeyEvent, ignored: Qt.KeyboardModifier = Qt.KeyboardModifier.NoModifier
) -> Qt.KeyboardModifier:
    """Without the keypad's, and those `ignored`. In some versions of Python, ~ loses a flag's higher bits."""
    unwanted = ignored | Qt.KeyboardModifier.KeypadModifier
    return (event.modifiers() | unwanted) ^ unwanted


def digit_of(event: QKeyEvent) -> int | None:
    """1 to 9 if this is Ctrl and a digit, or Ctrl and the key that bears the digit on an AZERTY keyboard."""
    modifier = Qt.KeyboardModifier
    if modifiers_of(event, modifier.ShiftModifier) != modifier.ControlModifier:
        return None
    if Qt.Key.Key_1 <= event.key() <= Qt.Key.Key_9:
        return event.key() - Qt.Key.Key_0
    if _SCAN_CODE_OF_1 and event.nativeScanCode():
        digit = event.nativeScanCode() - _SCAN_CODE_OF_1 + 1
        return digit if 1 <= digit <= 9 else None
    # With no scan code, a hyphen could be any keyboard's, and it is left to make the type smaller.
    places = {ord(sign): digit for row in _AZERTY_ROWS for digit, sign in enumerate(row, 1) if sign != "-"}
    return places.get(event.key())


@cache
def _first_keys() -> frozenset[int]:
    sequences = (QKeySequence(keys.split(", ")[0]) for command in COMMANDS.values() for keys in command.keys_on())
    return frozenset(sequence[0].toCombined() for sequence in sequences)  # type: ignore[index]


def _action(window: QMainWindow, command: Command, handler: Callable[[], object]) -> QAction:
    action = QAction(tr(command.title), window)
    action.setObjectName(command.name)
    action.setIconVisibleInMenu(not command.checkable)  # it would hide the tick
    action.setShortcuts([QKeySequence(keys) for keys in command.keys_on()])
    action.setCheckable(command.checkable)
    if command.keys:
        action.setToolTip(f"{action.iconText()} ({key_of(command.name)})")
    action.triggered.connect(lambda: handler())
    return action
