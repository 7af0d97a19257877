"""The dialog and the welcome page's offer, with a toy model and a mock hub."""

import pytest
from PySide6.QtWidgets import QFileDialog, QVBoxLayout, QWidget

from assistant.window.services.preferences import Preferences
from assistant.window.shell.neural_offer import NeuralOffer
from engine.providers.neural.installation import install, installed
from tests.mock_hub import serving
from tests.toy_marian import checkpoint_files, write_checkpoint

NAME = "opus-mt-tc-big-fr-en"


@pytest.fixture
def hub(monkeypatch):
    with serving(checkpoint_files(), monkeypatch) as hub:
        yield hub


@pytest.fixture
def dialog(panels, hub):
    dialog = panels.dialogs.neural
    dialog.present()
    return dialog


def finish(qtbot, dialog):
    qtbot.waitUntil(lambda: not dialog.task.running, timeout=120_000)
    return dialog.message.text()


def test_a_download_is_put_to_use(qtbot, panels, dialog, hub):
    assert "In use" in dialog.models.text(0) and hub.requests == []
    chosen = []
    panels.dialogs.nmt_chosen.connect(chosen.append)
    dialog.open_and_download(NAME)
    assert not dialog.download_button.isEnabled()
    assert finish(qtbot, dialog) == f"{NAME} is installed, and in use."
    assert chosen == [NAME] and "In use" in dialog.models.text(dialog.models.rows.index(NAME))


def test_a_folder_that_is_no_model_is_refused_in_words(qtbot, panels, dialog, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path))
    dialog.folder_button.click()
    assert "not a neural model's folder" in finish(qtbot, dialog)
    assert panels.engine.settings.nmt == ""


def test_the_model_in_use_is_given_up_when_it_is_removed(panels, dialog, tmp_path, choose_file):
    install(write_checkpoint(tmp_path / "toy"))
    dialog.present()
    dialog.models.selectRow(dialog.models.rows.index("toy"))
    dialog.use_button.click()
    assert panels.engine.settings.nmt == "toy"
    dialog.remove_button.click()
    assert (panels.engine.settings.nmt, installed()) == ("", {}) and "toy" not in dialog.models.rows


def test_the_offer_is_made_once(qtbot):
    preferences = Preferences()
    qtbot.addWidget(first := NeuralOffer(preferences))
    first.show()
    with qtbot.waitSignal(first.accepted) as accepted:
        first.download_buttons["opus-mt-fr-en"].click()
    assert accepted.args == ["opus-mt-fr-en"] and not first.isVisible()
    qtbot.addWidget(page := QWidget())
    QVBoxLayout(page).addWidget(second := NeuralOffer(preferences))
    page.show()
    assert not second.isVisible()
