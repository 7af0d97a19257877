"""What must hold of an open document after any act, and of its export."""

import re

from assistant.documents.formats import choose_format
from assistant.documents.model.passages import reading
from assistant.workspace.editing import carets
from assistant.workspace.editing.search import has_tag_faults
from assistant.workspace.editing.segment import EMPTY, State

# It is written as it was typed, and these formats read it back as a tag or an access key.
TYPED_MARKUP = {".srt": r"</?[a-zA-Z][^<>]*>", ".po": r"&(?=[^\W\d_])"}


def assert_consistent(view):
    session, document, editor = view.session, view.document, view.grid.editor
    segment, segments = session.current, document.segments
    assert session.rows[session.index] is segment
    shown = set(session.rows)
    assert session.rows == [each for each in segments if each in shown]
    assert not session.selected or (segment in session.selected and session.selected <= shown)
    assert view.grid.source.content == segment.source
    assert editor.content in (segment.english, EMPTY if view.controller.is_grey else None)
    for side in (view.grid.source, editor):
        assert len(side.document().toRawText()) == carets.length(side.content)
        assert side.textCursor().selectionEnd() < side.document().characterCount()
    assert {tag.key for tag in segment.target.tags if not tag.is_own} <= {tag.key for tag in segment.source.tags}
    if not segment.aids_hidden:
        english = session.linked.english
        assert english == editor.content.text + editor.continuation
        assert all(0 <= link.english[0] < link.english[1] <= len(english) for link in session.linked.links), (
            session.linked
        )
    assert document.done == sum(each.done for each in segments)
    assert document.tally.strokes >= sum(each.tally.strokes for each in segments)
    assert document.tally.characters >= sum(each.tally.characters for each in segments)


def work_in(document):
    """All that the translator put into it."""
    worked = [(s.id, s.state, s.target, s.first_draft) for s in document.segments if not s.untouched]
    remarks = [(s.source, s.note, s.private_note, s.locked, s.grade, s.fluency, s.adequacy) for s in document.segments]
    return worked, remarks, document.tally, document.meter.document.keys


def assert_exported(document, path):
    """Every word of every row is in the file, in its order, and none has fused with its neighbour."""
    file = choose_format(path.read_bytes(), path.name).parse(path.read_bytes(), path.name)
    markup = TYPED_MARKUP.get(path.suffix, "$^")  # it reads back as text if a tag stood inside it
    text = re.sub(markup, "", "\n".join(reading(passage.target or passage.source) for passage in file.passages))
    for segment in document.segments:
        if segment.state is not State.LOCKED and not has_tag_faults(segment):
            shown = re.sub(markup, "", segment.target.reading)
            words = (r"\W*".join(word) for word in re.findall(r"\w+", shown))
            pattern = r"\W+".join(words)
            assert not pattern or re.search(rf"(?<!\w){pattern}(?!\w)", text), (str(segment.target), text)
