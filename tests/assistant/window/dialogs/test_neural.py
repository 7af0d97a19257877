"""The dialog and the welcome page's offer, with a toy model and a mock hub."""

import shutil
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QFileDialog, QVBoxLayout, QWidget

from assistant.window.services.preferences import Preferences
from assistant.window.shell.neural_offer import NeuralOffer
from assistant.workspace.memory.models import FromMemory, train_neural_model
from engine.providers.neural.installation import install, installed
from engine.providers.neural.manifest import NeuralManifest
from engine.training.nmt.fine_tuning import TrainingResult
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


def test_when_a_download_fails_the_other_model_is_offered(qtbot, dialog, hub):
    assert "flan-t5-base" not in dialog.models.rows
    hub.refusals = [403] * 10
    dialog.open_and_download("opus-mt-fr-en")
    assert finish(qtbot, dialog).endswith("You can download reviser instead.")
    assert dialog.models.current() == "reviser" and dialog.download_button.isEnabled()


def test_a_trained_model_is_put_forward_with_its_gain_and_serves_one_client(panels, dialog, tmp_path, monkeypatch):
    install(write_checkpoint(tmp_path / "toy"))
    folder = installed()["toy"]
    clients, training = panels.references.clients, panels.dialogs.training
    panels.references.memories["Acme"].add([("Le chat.", "The cat.")], "file")

    def train(title, done, work, data_folder, materials, base, name, minutes, **_):
        assert (work, materials, base, name, minutes) == (train_neural_model, [FromMemory("Acme")], "toy", "Acme", 20)
        trained = shutil.copytree(folder, folder.with_name(name))
        replace(NeuralManifest.read(trained), trained_from=base).write(trained)
        finishing.append(lambda: done(TrainingResult(name, 900, 100, 30.0, 33.5)))

    finishing = []
    monkeypatch.setattr(training.task, "start", train)
    training.present()
    training.add(FromMemory("Acme"))
    training.kind.kind.setCurrentIndex(1)
    training.train_button.click()
    finishing.pop()()
    assert "BLEU went from 30.0 to 33.5" in training.message.text() and clients["Acme"].nmt == ""
    training.neural.use_button.click()
    assert [name for name in clients.names() if clients[name].nmt == "Acme"] == ["Acme"]
    training.present()  # on the default client
    dialog.present()
    assert training.neural.models.findData("Acme") < 0 and "Acme" not in dialog.models.rows
