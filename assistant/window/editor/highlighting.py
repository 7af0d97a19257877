"""What the translator points at: it lights up in both texts and the drawing, and its candidates are listed."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from assistant.documents import Tagged, check_tags
from assistant.window.editor.controller import EditorController
from assistant.window.editor.sentence_view import Mark
from assistant.window.panes.candidates import CandidatesPane, Choice
from assistant.window.panes.link_drawing import LinkDrawing
from assistant.window.services.services import Services
from assistant.window.widgets import actions
from assistant.window.widgets.wording import later, percent, tr
from assistant.workspace.checks import Problem
from assistant.workspace.editing import carets, spans
from assistant.workspace.editing.effort import CLICK
from assistant.workspace.editing.linked_pair import Focus
from engine.base.values import Candidate, Link, Span

if TYPE_CHECKING:
    from engine import Translator
    from engine.text.terms import TermMatch

MAX_CANDIDATES = 15
LAG = 20  # milliseconds, so that the engine's answers are drawn at one go
TYPING_LAG = 70  # the keys of a quick run do not wait for the drawing
_TAG_FAULTS = {
    "missing": later("{tag} is missing"),
    "extra": later("{tag} is one too many"),
    "misordered": later("{tag} is out of order"),
}


class Highlighting(QObject):
    check_wanted = Signal(str, object, object)  # the English, its links, and the faults of its tags

    def __init__(
        self, controller: EditorController, drawing: LinkDrawing, pane: CandidatesPane, services: Services
    ) -> None:
        super().__init__(controller)
        self._controller, self._drawing, self._pane, self._services = controller, drawing, pane, services
        self._session, self._source, self._editor = controller.session, controller.grid.source, controller.editor
        self.focus = Focus()
        self._in_english = True
        self._clicked: Span | None = None  # a word of the drawing that is only grey in the editor
        self._listed: object = None  # what the pane shows, so that it is not asked for again
        self._looked_up = ""
        self._takers: Sequence[Callable[[], None]] = ()
        self._terms: list[Span] = []
        self._problems: tuple[str, Sequence[Problem]] = ("", ())
        self.lag = QTimer(self, singleShot=True)
        self.lag.timeout.connect(self._reread)
        controller.entered.connect(self._enter)
        controller.written.connect(partial(self._leave_for, True))
        controller.written.connect(partial(self.lag.start, TYPING_LAG))
        controller.relinked.connect(lambda: self.lag.isActive() or self.lag.start(LAG))
        self._editor.moved.connect(partial(self._move, True))
        self._source.moved.connect(partial(self._move, False))
        drawing.word_clicked.connect(self._click)
        pane.chosen.connect(self.take)

    @property
    def words(self) -> tuple[str, str]:
        """The French and the English in focus."""
        linked, focus = self._session.linked, self.focus
        french = linked.french[slice(*spans.hull(focus.french))] if focus.french else ""
        return french, linked.english[slice(*spans.hull(focus.english))] if focus.english else ""

    @property
    def pointed(self) -> tuple[str, bool]:
        """The selection or the word at the cursor, and whether it is English."""
        view = self._editor if self._in_english else self._source
        return view.selected_text or self.words[self._in_english], self._in_english

    def take(self, index: int) -> None:
        if index < len(self._takers):
            self._takers[index]()

    def list_drafts(self) -> None:
        """Whole sentences in place of the word's candidates, until the cursor moves."""
        segment, memories, memory = self._session.current, self._services.memories, self._session.document.memory
        if segment.aids_hidden:
            return
        source, present, first = segment.source, self._editor.content.text, segment.first_draft

        def gather(translator: "Translator") -> list[Choice]:
            matches = memories.matches(source.text, memory, 3, besides=segment.id)
            choices = [Choice(m.english, remark=f"{m.source} · {percent(m.similarity)}") for m in matches]
            choices += [Choice(first, remark=tr("first draft"))] if first else []
            choices += [Choice(draft.text) for draft in translator.alternatives(source.text)]
            distinct = {choice.text: choice for choice in reversed(choices) if choice.text != present}
            return [choice for choice in choices if distinct.get(choice.text) is choice]

        def show(choices: list[Choice]) -> None:
            self._takers = [partial(self._controller.write_words, Tagged(choice.text), 0) for choice in choices]
            self._pane.show_choices(tr("Other drafts and matches"), choices)

        self._list_nothing("")
        self._listed = "drafts"
        self._controller.ask("candidates", gather, show)

    def _enter(self) -> None:
        self._in_english, self._clicked, self._listed, self._problems = True, None, None, ("", ())
        self._list_nothing("")
        self.find_terms()

    def find_terms(self) -> None:
        french, self._terms = self._session.current.source.text, []
        if self._session.current.aids_hidden:
            self._services.checker.cancel("marks")
        else:
            self._services.checker.ask("marks", lambda terms: terms.find(french), self._show_terms, lambda _: None)

    def _show_terms(self, matches: "list[TermMatch]") -> None:
        self._terms = [match.span for match in matches]
        if matches:
            self._mark()

    def show_problems(self, english: str, problems: Sequence[Problem]) -> None:
        self._problems = english, problems
        self._mark()

    def _leave_for(self, in_english: bool) -> None:
        self._in_english, self._clicked = in_english, None
        if self._listed == "drafts":
            self._listed = None

    def _move(self, in_english: bool) -> None:
        self._leave_for(in_english)
        self._point()

    def _click(self, is_english: bool, start: int, end: int) -> None:
        self._controller.record(CLICK)
        (self._editor if is_english else self._source).select((start, end))
        self._in_english, self._clicked, self._listed = is_english, (start, end), None
        self._editor.setFocus()
        self._point()

    def _reread(self) -> None:
        segment, english = self._session.current, self._editor.content
        whole = not self._editor.continuation and bool(english.text)
        faults = check_tags(segment.source, english) if whole and (segment.source.tags or english.tags) else ()
        links = self._session.linked.links if whole else ()
        self.check_wanted.emit(english.text, links or None, [tr(_TAG_FAULTS[f.kind], tag=f.tag) for f in faults])
        self._point()

    def _point(self) -> None:
        linked, view = self._session.linked, self._editor if self._in_english else self._source
        self.focus = linked.focus(self._clicked or view.span, self._in_english)
        hidden = self._session.current.aids_hidden
        self._drawing.show_reading(linked, self.focus, tr("Aids are hidden for this sentence.") if hidden else "")
        self._mark()
        if self._listed != "drafts":
            self._list_candidates()
            self._look_up_english()

    def _mark(self) -> None:
        english, search = self._editor.content.text, self._controller.grid.search
        problems = self._problems[1] if self._problems[0] == english else ()
        doubts = () if self._session.current.done else self._session.linked.draft.doubts
        found = search.spans(self._session.current)
        self._source.show_marks(
            {
                Mark.TERM: self._terms,
                Mark.PROBLEM: [p.french for p in problems if p.french and p.kind != "unlinked"],
                Mark.FOUND: found if search.in_french else (),
                Mark.LINKED: self.focus.french,
            }
        )
        self._editor.show_marks(
            {
                Mark.DOUBT: doubts,
                Mark.PROBLEM: [problem.english for problem in problems if problem.english],
                Mark.FOUND: () if search.in_french else found,
                Mark.LINKED: self.focus.english,
            }
        )

    def _list_nothing(self, hint: str) -> None:
        self._listed, self._takers, self._looked_up = None, (), ""
        self._controller.drop_questions("candidates", "entry")
        self._pane.show_entry("", None)
        self._pane.show_hint(hint)

    def _list_candidates(self) -> None:
        french, focus = self._session.linked.french, self.focus
        if not focus.french and self._listed:
            return  # they stay while the word is deleted or retyped, which is when they are wanted
        if not focus.french:
            hint = tr(
                "Put the cursor in a word to see its translations. {key} lists other drafts.",
                key=actions.key_of("alternatives"),
            )
            if focus.english:
                hint = tr(
                    "“{words}” has no link to the French. Click a French word to see its translations.",
                    words=self.words[1],
                )
            self._list_nothing("" if self._session.current.aids_hidden else hint)
            return
        span, end = focus.looked_up(self._in_english)
        if span != self._listed:
            self._listed = span
            self._controller.ask("candidates", lambda t: t.candidates(french, span[0], end), partial(self._show, span))

    def _look_up_english(self) -> None:
        word = self.words[1] if len(self.focus.english) == 1 else ""
        if word != self._looked_up:
            self._looked_up = word
            self._controller.ask(
                "entry", lambda t: t.lookup_english(word) if word else None, partial(self._pane.show_entry, word)
            )

    def _show(self, span: Span, candidates: list[Candidate]) -> None:
        french, choices, takers = self._session.linked.french, [], []
        for candidate in candidates[:MAX_CANDIDATES]:
            covered = candidate.french if candidate.french[1] else span
            remark = tr("near “{word}”", word=candidate.cue) if candidate.cue else ""
            remark = tr("for “{words}”", words=french[slice(*covered)]) if covered != span else remark
            choices.append(Choice(candidate.text or tr("(nothing)"), candidate.probability, remark))
            takers.append(partial(self._put, candidate.text, covered))
        self._takers = takers
        self._pane.show_choices(tr("Candidates for “{words}”", words=french[slice(*span)]), choices)

    def _put(self, words: str, french: Span) -> None:
        english, span = self._session.linked.put(words, french, self._editor.content, self._editor.span[1])
        self._controller.write(english, carets.carets_of(english, span)[1], link=Link(french, span) if words else None)
