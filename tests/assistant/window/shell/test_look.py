"""The shell's look: notices, panes, menus, the small screen and the manual."""

import re

import pytest
from PySide6.QtCore import QUrl

from assistant.window.shell.manual import ManualDialog, manual_folder, page_html
from assistant.window.widgets import menus
from assistant.window.widgets.notices import Notices


@pytest.fixture
def notices(qtbot):
    qtbot.addWidget(notices := Notices())
    return notices


def test_one_notice_shows_and_dismissing_it_brings_the_next(notices):
    notices.inform("first", "One")
    notices.inform("second", "Two")
    assert (notices.message.text(), notices.more.text()) == ("Two", "1 more notice")
    notices.dismiss()
    assert notices.message.text() == "One" and notices.more.isHidden()
    notices.dismiss()
    assert notices.isHidden()


def test_a_plain_notice_does_not_cover_a_warning_that_has_just_come(notices):
    taken = []
    notices.warn("saving", "The disk is full")
    notices.inform("export", "Exported", ("Open it", lambda: taken.append(True)))
    assert notices.shown == "saving" and notices.offer.isHidden()
    notices.more.click()
    notices.offer.click()
    assert notices.shown == "export" and taken


def test_an_empty_pane_gives_up_its_height_until_it_has_rows(start):
    user = start("Le chat dort ici.\n\nLe chat dort bien ici.\n")
    table = user.window.panes.memory.table
    assert table.height() == 0
    user.translate("The cat sleeps here.")
    user.wait(lambda: table.rows and table.height() > 40)


def test_hidden_panes_are_remembered_and_passed_over(start):
    user = start()
    assert not user.view.preview.isVisible() and not user.view.candidates.entry.isVisible()
    for name in ("pane:preview", "pane:links", "pane:memory"):
        user.window.commands[name].trigger()
    user = start()
    assert user.view.preview.isVisible() and user.window.commands["pane:preview"].isChecked()
    assert {user.view.drawing, user.window.panes.memory}.isdisjoint(user.view.arrangement.focus_order())
    user.window.commands["reset_layout"].trigger()
    assert user.view.drawing.isVisible() and not user.view.preview.isVisible()


def test_no_two_commands_share_a_key():
    keys = [keys for command in menus.COMMANDS.values() for keys in command.keys]
    assert len(keys) == len(set(keys))


def test_the_manual_opens_on_its_contents_and_follows_links(start):
    window = start().window
    window.commands["manual"].trigger()
    page = window.findChild(ManualDialog).page
    assert "For translators" in page.toPlainText()
    page.follow(QUrl("guide.md"))
    page.follow(QUrl("../engine/translator.py"))
    assert page.toPlainText().startswith("The translator's guide")


def test_every_page_is_in_the_contents_and_every_link_leads_somewhere():
    folder = manual_folder()
    pages = {page.name: page_html(page.read_text("utf-8")) for page in folder.glob("*.md")}
    assert [name for name in pages if f'href="{name}"' not in pages["README.md"]] == ["README.md"]
    broken = [
        f"{name}: {path}#{anchor}"
        for name, page in pages.items()
        for path, anchor in re.findall(r'(?:href|src)="(?!http)([^"#]*)#?([^"]*)"', page)
        if not (folder / (path or name)).exists() or (anchor and f'id="{anchor}"' not in pages.get(path or name, ""))
    ]
    assert broken == []
