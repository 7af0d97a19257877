import re

import pytest

from tests.assistant.documents.samples import docx, exported, load, pack, paragraph, run, sources, unpack

BOLD = "<w:b/>"


def mark(kind):
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field(instruction, result):
    return f"{mark('begin')}<w:r><w:instrText>{instruction}</w:instrText></w:r>{mark('separate')}{result}{mark('end')}"


def box(text):
    content = f"<w:txbxContent>{paragraph(run(text))}</w:txbxContent>"
    return (
        f"<w:r><mc:AlternateContent><mc:Choice><w:drawing><wp:anchor>{content}</wp:anchor></w:drawing></mc:Choice>"
        f"<mc:Fallback><w:pict>{content}</w:pict></mc:Fallback></mc:AlternateContent></w:r>"
    )


def body_of(data):
    xml = unpack(data)["word/document.xml"]
    return re.sub(r' xml:space="preserve"|<w:rPr><w:lang[^>]*></w:rPr>|<w:lang[^>]*>', "", xml.split("w:body>")[1])


LINK = f'<w:hyperlink w:anchor="a">{run("maison", "<w:u/>")}</w:hyperlink>'
NOTE = '<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:footnoteReference w:id="2"/></w:r>'
CHANGES = f'<w:del w:id="1"><w:r><w:delText>chien</w:delText></w:r></w:del><w:ins w:id="2">{run("chat")}</w:ins>'
STYLES = (
    '<w:docDefaults><w:rPrDefault><w:rPr><w:sz w:val="22"/><w:lang w:val="fr-FR" w:bidi="ar-SA"/></w:rPr>'
    '</w:rPrDefault></w:docDefaults><w:style w:styleId="Secret"><w:rPr><w:vanish/></w:rPr></w:style>'
    '<w:style w:styleId="Aside"><w:basedOn w:val="Secret"/></w:style>'
)
FIELDS = paragraph(run("Page "), field("PAGE", run("4")), run(" du "), field("REF a", run("chat noir")))
RICH = docx(
    paragraph(run("Voici la "), LINK, NOTE, run(" bleue. Le ", BOLD), CHANGES, run(" dort."), box("Bonjour"))
    + f"<w:tbl><w:tr><w:tc>{FIELDS}</w:tc></w:tr></w:tbl>",
    styles=STYLES,
    footnotes=f'<w:footnote w:id="2">{paragraph("<w:r><w:footnoteRef/></w:r>", run(" Il rêve."))}</w:footnote>',
    header=paragraph(run("Le chat"), "<w:r><w:tab/></w:r>", run("La maison")),
    comments=f"<w:comment>{paragraph(run('À revoir'))}</w:comment>",
)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ([run("Le ch"), "<w:proofErr/>", run("at", '<w:lang w:val="fr-CA"/><w:noProof/>')], ["Le chat"]),
        ([run("Le "), run("chat", '<w:sz w:val="22"/><w:b w:val="0"/><w:color w:val="auto"/>')], ["Le chat"]),
        (
            [run("Le ch"), '<w:bookmarkStart w:id="0" w:name="_GoBack"/><w:bookmarkEnd w:id="0"/>', run("at")],
            ["Le chat"],
        ),
        ([run("Le "), run("chat", BOLD), run(" "), run("noir", '<w:b w:val="true"/>')], ["Le <1>chat noir</1>"]),
        ([run("Le", "<w:u/>"), run(" ", "<w:b/><w:u/>"), run("chat", '<w:u/><w:color w:val="00000A"/>')], ["Le chat"]),
        ([run("Le chat noir. Il dort.", BOLD)], ["Le chat noir.", "Il dort."]),
        ([run("Le grand chat noir ", BOLD), run("dort")], ["<1>Le grand chat noir </1>dort"]),
        ([run("Le "), run("chat. ", BOLD), run("Il dort.")], ["Le <1>chat.</1>", "Il dort."]),
        (
            [run("Le "), run("secret ", "<w:vanish/>"), run("caché ", '<w:rStyle w:val="Aside"/>'), run("chat")],
            ["Le chat"],
        ),
        ([run("Le "), CHANGES], ["Le <1>chat</1>"]),
        ([run("Page "), field("PAGE", run("4")), run(" sur 9")], ["Page <1/> sur 9"]),
        ([run("Voir "), field('HYPERLINK "a"', run("le site"))], ["Voir <1>le site</1>"]),
        ([run("Voir "), f'<w:fldSimple w:instr="DATE">{run("2 mai")}</w:fldSimple>'], ["Voir <1/>"]),
        ([mark("begin"), mark("separate"), run("Titre"), "<w:r><w:tab/></w:r>", field("PAGEREF", run("3"))], ["Titre"]),
        (["<w:r><w:t>Paris</w:t><w:br/><w:t>Le chat</w:t><w:br/><w:t>dort</w:t></w:r>"], ["Paris", "Le chat <1/>dort"]),
        ([run("o", '<w:rFonts w:ascii="Wingdings"/>'), run(" Oui")], ["Oui"]),
        ([run("1."), "<w:r><w:tab/></w:r>", run("Objet")], ["Objet"]),
        (
            [run("Nom : "), f"<w:sdt><w:sdtPr/><w:sdtContent>{run('votre nom')}</w:sdtContent></w:sdt>"],
            ["Nom : <1>votre nom</1>"],
        ),
        ([run("Le ch"), box("Bonjour"), run("at")], ["Le chat", "Bonjour"]),
        (['<w:r><w:drawing><wp:docPr descr="Un chat"/></w:drawing></w:r>'], ["Un chat"]),
    ],
)
def test_paragraphs(content, expected):
    assert sources(docx(paragraph(*content), styles=STYLES), "a.docx") == expected


def test_every_story_is_read_and_written(tmp_path):
    document = load(RICH, "a.docx")
    assert [(segment.source.reading, segment.context) for segment in document.segments][2:] == [
        ("Bonjour", "text box"),
        ("Page 4 du chat noir", ""),
        ("Il rêve.", "footnote"),
        ("Le chat", "header"),
        ("La maison", "header"),
    ]
    assert document.skipped == {"tracked deletions": 1, "comments": 1}
    before, after = unpack(RICH), unpack(exported(RICH, "a.docx", tmp_path))
    assert list(after) == list(before)
    assert after["word/document.xml"].count("Hello") == 2
    assert "It dreams." in after["word/footnotes.xml"]
    assert "The house" in after["word/header.xml"]
    for kept in ("<w:delText>chien", "<w:instrText>PAGE", 'footnoteReference w:id="2"', '<w:ins w:id="2">'):
        assert after["word/document.xml"].count(kept) == 1
    assert all(after[part] == before[part] for part in ("word/comments.xml", "word/media/image1.png"))


def test_a_link_moves_with_its_word(tmp_path):
    data = exported(docx(paragraph(run("La "), LINK, run(" bleue"))), "a.docx", tmp_path)
    assert '<w:t>The blue </w:t></w:r><w:hyperlink w:anchor="a"><w:r><w:rPr><w:u/></w:rPr><w:t>house' in body_of(data)


def test_a_link_never_ends_up_inside_a_tracked_insertion(tmp_path):
    data = exported(
        docx(paragraph(run("Le "), CHANGES, run(" et la "), LINK)), "a.docx", tmp_path, ["A <1>b <2>c</2></1>"]
    )
    assert '</w:ins><w:hyperlink w:anchor="a"><w:ins w:id="3">' in body_of(data)


def test_hidden_text_and_the_space_after_a_bold_sentence_are_kept(tmp_path):
    content = paragraph(run("Le "), run("secret", "<w:vanish/>"), run("chat. ", BOLD), run("Il dort."))
    assert re.findall("<w:t>(.*?)</w:t>", body_of(exported(docx(content), "a.docx", tmp_path))) == (
        ["The ", "cat.", "secret", " It sleeps."]
    )


def test_a_cross_referenced_bookmark_keeps_to_its_words(tmp_path):
    marked = f'<w:bookmarkStart w:id="1" w:name="_Ref1"/>{run("chat")}<w:bookmarkEnd w:id="1"/>'
    data = exported(docx(paragraph(run("Le "), marked, run(" noir"))), "a.docx", tmp_path)
    assert '"_Ref1"/><w:r><w:t>cat</w:t></w:r><w:bookmarkEnd' in body_of(data)


def test_a_bound_control_is_not_refilled_with_french(tmp_path):
    control = (
        f"<w:sdt><w:sdtPr><w:dataBinding/></w:sdtPr><w:sdtContent>{paragraph(run('Le chat'))}</w:sdtContent></w:sdt>"
    )
    assert "dataBinding" not in body_of(exported(docx(control), "a.docx", tmp_path))


def test_the_words_of_automatic_numbering_are_translated(tmp_path):
    levels = "".join(
        f'<w:lvl w:ilvl="{n}"><w:lvlText w:val="{text} %1"/></w:lvl>' for n, text in enumerate(["Chapitre", "Partie"])
    )
    numbering = (
        f'<w:abstractNum w:abstractNumId="7">{levels}</w:abstractNum>'
        '<w:num w:numId="1"><w:abstractNumId w:val="7"/></w:num>'
    )
    data = docx(paragraph('<w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr>'), numbering=numbering)
    assert 'w:val="Chapter %1"' in unpack(exported(data, "a.docx", tmp_path, ["Chapter <1/>"]))["word/numbering.xml"]


@pytest.mark.parametrize(("variety", "tag"), [("american", "en-US"), ("british", "en-GB"), (None, "en-GB")])
@pytest.mark.parametrize("parts", [{"styles": STYLES}, {"styles": ""}, {}])
def test_the_language_becomes_english(variety, tag, parts, tmp_path):
    data = docx(paragraph(run("Le chat")) + paragraph(run("Il dort", '<w:lang w:val="fr-CA"/>')), **parts)
    assert (
        re.findall('lang w:val="(.*?)"', "".join(unpack(exported(data, "a.docx", tmp_path, variety=variety)).values()))
        == [tag] * 2
    )


@pytest.mark.parametrize(("english", "cap", "rest"), [("We sold.", "W", "e sold."), ("“A cat”", "“A", " cat”")])
def test_a_drop_cap_is_part_of_its_word(english, cap, rest, tmp_path):
    frame = '<w:pPr><w:framePr w:dropCap="drop"/></w:pPr>'
    data = docx(paragraph(frame, run("N", '<w:sz w:val="110"/>')) + paragraph(run("ous vendons.")))
    assert sources(data, "a.docx") == ["Nous vendons."]
    written = body_of(exported(data, "a.docx", tmp_path, [english]))
    assert f'"110"/></w:rPr><w:t>{cap}</w:t></w:r></w:p><w:p><w:r><w:t>{rest}</w:t>' in written


def test_an_accent_in_another_font_is_no_tag():
    arial = '<w:rFonts w:ascii="Arial"/>'
    content = run("Le pr"), run("é", arial), run("sent est termin"), run("é", arial), run(", d"), run("û", BOLD)
    assert sources(docx(paragraph(*content)), "a.docx") == ["Le présent est terminé, d<1>û</1>"]


def test_the_pieces_of_a_tracked_change_have_ids_of_their_own(tmp_path):
    changed = run("chat", '<w:b/><w:rPrChange w:id="7"/>')
    marked = f'<w:bookmarkStart w:id="5" w:name="x"/>{run("noir")}<w:bookmarkEnd w:id="5"/>'
    data = docx(paragraph(run("Le "), f'<w:ins w:id="1">{changed}{run(" ")}{marked}{run(" dort")}</w:ins>'))
    written = body_of(exported(data, "a.docx", tmp_path, ["A <1><2>big <3>black</3> cat</2> sleeps</1>"]))
    ids = re.findall(r'<w:(?:ins|rPrChange|bookmarkStart) w:id="(\d+)"', written)
    assert len(ids) == len(set(ids)) == 6


def test_lists_tips_and_watermarks_are_translated_and_values_kept(tmp_path):
    items = '<w:listItem w:displayText="noir" w:value="1"/><w:listItem w:value="bleue"/>'
    items = f"<w:dropDownList>{items}</w:dropDownList>"
    control = f"<w:sdt><w:sdtPr>{items}</w:sdtPr><w:sdtContent>{run('noir')}</w:sdtContent></w:sdt>"
    link = f'<w:hyperlink w:tooltip="La maison">{run("chat")}</w:hyperlink>'
    watermark = '<w:r><w:pict><v:textpath xmlns:v="urn:v" string="Bonjour"/></w:pict></w:r>'
    written = body_of(exported(docx(paragraph(control) + paragraph(link) + paragraph(watermark)), "a.docx", tmp_path))
    assert '"black" w:value="1"/><w:listItem w:value="bleue" w:displayText="blue"/>' in written
    assert 'w:tooltip="The house"' in written and 'string="Hello"' in written


def test_fields_whose_words_stay_french_are_counted():
    content = run("Le "), field("DATE", run("3 février")), field('XE "chat"', ""), field("PAGE", run("4"))
    assert load(docx(paragraph(*content)), "a.docx").skipped == {"computed fields": 1, "index entries": 1}


def test_a_charts_title_is_translated(tmp_path):
    drawing = "http://schemas.openxmlformats.org/drawingml/2006"
    chart = (
        f'<c:chartSpace xmlns:c="{drawing}/chart" xmlns:a="{drawing}/main"><c:chart><c:title><c:tx><c:rich>'
        "<a:p><a:r><a:t>La maison</a:t></a:r></a:p></c:rich></c:tx></c:title></c:chart></c:chartSpace>"
    )
    data = pack(unpack(docx(paragraph(run("Le chat")), chart="")) | {"word/chart.xml": chart})
    assert sources(data, "a.docx") == ["Le chat", "La maison"]
    assert "<a:t>The house</a:t>" in unpack(exported(data, "a.docx", tmp_path))["word/chart.xml"]


def test_the_box_of_a_form_stays_outside_its_sentence():
    assert sources(docx(paragraph(run("[ ] Je demande "), run("tout", BOLD))), "a.docx") == ["Je demande <1>tout</1>"]
