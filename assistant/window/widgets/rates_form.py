"""The fields for a client's rates, which the quote and the client's page both show."""

from decimal import Decimal
from typing import Any

from PySide6.QtCore import QLocale, Signal
from PySide6.QtWidgets import QDoubleSpinBox, QGridLayout, QLineEdit, QSpinBox, QWidget

from assistant.window.widgets.labels import label
from assistant.window.widgets.wording import tr
from assistant.workspace.jobs.quote import band_title
from assistant.workspace.jobs.rates import BANDS, Rates
from assistant.workspace.report.phrasing import Phrasing


class RatesForm(QWidget):
    edited = Signal(object)  # the Rates

    def __init__(self, *, stacked: bool = False) -> None:
        """The shares of the rate stand beside the prices, or if `stacked`, below them."""
        super().__init__()
        self._showing = False
        per_cent = tr("{n}%", n="")
        self.per_word = _Amount(decimals=3, singleStep=0.01, maximum=9999)
        self.minimum = _Amount(decimals=2, singleStep=5, maximum=9999)
        self.tax = _Amount(decimals=3, singleStep=1, maximum=99, suffix=per_cent)
        self.currency = QLineEdit(maxLength=8)
        self.weights = {band: QSpinBox(maximum=200, singleStep=5, suffix=per_cent) for band in BANDS}
        self._lay_out(stacked)
        boxes: list[QDoubleSpinBox | QSpinBox] = [self.per_word, self.minimum, self.tax, *self.weights.values()]
        for box in boxes:
            box.valueChanged.connect(self._report)
        self.currency.textChanged.connect(self._report)

    @property
    def rates(self) -> Rates:
        weights = {band: box.value() for band, box in self.weights.items()}
        return Rates(self.per_word.amount, self.minimum.amount, self.currency.text().strip(), weights, self.tax.amount)

    def show_rates(self, rates: Rates) -> None:
        self._showing = True
        for amount, value in ((self.per_word, rates.per_word), (self.minimum, rates.minimum), (self.tax, rates.tax)):
            amount.setValue(float(value))
        self.currency.setText(rates.currency)
        for band, box in self.weights.items():
            box.setValue(rates.weights[band])
        self._showing = False

    def _report(self) -> None:
        if not self._showing:
            self.edited.emit(self.rates)

    def _lay_out(self, stacked: bool) -> None:
        phrasing = Phrasing(tr, QLocale().name()[:2])
        prices: dict[str, QWidget] = {tr("Rate a word"): self.per_word, tr("Minimum fee"): self.minimum}
        prices |= {tr("Currency"): self.currency, tr("Tax"): self.tax}
        shares: dict[str, QWidget] = {band_title(band, phrasing): box for band, box in self.weights.items()}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        second = (4, 0) if stacked else (0, len(prices))
        for heading, fields, (row, first) in ((tr("Rates"), prices, (0, 0)), (tr("Share of the rate"), shares, second)):
            grid.addWidget(label(heading, "heading"), row, first, 1, len(fields))
            for column, (title, widget) in enumerate(fields.items(), first):
                for each in (widget, *widget.findChildren(QLineEdit)):
                    each.setAccessibleName(title)
                grid.addWidget(label(title, "hint"), row + 1, column)
                grid.addWidget(widget, row + 2, column)
                grid.setColumnStretch(column, 1)
        grid.setRowMinimumHeight(3, 10 * stacked)


class _Amount(QDoubleSpinBox):
    """Takes a comma or a full stop for the decimal sign, whatever the interface's language."""

    @property
    def amount(self) -> Decimal:
        return Decimal(f"{self.value():.{self.decimals()}f}")

    def textFromValue(self, value: float) -> str:
        return self.locale().toString(value, "g", 7)  # with no trailing zeros

    def validate(self, text: str, position: int) -> Any:
        sign = self.locale().decimalPoint()
        return super().validate(text.replace(",", sign).replace(".", sign), position)
