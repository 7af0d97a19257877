"""The quote for the open job: its words by band, the client's rates, the price and the hours."""

from dataclasses import replace
from decimal import Decimal
from html import escape
from pathlib import Path
from typing import Any

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QDoubleSpinBox, QGridLayout, QSpinBox, QTextBrowser, QWidget

from assistant.window.dialogs.dialog import command, field
from assistant.window.dialogs.task_bar import TaskDialog
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets.labels import label
from assistant.window.widgets.markup import style_sheet, styled
from assistant.window.widgets.wording import tr
from assistant.workspace.jobs import quote_files
from assistant.workspace.jobs.background import quote_job
from assistant.workspace.jobs.quote import RULES, Quote, band_title, headline, hours_remark, table
from assistant.workspace.jobs.rates import BANDS, Rates
from assistant.workspace.report.page import section_html
from assistant.workspace.report.phrasing import Phrasing


class QuoteDialog(TaskDialog):
    """Rates are kept for the client as they are typed."""

    def __init__(self, parent: QWidget, work: OpenWork, references: References) -> None:
        super().__init__(parent, tr("Quote"), 58, 34)
        self.work, self.references = work, references
        self.quote: Quote | None = None
        self._client = ""
        self._say = Phrasing(tr, QLocale().name()[:2])
        self.per_word, self.minimum = _amount(decimals=3, step=0.01), _amount(decimals=2, step=5)
        self.currency = field(tr("Currency"))
        self.currency.setMaxLength(8)
        self.weights = {band: QSpinBox(maximum=200, singleStep=5, suffix=tr("{n}%", n="")) for band in BANDS}
        self.page = QTextBrowser()
        self.page.setAccessibleName(tr("Quote"))
        self.page.document().setDocumentMargin(14)
        self.export_button = command(tr("Export…"), self.export)
        self.column.addLayout(self._rates_grid())
        self.column.addWidget(self.page, 1)
        self.column.addWidget(self.task)
        self.add_footer(None, self.export_button)
        for signal in (self.per_word.valueChanged, self.minimum.valueChanged, self.currency.textChanged):
            signal.connect(self._take_rates)
        for box in self.weights.values():
            box.valueChanged.connect(self._take_rates)
        work.job_changed.connect(self.shut)

    def present(self) -> None:
        if (job := self.work.job) is None:
            return
        self.quote, self._client = None, ""
        self._show_rates(self.references.clients[job.record.memory].rates)
        self._client = job.record.memory
        self._show()
        self.task.start("", self._counted, quote_job, self.references.folder, job.record, self.work.variety)
        self.per_word.setFocus()
        self.per_word.selectAll()
        super().present()

    def export(self) -> None:
        if not (self.quote and (job := self.work.job)):
            return
        name = self.quote.name if job.record.path.is_dir() else Path(self.quote.name).stem
        kinds = {".html": tr("Web page"), ".csv": "CSV"}
        if path := self.file_to_save(tr("Export the quote"), f"{name}-quote", kinds, self.work.export_folder()):
            with self.complaining():
                quote_files.export(self.quote, path, [source.path for source in job.record.sources], self._say)
                self.say(tr("Written to {name}.", name=path.name))

    def _rates(self) -> Rates:
        per_word, minimum = (Decimal(f"{box.value():.{box.decimals()}f}") for box in (self.per_word, self.minimum))
        weights = {band: box.value() for band, box in self.weights.items()}
        return Rates(per_word, minimum, self.currency.text().strip(), weights)

    def _show_rates(self, rates: Rates) -> None:
        self.per_word.setValue(float(rates.per_word))
        self.minimum.setValue(float(rates.minimum))
        self.currency.setText(rates.currency)
        for band, box in self.weights.items():
            box.setValue(rates.weights[band])

    def _take_rates(self) -> None:
        if self._client:
            with self.complaining():
                self.references.clients.change(self._client, rates=self._rates())
            if self.quote:
                self._counted(self.quote)

    def _counted(self, quote: Quote) -> None:
        self.quote = replace(quote, rates=self._rates())
        self._show()

    def _show(self) -> None:
        self.export_button.setEnabled(self.quote is not None)
        if (quote := self.quote) is None:
            self.page.clear()
            return
        say = self._say
        figures = (
            f"<big><big><b>{escape(value)}</b></big></big> {styled(what, 'faint')}"
            for value, what in headline(quote, say)
        )
        private = styled(tr("This is not in the export."), "faint") if quote.forecast else ""
        hours = f"{escape(hours_remark(quote.forecast, say))} {private}"
        rules = "".join(f"<p>{styled(say(rule), 'faint')}</p>" for rule in RULES)
        self.setWindowTitle(f"{tr('Quote')} – {quote.name}")
        self.page.setHtml(
            f"<style>{style_sheet()}</style><p>{('&nbsp;' * 8).join(figures)}</p><p>{hours}</p>"
            f"{section_html(table(quote, say))}{rules}"
        )

    def _rates_grid(self) -> QGridLayout:
        fields: dict[str, QWidget] = {tr("Rate a word"): self.per_word, tr("Minimum fee"): self.minimum}
        fields[tr("Currency")] = self.currency
        fields |= {band_title(band, self._say): box for band, box in self.weights.items()}
        grid = QGridLayout()
        grid.setVerticalSpacing(2)
        for place, (title, widget) in enumerate(fields.items()):
            widget.setAccessibleName(title)
            grid.addWidget(label(title, "hint"), 1, place)
            grid.addWidget(widget, 2, place)
            grid.setColumnStretch(place, 1)
        first_band = len(fields) - len(BANDS)
        grid.addWidget(label(tr("Rates"), "heading"), 0, 0, 1, first_band)
        grid.addWidget(label(tr("Share of the rate"), "heading"), 0, first_band, 1, len(BANDS))
        return grid


class _Amount(QDoubleSpinBox):
    """Takes a comma or a full stop for the decimal sign, whatever the interface's language."""

    def validate(self, text: str, position: int) -> Any:
        sign = self.locale().decimalPoint()
        return super().validate(text.replace(",", sign).replace(".", sign), position)


def _amount(decimals: int, step: float) -> QDoubleSpinBox:
    return _Amount(decimals=decimals, singleStep=step, maximum=9999)
