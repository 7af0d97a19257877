"""From a PDF's lines to the paragraphs, lists and tables of a Word document."""

import random
import re
from io import BytesIO
from itertools import count
from zipfile import ZipFile

import pytest
from lxml import etree

from assistant.documents import Document, translate_document
from assistant.documents.formats.pdf import pdfium
from engine.base.errors import InputError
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


def word_file(*drawn, part="document", **options):
    with ZipFile(BytesIO(load(pdf(*drawn, **options), "a.pdf").data)) as archive:
        return etree.fromstring(
            archive.read(next(name for name in archive.namelist() if f"/{part}" in name and "rels" not in name))
        )


def read(*drawn, part="document", **options):
    """Each paragraph's text after its style, and each table as rows of cells."""

    def shown(element):
        if element.tag.endswith("tbl"):
            rows = element.iter("{*}tr")
            return [
                ["¶".join(filter(None, map(shown, cell.iter("{*}p")))) for cell in row.iter("{*}tc")] for row in rows
            ]
        styles = [each.values()[0] for each in element.iter("{*}pStyle")]
        pieces = (each for run in element.iter("{*}r") for each in run.iter("{*}t", "{*}tab"))
        return "".join(f"{each}: " for each in styles if each != "TableText") + "".join(
            each.text or "\t" for each in pieces
        )

    root = word_file(*drawn, part=part, **options)
    return list(filter(None, map(shown, root[0][:-1] if part == "document" else root)))


def attribute(root, element, name):
    return [each.get(f"{{{root.nsmap['w']}}}{name}") for each in root.iter(f"{{*}}{element}")]


def test_a_paragraph_goes_on_across_lines_columns_and_pages():
    whole = [" ".join(LEFT + RIGHT)]
    assert read(text(70, 200, *LEFT, *RIGHT)) == whole
    assert read(text(70, 200, *LEFT, *RIGHT, leading=2)) == whole
    assert read(text(320, 200, *RIGHT) + text(70, 200, *LEFT)) == [[[*whole, ""]]]
    assert read(text(70, 600, *LEFT), text(70, 200, *RIGHT)) == whole
    by_rows = (text(70, 200 + 12 * n, LEFT[n]) + text(320, 200 + 12 * n, RIGHT[n]) for n in range(3))
    assert read("".join(by_rows)) == [[[*whole, ""]]]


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
    assert read(*drawn, part="header") + read(*drawn, part="footer") == ["Header: Rapport 2024", "Footer: Page 1 sur 3"]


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


def test_figures_stay_with_their_labels_in_whatever_order_they_are_drawn():
    rows = [["Taux normal", "120,00"], ["Taux réduit", "300,00"], ["Exonéré", "5,50"]]
    words = [text(75 + 150 * x, 214 + 12 * y, cell) for y, row in enumerate(rows) for x, cell in enumerate(row)]
    for drawn in (words, words[::-1], words[::2] + words[::-2]):
        assert read("".join(drawn)) == [rows]
        assert read(box(70, 200, 150, 45) + box(220, 200, 150, 45) + "".join(drawn)) == [rows]


def test_a_figure_stays_with_a_label_of_two_lines():
    labels = text(70, 200, "Pose et fourniture de la", "serrure", "Déplacement")
    assert read(labels + text(300, 212, "120 €", " 85 €")) == [
        [["Pose et fourniture de la serrure", "120 €"], ["Déplacement", "85 €"]]
    ]


def test_dots_lead_to_the_price_of_their_own_row():
    drawn = text(300, 200, "120 €", " 85 €") + text(70, 200, "Serrure " + "." * 29, "Pose de vitre" + "." * 24)
    assert read(drawn) == ["Serrure\t120 €", "Pose de vitre\t85 €"]
    assert attribute(word_file(drawn), "tab", "leader").count("dot") == 2


@pytest.mark.parametrize(
    ("marks", "signs"),
    [
        ("BT /Z 10 Tf 70 642 Td (o) Tj 0 -20 Td (4) Tj ET", "❏✔"),
        ("BT /W 10 Tf 70 642 Td (\\250) Tj 0 -20 Td (\\375) Tj ET", "☐☒"),
        (box(70, 192, 9, 9) + box(70, 212, 9, 9) + "71 622 m 78 629 l 71 629 m 78 622 l S", "☐☒"),
        (box(70, 192, 9, 9) + box(70, 212, 9, 9) + text(72, 220, "X"), "☐☒"),
    ],
    ids=["dingbats", "wingdings", "drawn", "typed"],
)
def test_tick_boxes_stay_what_they_are(marks, signs):
    assert read(text(90, 200, "Chèque", "Virement", leading=2) + marks) == [
        f"ListParagraph: {signs[0]}\tChèque",
        f"ListParagraph: {signs[1]}\tVirement",
    ]


def test_each_choice_of_a_row_is_a_sentence_without_its_box():
    boxes = "BT /Z 10 Tf 124 642 Td (o) Tj 54 0 Td (4) Tj ET"
    drawn = text(70, 200, "Moyen de") + text(136, 200, "Chèque") + text(190, 200, "Virement") + boxes
    assert read(drawn) == ["Moyen de\t❏ Chèque\t✔ Virement"]


def test_a_form_keeps_what_was_typed_and_ticked():
    fields = [
        "<< /Subtype /Widget /FT /Tx /T (a) /V (Martin) /Rect [105 638 300 652] >>",
        "<< /Subtype /Widget /FT /Btn /T (b) /V /Oui /AS /Oui /AP << /N << /Oui 4 0 R >> >> /Rect [70 600 80 610] >>",
    ]
    form = {"catalog": "/AcroForm << /Fields [5 0 R 6 0 R] >>", "page": "/Annots [5 0 R 6 0 R]", "extra": fields}
    assert read(text(70, 200, "Nom :") + text(90, 240, "Locataire"), **form) == [
        "Nom : Martin",
        "ListParagraph: ☒\tLocataire",
    ]


@pytest.mark.parametrize(
    ("shown", "words"),
    [
        ("[(A) -250 (V) -250 (I) -250 (S) -900 (D) -250 (E) -250 (U) -250 (X)] TJ", "AVIS DEUX"),
        ("(A R R Ê T E) Tj", "ARRÊTE"),
        ("(A B C D E) Tj", "A B C D E"),
        ("[(Le) -130 (chat) -130 (d) -40 (ort.)] TJ", "Le chat dort."),
        ("(L) Tj /F0 7.5 Tf (E ) Tj /F0 10 Tf (C) Tj /F0 7.5 Tf (ONSEIL) Tj", "Le Conseil"),
        ("(Avis) Tj 0.3 0 Td (Avis) Tj", "Avis"),
    ],
    ids=["tracked", "typed spaces", "letters", "narrow spaces", "small capitals", "printed twice"],
)
def test_words_are_read_as_a_person_reads_them(shown, words):
    assert read(f"BT /F0 10 Tf 70 600 Td {shown} ET") == [words]


@pytest.mark.parametrize(("capital", "rest", "words"), [("D", "epuis", "Depuis"), ("À", "Paris", "À Paris")])
def test_drop_capitals(capital, rest, words):
    drawn = text(70, 212, capital, size=26) + text(
        88, 200, f"{rest} le conseil examine la", "demande de la commune lors de"
    )
    assert read(drawn + text(70, 224, "sa séance.")) == [
        f"{words} le conseil examine la demande de la commune lors de sa séance."
    ]


def test_line_numbers_are_left_out_but_the_numbers_of_a_list_are_not():
    assert read(text(40, 200, *"123456") + text(70, 200, *LEFT, *RIGHT)) == [" ".join(LEFT + RIGHT)]
    assert read(text(40, 200, *"123") + text(70, 200, "Pain", "Vin", "Sel")) == [
        [["1", "Pain"], ["2", "Vin"], ["3", "Sel"]]
    ]


def test_a_caption_does_not_cut_a_sentence():
    drawn = text(70, 200, *LEFT) + text(320, 200, "Figure 1 : Plan de la commune") + text(320, 224, *RIGHT)
    assert sources(pdf(drawn), "a.pdf")[0].endswith("rendu son avis favorable sans aucun délai ni réserve.")


def test_structure_tags_say_where_paragraphs_end_and_which_are_headings():
    lines = [
        "Les faits et la procédure qui a été suivie en appel",
        "Le conseil a entendu ce matin le maire, Louis Marie",
        "Durand, et la commune.",
    ]
    drawn = "".join(f"/P << /MCID {n} >> BDC {text(70, 200 + 12 * n, line)} EMC " for n, line in enumerate(lines))
    tags = [
        "<< /Type /StructTreeRoot /K [6 0 R 7 0 R] /ParentTree << /Nums [0 [6 0 R 7 0 R 7 0 R]] >> >>",
        "<< /S /H2 /P 5 0 R /Pg 3 0 R /K [0] >>",
        "<< /S /P /P 5 0 R /Pg 3 0 R /K [1 2] >>",
    ]
    tagged = {
        "catalog": "/MarkInfo << /Marked true >> /StructTreeRoot 5 0 R",
        "page": "/StructParents 0",
        "extra": tags,
    }
    assert read(drawn) == [" ".join(lines)]
    assert read(drawn, **tagged) == [f"Heading2: {lines[0]}", " ".join(lines[1:])]


def test_the_word_file_has_the_page_size_type_sizes_alignment_and_column_widths():
    root = word_file(
        text(243.5, 100, "Le rapport", size=18) + table(200, ["Nom", "Prix"]) + text(70, 300, *LEFT, size=8)
    )
    assert attribute(root, "pgSz", "w") + attribute(root, "pgSz", "h") == ["11900", "16840"]
    assert {"36", "20", "16"} <= set(attribute(root, "sz", "val"))
    assert attribute(root, "jc", "val")[0] == "center"
    assert attribute(root, "gridCol", "w") == ["3000", "3000"]


def test_a_picture_stays_where_it_stood():
    body = word_file(text(70, 200, "Avant.") + PICTURE.replace("9 9 cm", "70 500 cm") + text(70, 400, "Après."))[0]
    assert [each.find(".//{*}drawing") is not None for each in body[:3]] == [False, True, False]
    assert round(int(body.find(".//{*}extent").get("cx")) / 12_700) == 99


def test_it_names_the_pages_that_it_is_unsure_of():
    overprinted = text(70, 200, "Le conseil se réunit") + text(80, 203, "Un autre texte par-dessus")
    assert load(pdf(text(70, 200, "Bonjour"), overprinted), "a.pdf").warnings[-1].endswith("the original: 2.")


def test_a_watermark_is_counted_and_not_read():
    watermark = f"q 0.7 0.7 -0.7 0.7 500 0 cm {text(70, 400, 'Projet')} Q\n"
    document = load(pdf(text(70, 200, "Bonjour") + watermark), "a.pdf")
    assert (len(document.segments), document.skipped) == (1, {"slanted words, as in a watermark": 1})


def test_numbers_in_the_margins_that_are_not_page_numbers_stay_in_the_text():
    drawn = [text(70, 40, f"Facture n° {n}") + text(70, 800, "Solde") + text(300, 800, "0,00") for n in (1, 2, 3)]
    assert read(*drawn) == [each for n in (1, 2, 3) for each in (f"Facture n° {n}", "Solde\t0,00")]


@pytest.mark.parametrize("seed", range(10))
def test_no_word_is_lost_or_doubled_in_any_layout(seed):
    chance, numbers, pages = random.Random(seed), count(), []
    for _ in range(3):
        drawn = []
        for _ in range(chance.randrange(25)):
            x, y = chance.randrange(20, 400, 20), chance.randrange(130, 650, 12)
            starts = chance.choices(["de", "Le", "1.", "•", "....", "12", "X"], k=chance.randint(1, 4))
            lines = [f"{start} m{next(numbers)}x {chance.choice(['la', 'fin.', '.....', ''])}" for start in starts]
            words = text(x, y, *lines, size=chance.choice([7, 10, 10, 14]))
            frame = box(
                x - 9, y - 9, chance.choice([8, 1, 80, 160]), chance.choice([8, 1, 24, 60]), chance.choice("Sfn")
            )
            drawn.append(frame + words)
        pages.append("".join(drawn))
    found = re.findall(r"m(\d+)x", "".join(word_file(*pages).itertext()))
    assert sorted(map(int, found)) == list(range(next(numbers)))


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
