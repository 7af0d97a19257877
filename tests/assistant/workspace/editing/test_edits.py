"""Any sequence of edits, undo and redo leaves text, tags and counts consistent."""

import tempfile
from contextlib import closing
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.documents import Tagged
from assistant.workspace.editing import carets
from assistant.workspace.editing.edits import Editing
from assistant.workspace.editing.effort import KEY
from assistant.workspace.editing.search import Search
from assistant.workspace.editing.segment import Origin
from assistant.workspace.workspace import Workspace
from engine.base.errors import InputError
from engine.measures.strokes import tally

PAGE = "<p>Le <b>chat noir</b> dort. Oui. Il <i>ne <u>mange</u></i> pas.<br>Oui.</p><p>Oui.</p>"
ACTS = ("type", "delete", "reword", "confirm", "except", "reopen", "replace", "split", "join", "undo", "redo", "save")
NUMBER = st.integers(0, 30)
ACT = st.tuples(st.sampled_from(ACTS), NUMBER, NUMBER, NUMBER, st.text(max_size=4))


def act(editing, kind, which, start, length, text):
    document = editing.document
    segment = document.segments[which % len(document.segments)]
    english = segment.english
    start %= len(english.text) + 1
    span = start, min(len(english.text), start + length)
    document.meter.record(segment.id, KEY)
    match kind:
        case "type":
            editing.edit(segment, carets.splice(english, start, start, Tagged(text)), (start, start + 1), "typing")
        case "delete":
            editing.edit(segment, carets.splice(english, *span, Tagged("")))
        case "reword":
            editing.edit(segment, reworded := carets.reworded(english, span, text))
            assert [tag.key for tag in reworded.tags] == [tag.key for tag in english.tags]
        case "confirm" | "except" if english.text.strip():
            editing.confirm(segment, exception=kind == "except")
        case "reopen":
            editing.reopen(segment)
        case "replace":
            search = Search("i")
            editing.replace_all(
                segment, {s: search.replaced(s.english, search.spans(s), text) for s in document.segments}
            )
        case "split":
            editing.split(segment, length % len(segment.source.text), start)
        case "join" if segment is not document.segments[-1]:
            editing.join(segment, document.segments[document.index(segment) + 1])
        case "undo" | "redo":
            getattr(editing.history, kind)()
        case "save":
            document.save()


def state(document):
    return [(segment.id, segment.source, segment.target, segment.state) for segment in document.segments]


def assert_consistent(document):
    confirmed = [segment for segment in document.segments if segment.pair]
    assert document.tally == document.session_tally == tally((s.first_draft, s.target.text) for s in confirmed)
    assert document.done == len(confirmed)
    assert (
        "".join(s.source.text for s in document.segments).replace(" ", "") == "Lechatnoirdort.Oui.Ilnemangepas.Oui.Oui."
    )
    for segment in document.segments:
        offsets = [tag.offset for tag in segment.target.tags]
        assert offsets == sorted(offsets)
        assert all(0 <= offset <= len(segment.target.text) for offset in offsets)
        assert {tag.key for tag in segment.target.tags} <= {tag.key for tag in segment.source.tags}


@settings(max_examples=40, derandomize=True, deadline=None, database=None)
@given(st.lists(ACT, min_size=5, max_size=25))
def test_any_edits_stay_consistent_undo_to_the_start_and_are_stored(acts):
    with tempfile.TemporaryDirectory() as folder, closing(Workspace(Path(folder))) as workspace:
        (path := Path(folder) / "page.html").write_text(PAGE)
        with closing(workspace.open(path)) as document:
            editing, taught = Editing(document), {}
            document.on_pair_changed = lambda segment: taught.update({segment.id: segment.pair})
            for segment in document.segments:
                document.offer(segment, segment.source, Origin.ENGINE)
            first = state(document)
            for details in acts:
                try:
                    act(editing, *details)
                except InputError:
                    assert details[0] in ("split", "join")
                assert_consistent(document)
            last, steps = state(document), 0
            while editing.history.undo():
                steps += 1
                assert_consistent(document)
            assert state(document) == first
            for _ in range(steps):
                editing.history.redo()
            assert state(document) == last
            document.save()
            document.original.export(Path(folder) / "out.html", document.translations())
        with closing(workspace.open(path)) as again:
            assert (state(again), again.tally, again.meter.document.keys) == (last, document.tally, len(acts))
        assert {row[0]: row[2:] for row in workspace.confirmed()} == {k: pair for k, pair in taught.items() if pair}
