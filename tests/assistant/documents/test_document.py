"""Splitting and joining, warnings, refusals, limits, and exports that fail."""

import os
import zipfile

import pytest

from assistant.documents import Tagged, Translation, open_document, translate_document
from assistant.documents.containers import package
from assistant.documents.exchange.tmx import TmxReader
from assistant.documents.formats.text import TextFile
from engine.base.errors import InputError
from tests.assistant.documents.samples import SAMPLES, docx, load, odt, pack, tagged, unpack, xliff1

PAGE = "<p>Le <b>chat dort. Il</b> rêve, et <i>il</i> ronfle.</p><p>Fin.</p>"
UNIT = "<trans-unit><source>Paris</source></trans-unit>"
COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def test_a_pair_that_spans_sentences_is_shared_between_them(tmp_path):
    document = load(PAGE, "a.html")
    first, second, _ = document.segments
    assert (str(first.source), str(second.source)) == ("Le <1>chat dort.", "Il</1> rêve, et <2>il</2> ronfle.")
    report = document.export(tmp_path / "a.html", {second.id: Translation(tagged("<2>It</2> dreams."))})
    assert report.repaired == (second.id,)
    assert str(report) == "3 sentences: 1 unconfirmed, 2 left untranslated, 1 with tags repaired."
    assert (tmp_path / "a.html").read_text().startswith("<p>Le <b>chat dort. <i>It</i> dreams.</b></p>")


def test_split(tmp_path):
    document = load(PAGE, "a.html")
    left, right = document.split(document.segments[1].id, len("Il rêve, "))
    assert (str(left.source), str(right.source)) == ("Il</1> rêve,", "et <1>il</1> ronfle.")
    document.export(tmp_path / "a.html", {right.id: Translation(tagged("and <1>it</1> snores."))})
    assert "rêve, and <i>it</i> snores.</p>" in (tmp_path / "a.html").read_text(encoding="utf-8")
    with pytest.raises(InputError, match="cannot be split"):
        document.split(left.id, 0)


def test_join(tmp_path):
    document = load(PAGE, "a.html")
    first, second, last = document.segments
    joined = document.join(first.id, second.id, tagged("The <1>cat."), tagged("It</1> and <2>it</2>."))
    assert str(joined.source) == "Le <1>chat dort. Il</1> rêve, et <2>il</2> ronfle."
    assert str(joined.target) == "The <1>cat. It</1> and <2>it</2>."
    report = document.export(tmp_path / "a.html", {joined.id: Translation(joined.target, True)})
    assert (report.confirmed, report.untranslated) == (1, 1)
    assert (tmp_path / "a.html").read_text() == "<p>The <b>cat. It</b> and <i>it</i>.</p><p>Fin.</p>"
    with pytest.raises(InputError, match="one paragraph"):
        document.join(second.id, last.id)


@pytest.mark.parametrize(
    ("content", "name", "warning"),
    [
        ("The cat is on the mat.", "a.txt", "looks like English"),
        ("Die Katze ist nicht auf dem Tisch.", "a.txt", "looks like German"),
        ("El gato está en la casa con los niños y el perro.", "a.txt", "looks like Spanish"),
        ("", "a.txt", "empty"),
        (docx(""), "a.docx", "no text"),
        ("Кошка спит дома.", "a.txt", "does not seem to be French"),
        (xliff1(UNIT, languages='source-language="de-DE"'), "a.xlf", "source language as de-DE"),
        (xliff1(UNIT, languages='source-language="FR-ca" target-language="es"'), "a.xlf", "target language as es"),
    ],
)
def test_warnings_on_opening(content, name, warning):
    assert warning in load(content, name).warnings[0]


@pytest.mark.parametrize("text", ["Paris", "Facture n° 12", "Le chat a mangé.", "On a vu le film The Artist hier."])
def test_french_opens_without_one(text):
    assert load(text, "a.txt").warnings == []


@pytest.mark.parametrize(
    ("content", "name", "advice"),
    [
        (b"%PDF-1.7\n", "a.pdf", "ask for the document that it was made from"),
        (b"%PDF-1.7\n", "a.docx", "the PDF is damaged"),
        (COMPOUND, "a.doc", "save it as .docx"),
        (COMPOUND + "EncryptedPackage".encode("utf-16-le"), "a.docx", "remove the password"),
        (pack(unpack(odt("")) | {"META-INF/manifest.xml": "<encryption-data/>"}), "a.odt", "remove the password"),
        (SAMPLES["a.docx"][:-40], "a.docx", "damaged"),
        (b"", "a.odt", "damaged"),
        (pack({"a": "b"}), "a.docx", "word/document.xml is missing"),
        (pack({"a": "b"}), "a.zip", "unzip it"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "a.png", "picture is damaged"),
        ("<tmx/>", "a.tmx", "import it as a memory"),
        ("<tmx/>", "a.xlf", "root element is <tmx>"),
        (xliff1("<trans-unit>"), "a.xlf", "line 2: the XML is damaged"),
        ("Bonjour", "a.srt", "no cue"),
        (docx("<w:p>" * 200 + "</w:p>" * 200), "a.docx", "150 deep"),
        ("<a>" * 5000 + "</a>" * 5000, "a.xlf", "150 deep"),
        ("> " * 100 + "a", "a.md", "60 deep"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 50 else "",
)
def test_refusals_say_what_to_do(content, name, advice):
    with pytest.raises(InputError, match=f"^{name}.*{advice}"):
        load(content, name)


@pytest.mark.parametrize(
    ("sample", "name"), [("a.docx", "a.doc"), ("a.odt", "a.docx"), ("a.xlf", "a.xml"), ("a.srt", "a")]
)
def test_a_misnamed_file_is_known_by_its_content(sample, name):
    assert load(SAMPLES[sample], name).format == load(SAMPLES[sample], sample).format


def test_entities_are_neither_fetched_nor_expanded(tmp_path):
    (tmp_path / "secret").write_text("secret")
    body = xliff1('<trans-unit id="1"><source>Le &a;</source></trans-unit>').partition("\n")[2]
    for definition in (f'SYSTEM "{(tmp_path / "secret").as_uri()}"', '"chat"'):
        with pytest.raises(InputError, match="entities such as &a; are not read"):
            load(f"<!DOCTYPE xliff [<!ENTITY a {definition}>]>{body}", "a.xlf")
    assert load('<!DOCTYPE xliff SYSTEM "xliff.dtd">' + body.replace("&a;", "chat"), "a.xlf").summary == "1 sentence."


def test_an_archive_too_large_is_refused_before_it_is_unpacked(monkeypatch):
    monkeypatch.setattr(package, "MAX_UNPACKED_SIZE", 100)
    monkeypatch.delattr(zipfile.ZipFile, "open")
    with pytest.raises(InputError, match="unpacked size is over the limit"):
        load(SAMPLES["a.docx"], "a.docx")


def full_disk(_):
    raise OSError(28, "No space left on device")


@pytest.mark.parametrize(
    ("fault", "message"),
    [((os, "fsync", full_disk), "No space left"), ((TextFile, "render", lambda *_: "lost"), "did not read back")],
)
def test_a_failed_export_leaves_the_earlier_one(fault, message, tmp_path, monkeypatch):
    (tmp_path / "a.txt").write_text("earlier")
    document = load("Bonjour", "a.txt")
    monkeypatch.setattr(*fault)
    with pytest.raises(InputError, match=message):
        document.export(tmp_path / "a.txt", {document.segments[0].id: Translation(Tagged("Hello"))})
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.parametrize(
    ("target", "message"),
    [("b.pdf", r"end its name in \.txt"), ("nowhere/b.txt", "folder does not exist"), (".", "folder")],
)
def test_a_bad_destination_is_refused_before_any_drafting(target, message, tmp_path):
    (tmp_path / "a.txt").write_text("Bonjour")
    with pytest.raises(InputError, match=message):
        translate_document(tmp_path / "a.txt", tmp_path / target, pytest.fail)


def test_an_export_does_not_convert(tmp_path):
    (tmp_path / "a.srt").write_text(SAMPLES["a.srt"], encoding="utf-8")
    with pytest.raises(InputError, match=r"end its name in \.srt"):
        translate_document(tmp_path / "a.srt", tmp_path / "a.vtt", pytest.fail)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"a\.txt: cannot be read"):
        open_document(tmp_path / "a.txt")


def test_a_refusal_states_the_limit_that_applies(tmp_path):
    with (tmp_path / "a.txt").open("wb") as stream:
        stream.truncate(31_000_000)
    with pytest.raises(InputError, match="limit of 30 MB"):
        open_document(tmp_path / "a.txt")
    (tmp_path / "a.tmx").write_text(f"<tmx><tu>{'<hi>' * 300}{'</hi>' * 300}</tu></tmx>")
    with pytest.raises(InputError, match="more than 256 deep"):
        list(TmxReader(tmp_path / "a.tmx"))
