import bz2
import gzip
import lzma
from collections import Counter

import pytest
import zstandard

from assistant.documents.containers import delimited
from assistant.documents.containers.sheets import SHEET_SUFFIXES, read_sheets, write_sheet
from assistant.documents.exchange.pairs import pairs_of, read_every_row, read_references
from engine.base.errors import InputError
from tests.assistant.documents.samples import pack, unpack

PAIRS = [("L’été, déjà.", "Summer, already."), ('Il dit "où".', 'He says "where".'), ("Très bien", "Very well")]
TEXT = "".join(f"{french}\t{english}\n" for french, english in PAIRS)
SAVED = {
    "plain": TEXT.encode(),
    "gzip": gzip.compress(TEXT.encode()),
    "bzip2": bz2.compress(TEXT.encode()),
    "xz": lzma.compress(TEXT.encode()),
    "zstandard": zstandard.compress(TEXT.encode()),
    "marked": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "windows": TEXT.replace("\n", "\r\n").encode("cp1252"),
    "blank lines": TEXT.replace("\n", "\n \n").encode(),
    "headings": ("Français\tEnglish\n" + TEXT).encode(),
    "title": ("Mon corpus\n\nFrench\tEnglish\n" + TEXT).encode(),
    "English first": ("English\tFrench\n" + "".join(f"{e}\t{f}\n" for f, e in PAIRS)).encode(),
    "English source": ("Source\tFrench\n" + "".join(f"{e}\t{f}\n" for f, e in PAIRS)).encode(),
    "named columns": ("key\tsource\tfr_FR\ten\n" + "".join(f"a\tweb\t{f}\t{e}\n" for f, e in PAIRS)).encode(),
    "third column": TEXT.replace("\n", "\tsome source\n").encode(),
    "numbered": "".join(f"{n}\t{line}\n" for n, line in enumerate(TEXT.splitlines())).encode(),
    "quoted": TEXT.replace('Il dit "où".', '"Il dit ""où""."').encode(),
    "all quoted": "".join('"{}"\t"{}"\n'.format(*(side.replace('"', '""') for side in p)) for p in PAIRS).encode(),
    "commas": "".join(
        '{},"{}","{}"\n'.format(n, *(s.replace('"', '""') for s in p)) for n, p in enumerate(PAIRS)
    ).encode(),
    "a catalogue's headings": ("name_fr\tName (EN)\n" + TEXT).encode(),
    "keys": "".join(f"{k}\t{line}\n" for k, line in zip(("a.b", "c_d", "e1"), TEXT.splitlines(), strict=True)).encode(),
    "csv": "".join('"{}";"{}"\n'.format(*(side.replace('"', '""') for side in pair)) for pair in PAIRS).encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_pairs_are_read_however_they_were_saved(tmp_path, way):
    (path := tmp_path / "corpus").write_bytes(SAVED[way])
    assert read_references(path) == list(pairs_of(path)) == PAIRS
    assert [pair for pair in read_every_row(path) if any(pair)] == PAIRS


@pytest.mark.parametrize(
    ("saved", "pair"),
    [
        ('"Nom\tPrénom"\tName', ("Nom Prénom", "Name")),
        ('"Nom\tPrénom"\t"Name\tFirst name"', ("Nom Prénom", "Name First name")),
        ('"Un\ndeux"\t"One\r\n\r\ntwo"', ("Un deux", "One two")),
        ('Un deux\t"One\n""two""\nthree"', ("Un deux", 'One "two" three')),
    ],
)
@pytest.mark.parametrize("separator", ["\t", ";"])
def test_a_quoted_field_may_hold_a_tab_or_a_line_break(tmp_path, saved, pair, separator):
    saved = saved.replace('"\t', '"' + separator).replace('\t"', separator + '"')
    text = f"oui{separator}yes\n" * 3
    (path := tmp_path / "corpus").write_bytes(f"{text}{saved}\n{text}".encode())
    assert read_references(path) == [*[("oui", "yes")] * 3, pair, *[("oui", "yes")] * 3]


@pytest.mark.parametrize(
    "lines",
    [
        ['"Bonjour.\t"Hello.', 'Au revoir."\tGoodbye."'],
        ['"Bonjour.\tHello.', "Oui.\tYes.", 'Au revoir."\tGoodbye.'],
        ['Bonjour.\t"Hello.', 'Au revoir.\tGoodbye."'],
        ['"Bonjour.\tHello."'],
        ['"Bonjour."\t"Hello."', '"Oui", dit-il.\t"Yes," he said.'],
        ['"Jamais fermé.\tNever closed.', *["Oui.\tYes."] * 300],
    ],
)
def test_a_quotation_mark_of_the_text_joins_nothing(tmp_path, lines):
    (path := tmp_path / "corpus").write_text("\n".join(lines), "utf-8")
    assert read_references(path) == [tuple(line.split("\t")) for line in lines]


def test_lines_are_still_counted_after_a_row_of_several(tmp_path):
    (path := tmp_path / "corpus").write_text('oui\tyes\n"un\ndeux"\tone two\nnon\n', "utf-8")
    with pytest.raises(InputError, match="line 4: expected French"):
        read_references(path)


def test_references_in_the_wrong_column_are_refused(tmp_path):
    (path := tmp_path / "corpus").write_text("It is the end.\tC’est la fin.\n", "utf-8")
    with pytest.raises(InputError, match="the columns are swapped"):
        read_references(path)


def test_a_missing_side_is_empty_or_an_error(tmp_path):
    (path := tmp_path / "corpus.tsv").write_text("oui\tyes\nnon\n", "utf-8")
    assert list(pairs_of(path)) == [("oui", "yes"), ("non", "")]
    with pytest.raises(InputError, match=r"corpus\.tsv, line 2: expected French"):
        read_references(path)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"Bonjour.\nMerci.\n", "line 1: no tab"),
        (SAVED["xz"][:-20], "cut short"),
        (SAVED["gzip"][:12] + b"\xff" * 30, "damaged"),
        (b"PK\x03\x04\0\0\x08" * 9, "damaged"),
        (None, "No such file"),
    ],
)
def test_a_bad_file_is_named_with_its_cause(tmp_path, content, cause):
    path = tmp_path / "corpus.tsv"
    if content:
        path.write_bytes(content)
    with pytest.raises(InputError, match=rf"corpus\.tsv.*{cause}"):
        list(pairs_of(path))


def test_every_row_left_out_of_a_memory_can_be_counted(tmp_path):
    text = "Client,Acme\nFrançais,Anglais\nLa porte.,The door.\nLe café.,\n,Thank you.\n# de série,Serial no.\n"
    (path := tmp_path / "a.csv").write_text(text, "utf-8")
    skipped = Counter()
    pairs = [("La porte.", "The door."), ("Le café.", ""), ("", "Thank you."), ("# de série", "Serial no.")]
    assert (list(pairs_of(path, skipped)), skipped) == (pairs, {"rows above the table": 1})


def test_swapped_columns_are_put_right_for_learning_and_refused_for_measuring(tmp_path):
    (path := tmp_path / "a.csv").write_text("Your order is ready.;Votre commande est prête.\n", "utf-8")
    assert list(pairs_of(path)) == [("Votre commande est prête.", "Your order is ready.")]
    with pytest.raises(InputError, match="the columns are swapped"):
        list(read_every_row(path))


@pytest.mark.parametrize("text", ["Français,Prix\nLa chaise,45\n", "La chaise est rouge.,45\nLe lit est grand.,300\n"])
def test_prices_are_not_translations(text, tmp_path):
    (path := tmp_path / "a.csv").write_text(text, "utf-8")
    with pytest.raises(InputError, match=r"French and .*English"):
        pairs_of(path)


def test_rows_of_several_lines_survive_the_end_of_a_chunk(monkeypatch):
    monkeypatch.setattr(delimited, "_CHUNK", 8)
    monkeypatch.setattr(delimited, "_TALLEST", 3)
    lines = [line for n in range(20) for line in (f'{n},"a', "b", f'c",{n}')]
    assert list(delimited.split_rows(lines, "a.csv")) == [(3 * n + 1, [str(n), "a\nb\nc", str(n)]) for n in range(20)]


@pytest.mark.parametrize("suffix", SHEET_SUFFIXES)
def test_our_own_tables_read_back_the_same(suffix, tmp_path):
    texts = ["- Tu viens ?", "'- cité", "=1+1", "champ_x0041_nom", "_x005F_", '"Oui"', 'a "b" c', "a\tb\nc", "a;b,c|d"]
    rows = [["French", "English"], *([text, text] for text in texts)]
    write_sheet(tmp_path / f"a{suffix}", rows)
    assert read_sheets(tmp_path / f"a{suffix}") == [rows]


def test_escapes_in_excels_shared_strings_are_read_once(tmp_path):
    write_sheet(path := tmp_path / "a.xlsx", [["a"]])
    parts, main = unpack(path.read_bytes()), "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    cell = '<row r="1"><c r="A1" t="s"><v>0</v></c></row>'
    parts["xl/worksheets/sheet1.xml"] = f'<worksheet xmlns="{main}"><sheetData>{cell}</sheetData></worksheet>'
    parts["xl/sharedStrings.xml"] = f'<sst xmlns="{main}"><si><t>a_x005F_x0041__x0042_</t></si></sst>'
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    override = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/></Types>'
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace("</Types>", override)
    path.write_bytes(pack(parts))
    assert read_sheets(path) == [[["a_x0041_B"]]]
