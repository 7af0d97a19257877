"""The choices that the translator makes in the menus: applying each, and remembering it."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication

from assistant.window.services.autosave import Autosave
from assistant.window.services.open_work import OpenWork
from assistant.window.services.preferences import USUAL_SIZE, Preferences
from assistant.window.services.references import References
from assistant.window.shell.adaptation_sync import AdaptationSync
from assistant.window.shell.document_view import DocumentView
from assistant.window.widgets import actions, theme
from assistant.window.widgets.notices import Notices
from assistant.window.widgets.wording import tr
from assistant.workspace.workspace import DEFAULT_MEMORY
from engine import Variety


class MenuSettings(QObject):
    changed = Signal()
    restyled = Signal()

    def __init__(
        self,
        preferences: Preferences,
        work: OpenWork,
        references: References,
        adaptation: AdaptationSync,
        autosave: Autosave,
    ) -> None:
        super().__init__(adaptation)
        self._preferences, self._work, self._references = preferences, work, references
        self._adaptation, self._autosave = adaptation, autosave
        self.view: DocumentView | None = None
        self.handlers: actions.Handlers = {
            "type_over": lambda: self.prefer(type_over=not preferences.type_over),
            "skip_filled": lambda: self.prefer(skip_filled=not preferences.skip_filled),
            "curly_quotes": lambda: self.prefer(curly_quotes=not preferences.curly_quotes),
            "larger": lambda: self.zoom(+1),
            "smaller": lambda: self.zoom(-1),
            "reset_layout": self.reset_layout,
            "theme": self.use_theme,
            "variety": self.use_variety,
        }
        references.models_changed.connect(self.use_models)
        QApplication.styleHints().colorSchemeChanged.connect(self._follow_system_colours)

    def ticked(self) -> set[str]:
        """The commands whose menu entries carry a tick."""
        names = {f"theme:{self._preferences.theme}", f"language:{self._preferences.language}"}
        names |= {
            switch for switch in ("type_over", "skip_filled", "curly_quotes") if getattr(self._preferences, switch)
        }
        if view := self.view:
            names |= {f"variety:{view.document.variety or ''}", f"grade:{view.session.current.grade}"}
            if view.document.unaided_share:
                names.add("unaided")
        return names

    def prefer(self, **preferences: Any) -> None:
        vars(self._preferences).update(preferences)
        self._preferences.save(self._references.folder)
        if self.view:
            self.view.restyle(self._preferences)
        self.restyled.emit()

    def zoom(self, points: int) -> None:
        self._preferences.resize_type(points)
        self.prefer()

    def reset_layout(self) -> None:
        self.prefer(type_size=USUAL_SIZE, layout={}, panes={})
        if self.view:
            self.view.restore_layout({})

    def use_theme(self, name: str) -> None:
        theme.apply_theme(name)
        self.prefer(theme=name)

    def use_variety(self, variety: Variety) -> None:
        """For the whole job, and for the client's next documents."""
        if self.view and (job := self._work.job):
            job.use_variety(variety or None)
            self._references.clients.change(job.record.memory, variety=variety or None)
            if job.record.memory == DEFAULT_MEMORY:
                self.prefer(variety=variety or None)
            self._adaptation.follow(self.view.document)

    def use_client(self, name: str) -> None:
        if self.view and (job := self._work.job):
            job.assign(name)
            if variety := self._references.clients[name].variety:
                job.use_variety(variety)
            self._autosave.save()
            self._adaptation.start_over()
            self.changed.emit()

    def inherit_models(self, notices: Notices, choose: Callable[[], object]) -> None:
        """The first release used the same models for every client."""
        if self._preferences.models:
            unused = self._references.clients.inherit(self._preferences.models)
            self._preferences.drop_models(self._references.folder)
            if unused:
                text = tr(
                    "A trained model now drafts only for the clients that you choose for it, so that one client's "
                    "wording never reaches another. None is chosen yet for {names}.",
                    names=", ".join(unused),
                )
                notices.inform("models", text, (tr("Choose…"), choose))

    def use_models(self) -> None:
        self._autosave.save()
        self._adaptation.follow_models()
        self.changed.emit()

    def use_nmt(self, name: str) -> None:
        self.prefer(nmt=name)
        self._adaptation.use_nmt(name)

    def _follow_system_colours(self) -> None:
        self.use_theme(self._preferences.theme)
