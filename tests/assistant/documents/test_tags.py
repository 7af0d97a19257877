import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.documents import Tag, Tagged, check_tags, repair_tags
from tests.assistant.documents.samples import load, odt, tagged

SOURCE = "a</1> <2>b <3>c</3></2> <4/> <5>d"


@pytest.mark.parametrize(
    ("target", "faults"),
    [
        (SOURCE, []),
        ("<4/>a</1> <3>c</3> <2>b</2><5>", []),
        ("a</1> <2>b <3>c</3></2> <5>d", ["missing <4/>"]),
        ("a</1> <2>b <3>c</2> <4/> <5>d", ["missing </3>"]),
        (SOURCE + "<4/><9/>", ["extra <4/>", "extra <9/>"]),
        ("a</1> <2>b <3>c</2></3> <4/> <5>d", ["misordered </2>"]),
        ("a</1> </2>b <3>c</3><2> <4/> <5>d", ["misordered </2>"]),
        ("a<5> <2>b <3>c</3></2> <4/> </1>d", ["misordered <5>"]),
        ("<2>a</1> b <3>c</3></2> <4/> <5>d", ["misordered </1>"]),
    ],
)
def test_faults(target, faults):
    assert [f"{kind} {tag}" for kind, tag in check_tags(tagged(SOURCE), tagged(target))] == faults


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.sampled_from([*tagged(SOURCE + "<9/>").tags, "x", " "])))
def test_mending_keeps_the_words_and_leaves_no_fault(pieces):
    source, target = tagged(SOURCE), Tagged.of(pieces)
    repaired = repair_tags(source, target)
    assert repaired.text == target.text
    assert check_tags(source, repaired) == []
    assert (repaired == target) == (check_tags(source, target) == [])


def test_tags_are_stored_beside_their_text():
    text = Tagged.of(["Page ", Tag(0, 1, "alone", "field", "4", ordered=True), "."])
    assert (text.text, text.reading, str(text)) == ("Page .", "Page 4.", "Page <1/>.")
    assert Tagged.load(text.text, text.dump_tags()) == text


@pytest.mark.parametrize("name", ["a.html", "a.odt"])
def test_no_link_is_put_inside_another(name):
    page = 'Le <a href="a">guide</a> du <a href="b">produit</a>.'
    data = (
        page
        if name == "a.html"
        else odt(f"<text:p>{page}</text:p>".replace("<a", "<text:a").replace("</a", "</text:a"))
    )
    source = load(data, name).segments[0].source
    target = tagged("The <1>quick <2>product</2> guide</1>.", source)
    assert str(repair_tags(source, target)) == "The <1>quick </1><2>product</2> guide."
    assert [fault.kind for fault in check_tags(source, target)] == ["misordered"]
