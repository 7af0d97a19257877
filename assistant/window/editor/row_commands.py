"""Selecting rows, and the commands that act on all that are selected."""

from collections.abc import Callable

from PySide6.QtCore import QObject

from assistant.window.editor.commands import Commands
from assistant.window.editor.controller import EditorController
from assistant.window.editor.grid_pointer import GridPointer
from assistant.window.services.drafting import Drafting
from assistant.window.widgets import actions
from assistant.window.widgets.wording import tr, trn
from assistant.workspace.editing.segment import EMPTY, Segment


class RowCommands(QObject):
    def __init__(
        self, controller: EditorController, commands: Commands, pointer: GridPointer, drafts: Drafting
    ) -> None:
        super().__init__(controller)
        self._controller, self._session, self._commands = controller, controller.session, commands
        self._drafts = drafts
        pointer.range_clicked.connect(lambda segment: self._select(self._session.select_to, segment))
        pointer.toggled.connect(lambda segment: self._select(self._session.toggle_selected, segment))

    def handlers(self, redraft_one: Callable[[], object]) -> actions.Handlers:
        """On a single sentence, most of these are ordinary edits, which count as a key."""

        def either(on_one: Callable[[], object], on_many: Callable[[], object]) -> Callable[[], object]:
            return lambda: on_many() if self._session.selected else on_one()

        write = self._controller.write
        return {
            "select_down": lambda: self.extend(+1),
            "select_up": lambda: self.extend(-1),
            "select_rows": self.select_all,
            "confirm": either(self._commands.confirm, self.confirm),
            "reopen": either(self._commands.reopen, self.unconfirm),
            "lock": self.toggle_lock,
            "copy_source": either(lambda: write(self._session.current.source), self.copy_source),
            "clear": either(lambda: write(EMPTY), self.clear),
            "redraft": either(redraft_one, self.redraft),
        }

    def extend(self, step: int) -> None:
        rows = self._session.rows
        self._select(self._session.select_to, rows[min(max(self._session.index + step, 0), len(rows) - 1)])
        self._controller.grid.reveal()

    def select_all(self) -> None:
        self._session.select_all()
        self._show_selection()

    def confirm(self) -> None:
        document = self._session.document
        count = self._session.bulk().confirm()
        blank = sum(not each.done and each.editable for each in self._session.selection)
        report = trn("{n} sentence confirmed.", "{n} sentences confirmed.", count)
        if blank:
            key = actions.key_of("redraft")
            report += " " + trn("{n} has no English yet.", "{n} have no English yet.", blank)
            report += " " + tr("{key} drafts the selected sentences.", key=key)
            self._select_only([each for each in self._session.selection if not each.done and each.editable])
        self._finish(report)
        if count and document.done == len(document.segments):
            self._commands.finished.emit()

    def unconfirm(self) -> None:
        self._finish(trn("{n} sentence unconfirmed.", "{n} sentences unconfirmed.", self._session.bulk().unconfirm()))

    def toggle_lock(self) -> None:
        """They are all locked, unless they all were."""
        if any(segment.editable for segment in self._session.selection):
            self._finish(trn("{n} sentence locked.", "{n} sentences locked.", self._session.bulk().set_locked(True)))
        elif count := self._session.bulk().set_locked(False):
            self._finish(trn("{n} sentence unlocked.", "{n} sentences unlocked.", count))
        else:
            self._controller.notified.emit(tr("What the client’s file locks cannot be unlocked."))

    def copy_source(self) -> None:
        count = self._session.bulk().copy_source()
        self._finish(trn("French copied into {n} sentence.", "French copied into {n} sentences.", count))

    def clear(self) -> None:
        self._finish(trn("{n} sentence cleared.", "{n} sentences cleared.", self._session.bulk().clear()))

    def redraft(self) -> None:
        count = self._session.bulk().redraft()
        self._drafts.queue.backlog.extend(self._session.selection)
        self._drafts.renew()
        self._finish(trn("Drafting {n} sentence afresh.", "Drafting {n} sentences afresh.", count))

    def _select(self, select: Callable[[Segment], None], segment: Segment) -> None:
        select(segment)
        self._show_selection()

    def _select_only(self, segments: list[Segment]) -> None:
        self._session.go(segments[0])
        self._session.selected = set(segments) if len(segments) > 1 else set()

    def _show_selection(self) -> None:
        self._controller.show(reveal=False)
        if count := len(self._session.selected):
            selected = trn("{n} sentence selected.", "{n} sentences selected.", count)
            self._controller.notified.emit(f"{selected} {tr('Right-click for commands; Esc ends the selection.')}")

    def _finish(self, report: str) -> None:
        self._session.go(self._session.current, self._controller.editor.caret)
        self._commands.settled.emit()
        self._controller.show(reveal=not self._session.selected)
        self._controller.notified.emit(report)
