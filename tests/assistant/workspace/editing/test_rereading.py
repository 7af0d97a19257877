"""Work begun with the first edition of the readers. edition1.json has its segments, and the export that it made."""

import json
import re
from pathlib import Path

import pytest

from assistant.documents import Tagged, Translation
from assistant.workspace.editing.rereading import reread
from assistant.workspace.editing.segment import Segment, State
from tests.assistant.documents.samples import docx, load, unpack

STORED = json.loads(Path(__file__).with_name("edition1.json").read_text(encoding="utf-8"))
SINCE = {
    # The first edition damaged these.
    "box.md": ("Caution ", "Caution\n"),
    "page.md": ("\\", ""),
    # A cue is broken into lines afresh.
    "film.ass": (r"\NI go", " I go"),
    # These have French that the translator has not been shown as a source.
    "keys.xlf": ('"translated"', '"needs-review-translation"'),
    "picture.xlf": ('"translated"><![CDATA[Here', '"needs-review-translation"><![CDATA[Here'),
}


def reopened(name):
    old = []
    for number, (place, *texts) in enumerate(STORED[name]["segments"], 1):
        old.append(segment := Segment(number, number, place, 0, "", Tagged.load(*texts[:2]), Tagged.load(*texts[2:])))
        if segment.target.text:
            segment.state, segment.first_draft, segment.note = State.CONFIRMED, "draft", "note"
    document = load(docx(STORED[name]["file"]) if name.endswith("docx") else STORED[name]["file"], name)
    revision = reread(old, document)
    return document, revision, sorted(revision.kept + revision.added, key=lambda segment: segment.position)


@pytest.mark.parametrize("name", STORED)
def test_the_export_is_the_one_that_the_first_edition_made(name, tmp_path):
    document, _, segments = reopened(name)
    report = document.export(tmp_path / name, {s.place: Translation(s.target, s.done) for s in segments})
    assert report.repaired == ()
    written, expected = (tmp_path / name).read_bytes(), STORED[name]["export"]
    if name.endswith("docx"):
        assert re.search("<w:body>(.*)</w:body>", unpack(written)["word/document.xml"])[1] == expected
    else:
        assert written.decode().replace("\xa0", "&nbsp;") == expected.replace(*SINCE.get(name, ("", "")))


@pytest.mark.parametrize("name", STORED)
def test_no_row_is_lost_and_no_work_is_dropped(name):
    _, revision, segments = reopened(name)
    assert sorted(s.id for s in revision.kept + revision.retired) == [*range(1, len(STORED[name]["segments"]) + 1)]
    assert not any(segment.dropped and segment.holds_work for segment in revision.retired)
    assert all(segment.note == "note" for segment in segments if segment.target.text)


@pytest.mark.parametrize(
    ("name", "states"),
    [
        ("cues.srt", ["translated", "translated", "confirmed"]),
        ("icu.po", ["confirmed"] * 3),
        ("page.html", ["confirmed"] * 5),
        ("picture.xlf", ["confirmed", "new", "confirmed"]),
        ("box.md", ["edited", "edited"]),
    ],
)
def test_only_english_that_was_fitted_by_guesswork_needs_confirming_again(name, states):
    assert [segment.state for segment in reopened(name)[2]] == states
