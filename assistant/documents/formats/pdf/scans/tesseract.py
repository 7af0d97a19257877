"""Running Tesseract on a picture."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from lxml import etree
from PIL import Image

from assistant.documents.containers.programs import find_program, run_program, windows_program_folders
from assistant.documents.formats.reading_order import Bounds
from engine import InputError, Message, Progress

DPI = 300
MAX_SECONDS = 180  # for one page
COLUMNS, SCATTERED = 3, 11  # its ways of segmenting a page

_LINES = ("ocr_line", "ocr_header", "ocr_caption", "ocr_textfloat")


class RecognisedWord(NamedTuple):
    text: str
    bounds: Bounds  # in points
    confidence: int


class RecognisedLine(NamedTuple):
    words: list[RecognisedWord]
    baseline: float
    height: float  # from the ascenders to the descenders
    paragraph: int


def find_tesseract() -> Path | None:
    if sys.platform == "win32":
        locations = [folder / "Tesseract-OCR/tesseract.exe" for folder in windows_program_folders()]
    else:  # a program that is started from the Finder lacks these in its search path
        locations = [Path(folder, "tesseract") for folder in ("/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin")]
    return find_program("TRUCHEMENT_TESSERACT", ("tesseract",), locations)


def how_to_install() -> Message:
    if sys.platform == "win32":
        return Message(
            "run the installer from github.com/UB-Mannheim/tesseract/wiki, and tick French among the languages"
        )
    if sys.platform == "darwin":
        return Message("with Homebrew, run “{command}”", command="brew install tesseract tesseract-lang")
    if find_program("", ("dnf",), ()):
        return Message("run “{command}”", command="sudo dnf install tesseract tesseract-langpack-fra")
    if find_program("", ("pacman",), ()):
        return Message("run “{command}”", command="sudo pacman -S tesseract tesseract-data-fra")
    return Message("run “{command}”", command="sudo apt install tesseract-ocr tesseract-ocr-fra")


def missing(name: str) -> InputError:
    return InputError(
        "this is a scan, and reading it needs the free program Tesseract with its French data: {how}",
        name,
        how=how_to_install(),
    )


def recognise(picture: Image.Image, segmentation: int, name: str, progress: Progress) -> list[RecognisedLine]:
    """The picture is upright, at `DPI`."""
    if not (program := find_tesseract()):
        raise missing(name)
    with TemporaryDirectory(prefix="truchement-", ignore_cleanup_errors=True) as temporary:
        folder = Path(temporary)
        picture.save(folder / "page.pgm")
        command: list[str | Path] = [program, "page.pgm", "page", "-l", "fra", "--dpi", str(DPI)]
        command += "--psm", str(segmentation), "-c", "tessedit_create_hocr=1"
        # Its threads spend longer waiting for one another than they save.
        if run_program("Tesseract", command, folder, name, MAX_SECONDS, progress, {"OMP_THREAD_LIMIT": "1"}):
            try:
                return list(_lines(etree.fromstring((folder / "page.hocr").read_bytes())))
            except (OSError, etree.XMLSyntaxError):
                pass
    raise InputError(
        "Tesseract could not read this scan; if its French data is missing, {how}", name, how=how_to_install()
    )


def _lines(root: etree._Element) -> Iterator[RecognisedLine]:
    for number, paragraph in enumerate(root.iter("{*}p")):
        for line in (
            each for each in paragraph if each.get("class") in _LINES and "textangle" not in each.get("title")
        ):
            words = [
                RecognisedWord(text, _bounds(word), round(_numbers(word, "x_wconf")[0]))
                for word in line
                if (text := "".join(word.itertext()).strip().strip("_|"))
            ]
            slope, offset = _numbers(line, "baseline") or (0, 0)
            bounds, height = _bounds(line), _numbers(line, "x_size")[0] * 72 / DPI
            if words:
                yield RecognisedLine(
                    words, bounds.bottom + offset * 72 / DPI + slope * bounds.width / 2, height, number
                )


def _numbers(element: etree._Element, key: str) -> list[float]:
    found = re.search(rf"\b{key} ([^;]+)", element.get("title", ""))
    return [float(each) for each in found[1].split()] if found else []


def _bounds(element: etree._Element) -> Bounds:
    return Bounds(*(each * 72 / DPI for each in _numbers(element, "bbox")))
