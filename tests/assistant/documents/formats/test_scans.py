"""Scans and photographs."""

import io

import pytest
from PIL import Image

from assistant.documents import Document
from assistant.documents.formats import is_document
from assistant.documents.formats.pdf import conversion
from assistant.documents.formats.pdf.scans import cleaning, sources, tesseract
from assistant.documents.formats.preparing import needs_preparing, prepare
from engine.base.errors import InputError
from engine.base.progress import Progress
from tests.assistant.documents.pdf_files import pdf, table, text
from tests.assistant.documents.scan_files import blank, recognise_as, scanned

LINES = [
    "Le conseil a examiné la demande de la",
    "commune lors de sa séance du printemps,",
    "et il a rendu un avis favorable.",
]
HALF_PAGE = "/CropBox [0 560 420 842]"
LETTER = pdf(text(70, 100, *LINES, size=12) + table(160, ["Serrure", "120"], ["Vitre", "85"]), page=HALF_PAGE)
BARS = "q 595 0 0 842 0 0 cm BI /W 1 /H 24 /BPC 8 /CS /G /F /AHx ID " + "ffffff00" * 6 + "> EI Q\n"
STAMP = text(70, 810, "Document signé par voie électronique")


def french(data, name):
    return [segment.source.text for segment in Document(data, name).segments]


@pytest.fixture
def no_tesseract(monkeypatch):
    monkeypatch.setenv("TRUCHEMENT_TESSERACT", "missing")


@pytest.mark.skipif(not tesseract.find_tesseract(), reason="Tesseract is not installed")
def test_a_photograph_that_is_askew_and_upside_down_is_read():
    assert french(scanned(LETTER, "JPEG", 182, dpi=200), "a.jpg") == [" ".join(LINES), "Serrure", "120", "Vitre", "85"]


@pytest.mark.parametrize(("degrees", "quarters", "skew"), [(1, 0, -1), (-5, 0, 5), (92, 1, -2)])
def test_skew_is_measured(degrees, quarters, skew):
    found = cleaning.orientation_of(Image.open(io.BytesIO(scanned(LETTER, degrees=degrees, dpi=300))))
    assert found == (quarters, pytest.approx(skew, abs=0.15))


def test_each_page_is_recognised_once_with_progress(monkeypatch):
    class Counting(Progress):
        done = 0

        def advance(self, steps=1):
            self.done += steps

    file, progress = io.BytesIO(), Counting()
    page = Image.new("1", (400, 200), 1)
    page.save(file, "TIFF", save_all=True, append_images=[page], compression="group4")
    calls = recognise_as(monkeypatch, "Un.", "Le chat dort dans la maison.")
    prepare(file.getvalue(), "a.tif", progress)
    assert french(file.getvalue(), "a.tif").count("Le chat dort dans la maison.") == 2
    assert (len(calls), progress.done, needs_preparing(file.getvalue(), "a.tif")) == (2, 2, False)


@pytest.mark.parametrize(
    ("data", "name"), [(pdf(BARS), "a.pdf"), (pdf(BARS + STAMP), "a.pdf"), (blank(), "a.png")], ids=range(3)
)
@pytest.mark.parametrize(("system", "advice"), [("linux", "sudo"), ("darwin", "brew install"), ("win32", "installer")])
def test_without_tesseract_it_says_how_to_install_it(data, name, system, advice, no_tesseract, monkeypatch):
    monkeypatch.setattr(tesseract, "sys", type("System", (), {"platform": system}))
    with pytest.raises(InputError, match=f"this is a scan.*{advice}"):
        Document(data, name)


def test_scanned_pages_among_others_are_named(no_tesseract):
    document = Document(pdf(text(70, 200, *LINES), BARS + STAMP, BARS), "a.pdf")
    assert document.warnings[-1].startswith("Scanned pages that were not read: 2–3.")


def test_text_that_another_program_recognised_serves_without_tesseract(no_tesseract):
    assert french(pdf(f"{BARS} 3 Tr {text(70, 200, *LINES)}"), "a.pdf") == [" ".join(LINES)]


def test_a_letterhead_is_not_a_scan():
    assert not needs_preparing(pdf(BARS.replace("ffffff00" * 6, "00" + "ff" * 23) + text(70, 200, *LINES)), "a.pdf")


def test_a_picture_with_no_text_is_refused(monkeypatch):
    recognise_as(monkeypatch)
    with pytest.raises(InputError, match="no text could be recognised"):
        Document(blank("JPEG"), "a.jpg")


@pytest.mark.parametrize(
    ("module", "limit", "data", "message"),
    [
        (sources, "MAX_PIXELS", blank(), "million pixels"),
        (sources, "MAX_PIXELS", pdf(BARS), "million pixels"),
        (conversion, "MAX_SCANNED_PAGES", pdf(BARS, BARS), "more than 1 scanned pages"),
    ],
    ids=range(3),
)
def test_limits_are_met_before_any_recognition(module, limit, data, message, monkeypatch):
    calls = recognise_as(monkeypatch, "Un.")
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(InputError, match=message):
        Document(data, "a")
    assert not calls


def test_in_a_folder_a_page_is_a_document_and_a_logo_is_not(tmp_path):
    for name, size in {"page.png": (830, 1170), "logo.png": (1200, 300)}.items():
        Image.new("1", size).save(tmp_path / name)
    assert [path.name for path in tmp_path.iterdir() if is_document(path)] == ["page.png"]
