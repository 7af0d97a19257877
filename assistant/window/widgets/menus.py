"""The one table of commands and keys. The menus and the list of shortcuts are both made from it.

No key is Ctrl+Alt or Alt and a letter, since those type accents. On macOS, Qt reads "Ctrl" as Command.
"""

import sys
from typing import NamedTuple

from assistant.window.widgets.wording import later

_NOT_ON_A_MAC = ("Ctrl+H", "Ctrl+M", "Ctrl+Ins")  # Hide, Minimise, and a key that its keyboards lack


class Command(NamedTuple):
    name: str
    title: str
    keys: tuple[str, ...] = ()
    needs_document: bool = True
    checkable: bool = False
    icon: str = ""

    def keys_on(self, platform: str = sys.platform) -> list[str]:
        return [keys for keys in self.keys if platform != "darwin" or keys not in _NOT_ON_A_MAC]


class Submenu(NamedTuple):
    title: str
    entries: "tuple[Command | Submenu | None, ...]"  # None draws a line


def _choice(name: str, title: str, *keys: str, needs_document: bool = False, icon: str = "") -> Command:
    return Command(name, title, keys, needs_document, checkable=True, icon=icon)


_OTHER_EXPORTS = (
    Command("export_review", later("Review table…")),
    Command("export_drawing", later("Link drawing…")),
    Command("copy_translation", later("Copy the whole translation"), ("Ctrl+Shift+C",)),
    None,
    _choice("curly_quotes", later("Export with curly quotes")),
)
_FILE = (
    Command("open", later("Open…"), ("Ctrl+O",), False, icon="folder-open"),
    Command("open_folder", later("Open a folder…"), ("Ctrl+Shift+O",), False),
    Command("paste_document", later("Translate the clipboard"), ("Ctrl+Shift+V",), False),
    None,
    Command("export", later("Export…"), ("Ctrl+E",), icon="file-output"),
    Command("export_job", later("Export all the files…"), ("Ctrl+Shift+E",), icon="file-output"),
    Submenu(later("Other exports"), _OTHER_EXPORTS),
    None,
    Command("save", later("Save now"), ("Ctrl+S",)),
    Command("backups", later("Restore a backup…"), (), False),
    None,
    Command("close", later("Close the document"), ("Ctrl+W",)),
    Command("quit", later("Quit"), ("Ctrl+Q",), False),
)
_JOB_FILES = (
    Command("import_references", later("Import the job's memories and glossaries")),
    Command("leave_out", later("Leave the selected file out of the job")),
    Command("bring_back", later("Bring back the files that were left out")),
    Command("columns", later("Choose sheets and columns…")),
)
_VARIETIES = (
    _choice("variety:british", later("British"), needs_document=True),
    _choice("variety:american", later("American"), needs_document=True),
    _choice("variety:", later("Either"), needs_document=True),
)
_JOB = (
    Command("client", later("Choose a client…"), icon="user-round"),
    Submenu(later("Variety of English"), _VARIETIES),
    Command("quote", later("Quote…"), ("F9",), icon="receipt-text"),
    None,
    Submenu(later("Files"), _JOB_FILES),
    Command("revise", later("Update from a revised file…")),
    Command("dropped", later("Work on earlier versions…")),
    None,
    Command("check_document", later("Check before delivery…"), ("F7",), icon="list-checks"),
    Command("queries", later("Queries for the client…"), icon="message-circle-question-mark"),
    Command("hand_over", later("Hand over the job…")),
    Command("read_review", later("Read back a review…")),
    None,
    Command("report", later("Effort report"), ("F8",), False, icon="chart-column"),
)
_EDIT = (
    Command("undo", later("Undo"), ("Ctrl+Z",), icon="undo-2"),
    Command("redo", later("Redo"), ("Ctrl+Shift+Z", "Ctrl+Y"), icon="redo-2"),
    None,
    Command("italic", later("Italic"), ("Ctrl+I",), icon="italic"),
    Command("bold", later("Bold"), ("Ctrl+B",), icon="bold"),
    Command("change_case", later("Change case"), ("Shift+F3",)),
    None,
    Command("copy_source", later("Copy the French into the English"), ("Ctrl+Ins", "Ctrl+Shift+I")),
    Command("clear", later("Clear the English"), ("Ctrl+Shift+Del",)),
    Command("place_tag", later("Place the next missing tag"), ("Ctrl+,",), icon="tag"),
    Command("project_tags", later("Place all tags from the links"), ("Ctrl+Shift+T",)),
    None,
    Command("select_down", later("Add the next sentence to the selection"), ("Ctrl+Shift+Down",)),
    Command("select_up", later("Add the previous sentence to the selection"), ("Ctrl+Shift+Up",)),
    Command("select_rows", later("Select all the sentences shown"), ("Ctrl+Shift+A",)),
    None,
    Command("find", later("Find…"), ("Ctrl+F",), icon="search"),
    Command("replace", later("Replace…"), ("Ctrl+H", "Ctrl+Shift+H")),
    Command("find_next", later("Find next"), ("F3",)),
    Command("find_previous", later("Find previous"), ("Ctrl+F3",)),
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
    Command("confirm", later("Confirm and go on"), ("Ctrl+Return", "Ctrl+Enter"), icon="circle-check"),
    Command("confirm_exception", later("Confirm here only, not in repeats"), ("Ctrl+Shift+Return", "Ctrl+Shift+Enter")),
    Command("reopen", later("Unconfirm"), ("Ctrl+Shift+B",)),
    Command("lock", later("Lock or unlock"), ("Ctrl+Shift+L",), icon="lock"),
    _choice("skip_filled", later("Confirming skips repeats and exact matches")),
    None,
    Command("redraft_rest", later("Redraft from the cursor on"), ("Ctrl+R",)),
    Command("redraft", later("Take a fresh draft"), ("Ctrl+Shift+R",)),
    Command("alternatives", later("Other drafts and matches"), ("Ctrl+L",)),
    Command("take_match", later("Take the best memory match"), ("Ctrl+M", "Ctrl+Shift+M")),
    Command("untouched_match", later("Take the match unrepaired"), ("Ctrl+Shift+K",)),
    None,
    Command("split", later("Split at the cursor in the French"), ("Ctrl+Shift+J",)),
    Command("join", later("Join with the next sentence"), ("Ctrl+J",)),
    Command("correct_source", later("Correct the French…"), ("Ctrl+F2",)),
    None,
    Command("note", later("Write a private note"), ("Ctrl+N",), icon="sticky-note"),
    Command("query", later("Write a query for the client"), ("Ctrl+Shift+N",)),
    Submenu(later("Grade the draft"), _GRADES),
)
_GO = (
    Command("next_unconfirmed", later("Next unconfirmed sentence"), ("Ctrl+U",)),
    Command("next_problem", later("Next problem"), ("Ctrl+F7",), icon="triangle-alert"),
    Command("previous_problem", later("Previous problem"), ("Ctrl+Shift+F7",)),
    None,
    Command("next", later("Next sentence"), ("Ctrl+Down",)),
    Command("previous", later("Previous sentence"), ("Ctrl+Up",)),
    Command("first", later("First sentence"), ("Ctrl+Home",)),
    Command("last", later("Last sentence"), ("Ctrl+End",)),
    Command("go_to", later("Sentence number…"), ("Ctrl+Shift+G",)),
    Command("next_file", later("Next file"), ("Ctrl+PgDown",), icon="chevron-right"),
    Command("previous_file", later("Previous file"), ("Ctrl+PgUp",), icon="chevron-left"),
    None,
    Command("switch_side", later("Between the English and the French"), ("F2",)),
    Command("next_pane", later("Next pane"), ("F6",)),
    Command("filter", later("Choose which sentences show"), ("Ctrl+Shift+F",)),
)
_TOOLS = (
    Command("concordance", later("Concordance…"), ("Ctrl+K",), False, icon="library"),
    Command("dictionary", later("Dictionary…"), ("Ctrl+D",), False, icon="book-open"),
    Command("add_term", later("Add a term…"), ("Ctrl+T",), False, icon="book-a"),
    None,
    Command("memories", later("Clients…"), (), False, icon="user-round"),
    Command("glossary", later("Glossary…"), (), False),
    Command("suggest_terms", later("Suggest terms…"), (), False),
    None,
    Command("neural_models", later("Neural models…"), (), False, icon="cpu"),
    Command("providers", later("Translation providers…"), (), False, icon="cloud-upload"),
    Command("draft_job", later("Draft the whole job with the provider…")),
    Command("train", later("Train and choose models…"), (), False),
    None,
    _choice("unaided", later("Measure the time ratio…"), needs_document=True),
)
_PANES = (
    _choice("pane:links", later("Links and notes")),
    _choice("pane:candidates", later("Candidates")),
    _choice("pane:memory", later("Memory")),
    _choice("pane:glossary", later("Glossary")),
    _choice("pane:checks", later("Checks")),
    _choice("pane:statistics", later("Word probabilities and fertilities")),
)
_THEMES = (
    _choice("theme:system", later("As the system")),
    _choice("theme:light", later("Light")),
    _choice("theme:dark", later("Dark")),
)
_VIEW = (
    _choice("pane:preview", later("Preview"), "F5", icon="eye"),
    Command("pages", later("Pages side by side"), ("Ctrl+P",), icon="columns-2"),
    _choice("pane:files", later("Files of the job"), "Ctrl+Shift+D", icon="files"),
    Submenu(later("Panes"), _PANES),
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
    Command("manual", later("Manual"), ("Shift+F1",), False, icon="circle-question-mark"),
    Command("shortcuts", later("Keyboard shortcuts"), ("F1",), False),
    Command("open_sample", later("Open the sample"), (), False),
    Command("about", later("About Truchement"), (), False),
)
MENUS = (
    Submenu(later("File"), _FILE),
    Submenu(later("Edit"), _EDIT),
    Submenu(later("Sentence"), _SENTENCE),
    Submenu(later("Go"), _GO),
    Submenu(later("Job"), _JOB),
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
    (later("Menu for the word or the selected sentences"), "Shift+F10"),
    (later("Open the menus"), "F10"),
)


def commands(menu: Submenu) -> list[Command]:
    found: list[Command] = []
    for entry in menu.entries:
        if entry:
            found += commands(entry) if isinstance(entry, Submenu) else [entry]
    return found


COMMANDS = {command.name: command for menu in MENUS for command in commands(menu)}
