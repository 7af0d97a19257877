"""What a segment carries from its file: the English's provenance, its room, and the looks of its tags."""

import pytest

from assistant.documents import Maker, Provenance, Status, Style, Tag
from assistant.documents.model.limits import Cue, LengthLimits
from tests.assistant.documents.formats.test_subtitles import srt
from tests.assistant.documents.formats.test_xliff import segments, unit
from tests.assistant.documents.samples import SAMPLES, load, po, xliff1, xliff2

SIZE = ' xmlns:s="urn:oasis:names:tc:xliff:sizerestriction:2.0"'


def trados(attributes):
    marked = f"<seg-source>{segments('Le chat')}</seg-source><target>{segments('The cat')}</target>"
    definition = f'<sdl:seg-defs><sdl:seg id="1" {attributes}/></sdl:seg-defs>'
    return xliff1(unit("Le chat", marked + definition), ' xmlns:sdl="http://sdl.com/FileTypes/SdlXliff/1.0"')


def standard(attributes):
    return xliff1(unit("Le chat", f"<target {attributes}>The cat</target>"))


def dialect(namespace, attributes):
    return xliff1(unit("Le chat", "<target>The cat</target>", f" {attributes}"), f' xmlns:m="{namespace}"')


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (trados('conf="Draft" origin="tm" percent="78"'), (Maker.MEMORY, 78, Status.DRAFT)),
        (trados('conf="ApprovedSignOff" origin="document-match" percent="100"'), (Maker.MEMORY, 100, Status.APPROVED)),
        (trados('conf="Draft" origin="nmt" percent="85"'), (Maker.MACHINE, None, Status.DRAFT)),
        (trados('conf="RejectedTranslation" origin="interactive"'), (Maker.HUMAN, None, Status.REJECTED)),
        (trados('conf="Translated" origin="auto-propagated"'), (Maker.PROPAGATED, None, Status.TRANSLATED)),
        (standard(""), (Maker.UNKNOWN, None, Status.UNKNOWN)),
        (standard('state="final" state-qualifier="exact-match"'), (Maker.MEMORY, 100, Status.APPROVED)),
        (standard('state="translated" state-qualifier="mt-suggestion"'), (Maker.MACHINE, None, Status.DRAFT)),
        (standard('state-qualifier="rejected-grammar"'), (Maker.UNKNOWN, None, Status.REJECTED)),
        (dialect("MQXliff", 'm:status="PreTranslated" m:percent="101"'), (Maker.MEMORY, 100, Status.DRAFT)),
        (
            dialect("http://www.memsource.com/mxlf/2.0", 'm:confirmed="1" m:score="0.87" m:trans-origin="tm"'),
            (Maker.MEMORY, 87, Status.TRANSLATED),
        ),
        (
            xliff1(unit("Le chat", '<alt-trans match-quality="95%"><target>The cat</target></alt-trans>')),
            (Maker.MEMORY, 95, Status.DRAFT),
        ),
        (
            xliff2('<unit><segment state="reviewed"><source>Le chat</source><target>Cat</target></segment></unit>'),
            (Maker.UNKNOWN, None, Status.APPROVED),
        ),
    ],
)
def test_each_tools_words_are_read_in_the_same_terms(data, expected):
    (segment,) = load(data, "a.xlf").segments
    assert segment.provenance == expected == Provenance.load(segment.provenance.dump())
    assert segment.confirmed == segment.provenance.finished


@pytest.mark.parametrize(
    ("data", "name", "limit"),
    [
        (xliff1(unit("Le chat", attributes=' maxwidth="12" size-unit="char"')), "a.xlf", 12),
        (xliff1(unit("Le chat", attributes=' maxwidth="120"')), "a.xlf", 0),  # pixels
        (xliff1(f'<group maxwidth="12" size-unit="char">{unit("Le chat")}</group>'), "a.xlf", 12),
        (dialect("MQXliff", 'm:status="NotStarted" m:maxlengthchars="-1"'), "a.xlf", 0),
        (xliff2(f'<unit{SIZE} s:sizeRestriction="2,9"><segment><source>Chat</source></segment></unit>'), "a.xlf", 9),
        (po('#, max-length:20\nmsgid "Le chat"\nmsgstr ""\n'), "a.po", 20),
    ],
)
def test_length_limits(data, name, limit):
    (segment,) = load(data, name).segments
    assert (segment.limits, segment.notes) == (LengthLimits(characters=limit), ())


def test_a_sentence_knows_its_own_cues_and_line():
    rooms = [segment.limits for segment in load(srt("Le chat", "dort. Il rêve.", "- Oui.\n- Non."), "a.srt").segments]
    assert [(limits.cues, limits.line) for limits in rooms] == [
        ((Cue(0, 1), Cue(1, 2)), 0),
        ((Cue(1, 2),), 0),
        ((Cue(2, 3),), 0),
        ((Cue(2, 3),), 1),
    ]


@pytest.mark.parametrize(
    ("name", "style"),
    [
        ("a.docx", Style.BOLD),
        ("a.odt", Style.BOLD),
        ("a.fodt", Style.LINK),
        ("a.po", Style.BOLD),
        ("a.srt", Style.ITALIC),
    ],
)
def test_tags_say_how_their_text_looks(name, style):
    assert load(SAMPLES[name], name).segments[0].source.tags[0].styles == {style}


@pytest.mark.parametrize(
    ("label", "styles"),
    [
        ("bold, italic, coloured", {Style.BOLD, Style.ITALIC}),
        ("x-underline:single;", {Style.UNDERLINED}),
        ("xlf:i", {Style.ITALIC}),
        ('<a href="bold.html">', {Style.LINK}),
        ("<cf bold=True italic=False>", {Style.BOLD}),
        ("<br>", set()),
        ("bookmark", set()),
    ],
)
def test_labels_that_clients_tools_write(label, styles):
    assert Tag(0, 1, "open", label).styles == styles
