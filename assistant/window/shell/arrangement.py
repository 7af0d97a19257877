"""Where the parts of a document's view lie, and which of its panes show."""

from collections.abc import Collection, Mapping

from PySide6.QtCore import QByteArray, QEvent, QObject, Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QSplitter, QTabWidget, QVBoxLayout, QWidget

from assistant.window.panes.candidates import CandidatesPane
from assistant.window.panes.pane import Pane
from assistant.window.panes.reference_panes import ReferencePanes
from assistant.window.widgets.labels import IconLabel, label
from assistant.window.widgets.wording import later, number, tr

SIDE_WIDTH, LINKS_HEIGHT = 310, 138  # pixels
_UNLIMITED = 1 << 20
# For each pane below the candidates: its title, its icon, and its share of the height when it has rows.
_SECTIONS = {
    "memory": (later("Memory"), "library", 4),
    "glossary": (later("Glossary"), "book-a", 2),
    "checks": (later("Checks"), "list-checks", 3),
}
_CANDIDATES_SHARE = 5


class Arrangement(QSplitter):
    """The sentences above their links; beside them the preview; then the candidates and the reference panes."""

    def __init__(
        self,
        sentences: QWidget,
        find_bar: QWidget,
        *,
        links: QWidget,
        candidates: CandidatesPane,
        preview: QWidget,
        notes: QWidget,
        references: ReferencePanes,
    ) -> None:
        super().__init__()
        self._links, self._references, self._hidden = links, references, set[str]()
        self.below = QTabWidget(documentMode=True)
        self.below.addTab(links, tr("Links"))
        self.below.addTab(notes, tr("Notes"))
        self.below.setAccessibleName(tr("Links and notes"))
        self.below.tabBar().setDrawBase(False)
        self.below.setMinimumWidth(1)  # or the notes would set the window's least width
        rows = QSplitter(Qt.Orientation.Vertical)
        rows.addWidget(_column(sentences, find_bar))  # the bar is below, so that the rows do not move
        rows.addWidget(self.below)
        self._candidates, self._side = candidates, _column(candidates, stretch=_CANDIDATES_SHARE)
        self._hideable: dict[str, QWidget] = {"links": self.below, "preview": preview, "candidates": candidates}
        for (name, look), pane in zip(_SECTIONS.items(), references, strict=True):
            self._hideable[name] = _Section(self._side, pane, *look)
        self._side.column.addStretch()
        for widget in (rows, preview, self._side):
            self.addWidget(widget)
        self._splitters = {"across": self, "down": rows}
        for splitter in self._splitters.values():
            splitter.setStretchFactor(0, 1)
            splitter.setChildrenCollapsible(False)
            splitter.setHandleWidth(1)

    def hide_panes(self, hidden: Collection[str]) -> None:
        """Show all the others."""
        self._hidden = set(hidden)
        for name, pane in self._hideable.items():
            pane.setVisible(name not in hidden)
        self._side.setVisible(not {"candidates", *_SECTIONS} <= self._hidden)
        self._candidates.entry.setVisible("statistics" not in hidden)
        self._candidates.list.doItemsLayout()

    def focus_order(self) -> list[QWidget]:
        """The panes that F6 visits after the English."""
        panes = self._candidates, *self._references, self.below.currentWidget()
        return [pane for pane in panes if pane.isVisible()]

    def reveal(self, pane: QWidget) -> None:
        self.below.show()
        self.below.setCurrentWidget(pane)

    def return_to_sentences(self) -> None:
        """After the notes have been written."""
        self.below.setCurrentWidget(self._links)
        self.below.setVisible("links" not in self._hidden)

    def release(self) -> None:
        """The reference panes outlive the document."""
        for pane in self._references:
            pane.setParent(self.window())

    def layout_record(self) -> dict[str, str]:
        return {name: bytes(splitter.saveState().data()).hex() for name, splitter in self._splitters.items()}

    def restore_layout(self, record: Mapping[str, str]) -> None:
        width = self.window().width()
        side = min(SIDE_WIDTH, width // 3)
        usual = {"across": (2 * side, max(side, (width - 700) // 2), side), "down": (2 * LINKS_HEIGHT, LINKS_HEIGHT)}
        for name, splitter in self._splitters.items():
            if not splitter.restoreState(QByteArray.fromHex(str(record.get(name, "")).encode())):
                splitter.setSizes(usual[name])


class _Column(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.setSpacing(0)


class _Section(_Column):
    """A pane under its heading. Unless it has rows or the focus, only the heading shows."""

    def __init__(self, side: _Column, pane: Pane, title: str, icon: str, share: int) -> None:
        super().__init__()
        self._side, self._table, self._share = side.column, pane.table, share
        self._count = label(role="hint")
        self._heading = QFrame()
        self._heading.setProperty("role", "bar")
        row = QHBoxLayout(self._heading)
        row.setContentsMargins(8, 4, 10, 4)
        row.addWidget(IconLabel(icon, "faint"))
        row.addWidget(label(tr(title), "heading"), 1)
        row.addWidget(self._count)
        self.column.addWidget(self._heading)
        self.column.addWidget(pane)
        self._side.addWidget(self)
        pane.show()
        self._table.model().modelReset.connect(self._fit)
        self._table.installEventFilter(self)
        self._fit()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.FocusIn, QEvent.Type.FocusOut):
            self._fit()
        return False

    def _fit(self) -> None:
        count = len(self._table.rows)
        is_open = bool(count) or self._table.hasFocus()
        self._count.setText(number(count) if count else "–")

        self._table.setMinimumHeight(2 * self.fontMetrics().height() if is_open else 0)
        self._table.setMaximumHeight(_UNLIMITED if is_open else 0)
        self._side.setStretchFactor(self, self._share if is_open else 0)


def _column(first: QWidget, *others: QWidget, stretch: int = 1) -> _Column:
    holder = _Column()
    holder.column.addWidget(first, stretch)
    for widget in others:
        holder.column.addWidget(widget)
    return holder
