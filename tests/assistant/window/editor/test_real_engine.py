"""The window on the bundled model. One engine serves all these tests, since loading it is what takes the time."""

import pytest

from assistant.documents import open_document
from assistant.documents.model.tags import check_tags
from assistant.window.editor.marks import Mark
from assistant.window.services.engine_thread import load_translator
from tests.assistant.documents.samples import docx, paragraph, run


@pytest.fixture(scope="module")
def translator():
    return load_translator()


@pytest.fixture
def begin(start, translator):
    def begin(text, name="lettre.txt"):
        user = start(text, name, load=lambda *_: translator, settle=False)
        user.wait(lambda: all(user.rows), 300)
        user.settle()
        return user

    return begin


def test_the_draft_is_the_one_that_translate_gives(begin, translator):
    french = "Nous avons bien reçu votre demande."
    assert begin(french).english == translator.translate(french).text


def test_a_candidate_from_the_right_click_replaces_the_linked_word(begin):
    user = begin("Nous avons reçu votre demande.")
    before, source = user.english, user.view.grid.source
    entries = user.open_menu(source.viewport(), user.point_in_word(source, "demande"))
    other = next(word for word in ("application", "request") if word in entries and word not in before)
    user.choose(other)
    assert user.english == f"{before.rsplit(' ', 1)[0]} {other}."


def test_words_taken_with_tab_meet_a_comma_with_no_space(begin):
    user = begin("Le comité prendra sa décision en juin.")
    user.press("Ctrl+A")
    user.type("The ")
    user.press("Tab")
    user.type(", however, ")
    user.press("End")
    assert user.english.startswith("The committee, however, ")
    assert user.english.endswith("June.")
    assert "  " not in user.english


def test_a_repaired_match_shows_its_change_and_one_key_undoes_the_repair(begin):
    user = begin("La réunion du comité aura lieu mardi à Lyon.\n\nLa réunion du comité aura lieu jeudi à Lyon.")
    user.translate("The board will convene in Lyon on Tuesday.")
    user.wait(lambda: user.english == "The board will convene in Lyon on Thursday.")
    _, english = user.view.grid.marks(user.segment)
    assert [user.english[slice(*span)] for span in english[Mark.REPAIRED]] == ["Thursday"]
    assert "Tuesday" in user.view.grid.remark.text()
    user.press("Ctrl+Shift+K")
    assert user.english == "The board will convene in Lyon on Tuesday."


def test_a_match_that_could_not_be_repaired_stays_flagged_when_it_is_confirmed_as_it_is(begin):
    ending = "rester dans l’entreprise pendant toute la durée du préavis."
    user = begin(f"Vous pouvez {ending}\n\nVous ne pouvez pas {ending}")
    user.translate("Feel free to stay in the company for the whole notice period.")
    user.wait(lambda: "Still to do" in user.view.grid.remark.text())
    user.press("Ctrl+Return")
    user.await_checks()
    assert any("pouvez" in problem.subject for problem in user.view.sweep.problems(user.segment))


def test_a_draft_confirmed_unread_teaches_nothing_and_a_corrected_one_does(begin):
    user = begin("Le comité siège.\n\nMerci.\n\nLe comité attend votre réponse.")
    user.press("Ctrl+A")
    user.type("The panel sits.")
    user.press("Ctrl+Shift+Down", "Ctrl+Return")
    user.wait(lambda: "panel" in user.rows[2])
    assert [each.english for each in user.window.workspace.followed()] == ["The panel sits."]


def test_a_word_letter_goes_to_delivery_by_keyboard_with_its_formatting(begin, tmp_path, save_as):
    bold = paragraph(run("Le loyer est payé "), run("chaque mois", "<w:b/>"), run("."))
    (tmp_path / "bail.docx").write_bytes(docx(bold + paragraph(run("Merci.")) + paragraph(run("Le bail est signé."))))
    user = begin("Bonjour.")
    user.window.open(tmp_path / "bail.docx")
    user.wait(lambda: len(user.rows) == 3 and all(user.rows))
    user.press("Ctrl+Return")
    user.translate("Many thanks.")
    user.press("Ctrl+Return")
    path = save_as("lease.docx")
    user.press("Ctrl+E")
    user.wait(path.exists)
    exported = [each.source for each in open_document(path, "en").segments]
    assert [each.text for each in exported] == [each.target.text for each in user.view.document.segments]
    opening, closing = exported[0].tags
    assert "month" in exported[0].text[opening.offset : closing.offset]
    assert not check_tags(user.view.document.segments[0].source, exported[0])
