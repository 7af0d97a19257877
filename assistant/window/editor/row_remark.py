"""The lines under the current sentence."""

import re

from assistant.documents import Tagged
from assistant.window.editor.signs import provenance
from assistant.window.widgets import actions
from assistant.window.widgets.messages import message
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.segment import Origin, Segment
from engine.base.messages import Message


def remark(segment: Segment, ours: Tagged | None, caution: str, failed: bool) -> str:
    """`ours` is the engine's draft, which stands beside one from the file."""
    lines = [f"⚠ {caution}"] if caution else []
    if failed:
        lines.append(f"⚠ {tr('The engine could not draft this sentence. The others are not affected.')}")
    if segment.aids_hidden:
        lines.append(tr("Translate this one without aids: it measures the time that they save you."))
    elif ours and segment.origin is Origin.FILE and not segment.done and ours != segment.target:
        lines.append(tr("Our draft ({key}): {draft}", key=actions.key_of("redraft"), draft=ours.reading))
    elif segment.conflicting and not segment.done:
        key = actions.key_of("alternatives")
        lines.append(f"⇄ {tr('The memories hold other translations of this sentence. {key} lists them.', key=key)}")
    if segment.note:
        lines.append(f"✱ {segment.note}")
    grade = tr(actions.COMMANDS[f"grade:{segment.grade}"].title) if segment.grade else ""
    origin = provenance(segment) if segment.origin is Origin.FILE else ()
    lines.append(" · ".join(filter(None, (*origin, *map(_context, segment.context.split(" · ")), grade))))
    return "\n".join(filter(None, lines))


def _context(part: str) -> str:
    slide = re.fullmatch(r"slide (\d+)", part)
    return message(Message("slide {n}", n=int(slide[1])) if slide else part)
