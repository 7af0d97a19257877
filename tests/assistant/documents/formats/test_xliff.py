from functools import partial

import pytest

from assistant.documents import Translation, translate_document
from tests.assistant.documents.samples import exported, load, sources, toy_draft, xliff1, xliff2


def segments(*texts):
    return "  ".join(f'<mrk mtype="seg" mid="{mid}">{text}</mrk>' for mid, text in enumerate(texts, 1))


def unit(source, rest="", attributes=""):
    return f'<trans-unit id="1"{attributes}><source>{source}</source>{rest}</trans-unit>'


REVISED = (
    '<mrk mtype="x-sdl-comment" sdl:cid="c"><mrk mtype="x-sdl-deleted">He</mrk>'
    '<mrk mtype="x-sdl-added">It</mrk> naps.</mrk>'
)
TRADOS = xliff1(
    '<sdl:cmt-def id="c"><Comment>Too familiar</Comment></sdl:cmt-def>'
    + unit('<x id="0"/>', attributes=' translate="no"')
    + unit(
        "Le chat.  Il dort.  Bonjour.",
        f'<seg-source><g id="1">{segments("Le chat.", "Il dort.", "Bonjour.")}</g></seg-source>'
        f'<target><g id="1">{segments("", REVISED, "Hi.")}</g></target><sdl:seg-defs><sdl:seg id="1"/>'
        '<sdl:seg id="2" conf="Draft" origin="nmt" percent="0"/><sdl:seg id="3" conf="Translated" locked="true"/>'
        "</sdl:seg-defs>",
    ),
    ' xmlns:sdl="http://sdl.com/FileTypes/SdlXliff/1.0"',
)
CODES = xliff1(
    unit(
        'Le chat <bpt id="1" rid="1">&lt;b></bpt>noir<ept id="2" rid="1">&lt;/b></ept> a <x id="3" equiv-text="{{n}}"/>'
        " "
        '<mrk mtype="protected">Kg</mrk> de <bx id="4"/>trop<ex id="4"/>, %s<it id="5" pos="open">&lt;i></it>.',
        '<note>Un titre</note><alt-trans origin="mt"><target>The <bpt id="1" rid="7"/>black<ept id="2" rid="7"/> cat'
        "</target></alt-trans>",
    )
)


def test_codes_notes_and_a_draft_offered_beside_the_unit():
    (segment,) = load(CODES, "a.xlf").segments
    assert str(segment.source) == "Le chat <1>noir</1> a <2/> <3/> de <4>trop</4>, <5/><6>."
    assert segment.source.reading == "Le chat noir a {{n}} Kg de trop, %s."
    assert (str(segment.target), segment.origin, segment.notes) == ("The <1>black</1> cat", "mt", ("Un titre",))


@pytest.mark.parametrize(
    ("target", "attributes", "expected"),
    [
        ("", "", (None, False)),
        ('<target state="new">Le chat</target>', "", (None, False)),
        ("<target>The cat</target>", "", ("The cat", False)),
        ('<target state="needs-review-translation">The cat</target>', "", ("The cat", False)),
        ('<target state="translated" state-qualifier="mt-suggestion">The cat</target>', "", ("The cat", False)),
        ('<target state="final">Le chat</target>', "", ("Le chat", True)),
        ("<target>The cat</target>", ' approved="yes"', ("The cat", True)),
        ("<alt-trans><source>Le chien</source><target>The dog</target></alt-trans>", "", (None, False)),
    ],
)
def test_states(target, attributes, expected):
    (segment,) = load(xliff1(unit("Le chat", target, attributes)), "a.xlf").segments
    assert (segment.target and segment.target.text, segment.confirmed) == expected


@pytest.mark.parametrize(
    "source", ['Le <x id="A" equiv-text="&lt;b>"/>chat<x id="B" equiv-text="&lt;/b>"/>', "Le {1>chat&lt;1}"]
)
def test_pairs_that_are_written_as_placeholders_are_still_pairs(source):
    assert sources(xliff1(unit(source)), "a.xlf") == ["Le <1>chat</1>"]


def test_units_not_to_be_translated_are_counted_and_left(tmp_path):
    kept = f'<group translate="no">{unit("Le chien")}</group>'
    assert (
        load(xliff1(kept + unit("Le chat")), "a.xlf").summary == "1 sentence. Skipped: units not to be translated (1)."
    )
    assert kept in exported(xliff1(kept + unit("Le chat")), "a.xlf", tmp_path).decode()


@pytest.mark.parametrize(
    ("second", "confirmed", "state"),
    [("B.", True, "translated"), ("B.", False, "needs-review-translation"), (None, True, "needs-translation")],
)
def test_a_new_target_has_the_clients_markers_and_spaces(second, confirmed, state, tmp_path):
    data = xliff1(unit("", f"<seg-source>{segments('Un. Deux.', 'Trois.', '***')}</seg-source><note>n</note>"))
    written = exported(data, "a.xlf", tmp_path, ["A.", second], confirmed).decode()
    expected = segments("A.", second or "", "***").replace('"2"></mrk>', '"2"/>')
    assert f'</seg-source><target state="{state}">{expected}</target><note>' in written


def test_a_paragraph_with_no_markers_is_cut_into_sentences_and_put_together(tmp_path):
    data = xliff1(unit("<![CDATA[<p>Le chat.</p><p>Il dort. Il rêve.</p>]]>"), languages='source-language="fr"')
    assert sources(data, "a.xlf") == ["Le chat.", "Il dort.", "Il rêve."]
    written = exported(data, "a.xlf", tmp_path, variety="british").decode()
    assert "<![CDATA[<p>The cat.</p><p>It sleeps. It dreams.</p>]]></target>" in written
    assert 'target-language="en-GB"' in written


def test_drafts_from_elsewhere_are_kept_to_the_byte(tmp_path):
    data = xliff1(unit("Le chat", '<target state="x-mt">A <x id="9"/>cat</target>')).replace("\n", "\r\n").encode()
    (tmp_path / "a.xlf").write_bytes(data)
    translate_document(tmp_path / "a.xlf", tmp_path / "b.xlf", partial(map, toy_draft))
    assert (tmp_path / "b.xlf").read_bytes() == data


def test_confirming_a_draft_changes_only_its_state(tmp_path):
    document = load(xliff1(unit("Le chat", '<target>A <x id="9"/>cat</target>')), "a.xlf")
    document.export(tmp_path / "a.xlf", {s.id: Translation(s.target, True) for s in document.segments})
    assert '<target state="translated">A <x id="9"/>cat</target>' in (tmp_path / "a.xlf").read_text()


def test_trados(tmp_path):
    _, draft, locked = load(TRADOS, "a.sdlxliff").segments
    assert (draft.target.text, draft.origin, draft.notes) == ("It naps.", "nmt", ("Too familiar",))
    assert locked.locked and locked.confirmed
    written = exported(TRADOS, "a.sdlxliff", tmp_path).decode()
    commented = '<mrk mtype="x-sdl-comment" sdl:cid="c">It sleeps.</mrk>'
    assert f'<target><g id="1">{segments("The cat.", commented, "Hi.")}</g></target>' in written
    assert '<sdl:seg id="2" conf="Translated" origin="interactive"/>' in written


@pytest.mark.parametrize(
    ("namespace", "fresh", "lock", "done"),
    [
        ("MQXliff", 'm:status="NotStarted"', 'translate="no" m:locked="locked"', 'm:status="ManuallyConfirmed"'),
        ("http://www.memsource.com/mxlf/2.0", 'm:confirmed="0"', 'm:locked="true"', 'm:confirmed="1"'),
    ],
)
def test_memoq_and_phrase(namespace, fresh, lock, done, tmp_path):
    units = unit("Le chat. Il dort. ", "<target/>", f" {fresh}") + unit("Bonjour", "<target/>", f" {fresh} {lock}")
    data = xliff1(units, f' xmlns:m="{namespace}"')
    assert [segment.locked for segment in load(data, "a.mqxliff").segments] == [False, True]
    written = exported(data, "a.mqxliff", tmp_path).decode()
    assert unit("Le chat. Il dort. ", "<target>The cat. It sleeps. </target>", f" {done}") in written
    assert "Hello" not in written


def test_version_2(tmp_path):
    source = '<source><sc id="1"/>Le<ec startRef="1"/> chat <mrk id="m" translate="no">noir</mrk></source>'
    data = xliff2(
        '<unit id="1"><notes><note>Court</note></notes><segment state="initial" subState="a:mt">'
        f"{source}<target>A cat</target></segment></unit>"
        '<unit id="2" translate="no"><segment><source>Chien</source></segment></unit>'
    )
    (segment,) = load(data, "a.xlf").segments
    assert (str(segment.source), segment.target.text, segment.notes) == ("<1>Le</1> chat <2/>", "A cat", ("Court",))
    written = exported(data, "a.xlf", tmp_path, ["<1>The</1> <2/> cat"]).decode()
    target = '<target><sc id="1"/>The<ec startRef="1"/> <mrk id="m" translate="no">noir</mrk> cat</target>'
    assert f'<segment state="translated">{source}{target}</segment>' in written
    assert 'trgLang="en"' in written


def test_control_characters_that_xml_forbids_survive(tmp_path):
    assert (
        '<target state="translated">The cat&#x1F;</target>'
        in exported(xliff1(unit("Le chat&#x1F;")), "a.xlf", tmp_path).decode()
    )
