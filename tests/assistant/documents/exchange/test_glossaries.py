import openpyxl
import pytest

from assistant.documents.containers import grids
from assistant.documents.exchange.glossaries import GLOSSARY_SUFFIXES, Entry, Forbidden, read_glossary, write_glossary
from engine.base.errors import InputError

TERMS = [("clé à molette", "adjustable wrench"), ("écrou", "nut")]
ROWS = "clé à molette;adjustable wrench\nécrou;nut\n"
SWAPPED = "adjustable wrench;clé à molette\nnut;écrou\n"


def read(content, path):
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_glossary(path)


@pytest.mark.parametrize(
    "content",
    [
        ROWS,
        SWAPPED,
        ROWS.replace(";", ","),
        ROWS.replace(";", "\t").encode("utf-16"),
        ROWS.replace(";", " ; ").replace("\n", ";;\r\n;;;\r\n").encode("cp1252"),
        "sep=|\n" + ROWS.replace(";", "|"),
        "Glossaire Dupont, 2024\n\n" + ROWS,
        "Glossaire;\n;\nEnglish (UK);Terme français\n" + SWAPPED,
        "en-US;fr_CA\n" + SWAPPED,
        "Source;Target\n" + SWAPPED,
        "Terme;Traduction\n" + ROWS,
        "Terme en français;Terme en anglais\n" + ROWS,
        "French*;English translation:\n" + ROWS,
        "N°;Deutsch;Définition FR;FR;EN\n1;a;;clé à molette;adjustable wrench\n2;b;;écrou;nut\n",
        "T_1;clé à molette;adjustable wrench\nT_2;écrou;nut\n",
        '"clé à\nmolette";"adjustable wrench"\n"e\u0301crou";"nut"',
    ],
)
def test_tables_as_people_save_them(content, tmp_path):
    glossary = read(content, tmp_path / "a.csv")
    assert [entry[:2] for entry in glossary.entries] == TERMS
    assert glossary.warnings == []


def test_terms_that_look_like_headings_are_terms(tmp_path):
    rows = [("écrou", "nut"), ("source", "spring"), ("français", "French"), ("original", "translation")]
    assert [entry[:2] for entry in read("\n".join(map(";".join, rows)), tmp_path / "a.csv").entries] == rows


def test_doubt_about_the_order_is_stated(tmp_path):
    assert "Column 1 was taken for the French" in read("pain;loaf\nbus;bus", tmp_path / "a.csv").warnings[0]


def test_a_workbook(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["Client", "Dupont"])
    sheet = workbook.create_sheet()
    for row in (
        [None, "Glossaire"],
        [],
        [None, "Anglais", "Français", "Remarque"],
        [None, "nut", "écrou", 12],
        [None, "bolt"],
    ):
        sheet.append(row)
    workbook.save(tmp_path / "a.xlsx")
    glossary = read_glossary(tmp_path / "a.xlsx")
    assert glossary.entries == [Entry("écrou", "nut", "12")]
    assert glossary.skipped == {"other sheets": 1, "rows without both French and English": 1}


def test_a_termbase_gives_each_french_term_the_preferred_english(tmp_path):
    def term(text, status="admitted"):
        return (
            f"<ntig><termGrp><term>{text}</term>"
            f'<termNote type="administrativeStatus">{status}Term-admn-sts</termNote></termGrp></ntig>'
        )

    english = term("spanner", "deprecated") + term("key") + term("wrench", "preferred")
    glossary = read(
        '<martif><text><body><termEntry><descrip type="definition">Un outil</descrip>'
        f'<langSet xml:lang="EN-us">{english}</langSet><langSet lang="fr">{term("clé")}{term("clef")}</langSet>'
        "</termEntry><termEntry/></body></text></martif>",
        tmp_path / "a.tbx",
    )
    assert glossary.entries == [Entry(french, "wrench", "Un outil", "", (("key", ""),)) for french in ("clé", "clef")]
    assert glossary.forbidden == [Forbidden("spanner", "clé"), Forbidden("spanner", "clef")]
    assert (len(glossary.entries), glossary.skipped) == (2, {"concepts without both French and English": 1})


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        ("Deutsch;English\nMutter;nut", "a.csv", "columns are Deutsch, English"),
        ("écrou\nvis\n", "a.csv", "both French and English"),
        ('écrou,nut\n"vis,screw\n', "a.csv", "line 2: a quotation mark"),
        ("<tmx/>", "a.tbx", "not a TBX"),
        (b"PK\x03\x04", "a.xlsx", "damaged"),
        (b"\xd0\xcf\x11\xe0" + "Workbook".encode("utf-16-le"), "a.xls", r"save it as \.xlsx"),
    ],
)
def test_refusals(content, name, message, tmp_path, monkeypatch):
    monkeypatch.setattr(grids, "find_libreoffice", lambda: None)
    with pytest.raises(InputError, match=message):
        read(content, tmp_path / name)


@pytest.mark.parametrize(("suffix", "version"), [*((suffix, 2) for suffix in GLOSSARY_SUFFIXES), (".tbx", 3)])
def test_what_is_written_reads_back(suffix, version, tmp_path):
    entries = [Entry('écrou; "R&D"', "nut, <b>", "Une note"), Entry("Dupont", None), Entry("=1+1", "-ism")]
    entries += [Entry("avoir", "credit note", "accounts", "noun", (("assets", "plural"), ("holding", "")))]
    entries += [Entry("avoir", "have / hold", "", "verb"), Entry("Paris", None, "city", "", (("the capital", ""),))]
    forbidden = [Forbidden("two", "=1+1"), Forbidden("screw", "boulon"), Forbidden("utilise", instead="use")]
    assert write_glossary(tmp_path / f"a{suffix}", entries, tbx_version=version, forbidden=forbidden) == 6
    glossary = read_glossary(tmp_path / f"a{suffix}")
    assert (glossary.entries, glossary.forbidden, glossary.skipped) == (entries, forbidden, {})


def test_a_term_may_begin_with_a_hash(tmp_path):
    glossary = read("Français,Anglais\n# de série,Serial no.\n# Outils\ndevis,quotation\n", tmp_path / "a.csv")
    assert glossary.entries == [Entry("# de série", "Serial no."), Entry("devis", "quotation")]
    assert glossary.skipped == {"rows without both French and English": 1}


def test_a_term_is_never_a_formula(tmp_path):
    for name in ("a.xlsx", "a.csv"):
        write_glossary(tmp_path / name, [Entry("=1+1", "two")])
    assert openpyxl.load_workbook(tmp_path / "a.xlsx").active["A2"].data_type == "s"
    assert b'"\'=1+1"' in (tmp_path / "a.csv").read_bytes()


@pytest.mark.skipif(not grids.find_libreoffice(), reason="LibreOffice is not installed")
def test_an_opendocument_sheet_is_read_through_libreoffice(tmp_path):
    write_glossary(tmp_path / "a.xlsx", [Entry(*term) for term in TERMS])
    converted = grids.convert((tmp_path / "a.xlsx").read_bytes(), ".xlsx", ".ods", "a.xlsx")
    assert [entry[:2] for entry in read(converted, tmp_path / "a.ods").entries] == TERMS
