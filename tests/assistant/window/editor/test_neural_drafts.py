"""A neural model betters drafts and continuations, and nobody waits for it. A client's machine draft is a hint."""

import pytest

from assistant.window.editor import completion
from assistant.workspace.drafting.queue import BATCH
from assistant.workspace.editing.segment import Origin
from engine.base.errors import InputError
from tests.assistant.window.bilingual import xliff

DOGS = "\n\n".join(f"Le chien {n} dort." for n in range(60))


@pytest.fixture
def with_model(start, translators):
    """The window, and a neural model that has yet to answer."""

    def begin(text):
        user = start(text)
        user.window.engine.configure(nmt="fake")
        user.wait(lambda: translators[-1].nmt and translators[-1].nmt.batches)
        return user, translators[-1].nmt

    return begin


def test_our_draft_shows_at_once_and_the_better_one_replaces_it_only_while_untouched(with_model):
    user, model = with_model("Le chien dort. Le chien mange.")
    assert user.rows == ["The dog sleeps.", "The dog eats."]
    user.type("So ", settle=False)
    model.gate.set()
    user.settle()
    assert user.rows == ["So The dog sleeps.", "The hound eats."]
    assert [segment.origin for segment in user.view.document.segments] == [Origin.ENGINE, Origin.NEURAL]


def test_the_current_sentence_goes_alone_and_the_others_in_batches(with_model):
    user, model = with_model(DOGS)
    model.gate.set()
    user.settle()
    assert model.batches[0] == [("Le chien 0 dort.", None)]
    assert max(map(len, model.batches)) == BATCH
    assert (user.english, user.rows[59]) == ("The hound 0 sleeps.", "")


def test_work_on_a_sentence_that_was_left_is_cancelled(with_model):
    user, model = with_model(DOGS)
    user.press("Ctrl+End", settle=False)
    user.wait(lambda: model.batches[-1] == [("Le chien 59 dort.", None)])
    assert model.cancelled[0] == [("Le chien 0 dort.", None)]
    assert user.english == "The dog 59 sleeps."


def test_an_export_waits_for_the_neural_drafts_of_sentences_that_had_none(with_model, save_as):
    (user, model), path = with_model(DOGS), save_as("dogs.txt")
    user.press("Ctrl+E", settle=False)
    model.gate.set()
    user.wait(path.exists)
    assert path.read_text(encoding="utf-8").endswith("The hound 59 sleeps.")


def test_a_better_draft_does_not_bring_back_a_word_that_was_replaced(start, translators):
    user = start("Le chien dort. Hound.")
    user.replace_all("hound", "dog")
    user.window.engine.configure(nmt="fake")
    user.wait(lambda: translators[-1].nmt)
    translators[-1].nmt.gate.set()
    user.settle()
    assert user.rows == ["The dog sleeps.", "Dog."]


def test_our_continuation_shows_at_once_and_the_better_one_follows(with_model):
    user, model = with_model("Voici une demande.")
    user.press("Ctrl+A", settle=False)
    user.type("There ", settle=False)
    user.wait(lambda: user.editor.continuation == "is a request.")
    model.gate.set()
    user.settle()
    assert user.editor.continuation == "is a demand."


def test_the_grey_words_hold_still_between_two_quick_tabs(with_model, monkeypatch):
    monkeypatch.setattr(completion, "BETWEEN_WORDS", 60_000)
    user, model = with_model("Voici une demande.")
    user.press("Ctrl+A", settle=False)
    user.type("There ", settle=False)
    user.wait(lambda: user.editor.continuation)
    user.press("Tab", settle=False)
    model.gate.set()
    user.settle()
    assert user.editor.continuation == "a request."
    user.view.completion.taking.start(0)
    user.wait(lambda: user.editor.continuation == "a demand.")


def test_a_model_that_fails_is_reported_and_our_drafts_go_on(with_model):
    def fail(*_):
        raise InputError("model.bin is damaged")

    (user, model), failures = with_model(DOGS), []
    user.window.engine.nmt_failed.connect(failures.append)
    model.answer = fail
    user.press("Ctrl+End")
    assert (user.english, str(failures[0])) == ("The dog 59 sleeps.", "model.bin is damaged")


def test_a_clients_machine_draft_is_a_hint_and_stays_until_ours_is_chosen(start, translators):
    machine = 'state="needs-review-translation" state-qualifier="mt-suggestion"'
    user = start(xliff(("Le chien dort.", "The mutt naps.", machine)), "job.xlf")
    assert translators[0].hints["Le chien dort."] == user.english == "The mutt naps."
    assert "Our draft (Ctrl+Shift+R): The dog sleeps." in user.view.grid.remark.text()
    user.press("Ctrl+Shift+R")
    assert user.english == "The dog sleeps."


def test_one_documents_hint_does_not_reach_another(start, translators, tmp_path):
    user = start(xliff(("Le chien dort.", "The mutt naps.", 'state="new"')), "job.xlf")
    (tmp_path / "other.txt").write_text("Le chien dort.")
    user.window.open(tmp_path / "other.txt")
    user.settle()
    assert translators[0].hints["Le chien dort."] == ""
