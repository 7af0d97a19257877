"""Excel and OpenDocument workbooks: what is offered, what is written, and what formulas keep from changing."""

import re

import pytest

from assistant.documents import Document, Tagged, Translation
from assistant.documents.formats import workbook
from assistant.documents.model.columns import all_but
from engine.base.errors import InputError
from tests.assistant.documents.office_files import PREFIXES, SHEET, chart, frame, line, ods, rows, xlsx
from tests.assistant.documents.packing import pack, relationships, unpack
from tests.assistant.documents.samples import exported, load, sources

FIRST, STRINGS = "xl/worksheets/sheet0.xml", "xl/sharedStrings.xml"
NOTE = "<r><rPr><b/></rPr><t>Compta:</t></r><r><t>\nVoici la maison</t></r>"
TABLE = f'<table {SHEET} displayName="T" ref="A1:B3"><tableColumn name="chat"/><tableColumn name="maison"/></table>'
RICH = xlsx(
    {
        "A": rows(["chat", "maison"], ["Il rêve", 2], ["Il rêve", "=A2→Il rêve"], ["AB-12", "=COUNTIF(A2:A3,A2)"])
        + '<dataValidations><dataValidation type="whole" promptTitle="Bonjour"/></dataValidations>'
        + '<headerFooter><oddFooter>&amp;L&amp;"Arial,Gras"&amp;9R&amp;&amp;D noir&amp;RPage &amp;P sur &amp;N'
        + "</oddFooter></headerFooter>"
    },
    related=["comments:../notes.xml", "drawing:../d.xml", "table:../t.xml"],
    parts={
        "xl/notes.xml": f'<comments {SHEET}><author>Compta</author><comment ref="A2"><text>{NOTE}</text></comment>'
        "</comments>",
        "xl/d.xml": f"<wsDr {PREFIXES}><anchor>{line('Le chat dort')}</anchor></wsDr>",
        "xl/_rels/d.xml.rels": relationships("chart:c.xml"),
        "xl/c.xml": chart("Les fichiers", "chat"),
        "xl/t.xml": TABLE,
    },
)
RICH_ODS = ods(
    {
        "A": [
            ["<office:annotation><text:p>Voici</text:p></office:annotation><text:p>chat</text:p><text:p>dort</text:p>"],
            ['<table:table-cell table:number-columns-repeated="2"><text:p>maison</text:p></table:table-cell>', "bleue"],
            [frame("Bonjour"), "=[.C2]→bleue", "Oui", '=COUNTIF([$A.A2:.C3];"oui")'],
        ]
    },
    master="<style:footer><text:p>Page <text:page-number>1</text:page-number></text:p></style:footer>",
)


def offered(data, name="a.xlsx"):
    """The sentences, with a lock before those that are only shown."""
    return ["🔒" * segment.locked + str(segment.source) for segment in load(data, name).segments]


def cells(data, name="a.xlsx"):
    sheets = load(data, name).format.parse(data, name).workbook.sheets
    return [cell.text for sheet in sheets for cell in sheet.cells]


def test_all_the_text_of_a_sheet_is_read():
    document = load(RICH, "a.xlsx")
    assert [(segment.context, segment.source.reading) for segment in document.segments] == [
        ("A!A1", "chat"),
        ("A!B1", "maison"),
        ("A!A2", "Il rêve"),
        ("A · text box", "Le chat dort"),
        ("A · chart", "Les fichiers"),
        ("A!A2 · comment", "Voici la maison"),
        ("A · prompt", "Bonjour"),
        ("A · footer", "R&D noir"),
        ("A · footer", "Page 1 sur 9"),
    ]
    assert document.skipped == {"cells that hold a code or a number": 1}


def test_copies_of_a_cell_follow_it_and_formulas_are_untouched(tmp_path):
    targets = ["cat", "house", "It dreams", None, None, "Here", "Hello", "3 R&D", "<2/> pages: <1/>"]
    written = unpack(exported(RICH, "a.xlsx", tmp_path, targets))
    assert "<f>A2</f><v>It dreams</v>" in written[FIRST]
    assert re.findall("<f>.*?</f>", written[FIRST]) == re.findall("<f>.*?</f>", unpack(RICH)[FIRST])
    assert "rêve" not in written[STRINGS] and "<c:v>cat</c:v>" in written["xl/c.xml"]
    assert re.findall('Column name="(.*?)"', written["xl/t.xml"]) == ["cat", "house"]
    assert "&amp;9 3 R&amp;&amp;D&amp;R&amp;N pages: &amp;P<" in written[FIRST]
    assert re.findall(">([^<]+)</t>", written["xl/notes.xml"]) == ["Compta:", "\nHere"]


def test_cells_that_share_a_string_may_differ_in_english(tmp_path):
    data = xlsx({"A": rows(["Avocat", "Avocat", "Avocat", "Avocat"])})
    written = exported(data, "a.xlsx", tmp_path, ["Lawyer", None, "Avocado", "Lawyer"])
    assert cells(written) == ["Lawyer", "Avocat", "Avocado", "Lawyer"]


@pytest.mark.parametrize("shared", [True, False])
@pytest.mark.parametrize("target", ["=SUM(A1:A9)", "+33", "12", "TRUE", "a_x000D_b", "one\ntwo"])
def test_a_draft_stays_text(target, shared, tmp_path):
    written = exported(xlsx({"A": rows(["Bonjour"])}, shared=shared), "a.xlsx", tmp_path, [target])
    assert cells(written) == [target] and "<f>" not in unpack(written)[FIRST]


def test_a_workbook_reads_the_same_however_it_was_written():
    sheet = rows(["Le chat", 1], [None, "Il rêve_x000D_\nIl dort"])
    forms = [xlsx({"A": sheet}), xlsx({"A": sheet}, shared=False), xlsx({"A": re.sub(r' r="\w+"', "", sheet)})]
    parts = unpack(forms[0])
    forms.append(
        pack({name: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x=") for name, xml in parts.items()})
    )
    forms.append(
        pack({name.replace("/", "\\"): xml.replace('Target="w', 'Target="/xl/w') for name, xml in parts.items()})
    )
    assert [sources(form, "a.xlsx") for form in forms] == [["Le chat", "Il rêve", "Il dort"]] * len(forms)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("SUM(A:A)+COUNTA(A1:B2)", "Oui Non Oui Bof"),
        ('IF(A1="",A2,"Bof")', "Oui Non Oui Bof Bof"),
        ("IF(LEN(TRIM(A1))>0,1,0)+(A2>5)", "Oui Non Oui Bof"),
        ('A1&" "&A2', "Oui Non Oui Bof"),
        ('COUNTIF(A1:A2,"oui")', "🔒Oui Non Bof"),
        ('SUMIFS(C:C,A:A,"<>Non")', "Oui 🔒Non Bof"),
        ('SUMPRODUCT((A1:A3="Non")*1)', "Oui 🔒Non Bof"),
        ('_xlfn.SWITCH(A4,"Bof",1,0)', "Oui Non Oui 🔒Bof"),
        ("COUNTIF(A1:A2,A3)", "Oui Non Bof"),
        ('COUNTIF(A1:A2,"O*")', "🔒Oui 🔒Non Bof"),
        ("VLOOKUP(A3,A1:B2,2,FALSE)", "Oui Non Bof"),
        ("VLOOKUP(A3,A1:B2,2)", "🔒Oui 🔒Non Bof"),
        ("MATCH(A3,Liste,0)", "Oui Non Bof"),
        ("LEN(INDEX(Liste,1))", "🔒Oui 🔒Non Bof"),
        ("LEFT('A'!$A$2,1)=A4", "Oui 🔒Non Oui 🔒Bof"),
        ("(A1&A2)=A4", "🔒Oui 🔒Non 🔒Bof"),
        ("A2<A4", "Oui 🔒Non Oui 🔒Bof"),
        ('D1="x"', "Oui Non Oui Bof"),
        ("LEN(B1)", "Oui Non Oui 🔒Bof"),
        ("VLOOKUP(A2,[1]Prix!A:B,2,0)", "Oui 🔒Non Oui Bof"),
        ("VLOOKUP(A3,A1:B2,2,TRUE())", "🔒Oui 🔒Non Bof"),
        ('HYPERLINK("#"&A2&"!A1",A4)', "Oui 🔒Non Oui Bof"),
        ("INCONNUE(A4", "Oui Non Oui 🔒Bof"),
    ],
)
def test_what_a_formula_binds(formula, expected):
    """A compared text is offered once for all its cells. B1 passes A4 on."""
    sheet = rows(["Oui", "=A4→Bof", f"={formula}"], ["Non"], ["Oui"], ["Bof"])
    assert offered(xlsx({"A": sheet}, '<definedName name="Liste">A!$A$1:$A$2</definedName>')) == expected.split()


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ('<dataValidation type="list"><formula1>"Oui, Peut-être"</formula1></dataValidation>', "🔒Oui Non"),
        ('<dataValidation type="list"><formula1>$A$1:$A$2</formula1></dataValidation>', "Oui Non"),
        ('<cfRule type="cellIs"><formula>"Non"</formula></cfRule>', "Oui 🔒Non Oui"),
        ('<cfRule><formula>NOT(ISERROR(SEARCH("no",A1)))</formula></cfRule>', "Oui 🔒Non"),
        ('<filter val="Non"/>', "Oui 🔒Non Oui"),
    ],
)
def test_what_a_list_a_colour_or_a_filter_binds(rule, expected):
    assert offered(xlsx({"A": rows(["Oui"], ["Non"], ["Oui"]) + f'<x sqref="A1:A3">{rule}</x>'})) == expected.split()


def test_a_shared_formula_binds_every_row_that_it_is_copied_to():
    sheet = rows(["Oui", "=LEN(A1)"], ["Non"], ["Bof"]).replace("<f>", '<f t="shared" si="0" ref="B1:B2">')
    assert offered(xlsx({"A": sheet})) == ["🔒Oui", "🔒Non", "Bof"]


def test_what_an_array_spills_is_no_text_to_translate():
    sheet = rows(["Oui", "=A1:A2→Oui"], ["Non", "=x→Non"], [None, "=x→Bof"]).replace("<f>x</f>", "")
    assert offered(xlsx({"A": sheet.replace("<f>", '<f t="array" ref="B1:B2">')})) == ["Oui", "Non", "Bof"]
    first = '<table:table-cell table:formula="of:=[.A1:.A2]" table:number-matrix-rows-spanned="2"/>'
    assert offered(ods({"A": [["Oui", first], ["Non", "Non"], [None, "Bof"]]}), "a.ods") == ["Oui", "Non", "Bof"]


def test_a_column_that_a_formula_names_keeps_its_name():
    sheet = rows(["chat", "maison", "=SUM(T[[#All],[maison]])"])
    assert offered(xlsx({"A": sheet}, related=["table:../t.xml"], parts={"xl/t.xml": TABLE})) == ["chat", "🔒maison"]


def test_compared_texts_change_everywhere_and_stay_different(tmp_path):
    sheets = {
        "A": rows(["fleuve", "=VLOOKUP(A1,B!A:B,2,0)"]),
        "(B)": rows(["Rivière", 1], ["Fleuve", 2], [None, None, "Secret"]),
    }
    document = load(xlsx(sheets), "a.xlsx")
    report = document.export(tmp_path / "a.xlsx", {s.id: Translation(Tagged("River")) for s in document.segments})
    assert cells((tmp_path / "a.xlsx").read_bytes()) == ["River", "River (Rivière)", "River", "Secret"]
    assert "“Rivière” was added after “River”" in report.warnings[0]
    assert report.skipped["cells of hidden sheets"] == 1


def test_codes_are_left():
    codes = ["AB-12", "eau_brute", "https://a.fr/b", "a@b.fr", "12/03/2024", "FR76 3000 1", "B", "prixHT", "photo.png"]
    words = ["1er", "TOTAL", "12 jours", "etc.", "Porte-clés", "n° 5"]
    assert offered(xlsx({"A": rows(codes + words)})) == words
    listed = rows(["code", "valeur", "Type"], ["papillon", "papillon", "BIO"], [None, None, "A_B"], [None, None, "C_D"])
    assert offered(xlsx({"A": listed})) == ["code", "valeur", "Type", "papillon"]


def test_english_too_long_for_excel_stays_french_and_is_said(tmp_path):
    document = load(RICH, "a.xlsx")
    (prompt,) = (segment for segment in document.segments if segment.limits.characters == 32)
    report = document.export(tmp_path / "a.xlsx", {prompt.id: Translation(Tagged("Hello " * 6))})
    assert 'promptTitle="Bonjour"' in unpack((tmp_path / "a.xlsx").read_bytes())[FIRST]
    assert "only 32 characters" in report.warnings[0]


def test_a_thread_of_comments_is_translated_once(tmp_path):
    parts = {
        "xl/n.xml": f'<comments {SHEET}><comment ref="A1"><text><t>[Fil] Le chat</t></text></comment></comments>',
        "xl/t.xml": '<threads><thread ref="A1"><text>Le chat</text></thread></threads>',
    }
    data = xlsx({"A": rows()}, related=["comments:../n.xml", "threadedComment:../t.xml"], parts=parts)
    written = unpack(exported(data, "a.xlsx", tmp_path, ["The cat"]))
    assert "[Fil] The cat" in written["xl/n.xml"] and ">The cat<" in written["xl/t.xml"]


def test_sheets_and_columns_can_be_left_out():
    data = xlsx({"Prix": rows(["Nom", "Oui", "Ville"], ["Chat", "=B1=C2", "Oui"]), "Notes": rows(["Voici"])})
    whole = load(data, "a.xlsx")
    assert [column.key for column in whole.columns] == ["Prix!A", "Prix!B", "Prix!C", "Prix!", "Notes!A", "Notes!"]

    def chosen(*wanted):
        document = Document(data, "a.xlsx", left_out=all_but(whole.columns, wanted, "a.xlsx"))
        assert set(document.segments) <= set(whole.segments)
        return [segment.source.text for segment in document.segments]

    assert chosen("notes") == ["Voici", "Notes"]
    assert chosen("A") == ["Nom", "Chat", "Voici"]
    assert chosen("Prix!C") == ["Ville"]  # "Oui" is compared with a cell of B, which was left out
    with pytest.raises(InputError, match="no sheet or column with text is called Z"):
        chosen("Z")


def test_refusals(monkeypatch):
    with pytest.raises(InputError, match="the text of A!A1 is missing"):
        load(pack(unpack(RICH) | {STRINGS: "<sst/>"}), "a.xlsx")
    monkeypatch.setattr(workbook, "MAX_CELLS", 3)
    for data, name in ((RICH, "a.xlsx"), (RICH_ODS, "a.ods")):
        with pytest.raises(InputError, match="more than 3 cells"):
            load(data, name)


def test_an_opendocument_sheet(tmp_path):
    assert offered(RICH_ODS, "a.ods") == ["chat", "dort", "maison", "bleue", "🔒Oui", "Voici", "Bonjour", "Page <1/>"]
    written = exported(RICH_ODS, "a.ods", tmp_path)
    assert cells(written, "a.ods") == ["cat\nsleeps", "house", "blue", "Oui"]
    assert 'office:string-value="blue"><text:p>blue<' in unpack(written)["content.xml"]


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("cell-content-is-in-list(&quot;Oui&quot;;&quot;Bof&quot;)", "🔒Oui Non"),
        ("cell-content-is-in-list([$'L''an'.$A$1:.$A$2])", "Oui Non Bof"),
        ("is-true-formula(LEN(Liste)&gt;3)", "Oui Non Oui 🔒Bof"),
    ],
)
def test_what_an_opendocument_validation_binds(condition, expected):
    rule = f'<table:content-validation table:condition="of:{condition}"/>'
    name = "<table:named-range table:name='Liste' table:cell-range-address=\"$'L''an'.$A$2\"/>"
    sheets = {"A": [["Oui", "Non", "Oui"]], "(L'an)": [["Oui"], ["Bof"]]}
    data = ods(sheets, f"<table:content-validations>{rule}</table:content-validations>", name)
    assert offered(data, "a.ods") == expected.split()
