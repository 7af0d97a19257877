"""Links, candidates, completion, and what confirmed sentences and terms do to later drafts."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QTextCharFormat

from assistant.workspace.editing.segment import Origin
from assistant.workspace.memory.adaptation import AT_ONCE
from assistant.workspace.memory.glossary import GlossaryEntry


def test_a_word_on_either_side_lights_its_links_and_lists_its_candidates(start):
    user = start()
    source = user.view.grid.source
    user.click_word(source, "demande")
    assert (user.lit(source), user.lit(user.editor)) == (["demande"], ["request"])
    assert user.choices == ["request", "application", "demand"]
    user.click_word(user.editor, "request")
    assert user.lit(source) == ["demande"]
    assert user.view.candidates.entry.text() == "request ← demande 1.00\nFertility 1→1.00"


def test_clicking_in_the_drawing_and_then_a_candidate_repairs_the_article(start):
    user = start()
    drawing, candidates = user.view.drawing, user.view.candidates.list
    word = next(word for word in drawing.picture.words if word.text == "demande")
    user.click(drawing.viewport(), drawing.box(word).center().toPoint())
    user.click(candidates.viewport(), candidates.visualItemRect(candidates.item(1)).center())
    assert user.english == "Here is an application."
    user.press("Ctrl+3")
    assert user.english == "Here is a demand."
    assert user.view.document.meter.session.keys == 2


@pytest.mark.parametrize("key", [Qt.Key.Key_Eacute, Qt.Key.Key_2])
def test_ctrl_and_a_digit_works_on_azerty(start, key):
    user = start()
    user.click_word(user.editor, "request")
    user.send_key(key, Qt.KeyboardModifier.ControlModifier)
    assert user.english == "Here is an application."


def test_a_chosen_candidate_keeps_its_link_though_the_aligner_misses_it(start, translators):
    user = start()
    translators[0].align = lambda french, english: []
    user.click_word(user.editor, "request")
    user.press("Ctrl+3", "Ctrl+1")
    assert user.english == "Here is a request."


def test_candidates_stay_when_their_word_is_deleted_and_go_in_at_the_cursor(start):
    user = start()
    user.click_word(user.editor, "request", at=0)
    user.press("Ctrl+Del", "Ctrl+2")
    assert user.english == "Here is an application."


def test_links_follow_the_text_before_the_engine_answers(start):
    user = start()
    user.type("Look: ", settle=False)
    reading = user.view.session.linked
    assert [reading.english[slice(*link.english)] for link in reading.links] == ["Here is", "a", "request", "."]


def test_a_long_sentence_scrolls_in_the_drawing_to_the_word_in_focus(start):
    user = start("Le chat dort et " * 20 + "voici une demande.")
    user.click_word(user.editor, "request")
    drawing = user.view.drawing
    boxes = [drawing.box(word).toRect() for word in drawing.picture.words if word.text in ("demande", "request")]
    assert [drawing.viewport().rect().contains(box) for box in boxes] == [True, True]


def test_grey_words_are_not_in_the_text_until_they_are_taken(start):
    user = start()
    user.press("F4")
    assert (user.english, user.editor.continuation) == ("", "Here is a request.")
    user.press("Ctrl+Return")
    assert user.view.document.done == 0
    user.type("He")
    user.press("Tab")
    assert (user.english, user.editor.continuation) == ("Here ", "is a request.")
    user.type("was ")
    user.press("End")
    assert user.english == "Here was a request."
    assert user.segment.first_draft == "Here is a request."
    assert user.view.document.meter.session.keys == 8


def test_a_tab_that_comes_before_the_answer_waits_for_it(start):
    user = start()
    user.press("Ctrl+A")
    user.type("There ", settle=False)
    user.press("Tab")
    assert user.english == "There is "
    assert user.editor.hasFocus()


def test_escape_dismisses_the_grey_words_and_they_are_not_confirmed(start):
    user = start()
    user.press("F4", "Tab", "Esc")
    assert user.editor.continuation == ""
    user.type("is")
    assert user.editor.continuation == " a request."
    user.press("Ctrl+Return", "Ctrl+Return")
    assert user.rows[0] == "Here is"


def test_one_key_redrafts_the_rest(start):
    user = start("Le chat dort ici.")
    user.press("Ctrl+A")
    user.type("My cat barks loudly")
    user.click_word(user.editor, "barks", at=0)
    user.press("Ctrl+R")
    assert user.english == "My cat sleeps here."


def test_other_drafts_are_one_key_away(start):
    user = start()
    user.press("Ctrl+L")
    assert user.choices == ["Here is a application.", "Here is a demand."]
    user.press("Ctrl+2")
    assert user.english == "Here is a demand."


def test_learning_reaches_later_drafts_survives_a_restart_and_is_taken_back(start):
    text = "Le chat dort. Le chat mange."
    user = start(text)
    user.translate("The tomcat sleeps.")
    assert user.english == "The tomcat eats."
    user = start(text)
    assert user.english == "The tomcat eats."
    user.press("Up", "Ctrl+Shift+B")
    assert user.rows[1] == "The cat eats."
    assert start(text).rows[1] == "The cat eats."


def test_a_long_history_is_learned_in_the_background_and_then_reaches_the_draft(start):
    user = start("Le chat dort.\n\n" + "".join(f"Merci {n}.\n\n" for n in range(AT_ONCE + 50)))
    user.translate("The tomcat sleeps.")
    for segment in user.view.document.segments[1:]:
        user.view.session.edits.edit(segment, segment.source)
        user.view.session.edits.confirm(segment)
    assert start("Voici le chat.", "autre.txt").english == "Here is the tomcat."


def test_one_clients_wording_stays_out_of_anothers_drafts(start):
    user = start("Le chat dort.")
    user.translate("The tomcat sleeps.")
    user = start("Le chat mange.", "autre.txt")
    assert user.english == "The tomcat eats."
    user.window.dialogs.client_chosen.emit("Other")
    user.settle()
    assert user.english == "The cat eats."


def test_repeats_take_the_translation_before_the_cursor_moves(start):
    user = start("Merci. Merci. Merci.")
    user.press("Ctrl+A")
    user.type("Thank you kindly.")
    user.press("Ctrl+Return", settle=False)
    assert (user.english, user.segment.origin) == ("Thank you kindly.", Origin.PROPAGATED)
    user.press("Ctrl+A")
    user.type("Cheers.")
    user.press("Ctrl+Shift+Return")
    assert user.rows == ["Thank you kindly.", "Cheers.", "Thank you kindly."]


def test_an_exception_does_not_come_back_through_the_engine_or_the_memory(start):
    user = start("Merci. Merci.")
    user.press("Ctrl+A")
    user.type("Cheers.")
    user.press("Ctrl+Shift+Return")
    assert user.rows == ["Cheers.", "Thanks."]


def test_an_exact_match_fills_in_and_a_fuzzy_one_is_taken_by_key(start):
    start("Le chat dort ici et mange.").translate("Puss naps and dines.")
    user = start("Le chat dort ici et mange. Le chien dort ici et mange.", "autre.txt")
    assert (user.english, user.segment.origin) == ("Puss naps and dines.", Origin.MEMORY)
    user.press("Down", "Ctrl+L")
    assert user.choices[0] == "Puss naps and dines."
    user.press("Ctrl+M")
    assert user.english == "Puss naps and dines."


def test_a_term_is_marked_and_binds_the_draft(start):
    user = start()
    user.window.references.glossary.put([GlossaryEntry("demande", "claim")])
    user.window.references.terms_changed.emit()
    user.wait(
        lambda: user.underlined(user.view.grid.source, QTextCharFormat.UnderlineStyle.SingleUnderline) == ["demande"]
    )
    user.settle()
    assert user.english == "Here is a claim."


def test_the_engine_is_told_the_whole_document_again_after_a_change_of_models(start, translators):
    user = start("Le chat dort. Merci.")
    user.window.engine.configure(models=("other",))
    user.window.adaptation.start_over()
    user.wait(lambda: [translator.document for translator in translators] == [["Le chat dort.", "Merci."]] * 2)


def test_the_variety_governs_the_drafts_and_is_kept(start):
    user = start("La couleur.")
    user.window.commands["variety:american"].trigger()
    user.settle()
    assert user.english == "The color."
    assert start("La couleur.").view.document.variety == "american"


@pytest.mark.parametrize("key", ["Down", "Ctrl+Return"])
def test_the_sentence_can_be_left_after_a_click_on_a_candidate(start, key):
    user = start()
    candidates = user.view.candidates.list
    user.click_word(user.editor, "request")
    user.click(candidates.viewport(), candidates.visualItemRect(candidates.item(2)).center())
    user.press(key)
    assert user.view.session.current.source.text == "Le chat dort."
    assert user.view.document.segments[0].english.text == "Here is a demand."
