"""Clients and jobs in the real window."""

import shutil
from contextlib import closing
from pathlib import Path

import pytest
from PySide6.QtWidgets import QFileDialog

from assistant.documents import Tagged
from assistant.window.dialogs.client import CARRY_ON, ClientDialog
from assistant.window.dialogs.destination import DestinationDialog
from assistant.window.services.preferences import Preferences
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.memory import Memories
from tests.assistant.fake_translator import FakeTranslator

FILES = {
    "1 lettre.txt": "Voici une demande. Le chat dort.",
    "annexes/2.html": "<p>Le chat dort.</p><p>Le <b>chien</b> mange.</p>",
    "annexes/10.docx": "not a Word file",
    "glossaire.csv": "Français,English\nchien,mastiff\n",
    "client.tmx": """<tmx version="1.4"><body><tu><tuv xml:lang="fr"><seg>Voici une demande.</seg></tuv>
                     <tuv xml:lang="en"><seg>Please find a request.</seg></tuv></tu></body></tmx>""",
}


@pytest.fixture
def folder(tmp_path):
    for name, text in FILES.items():
        (tmp_path / "job" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "job" / name).write_text(text, encoding="utf-8")
    return tmp_path / "job"


@pytest.fixture
def whose(monkeypatch):
    """The names to type when asked whose a file is. Being asked with none left fails the test."""
    answers = []

    def answer(dialog):
        dialog.new_name.setText(name := answers.pop(0))
        if name == CARRY_ON:
            dialog.list.setCurrentRow(dialog.answers.index(CARRY_ON))
        dialog.choose_button.click()

    monkeypatch.setattr(ClientDialog, "exec", answer)
    return answers


def finish(user, task):
    user.wait(lambda: not task.running, 60)
    user.settle()


def progress(user):
    return [(file.name, file.done, file.total) for file in user.window.jobs.pane.files]


def test_a_job_from_the_quote_to_the_export(start, folder, whose, tmp_path, monkeypatch):
    user = start(None, None)
    window, jobs = user.window, user.window.jobs
    window.open(folder)
    finish(user, jobs.reading)
    assert progress(user) == [("1 lettre.txt", 0, 2), ("annexes/2.html", 0, 2), ("annexes/10.docx", 0, 0)]
    assert list(jobs.pane.faults) == ["annexes/10.docx"] and "10.docx" in window.notices.text("unreadable")

    assert "client.tmx, glossaire.csv" in window.notices.text("references")
    whose.append("Acme")
    window.commands["import_references"].trigger()
    finish(user, jobs.importing)
    user.wait(lambda: user.rows[0] == "Please find a request.")

    user.press("F9")
    quote = window.dialogs.quote
    finish(user, quote.task)
    assert {band: n for band, n in quote.quote.total.bands.items() if n} == {"exact": 3, "repeated": 3, "new": 6}
    quote.form.per_word.setValue(0.5)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "quote.html"), ""))
    quote.export_button.click()
    assert "3.83\xa0EUR" in (tmp_path / "quote.html").read_text("utf-8")
    assert str(window.references.clients["Acme"].rates.per_word) == "0.500"
    quote.reject()
    window.activateWindow()
    user.wait(lambda: window.isActiveWindow())

    user.press("Ctrl+Return")
    user.translate("The tomcat naps.")
    assert "this file is confirmed" in window.notices.text("export")
    monkeypatch.setattr(DestinationDialog, "exec", lambda dialog: dialog.path.setText("job/en") or True)
    user.press("Ctrl+Shift+E")
    user.wait(lambda: "Exported to" in window.notices.text("export"), 60)
    assert "Not exported: annexes/10.docx" in window.notices.text("export")
    assert (folder / "en/1 lettre.txt").read_text("utf-8-sig") == "Please find a request. The tomcat naps."
    assert (folder / "en/annexes/2.html").read_text("utf-8") == "<p>The tomcat naps.</p><p>The <b>mastiff</b> eats.</p>"

    user = start(None, None)
    assert [(each.path, each.files, each.done) for each in user.window.workspace.recent()] == [(folder, 3, 2)]
    user.window.welcome.chosen.emit(user.window.workspace.recent()[0])
    assert (user.view.document.name, user.view.document.memory, len(progress(user))) == ("1 lettre.txt", "Acme", 3)


def test_corrections_and_places_reach_the_other_files(start, folder):
    user = start(None, None)
    window = user.window
    window.open(folder / "1 lettre.txt", folder / "annexes/2.html")
    finish(user, window.jobs.reading)
    user.press("Ctrl+Down")
    leader = user.segment
    assert user.view.document.is_repeated(leader)
    user.translate("The cat naps.")
    user.press("Ctrl+PgDown")
    assert user.view.document.name == "2.html" and "2 sentences" in window.notices.text("document")
    user.press("Ctrl+Return")
    window.dialogs.place_chosen.emit(leader.id, None)
    user.settle()
    assert user.segment.id == leader.id
    user.translate("The cat dozes.")
    assert [document.segments[0].pair for document in window.work.job.documents()][1][1] == "The cat dozes."
    assert window.references.memories.translations("Le chat dort.", "Default") == ["The cat dozes."]

    other = window.work.job.files()[1].document
    with window.work.job.visit(other) as document:
        changed = {document.segments[0].id: Tagged("Revised.")}
    window._rewrite(other, changed)
    assert [english for *_, english in window.workspace.confirmed()] == ["Revised.", "The cat dozes."]


def test_a_file_is_left_out_and_brought_back_and_a_job_outlives_its_folder(start, folder):
    user = start(None, None)
    window = user.window
    window.open(folder)
    window.commands["leave_out"].trigger()
    assert [name for name, *_ in progress(user)] == ["annexes/2.html", "annexes/10.docx"]
    window.commands["bring_back"].trigger()
    assert len(progress(user)) == 4
    user.settle()
    user.translate("Kept.")
    window.close_document()
    shutil.rmtree(folder)
    window.welcome.chosen.emit(window.workspace.recent()[0])
    assert (user.rows[0], len(progress(user))) == ("Kept.", 4)


def test_a_new_file_asks_whose_it_is_once_there_are_clients_and_the_folder_is_remembered(start, folder, whose):
    user = start()
    assert "client" not in user.window.tools.title.text()
    user.window.references.memories.create("Acme")
    whose.append("acme")
    for name in ("1 lettre.txt", "annexes/2.html"):
        user.window.open(folder / name)
        assert "client: Acme" in user.window.tools.title.text()


def test_an_unrelated_file_at_the_same_path_is_another_clients_document(start, whose, tmp_path, monkeypatch):
    first, second = "Voici une demande. Le chat dort.", "Le chien mange. Merci."
    user = start(first)
    user.window.references.memories.create("A")
    user.window.dialogs.client_chosen.emit("A")
    user.translate("Secret wording.")
    user.type("Half ")
    typed = user.rows
    whose.append("B")
    user = start(second)
    assert (user.view.document.memory, len(user.window.workspace.recent())) == ("B", 2)
    assert user.window.references.memories.exact("Voici une demande.", "B") is None
    user.translate("The hound dines.")
    user = start(first)
    assert (user.view.document.memory, user.rows) == ("A", typed)
    user.window.close_document()
    user.window.welcome.chosen.emit(user.window.workspace.recent()[1])
    assert user.rows[0] == "The hound dines."


def test_work_that_a_revision_drops_can_be_read_and_copied(start, whose):
    user = start("Le chat dort.")
    user.press("Ctrl+A")
    user.type("Unfinished")
    whose.append(CARRY_ON)
    user = start("Le chien mange.")
    user.window.commands["dropped"].trigger()
    assert user.window.dialogs.dropped.table.text(0, 1) == "Unfinished"


def test_a_model_drafts_only_for_its_client_and_is_named(start, home, tmp_path_factory, whose):
    loaded = []

    def load(*models):
        loaded.append([Path(model).name for model in models])
        return FakeTranslator()

    with closing(Memories(home)) as memories:
        Clients(memories).change("Acme", models=("bundled", "model-Leases"))
    whose.extend(["Acme", "Other"])
    user = start(load=load)
    assert "model: bundled + Leases" in user.window.tools.title.text()
    (elsewhere := tmp_path_factory.mktemp("other") / "a.txt").write_text("Merci.")
    user.window.open(elsewhere)
    user.settle()
    assert loaded == [["bundled", "model-Leases"], []]
    assert "model" not in user.window.tools.title.text()


def test_the_first_releases_model_goes_to_none_of_several_clients(start, home):
    shutil.copytree(Path(__file__).parents[2] / "workspace/storage/format-1", home, dirs_exist_ok=True)
    user = start(None, None)
    user.wait(lambda: user.window.notices.text("models"))
    assert "Fournil" in user.window.notices.text("models")
    assert {user.window.references.clients[name].models for name in ("Default", "Fournil", "Commun")} == {()}
    assert Preferences.load(home).models == [] and "model-Fournil" in (home / "preferences.json.format-1").read_text()
