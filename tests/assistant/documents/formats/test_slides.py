"""PowerPoint and OpenDocument presentations, with their charts and SmartArt."""

import io
import re
import zipfile

import pytest

from engine.base.errors import InputError
from tests.assistant.documents.office_files import (
    PREFIXES,
    SHEET,
    chart,
    frame,
    line,
    odp,
    place,
    pptx,
    rows,
    shape,
    slide,
    xlsx,
)
from tests.assistant.documents.packing import ODF, pack, relationships, unpack
from tests.assistant.documents.samples import exported, load, sources

FIRST = "ppt/slides/slide1.xml"
LINK = '<a:r><a:rPr><a:hlinkClick r:id="r9"/></a:rPr><a:t>la maison</a:t></a:r>'
NUMBER = '<a:fld type="slidenum"><a:t>4</a:t></a:fld>'
BLACK_CAT = line("Le chat ", ("noir", 'i="1"'))
OUTLINE = (
    f'<dataModel {PREFIXES}><ptLst><pt modelId="0" type="doc"/><pt modelId="2"><t>{line("Il rêve")}</t></pt>'
    f'<pt modelId="1"><t>{BLACK_CAT}</t></pt></ptLst><cxnLst>'
    '<cxn srcId="0" destId="2" srcOrd="1"/><cxn srcId="0" destId="1" srcOrd="0"/></cxnLst>'
    '<extLst><dataModelExt relId="r3"/></extLst></dataModel>'
)


def graphic(content, top):
    at = f"<p:xfrm>{place(0, top, 300, 50)}</p:xfrm>"
    return f"<p:graphicFrame>{at}<a:graphic><a:graphicData>{content}</a:graphicData></a:graphic></p:graphicFrame>"


def deck(workbook=None):
    drawn = line(("Le chat ", 'sz="900"'), ("noir", 'sz="900" i="1"')) + line("Il rêve")
    return pptx(
        graphic('<relIds r:dm="r2"/>', 400)
        + graphic('<c:chart r:id="r1"/>', 300)
        + graphic(f"<a:tbl><a:tr><a:tc><a:txBody>{line('Une case')}</a:txBody></a:tc></a:tr></a:tbl>", 200)
        + shape(line("Voici ", LINK, "<a:br/>", "bleue, page ", NUMBER), (0, 100, 300, 50), description="Un chat")
        + shape("Bonjour", None, 'type="title"', description="C:\\images\\chat.png"),
        related=[
            *("notesSlide:../notes.xml", "chart:../chart.xml", "diagramData:../data.xml"),
            *("diagramDrawing:../drawing.xml", "slideLayout:../layout.xml", "comments:../comments.xml"),
        ],
        parts={
            "ppt/notes.xml": slide(shape("Parler lentement.") + shape(line(NUMBER)), "notes"),
            "ppt/chart.xml": chart("Les fichiers", "chat", "2024"),
            "ppt/data.xml": OUTLINE,
            "ppt/drawing.xml": f"<drawing {PREFIXES}>{drawn}</drawing>",
            "ppt/layout.xml": slide(shape("Cliquez ici", placeholder='type="title"') + shape("La devise"), "sldLayout"),
            "ppt/comments.xml": "<list><comment/></list>",
            **(
                {"ppt/_rels/chart.xml.rels": relationships("package:b.xlsx"), "ppt/b.xlsx": workbook}
                if workbook
                else {}
            ),
        },
    )


RICH = deck()
RICH_ODP = odp(
    '<draw:page draw:master-page-name="M">'
    + f"<draw:g>{frame('Il rêve', 9)}{frame('Le chat', 6)}</draw:g>"
    + '<draw:frame svg:x="1cm" svg:y="12cm" svg:width="9cm">'
    + '<draw:object xlink:href="./Object 1"/><svg:desc>Un graphique</svg:desc></draw:frame>'
    + frame("Bonjour", 15, "title")
    + f"<presentation:notes>{frame('Parler lentement.')}</presentation:notes></draw:page>",
    frame("Cliquez ici", kind="title") + frame("La devise"),
    {
        "Object 1/content.xml": f"<office:document-content {ODF}><office:body><office:chart><text:p>Les fichiers"
        "</text:p><table:table-cell><text:p>chat</text:p></table:table-cell>"
        '<table:table-cell office:value="1000"><text:p>1E3</text:p></table:table-cell></office:chart></office:body>'
        "</office:document-content>"
    },
)


def test_everything_on_a_slide_is_read_in_order():
    document = load(RICH, "a.pptx")
    assert [(segment.context.removeprefix("slide 1"), str(segment.source)) for segment in document.segments] == [
        (" · title", "Bonjour"),
        ("", "Voici <1>la maison</1> <2/>bleue, page <3/>"),
        (" · table", "Une case"),
        (" · chart", "Les fichiers"),
        (" · chart", "chat"),
        (" · diagram", "Le chat <1>noir</1>"),
        (" · diagram", "Il rêve"),
        (" · picture", "Un chat"),
        (" · speaker’s notes", "Parler lentement."),
        ("slide master", "La devise"),
    ]
    assert [tag.label for tag in document.segments[1].source.tags] == ["link", "link", "line break", "field"]
    assert document.skipped == {"comments": 1}


def test_slides_come_in_the_order_of_the_show_and_columns_are_read_whole():
    boxes = {"Cinq": (0, 400, 600, 40), "Quatre": (320, 160, 280, 200), "Deux": (0, 160, 280, 200)}
    boxes |= {"Trois": (320, 100, 280, 40), "Un": (0, 100, 280, 40)}
    first = "".join(shape(text, at) for text, at in boxes.items())
    assert sources(pptx(first, shape("Six")), "a.pptx") == ["Un", "Deux", "Trois", "Quatre", "Cinq", "Six"]


def test_runs_that_look_alike_are_one():
    runs = ("Le ch", 'dirty="0" err="1"'), ("at n", 'u="none" b="0"'), "oir", (" ", 'b="1"'), ("dort", 'kern="1200"')
    assert sources(pptx(shape(line(*runs))), "a.pptx") == ["Le chat noir dort"]


def test_the_english_keeps_links_fields_and_breaks(tmp_path):
    targets = [None, "Page <3/>: <1>the house</1> <2/>is\nblue", *[None] * 8]
    written = unpack(exported(RICH, "a.pptx", tmp_path, targets, variety="american"))
    assert '<a:rPr lang="en-US"><a:hlinkClick r:id="r9"/></a:rPr><a:t>the house</a:t></a:r><a:br/>' in written[FIRST]
    assert f"<a:t>Page </a:t></a:r>{NUMBER}" in written[FIRST]
    assert re.search(r"<a:t>is</a:t></a:r><a:br>.*<a:t>blue</a:t></a:r><a:endParaRPr/>", written[FIRST])
    assert [name for name, part in unpack(RICH).items() if written[name] != part] == [FIRST]


def test_both_copies_of_smartart_and_every_copy_of_a_label_are_translated(tmp_path):
    written = unpack(exported(RICH, "a.pptx", tmp_path))
    assert re.findall("<a:t>(.*?)<", written["ppt/data.xml"]) == ["It dreams", "The ", "black", " cat"]
    assert '<a:rPr lang="en-GB" sz="900" i="1"/><a:t>black</a:t>' in written["ppt/drawing.xml"]
    assert re.findall("<c:v>(.*?)<", written["ppt/chart.xml"]) == ["cat", "2024", "1E3"] * 2


@pytest.mark.parametrize(("beside", "label"), [(1, "cat"), ('=IF(A1="chat",1,0)', "chat")])
def test_a_charts_own_workbook_follows_unless_it_has_formulas(beside, label, tmp_path):
    table = {"xl/t.xml": f'<table {SHEET}><tableColumn name="chat"/></table>'}
    data = deck(xlsx({"A": rows(["chat", beside])}, related=["table:../t.xml"], parts=table))
    with zipfile.ZipFile(io.BytesIO(exported(data, "a.pptx", tmp_path))) as archive:
        workbook = unpack(archive.read("ppt/b.xlsx"))
    assert f">{label}</t>" in workbook["xl/sharedStrings.xml"] and f'name="{label}"' in workbook["xl/t.xml"]


def test_a_shape_that_is_saved_twice_is_translated_once(tmp_path):
    twice = f"<mc:Choice>{shape('Le chat')}</mc:Choice><mc:Fallback>{shape('Le chat')}</mc:Fallback>"
    written = exported(pptx(f"<mc:AlternateContent>{twice}</mc:AlternateContent>"), "a.pptx", tmp_path, ["The cat"])
    assert unpack(written)[FIRST].count("The cat") == 2


def capacity(*arguments, **options):
    box = load(pptx(shape(*arguments, **options)), "a.pptx").segments[0].limits.box
    return box and box.capacity


def test_a_box_of_fixed_size_says_how_much_it_holds():
    one_line = capacity("Le chat", (0, 0, 300, 30))
    assert 28 <= one_line <= 38  # 18-point type in 286 points
    assert capacity("Le chat", (0, 0, 300, 75)) == pytest.approx(3 * one_line, abs=2)
    assert capacity(line(("Le chat", 'sz="3600"')), (0, 0, 300, 55)) == pytest.approx(one_line / 2, abs=1)
    assert capacity("Le chat", (0, 0, 300, 30), fit="<a:normAutofit/>") > one_line
    assert capacity("Le chat", fit="<a:spAutoFit/>") is None
    assert capacity("Le chat noir dort. " * 9, (0, 0, 100, 20)) >= 9 * 18


def test_a_placeholder_takes_its_size_from_the_layout():
    layout = {"ppt/l.xml": slide(shape("Titre", (0, 0, 300, 30), 'idx="7"'), "sldLayout")}
    data = pptx(shape("Le chat", None, 'idx="7"'), related=["slideLayout:../l.xml"], parts=layout)
    assert load(data, "a.pptx").segments[0].limits.box.capacity == capacity("Le chat", (0, 0, 300, 30))


def test_a_missing_slide_is_not_passed_over():
    parts = unpack(RICH)
    del parts[FIRST]
    with pytest.raises(InputError, match=r"damaged \(a part to which ppt/presentation.xml refers is missing"):
        load(pack(parts), "a.pptx")


def test_a_chart_that_two_frames_show_is_read_once():
    parts, shown = unpack(RICH_ODP), '<draw:object xlink:href="./Object 1"/>'
    twice = pack(parts | {"content.xml": parts["content.xml"].replace(shown, 2 * shown)})
    assert sources(twice, "a.odp") == sources(RICH_ODP, "a.odp")


def test_opendocument_slides(tmp_path):
    french = ["Bonjour", "Le chat", "Il rêve", "Les fichiers", "chat", "Un graphique", "Parler lentement.", "La devise"]
    assert sources(RICH_ODP, "a.odp") == french
    assert 55 <= load(RICH_ODP, "a.odp").segments[0].limits.box.capacity <= 75  # two lines of 10 cm
    english = [f"Text {letter}" for letter in "abcdefgh"]
    assert sources(exported(RICH_ODP, "a.odp", tmp_path, english), "a.odp") == english
