"""Keeping the engine's providers those that the client allows, and showing which are in use."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtWidgets import QToolButton, QWidget

from assistant.window.dialogs import prompts
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.shell.backlog import Backlog
from assistant.window.widgets.actions import Handlers
from assistant.window.widgets.icons import icon
from assistant.window.widgets.messages import explanation
from assistant.window.widgets.notices import Notices
from assistant.window.widgets.wording import number, tr, trn
from assistant.workspace.jobs.providers import NO_PROVIDER, ProviderPlan, Unsent, count_unsent
from engine import InputError
from engine.backends import read_providers

if TYPE_CHECKING:
    from assistant.window.dialogs.providers import ProvidersDialog

_TOPIC = "provider"


class ProviderIndicator(QToolButton):
    """For the status bar: which engine drafts, and whether the text leaves the computer."""

    def __init__(self) -> None:
        super().__init__(autoRaise=True, toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.show_plan(NO_PROVIDER)

    def show_plan(self, plan: ProviderPlan) -> None:
        self._leaves = any(provider.leaves_computer for provider in plan.providers)
        names = ", ".join(engine or "Truchement" for engine in plan.engines)
        engines = tr("Blind: {names}", names=names) if plan.is_comparison else names
        where = tr("text leaves this computer") if self._leaves else tr("on this computer")
        self.setText(f"{engines} · {where}".replace("&", "&&"))
        self.setToolTip(tr("Translation providers…"))
        self._tint()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._tint()
        super().changeEvent(event)

    def _tint(self) -> None:
        self.setIcon(icon("cloud-upload", "accent") if self._leaves else icon("laptop", "faint"))


class ProviderController(QObject):
    changed = Signal()  # untouched drafts should be made again

    def __init__(
        self,
        window: QWidget,
        work: OpenWork,
        references: References,
        engine: EngineThread,
        backlog: Backlog,
        notices: Notices,
    ) -> None:
        super().__init__(window)
        self._window, self._work, self._references = window, work, references
        self._engine, self._backlog, self._notices = engine, backlog, notices
        self.indicator = ProviderIndicator()
        self.handlers: Handlers = {"providers": lambda: self.dialog.present(), "draft_job": self.draft_job}
        self.indicator.clicked.connect(self.handlers["providers"])
        references.terms_changed.connect(self.refresh)  # as when another client is chosen
        references.clients_changed.connect(self.restart)
        engine.provider_failed.connect(self._report)
        self.refresh()

    @cached_property
    def dialog(self) -> "ProvidersDialog":
        from assistant.window.dialogs.providers import ProvidersDialog

        dialog = ProvidersDialog(self._window, self._references)
        dialog.changed.connect(self._references.clients_changed)
        dialog.whole_job_wanted.connect(self.draft_job)
        self._references.terms_changed.connect(lambda: dialog.refresh() if dialog.isVisible() else None)
        return dialog

    def refresh(self) -> None:
        if (plan := self._plan()) != self._engine.settings.providers:
            self._use(plan)

    def restart(self) -> None:
        """A provider that has failed gets a new start, and its key is read again."""
        self._use(self._plan())

    def close(self) -> None:
        if "dialog" in vars(self):
            self.dialog.shut()

    def draft_job(self) -> None:
        """Only after the translator has seen how much that sends."""
        plan, job = self._engine.settings.providers, self._work.job
        if not (plan.providers and job):
            self.dialog.present()
            self.dialog.show_message(tr("Open a document, and allow a provider for its client first."))
        elif not (unsent := count_unsent(plan, job.documents(), self._references.clients[plan.client].style_notes)):
            self._notices.inform(_TOPIC, tr("Every untouched sentence already has its provider's draft."))
        elif prompts.confirm(self._window, _question(unsent), tr("Send")):
            self._backlog.draft_then(lambda: None, remote=True)

    def _plan(self) -> ProviderPlan:
        references = self._references
        try:
            return ProviderPlan.of(references.clients[references.client], read_providers().values())
        except (InputError, OSError) as error:
            self._notices.warn("provider list", explanation(error))
            return NO_PROVIDER

    def _use(self, plan: ProviderPlan) -> None:
        self._notices.withdraw(_TOPIC)
        self._engine.use_providers(plan, self._references.memories)
        self.indicator.show_plan(plan)
        self.changed.emit()

    def _report(self, error: Exception) -> None:
        text = tr("{problem}. Truchement's own drafts go on.", problem=explanation(error))
        self._notices.warn(_TOPIC, text, (tr("Try again"), self.restart))


def _question(unsent: list[Unsent]) -> str:
    lines = []
    for each in unsent:
        values = {"name": each.provider.name, "characters": number(each.characters)}
        line = trn(
            "{name} will be sent up to {characters} characters of French, in {n} sentence.",
            "{name} will be sent up to {characters} characters of French, in {n} sentences.",
            each.sentences,
            **values,
        )
        if each.with_context > each.characters:
            line += " " + tr("With instructions and context, that is about {n}.", n=number(each.with_context))
        lines.append(line)
    leaves = any(each.provider.leaves_computer for each in unsent)
    return "\n\n".join(
        [*lines, tr("The text leaves this computer.") if leaves else tr("The text stays on this computer.")]
    )
