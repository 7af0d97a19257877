"""The editing session and the order of drafting, driven with no window."""

from contextlib import closing

import pytest

from assistant.documents import Tagged
from assistant.workspace.drafting.queue import DraftQueue
from assistant.workspace.editing.session import EditingSession
from assistant.workspace.memory import Memories
from assistant.workspace.workspace import Workspace
from engine import Draft, Link
from tests.assistant.fake_translator import FakeTranslator

LETTER = "Voici une demande. Le chat dort, et le chien mange.\n\nMerci.\n\nBonjour."


@pytest.fixture
def session(tmp_path):
    (tmp_path / "lettre.txt").write_text(LETTER, encoding="utf-8")
    with closing(Workspace()) as workspace, closing(workspace.open(tmp_path / "lettre.txt")) as document:
        yield EditingSession(document)


@pytest.fixture
def queue(session, home):
    with closing(Memories(home)) as memories:
        yield DraftQueue(session.document, memories)


def translate(session, english):
    session.edits.edit(session.current, Tagged(english))
    session.confirm()


def drain(queue, **options):
    """Draft all that is due, and return the French in the order in which it was drafted."""
    order = []
    while segment := queue.urgent() or queue.next_ahead(**options):
        queue.receive(segment, queue.work_for(segment)(FakeTranslator()))
        order.append(segment.source.text[:5])
    return order


def test_confirming_goes_to_the_next_unconfirmed_sentence_and_round_the_end(session):
    session.step(+99)
    translate(session, "Hello.")
    assert session.index == 0
    assert not session.step(-1)


def test_undo_returns_to_the_sentence_that_it_changes(session):
    translate(session, "A request.")
    assert session.undo()
    assert (session.index, session.current.done) == (0, False)


def test_a_filtered_row_stays_until_the_filter_is_chosen_again(session):
    session.show_only("unconfirmed")
    translate(session, "A request.")
    assert len(session.rows) == 4
    session.show_only("unconfirmed")
    assert len(session.rows) == 3


def test_a_filter_that_nothing_passes_shows_everything(session):
    assert not session.show_only("locked")
    assert session.rows == session.document.segments


def test_only_sentences_of_one_paragraph_are_joined(session):
    assert session.join()
    assert not session.join()
    assert session.rows == session.document.segments
    assert len(session.rows) == 3


def test_a_click_selects_the_linked_words_and_a_candidate_takes_their_place(session):
    draft = FakeTranslator().translate(session.current.source.text)
    session.take_links(draft)
    french, _ = session.linked.focus((12, 12), in_english=True).looked_up(in_english=True)
    assert session.linked.french[slice(*french)] == "demande"
    assert session.linked.put("application", french, Tagged(draft.text), 0)[0].text == "Here is an application."


def test_the_current_sentence_is_drafted_first_and_the_others_wait_for_typing_to_stop(session, queue):
    queue.want([session.rows[2], session.rows[3], session.rows[0]])
    assert drain(queue, typing=True) == ["Merci"]
    assert drain(queue) == ["Bonjo", "Voici"]
    queue.want_all()
    assert drain(queue) == ["Le ch"]


def test_a_split_inside_a_word_moves_to_its_start(session):
    assert not session.split(len("Voi"))
    assert session.split(len("Voici une dem"))
    assert [segment.source.text for segment in session.document.segments[:2]] == ["Voici une", "demande."]


@pytest.mark.parametrize(("words", "noun", "article"), [("an", "rent", "A"), ("a", "offer", "An")])
def test_a_candidate_that_is_repaired_is_linked_as_it_stands(session, words, noun, article):
    session.take_links(Draft(f"The {noun}", (Link((6, 9), (0, 3), 1.0),)))
    english, span = session.linked.put(words, (6, 9), Tagged(f"The {noun}"), 0)
    assert (english.text, span) == (f"{article} {noun}", (0, len(article)))
