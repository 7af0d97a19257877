"""The job of docs/jobs.md from quote to delivery, in the real window on the real engine, with a version 2 halfway.

Every dialog of ours is answered with real keys. It needs a display: on Linux, run it under `xvfb-run -a`.
With `--pictures docs/pictures` it retakes job.png and quote.png; with `--every-step`, it keeps a picture of each step.
"""

import argparse
import os
import sys
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QFileDialog

from assistant.documents import open_document
from assistant.window.dialogs import prompts
from assistant.window.services.preferences import Preferences
from assistant.window.shell import application
from tests.assistant.documents.samples import docx, paragraph, run
from tests.assistant.window.translator_at_work import TranslatorAtWork

LEASE = [
    "Contrat de location",
    "Le présent contrat est conclu pour une durée de trois ans.",
    "Le loyer est payable le premier jour de chaque mois.",
    "Le locataire doit assurer le logement contre l’incendie et les dégâts des eaux.",
    "Les clés sont remises le jour de l’état des lieux.",
    "Le dépôt de garantie est rendu dans un délai de deux mois.",
    "Aucun animal n’est admis dans les parties communes.",
]
LEASE_2 = [
    *LEASE[:2],
    LEASE[2].replace("premier", "dernier"),
    *LEASE[3:],
    "Le stationnement est interdit dans la cour.",
]
FILES = {
    "lettre.txt": "Madame, Monsieur,\n\nVous trouverez ci-joint votre contrat.\n\n" + LEASE[4],
    "annexes/règlement.html": f"<h1>Règlement de l’immeuble</h1><p>Le gardien ferme le <b>portail</b> à 22 h.</p>"
    f"<p>{LEASE[6]}</p>",
    "glossaire.csv": "Français,English\nlocataire,tenant\nétat des lieux,inventory\ndépôt de garantie,deposit\n",
    "mémoire.tmx": '<tmx version="1.4"><body><tu><tuv xml:lang="fr-FR"><seg>Contrat de location</seg></tuv>'
    '<tuv xml:lang="en-GB"><seg>Tenancy agreement</seg></tuv></tu></body></tmx>',
}
STEPS = ("begin", "quote", "translate_half", "version_two", "translate_the_rest", "hand_over", "deliver", "look_back")
RENT = "The rent falls due on the first day of each month."


class WholeJob(TranslatorAtWork):
    def __init__(self, place, pictures, every_step):
        super().__init__(application.Application())
        self.place, self.folder, self.pictures, self.every_step = place, place / "Baux 2031", pictures, every_step
        (self.folder / "annexes").mkdir(parents=True)
        for name, text in FILES.items():
            (self.folder / name).write_text(text, "utf-8")
        self.write_lease("bail.docx", LEASE)
        self.application.start().showNormal()
        self.window.resize(1366, 768)
        self.focus(self.window)

    def begin(self):
        self.window.open(self.folder)
        self.finish(self.window.jobs.reading)
        self.wait(lambda: self.english, 300)
        if not self.window.jobs.pane.isVisible():
            self.window.commands["pane:files"].trigger()
        self.picture("job", documented=True)
        self.answering(self.window.notices.offer.click, "client", lambda: self.type("Régie du Lac", settle=False))
        self.finish(self.window.jobs.importing)
        self.wait(lambda: self.rows[0] == "Tenancy agreement")
        assert (self.view.document.memory, self.view.document.variety) == ("Régie du Lac", "british")

    def quote(self):
        self.press("F9")
        dialog = self.window.dialogs.quote
        self.focus(dialog)
        self.finish(dialog.task)
        self.type("0,12\t\t\t20\t")
        dialog.translator.setFocus()
        self.type("Your name")
        dialog.delivery.is_set.click()
        QFileDialog.getSaveFileName = lambda *_: (str(self.folder / "devis.html"), "")
        self.picture("quote", dialog, documented=True)
        dialog.export_button.click()
        assert "tax at 20%" in (self.folder / "devis.html").read_text("utf-8")
        print(f"Quoted {dialog.quote.total.words} words: {dialog.quote.price_with_tax} with tax")
        dialog.reject()
        self.focus(self.window)

    def translate_half(self):
        self.press("Ctrl+Return", "Ctrl+Return")
        self.translate(RENT)
        self.press("Ctrl+Return")

    def version_two(self):
        self.write_lease("bail_v2.docx", LEASE_2)
        self.answering(lambda: self.press("F9"), "versions")
        dialog = self.window.dialogs.quote
        self.finish(dialog.task)
        dialog.reject()
        self.focus(self.window)
        self.finish(self.window.jobs.reading)
        self.wait(lambda: self.rows[2])
        print(self.window.notices.text("job"), f"The changed sentence is drafted as: {self.rows[2]}", sep="\n")
        assert [segment.done for segment in self.view.document.segments[:5]] == [True, True, False, True, False]
        self.picture("version 2")
        self.window.notices.offer.click()
        self.finish(dialog.task)
        assert dialog.quote.total.segments == 2
        self.picture("quote of the change", dialog)
        dialog.reject()
        self.focus(self.window)

    def translate_the_rest(self):
        for _ in self.window.jobs.pane.files:
            while self.view.document.done < len(self.view.document.segments):
                self.wait(lambda: self.english)
                self.press("Ctrl+Return")
            self.press("Ctrl+PgDown")

    def hand_over(self):
        """The reviser changes one word of the XLIFF, and it is found in the job's folder."""
        prompts.ask_where_to_save = lambda *_: self.folder / "relecture.xlf"
        self.window.commands["hand_over"].trigger()
        self.wait(lambda: "relecture.xlf" in self.window.notices.text("export"), 120)
        table = self.folder / "relecture.xlf"
        table.write_text(table.read_text("utf-8").replace("Tenancy agreement", "Residential lease"), "utf-8")
        self.window.open(self.folder)
        self.finish(self.window.jobs.reading)
        assert self.window.notices.shown == "review"
        self.window.notices.offer.click()
        dialog = self.window.dialogs.revision
        self.wait(lambda: dialog.table.rows)
        assert len(dialog.table.rows) == 1
        dialog.decide(dialog.table.rows, True)
        dialog.reject()
        self.focus(self.window)

    def deliver(self):
        self.press("F7")
        self.wait(self.window.dialogs.review.isVisible, 120)
        self.window.dialogs.review.reject()
        self.focus(self.window)
        self.answering(lambda: self.press("Ctrl+Shift+E"), "destination")
        self.wait(lambda: "Exported to" in self.window.notices.text("export"), 120)
        print(self.window.notices.text("export"))
        out = self.place / "Baux 2031-en"
        assert {path.name for path in out.rglob("*.*")} == {"bail_v2.docx", "lettre.txt", "règlement.html"}
        exported = [segment.source.text for segment in open_document(out / "bail_v2.docx", "en").segments]
        assert exported == self.rows and exported[0] == "Residential lease", exported
        print(*exported, sep="\n")

    def look_back(self):
        self.window.commands["memories"].trigger()
        page = self.window.dialogs.clients
        for tab in range(page.tabs.count()):
            page.tabs.setCurrentIndex(tab)
            self.picture(f"client {tab}", page)
        page.reject()
        self.window.close_document()
        (entry,) = self.window.workspace.recent()
        assert entry.delivered and entry.deadline and entry.done == entry.total
        self.picture("start")

    def answering(self, act, name, fill_in=lambda: None):
        def answer():
            if dialog := QApplication.activeModalWidget():
                timer.stop()
                self.focus(dialog)
                fill_in()
                self.picture(name, dialog)
                self.press("Return", settle=False)

        timer = QTimer(interval=50)
        timer.timeout.connect(answer)
        timer.start()
        act()
        assert not timer.isActive(), f"no question about the {name}"
        if not any(each.isVisible() for each in QApplication.topLevelWidgets() if each is not self.window):
            self.focus(self.window)

    def write_lease(self, name, sentences):
        (self.folder / name).write_bytes(docx("".join(paragraph(run(each)) for each in sentences)))

    def finish(self, task):
        self.wait(lambda: not task.running, 120)
        self.wait(lambda: self.window.engine.idle, 300)
        self.settle()

    def focus(self, window):
        window.activateWindow()
        self.wait(window.isActiveWindow)

    def picture(self, name, widget=None, *, documented=False):
        if self.pictures and (documented or self.every_step):
            until = time.monotonic() + 0.5
            self.wait(lambda: time.monotonic() > until)
            (widget or self.window).grab().save(str(self.pictures / f"{name}.png"))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--pictures", type=Path, metavar="FOLDER")
    parser.add_argument("--every-step", action="store_true")
    options, errors = parser.parse_args(), []
    with tempfile.TemporaryDirectory() as place:
        os.environ["TRUCHEMENT_HOME"] = str(home := Path(place, "home"))
        home.mkdir()
        Preferences(language="en", theme="light", nmt_offered=True).save(home)
        QApplication(["truchement"])
        application._set_up_look()
        sys.excepthook = lambda *error: (errors.append(error), sys.__excepthook__(*error))
        job = WholeJob(Path(place), options.pictures, options.every_step)
        try:
            for step in STEPS:
                getattr(job, step)()
        finally:
            job.window.close()
    return bool(errors)


if __name__ == "__main__":
    sys.exit(main())
