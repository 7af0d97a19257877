"""What the window remembers about itself between starts. A missing or damaged value falls back to its default."""

import json
import shutil
from contextlib import suppress
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import get_args

from PySide6.QtCore import QLocale, QSaveFile

from engine import Variety

VERSION = 2
USUAL_SIZE, SMALLEST_SIZE, LARGEST_SIZE = 12, 8, 28
WIDE_WINDOW = 1600  # pixels, from which the list of a job's files leaves the sentences enough width


def _system_language() -> str:
    return "fr" if QLocale.system().language() == QLocale.Language.French else "en"


@dataclass
class Preferences:
    language: str = field(default_factory=_system_language)
    theme: str = "system"
    type_size: int = USUAL_SIZE
    type_over: bool = False
    skip_filled: bool = False  # confirming passes over repeats and exact matches
    curly_quotes: bool = False  # in what is exported
    variety: Variety | None = None  # for documents opened from now on
    models: list[str] = field(default_factory=list)  # format 1's, for every document, until the clients inherit them
    nmt: str = ""  # the neural model in use
    nmt_offered: bool = False  # the welcome page offers one once
    folder: str = ""
    translator_name: str = ""  # for quotes
    panes: dict[str, bool] = field(default_factory=dict)  # those that the translator has shown or hidden
    layout: dict[str, str] = field(default_factory=dict)  # Qt's own records of sizes, in hexadecimal

    @classmethod
    def load(cls, folder: Path) -> "Preferences":
        preferences = cls()
        with suppress(OSError, ValueError, AttributeError):
            stored = json.loads(_path(folder).read_bytes())
            for name in (each.name for each in fields(cls)):
                if type(stored.get(name)) is type(getattr(preferences, name)):
                    setattr(preferences, name, stored.get(name))
            if stored.get("variety") in get_args(Variety):
                preferences.variety = stored["variety"]
        if preferences.language not in ("en", "fr"):
            preferences.language = _system_language()
        preferences.resize_type(0)
        return preferences

    def hidden_panes(self, window_width: int) -> set[str]:
        usual = {"preview": False, "statistics": False, "files": window_width >= WIDE_WINDOW}
        return {name for name, is_shown in (usual | self.panes).items() if not is_shown}

    def resize_type(self, points: int) -> None:
        self.type_size = min(LARGEST_SIZE, max(SMALLEST_SIZE, self.type_size + points))

    def drop_models(self, folder: Path) -> None:
        """The one change from format 1, which is copied first."""
        with suppress(OSError):
            shutil.copyfile(_path(folder), folder / "preferences.json.format-1")
        self.models = []
        self.save(folder)

    def save(self, folder: Path) -> None:
        """Whole or not at all. A failure is not worth a message: saving the work itself reports a full disk."""
        file = QSaveFile(str(_path(folder)))
        if file.open(QSaveFile.OpenModeFlag.WriteOnly):
            file.write(json.dumps({"version": VERSION, **asdict(self)}, indent=1).encode())
            file.commit()


def _path(folder: Path) -> Path:
    return folder / "preferences.json"
