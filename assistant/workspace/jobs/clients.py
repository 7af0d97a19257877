"""A client is a memory, with the settings that are kept in its file: variety, models, rates and folders."""

import json
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path, PureWindowsPath
from typing import Any

from assistant.workspace.jobs.rates import Rates
from assistant.workspace.memory import Memories
from assistant.workspace.memory.models import BUNDLED, Models
from assistant.workspace.storage import paths
from assistant.workspace.storage.names import name_of
from assistant.workspace.workspace import DEFAULT_MEMORY
from engine.base.errors import InputError
from engine.base.values import Variety


@dataclass(frozen=True)
class Client:
    name: str
    variety: Variety | None = None
    models: tuple[str, ...] = ()  # the arguments of Translator.load
    rates: Rates = field(default_factory=Rates)


class Clients:
    def __init__(self, memories: Memories) -> None:
        self._memories, self._shelf = memories, Models(memories.folder.parent)

    def __getitem__(self, name: str) -> Client:
        """With an unusable memory, which is reported elsewhere, a client has the usual settings."""
        with suppress(InputError), self._memories[name].file.reading() as connection:
            variety, models, rates = connection.execute("SELECT variety, models, rates FROM settings").fetchone()
            return Client(name, variety, tuple(map(self._located, json.loads(models))), Rates.load(rates))
        return Client(name)

    def names(self) -> list[str]:
        """The default memory comes first. It is for work that belongs to no client."""
        return list(dict.fromkeys([DEFAULT_MEMORY, *self._memories.names()]))

    def change(self, name: str, **settings: Any) -> Client:
        client = replace(self[name], **settings)
        # A model goes by its folder's name, so that the data folder can move.
        models = json.dumps([PureWindowsPath(model).name for model in client.models])
        with self._memories[name].file.writing() as connection:
            statement = "UPDATE settings SET variety = ?, models = ?, rates = ?"
            connection.execute(statement, (client.variety, models, client.rates.dump()))
        return self[name]

    def owner_of(self, folder: Path) -> str | None:
        """The client that is remembered for the folder, or for the nearest folder above it."""
        owners = {path: name for name in self._memories.names() for path in self._folders(name)}
        place = folder.resolve()
        return next((owners[key] for each in (place, *place.parents) if (key := _key(each)) in owners), None)

    def remember(self, folder: Path, name: str) -> None:
        for other in self._memories.names():
            if _key(folder) in self._folders(other):
                with self._memories[other].file.writing() as connection:
                    connection.execute("DELETE FROM folders WHERE path = ?", (_key(folder),))
        with self._memories[name].file.writing() as connection:
            connection.execute("INSERT INTO folders VALUES (?)", (_key(folder),))

    def inherit(self, models: list[str]) -> list[str]:
        """Take over the models that the first release used for every document, and name those that are left unused.

        A model does not say whose text it was trained on, so it goes on only where there is a single client.
        """
        trained = [PureWindowsPath(model).name for model in models if model != BUNDLED]
        clients = [name for name in self.names() if name != DEFAULT_MEMORY] or [DEFAULT_MEMORY]
        with suppress(InputError):
            if trained and len(clients) == 1 and (DEFAULT_MEMORY in clients or self._default_is_empty()):
                self.change(clients[0], models=tuple(models))
                return []
        return [name_of(folder, "model") for folder in trained]

    def _default_is_empty(self) -> bool:
        return self._memories[DEFAULT_MEMORY].count() == 0

    def _located(self, model: str) -> str:
        return model if model == BUNDLED else str(self._shelf.folder / model)

    def _folders(self, name: str) -> list[str]:
        with suppress(InputError), self._memories[name].file.reading() as connection:
            return [path for (path,) in connection.execute("SELECT path FROM folders")]
        return []


def model_name(model: str) -> str:
    """Of a trained model, from its folder."""
    return name_of(Path(model).name, "model")


def _key(folder: Path) -> str:
    return unicodedata.normalize("NFC", paths.key(folder))
