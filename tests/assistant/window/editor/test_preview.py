"""The preview, the kinds of rows, and the real pages."""

import pytest
from PySide6.QtCore import QPoint

from assistant.documents.containers.libreoffice import find_libreoffice
from assistant.window.editor.preview_layout import MAX_SENTENCES
from assistant.workspace.editing import pages
from engine.base.errors import InputError

PAGE = """<h1>Le chat</h1><p>Le chat dort. Le <b>chien</b> mange.</p><ol><li>Le chat</li><li>Le chien</li></ol>
<table><tr><td>Le chat dort.</td><td>Le chien dort.</td></tr><tr><td></td><td>Le chat mange.</td></tr></table>"""


def shown(user):
    user.wait(lambda: not user.view.preview.lag.isActive())
    return user.view.preview.text.split("\n")


def test_it_shows_the_english_as_a_document_and_follows_the_typing(start):
    user = start(PAGE, "page.html")
    user.press("F5", "Ctrl+Down")
    user.type("Look: ")
    assert shown(user) == [
        "The cat",
        "Look: The cat sleeps. The dog eats.",
        "1.\tThe cat",
        "2.\tThe dog",
        "The cat sleeps.\tThe dog sleeps.",
        "\tThe cat eats.",
    ]


def test_rows_tell_what_they_are(start):
    user = start(PAGE, "page.html")
    kinds = [user.view.pointer.tooltip(user.point_in_row(index, x=25)) for index in (0, 1, 3, 7)]
    assert kinds == [["Heading 1"], [], ["List item"], ["Table: row 2, column 2"]]
    assert user.editor.font().bold()


def test_every_sentence_can_be_clicked_in_reading_order(start):
    user = start(PAGE, "page.html")
    user.press("F5")
    shown(user)
    preview = user.view.preview
    points = (QPoint(x, y) for y in range(0, 400, 8) for x in range(20, preview.viewport().width() - 20, 30))
    found = {segment: point for point in points if (segment := preview.segment_at(point))}
    assert list(found) == user.view.document.segments
    user.click(preview.viewport(), list(found.values())[-1])
    assert (user.english, user.editor.hasFocus()) == ("The cat eats.", True)


def test_in_one_endless_paragraph_it_keeps_to_the_cursor_and_lays_out_only_what_shows(start):
    user = start(" ".join(f"Le chat {n} dort." for n in range(600)))
    user.press("F5", "Ctrl+End")
    assert shown(user)[-1].endswith("The cat 599 sleeps.")
    assert len(user.view.preview.in_view) <= 4 * MAX_SENTENCES


@pytest.mark.skipif(find_libreoffice() is None, reason="LibreOffice is not installed")
def test_one_key_draws_the_pages_of_both_languages(start):
    user = start("Le chat dort.")
    user.press("Ctrl+P")
    pairs = user.view.pages.pages
    user.wait(lambda: len(pairs.pictures) == 2, 120)
    assert [side.text(0).strip() for side in pairs.sides] == ["Le chat dort.", "The cat sleeps."]


@pytest.mark.parametrize(("name", "cause"), [("app.po", "no pages"), ("letter.docx", "install LibreOffice")])
def test_what_cannot_be_laid_out_is_refused_with_its_cause(monkeypatch, name, cause):
    monkeypatch.setattr(pages, "find_libreoffice", lambda: None)
    with pytest.raises(InputError, match=cause):
        pages.check_pages(name)
