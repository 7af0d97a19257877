"""The report's first page: headline figures, charts, tables and the counting rules."""

from html import escape

from PySide6.QtCore import QByteArray, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QLabel, QScrollArea, QVBoxLayout, QWidget

from assistant.window.widgets.labels import label
from assistant.window.widgets.markup import style_sheet, styled
from assistant.window.widgets.theme import colours
from assistant.window.widgets.wording import tr
from assistant.workspace.report import Report
from assistant.workspace.report.charts import HEIGHT, BarChart, Inks, svg
from assistant.workspace.report.page import section_html
from assistant.workspace.report.phrasing import Phrasing
from assistant.workspace.report.sections import charts, headline, savings, sections


class Overview(QScrollArea):
    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setAccessibleName(tr("Overview"))
        self.setFrameShape(QFrame.Shape.NoFrame)

    def show_report(self, report: Report, phrasing: Phrasing) -> None:
        page = QWidget()
        page.setBackgroundRole(QPalette.ColorRole.Base)
        column, both, tiles, grid = QVBoxLayout(page), QHBoxLayout(), QHBoxLayout(), QGridLayout()
        column.setContentsMargins(20, 16, 20, 16)
        for value, name, meaning in savings(report, phrasing):
            both.addWidget(_tile(f"{value}  {name}", meaning), 1)
        for value, meaning in headline(report, phrasing):
            tiles.addWidget(_tile(value, meaning), 1)
        grid.setHorizontalSpacing(36)
        for place, chart in enumerate(charts(report, phrasing)):
            row, side = divmod(place, 2)
            grid.addWidget(label(chart.title, "heading"), 2 * row, side)
            grid.addWidget(_ChartView(chart), 2 * row + 1, side)
            grid.setColumnStretch(side, 1)
        column.addLayout(both)
        column.addLayout(tiles)
        column.addSpacing(12)
        column.addLayout(grid)
        column.addSpacing(12)
        column.addWidget(_tables(report, phrasing))
        column.addStretch()
        # Qt would delete the old page at once, even while it is going through every widget for a change of theme.
        if old := self.takeWidget():
            old.setParent(self)
            old.deleteLater()
        self.setWidget(page)


def _tile(value: str, meaning: str) -> QWidget:
    tile, figure = QWidget(), label(value)
    font = figure.font()
    font.setPointSizeF(1.5 * font.pointSizeF())
    font.setBold(True)
    figure.setFont(font)
    tile.setBackgroundRole(QPalette.ColorRole.AlternateBase)
    tile.setAutoFillBackground(True)
    column = QVBoxLayout(tile)
    column.setSpacing(0)
    column.addWidget(figure)
    column.addWidget(label(meaning, "hint", wrap=True))
    column.addStretch()
    return tile


def _tables(report: Report, phrasing: Phrasing) -> QLabel:
    rules = "".join(f"<p>{styled(rule, 'faint')}</p>" for rule in phrasing.rules())
    body = "".join(map(section_html, sections(report, phrasing))) + f"<h2>{escape(tr('How it is counted'))}</h2>{rules}"
    tables = QLabel(f"<style>{style_sheet()}</style>{body}", wordWrap=True, textFormat=Qt.TextFormat.RichText)
    tables.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return tables


class _ChartView(QWidget):
    """The page's SVG, laid out for the widget's width and scaled with the type."""

    def __init__(self, chart: BarChart) -> None:
        super().__init__()
        self._chart = chart
        self._zoom = max(1, self.fontMetrics().height() / 16)
        self.setFixedHeight(round(HEIGHT * self._zoom))
        self.setAccessibleName(chart.title)
        self.setAccessibleDescription(chart.description)

    def paintEvent(self, event: QPaintEvent) -> None:
        c = colours()
        picture = svg(self._chart, Inks(c.accent, c.bad, c.faint, c.rule), round(self.width() / self._zoom))
        with QPainter(self) as painter:
            QSvgRenderer(QByteArray(picture.encode())).render(painter, QRectF(self.rect()))
