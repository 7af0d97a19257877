"""The choices that the translator makes in the menus: applying each, and remembering it."""

from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication

from assistant.window.services.preferences import USUAL_SIZE
from assistant.window.widgets import theme
from engine.base.values import Variety

if TYPE_CHECKING:
    from assistant.window.shell.main_window import MainWindow


class Settings(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._preferences = window, window.preferences
        window.panels.memory_chosen.connect(self.use_memory)
        window.panels.models_chosen.connect(self.use_models)
        window.adaptation.bundled_wanted.connect(lambda: self.use_models([]))
        QApplication.styleHints().colorSchemeChanged.connect(self._follow_system_colours)

    def ticked(self) -> set[str]:
        """The commands whose menu entries carry a tick."""
        names = {f"theme:{self._preferences.theme}", f"language:{self._preferences.language}"}
        names |= {switch for switch in ("type_over", "curly_quotes") if getattr(self._preferences, switch)}
        if view := self._window.view:
            names |= {f"variety:{view.document.variety or ''}", f"grade:{view.current.segment.grade}"}
            if view.document.unaided_share:
                names.add("unaided")
        return names

    def apply(self) -> None:
        if view := self._window.view:
            view.current.type_over = self._preferences.type_over
            view.restyle(self._preferences.type_size)

    def toggle_type_over(self) -> None:
        self._prefer(type_over=not self._preferences.type_over)

    def toggle_curly_quotes(self) -> None:
        self._prefer(curly_quotes=not self._preferences.curly_quotes)

    def zoom(self, points: int) -> None:
        self._preferences.resize_type(points)
        self._prefer()

    def reset_layout(self) -> None:
        self._prefer(type_size=USUAL_SIZE, layout={})
        if view := self._window.view:
            view.restore_layout({})

    def use_theme(self, name: str) -> None:
        theme.apply_theme(name)
        self._prefer(theme=name)

    def use_language(self, language: str) -> None:
        window = self._window
        path = window.view.document.path if window.view else None
        if language != self._preferences.language and window.close():
            self._prefer(language=language)
            window.rebuild_wanted.emit(path, None)

    def use_variety(self, variety: Variety) -> None:
        if view := self._window.view:
            view.document.variety = variety or None
            self._prefer(variety=variety or None)
            self._window.adaptation.follow(view.document)

    def use_memory(self, name: str) -> None:
        if view := self._window.view:
            view.document.memory = name
            self._window.autosave.save()
            self._window.adaptation.start_over()
            self._window.tools.show_document(view.document)

    def use_models(self, models: list[str]) -> None:
        self._window.autosave.save()
        self._prefer(models=models)
        self._window.adaptation.change_models(models)

    def _prefer(self, **preferences: Any) -> None:
        vars(self._preferences).update(preferences)
        self._preferences.save(self._window.workspace.folder)
        self.apply()

    def _follow_system_colours(self) -> None:
        self.use_theme(self._preferences.theme)
