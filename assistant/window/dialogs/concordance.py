"""The concordance: how a word or phrase was translated before."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from assistant.window.dialogs.dialog import choice, command
from assistant.window.dialogs.look_up import LookUpDialog
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets.markup import highlighted, styled
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import number, tr, trn
from assistant.workspace.editing.spans import hull
from assistant.workspace.memory import Memories, Pair
from assistant.workspace.memory.concordance import Hit, search, translation
from engine import Link, Span

MAX_HITS = 100
LINKED_AT_ONCE = 10  # few, since the engine drafts nothing meanwhile


class ConcordanceDialog(LookUpDialog):
    text_chosen = Signal(str)  # to go in at the cursor

    def __init__(self, parent: QWidget, work: OpenWork, references: References, engine: EngineThread) -> None:
        super().__init__(parent, tr("Concordance"), 56, 32, tr("A word or a phrase, in French or in English"))
        self.work, self.references, self.engine = work, references, engine
        self._linked: dict[Pair, tuple[list[Span], list[Span]]] = {}
        self.side = choice(
            tr("Language"), [(tr("Both sides"), None), (tr("French"), "french"), (tr("English"), "english")]
        )
        self.scope = choice(tr("Memories"), [(tr("Memories in use"), False), (tr("All memories"), True)])
        columns = [
            Column(
                tr("French"), lambda hit: highlighted(hit.pair.french, found=hit.french, linked=self._links(hit)[0])
            ),
            Column(
                tr("English"), lambda hit: highlighted(hit.pair.english, found=hit.english, linked=self._links(hit)[1])
            ),
            Column(tr("Memory"), lambda hit: styled(hit.pair.source, "faint"), width=22),
        ]
        self.table: Table[Hit] = Table(tr("Sentences found"), columns)
        self._insert = command(tr("Insert the translation"), self.insert)
        self._delete = command(tr("Delete from the memory"), self.delete)
        self.add_row(self.query, self.side, self.scope)
        self.column.addWidget(self.table, 1)
        self.add_footer(self._insert, self._delete)
        self.side.activated.connect(self.search)
        self.scope.activated.connect(self.search)
        self.table.chosen.connect(self.insert)
        self.table.delete_pressed.connect(self.delete)
        self.table.moved.connect(self._enable)

    def look_up(self, words: str) -> None:
        side, everywhere, name = self.side.currentData(), self.scope.currentData(), self.references.client

        def work(memories: Memories) -> list[Hit]:
            searched = [memories[each] for each in memories.names()] if everywhere else memories.consulted(name)
            return search(searched, words, side, MAX_HITS)

        self.references.searcher.ask("concordance", work, self._show, self.show_error)

    def insert(self) -> None:
        if hit := self.table.current():
            # Where the phrase occurs twice, its translations lie apart: take the first.
            spans = hit.english[:1] or _first_run(self._links(hit)[1], hit.pair.english)
            self.accept()
            self.text_chosen.emit(hit.pair.english[slice(*hull(spans))] if spans else hit.pair.english)

    def delete(self) -> None:
        hit = self.table.current()
        if hit is None:
            return
        if hit.pair.segment is not None:
            self.show_message(tr("This is a confirmed sentence: change it in its document, and the memory follows."))
        elif self.confirm(tr("Delete this pair from {memory}?", memory=hit.pair.memory), tr("Delete")):
            with self.showing_errors():
                self.references.memories[hit.pair.memory].delete([hit.pair])
                self.references.memories_changed.emit()
                self.search()

    def _show(self, hits: list[Hit]) -> None:
        asked = self.query.text().strip()
        self._linked = {}
        self.table.show_rows(
            hits, tr("Not found.") if asked else tr("Type some words to see how they were translated.")
        )
        self.table.selectRow(0)
        if len(hits) == MAX_HITS:
            self.show_message(tr("The latest {n} sentences.", n=number(MAX_HITS)))
        else:
            self.show_message(trn("{n} sentence", "{n} sentences", len(hits)) if hits else "")
        self._link_next()

    def _link_next(self) -> None:
        hits = [hit for hit in self.table.rows if hit.pair not in self._linked][:LINKED_AT_ONCE]

        def note(links: list[list[Link]]) -> None:
            self._linked |= {hit.pair: translation(hit, each) for hit, each in zip(hits, links, strict=True)}
            self.table.refresh()
            self._link_next()

        self.engine.cancel("concordance")
        if hits:
            self.engine.ask("concordance", lambda t: [t.align(hit.pair.french, hit.pair.english) for hit in hits], note)

    def _links(self, hit: Hit) -> tuple[list[Span], list[Span]]:
        return self._linked.get(hit.pair, ([], []))

    def _enable(self) -> None:
        hit = self.table.current()
        self._insert.setEnabled(hit is not None and self.work.document is not None)
        self._delete.setEnabled(hit is not None)


def _first_run(spans: list[Span], text: str, gap: int = 2) -> list[Span]:
    """The first of the spans, and those that follow with at most `gap` words in between."""
    run = spans[:1]
    for span in spans[1:]:
        if len(text[run[-1][1] : span[0]].split()) > gap:
            break
        run.append(span)
    return run
