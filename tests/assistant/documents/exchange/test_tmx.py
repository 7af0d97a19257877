import gzip

import pytest

from assistant.documents.containers.xml_parsing import stream_elements
from assistant.documents.exchange.tmx import TmxReader, write_tmx
from engine.base.errors import InputError
from engine.text.common import encodings


def unit(**texts):
    return "<tu>" + "".join(f'<tuv xml:lang="{code}"><seg>{text}</seg></tuv>' for code, text in texts.items()) + "</tu>"


def memory(units, encoding="UTF-8"):
    return (
        f'<?xml version="1.0" encoding="{encoding}"?><!DOCTYPE tmx SYSTEM "tmx14.dtd"><tmx><body>{units}</body></tmx>'
    )


def read(data, folder):
    (folder / "a.tmx").write_bytes(data.encode() if isinstance(data, str) else data)
    return list(TmxReader(folder / "a.tmx"))


@pytest.mark.parametrize(
    ("units", "expected"),
    [
        (unit(EN_us="Summer", de="Sommer", FR_fr="Été"), ("Été", "Summer")),
        (unit(fr_CA="", fra="Été", eng="Summer").replace("xml:lang", "lang"), ("Été", "Summer")),
        (unit(fr="<bpt>&lt;b></bpt>É<hi>té</hi><ept>&lt;/b></ept>", en="<ut>{\\b</ut>Summer"), ("Été", "Summer")),
        (unit(fr="Un<ph>&lt;br/></ph>de <ph>%s</ph>", en="One\n  of&#x1F;<ph>%s</ph>"), ("Un de %s", "One of %s")),
        (unit(fr="Été", en="Summer").replace("<seg>", "<!-- a --><prop>b</prop><seg>"), ("Été", "Summer")),
    ],
)
def test_units(units, expected, tmp_path):
    assert read(memory(units), tmp_path) == [expected]


@pytest.mark.parametrize(
    ("declared", "codec"),
    [("UTF-16", "utf-16"), ("UTF-16", "utf-16-be"), ("UTF-16", "utf-8"), ("windows-1252", "cp1252")],
)
def test_encodings_across_the_pieces_of_a_stream(declared, codec, tmp_path, monkeypatch):
    monkeypatch.setattr(encodings, "CHUNK", 203)
    data = memory(unit(fr="Été &amp;&#x1F;œuf", en="Summer") * 40, declared).encode(codec)
    assert read(data, tmp_path) == read(gzip.compress(data), tmp_path) == [("Été & œuf", "Summer")] * 40


def test_units_are_forgotten_as_they_are_read(tmp_path):
    (tmp_path / "a.tmx").write_text(memory(unit(fr="Un", en="One") * 50))
    with (tmp_path / "a.tmx").open("rb") as file:
        assert max(len(list(each.itersiblings(preceding=True))) for each in stream_elements(file, "a", "tu")) == 1


def test_counts(tmp_path):
    read(memory(unit(fr="Un", en="One") + unit(fr="Deux", es="Dos")), tmp_path)
    reader = TmxReader(tmp_path / "a.tmx")
    assert len(list(reader)) == 1
    assert (reader.count, reader.skipped) == (1, {"units without both French and English": 1})


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (memory(unit(it="Uno", en="One")), "its languages: en, it"),
        (memory(unit(fr="Un", en="One"))[:-9], "damaged"),
        ("<xliff/>", "not a TMX"),
        ("", "empty"),
    ],
)
def test_refusals(data, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(data, tmp_path)


def test_what_is_written_reads_back(tmp_path):
    pairs = [("R&D <b>\xa0!", 'R&D "]]>"'), ("Été", "Summer")]
    assert write_tmx(tmp_path / "a.tmx", iter([*pairs, ("Vide", "\x00")]), "american") == 2
    assert list(TmxReader(tmp_path / "a.tmx")) == pairs
    assert b'xml:lang="en-US"' in (tmp_path / "a.tmx").read_bytes()
