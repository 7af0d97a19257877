"""Two panes beside the editor: the memory's matches for the current sentence, and its terms."""

from html import escape

from PySide6.QtCore import QDateTime, QLocale, Signal

from assistant.window.panes.pane import Pane
from assistant.window.services.references import References
from assistant.window.widgets.markup import changed, lines, styled
from assistant.window.widgets.wording import percent, tr
from assistant.workspace.memory import Match
from assistant.workspace.memory.glossary import FoundTerm
from assistant.workspace.workspace import DEFAULT_MEMORY


class MemoryPane(Pane[Match]):
    match_taken = Signal(str, object)  # the whole English, and its match

    def __init__(self, references: References) -> None:
        super().__init__(tr("Memory matches"))
        self.references = references

    def follow(self, segment: int | None, french: str) -> None:
        self.french, name = french, self.references.client
        self.table.show_rows([], "")
        if segment is None:
            self.references.searcher.cancel("matches")
            return
        memory = tr("the memory") if name == DEFAULT_MEMORY else name
        empty = tr("Nothing like this sentence in {memory} yet. Each sentence that you confirm goes in.", memory=memory)
        self.references.searcher.ask(
            "matches",
            lambda memories: memories.matches(french, name, besides=segment),
            lambda matches: self.table.show_rows(matches, empty),
        )

    def markup(self, match: Match) -> str:
        return lines(
            f"{styled(percent(match.similarity), 'accent')}&nbsp; {styled(_provenance(match), 'faint')}",
            changed(match.french, self.french),
            styled(match.english, "strong"),
        )

    def take(self, place: int) -> None:
        if place < len(self.table.rows):
            self.match_taken.emit(self.table.rows[place].english, self.table.rows[place])


class GlossaryPane(Pane[FoundTerm]):
    text_chosen = Signal(str)  # to go in at the cursor

    def __init__(self, references: References) -> None:
        super().__init__(tr("Terms in this sentence"))
        self.references = references

    def follow(self, segment: int | None, french: str) -> None:
        self.table.show_rows([], "")
        if segment is None:
            self.references.checker.cancel("terms")
            return
        empty = tr("No glossary term in this sentence. Select some words and press Ctrl+T to add one.")
        self.references.checker.ask(
            "terms", lambda glossary: glossary.translations(french), lambda found: self.table.show_rows(found, empty)
        )

    def markup(self, term: FoundTerm) -> str:
        english = styled(tr("do not translate"), "faint") if term.kept else styled(term.english, "strong")
        if not term.preferred:
            english = f"{escape(term.english)} {styled(tr('also approved'), 'faint')}"
        return lines(f"{escape(term.french)} → {english}", term.note and styled(term.note, "faint"))

    def take(self, place: int) -> None:
        self.text_chosen.emit(self.table.rows[place].english)


def _provenance(match: Match) -> str:
    date = QDateTime.fromSecsSinceEpoch(int(match.changed or 0)).date()
    day = QLocale().toString(date, "d MMM yyyy") if match.changed else ""
    return " · ".join(filter(None, (match.source, match.author, day)))
