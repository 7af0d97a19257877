"""From a PDF's lines to the paragraphs, lists and tables of a Word document."""

import pytest
from lxml import etree

from assistant.documents import Document, translate_document
from assistant.documents.formats.pdf import pdfium
from engine.base.errors import InputError
from tests.assistant.documents.packing import unpack
from tests.assistant.documents.pdf_files import box, pdf, table, text
from tests.assistant.documents.samples import exported, load, sources

LEFT = ["Le conseil a examiné la demande", "de la commune lors de sa séance", "du printemps, et il a rendu son"]
RIGHT = ["avis favorable sans aucun délai", "ni réserve. Le maire en a pris", "acte le jour même de la séance."]
PICTURE = "q 99 0 0 99 9 9 cm BI /W 1 /H 1 /BPC 8 /CS /G ID a EI Q\n"
LOCK = f"/Filter /Standard /V 1 /R 2 /P -4 /O ({'o' * 32}) /U ({'u' * 32})"
RICH = pdf(
    text(70, 130, "Le rapport", size=18) + text(70, 160, *LEFT) + text(320, 160, *RIGHT) + text(70, 800, "Page 1"),
    text(70, 130, "• le chat ;", "• la maison.")
    + table(200, ["Nom", "Prix"], ["Chat", "12"])
    + text(70, 800, "Page 2"),
)


def read(*drawn, part="document"):
    """Each paragraph's text after its style, and each table as rows of cells."""

    def shown(element):
        if element.tag.endswith("tbl"):
            return [
                ["¶".join(map(shown, cell.iter("{*}p"))) for cell in row.iter("{*}tc")] for row in element.iter("{*}tr")
            ]
        style = "".join(f"{each.values()[0]}: " for each in element.iter("{*}pStyle"))
        return style + "".join(each.text or "\t" * each.tag.endswith("tab") for each in element.iter("{*}t", "{*}tab"))

    root = etree.fromstring(unpack(load(pdf(*drawn), "a.pdf").data)[f"word/{part}.xml"].encode())
    return list(filter(None, map(shown, root[0][:-1] if part == "document" else root)))


def test_a_paragraph_goes_on_across_lines_columns_and_pages():
    whole = [" ".join(LEFT + RIGHT)]
    assert read(text(70, 200, *LEFT, *RIGHT)) == whole
    assert read(text(70, 200, *LEFT, *RIGHT, leading=2)) == whole
    assert read(text(320, 200, *RIGHT) + text(70, 200, *LEFT)) == whole
    assert read(text(70, 600, *LEFT), text(70, 200, *RIGHT)) == whole
    by_rows = (text(70, 200 + 12 * n, LEFT[n]) + text(320, 200 + 12 * n, RIGHT[n]) for n in range(3))
    assert read("".join(by_rows)) == whole


def test_a_footnote_does_not_cut_a_sentence():
    first = text(70, 600, *LEFT) + text(70, 700, "1 Voir la loi.", size=8)
    assert read(first, text(70, 200, *RIGHT)) == [" ".join(LEFT + RIGHT), "1 Voir la loi."]


def test_paragraphs_end_at_a_gap_an_indent_or_a_short_line():
    ended = [*LEFT, "avis."]
    assert len(read(text(70, 200, *RIGHT) + text(70, 242, *LEFT))) == 2
    assert (
        len(read(text(70, 200, *RIGHT) + text(88, 236, "Le maire a examiné la requête") + text(70, 248, *LEFT[1:])))
        == 2
    )
    assert read(text(70, 200, *ended, *ended)) == [" ".join(ended)] * 2
    address = ["Service des eaux", "12, rue Haute", "75000 Paris"]
    assert read(text(70, 200, *address)) == address


@pytest.mark.parametrize(
    ("end", "beginning", "word"),
    [
        ("gouver-", "nement", "gouvernement"),
        ("entre-", "prise", "entreprise"),
        ("peut-", "être", "peut-être"),
        ("a-", "t-il", "a-t-il"),
        ("Saint-", "Denis", "Saint-Denis"),
        ("2020-", "2022", "2020-2022"),
        ("www.a.fr/la-", "loi", "www.a.fr/la-loi"),
        ("www.a.fr/", "lois/1", "www.a.fr/lois/1"),
    ],
)
def test_hyphens(end, beginning, word):
    assert read(text(70, 200, f"Voici le mot que je cherche : {end}", f"{beginning} en entier.")) == [
        f"Voici le mot que je cherche : {word} en entier."
    ]


def test_a_stretched_line_is_no_row_and_a_line_on_the_right_is_no_full_line():
    stretched = text(70, 200, "Ces") + text(130, 200, "peines") + text(208, 200, "sont") + text(70, 212, "doublées.")
    assert read(stretched) == ["Ces peines sont doublées."]
    letter = text(190, 188, "Paris, 2024") + text(70, 200, *LEFT, *RIGHT)
    assert read(letter) == ["Paris, 2024", " ".join(LEFT + RIGHT)]


def test_an_initial_begins_no_list():
    lines = [
        "Le conseil a entendu hier soir",
        "M. Maire sur le nouvel article",
        "L. 12 du code des communes, qui",
        "le concerne.",
    ]
    assert read(text(70, 200, *lines)) == [" ".join(lines)]


def test_headings_and_lists():
    drawn = text(70, 130, "Le rapport", size=18) + text(70, 160, "*Les faits*") + text(70, 180, *RIGHT)
    drawn += text(70, 230, "• le chat qui dort dans la", "  maison ;", "- le chien.", "1. Lire.", "b) Signer.")
    assert read(drawn + text(70, 330, "Annexe ........ 12")) == [
        "Heading1: Le rapport",
        "Heading2: Les faits",
        " ".join(RIGHT),
        "ListParagraph: le chat qui dort dans la maison ;",
        "ListParagraph: le chien.",
        "ListParagraph: 1.\tLire.",
        "ListParagraph: b)\tSigner.",
        "Annexe\t12",
    ]


def test_running_heads_are_read_once_but_headings_at_the_top_of_pages_stay():
    drawn = [
        text(70, 30, "Rapport 2024")
        + text(70, 90, f"*Article {n}*")
        + text(70, 200, *RIGHT)
        + text(70, 810, f"Page {n} sur 3")
        for n in (1, 2, 3)
    ]
    assert read(*drawn) == [each for n in (1, 2, 3) for each in (f"Heading1: Article {n}", " ".join(RIGHT))]
    assert read(*drawn, part="header") + read(*drawn, part="footer") == ["Header: Rapport 2024", "Header: Page 1 sur 3"]


@pytest.mark.parametrize("paint", ["S", "f", ""], ids=["ruled", "shaded", "aligned"])
def test_tables(paint):
    drawn = text(70, 150, "Avant.") + table(
        200, ["Nom", "Prix"], ["Le chat qui dort dans la|maison", "12"], paint=paint
    )
    assert read(drawn + text(70, 400, "Après.")) == [
        "Avant.",
        [["Nom", "Prix"], ["Le chat qui dort dans la maison", "12"]],
        "Après.",
    ]


def test_a_table_on_its_side_with_a_merged_cell():
    drawn = box(70, 360, 300, 40) + text(75, 374, "Tarifs") + table(400, ["Chat", "12"])
    assert read(f"0 1 -1 0 700 100 cm\n{drawn}") == [[["Tarifs"], ["Chat", "12"]]]


def test_a_table_goes_on_from_page_to_page():
    first = table(600, ["Nom", "Prix"], ["Le chat qui dort dans la", "12"])
    second = table(120, ["Nom", "Prix"], ["maison", ""], ["Le chien", "9"])
    assert read(first, second) == [[["Nom", "Prix"], ["Le chat qui dort dans la maison", "12"], ["Le chien", "9"]]]


def test_what_is_not_read_is_counted():
    watermark = f"q 0.7 0.7 -0.7 0.7 500 0 cm {text(70, 400, 'Projet')} Q\n"
    document = load(pdf(text(70, 200, "Bonjour") + watermark + PICTURE, PICTURE), "a.pdf")
    assert document.skipped == {
        "slanted words, as in a watermark": 1,
        "pictures": 1,
        "pages that are only a picture": 1,
    }


def test_it_goes_back_as_word_and_says_so(tmp_path):
    document = load(RICH, "a.pdf")
    assert "exported as a Word document" in document.warnings[0]
    assert Document(document.data, "a.pdf").segments == document.segments
    assert sources(exported(RICH, "a.pdf", tmp_path), "a.docx")[3:5] == ["the cat ;", "the house."]
    (tmp_path / "b.pdf").write_bytes(RICH)
    with pytest.raises(InputError, match=r"goes back as \.docx"):
        translate_document(tmp_path / "b.pdf", tmp_path / "c.pdf", pytest.fail)


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        (pdf(PICTURE), "probably a scan.*OCR"),
        (RICH[:200], "damaged or incomplete"),
        (b"", "damaged or incomplete"),
        (
            pdf("", trailer=f"/ID [(a) (a)] /Encrypt << {LOCK} >>"),
            "remove the password",
        ),
        (pdf("", "", "", ""), "more than 3 pages"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_say_what_to_do(data, advice, monkeypatch):
    monkeypatch.setattr(pdfium, "MAX_PAGES", 3)
    with pytest.raises(InputError, match=f"^a.pdf: .*{advice}"):
        load(data, "a.pdf")
