"""The one table of actions and keys. The menus and the list of shortcuts are both made from it.

No key is Ctrl+Alt or Alt and a letter, since those type accents. On macOS, Qt reads "Ctrl" as Command.
"""

import sys
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from assistant.window.widgets.wording import later, tr

_NOT_ON_A_MAC = ("Ctrl+H", "Ctrl+M", "Ctrl+Ins")  # Hide, Minimise, and a key that its keyboards lack
Handlers = dict[str, Callable[..., object]]  # by the name of the command


class Command(NamedTuple):
    name: str
    title: str
    keys: tuple[str, ...] = ()
    needs_document: bool = True
    checkable: bool = False

    def keys_on(self, platform: str = sys.platform) -> list[str]:
        return [keys for keys in self.keys if platform != "darwin" or keys not in _NOT_ON_A_MAC]


class Submenu(NamedTuple):
    title: str
    entries: "tuple[Command | Submenu | None, ...]"  # None draws a line


def _choice(name: str, title: str, *keys: str, needs_document: bool = False) -> Command:
    return Command(name, title, keys, needs_document, checkable=True)


_JOB = (
    Command("import_references", later("Import the job's memories and glossaries")),
    Command("leave_out", later("Leave the selected file out of the job")),
    Command("bring_back", later("Bring back the files that were left out")),
)
_FILE = (
    Command("open", later("Open…"), ("Ctrl+O",), False),
    Command("open_folder", later("Open a folder…"), ("Ctrl+Shift+O",), False),
    Command("paste_document", later("Translate the clipboard"), ("Ctrl+Shift+V",), False),
    Command("open_sample", later("Open the sample"), (), False),
    Command("revise", later("Update from a revised file…")),
    Command("dropped", later("Work on earlier versions…")),
    Command("columns", later("Choose sheets and columns…")),
    None,
    Command("quote", later("Quote…"), ("F9",)),
    Command("client", later("Choose a client…")),
    Submenu(later("Job"), _JOB),
    None,
    Command("save", later("Save now"), ("Ctrl+S",)),
    Command("export", later("Export…"), ("Ctrl+E",)),
    Command("export_job", later("Export all the files…"), ("Ctrl+Shift+E",)),
    Command("export_review", later("Export a review table…")),
    Command("read_review", later("Read back a review table…")),
    Command("queries", later("Queries for the client…")),
    Command("export_drawing", later("Export the link drawing…")),
    Command("copy_translation", later("Copy the whole translation"), ("Ctrl+Shift+C",)),
    _choice("curly_quotes", later("Export with curly quotes")),
    None,
    Command("report", later("Effort report"), ("F8",), False),
    Command("backups", later("Restore a backup…"), (), False),
    None,
    Command("close", later("Close the document"), ("Ctrl+W",)),
    Command("quit", later("Quit"), ("Ctrl+Q",), False),
)
_EDIT = (
    Command("undo", later("Undo"), ("Ctrl+Z",)),
    Command("redo", later("Redo"), ("Ctrl+Shift+Z", "Ctrl+Y")),
    None,
    Command("copy_source", later("Copy the French into the English"), ("Ctrl+Ins", "Ctrl+Shift+I")),
    Command("place_tag", later("Place the next missing tag"), ("Ctrl+,",)),
    Command("project_tags", later("Place all tags from the links"), ("Ctrl+Shift+T",)),
    None,
    Command("find", later("Find…"), ("Ctrl+F",)),
    Command("replace", later("Replace…"), ("Ctrl+H", "Ctrl+Shift+H")),
    Command("find_next", later("Find next"), ("F3",)),
    Command("find_previous", later("Find previous"), ("Shift+F3",)),
)
_GRADES = (
    _choice("grade:exact", later("Exact"), "Ctrl+G, E", needs_document=True),
    _choice("grade:alternate", later("Alternate"), "Ctrl+G, A", needs_document=True),
    _choice("grade:different", later("Different"), "Ctrl+G, D", needs_document=True),
    _choice("grade:wrong", later("Wrong"), "Ctrl+G, W", needs_document=True),
    _choice("grade:ungrammatical", later("Ungrammatical"), "Ctrl+G, U", needs_document=True),
    None,
    Command("fluency", later("Fluency…"), ("Ctrl+G, F",)),
    Command("adequacy", later("Adequacy…"), ("Ctrl+G, Q",)),
)
_SENTENCE = (
    Command("confirm", later("Confirm and go on"), ("Ctrl+Return", "Ctrl+Enter")),
    Command("confirm_exception", later("Confirm here only, not in repeats"), ("Ctrl+Shift+Return", "Ctrl+Shift+Enter")),
    Command("reopen", later("Take back the confirmation"), ("Ctrl+B",)),
    None,
    Command("redraft_rest", later("Redraft from the cursor on"), ("Ctrl+R",)),
    Command("redraft", later("Take a fresh draft"), ("Ctrl+Shift+R",)),
    Command("alternatives", later("Other drafts and matches"), ("Ctrl+L",)),
    Command("take_match", later("Take the best memory match"), ("Ctrl+M", "Ctrl+Shift+M")),
    None,
    Command("split", later("Split at the cursor in the French"), ("Ctrl+Shift+J",)),
    Command("join", later("Join with the next sentence"), ("Ctrl+J",)),
    Command("note", later("Write a note"), ("Ctrl+N",)),
    Submenu(later("Grade the draft"), _GRADES),
)
_GO = (
    Command("next_unconfirmed", later("Next unconfirmed sentence"), ("Ctrl+U",)),
    Command("next", later("Next sentence"), ("Ctrl+Down",)),
    Command("previous", later("Previous sentence"), ("Ctrl+Up",)),
    Command("first", later("First sentence"), ("Ctrl+Home",)),
    Command("last", later("Last sentence"), ("Ctrl+End",)),
    Command("go_to", later("Sentence number…"), ("Ctrl+Shift+G",)),
    Command("next_file", later("Next file"), ("Ctrl+PgDown",)),
    Command("previous_file", later("Previous file"), ("Ctrl+PgUp",)),
    None,
    Command("switch_side", later("Between the English and the French"), ("F2",)),
    Command("next_pane", later("Next pane"), ("F6",)),
    Command("filter", later("Choose which sentences show"), ("Ctrl+Shift+F",)),
)
_VARIETIES = (
    _choice("variety:british", later("British"), needs_document=True),
    _choice("variety:american", later("American"), needs_document=True),
    _choice("variety:", later("Either"), needs_document=True),
)
_TOOLS = (
    Command("concordance", later("Concordance…"), ("Ctrl+K",), False),
    Command("dictionary", later("Dictionary…"), ("Ctrl+D",), False),
    Command("add_term", later("Add a term…"), ("Ctrl+T",), False),
    Command("check_document", later("Check before delivery…"), ("F7",)),
    None,
    Command("memories", later("Clients and memories…"), (), False),
    Command("glossary", later("Glossary…"), (), False),
    Command("suggest_terms", later("Suggest terms…"), (), False),
    Command("train", later("Train and choose models…"), (), False),
    Command("neural_models", later("Neural models…"), (), False),
    None,
    Submenu(later("Variety of English"), _VARIETIES),
    _choice("unaided", later("Measure the time ratio…"), needs_document=True),
)
_THEMES = (
    _choice("theme:system", later("As the system")),
    _choice("theme:light", later("Light")),
    _choice("theme:dark", later("Dark")),
)
_VIEW = (
    _choice("type_over", later("Type over a grey draft"), "F4"),
    None,
    Command("larger", later("Larger type"), ("Ctrl++", "Ctrl+="), False),
    Command("smaller", later("Smaller type"), ("Ctrl+-",), False),
    Command("reset_layout", later("Reset type size and layout"), ("Ctrl+0",), False),
    None,
    Submenu(later("Colours"), _THEMES),
    Submenu(later("Language"), (_choice("language:en", later("English")), _choice("language:fr", later("Français")))),
)
_HELP = (
    Command("shortcuts", later("Keyboard shortcuts"), ("F1",), False),
    Command("about", later("About Truchement"), (), False),
)
MENUS = (
    Submenu(later("File"), _FILE),
    Submenu(later("Edit"), _EDIT),
    Submenu(later("Sentence"), _SENTENCE),
    Submenu(later("Go"), _GO),
    Submenu(later("Tools"), _TOOLS),
    Submenu(later("View"), _VIEW),
    Submenu(later("Help"), _HELP),
)
# Keys that depend on where the cursor is, and so belong to no menu.
TYPING_KEYS = (
    (later("Take the next grey word"), "Tab"),
    (later("Take all the grey words"), "End"),
    (later("Dismiss the grey words, or return to the English"), "Esc"),
    (later("Take that candidate, draft or match"), "Ctrl+1…9"),
    (later("Select the sentence"), "Ctrl+A"),
    (later("Break the line"), "Shift+Return"),
    (later("Open the menus"), "F10"),
)

# What AZERTY's top row types without Shift, in France and then in Belgium and on a Mac.
_AZERTY_ROWS = ("&É\"'(-È_Ç", "&É\"'(§È!Ç")
_SCAN_CODE_OF_1 = {"linux": 10, "win32": 2}.get(sys.platform)


def commands(menu: Submenu) -> list[Command]:
    found: list[Command] = []
    for entry in menu.entries:
        if entry:
            found += commands(entry) if isinstance(entry, Submenu) else [entry]
    return found


COMMANDS = {command.name: command for menu in MENUS for command in commands(menu)}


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
    return actions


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
    action.setShortcuts([QKeySequence(keys) for keys in command.keys_on()])
    action.setCheckable(command.checkable)
    if command.keys:
        action.setToolTip(f"{action.iconText()} ({key_of(command.name)})")
    action.triggered.connect(lambda: handler())
    return action
