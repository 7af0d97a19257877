from contextlib import closing

import pytest

from assistant.documents import Style, Tag, Tagged
from assistant.documents.exchange.tmx import TmxReader, write_tmx
from assistant.documents.exchange.units import Unit
from assistant.documents.model.emphasis import with_emphasis
from assistant.workspace.memory import Memories
from assistant.workspace.memory.exchange import import_pairs
from assistant.workspace.memory.retagging import retag
from engine.base.progress import SILENT

DATE, NAME = Tag(0, 1, "alone", "placeholder"), Tag(0, 2, "alone", "placeholder", "{name}")
BOLD, END = Tag(0, 3, "open", "bold"), Tag(0, 3, "close", "bold")
FRENCH = Tagged.of(["Le ", DATE, ", ", NAME, " aura son ", BOLD, "colis", END, "."])
ENGLISH = Tagged.of([NAME, " gets the ", BOLD, "parcel", END, " on ", DATE, "."])


@pytest.fixture
def memories(home):
    with closing(Memories(home)) as memories:
        yield memories


def tmx(path, french, english):
    variants = f'<tuv xml:lang="fr"><seg>{french}</seg></tuv><tuv xml:lang="en"><seg>{english}</seg></tuv>'
    path.write_text(f"<tmx><body><tu>{variants}</tu></body></tmx>", "utf-8")
    return path


def test_a_confirmed_sentence_comes_back_with_its_tags(memories):
    memories.put(1, "Acme", FRENCH, ENGLISH)
    (match,) = memories.exact_matches(FRENCH.text, "Acme")
    assert match.english_for(FRENCH) == ENGLISH


def test_tags_and_emphasis_survive_tmx(tmp_path):
    loose = Tagged.of(["Un ", Tag(0, 1, "close", "link"), "mot ", Tag(0, 2, "alone", "line break"), "seul"])
    units = [Unit.tagged(FRENCH, with_emphasis(ENGLISH, Style.ITALIC, [(1, 5), (6, 9)])), Unit.tagged(loose, loose)]
    write_tmx(tmp_path / "a.tmx", units)
    assert list(TmxReader(tmp_path / "a.tmx").units()) == units


@pytest.mark.parametrize(
    ("french", "english"),
    [
        ('Du <ph x="7">&lt;x/></ph> au <ph x="8">&lt;x/></ph>.', 'To <ph x="8"/> from <ph x="7"/>.'),
        ("Du <ph>{0}</ph> au <ph>{1}</ph>.", "To <ph>{1}</ph> from <ph>{0}</ph>."),
        (
            '<bpt i="1" x="1"/>Du <ph x="2"/> au <ph x="3"/>.<ept i="1"/>',
            '<bpt i="1" x="1"/>To <ph x="3"/> from <ph x="2"/>.<ept i="1"/>',
        ),
    ],
)
def test_another_tools_codes_place_ours(french, english, memories, home, tmp_path):
    import_pairs(home, "Acme", [tmx(tmp_path / "a.tmx", french, english)], SILENT)
    source = Tagged.of(["Du ", DATE, " au ", NAME, "."])
    (match,) = memories.exact_matches(source.text, "Acme")
    assert str(match.english_for(source)) == "To <2/> from <1/>."


def test_importing_again_gives_old_pairs_their_tags(memories, home, tmp_path):
    memories["Acme"].add([("Le à midi.", "On at noon.")], "a.tmx")
    path = tmx(tmp_path / "a.tmx", 'Le <ph x="1"/> à midi.', 'On <ph x="1"/> at noon.')
    for _ in range(2):
        assert import_pairs(home, "Acme", [path], SILENT) == (0, 1, 0)
    assert [str(unit.target_text) for unit in memories["Acme"].units()] == ["On <1/> at noon."]


def test_tags_that_do_not_correspond_are_not_used():
    elsewhere = Tagged.of(["Le ", DATE, ", ", NAME, " ", BOLD, "aura", END, " son colis."])
    assert retag(FRENCH, ENGLISH, elsewhere) is None
    assert retag(Tagged(FRENCH.text), Tagged(ENGLISH.text), FRENCH) is None
    assert retag(FRENCH, ENGLISH, Tagged(FRENCH.text)) == Tagged(ENGLISH.text)


def test_a_near_match_takes_tags_of_the_same_shape():
    near = Tagged.of(["Le ", DATE, ", ", NAME, " aura enfin son ", BOLD, "colis", END, "."])
    assert retag(FRENCH, ENGLISH, near) == ENGLISH
