"""What each command of the table in `actions` does."""

from collections.abc import Callable
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication, QInputDialog

from assistant.window.dialogs import prompts
from assistant.window.shell.document_view import DocumentView
from assistant.window.shell.exports import Exports
from assistant.window.shell.help import ShortcutsDialog, about
from assistant.window.widgets.wording import tr

if TYPE_CHECKING:
    from assistant.window.shell.main_window import MainWindow

SAMPLE = Path(str(files("resources") / "samples" / "lettre.txt"))
Handlers = dict[str, Callable[..., object]]


def for_window(window: "MainWindow") -> Handlers:
    panels, settings = window.panels, window.settings

    def pointed() -> tuple[str, bool]:
        return window.view.highlighting.pointed if window.view else ("", False)

    def save_then(command: Callable[[], None]) -> None:
        window.autosave.save()
        command()

    return {
        "open": window.choose_document,
        "paste_document": lambda: _paste(window),
        "open_sample": lambda: window.open(SAMPLE),
        "report": lambda: save_then(panels.report),
        "backups": window.choose_backup,
        "quit": window.close,
        "concordance": lambda: panels.concordance(pointed()[0]),
        "dictionary": lambda: panels.dictionary(*pointed()),
        "add_term": lambda: panels.add_term(*(window.view.highlighting.words if window.view else ())),
        "check_document": lambda: save_then(panels.check_document),
        "take_match": panels.take_match,
        "memories": panels.manage_memories,
        "glossary": panels.edit_glossary,
        "suggest_terms": panels.suggest_terms,
        "train": panels.train,
        "type_over": settings.toggle_type_over,
        "curly_quotes": settings.toggle_curly_quotes,
        "larger": lambda: settings.zoom(+1),
        "smaller": lambda: settings.zoom(-1),
        "reset_layout": settings.reset_layout,
        "theme": settings.use_theme,
        "language": settings.use_language,
        "shortcuts": lambda: ShortcutsDialog(window).show(),
        "about": lambda: about(window, window.workspace.folder),
    }


def for_view(window: "MainWindow", view: DocumentView) -> Handlers:
    moves, find_bar, everything = view.moves, view.find_bar, 1 << 30
    exports = Exports(view, window.notices, window.preferences, (window.workspace.folder, SAMPLE.parent))
    return {
        "revise": lambda: window.choose_document(revising=True),
        "save": lambda: _save(window),
        "export": exports.export,
        "export_review": exports.export_review,
        "export_drawing": exports.export_drawing,
        "copy_translation": exports.copy_translation,
        "close": window.close_document,
        "undo": moves.undo,
        "redo": moves.redo,
        "copy_source": moves.copy_source,
        "place_tag": moves.place_tag,
        "project_tags": moves.place_all_tags,
        "find": lambda: find_bar.open(replacing=False),
        "replace": lambda: find_bar.open(replacing=True),
        "find_next": find_bar.find_next,
        "find_previous": lambda: find_bar.find_next(forward=False),
        "confirm": moves.confirm,
        "confirm_exception": lambda: moves.confirm(exception=True),
        "reopen": moves.reopen,
        "redraft_rest": view.completion.redraft_rest,
        "redraft": view.completion.redraft,
        "alternatives": view.highlighting.list_drafts,
        "split": moves.split,
        "join": moves.join,
        "note": lambda: view.edit_remark("note"),
        "grade": view.remarks.give,
        "fluency": lambda: view.edit_remark("fluency"),
        "adequacy": lambda: view.edit_remark("adequacy"),
        "next_unconfirmed": moves.next_unconfirmed,
        "next": lambda: moves.step(+1),
        "previous": lambda: moves.step(-1),
        "first": lambda: moves.step(-everything),
        "last": lambda: moves.step(+everything),
        "go_to": lambda: _go_to_number(view),
        "switch_side": view.switch_side,
        "next_pane": view.next_pane,
        "filter": window.tools.filter.showPopup,
        "variety": window.settings.use_variety,
        "unaided": lambda: _draw_lots(view),
    }


def _save(window: "MainWindow") -> None:
    if window.autosave.save():
        window.status.say(tr("Saved. Your work is also saved as you type."))


def _paste(window: "MainWindow") -> None:
    if (text := QApplication.clipboard().text()).strip():
        window.open(window.workspace.keep_pasted(text))
    else:
        window.status.say(tr("There is no text on the clipboard. Copy some French first."))


def _go_to_number(view: DocumentView) -> None:
    segments, now = view.document.segments, view.document.index(view.current.segment) + 1
    chosen, accepted = QInputDialog.getInt(view, tr("Go"), tr("Sentence number"), now, 1, len(segments))
    if accepted:
        view.moves.go(segments[chosen - 1])


def _draw_lots(view: DocumentView) -> None:
    if (share := prompts.ask_unaided_share(view, view.document.unaided_share)) is not None:
        view.current.editing.set_unaided_share(share, seen=[row.segment for row in view.grid.rows])
        view.redisplay()
