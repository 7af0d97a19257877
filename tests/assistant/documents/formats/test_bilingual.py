"""Tables that are sent to have their target column filled."""

import pytest

from assistant.documents.containers.grids import read_grids
from tests.assistant.documents.office_files import ods, rows, xlsx
from tests.assistant.documents.samples import docx, exported, load, paragraph, run, sources, unpack

FRENCH, OTHER = "Le contrat prend fin le 31 mars.", "Merci de votre confiance."
TRADOS = [
    ["Segment ID", "Segment status", "Source segment", "Target segment"],
    ["1", "Not Translated (0%)", FRENCH, None],
    ["2", "Translated (100%)", OTHER, "Thank you for your trust."],
    ["3", "Draft", "Le chat dort.", "Le chat dort."],
    ["4", "Locked", "Le chat rêve.", None],
]


def table(lines):
    def cell(text):
        return f"<w:tc>{text if text and text[0] == '<' else paragraph(run(text or ''))}</w:tc>"

    return "<w:tbl>" + "".join(f"<w:tr>{''.join(map(cell, line))}</w:tr>" for line in lines) + "</w:tbl>"


MAKERS = {
    "a.docx": lambda lines: docx(paragraph(run("Projet 12")) + table(lines)),
    "a.xlsx": lambda lines: xlsx({"A": rows(*lines)}),
    "a.ods": lambda lines: ods({"A": lines}),
}


def texts(data, name, folder):
    if name == "a.docx":
        return [cell for row in read_grids(folder / name)[0].rows for cell in row if cell]
    return [cell.text for cell in load(data, name).file.workbook.sheets[0].cells]


@pytest.mark.parametrize("name", MAKERS)
def test_only_the_target_column_changes(name, tmp_path):
    data = MAKERS[name](TRADOS)
    document = load(data, name)
    assert document.bilingual
    assert [(s.source.text, s.target and s.target.text, s.confirmed, s.locked) for s in document.segments] == [
        (FRENCH, None, False, False),
        (OTHER, "Thank you for your trust.", True, False),
        ("Le chat dort.", None, False, False),
        ("Le chat rêve.", None, False, True),
    ]
    english = ["It ends on 31 March.", "Thank you.", "The cat sleeps.", None]
    written = exported(data, name, tmp_path, english)
    expected = [TRADOS[0], *([*row[:3], target] for row, target in zip(TRADOS[1:], english, strict=True))]
    assert texts(written, name, tmp_path) == [cell for row in expected for cell in row if cell]
    assert [s.target and s.target.text for s in load(written, name).segments] == english


@pytest.mark.parametrize("name", MAKERS)
@pytest.mark.parametrize(
    "header",
    [("Français", "Anglais"), ("French (France)", "en-GB"), ("Texte à traduire", "Traduction"), ("nom_fr", "nom_en")],
)
def test_headings(name, header):
    assert sources(MAKERS[name]([header, [FRENCH, None]]), name) == [FRENCH]


@pytest.mark.parametrize("name", MAKERS)
@pytest.mark.parametrize(
    "lines",
    [
        [["Indicateur", "Source", "Cible"], ["Le taux de réponse des clients de la région", "Une enquête", None]],
        [["Source", "Cible"], ["Le serveur de test", "Le serveur de production"]],
        [["Source", "Cible"], ["Les ventes de la région", "12"]],
    ],
)
def test_a_french_table_with_such_headings_is_translated_in_place(name, lines):
    assert "Cible" in sources(MAKERS[name](lines), name)


def test_a_number_in_the_target_column_is_never_overwritten():
    for name in ("a.xlsx", "a.ods"):
        assert sources(MAKERS[name]([["FR", "EN"], [FRENCH], [OTHER], ["Le chat dort.", 3]]), name) == [FRENCH, OTHER]
        assert "Cible" in sources(MAKERS[name]([["Source", "Cible"], [FRENCH, 3]]), name)


def test_formatting_and_paragraphs_are_copied_and_bookmarks_are_not(tmp_path):
    bookmark = '<w:bookmarkStart w:id="1" w:name="a"/>', '<w:bookmarkEnd w:id="1"/>'
    first = paragraph(bookmark[0], run("Le chat "), run("noir", "<w:b/>"), bookmark[1], run(" dort."))
    second = paragraph(run("Il "), run("[1}", '<w:rStyle w:val="mqInternal"/>'), run("rêve."))
    data = docx(table([["Source", "Target"], [first + second, None]]))
    assert sources(data, "a.docx") == ["Le chat <1>noir</1> dort.", "Il <1/>rêve."]
    written = exported(data, "a.docx", tmp_path, ["The <1>black</1> cat sleeps.", "It <1/>dreams."])
    assert [str(s.target) for s in load(written, "a.docx").segments] == [
        "The <1>black</1> cat sleeps.",
        "It <1/>dreams.",
    ]
    xml = unpack(written)["word/document.xml"]
    assert first + second in xml and xml.count("bookmarkStart") == 1


def test_a_small_table_in_a_french_document_is_filled_and_the_rest_translated(tmp_path):
    data = docx(paragraph(run(f"{FRENCH} {OTHER}")) + table([["FR", "EN"], ["chat", None]]))
    assert (load(data, "a.docx").bilingual, sources(data, "a.docx")) == (False, [FRENCH, OTHER, "FR", "EN", "chat"])
    exported(data, "a.docx", tmp_path, ["It ends.", "Thanks.", None, None, "chat"])
    assert read_grids(tmp_path / "a.docx")[0].rows[1] == ["chat", "chat"]


@pytest.mark.parametrize(
    ("text", "english", "expected"),
    [
        (
            "nom;prix;description\nTable;12;Une table en bois\n",
            ["Table", "A wooden table"],
            "nom;prix;description;nom (EN);description (EN)\nTable;12;Une table en bois;Table;A wooden table\n",
        ),
        (
            "Client;Dupont\n\nRéf;Désignation;Prix HT\nAB;Lit;n/a\n",
            ["Bed"],
            "Client;Dupont\n\nRéf;Désignation;Prix HT;Désignation (EN)\nAB;Lit;n/a;Bed\n",
        ),
        (
            "nom_fr,nom_en,texte_fr,texte_en\nLit,,Il est grand.,\n",
            ["Bed", "It is big."],
            "nom_fr,nom_en,texte_fr,texte_en\nLit,Bed,Il est grand.,It is big.\n",
        ),
    ],
)
def test_each_french_column_of_a_catalogue_gets_its_english(text, english, expected, tmp_path):
    assert exported(text, "a.csv", tmp_path, english).decode() == expected
    assert [segment.target.text for segment in load(expected, "a.csv").segments] == english
