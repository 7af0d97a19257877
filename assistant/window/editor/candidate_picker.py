"""Filling the candidates' pane for the words in focus or the whole sentence, and putting in what is chosen."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from assistant.documents import Tagged
from assistant.window.editor.controller import EditorController
from assistant.window.panes.candidates import CandidatesPane, Choice
from assistant.window.widgets import actions
from assistant.window.widgets.wording import later, percent, tr
from assistant.workspace.editing import carets, spans
from assistant.workspace.editing.linked_pair import Focus, without_noise
from assistant.workspace.memory import Memories
from assistant.workspace.memory.similarity import differences
from engine import Candidate, Link, Span

if TYPE_CHECKING:
    from engine import Translator

MAX_MATCHES = 5
_SENSES = {
    "noun": later("dictionary, noun"),
    "verb": later("dictionary, verb"),
    "adjective": later("dictionary, adjective"),
    "adverb": later("dictionary, adverb"),
}


class CandidatePicker(QObject):
    choices_changed = Signal()

    def __init__(self, controller: EditorController, pane: CandidatesPane, memories: Memories) -> None:
        super().__init__(controller)
        self._controller, self._session, self._editor = controller, controller.session, controller.editor
        self._pane, self._memories = pane, memories
        self.listed: Span | str | None = None  # what the pane shows, so that it is not asked for again
        self.is_waiting = False
        self._in_focus: Span | None = None
        self._looked_up = ""
        self._takers: Sequence[Callable[[], None]] = ()

    @property
    def words(self) -> list[str]:
        """The candidates, if they are those of the word at the cursor and have come."""
        are_current = self._in_focus is not None and self._in_focus == self.listed and not self.is_waiting
        return [choice.text for choice in self._pane.choices] if are_current else []

    def take(self, index: int) -> None:
        if 0 <= index < len(self._takers):
            self._takers[index]()

    def clear(self, hint: str = "") -> None:
        self.listed, self._takers, self._looked_up = None, (), ""
        self.is_waiting = False
        self._controller.drop_questions("candidates", "entry")
        self._pane.show_entry("", None)
        self._pane.show_hint(hint)

    def follow(self, focus: Focus, in_english: bool) -> None:
        if self.listed == "drafts":
            return
        french = self._session.linked.french
        english = self._session.linked.english[slice(*spans.hull(focus.english))] if focus.english else ""
        self._in_focus = None
        if focus.french:
            span, end = focus.looked_up(in_english)
            self._in_focus = span
            if span != self.listed:
                self.listed, self.is_waiting, plan = span, True, self._controller.plan
                self._controller.ask(
                    "candidates",
                    lambda t: t.candidates(plan.request(t, french), span[0], end),
                    partial(self._show, span),
                )
        elif not self.listed:  # candidates stay while their word is deleted or retyped, which is when they are wanted
            self.clear("" if self._session.current.aids_hidden else _advice(english))
        if (word := english if len(focus.english) == 1 else "") != self._looked_up:
            self._looked_up = word
            self._controller.ask(
                "entry", lambda t: t.lookup_english(word) if word else None, partial(self._pane.show_entry, word)
            )

    def list_drafts(self) -> None:
        """Whole sentences in place of the word's candidates, until the cursor moves."""
        segment, stand_ins, memory = self._session.current, self._session.stand_ins, self._session.document.memory
        if segment.aids_hidden:
            return
        present, reading, first = self._editor.content.text, self._editor.content.reading, segment.first_draft

        plan = self._controller.plan

        def gather(translator: "Translator") -> list[tuple[Tagged, str]]:
            matches = self._memories.matches(segment.source.text, memory, MAX_MATCHES, besides=segment.id)
            found = [(Tagged(match.english), f"{match.source} · {percent(match.percent / 100)}") for match in matches]
            found += [(Tagged(first), tr("first draft"))] if first else []
            drafts = translator.alternatives(plan.request(translator, stand_ins.french.text))
            found += [(stand_ins.take_out(draft.text), "") for draft in drafts]
            distinct = {each[0].text: each for each in reversed(found) if each[0].text != present}
            return [each for each in found if distinct.get(each[0].text) is each]

        def show(found: list[tuple[Tagged, str]]) -> None:
            self._takers = [partial(self._controller.write_words, english, 0) for english, _ in found]
            choices = [
                Choice(english.reading, remark=remark, differences=_new_words(reading, english.reading))
                for english, remark in found
            ]
            self._pane.show_choices(tr("Other drafts and matches"), choices)

        self.clear()
        self.listed = "drafts"
        self._controller.ask("candidates", gather, show)

    def _show(self, span: Span, candidates: list[Candidate]) -> None:
        french, choices, takers = self._session.linked.french, [], []
        for candidate in without_noise(candidates):
            covered = candidate.french if candidate.french[1] else span
            remark = tr("near “{word}”", word=candidate.cue) if candidate.cue else ""
            remark = tr("for “{words}”", words=french[slice(*covered)]) if covered != span else remark
            if candidate.in_dictionary:
                sense = tr(_SENSES.get(candidate.part_of_speech or "", later("dictionary")))
                remark = " · ".join(filter(None, (sense, remark)))
            choices.append(Choice(candidate.text or tr("(nothing)"), candidate.probability, remark))
            takers.append(partial(self._put, candidate.text, covered))
        self._takers, self.is_waiting = takers, False
        self._pane.show_choices(tr("Candidates for “{words}”", words=french[slice(*span)]), choices)
        self.choices_changed.emit()

    def _put(self, words: str, french: Span) -> None:
        editor = self._editor
        english, span = self._session.linked.put(words, french, editor.content, editor.span[1], editor.grey)
        self._controller.write(english, carets.carets_of(english, span)[1], link=Link(french, span) if words else None)


def _new_words(present: str, other: str) -> tuple[Span, ...]:
    """In `other`. With no English yet, nothing is marked."""
    found, end = [], 0
    for old, new in differences(present, other) if present else ():
        end += len(new)
        if old != new and new.strip():
            found.append((end - len(new.lstrip()), end))
    return tuple(found)


def _advice(unlinked: str) -> str:
    if unlinked:
        return tr("“{words}” has no link to the French. Click a French word to see its translations.", words=unlinked)
    key = actions.key_of("alternatives")
    return tr("Put the cursor in a word to see its translations. {key} lists other drafts.", key=key)
