"""The choices that the translator makes in the menus: applying each, and remembering it."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication

from assistant.window.services.autosave import Autosave
from assistant.window.services.preferences import USUAL_SIZE, Preferences
from assistant.window.shell.adaptation_sync import AdaptationSync
from assistant.window.shell.document_view import DocumentView
from assistant.window.widgets import actions, theme
from engine.base.values import Variety


class Settings(QObject):
    changed = Signal()

    def __init__(self, preferences: Preferences, folder: Path, adaptation: AdaptationSync, autosave: Autosave) -> None:
        super().__init__(adaptation)
        self._preferences, self._folder, self._adaptation, self._autosave = preferences, folder, adaptation, autosave
        self.view: DocumentView | None = None
        self.handlers: actions.Handlers = {
            "type_over": lambda: self.prefer(type_over=not preferences.type_over),
            "curly_quotes": lambda: self.prefer(curly_quotes=not preferences.curly_quotes),
            "larger": lambda: self.zoom(+1),
            "smaller": lambda: self.zoom(-1),
            "reset_layout": self.reset_layout,
            "theme": self.use_theme,
            "variety": self.use_variety,
        }
        adaptation.bundled_wanted.connect(lambda: self.use_models([]))
        QApplication.styleHints().colorSchemeChanged.connect(self._follow_system_colours)

    def ticked(self) -> set[str]:
        """The commands whose menu entries carry a tick."""
        names = {f"theme:{self._preferences.theme}", f"language:{self._preferences.language}"}
        names |= {switch for switch in ("type_over", "curly_quotes") if getattr(self._preferences, switch)}
        if view := self.view:
            names |= {f"variety:{view.document.variety or ''}", f"grade:{view.session.current.grade}"}
            if view.document.unaided_share:
                names.add("unaided")
        return names

    def prefer(self, **preferences: Any) -> None:
        vars(self._preferences).update(preferences)
        self._preferences.save(self._folder)
        if self.view:
            self.view.restyle(self._preferences)

    def zoom(self, points: int) -> None:
        self._preferences.resize_type(points)
        self.prefer()

    def reset_layout(self) -> None:
        self.prefer(type_size=USUAL_SIZE, layout={})
        if self.view:
            self.view.restore_layout({})

    def use_theme(self, name: str) -> None:
        theme.apply_theme(name)
        self.prefer(theme=name)

    def use_variety(self, variety: Variety) -> None:
        if self.view:
            self.view.document.variety = variety or None
            self.prefer(variety=variety or None)
            self._adaptation.follow(self.view.document)

    def use_memory(self, name: str) -> None:
        if self.view:
            self.view.document.memory = name
            self._autosave.save()
            self._adaptation.start_over()
            self.changed.emit()

    def use_models(self, models: list[str]) -> None:
        self._autosave.save()
        self.prefer(models=models)
        self._adaptation.change_models(models)

    def _follow_system_colours(self) -> None:
        self.use_theme(self._preferences.theme)
