"""What each segment is in its document, and the translator's own emphasis on the way out."""

import pytest

from assistant.documents import Style, Tagged, Translation, check_tags, open_document
from assistant.documents.model.emphasis import emphasised_spans, toggle_emphasis, with_emphasis
from assistant.documents.model.structure import PLAIN, BlockKind, Structure, TableCell
from assistant.documents.recutting import Earlier, recut
from tests.assistant.documents.office_files import line, pptx, shape
from tests.assistant.documents.samples import (
    SAMPLES,
    docx,
    exported,
    load,
    odt,
    paragraph,
    run,
    sources,
    tagged,
    unpack,
)


def word(text, settings):
    return paragraph(f"<w:pPr>{settings}</w:pPr>", run(text))


def odf(text):
    return f"<text:p>{text}</text:p>"


OUTLINED = {
    "a.docx": docx(
        word("Titre", '<w:pStyle w:val="Mien"/>')
        + word("Un", '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>')
        + word("Deux", '<w:numPr><w:ilvl w:val="1"/><w:numId w:val="1"/></w:numPr>')
        + f"<w:tbl><w:tr><w:tc/><w:tc>{word('Nom', '')}</w:tc></w:tr>"
        + f"<w:tr><w:tc>{word('Prix', '')}</w:tc></w:tr></w:tbl>"
        + word("Fin", ""),
        styles='<w:style w:styleId="Titre2"><w:name w:val="heading 2"/></w:style>'
        '<w:style w:styleId="Mien"><w:basedOn w:val="Titre2"/></w:style>',
        numbering='<w:abstractNum w:abstractNumId="7"><w:lvl w:ilvl="0"><w:numFmt w:val="bullet"/></w:lvl>'
        '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="7"/></w:num>',
    ),
    "a.odt": odt(
        f'<text:h text:outline-level="2">Titre</text:h><text:list><text:list-item>{odf("Un")}<text:list>'
        f"<text:list-item>{odf('Deux')}</text:list-item></text:list></text:list-item></text:list><table:table>"
        f"<table:table-row><table:table-cell/><table:table-cell>{odf('Nom')}</table:table-cell></table:table-row>"
        f"<table:table-row><table:table-cell>{odf('Prix')}</table:table-cell></table:table-row></table:table>{odf('Fin')}"
    ),
    "a.html": "<h2>Titre</h2><ul><li>Un<ul><li><p>Deux</ul></ul><table><tr><td><td>Nom<tr><td>Prix</table>Fin",
    "a.md": "## Titre\n\n- Un\n  - Deux\n\n| | Nom |\n|-|-|\n| Prix | |\n\nFin\n",
}


@pytest.mark.parametrize("name", OUTLINED)
def test_headings_lists_and_tables(name):
    assert [segment.structure for segment in load(OUTLINED[name], name).segments] == [
        Structure(BlockKind.HEADING, 2),
        Structure(BlockKind.LIST_ITEM, 1),
        Structure(BlockKind.LIST_ITEM, 2),
        Structure(cell=TableCell(0, 0, 1)),
        Structure(cell=TableCell(0, 1, 0)),
        PLAIN,
    ]


def test_slides():
    data = pptx(shape("Fin"), shape("Titre", placeholder='type="title"') + shape(line("Un"), placeholder='idx="1"'))
    assert [segment.structure for segment in load(data, "a.pptx").segments] == [
        Structure(slide=1),
        Structure(BlockKind.HEADING, 1, slide=2),
        Structure(BlockKind.LIST_ITEM, 1, slide=2),
    ]


def test_appearance_and_notes_are_read_and_stored():
    red = '<w:b/><w:color w:val="C00000"/>'
    body = paragraph('<w:pPr><w:jc w:val="center"/></w:pPr>', run("Avis", red)) + paragraph(run("Un "), run("mot", red))
    notice, sentence, note = load(docx(body, footnotes=paragraph(run("Voir"))), "a.docx").segments
    assert notice.structure == Structure(alignment="center", styles={Style.BOLD}, colour="#c00000")
    assert (sentence.source.tags[0].colour, note.structure.kind) == ("#c00000", BlockKind.NOTE)
    for structure in (notice.structure, PLAIN, Structure(BlockKind.NOTE, cell=TableCell(0, 1, 2))):
        assert Structure.load(structure.dump()) == structure


def test_emphasis_toggles_and_is_no_fault():
    source = tagged("Un <1>mot</1> ici")
    target = toggle_emphasis(tagged("One <1>word</1> here", source), Style.ITALIC, (0, 13))
    target = toggle_emphasis(target, Style.ITALIC, (3, 6))
    assert (emphasised_spans(target, Style.ITALIC), check_tags(source, target)) == ([(0, 3), (6, 13)], [])


@pytest.mark.parametrize("name", ["a.docx", "a.odt", "a.fodt", "a.pptx", "a.odp", "a.html", "a.md", "a.srt", "a.vtt"])
def test_own_emphasis_is_exported_even_across_the_sources_tags(name, tmp_path):
    document = load(SAMPLES[name], name)
    first = document.segments[0]
    target = tagged("The <1>black</1> cat of Le Monde sleeps.", first.source)
    target = with_emphasis(with_emphasis(target, Style.ITALIC, [(6, 25)]), Style.BOLD, [(20, 32)])
    report = document.export(tmp_path / name, {first.id: Translation(target)})
    english = open_document(tmp_path / name, "en").segments[0].source

    def styles_at(offset):
        opened = {tag.id: tag for tag in english.tags if tag.kind == "open" and tag.offset <= offset}
        closed = {tag.id for tag in english.tags if tag.kind == "close" and tag.offset <= offset}
        return {style for number, tag in opened.items() if number not in closed for style in tag.styles}

    assert (document.carries_emphasis, english.text, report.warnings, report.repaired) == (True, target.text, (), ())
    assert [styles_at(offset) for offset in (0, 11, 21, 27)] == [set(), {"italic"}, {"italic", "bold"}, {"bold"}]
    assert "italic" in styles_at(7)


@pytest.mark.parametrize(("name", "content"), [("a.txt", "Un chat"), ("a.html", '<img alt="Un chat">')])
def test_emphasis_that_cannot_be_written_is_reported(name, content, tmp_path):
    document, target = load(content, name), with_emphasis(Tagged("A cat"), Style.BOLD, [(2, 5)])
    report = document.export(tmp_path / name, {document.segments[0].id: Translation(target)})
    assert (tmp_path / name).read_text("utf-8") == content.replace("Un chat", "A cat")
    assert "italics and bold were left out" in report.warnings[0]


@pytest.mark.parametrize(
    ("before", "raised", "is_note"),
    [
        ("Voici la facture", "2", True),
        ("Voici la « facture »", "(12)", True),
        ("Voici la facture.", "*", True),
        ("Voici 30 km", "2", False),
        ("Voici 10", "6", False),
        ("Voici du CO", "2", False),
        ("Voici le 1", "er", False),
    ],
)
def test_a_typed_note_mark_is_no_part_of_its_word(before, raised, is_note, tmp_path):
    data = docx(paragraph(run(before), run(raised, '<w:vertAlign w:val="superscript"/>'), run(" du chat")))
    assert (raised not in load(data, "a.docx").segments[0].source.text) == is_note
    written = exported(data, "a.docx", tmp_path)
    assert (
        f'"superscript"/><w:lang w:val="en-GB"/></w:rPr><w:t xml:space="preserve">{raised}'
        in unpack(written)["word/document.xml"]
        or not is_note
    )


@pytest.mark.parametrize(
    ("content", "sentence"),
    [
        (run("Nom de la banque ........................"), "Nom de la banque"),
        (run("Date : ") + run("________", "<w:b/>"), "Date :"),
        (run("Nom de la ") + run("banque", "<w:b/>") + run(" ……"), "Nom de la <1>banque</1>"),
        (run("Tél. . . . . . ."), "Tél"),
        (run("Il hésite..."), "Il hésite..."),
    ],
)
def test_a_blank_that_ends_the_french_is_outside_the_sentence(content, sentence):
    assert sources(docx(paragraph(content)), "a.docx") == [sentence]


@pytest.mark.parametrize(
    ("name", "content", "french", "english", "carried"),
    [
        (
            "a.docx",
            docx(paragraph(run("La facture"), run("2", '<w:vertAlign w:val="superscript"/>'), run(" est due."))),
            "La facture<1>2</1> est due.",
            "The invoice<1>2</1> is due.",
            "The invoice<1/> is due.",
        ),
        ("a.json", '["Tapez <code>ls -a</code> ici."]', "Tapez <1>ls -a</1> ici.", "Type <1>ls -a</1>.", "Type <1/>."),
    ],
    ids=["note", "code"],
)
def test_earlier_work_follows_a_pair_that_is_now_one_tag(name, content, french, english, carried):
    (now,) = recut(load(content, name), [Earlier("0:0-9", tagged(french), tagged(english))])
    assert (str(now.target), now.sure) == (carried, True)


def test_an_underline_with_only_a_colour_is_none():
    assert sources(docx(paragraph(run("Un "), run("mot", '<w:u w:color="000000"/>'))), "a.docx") == ["Un mot"]
