"""A seeded state machine: random events in the jobs of two clients, in the real window, against a plain model.

After each step no confirmed sentence is lost, no client has the other's wording and no source has changed. After an
export, the files equal the screen. Questions are answered truthfully. Background tasks run in this process, for speed.
"""

import pickle
from collections import Counter, deque
from contextlib import nullcontext

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication

from assistant.window.dialogs import prompts
from assistant.window.dialogs.client import CARRY_ON, ClientDialog
from assistant.window.dialogs.destination import DestinationDialog
from assistant.window.dialogs.versions import VersionsDialog
from assistant.window.services import garbage, polled_task
from assistant.window.shell.application import Application
from assistant.window.widgets import theme
from assistant.workspace.memory import Memories
from assistant.workspace.tasks import Outcome, TaskStatus
from engine.base.errors import InputError
from engine.base.progress import SILENT
from tests.assistant.fake_translator import FakeTranslator
from tests.assistant.window.orders import OTHER, Orders
from tests.assistant.window.translator_at_work import TranslatorAtWork

IN_THE_WINDOW = {"confirm": 30, "type": 6, "next_file": 5, "open": 5, "export": 4, "update": 1, "fill_disk": 2}
IN_THE_WINDOW |= {"restart": 1, "second_window": 1}
ON_DISK = {
    "rename_job": 3,
    "move_job": 2,
    "rename": 3,
    "move": 3,
    "copy": 4,
    "revise": 7,
    "delete": 2,
    "replace_job": 2,
}
WITH_A_FULL_DISK = {"confirm": 3, "type": 1, "export": 2, "free_disk": 2}
UNSEEN_EVENTS = 2  # to one job between two openings: with no limit, nothing of it would be left to recognise


class InlineTask:
    status = TaskStatus()

    def __init__(self, work, *arguments):
        try:
            self._outcome = Outcome(work(*pickle.loads(pickle.dumps(arguments)), SILENT))
        except (InputError, OSError) as error:
            self._outcome = Outcome(fault=str(error))

    def poll(self):
        return self._outcome

    def stop(self):
        pass


class WorkingWeek(Orders):
    def __init__(self, folder, seed, monkeypatch):
        super().__init__(folder, seed)
        self.done, self.trail = Counter(), deque(maxlen=25)
        self.is_full = False
        monkeypatch.setenv("TRUCHEMENT_HOME", str(folder / "home"))
        monkeypatch.setattr(polled_task, "BackgroundTask", InlineTask)
        monkeypatch.setattr(ClientDialog, "exec", lambda dialog: self._answer_whose(dialog))
        monkeypatch.setattr(VersionsDialog, "exec", lambda dialog: self._answer_versions(dialog))
        monkeypatch.setattr(DestinationDialog, "exec", lambda dialog: self._answer_where(dialog))
        monkeypatch.setattr(prompts, "ask_which_to_open", lambda *_: [self._chosen])
        monkeypatch.setattr(theme, "apply_theme", lambda name: None)  # a style sheet makes each opening slow
        monkeypatch.setattr(garbage, "not_collecting", nullcontext)
        self.memories = Memories(folder / "home")
        for client in OTHER:
            self.memories.create(client)

    def run(self, steps):
        self.user = self._start()
        try:
            self.open()
            for _ in range(steps):
                weights = WITH_A_FULL_DISK if self.is_full else IN_THE_WINDOW | ON_DISK
                (step,) = self.chance.choices(list(weights), list(weights.values()))
                self.trail.append(step)
                self.done[step] += 1
                getattr(self, step)(*[self._order_to_change()] if step in ON_DISK else [])
                self._check()
        except Exception as error:
            error.add_note(f"After {self.done.total()} steps: {', '.join(self.trail)}")
            raise
        finally:
            self.free_disk()
            self._stop(self.user)
            self.memories.close()

    def confirm(self, user=None, *, finish=True):
        user = user or self.user
        user.press(*[self.chance.choice(["Ctrl+Down", "Ctrl+Up"])] * self.chance.randrange(3))
        user.press("Ctrl+A", settle=False)
        french, english = user.segment.source.text, f"{self.order.client}{next(self.numbers)}"
        self._text_shown(user).english[french] = english, finish
        user.type(english)
        user.press(*["Esc"] * user.editor.suggests, *["Ctrl+Return"] * finish, settle=False)
        user.window.autosave.save()

    def type(self):
        self.confirm(finish=False)

    def next_file(self):
        if self.order.events:
            self.open(self.order)
        self.user.press("Ctrl+PgDown")

    def open(self, order=None):
        self.order = order or self.chance.choice(self.orders)
        self._whose = None
        self.user.window.open(self.order.folder)
        self._take_stock()

    def restart(self):
        self._stop(self.user)
        self.user = self._start()
        self.open()

    def second_window(self):
        """It gives the job to the other client and back, and the first window must follow."""
        self.open(self.order)
        second = self._start()
        second.window.open(self.order.folder)
        self._settle(second)
        self.confirm(second)
        for client in (OTHER[self.order.client], self.order.client):
            self._whose = client
            second.window.commands["client"].trigger()
            self.user.window.jobs.follow_client()
            self.user.window.autosave.save()
            ours = {english for text in self.order.files.values() for english, _ in text.english.values()}
            assert {each.memory for each in second.window.workspace.followed() if each.english in ours} == {client}
            self._settle(second)
            self._settle(self.user)
        self._whose = None
        self._stop(second)
        self._activate(self.user)

    def update(self):
        """From a revised file that lies outside the job."""
        self.open(self.order)
        text, self._chosen = self._text_shown(self.user), self.folder / f"mail {next(self.numbers)}" / "piece.txt"
        self._change(text)
        self._write(self._chosen, text)
        self.user.window.commands["revise"].trigger()
        self._take_stock()

    def fill_disk(self):
        self.open(self.order)
        self.is_full = True
        self.user.window.workspace.connection.execute("PRAGMA query_only = ON")

    def free_disk(self):
        self.is_full = False
        self.user.window.workspace.connection.execute("PRAGMA query_only = OFF")
        self.user.window.autosave.save()

    def export(self):
        if self.order.known_as != self.order.folder.name or not self.order.folder.exists():
            self.open(self.order)
        self._chosen = self.chance.choice([self.order.folder / "en", self.folder / f"out {next(self.numbers)}"])
        window = self.user.window
        window.notices.withdraw("export")
        window.commands["export_job"].trigger()
        self.user.wait(lambda: window.jobs.exporting.running or "xported" in window.notices.text("export"), 5)
        screen = self.user.rows
        self._take_stock()
        assert window.notices.text("export").startswith("Exported to"), window.notices.text("export")
        for name, text in self.order.files.items():
            lines = (self._chosen / name).read_text("utf-8-sig").split("\n\n")
            assert text is not self._text_shown(self.user) or lines == screen, (lines, screen)
            for french, line in zip(text.french, lines, strict=True):
                assert line == text.english.get(french, (line,))[0] and OTHER[self.order.client] not in line, line

    def replace_job(self, order):
        new = super().replace_job(order)
        if order is self.order:
            self.open(new)

    def _check(self):
        self._settle(self.user)
        assert all(path.read_bytes() == data for path, data in self.sources.items()), "a source has changed"
        assert self.user.view.document.memory == self.order.client, "the job has changed client"
        text = self._text_shown(self.user)
        for segment in self.user.view.document.segments:
            shown = segment.target.text, segment.done
            assert shown == text.english.get(segment.source.text, (shown[0], False)), f"lost: {segment.source.text}"
            assert OTHER[self.order.client] not in shown[0], "another client's wording is on the screen"
        if not self.is_full:
            stored = {(each.memory, each.french, each.english) for each in self.user.window.workspace.followed()}
            work = ((client, french, *each) for client, text in self.texts for french, each in text.english.items())
            wrong = stored ^ {each[:3] for each in work if each[3]}
            assert not wrong, f"lost or misplaced: {wrong}"
        for client, other in OTHER.items():
            assert not any(other in english for _, english in self.memories[client].pairs()), "a memory is tainted"

    def _take_stock(self):
        self._settle(self.user)
        order, listed = self.order, [file.name for file in self.user.window.jobs.pane.files]
        assert sorted(listed) == sorted(order.files), (listed, list(order.files))
        order.known_as, order.events, order.versions, order.seen = order.folder.name, 0, set(), set(listed)
        assert [each.source.text for each in self.user.view.document.segments] == self._text_shown(self.user).french

    def _order_to_change(self):
        if (order := self.chance.choice(self.orders)).events >= UNSEEN_EVENTS:
            self.open(order)
        order.events += 1
        return order

    def _text_shown(self, user):
        """By its last sentence, which no revision changes."""
        last = user.view.document.segments[-1].source.text
        return next(text for client, text in self.texts if client == self.order.client and text.french[-1] == last)

    def _answer_whose(self, dialog):
        truth = f"job {self.order.known_as} ({self.order.client})"
        if CARRY_ON in dialog.answers and self.order.known_as and dialog.list.item(0).text().endswith(truth):
            dialog.list.setCurrentRow(0)
        else:
            dialog.new_name.setText(self._whose or self.order.client)
        dialog.choose()

    def _answer_versions(self, dialog):
        for item in map(dialog.list.item, range(dialog.list.count())):
            is_version = item.text().startswith(tuple(self.order.versions))
            item.setCheckState(Qt.CheckState.Checked if is_version else Qt.CheckState.Unchecked)
        return True

    def _answer_where(self, dialog):
        dialog.path.setText(str(self._chosen))
        dialog.confirm = lambda *_: True
        dialog.export()
        assert dialog.result(), dialog.message.text()
        return True

    def _start(self):
        user = TranslatorAtWork(Application(lambda *_: FakeTranslator()))
        user.application.start().setUpdatesEnabled(False)  # painting would take a third of the time
        self._activate(user)
        return user

    def _activate(self, user):
        user.window.activateWindow()
        user.wait(user.window.isActiveWindow)

    def _stop(self, user):
        assert user.window.close()
        user.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def _settle(self, user):
        for task in (user.window.jobs.reading, user.window.jobs.exporting):
            if task.running:
                task._poll()
        user.settle()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
