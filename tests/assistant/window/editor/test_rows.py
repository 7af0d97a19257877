"""What a row shows: formatting, placeholders, origin, state and duration."""

import pytest
from PySide6.QtGui import QFont

from assistant.window.editor import rich_text, signs
from assistant.window.panes.candidates import Choice
from assistant.workspace.editing import carets
from engine.base.values import Candidate
from tests.assistant.window.bilingual import sdlxliff, xliff

STATES = sdlxliff(
    ("Le chat dort.", "The cat naps.", 'conf="Draft" origin="tm" percent="78"'),
    ("Le chat mange.", "The cat dines.", 'conf="Draft" origin="tm" percent="100"'),
    ("Le chien dort.", "The dog naps.", 'conf="Draft" origin="mt"'),
    ("Le chien mange.", "The dog fasts.", 'conf="RejectedTranslation" origin="interactive"'),
)
PO = '#, c-format\nmsgid "Le chat %s dort."\nmsgstr ""\n'


def look_of(view, word):
    offset = view.content.text.index(word) + 1
    shown = rich_text.cursor_over(view.document(), carets.carets_of(view.content, (offset, offset))).charFormat()
    return shown.fontWeight() == QFont.Weight.Bold, shown.fontItalic(), shown.fontUnderline()


def test_bold_italic_and_links_look_it_while_they_are_edited(start):
    user = start('<p>Le <b>chat <i>dort</i></b> <a href="x">ici</a> et mange.</p>', "page.html")
    plain, bold, both, link = (False, False, False), (True, False, False), (True, True, False), (False, False, True)
    assert [look_of(user.view.grid.source, word) for word in ("Le", "chat", "dort", "ici")] == [plain, bold, both, link]
    user.press(*["Right"] * 5)
    user.type("old ")
    assert [look_of(user.editor, word) for word in ("The", "old", "here", "eats")] == [plain, bold, link, plain]
    user.press(*["Backspace"] * 5)
    assert look_of(user.editor, "cat") == plain


def test_completion_and_the_drawing_keep_a_placeholder(start):
    user = start(PO, "app.po")
    assert ("%s", "%s") in [(above.text, below.text) for above, below, _ in user.view.drawing.picture.lines]
    user.press("Ctrl+A")
    user.type("A ")
    assert str(user.editor.grey) == "cat <1/> sleeps."
    user.press("Tab", "Tab")
    assert (user.english, str(user.editor.grey)) == ("A cat <1/> ", "sleeps.")
    user.type("naps")
    user.press("End")
    assert user.english == "A cat <1/> naps"


def test_a_grey_draft_keeps_its_placeholder_when_a_later_candidate_is_taken(start):
    user = start(PO, "app.po")
    user.press("F4")
    user.click_word(user.view.grid.source, "dort")
    user.press("Ctrl+1")
    assert user.english == "The cat <1/> sleeps"


def test_each_row_shows_its_origin_percentage_and_state(start):
    user = start(STATES, "job.sdlxliff")
    assert [signs.badge(segment) for segment in user.view.session.rows] == ["78%", "100%", "MT", ""]
    assert "Rejected in the file" in signs.describe(user.view.session.rows[3])
    assert "78% match" in user.view.grid.remark.text()


@pytest.mark.parametrize(("name", "row"), [("fuzzy", 0), ("exact", 1), ("machine", 2), ("rejected", 3)])
def test_rows_are_filtered_by_origin_and_state(start, name, row):
    user = start(STATES, "job.sdlxliff")
    user.window.tools.filter_chosen.emit(name)
    assert user.view.session.rows == [user.view.document.segments[row]]


def test_ones_own_exact_match_beats_a_machine_draft_and_a_conflict_is_marked(start):
    start("Le chat dort.", "a.txt").translate("Puss naps.")
    start("Le chat dort. ", "b.txt").translate("Puss dozes.")
    machine = 'state="needs-review-translation" state-qualifier="mt-suggestion"'
    user = start(xliff(("Merci.", "Ta.", machine), ("Le chat dort.", "The cat slumbers.", machine)), "job.xlf")
    assert user.rows == ["Ta.", "Puss dozes."]
    user.press("Down", "Ctrl+L")
    assert (signs.badge(user.segment), [sign.icon for sign in signs.signs(user.segment)]) == (
        "100%",
        ["equal", "arrow-left-right"],
    )
    assert user.choices[0] == "Puss naps."


def test_a_cue_shows_its_duration(start):
    user = start("1\n00:00:01,000 --> 00:00:03,500\nLe chat dort.\n", "film.srt")
    assert signs.duration(user.segment) == "2.5 s"


def test_noise_is_hidden_among_the_candidates_and_a_dictionarys_senses_are_marked(start, translators):
    user = start()
    sense = Candidate("petition", 0.0001, in_dictionary=True, part_of_speech="noun")
    found = [Candidate("request", 0.9), Candidate("claim", 0.02), Candidate("to", 0.005), Candidate("year", 0.001)]
    translators[0].candidates = lambda *_: [*found, sense]
    user.click_word(user.editor, "request")
    assert user.choices == ["request", "claim", "petition"]
    assert user.view.candidates.choices[-1].remark == "dictionary, noun"


def test_a_remark_that_does_not_fit_beside_its_candidate_goes_below(start):
    pane = start().view.candidates
    pane.show_choices("", [Choice("a", 0.5, "b"), Choice("a", 0.5, "near “anticonstitutionnellement”, and more words")])
    assert pane.list.sizeHintForRow(1) > 1.5 * pane.list.sizeHintForRow(0)


def test_on_a_laptop_a_job_has_wide_columns_and_six_sentences_of_two_lines(start, tmp_path):
    (tmp_path / "job").mkdir()
    for name in ("un", "deux"):
        text = "\n\n".join(f"Le chat {name} {n} dort." for n in range(9))
        (tmp_path / "job" / f"{name}.txt").write_text(text, encoding="utf-8")
    user = start(None, None)
    user.window.open(tmp_path / "job")
    user.wait(lambda: user.view and not user.window.jobs.reading.running, 60)
    grid = user.view.grid
    assert user.view.drawing.isVisible()
    assert user.view.candidates.isVisible()
    assert grid.painter.column >= 400
    two_lines = grid.rows[1].height + grid.fontMetrics().lineSpacing()
    assert grid.viewport().height() >= 6 * two_lines
