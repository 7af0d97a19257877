"""The state machine's model: two clients' jobs as they really are, and what happens to their files on the disk."""

import random
import shutil
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

OTHER = {"Alpha": "Beta", "Beta": "Alpha"}


@dataclass(eq=False)
class Text:
    french: list
    english: dict = field(default_factory=dict)  # by French: the text, and whether it is confirmed


@dataclass(eq=False)
class Order:
    """A job, as it really is."""

    client: str
    folder: Path
    files: dict
    known_as: str = ""  # its folder's name when it was last opened
    seen: set = field(default_factory=set)  # its files' names then
    versions: set = field(default_factory=set)  # the names of new versions that the window has not seen
    events: int = 0


class Orders:
    def __init__(self, folder, seed):
        self.folder, self.chance, self.numbers = folder, random.Random(seed), count(10)
        self.sources, self.texts = {}, []  # the bytes of each file, and every text there has been with its client
        self.orders = [self._new_order(client, folder / f"job {next(self.numbers)}") for client in (*OTHER, *OTHER)]

    def rename_job(self, order):
        self._move(order.folder, new := self.folder / f"job {next(self.numbers)}", Path.rename)
        order.folder = new

    def move_job(self, order):
        """To another disk, which copies the files."""
        new = self.folder / f"job {next(self.numbers)}"
        self._move(order.folder, new, lambda old, new: (shutil.copytree(old, new), shutil.rmtree(old)))
        order.folder = new

    def rename(self, order, name=None):
        old, new = self.chance.choice(list(order.files)), name or self._name()
        (order.folder / new).parent.mkdir(exist_ok=True)
        self._move(order.folder / old, order.folder / new, Path.rename)
        order.files[new] = order.files.pop(old)
        order.versions |= {new} if old in order.versions else set()

    def move(self, order):
        self.rename(order, f"annexes/{self._name()}")

    def copy(self, order):
        """The other client sends the very same file."""
        theirs = self.chance.choice([each for each in self.orders if each.client != order.client])
        french = self.chance.choice(list(theirs.files.values())).french
        if not any(set(french) & set(text.french) for client, text in self.texts if client == order.client):
            self._add(order, self._name(), french)

    def revise(self, order):
        old = self.chance.choice(list(order.files))
        new = self.chance.choice([old, old.replace(".txt", f"_v{next(self.numbers)}.txt"), self._name()])
        self._change(text := order.files.pop(old))
        if old in order.versions or old not in order.seen or self.chance.random() < 0.5:
            self._remove(order.folder / old)
        self._write(order.folder / new, text)
        order.files[new] = text
        order.versions.add(new)

    def delete(self, order):
        """Not a file that has an earlier version beside it, which would then be the job's."""
        is_tidy = sum(path.is_relative_to(order.folder) for path in self.sources) == len(order.files)
        if len(order.files) > 3 and is_tidy:
            self._remove(order.folder / (name := self.chance.choice(list(order.files))))
            del order.files[name]

    def replace_job(self, order):
        """The folder goes. The other client's next job has a file with the same bytes, and perhaps the same place."""
        shutil.rmtree(order.folder)
        self.sources = {path: data for path, data in self.sources.items() if not path.is_relative_to(order.folder)}
        place = self.chance.choice([order.folder, self.folder / f"job {next(self.numbers)}"])
        self.orders[self.orders.index(order)] = new = self._new_order(OTHER[order.client], place)
        name, text = self.chance.choice(list(order.files.items()))
        if not any(set(text.french) & set(each.french) for client, each in self.texts if client == new.client):
            self._add(new, name, text.french)
        if {each.client for each in self.orders} != set(OTHER):
            self.orders.append(self._new_order(order.client, self.folder / f"job {next(self.numbers)}"))
        return new

    def _new_order(self, client, folder):
        order = Order(client, folder, {})
        for _ in range(4):
            self._add(order, self._name(), [self._sentence() for _ in range(6)])
        return order

    def _add(self, order, name, french):
        order.files[name] = text = Text(list(french))
        self.texts.append((order.client, text))
        self._write(order.folder / name, text)

    def _change(self, text):
        text.french[self.chance.randrange(len(text.french) - 1)] = self._sentence()

    def _sentence(self):
        subject, verb = self.chance.choice(["chat", "chien"]), self.chance.choice(["dort", "mange"])
        return f"Le {subject} {next(self.numbers)} {verb} {next(self.numbers)} fois."

    def _name(self):
        return f"texte {next(self.numbers)}.txt"

    def _write(self, path, text):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data := "\n\n".join(text.french).encode())
        self.sources[path] = data

    def _remove(self, path):
        path.unlink()
        del self.sources[path]

    def _move(self, old, new, act):
        act(old, new)
        self.sources = {new / p.relative_to(old) if p.is_relative_to(old) else p: d for p, d in self.sources.items()}
