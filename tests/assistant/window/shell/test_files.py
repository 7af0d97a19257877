"""Documents coming in and going out, and their tags."""

import threading

import pytest
from lxml import etree
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QImage
from PySide6.QtWidgets import QApplication

from assistant.window.dialogs import prompts
from assistant.workspace.editing.search import has_tag_faults
from assistant.workspace.editing.segment import Origin
from engine.base.errors import InputError

PAGE = '<html lang="fr"><body><p>Le <b>chat</b> dort.</p></body></html>'
XLIFF = """<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
<file source-language="fr" target-language="en" original="a" datatype="plaintext"><body>
<trans-unit id="1" xmlns:mq="MQXliff" mq:status="NotStarted" mq:locked="locked">
<source>Le chien mange.</source></trans-unit>
<trans-unit id="2"><source>Voici une demande.</source><target state="needs-review-translation">See a demand.</target>
<note>From the client</note></trans-unit></body></file></xliff>"""


def export(user, command="export"):
    user.window.commands[command].trigger()
    user.wait(lambda: user.window.notices.text("export").startswith("Exported"))
    return user.window.notices.text("export")


def test_the_welcome_opens_the_sample_the_clipboard_and_recent_documents(start):
    user = start("", "")
    welcome = user.window.welcome
    user.click(welcome.buttons["sample"], welcome.buttons["sample"].rect().center())
    assert user.window.windowTitle().startswith("lettre.txt")
    user.press("Ctrl+W")
    QApplication.clipboard().setText("Le chat dort.")
    user.click(welcome.buttons["paste"], welcome.buttons["paste"].rect().center())
    assert user.english == "The cat sleeps."
    user.press("Ctrl+Return", "Ctrl+W")
    assert [welcome.recent.topLevelItem(0).text(column) for column in (0, 2)] == ["Le chat dort.txt", "1 / 1"]
    welcome.recent.setFocus()
    user.press("Home", "Return")
    assert user.english == "The cat sleeps."


def test_deleting_a_document_takes_back_what_it_taught(start, translators, monkeypatch):
    monkeypatch.setattr(prompts, "confirm", lambda *_: True)
    user = start()
    user.press("Ctrl+Return", "Ctrl+W")
    user.window.welcome.recent.setFocus()
    user.press("Home", "Del")
    assert translators[0].learned == user.window.workspace.recent() == []
    assert user.window.references.memories.exact("Voici une demande.", "Default") is None


def test_export_keeps_the_paragraphs_and_states_counts_after_the_file_has_gone(start, save_as, tmp_path):
    start().translate("A request.")
    (tmp_path / "lettre.txt").unlink()
    user, path = start(""), save_as("letter.txt")
    user.wait(lambda: user.view)
    assert "3 sentences (1 confirmed, 2 still unconfirmed)." in export(user)
    assert path.read_text(encoding="utf-8") == "A request. The cat sleeps.\n\nThe dog eats.\n"


def test_export_drafts_the_sentences_that_were_never_in_view(start, save_as):
    user, path = start("\n\n".join(f"Le chat {n} dort." for n in range(60))), save_as("cats.txt")
    export(user)
    assert path.read_text(encoding="utf-8").endswith("The cat 59 sleeps.")


@pytest.mark.parametrize("key", ["Ctrl+Q", "Ctrl+W"])
@pytest.mark.parametrize("leaves", [True, False])
def test_leaving_while_an_export_waits_for_drafts_asks_and_writes_no_french(start, save_as, monkeypatch, key, leaves):
    monkeypatch.setattr(prompts, "confirm", lambda *_: leaves)
    user, path, gate = start("Le chat dort.\n\n" * 60), save_as("cats.txt"), threading.Event()
    user.window.engine.tell(lambda translator: gate.wait())
    user.press("Ctrl+E", key, settle=False)
    assert (user.view is None, path.exists()) == (leaves, False)
    gate.set()
    if not leaves:
        user.wait(path.exists)
        assert "chat" not in path.read_text(encoding="utf-8")


def test_an_export_that_fails_is_reported_and_does_not_cancel_the_next(start, save_as, qtbot):
    user, gate = start("Le chat dort.\n\n" * 60), threading.Event()
    user.window.engine.tell(lambda translator: gate.wait())
    blocked = save_as("cats.txt")
    user.window.commands["export"].trigger()
    table = save_as("review.tsv")
    user.window.commands["export_review"].trigger()
    blocked.mkdir()
    with qtbot.captureExceptions() as raised:
        gate.set()
        user.wait(lambda: raised)
    assert "cats.txt" in str(raised[0][1])
    assert "The cat sleeps." in table.read_text(encoding="utf-8-sig")


def test_quotes_are_curled_on_request_and_only_in_the_export(start, save_as):
    user, path = start(), save_as("letter.txt")
    user.translate('It\'s a "request".')
    user.window.commands["curly_quotes"].trigger()
    export(user)
    assert path.read_text(encoding="utf-8").startswith("It’s a “request”.")
    assert user.view.document.segments[0].target.text == 'It\'s a "request".'
    assert start("").window.preferences.curly_quotes


def test_the_original_is_never_overwritten(start, save_as, qtbot):
    user, path = start(), save_as("lettre.txt")
    with qtbot.captureExceptions() as raised:
        user.press("Ctrl+E")
    assert raised[0][0] is InputError
    assert path.read_text(encoding="utf-8").startswith("Voici")


def test_the_review_table_and_the_drawing_export(start, save_as):
    user = start("Le chat <i> dort.")
    table = save_as("review.tsv")
    export(user, "export_review")
    assert "Le chat <i> dort.\tThe cat" in table.read_text(encoding="utf-8-sig")
    svg = save_as("links.svg")
    export(user, "export_drawing")
    assert {"chat", "cat"} <= {(node.text or "").strip() for node in etree.parse(svg).iter("{*}text")}
    png = save_as("links.png")
    export(user, "export_drawing")
    assert QImage(str(png)).width() > 200


def test_tags_follow_their_words_into_drafts_candidates_and_the_export(start, save_as):
    user = start(PAGE.replace("chat", "chien"), "page.html")
    assert user.english == "The <1>dog</1> sleeps."
    user.click_word(user.editor, "dog")
    user.press("Ctrl+2")
    path = save_as("out.html")
    export(user)
    assert "<p>The <b>hound</b> sleeps.</p>" in path.read_text(encoding="utf-8")


def test_a_tag_is_deleted_whole_flagged_and_put_back_by_key(start):
    user = start(PAGE, "page.html")
    user.press(*["Right"] * 5, "Backspace")
    assert (user.english, has_tag_faults(user.segment)) == ("The cat</1> sleeps.", True)
    user.press("Ctrl+,")
    assert (user.english, has_tag_faults(user.segment)) == ("The <1>cat</1> sleeps.", False)
    user.press("Ctrl+A")
    user.type("A cat naps")
    user.press(*["Shift+Left"] * 4, "Ctrl+,")
    assert user.english == "A cat <1>naps</1>"
    user.press("Ctrl+Shift+T")
    assert user.english == "A <1>cat</1> naps"


def test_tags_move_by_cut_and_paste_and_count_no_strokes(start):
    user = start(PAGE, "page.html")
    user.press(*["Right"] * 4, "Shift+Right", "Ctrl+X", "Home", "Ctrl+V")
    assert (user.english, user.segment.strokes) == ("<1>The cat</1> sleeps.", 0)


def test_taking_the_last_grey_word_places_the_tags(start):
    user = start(PAGE, "page.html")
    user.press("F4", "End")
    assert user.english == "The <1>cat</1> sleeps."


def test_a_draft_from_the_file_is_the_draft_and_ours_stands_beside_it(start):
    user = start(XLIFF, "job.xlf")
    assert user.english == "See a demand."
    assert "Here is a request." in user.view.grid.remark.text()
    assert "From the client" in user.view.grid.remark.text()
    user.click_word(user.editor, "demand")
    user.press("Ctrl+1")
    assert (user.english, user.segment.first_draft, user.segment.origin) == (
        "See a request.",
        "See a demand.",
        Origin.FILE,
    )


def test_a_locked_sentence_cannot_be_changed(start):
    user = start(XLIFF, "job.xlf")
    user.press("Up", "Ctrl+Ins")
    user.type("x")
    assert user.english == ""


def test_a_revised_file_keeps_the_confirmed_sentences(start):
    start().translate("A request.")
    user = start("Bonjour. Voici une demande.")
    assert user.rows == ["Hello.", "A request."]
    assert "1 confirmed sentence carried over" in user.window.notices.text("document")


def test_a_source_that_is_not_french_opens_with_a_warning(start):
    user = start("This is the letter that we have written to you, and it is not in the language of the others. " * 5)
    assert "French" in user.window.notices.text("warnings")


@pytest.mark.parametrize(("name", "data", "advice"), [("a.pdf", b"%PDF-1.7", "Word"), ("a.txt", b" \n", "no text")])
def test_a_dropped_file_that_cannot_be_read_leaves_the_document_open(start, tmp_path, name, data, advice):
    user = start()
    (tmp_path / name).write_bytes(data)
    drop(user, tmp_path / name)
    user.wait(lambda: advice in user.window.notices.text("refusal"))
    assert user.english == "Here is a request."


def test_a_dropped_file_opens(start, tmp_path):
    user = start()
    (tmp_path / "b.txt").write_text("Merci.")
    drop(user, tmp_path / "b.txt")
    user.wait(lambda: user.english == "Thanks.")
    assert user.window.windowTitle().startswith("b.txt")


def drop(user, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    point = user.editor.mapTo(user.window, user.editor.rect().center())
    details = Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    QApplication.sendEvent(user.window.windowHandle(), QDragEnterEvent(point, *details))
    QApplication.sendEvent(user.window.windowHandle(), QDropEvent(QPointF(point), *details))
