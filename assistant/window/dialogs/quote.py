"""The quote for the open job or for its changes: the words by band, the client's rates, the price and the hours."""

from dataclasses import replace
from html import escape
from pathlib import Path

from PySide6.QtCore import QDateTime, QLocale, Qt
from PySide6.QtWidgets import QTextBrowser, QWidget

from assistant.window.dialogs.dialog import choice, command, field, offer
from assistant.window.dialogs.task_bar import TaskDialog
from assistant.window.services.open_work import OpenWork
from assistant.window.services.preferences import Preferences
from assistant.window.services.references import References
from assistant.window.widgets.day_field import DayField
from assistant.window.widgets.markup import style_sheet, styled
from assistant.window.widgets.rates_form import RatesForm
from assistant.window.widgets.wording import tr
from assistant.workspace.jobs import quote_files
from assistant.workspace.jobs.background import quote_job
from assistant.workspace.jobs.quote import RULES, Quote, headline, hours_remark, table
from assistant.workspace.jobs.rates import Rates
from assistant.workspace.report.page import section_html
from assistant.workspace.report.phrasing import Phrasing


class QuoteDialog(TaskDialog):
    """As they are typed, the rates are kept for the client, and the delivery date as the job's deadline."""

    def __init__(self, parent: QWidget, work: OpenWork, references: References) -> None:
        super().__init__(parent, tr("Quote"), 68, 36)
        self.work, self.references = work, references
        self.quote: Quote | None = None
        self._preferences = Preferences()
        self._phrasing = Phrasing(tr, QLocale().name()[:2])
        self.form, self.scope = RatesForm(), choice(tr("What to quote"))
        self.translator, self.delivery = field(tr("Your name"), tr("Your name")), DayField(tr("Delivery by"))
        self.page = QTextBrowser()
        self.page.setAccessibleName(tr("Quote"))
        self.page.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.page.document().setDocumentMargin(14)
        self.export_button = command(tr("Export…"), self.export)
        self.column.addWidget(self.form)
        self.add_row(self.scope, self.translator, self.delivery)
        self.column.addWidget(self.page, 1)
        self.column.addWidget(self.task)
        self.add_footer(None, self.export_button)
        self.form.edited.connect(self._keep_rates)
        self.translator.textEdited.connect(self._keep_name)
        self.delivery.edited.connect(self._keep_deadline)
        self.scope.activated.connect(lambda: self._count(self.scope.currentData()))
        work.job_changed.connect(self.shut)

    def open_on(self, preferences: Preferences, since: float | None = None) -> None:
        """With `since`, it quotes just the sentences that have arrived since then."""
        self._preferences = preferences
        self.present(since)

    def present(self, since: float | None = None) -> None:
        if (job := self.work.job) is None:
            return
        self.form.show_rates(self.references.clients[job.record.memory].rates)
        self.translator.setText(self._preferences.translator_name)
        self.delivery.show_day(job.deadline)
        self.scope.hide()
        self._count(since)
        self.form.per_word.setFocus()
        self.form.per_word.selectAll()
        super().present()

    def export(self) -> None:
        if not (self.quote and (job := self.work.job)):
            return
        name = self.quote.name if job.record.path.is_dir() else Path(self.quote.name).stem
        kinds = {".html": tr("Web page"), ".csv": "CSV"}
        if path := self.file_to_save(tr("Export the quote"), f"{name}-quote", kinds, self.work.export_folder()):
            with self.showing_errors():
                self.work.workspace.refuse_sources({path: None})
                quote_files.export(self.quote, path, [source.path for source in job.record.sources], self._phrasing)
                self.show_message(tr("Written to {name}.", name=path.name))

    def _count(self, since: float | None) -> None:
        if job := self.work.job:
            self.quote = None
            self._show()
            lone = self.work.document if job.is_lone_file else None
            arguments = self.references.folder, job.record, lone, self.work.variety, since
            self.task.start("", self._counted, quote_job, *arguments)

    def _counted(self, quote: Quote) -> None:
        changes = [(tr("Changes since {time}", time=_moment(each)), each) for each in reversed(quote.arrivals)]
        offer(self.scope, [(tr("The whole job"), None), *changes], quote.since)
        self.scope.setVisible(bool(changes))
        self.quote = quote
        self._show()

    def _keep_rates(self, rates: Rates) -> None:
        if job := self.work.job:
            with self.showing_errors():
                self.references.clients.change(job.record.memory, rates=rates)
        self._show()

    def _keep_name(self, name: str) -> None:
        self._preferences.translator_name = name.strip()  # preferences are saved when the window closes
        self._show()

    def _keep_deadline(self) -> None:
        if job := self.work.job:
            with self.showing_errors():
                job.deadline = self.delivery.day
        self._show()

    def _show(self) -> None:
        self.export_button.setEnabled(self.quote is not None)
        if self.quote is None:
            self.page.clear()
            return
        name, phrasing = self.translator.text().strip(), self._phrasing
        quote = self.quote = replace(self.quote, rates=self.form.rates, translator=name, delivery=self.delivery.day)
        figures = (
            f"<big><big><b>{escape(value)}</b></big></big> {styled(what, 'faint')}"
            for value, what in headline(quote, phrasing)
        )
        private = styled(tr("This is not in the export."), "faint") if quote.forecast else ""
        hours = f"{escape(hours_remark(quote.forecast, phrasing))} {private}"
        rules = "".join(f"<p>{styled(phrasing(rule), 'faint')}</p>" for rule in RULES)
        self.setWindowTitle(f"{tr('Quote')} – {quote.name}")
        self.page.setHtml(
            f"<style>{style_sheet()}</style><p>{('&nbsp;' * 8).join(figures)}</p><p>{hours}</p>"
            f"{section_html(table(quote, phrasing))}{rules}"
        )


def _moment(seconds: float) -> str:
    return QLocale().toString(QDateTime.fromSecsSinceEpoch(int(seconds)), "d MMM, HH:mm")
