"""What leaves the window: the translated document, a review table, the link drawing."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QApplication

from assistant.documents.containers.files import check_destination, write_atomically
from assistant.documents.formats import export_suffix
from assistant.window.dialogs import prompts
from assistant.window.services.open_work import OpenWork
from assistant.window.services.preferences import Preferences
from assistant.window.shell import counts
from assistant.window.shell.backlog import Backlog
from assistant.window.shell.document_view import DocumentView
from assistant.window.widgets.actions import Handlers
from assistant.window.widgets.notices import Notices
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.segment import Segment
from engine import InputError


class Exports(QObject):
    """Sentences that were never on the screen are drafted first. The translator can go on working meanwhile."""

    def __init__(
        self, view: DocumentView, work: OpenWork, backlog: Backlog, notices: Notices, preferences: Preferences
    ) -> None:
        super().__init__(view)
        self._view, self._document, self._notices = view, view.document, notices
        self._work, self._preferences = work, preferences
        self._after_drafting = partial(backlog.draft_then, whole_job=False, is_export=True)
        self._last: Path | None = None
        self._folder = work.export_folder(self._document.path)
        self.handlers: Handlers = {
            "export": self.export,
            "export_review": self.export_review,
            "export_drawing": self.export_drawing,
            "copy_translation": lambda: self._after_drafting(self._copy),
        }

    def export(self) -> None:
        suffix = export_suffix(self._document.name)
        if path := self._ask(tr("Export"), self._last or self._suggest("-en", suffix), [suffix]):
            self._document.original.format.check_suffix(path, Path(self._document.name))
            self._after_drafting(lambda: self._write_document(path))

    def export_review(self) -> None:
        from assistant.documents.exchange.review import REVIEW_SUFFIXES

        if path := self._ask(tr("Export a review table"), self._suggest("-review", ".docx"), list(REVIEW_SUFFIXES)):
            self._after_drafting(lambda: self._write_review(path))

    def export_drawing(self) -> None:
        suggested = self._suggest(f"-{self._document.index(self._view.session.current) + 1}", ".svg")
        if path := self._ask(tr("Export the link drawing"), suggested, [".svg", ".png"]):
            if path.suffix.lower() not in (".svg", ".png"):
                raise InputError(tr("{path}: end the name in .svg or .png", path=path))
            write_atomically(path, [self._view.drawing.picture.file(path.suffix.lower() == ".svg")], lambda _: None)
            self._report(path, "")

    def _suggest(self, ending: str, suffix: str) -> Path:
        return self._folder / f"{Path(self._document.name).stem}{ending}{suffix}"

    def _ask(self, title: str, suggested: Path, suffixes: list[str]) -> Path | None:
        if path := prompts.ask_where_to_save(self._view, title, suggested, suffixes):
            check_destination(path, self._document.path)
            self._work.workspace.refuse_sources({path: None})
            self._folder = path.parent
        return path

    def _write_document(self, path: Path) -> None:
        translations = self._document.translations(self._preferences.curly_quotes)
        report = self._document.original.export(path, translations, self._document.variety)
        self._last = path
        if (job := self._work.job) and job.is_lone_file:
            job.note_export()
        self._report(path, counts.of_export(report, self._document))
        if job and self._work.follows_files and job.has_changed(job.file_shown()):
            self._notices.warn(
                "refusal", tr("The French file has changed since you opened it. Open it again to update.")
            )

    def _write_review(self, path: Path) -> None:
        from assistant.documents.exchange.review import write_review

        rows = [(segment.source.reading, self._english(segment)) for segment in self._document.segments]
        write_review(path, rows, self._document.name)
        self._report(path, counts.of_document(self._document))

    def _copy(self) -> None:
        text, paragraph = "", None
        for segment in self._document.segments:
            text += (" " if segment.paragraph == paragraph else "\n") + (
                self._english(segment) or segment.source.reading
            )
            paragraph = segment.paragraph
        QApplication.clipboard().setText(text.lstrip())
        self._notices.inform(
            "export", f"{tr('The translation is on the clipboard.')} {counts.of_document(self._document)}"
        )

    def _english(self, segment: Segment) -> str:
        return segment.exported(self._preferences.curly_quotes).reading

    def _report(self, path: Path, details: str) -> None:
        self._work.workspace.outputs.record([path])
        offer = tr("Open it"), lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(path))
        self._notices.withdraw("document", "refusal")
        self._notices.inform("export", f"{tr('Exported to {path}.', path=path)} {details}", offer)
