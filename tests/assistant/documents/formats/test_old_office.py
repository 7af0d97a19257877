""".doc, .rtf, .xls and .ppt, through LibreOffice."""

import os

import pytest

from assistant.documents import Document, Tagged, Translation
from assistant.documents.containers import conversions, libreoffice
from assistant.documents.containers.signatures import COMPOUND_FILE
from assistant.documents.formats import choose_format
from assistant.documents.formats.preparing import needs_preparing, prepare
from engine.base.errors import InputError
from tests.assistant.documents.samples import SAMPLES, sources

RTF = rb"{\rtf1\ansi Le chat {\b noir} dort. Il r\'eave.\par}"


def compound(*streams):
    return COMPOUND_FILE + "".join(streams).encode("utf-16-le")


@pytest.mark.skipif(not libreoffice.find_libreoffice(), reason="LibreOffice is not installed")
def test_it_goes_back_in_the_format_that_came_in(tmp_path):
    document = Document(RTF, "a.rtf")
    assert [str(segment.source) for segment in document.segments] == ["Le chat <1>noir</1> dort.", "Il rêve."]
    document.export(tmp_path / "b.rtf", {document.segments[1].id: Translation(Tagged("It dreams."))})
    written = (tmp_path / "b.rtf").read_bytes()
    assert written.startswith(rb"{\rtf") and b"It dreams." in written


def test_a_stored_conversion_opens_and_exports_without_libreoffice(tmp_path, monkeypatch):
    with monkeypatch.context() as installed:
        installed.setattr(libreoffice, "find_libreoffice", lambda: tmp_path)
        installed.setattr(libreoffice, "convert", lambda *arguments: SAMPLES["a.docx"])
        assert needs_preparing(RTF, "a.rtf")
        prepare(RTF, "a.rtf")
    monkeypatch.setenv("TRUCHEMENT_LIBREOFFICE", "missing")
    assert not needs_preparing(RTF, "a.rtf")
    document = Document(RTF, "a.rtf")
    english = {document.segments[1].id: Translation(Tagged("It dreams."))}
    document.format.check_suffix(tmp_path / "b.docx", tmp_path / "a.rtf")
    document.export(tmp_path / "b.docx", english)
    assert sources((tmp_path / "b.docx").read_bytes(), "b.docx")[-1] == "It dreams."
    with pytest.raises(InputError, match=r"install it .* or export as \.docx"):
        document.export(tmp_path / "b.rtf", english)


def test_old_conversions_are_removed_unless_the_original_is_stored(home):
    for original in (b"kept", b"unused"):
        conversions.store(original, b"converted")
        if original == b"kept":
            (home / "originals").mkdir()
            (home / "originals" / next((home / "conversions").iterdir()).stem).touch()
    for path in (home / "conversions").iterdir():
        os.utime(path, (0, 0))
    conversions.store(b"new", b"converted")
    assert [bool(conversions.load(each)) for each in (b"kept", b"unused", b"new")] == [True, False, True]


@pytest.mark.parametrize(
    ("data", "name", "format_name"),
    [
        (RTF, "a.doc", "RTF"),
        (compound("WordDocument"), "a.docx", "Word 97"),
        (compound("WordDocument", "Workbook"), "a.xls", "Excel 97"),
        (compound("PowerPoint Document", "Workbook"), "a", "PowerPoint 97"),
        (SAMPLES["a.docx"], "a.doc", "Word"),
    ],
    ids=range(5),
)
def test_the_content_decides_the_format(data, name, format_name):
    assert choose_format(data, name).name == format_name


@pytest.mark.parametrize(
    ("data", "name", "advice"),
    [
        (RTF, "a.rtf", r"install it .* or save it as \.docx"),
        (compound("Workbook"), "a.xls", r"install it .* or save it as \.xlsx"),
        (compound("__substg1.0_0037001F", "WordDocument"), "a.msg", "Outlook message"),
        (b'{"sourceLanguage": "fr", "strings": {}}', "a.xcstrings", "export it as XLIFF"),
    ],
    ids=range(4),
)
def test_refusals_say_what_to_do(data, name, advice, monkeypatch):
    monkeypatch.setenv("TRUCHEMENT_LIBREOFFICE", "missing")
    with pytest.raises(InputError, match=f"^{name}: .*{advice}"):
        Document(data, name)
