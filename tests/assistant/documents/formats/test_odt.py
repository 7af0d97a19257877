import io
import zipfile

import pytest

from tests.assistant.documents.samples import exported, load, odt, sources, unpack

LOOKS = {
    "B": 'fo:font-weight="bold"',
    "B2": 'fo:font-weight="bold" fo:language="fr" fo:country="CA"',
    "Plain": 'fo:font-style="normal" fo:language="fr"',
    "Font": 'style:font-name="Arial"',
    "Hidden": 'text:display="none"',
}


def span(style, text):
    return f'<text:span text:style-name="{style}">{text}</text:span>'


NOTE = (
    "<text:note><text:note-citation>1</text:note-citation>"
    "<text:note-body><text:p>Il rêve.</text:p></text:note-body></text:note>"
)
RICH = odt(
    "<text:tracked-changes><text:changed-region><text:deletion><text:p>chien</text:p></text:deletion>"
    "</text:changed-region></text:tracked-changes>"
    f"<text:p>Le <text:change/><text:change-start/>chat<text:change-end/> {span('B', 'noir')}{NOTE} dort."
    "<office:annotation><text:p>À revoir</text:p></office:annotation></text:p>"
    '<text:p><draw:frame text:anchor-type="char"><draw:text-box><text:p>Bonjour</text:p></draw:text-box>'
    "<svg:desc>La maison</svg:desc></draw:frame>Voici <text:a>la maison</text:a></text:p>"
    '<text:section text:display="none"><text:p>Secret</text:p></text:section>',
    master="<style:footer><text:p>Le chat <text:page-number>2</text:page-number></text:p></style:footer>",
    **LOOKS,
)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (f"Le ch{span('Plain', 'at')}", ["Le chat"]),
        (f"Le {span('B', 'ch')}<text:bookmark/>{span('B2', 'at')}", ["Le <1>chat</1>"]),
        (f"{span('Font', 'Le ')}{span('B', 'chat')}{span('Font', ' dort')}", ["Le <1>chat</1> dort"]),
        (f"Le {span('Hidden', 'secret ')}chat", ["Le chat"]),
        ('Le\n   chat<text:s text:c="2"/>dort', ["Le chat  dort"]),
        ("Nom<text:tab/>Prénom<text:line-break/>Adresse", ["Nom", "Prénom", "Adresse"]),
        ("<text:a>2.1<text:tab/>Contenus exemptés<text:tab/>12</text:a>", ["Contenus exemptés"]),
        ("Préface<text:tab/>xiv", ["Préface"]),
        ("Total<text:tab/>1 250,50", ["Total", "1 250,50"]),
        ("Le <text:date>2 mai</text:date>, <text:soft-page-break/>il dort", ["Le <1/>, il dort"]),
        ("Voir <text:a>le </text:a><text:a>site</text:a>", ["Voir <1>le site</1>"]),
    ],
)
def test_paragraphs(content, expected):
    assert sources(odt(f"<text:p>{content}</text:p>", **LOOKS), "a.odt") == expected


def test_notes_frames_and_footers_are_translated_and_the_rest_kept(tmp_path):
    assert load(RICH, "a.odt").skipped == {"tracked deletions": 1, "comments": 1, "hidden sections": 1}
    data = exported(RICH, "a.odt", tmp_path, variety="american")
    assert sources(data, "a.odt") == [
        *("The <1>black</1> <2>cat</2><3/> sleeps.", "It dreams.", "Here is <1>the house</1>"),
        *("Hello", "The house", "The cat <1/>"),
    ]
    parts = unpack(data)
    assert all(kept in parts["content.xml"] for kept in ("chien", "À revoir", "Secret", "<text:change/>"))
    assert 'fo:language="en" fo:country="US"' in parts["styles.xml"]
    assert 'fo:language="fr"' not in parts["content.xml"]
    first = zipfile.ZipFile(io.BytesIO(data)).infolist()[0]
    assert (first.filename, first.compress_type) == ("mimetype", zipfile.ZIP_STORED)


def test_english_outside_the_tags_keeps_the_font_of_the_paragraph(tmp_path):
    data = odt(f"<text:p>{span('Font', 'Le ')}{span('B', 'chat')}</text:p>", **LOOKS)
    content = unpack(exported(data, "a.odt", tmp_path, ["A <1>cat</1>  too"]))["content.xml"]
    spaced = '<text:s text:c="2"/>too'
    assert f"<text:p>{span('Font', 'A ')}{span('B', 'cat')}{span('Font', spaced)}</text:p>" in content


def test_a_table_of_contents_keeps_its_page_numbers(tmp_path):
    data = odt("<text:p><text:a>La maison<text:tab/>12</text:a></text:p>")
    assert "<text:a>The house<text:tab/>12</text:a>" in unpack(exported(data, "a.odt", tmp_path))["content.xml"]
