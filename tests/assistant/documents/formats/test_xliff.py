import re

import pytest

from assistant.documents import Translation, draft_tagged, translate_document
from assistant.documents.formats import xliff
from engine.base.errors import InputError
from tests.assistant.documents.samples import exported, load, sources, toy_draft, toy_drafts, xliff1, xliff2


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
    translate_document(tmp_path / "a.xlf", tmp_path / "b.xlf", toy_drafts)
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


def match(attributes, language):
    return (
        f'<unit><m:matches xmlns:m="urn:m"><m:match{attributes}><source>Le chat</source>'
        f"<target{language}>Katze</target></m:match></m:matches><segment><source>Le chat</source></segment></unit>"
    )


@pytest.mark.parametrize(
    ("data", "draft"),
    [
        (xliff1(unit("Le chat", '<alt-trans><target xml:lang="es">El gato</target></alt-trans>')), None),
        (xliff1(unit("Le chat", '<alt-trans xml:lang="es"><target>El gato</target></alt-trans>')), None),
        (
            xliff1(unit("Le chat", '<alt-trans><target xml:lang="es">Gato</target><target>Cat</target></alt-trans>')),
            "Cat",
        ),
        (xliff2(match(' reference="yes"', "")), None),
        (xliff2(match("", ' xml:lang="de"')), None),
    ],
)
def test_suggestions_in_other_languages_are_counted_and_not_taken(data, draft):
    document = load(data, "a.xlf")
    assert [segment.target and segment.target.text for segment in document.segments] == [draft]
    assert document.skipped == {"suggestions in other languages": 1}


@pytest.mark.parametrize(
    "other",
    [
        f'<file source-language="fr" target-language="de"><body>{unit("Le chien")}</body></file>',
        f'<file source-language="it"><body>{unit("Il cane")}</body></file>',
        '<file target-language="en">' + unit("Le chien", '<target xml:lang="de">Hund</target>') + "</file>",
    ],
)
def test_units_for_other_languages_are_counted_and_left(other, tmp_path):
    data = xliff1(unit("Le chat")).replace("<file", other + "<file")
    assert (load(data, "a.xlf").skipped, load(data, "a.xlf").warnings) == ({"units for other languages": 1}, [])
    assert other in exported(data, "a.xlf", tmp_path, ["The cat"]).decode()


@pytest.mark.parametrize("held", ["", 'A <x id="locked2" xid="lockTU_2"/> cat'])
def test_each_mention_of_locked_text_has_a_unit_of_its_own(held, tmp_path):
    locks = "".join(
        f'<trans-unit id="lockTU_{n}" translate="no"><source>Tom</source></trans-unit>' for n in range(2 + bool(held))
    )
    source, marked = (f'Le chat <x id="locked{n}" xid="lockTU_{n}"/>' for n in range(2))
    rest = f"<seg-source>{segments(marked)}</seg-source><target>{segments(held)}</target><sdl:seg-defs/>"
    data = xliff1(locks + unit(source, rest), ' xmlns:sdl="http://sdl.com/FileTypes/SdlXliff/1.0"')
    (segment,) = load(data, "a.sdlxliff").segments
    assert (segment.source.reading, str(segment.target or "")) == ("Le chat Tom", held and "A <1/> cat")
    written = exported(data, "a.sdlxliff", tmp_path, ["<1/> the cat"]).decode()
    units = re.findall('<trans-unit id="(lockTU.*?)"', written)
    assert sorted(re.findall('xid="(.*?)"', written)) == sorted(set(units)) and len(units) == 3
    assert len(set(re.findall('<x id="(.*?)"', written))) == 3
    assert load(written, "a.sdlxliff").segments[0].target.reading == "Tom the cat"


def test_the_text_of_a_sub_flow_is_translated_in_the_target_alone(tmp_path):
    source = 'Le chat <ph id="1">alt=<sub>La maison</sub></ph> dort'
    assert sources(xliff1(unit(source)), "a.xlf") == ["Le chat <1/> dort", "La maison"]
    target = '<target state="translated">The cat <ph id="1">alt=<sub>The house</sub></ph> sleeps</target>'
    written = exported(xliff1(unit(source)), "a.xlf", tmp_path).decode()
    assert unit(source, target) in written
    assert [segment.target.text for segment in load(written, "a.xlf").segments][1] == "The house"


@pytest.mark.parametrize(
    ("attributes", "french", "english"),
    [
        ("", ['Le <sm id="m" translate="no"/>chat<em startRef="m"/> dort'], ["The {}chat{} sleeps"]),
        ("", ['Le <sm id="m" translate="no"/>chat', 'noir<em startRef="m"/> dort'], ["The {}chat", "noir{} sleeps"]),
        (' translate="no"', ['chat <mrk id="m" translate="yes">dort</mrk>'], ["chat {}sleeps{}"]),
        ("", ['<mrk id="a" translate="no">le <mrk id="b" translate="yes">chat</mrk></mrk>'], ["{}le {}cat{}{}"]),
    ],
)
def test_marks_say_what_is_translated(attributes, french, english, tmp_path):
    parts = "".join(f"<segment><source>{each}</source></segment>" for each in french)
    written = exported(xliff2(f"<unit{attributes}>{parts}</unit>"), "a.xlf", tmp_path).decode()
    assert [re.sub("<.*?>", "{}", each) for each in re.findall("<target>(.*?)</target>", written)] == english


@pytest.mark.parametrize(
    ("source", "typed"),
    [
        ('a <ph id="1" canReorder="firstNo"/> b <ph id="2" canReorder="no"/> c', "x <2/> y <1/> z"),
        ('<pc id="1" canReorder="firstNo">a</pc> b <pc id="2" canReorder="no">c</pc>', "<2>x</2> y <1>z</1>"),
        ('<ph id="1" canReorder="firstNo"/> b <pc id="2" canReorder="no">c</pc>', "<2>x</2> y <1/> z"),
    ],
)
def test_codes_that_may_not_be_reordered_keep_their_order(source, typed, tmp_path):
    data = xliff2(f"<unit><segment><source>{source}</source></segment></unit>")
    assert re.findall(r'id="(\d)"', exported(data, "a.xlf", tmp_path, [typed]).decode()) == ["1", "2", "1", "2"]


@pytest.mark.parametrize(
    "data",
    [
        xliff1(unit("chat.titre", "<target>La maison</target>"), languages='source-language="en" target-language="fr"'),
        xliff2("<unit><segment><source>chat.titre</source><target>La maison</target></segment></unit>"),
    ],
)
def test_with_keys_as_sources_the_french_is_in_the_targets(data, tmp_path):
    document = load(data, "a.xlf")
    assert [(s.source.text, s.target, s.context) for s in document.segments] == [("La maison", None, "chat.titre")]
    written = exported(data, "a.xlf", tmp_path).decode()
    assert re.search('(target-language|trgLang)="en".*<source>chat.titre</source><target.*>The house<', written)
    assert document.warnings == []


def test_the_limits_leave_out_embedded_originals(monkeypatch):
    monkeypatch.setattr(xliff, "MAX_XML_SIZE", 1_000)
    monkeypatch.setattr(xliff, "MAX_ELEMENTS", 10)
    assert sources(xliff1(f"<internal-file>{'A' * 2_000}</internal-file>{unit('Chat')}"), "a.xlf") == ["Chat"]
    with pytest.raises(InputError, match="its XML, embedded files apart, is over the limit"):
        load(xliff1(unit("Chat " * 200)), "a.xlf")
    with pytest.raises(InputError, match="more than 10 elements"):
        load(xliff1(unit("Chat") * 4), "a.xlf")


def test_a_protected_reference_is_not_drafted_as_the_subject():
    (segment,) = load(xliff1(unit('<mrk mtype="protected">R-12</mrk> Le chat dort.')), "a.xlf").segments
    asked = []
    target, _ = draft_tagged(segment.source, lambda french: asked.append(french) or toy_draft(french))
    assert (asked, target.reading) == (["Le chat dort."], "R-12 The cat sleeps.")
