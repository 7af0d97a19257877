"""The main window: it shows the open document, and joins the parts that outlive them."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QCloseEvent

from assistant.documents import Tagged
from assistant.window.dialogs import prompts
from assistant.window.dialogs.backups import BackupsDialog
from assistant.window.panes.reference_panes import ReferencePanes
from assistant.window.services.autosave import Autosave
from assistant.window.services.engine_thread import EngineThread, Load, load_translator
from assistant.window.services.open_work import OpenWork
from assistant.window.services.preferences import Preferences
from assistant.window.services.references import References
from assistant.window.shell.adaptation_sync import AdaptationSync
from assistant.window.shell.backlog import Backlog
from assistant.window.shell.dialogs import Dialogs
from assistant.window.shell.document_view import DocumentView
from assistant.window.shell.exports import Exports
from assistant.window.shell.file_commands import FileCommands
from assistant.window.shell.frame import Frame
from assistant.window.shell.help import ShortcutsDialog, about
from assistant.window.shell.indicators import Indicators
from assistant.window.shell.job_controller import JobController
from assistant.window.shell.manual import ManualDialog
from assistant.window.shell.navigator import Navigator
from assistant.window.shell.neural_offer import NeuralOffer
from assistant.window.shell.opener import Opener
from assistant.window.shell.providers import ProviderController
from assistant.window.shell.settings import MenuSettings
from assistant.window.shell.tool_bar import ToolBar
from assistant.window.shell.welcome import Welcome
from assistant.window.widgets import actions
from assistant.window.widgets.messages import explanation
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.edits import Editing
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.jobs.job import Job
from assistant.workspace.jobs.rewriting import rewrite
from assistant.workspace.jobs.sources import Kind
from assistant.workspace.storage import incidents
from assistant.workspace.workspace import Import, Workspace
from engine import InputError


class MainWindow(Frame):
    rebuild_wanted = Signal(object, object)  # after closing: the document to open again, and any backup to restore
    document_shown = Signal(object)  # its path, or None once it has gone

    def __init__(self, workspace: Workspace, preferences: Preferences, load: Load = load_translator) -> None:
        super().__init__()
        self.workspace, self.preferences = workspace, preferences
        self.engine = engine = EngineThread(load)
        self.work, self.references = work, references = OpenWork(workspace, self), References(workspace, self)
        self.panes = ReferencePanes(work, references, engine)
        self.dialogs = Dialogs(self, work, references, engine, self._rewrite)
        self.autosave = Autosave(workspace, self.notices)
        self.adaptation = AdaptationSync(work, references, engine, self.notices)
        self.settings = MenuSettings(preferences, work, references, self.adaptation, self.autosave)
        self.backlog = Backlog(work, references.memories, engine, self.notices, self.autosave.save)
        self.providers = ProviderController(self, work, references, engine, self.backlog, self.notices)
        self.status.addPermanentWidget(self.providers.indicator)
        self.commands = actions.build_menus(self, self._perform)
        opener = Opener(self, work, references, preferences)
        self.navigator = Navigator(work, opener, self._may_leave)
        self._files = FileCommands(self, work, self.navigator, preferences)
        self.jobs = JobController(work, references, opener, self.backlog, self.notices, preferences, self.commands)
        self.handlers = self._own_handlers()
        offer = NeuralOffer(preferences)
        offer.accepted.connect(lambda name: self.dialogs.neural.open_and_download(name))
        self.tools, self.welcome = ToolBar(self.commands), Welcome(self.commands, offer)
        self._indicators = Indicators(self, self.tools, self.commands, work, engine, self.settings, self.jobs)
        self.lay_out(self.tools, self.jobs.pane, self.welcome, str(preferences.layout.get("window", "")))
        self._connect()
        self._show_welcome()

    def begin(self, path: Path | None) -> None:
        """Once the window is on the screen: open a document if there is one, and start the engine either way."""
        self.settings.inherit_models(self.notices, self.commands["train"].trigger)
        if path:
            self.open(path)
        if not self.view:
            self.adaptation.follow(None)
        self.adaptation.use_nmt(self.preferences.nmt)

    def open(self, path: Path, *more: Path) -> None:
        self.navigator.open(path, *more)

    def close_document(self) -> bool:
        return self.navigator.close()

    def choose_backup(self) -> None:
        dialog = BackupsDialog(self, self.workspace.path)
        if dialog.exec() and self.close():
            self.rebuild_wanted.emit(None, dialog.chosen)

    def show_error(self, error: BaseException) -> None:
        if isinstance(error, InputError | OSError):
            self.notices.warn("refusal", explanation(error))
        else:
            apology = tr(
                "Something went wrong inside Truchement. Your work is kept. "
                "The details, without any of your text, are in {log}",
                log=incidents.record(error),
            )
            self.notices.warn("incident", apology)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.navigator.close(for_good=True):
            event.ignore()
            return
        self.jobs.importing.stop()
        self.preferences.layout["window"] = bytes(self.saveGeometry().data()).hex()
        self.preferences.save(self.workspace.folder)
        self.autosave.stop()
        self.engine.stop()
        self.dialogs.close()
        self.providers.close()
        self.references.close()
        self.workspace.close()
        event.accept()

    def _own_handlers(self) -> actions.Handlers:
        """The view of a document adds its own."""
        return {
            **self.settings.handlers,
            **self.dialogs.handlers,
            **self.providers.handlers,
            **self.jobs.handlers,
            **self._files.handlers,
            "quote": self._quote,
            "save": self._save,
            "pane": self._toggle_pane,
            "manual": lambda: ManualDialog(self).show(),
            "report": partial(self._save_then, lambda: self.dialogs.report.present()),
            "backups": self.choose_backup,
            "quit": self.close,
            "filter": lambda: self.tools.filter.showPopup(),
            "check_document": lambda: self.jobs.when_up_to_date(
                partial(self.backlog.draft_then, self.dialogs.review.present)
            ),
            "take_match": lambda: self.panes.memory.take(0),
            "language": self._use_language,
            "shortcuts": lambda: ShortcutsDialog(self).show(),
            "about": lambda: about(self, self.workspace.folder),
        }

    def _perform(self, name: str, *arguments: str) -> None:
        self.handlers[name](*arguments)
        self._indicators.show_state()

    def _save(self) -> None:
        if self.autosave.save():
            self.status.show_message(tr("Saved. Your work is also saved as you type."))

    def _save_then(self, command: Callable[[], None]) -> None:
        self.autosave.save()
        command()

    def _toggle_pane(self, name: str) -> None:
        self.settings.prefer(panes=self.preferences.panes | {name: name in self.hidden_panes})

    def _restyle(self) -> None:
        job = self.work.job if self.view else None
        self.hide_panes(self.preferences.hidden_panes(self.width()), in_job=bool(job and not job.is_lone_file))
        actions.tint_icons(self.commands)
        self.notices.redisplay()

    def _quote(self, since: float | None = None) -> None:
        self.jobs.when_up_to_date(lambda: self.dialogs.quote.open_on(self.preferences, since))

    def _read_review(self, path: Path) -> None:
        self.dialogs.revision.present()
        self.dialogs.revision.read(path)

    def _use_language(self, language: str) -> None:
        path = self.view.document.path if self.view else None
        if language != self.preferences.language and self.close():
            self.settings.prefer(language=language)
            self.rebuild_wanted.emit(path, None)

    def _show_file(self, path: Path) -> None:
        self.navigator.show_file(path)
        self.jobs.refresh()  # the list's selection follows what is really shown
        if self.view:
            self.view.grid.editor.setFocus()

    def _rewrite(self, number: int, english: Mapping[int, Tagged]) -> None:
        if self.view and self.view.document.id == number:
            rewrite(self.view.session.edits, english)
            self.view.redisplay()
            self.autosave.save()
        elif self.work.job:
            with self.work.job.visit(number) as document:
                rewrite(Editing(document), english)
        self._indicators.show_figures()

    def _may_leave(self, the_job: bool) -> bool:
        if (the_job and not self.jobs.may_leave()) or not self.backlog.may_leave(the_job=the_job):
            return False
        question = tr("Your latest work could not be saved. Free some space, or export it, before you close.")
        return self.autosave.save() or prompts.confirm(self, question, tr("Close and lose it"))

    def _show_welcome(self) -> None:
        self.setWindowTitle("Truchement")
        self.tools.hide()
        self._restyle()
        self.status.show_nothing()
        self.welcome.show_documents(self.workspace.recent())
        self._indicators.show_state()

    def _show_document(self, job: Job, document: OpenedDocument) -> None:
        job.on_pair_changed = self.adaptation.pass_on
        first_time = not (document.last_visited or job.is_lone_file)
        view = self.view = self.settings.view = DocumentView(
            document,
            self.engine,
            self.work,
            self.references,
            self.panes,
            self.dialogs,
            self.backlog.draft_then,
            self._rewrite,
        )
        self.autosave.document = document
        self.handlers |= (
            view.handlers() | Exports(view, self.work, self.backlog, self.notices, self.preferences).handlers
        )
        if job.record.kind is Kind.PACKAGE:
            self.handlers["export"] = self.jobs.export
        self.setWindowTitle(f"{document.name} – Truchement")
        self.tools.filter.setCurrentIndex(0)
        self.tools.show()
        self.stack.setCurrentIndex(self.stack.addWidget(view))
        view.restore_layout(self.preferences.layout)
        view.controller.notified.connect(self.status.show_message)
        view.controller.counted.connect(lambda: self.status.show_effort(document, view.session.current))
        view.controller.entered.connect(self._indicators.show_state)
        view.remarks.changed.connect(self._indicators.show_state)
        view.commands.settled.connect(self.autosave.save)
        view.commands.settled.connect(self._indicators.show_figures)
        view.commands.settled.connect(partial(self.notices.withdraw, "document", "refusal"))
        view.commands.finished.connect(self._indicators.offer_export)
        view.find_bar.place_chosen.connect(self.navigator.go_to_place)
        view.grid.zoomed.connect(self.settings.zoom)
        self.adaptation.follow(document)
        view.restyle(self.preferences)
        self._restyle()
        view.grid.editor.setFocus()
        self.backlog.follow(view)
        self.jobs.refresh()
        self._announce(document, first_time)
        self._indicators.show_state()
        self.document_shown.emit(document.path)

    def _announce(self, document: OpenedDocument, first_time: bool) -> None:
        """A job's file may have been read long before the `first_time` that it is shown."""
        done, self.workspace.intake.last_import = self.workspace.last_import, None
        if done is None and first_time:
            with suppress(InputError), prompts.busy():
                done = Import(document.original)
        if done:
            self._indicators.announce(done, document)
        if done and done.revised:
            self.adaptation.start_over()

    def _drop_view(self) -> None:
        self.notices.withdraw("document", "warnings", "export", "refusal")
        self.backlog.follow(None)
        if view := self.view:
            self.view = self.settings.view = self.autosave.document = None
            self.document_shown.emit(None)
            self.handlers = self._own_handlers()
            self.preferences.layout.update(view.layout_record())
            view.release()
            self.stack.removeWidget(view)
            view.deleteLater()

    def _connect(self) -> None:
        self.navigator.document_opened.connect(self._show_document)
        self.navigator.document_closing.connect(self._drop_view)
        self.navigator.job_opened.connect(self.jobs.begin)
        self.navigator.job_opened.connect(self._indicators.show_state)
        self.navigator.job_closed.connect(self.jobs.end)
        self.navigator.job_closed.connect(self.work.job_changed)
        self.navigator.emptied.connect(self._show_welcome)
        self.navigator.emptied.connect(lambda: self.adaptation.follow(None))
        self.navigator.refused.connect(self.show_error)
        self.welcome.chosen.connect(self.navigator.open_recent)
        self.welcome.removal_wanted.connect(self._files.remove)
        self._files.removed.connect(self.adaptation.withdraw)
        self._files.removed.connect(self._show_welcome)
        self._files.listing_changed.connect(self._show_welcome)
        self.welcome.recent.deadline_chosen.connect(self._files.set_deadline)
        self.welcome.recent.delivery_marked.connect(self._files.mark_delivered)
        self._files.notified.connect(self.status.show_message)
        self.dropped.connect(lambda paths: self.open(*paths))
        for signal in (self.adaptation.taught, self.providers.changed):
            signal.connect(lambda: self.view.drafts.renew() if self.view else None)
        self.settings.changed.connect(self.jobs.refresh)
        self.settings.restyled.connect(self._restyle)
        self.engine.nmt_changed.connect(self._indicators.show_figures)
        self.jobs.file_wanted.connect(self._show_file)
        self.jobs.reopening_wanted.connect(self.navigator.open_again)
        self.navigator.place_reached.connect(lambda *place: self.view.show_place(*place) if self.view else None)
        self.adaptation.followed.connect(self.panes.refresh)
        self.jobs.quote_wanted.connect(self._quote)
        self.jobs.review_wanted.connect(self._read_review)
        self.dialogs.transfer_wanted.connect(self.jobs.give_to)
        self.dialogs.client_renamed.connect(self.jobs.follow_client)
        self.jobs.client_chosen.connect(self.dialogs.client_chosen)
        self.dialogs.client_chosen.connect(self.settings.use_client)
        self.dialogs.nmt_chosen.connect(self.settings.use_nmt)
        self.dialogs.place_chosen.connect(self.navigator.go_to_place)
        self.dialogs.ignored_changed.connect(self.panes.checks.run)
        self.references.failed.connect(partial(self.notices.warn, "aids"))
