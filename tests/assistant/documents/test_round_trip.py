"""What holds for every format."""

import json
import unicodedata

import pytest

from assistant.documents import Tagged, Translation, open_document, translate_document
from assistant.documents.formats import export_suffix
from engine.base.errors import InputError
from tests.assistant.documents.samples import SAMPLES, exported, load, sources, toy_drafts, unpack


@pytest.fixture(params=SAMPLES)
def name(request):
    return request.param


def english(data, name):
    return [str(segment.target or segment.source) for segment in load(data, name).segments]


def marked(name, sentence):
    return sentence.replace("<1>", "").replace("</1>", "") if name == "a.txt" else sentence


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def test_sentences_are_read_with_their_tags(name):
    assert sources(SAMPLES[name], name) == [marked(name, "Le chat <1>noir</1> dort."), "Il rêve."]
    assert len(load(SAMPLES[name], name).warnings) == (name == "a.pdf")  # that it goes back as Word


def test_a_draft_comes_back_with_the_tag_on_the_right_word(name, tmp_path):
    source, target = tmp_path / name, tmp_path / f"en{export_suffix(name)}"
    source.write_bytes(as_bytes(SAMPLES[name]))
    report = translate_document(source, target, toy_drafts)
    assert english(target.read_bytes(), name) == [marked(name, "The <1>black</1> cat sleeps."), "It dreams."]
    assert str(report).startswith("2 sentences: 2 unconfirmed.")
    assert source.read_bytes() == as_bytes(SAMPLES[name])
    assert sorted(tmp_path.iterdir()) == [source, target]


@pytest.mark.parametrize("name", [name for name in SAMPLES if name.endswith(export_suffix(name))])
def test_with_nothing_translated_the_file_is_unchanged(name, tmp_path):
    assert exported(SAMPLES[name], name, tmp_path, [None, None]) == as_bytes(SAMPLES[name])


@pytest.mark.parametrize(
    ("name", "part", "mark"), [("a.pdf", "word/document.xml", "noir"), ("a.sdlppx", "Projet.sdlproj", "ReturnPackage")]
)
def test_with_nothing_translated_it_still_takes_the_format_in_which_it_goes_back(name, part, mark, tmp_path):
    assert mark in unpack(exported(SAMPLES[name], name, tmp_path, [None, None]))[part]


def test_copying_each_source_keeps_text_and_tags(name, tmp_path):
    french = sources(SAMPLES[name], name)
    assert english(exported(SAMPLES[name], name, tmp_path, french), name) == french


def test_an_untranslated_sentence_stays_and_is_counted(name, tmp_path):
    document = load(SAMPLES[name], name)
    report = document.export(tmp_path / name, {document.segments[1].id: Translation(Tagged("It dreams."), True)})
    assert (report.confirmed, report.unconfirmed, report.untranslated) == (1, 0, 1)
    assert english((tmp_path / name).read_bytes(), name) == [str(document.segments[0].source), "It dreams."]


@pytest.mark.parametrize(
    "target", ["The black cat", "The </1>black<1> cat", "<1>The <1>black</1> <7/>cat", "The <1>black cat"]
)
def test_bad_tags_never_break_the_file(name, target, tmp_path):
    data = exported(SAMPLES[name], name, tmp_path, [target + ".", "It dreams."])
    assert [(s.target or s.source).text for s in load(data, name).segments] == ["The black cat.", "It dreams."]


def test_the_translators_text_stays_text(name, tmp_path):
    text = "R&D: 1 < 2, \"a\" 'b' *c* _d_ [e](f) `g` \\h | 5% — ✓ 😀; #i"
    written = exported(SAMPLES[name], name, tmp_path, ["Done.", text + "\x00\x07"])
    last = load(written, name).segments[-1]
    # Read again as a source, a message's Markdown would become tags.
    assert (json.loads(written)["rêve"][0] if name == "a.json" else (last.target or last.source).reading) == text


def test_the_original_is_never_overwritten(name, tmp_path):
    (tmp_path / name).write_bytes(as_bytes(SAMPLES[name]))
    with pytest.raises(InputError, match="never overwritten"):
        open_document(tmp_path / name).export(tmp_path / "." / name, {})


@pytest.mark.parametrize("name", [name for name in SAMPLES if isinstance(SAMPLES[name], str)])
@pytest.mark.parametrize(
    ("codec", "line_end"),
    [
        ("utf-8-sig", "\r\n"),
        ("utf-16", "\r\n"),
        ("utf-16-be", "\n"),
        ("cp1252", "\r\r\n"),
        ("mac-roman", "\r"),
        ("nfd", "\n"),
    ],
)
def test_any_ordinary_saving_reads_the_same(name, codec, line_end, tmp_path):
    text = SAMPLES[name].replace("\n", line_end)
    data = unicodedata.normalize("NFD", text).encode() if codec == "nfd" else text.encode(codec)
    assert [unicodedata.normalize("NFC", each) for each in sources(data, name)] == sources(SAMPLES[name], name)
    assert english(exported(data, name, tmp_path, ["It’s œ.", "Ω dreams."]), name)[1] == "Ω dreams."
