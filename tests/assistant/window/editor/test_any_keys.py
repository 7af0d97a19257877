"""Whatever is pressed, in whatever order and however quickly, the editor and the project agree."""

import random

import pytest

from assistant.documents import Tagged

PAGE = "<p>Voici une <b>demande</b> 😀. Le chat dort et <i>le chien</i> mange.</p><p>Merci. Merci. La panne.</p>"
KEYS = """Left Right Up Down Home End PgDown Shift+Left Ctrl+Right Ctrl+Shift+Left Backspace Del Ctrl+Backspace Tab Esc
Shift+Return Ctrl+Return Ctrl+Shift+Return Ctrl+A Ctrl+X Ctrl+V Ctrl+Z Ctrl+Z Ctrl+Y Ctrl+Ins Ctrl+, Ctrl+Shift+T Ctrl+B
Ctrl+R Ctrl+Shift+R Ctrl+L Ctrl+M Ctrl+1 Ctrl+2 Ctrl+J Ctrl+Shift+J Ctrl+U Ctrl+Home Ctrl+H F2 F3 F4"""


@pytest.mark.parametrize("seed", range(3))
def test_any_keys_leave_the_editor_and_the_project_in_step(start, seed):
    user, chance = start(PAGE, "page.html"), random.Random(seed)
    for _ in range(150):
        patient = chance.random() < 0.4
        if chance.random() < 0.2:
            user.type(chance.choice(["e", " ", "The ", "é😀"]), settle=patient)
        else:
            user.press(chance.choice(KEYS.split()), settle=patient)
        grey = [Tagged("")] if user.view.controller.is_grey else []
        assert user.editor.content in (user.segment.english, *grey)
        assert user.view.session.rows == user.view.document.segments
        reading = user.view.session.linked
        assert reading.english == user.editor.content.text + user.editor.continuation
        assert all(0 <= link.english[0] < link.english[1] <= len(reading.english) for link in reading.links)
    user.settle()
    confirmed = [(segment.id, segment.target) for segment in user.view.document.segments if segment.done]
    again = start("", "page.html").view.document.segments
    assert [(segment.id, segment.target) for segment in again if segment.done] == confirmed
