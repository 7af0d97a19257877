"""Names of sheets, strings in formulas, number formats, and sheets of many numbers."""

import html
import re

import pytest

from assistant.documents import Tagged, Translation
from assistant.documents.containers import abridged, xml_parsing
from assistant.documents.containers.package import Package
from assistant.documents.formats.drawingml.charts import relabel_workbook
from engine.base.errors import InputError
from tests.assistant.documents.office_files import SHEET, ods, rows, xlsx
from tests.assistant.documents.packing import pack, relationships, unpack
from tests.assistant.documents.samples import exported, load, sources

FIRST = "xl/worksheets/sheet0.xml"


def formulas(data):
    return [html.unescape(each) for each in re.findall("<f>(.*?)</f>", unpack(data)[FIRST])]


def warnings(data, name, english, folder):
    document = load(data, name)
    translations = {
        s.id: Translation(Tagged(english[s.source.text])) for s in document.segments if s.source.text in english
    }
    return document.export(folder / name, translations).warnings


def test_strings_that_are_only_shown_are_translated(tmp_path):
    sheet = rows(
        ['=IF(B1>5,"Assez","Trop peu")→Assez', 6, '="Total : "&B1→Total : 6', '=IF(B1,"Oui","Non")', '=D1="x"']
    )
    data = xlsx({"A": sheet})
    assert sources(data, "a.xlsx") == ["Assez", "Trop peu", "Total :"]
    assert load(data, "a.xlsx").skipped == {"texts in formulas that others depend on": 2}
    written = exported(data, "a.xlsx", tmp_path, ['"Enough"', "Too few", "Sum:"])
    assert formulas(written)[:3] == ['IF(B1>5,"""Enough""","Too few")', '"Sum: "&B1', 'IF(B1,"Oui","Non")']
    assert '<v>"Enough"</v>' in unpack(written)[FIRST] and "<v>Sum: 6</v>" in unpack(written)[FIRST]


def test_sheets_are_renamed_and_references_follow(tmp_path):
    links = "<hyperlinks><hyperlink ref='A1' location=\"'Mode d''emploi'!A1\"/></hyperlinks>"
    first = rows(["=ventes!B1+'Mode d''emploi'!A1", "=SUM('Ventes:Mode d''emploi'!A1)+[1]Ventes!A1+Surventes!A1"])
    data = xlsx({"Ventes": first + links, "Mode d'emploi": rows()}, '<definedName name="Z">Ventes!$A$1</definedName>')
    written = exported(data, "a.xlsx", tmp_path, ["Sales 1/2", "User's guide"])
    assert formulas(written) == [
        "'Sales 1-2'!B1+'User''s guide'!A1",
        "SUM('Sales 1-2:User''s guide'!A1)+[1]Ventes!A1+Surventes!A1",
    ]
    assert "location=\"'User''s guide'!A1\"" in unpack(written)[FIRST]
    assert re.findall('name="(.*?)"|>(\'.*?)<', unpack(written)["xl/workbook.xml"]) == [
        ("Sales 1-2", ""),
        ("User's guide", ""),
        ("Z", ""),
        ("", "'Sales 1-2'!$A$1"),
    ]


def test_the_same_in_opendocument(tmp_path):
    name = '<table:named-range table:name="Z" table:cell-range-address="$Ventes.$A$1:.$B$2"/>'
    data = ods({"Ventes": [['=IF([$Ventes.B1]>0;"Assez";RANK.EQ(1;Z))→Assez']]}, after=name)
    content = html.unescape(unpack(exported(data, "a.ods", tmp_path, ["Our sales", "Enough"]))["content.xml"])
    for expected in (
        "IF([$'Our sales'.B1]>0;\"Enough\";RANK.EQ",
        "$'Our sales'.$A$1:.$B$2",
        '="Our sales"',
        ">Enough<",
    ):
        assert expected in content


@pytest.mark.parametrize("formula", ['=INDIRECT(B1&"!A1")', '=HYPERLINK("#Ventes!A1")'])
def test_a_sheet_whose_name_a_formula_may_spell_out_keeps_it(formula):
    document = load(xlsx({"Ventes": rows([formula])}), "a.xlsx")
    assert (document.segments, document.skipped) == ([], {"names of sheets": 1})


def test_a_name_that_is_taken_or_too_long_is_reported(tmp_path):
    data, english = xlsx({"Une": rows(), "Deux": rows(), "Trois": rows()}), {"Une": "x", "Deux": "X", "Trois": "y" * 32}
    taken, long = warnings(data, "a.xlsx", english, tmp_path)
    assert "“Deux” keeps its name" in taken and "only 31 characters" in long


def test_words_in_number_formats(tmp_path):
    codes = ["0&quot; jours ouvrés&quot;", r"0\ \m\o\i\s", "[$-40C]dddd", "0&quot; EUR&quot;;0&quot; kg&quot;"]
    styles = "".join(f'<numFmt formatCode="{code}"/>' for code in codes)
    parts = {"xl/s.xml": f"<styleSheet {SHEET}>{styles}</styleSheet>"}
    parts["xl/_rels/workbook.xml.rels"] = relationships("worksheet:worksheets/sheet0.xml", "styles:s.xml")
    written = exported(xlsx({"A": rows([12])}, parts=parts), "a.xlsx", tmp_path, ["working days", "months"])
    expected = ["0&quot; working days&quot;", "0&quot; months&quot;", "[$-809]dddd", codes[3]]
    assert re.findall('Code="(.*?)"', unpack(written)["xl/s.xml"]) == expected


def test_a_key_that_gains_brackets_is_still_found(tmp_path):
    lines = [["Prix hors taxes", 1, "Prix hors taxes", "=VLOOKUP([.C1];[.A1:.B1];2;0)"]]
    english = {"Prix hors taxes": "Price (excl. VAT)"}
    assert warnings(ods({"A": lines}), "a.ods", english, tmp_path) == ()
    assert 'use-regular-expressions="false"' in unpack((tmp_path / "a.ods").read_bytes())["content.xml"]
    (warning,) = warnings(ods({"A": [*lines, ['=SEARCH("a|b";"c")']]}), "a.ods", english, tmp_path)
    assert "stays in French" in warning and "Price" not in unpack((tmp_path / "a.ods").read_bytes())["content.xml"]


def test_a_charts_column_with_a_line_break_follows_its_cell():
    table = f'<table {SHEET}><tableColumn name="Ventes_x000a_annuelles"/></table>'
    data = xlsx({"A": rows(["Ventes\nannuelles"])}, related=["table:../t.xml"], parts={"xl/t.xml": table})
    package = Package(pack({"data.xlsx": data}), "a.pptx")
    relabel_workbook(package, "data.xlsx", {"Ventes\nannuelles": "Annual\nsales"})
    inner = unpack(Package(package.repack(), "a.pptx").read("data.xlsx"))
    assert 'name="Annual_x000a_sales"' in inner["xl/t.xml"] and "Annual\nsales" in inner["xl/sharedStrings.xml"]


NUMBERS = [["Le chat", *range(6), "Il dort"], *[list(range(8))] * 300, [*range(5), "Il rêve"]]


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.xlsx", xlsx({"A": rows(*NUMBERS)})),
        ("a.xlsx", xlsx({"A": re.sub(r' r="\w+"', "", rows(*NUMBERS))})),
        ("a.ods", ods({"A": NUMBERS})),
    ],
    ids=["Excel", "no addresses", "OpenDocument"],
)
def test_many_numbers_are_not_parsed_and_come_back(name, data, tmp_path, monkeypatch):
    whole = unpack(exported(data, name, tmp_path))
    monkeypatch.setattr(abridged, "LARGE_PART", 0)
    document = load(data, name)
    assert [segment.context for segment in document.segments] == ["A!A1", "A!H1", "A!F302"]
    assert len(list(document.file.workbook.sheets[0].cells[0].element.getroottree().iter())) < 50
    assert unpack(exported(data, name, tmp_path)) == whole


def test_lack_of_memory_is_called_that(monkeypatch):
    def exhausted(*_):
        raise xml_parsing.etree.XMLSyntaxError("unknown error", xml_parsing.etree.ErrorTypes.ERR_NO_MEMORY, 1, 1)

    monkeypatch.setattr(xml_parsing.etree, "fromstring", exhausted)
    with pytest.raises(InputError, match=r"a\.xlsx: there is not enough memory"):
        load(xlsx({"A": rows()}), "a.xlsx")
