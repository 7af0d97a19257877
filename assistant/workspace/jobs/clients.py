"""A client is a memory, with the settings that are kept in its file: variety, rates, models, folders and more."""

import json
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from pathlib import Path, PureWindowsPath
from typing import Any

from assistant.workspace.jobs.rates import Rates
from assistant.workspace.jobs.variety import variety_of_files, variety_of_memory
from assistant.workspace.memory import Memories
from assistant.workspace.memory.models import BUNDLED, Models
from assistant.workspace.storage import paths
from assistant.workspace.storage.names import name_of
from assistant.workspace.workspace import DEFAULT_MEMORY
from engine import InputError, Variety
from engine.backends import ledger


@dataclass(frozen=True)
class Client:
    name: str
    variety: Variety | None = None
    models: tuple[str, ...] = ()  # the arguments of Translator.load
    rates: Rates = field(default_factory=Rates)
    variety_chosen: bool = False  # so that having none is the translator's choice
    style_notes: str = ""
    nmt: str = ""  # a neural model that drafts for this client, in place of the general choice
    provider: str = ""  # the one in use
    allowed_providers: tuple[str, ...] = ()  # those that may be sent this client's text
    compared_engines: tuple[str, ...] = ()


_OPTIONS = [each.name for each in fields(Client)[4:]]  # stored together, as JSON


class Clients:
    def __init__(self, memories: Memories) -> None:
        self._memories, self._shelf = memories, Models(memories.folder.parent)

    def __getitem__(self, name: str) -> Client:
        """With an unusable memory, which is reported elsewhere, a client has the usual settings."""
        with suppress(InputError), self._memories[name].file.reading() as connection:
            query = "SELECT variety, models, rates, options FROM settings"
            variety, models, rates, stored = connection.execute(query).fetchone()
            options: dict[str, Any] = {
                key: tuple(value) if isinstance(value, list) else value
                for key, value in json.loads(stored).items()
                if key in _OPTIONS
            }
            return Client(name, variety, tuple(map(self._located, json.loads(models))), Rates.load(rates), **options)
        return Client(name)

    def names(self) -> list[str]:
        """The default memory comes first. It is for work that belongs to no client."""
        return list(dict.fromkeys([DEFAULT_MEMORY, *self._memories.names()]))

    def change(self, name: str, **settings: Any) -> Client:
        client = self[name]
        client = replace(client, **settings, variety_chosen=client.variety_chosen or "variety" in settings)
        options = json.dumps({key: getattr(client, key) for key in _OPTIONS})
        # A model goes by its folder's name, so that the data folder can move.
        models = json.dumps([PureWindowsPath(model).name for model in client.models])
        with self._memories[name].file.writing() as connection:
            statement = "UPDATE settings SET variety = ?, models = ?, rates = ?, options = ?"
            connection.execute(statement, (client.variety, models, client.rates.dump(), options))
        return self[name]

    def delete(self, name: str) -> None:
        """The memory, the settings and what providers drafted. Terms and jobs stay."""
        self._memories.delete(name)
        ledger.forget_client(name)

    def infer_variety(self, name: str, files: Iterable[Path]) -> None:
        """Give a client who has none the variety that the files declare, or else that the memory is spelt in."""
        if name != DEFAULT_MEMORY and not ((client := self[name]).variety or client.variety_chosen):
            with suppress(InputError):
                if variety := variety_of_files(files) or variety_of_memory(self._memories[name]):
                    self.change(name, variety=variety)

    def owner_of(self, folder: Path) -> str | None:
        """The client that is remembered for the folder, or for the nearest folder above it."""
        owners = {path: name for name in self._memories.names() for path in self._folders(name)}
        place = folder.resolve()
        return next((owners[key] for each in (place, *place.parents) if (key := _key(each)) in owners), None)

    def remembers(self, folder: Path) -> bool:
        """For this very folder."""
        return any(_key(folder) in self._folders(name) for name in self._memories.names())

    def remember(self, folder: Path, name: str) -> None:
        self._forget(folder)
        with self._memories[name].file.writing() as connection:
            connection.execute("INSERT INTO folders VALUES (?)", (_key(folder),))

    def follow_folder(self, old: Path, new: Path) -> None:
        """A folder has been renamed, so its old name may come to be anyone's."""
        if name := self._forget(old):
            self.remember(new, name)

    def inherit(self, models: list[str]) -> list[str]:
        """Take over the models that the first release used for every document, and name those that are left unused.

        A model does not record whose text it was trained on, so it goes on only where there is a single client.
        """
        trained = [PureWindowsPath(model).name for model in models if model != BUNDLED]
        clients = [name for name in self.names() if name != DEFAULT_MEMORY] or [DEFAULT_MEMORY]
        with suppress(InputError):
            if trained and len(clients) == 1 and (DEFAULT_MEMORY in clients or self._default_is_empty()):
                self.change(clients[0], models=tuple(models))
                return []
        return [name_of(folder, "model") for folder in trained]

    def _forget(self, folder: Path) -> str | None:
        """Returns whose it was."""
        owner = next((name for name in self._memories.names() if _key(folder) in self._folders(name)), None)
        if owner:
            with self._memories[owner].file.writing() as connection:
                connection.execute("DELETE FROM folders WHERE path = ?", (_key(folder),))
        return owner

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
