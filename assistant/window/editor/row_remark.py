"""The lines under the current sentence, and its description for a screen reader."""

import re
from html import escape

from PySide6.QtCore import QObject

from assistant.window.editor.controller import EditorController
from assistant.window.editor.row_marks import RowMarks
from assistant.window.editor.signs import describe, describe_structure, provenance
from assistant.window.services.drafting import Drafting
from assistant.window.widgets import actions, markup
from assistant.window.widgets.messages import message
from assistant.window.widgets.wording import number, tr
from assistant.workspace.drafting.policy import Offer
from assistant.workspace.editing.segment import Origin, Segment
from engine import DraftChange, Message, Unresolved

_NOTE_LINES = 3  # the pane has the rest


class RowRemark(QObject):
    def __init__(self, controller: EditorController, drafts: Drafting, marks: RowMarks) -> None:
        super().__init__(controller)
        self._controller, self._drafts, self._marks = controller, drafts, marks
        for signal in (controller.entered, controller.cautioned, drafts.drafted):
            signal.connect(self.show)

    def show(self) -> None:
        controller, segment, document = self._controller, self._controller.segment, self._controller.session.document
        offer, is_behind = self._drafts.queue.offers.get(segment), self._marks.offer_behind(segment) is not None
        controller.grid.show_remark(
            _markup(segment, offer, is_behind, controller.caution, segment in self._drafts.failed)
        )
        place, total = number(document.index(segment) + 1), number(len(document.segments))
        where = tr("Sentence {n} of {total}", n=place, total=total)
        parts = where, *describe_structure(segment), describe(segment), segment.source.reading
        controller.editor.setAccessibleDescription(". ".join(parts))

    def take_untouched_match(self) -> None:
        segment = self._controller.segment
        offer = self._drafts.queue.offers.get(segment)
        if offer and offer.match and not segment.aids_hidden:
            self._controller.write_words(offer.match, 0)
        else:
            self._controller.notified.emit(tr("This draft was not made from a near match."))


def _markup(segment: Segment, offer: Offer | None, is_behind: bool, caution: str, failed: bool) -> str:
    """`offer` is the engine's. Unless it `is_behind` the English, it stands beside a draft from the file."""
    lines = [markup.styled(caution, "warning")] if caution else []
    if failed:
        failure = tr("The engine could not draft this sentence. The others are not affected.")
        lines.append(markup.styled(failure, "warning"))
    lines.append(_plain(_advice(segment, offer)))
    if offer and is_behind:
        lines += _repairs(segment, offer)
    for title, note in ((tr("Query"), segment.note), (tr("Note"), segment.private_note)):
        if kept := note.strip().splitlines():
            shown = "\n".join(kept[:_NOTE_LINES]) + " …" * (len(kept) > _NOTE_LINES)
            lines.append(_titled(title, _plain(shown), "accent"))
    grade = tr(actions.COMMANDS[f"grade:{segment.grade}"].title) if segment.grade else ""
    origin = provenance(segment) if segment.origin is Origin.FILE else ()
    context = map(_context, segment.context.split(" · "))
    lines.append(_plain(" · ".join(filter(None, (*origin, *context, grade)))))
    text = markup.lines(*lines)
    return f"<style>{markup.style_sheet()}</style>{text}" if "<span" in text else text


def _advice(segment: Segment, offer: Offer | None) -> str:
    if segment.locked:
        return tr("Locked. {key} unlocks it.", key=actions.key_of("lock"))
    if segment.aids_hidden:
        return tr("Translate this one without aids: it measures the time that they save you.")
    if offer and segment.origin is Origin.FILE and not segment.done and offer.english != segment.target:
        return tr("Our draft ({key}): {draft}", key=actions.key_of("redraft"), draft=offer.english.reading)
    if segment.conflicting and not segment.done:
        key = actions.key_of("alternatives")
        return tr("The memories hold other translations of this sentence. {key} lists them.", key=key)
    return ""


def _repairs(segment: Segment, offer: Offer) -> list[str]:
    draft, lines = offer.draft, []
    if draft.changes:
        changes = [_change(change, draft.text) for change in draft.changes]
        if offer.match:
            changes.append(_plain(tr("{key} undoes that.", key=actions.key_of("untouched_match"))))
        lines.append(_titled(tr("Changed in the match") if offer.match else tr("Changed"), " · ".join(changes)))
    if draft.unresolved:
        places = (_unresolved(place, segment.source.text) for place in draft.unresolved)
        lines.append(_titled(tr("Still to do"), " · ".join(filter(None, places)), "warning"))
    return lines


def _change(change: DraftChange, english: str) -> str:
    return _difference(change.old, english[slice(*change.english)])


def _unresolved(place: Unresolved, french: str) -> str:
    return _difference(place.old_french, french[slice(*place.french)])


def _difference(old: str, new: str) -> str:
    sides = ((old.strip(), "deleted"), (new.strip(), "inserted"))
    return " ".join(markup.styled(words, style) for words, style in sides if words)


def _titled(title: str, text: str, style: str = "strong") -> str:
    return f"{markup.styled(title, style)}&nbsp; {text}"


def _plain(text: str) -> str:
    return escape(text, quote=False).replace("\n", "<br>")


def _context(part: str) -> str:
    slide = re.fullmatch(r"slide (\d+)", part)
    return message(Message("slide {n}", n=int(slide[1])) if slide else part)
