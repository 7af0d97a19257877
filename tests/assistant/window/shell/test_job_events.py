"""A translator's week in the real window: new versions, renamed folders, other clients' files and a full disk."""

import shutil
import zipfile
from datetime import date

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from assistant.documents.exchange.review import read_review
from assistant.window.dialogs import prompts
from assistant.window.dialogs.client import ClientDialog
from assistant.window.dialogs.destination import DestinationDialog
from assistant.window.dialogs.versions import VersionsDialog
from assistant.window.services import polled_task
from assistant.window.shell.recent_jobs import CLIENT, DEADLINE, DELIVERED, DeadlineDialog
from assistant.workspace.workspace import DEFAULT_MEMORY
from tests.assistant.window.working_week import InlineTask

NOTICE = "Le chat dort dans la cour.\n\nLe chien mange dans la cuisine.\n\nVoici une demande.\n\nMerci mardi."
LETTER = "Voici le chat du voisin.\n\nLe chien dort dans la rue.\n\nBonjour mardi."


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "job").mkdir()
    for name, text in (("avis.txt", NOTICE), ("lettre.txt", LETTER)):
        (tmp_path / "job" / name).write_text(text, "utf-8")
    return tmp_path / "job"


@pytest.fixture
def typed(monkeypatch):
    """What is typed, before Enter, each time that the window asks whose something is."""
    answers = []

    def answer(dialog):
        dialog.show()
        for character in answers.pop(0) + "\r":
            QTest.keyClicks(dialog.focusWidget(), character)

    monkeypatch.setattr(ClientDialog, "exec", answer)
    return answers


@pytest.fixture
def user(start, folder, typed, monkeypatch):
    """At Acme's job, with its first sentence confirmed. Another client was made earlier."""
    monkeypatch.setattr(polled_task, "BackgroundTask", InlineTask)
    user = start(None, None)
    user.window.references.memories.create("Atelier")
    typed.append("Acme")
    opened(user, folder).translate("Acme's cat.")
    return user


def opened(user, path):
    user.window.open(path)
    user.window.activateWindow()
    user.wait(lambda: QApplication.activeWindow() is user.window and not user.window.jobs.reading.running)
    user.settle()
    return user


def owners(user):
    return {memory for _, memory, *_ in user.window.workspace.confirmed()}


def export_all(user, target, monkeypatch):
    monkeypatch.setattr(DestinationDialog, "exec", lambda dialog: dialog.path.setText(str(target)) or True)
    monkeypatch.setattr(prompts, "ask_where_to_save", lambda *_: target)
    user.window.commands["export_job"].trigger()
    user.wait(lambda: "Exported to" in user.window.notices.text("export"))


def package(path, text):
    units = (f'<trans-unit id="{n}"><source>{each}</source></trans-unit>' for n, each in enumerate(text.split("\n\n")))
    file = f'<file source-language="fr" target-language="en-US"><body>{"".join(units)}</body></file>'
    with zipfile.ZipFile(path, "w") as archive:
        direction = '<LanguageDirection SourceLanguageCode="fr-FR" TargetLanguageCode="en-US"/>'
        archive.writestr("p.sdlproj", f'<PackageProject PackageType="ProjectPackage">{direction}</PackageProject>')
        archive.writestr("en-US/avis.sdlxliff", f'<xliff version="1.2">{file}</xliff>')
    return path


def test_a_name_typed_at_once_makes_a_client_and_a_renamed_folder_asks_nothing(user, folder):
    assert owners(user) == {"Acme"}
    user.press("Ctrl+PgDown", "Ctrl+Down")
    user.window.close_document()
    opened(user, folder.rename(folder.with_name("fini")) / "lettre.txt")
    assert (user.window.work.job.name, user.segment.source.text) == ("fini", "Le chien dort dans la rue.")
    assert user.window.references.clients.owner_of(folder) is None and owners(user) == {"Acme"}


def test_enter_carries_on_with_a_job_that_was_copied_from_another_disk(user, folder, typed):
    copy = shutil.copytree(folder, folder.with_name("ailleurs"))
    shutil.rmtree(folder)
    typed.append("")
    assert opened(user, copy).rows[0] == "Acme's cat." and len(user.window.workspace.recent()) == 1


@pytest.mark.parametrize("chosen", ["", "offre.txt"])
def test_other_files_in_a_jobs_folder_ask_whose_they_are(user, folder, typed, chosen):
    for path in folder.iterdir():
        path.unlink()
    (folder / "offre.txt").write_text("Le patient sortira demain.")
    typed.append("Borel")
    assert opened(user, folder / chosen).view.document.memory == "Borel"
    user.window.close_document()
    user.window.welcome.chosen.emit(user.window.workspace.recent()[1])
    assert (user.view.document.memory, user.view.document.done) == ("Acme", 1)


def test_files_replaced_while_the_job_is_open_are_all_taken_in_before_an_export(user, folder, tmp_path, monkeypatch):
    for path in folder.iterdir():
        path.write_text(path.read_text("utf-8").replace("mardi", "jeudi"), "utf-8")
    export_all(user, tmp_path / "en", monkeypatch)
    assert user.window.notices.text("job").startswith("New version: ") and user.rows[0] == "Acme's cat."
    assert ["jeudi" in path.read_text("utf-8") for path in (tmp_path / "en").iterdir()] == [True, True]


def test_cancelling_the_question_about_a_version_cancels_the_export(user, folder, monkeypatch):
    (folder / "avis_v2.txt").write_text(NOTICE.replace("mardi", "jeudi"), "utf-8")
    monkeypatch.setattr(VersionsDialog, "exec", lambda dialog: False)
    monkeypatch.setattr(DestinationDialog, "exec", lambda dialog: pytest.fail("it went on"))
    user.window.handlers["export_job"]()
    assert [file.name for file in user.window.jobs.pane.files] == ["avis.txt", "lettre.txt"]


def test_a_package_sent_again_is_a_version_and_exports_the_screen_on_a_full_disk(user, tmp_path, typed, monkeypatch):
    typed.append("Atelier")
    opened(user, package(tmp_path / "p.sdlppx", NOTICE)).translate("First wording.")
    assert user.view.document.variety == user.window.references.clients["Atelier"].variety == "american"
    user.window.close_document()
    package(tmp_path / "p.sdlppx", NOTICE.replace("mardi", "jeudi"))
    user.window.welcome.chosen.emit(user.window.workspace.recent()[0])
    user.settle()
    assert (user.rows[0], user.rows[-1].count("jeudi"), len(user.window.workspace.recent())) == ("First wording.", 1, 2)
    assert len(list((user.window.workspace.folder / "packages").iterdir())) == 1
    user.window.workspace.connection.execute("PRAGMA query_only = ON")
    user.press("Ctrl+Up")
    user.translate("Second wording.")
    export_all(user, tmp_path / "p.sdlrpx", monkeypatch)
    user.window.workspace.connection.execute("PRAGMA query_only = OFF")
    with zipfile.ZipFile(tmp_path / "p.sdlrpx") as archive:
        assert b"Second wording." in archive.read("en-US/avis.sdlxliff")


def test_a_job_of_chosen_files_still_follows_them_when_one_is_left_out(user, folder):
    user.window.open(folder / "avis.txt", folder / "lettre.txt")
    user.window.commands["leave_out"].trigger()
    assert len(user.window.jobs.pane.files) == 1 and user.window.work.follows_files


def test_a_change_of_client_is_undone_from_its_notice(user, folder, typed):
    typed.append("Atelier")
    user.window.commands["client"].trigger()
    assert owners(user) == {"Atelier"} and user.window.notices.shown == "client"
    user.window.notices.offer.click()
    user.settle()
    references = user.window.references
    assert owners(user) == {user.view.document.memory, references.clients.owner_of(folder)} == {"Acme"}
    assert (references.memories["Acme"].count(), references.memories["Atelier"].count()) == (1, 0)


@pytest.mark.parametrize("name", ["tout.xlf", "tout.docx"])
def test_a_job_is_handed_over_without_private_notes_and_the_file_is_not_taken_for_work(user, folder, name, monkeypatch):
    user.view.document.change(user.segment, private_note="Late payer.")
    monkeypatch.setattr(prompts, "ask_where_to_save", lambda *_: folder / name)
    user.window.commands["hand_over"].trigger()
    user.wait(lambda: "7 sentences" in user.window.notices.text("export"))
    rows = read_review(folder / name)
    assert (rows[0].english, rows[-1].file) == ("Acme's cat.", "lettre.txt") and "payer" not in str(rows)
    (folder / name).rename(folder / f"relu {name}")
    assert len(opened(user, folder).window.jobs.pane.files) == 2 and f"relu {name}" in user.window.notices.text(
        "review"
    )


def test_no_export_replaces_another_file_of_the_job(user, folder, save_as):
    save_as("job/lettre.txt")
    with pytest.raises(ValueError, match="never overwritten"):
        user.window.handlers["export"]()
    assert (folder / "lettre.txt").read_text("utf-8") == LETTER


def test_the_start_page_keeps_a_deadline_and_a_delivery_until_a_new_version(user, folder, monkeypatch):
    user.window.close_document()
    recent = user.window.welcome.recent
    recent.setCurrentItem(recent.topLevelItem(0))
    monkeypatch.setattr(DeadlineDialog, "exec", lambda dialog: dialog.field.show_day(date(2031, 5, 28)) or True)
    recent.deadline.trigger()
    recent.delivered.trigger()
    client, deadline, delivered = map(recent.topLevelItem(0).text, (CLIENT, DEADLINE, DELIVERED))
    assert (client, deadline, bool(delivered)) == ("Acme", "28 May 2031", True)
    (folder / "avis.txt").write_text(NOTICE + "\n\nAdieu.", "utf-8")
    (entry,) = opened(user, folder).window.workspace.recent()
    assert (entry.deadline, entry.delivered) == (date(2031, 5, 28), None)


def test_a_clients_page_stores_for_that_client_alone_and_the_job_follows(user):
    user.window.commands["memories"].trigger()
    page, clients = user.window.dialogs.clients, user.window.references.clients
    tab = page.style_and_rates
    QTest.keyClicks(tab.notes, "No contractions.")
    tab.rates.tax.setValue(5.5)
    QTest.keyClicks(tab.variety, "A")
    page.table.selectRow(1)
    assert (tab.notes.toPlainText(), clients["Atelier"].style_notes, clients[DEFAULT_MEMORY].rates.tax) == ("", "", 0)
    acme = clients["Acme"]
    assert (acme.style_notes, float(acme.rates.tax), user.view.document.variety) == (
        "No contractions.",
        5.5,
        "american",
    )
    page.use_button.click()
    assert owners(user) == {"Atelier"}
