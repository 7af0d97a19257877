"""Seeded fuzzing. A damaged file is read or refused in one line, and whatever is read can be exported."""

import os
import random
import re

import pytest

from assistant.documents import Tagged, Translation, check_tags, draft_tagged
from assistant.documents.exchange.glossaries import Entry, read_glossary, write_glossary
from assistant.documents.exchange.tmx import TmxReader, write_tmx
from engine.base.errors import InputError
from engine.base.values import Draft, Link
from tests.assistant.documents.formats import (
    test_docx,
    test_html,
    test_json,
    test_markdown,
    test_odt,
    test_packages,
    test_pdf,
    test_po,
    test_slides,
    test_subtitles,
    test_workbook,
    test_xliff,
)
from tests.assistant.documents.samples import SAMPLES, load, pack, unpack

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", 60))
RICH = {
    "b.docx": test_docx.RICH,
    "b.odt": test_odt.RICH,
    "b.sdlxliff": test_xliff.TRADOS,
    "b.xlf": test_xliff.CODES,
    "b.html": test_html.PAGE,
    "b.md": test_markdown.PAGE,
    "b.po": test_po.CATALOGUE,
    "b.vtt": test_subtitles.VTT,
    "b.pptx": test_slides.RICH,
    "b.odp": test_slides.RICH_ODP,
    "b.xlsx": test_workbook.RICH,
    "b.ods": test_workbook.RICH_ODS,
    "b.pdf": test_pdf.RICH,
    "b.json": test_json.MESSAGES,
    "b.sdlppx": test_packages.PACKAGE,
}
FILES = SAMPLES | RICH
SCRAPS = [*"<>&\"'\\*_`[](){}|#%;,\t\n\r é😀\u2028\x0b", "\n\n", "-->", "**", "&#0;", "%s", "<b>", "</b>", "]]>", "1. "]


def mutate(text, rng):
    """Pieces are often whole elements, so that much of the XML still parses and reaches our own code."""
    if rng.random() < 0.3:
        values = list(re.finditer(r'(?<==")[^"]*(?=")|\s[\w:-]+="[^"]*"', text))
        if values:
            value = rng.choice(values)
            return text[: value.start()] + text[value.end() :]
    pieces = [found[0] for found in re.finditer(r"<([\w:]+)[^<>]*>[^<>]*</\1>|<[^<>]*>|\w+|\W", text)] or [""]
    whole = [place for place, piece in enumerate(pieces) if not re.fullmatch(r"<[^<>]*[^/]>", piece)] or [0]
    for _ in range(rng.randint(1, 4)):
        place, other = rng.choice(whole), rng.choice(whole)
        pieces[place] = rng.choice(["", pieces[other], pieces[place] + pieces[other], rng.choice(SCRAPS)])
    return "".join(pieces)


def damage(content, rng):
    data = content.encode() if isinstance(content, str) else content
    place = rng.randrange(len(data))
    if rng.random() < 0.15:
        return data[:place] + rng.randbytes(1) + data[place + 1 :] * rng.randint(0, 1)
    if isinstance(content, str):
        return mutate(content, rng).encode()
    if data.startswith(b"%PDF"):  # its brackets are not elements
        return mutate(data.decode("latin-1").replace("<<", "«"), rng).replace("«", "<<").encode("latin-1", "replace")
    parts = unpack(data)
    victim = rng.choice([max(parts, key=lambda name: len(parts[name]))] * 9 + list(parts))
    return pack(parts | {victim: mutate(parts[victim], rng)})


def scrambled_draft(french, rng):
    words = [found.span() for found in re.finditer(r"\S+", french)]
    rng.shuffle(words)
    text, links = "", []
    for start, end in words:
        english = rng.choice([french[start:end], french[start:end], "word", rng.choice(SCRAPS)])
        if rng.random() < 0.8:
            links.append(Link((start, end), (len(text), len(text) + len(english))))
        text += english + " "
    return Draft(text[:-1], tuple(links))


def translation(source, rng):
    target, draft = draft_tagged(source, lambda french: scrambled_draft(french, rng))
    assert check_tags(source, target) == []
    assert draft.text == target.text
    assert all(link.french[1] <= len(source.text) and link.english[1] <= len(target.text) for link in draft.links)
    if rng.random() < 0.4:
        pieces = target.pieces()
        target = Tagged.of(rng.choices(pieces, k=len(pieces)) if pieces else [])
    return Translation(target, rng.random() < 0.5)


@pytest.mark.parametrize("name", FILES)
def test_documents(name, tmp_path):
    opened = 0
    for seed in range(ROUNDS):
        rng = random.Random(seed)
        try:
            document = load(damage(FILES[name], rng) if seed % 4 else FILES[name], name)
        except InputError as refusal:
            assert str(refusal).startswith(name) and "\n" not in str(refusal)
            continue
        opened += 1
        translations = {s.id: translation(s.source, rng) for s in document.segments if rng.random() < 0.9}
        report = document.export(tmp_path / name, translations)
        assert report.confirmed + report.unconfirmed + report.untranslated + report.locked == len(document.segments)
    assert opened > ROUNDS / 4


@pytest.mark.parametrize("name", ["a.tmx", "a.tbx", "a.csv", "a.tsv", "a.xlsx"])
def test_memories_and_glossaries(name, tmp_path):
    path = tmp_path / name
    pairs = [("le chat, noir", 'the "black" cat'), ("été", "summer")]
    write_tmx(path, pairs) if name == "a.tmx" else write_glossary(path, [Entry(*pair, "note") for pair in pairs])
    sound = path.read_bytes() if name == "a.xlsx" else path.read_text(encoding="utf-8")
    for seed in range(ROUNDS):
        path.write_bytes(damage(sound, random.Random(seed)))
        try:
            entries = list(TmxReader(path)) if name == "a.tmx" else read_glossary(path).entries
        except InputError as refusal:
            assert str(refusal).startswith(str(path)) and "\n" not in str(refusal)
        else:
            assert all(entry[0] and entry[1] != "" for entry in entries)
