"""A Trados project package (.sdlppx), and the return package (.sdlrpx) that goes back to the client."""

import posixpath
from collections.abc import Mapping
from pathlib import Path

from assistant.documents.containers.files import check_destination, write_atomically
from assistant.documents.containers.package import Package
from assistant.documents.containers.return_package import mark_returned
from assistant.documents.language.codes import base_language
from engine import InputError, Message

PACKAGE_SUFFIXES = (".sdlppx", ".sdlrpx")
RETURN_SUFFIX = ".sdlrpx"


class TradosPackage:
    """`documents`, `memories` and `termbases` are names for `read`: relative, with "/", and never with ".."."""

    def __init__(self, data: bytes, name: str, path: Path | None = None) -> None:
        self.name, self.path, self._data = name, path, data
        self._package = Package(data, name)
        self._parts = [part for part in self._package if not {"..", ""} & set(part.split("/")) and ":" not in part]
        if not (projects := self._ending(".sdlproj")):
            raise InputError("this is not a Trados package: it holds no project file (.sdlproj)", name)
        self._project = min(projects, key=lambda part: part.count("/"))
        directions = self._package.tree(self._project).root.iter("{*}LanguageDirection")
        self._languages = [direction.get("TargetLanguageCode", "").lower() for direction in directions]
        self.documents = self._targets()
        self.memories, self.termbases = self._ending(".tmx"), self._ending(".tbx")
        self.warnings: list[str] = []
        if closed := [posixpath.basename(part) for part in self._ending(".sdltm", ".sdltb")]:
            self.warnings.append(Message("Only Trados reads {names}. Ask the client for TMX or TBX.", names=closed))

    def read(self, part: str) -> bytes:
        return self._package.read(part)

    def returned(self, translated: Mapping[str, bytes]) -> bytes:
        """The return package: with time stamps and progress, and without reports and other target languages."""
        package, root = Package(self._data, self.name), posixpath.dirname(self._project)
        for part, data in translated.items():
            package.replace(part, data)
        relative = {part: posixpath.relpath(f"/{part}", f"/{root}").lower() for part in self._parts}
        documents = {relative[part]: translated.get(part) or self.read(part) for part in self.documents}
        others = set(self._languages) - {path.partition("/")[0] for path in documents}
        reports = mark_returned(package.tree(self._project).root, documents, others)
        for part, path in relative.items():
            if path in reports or path.partition("/")[0] in others:
                package.remove(part)
        return package.repack()

    def export(self, path: Path, translated: Mapping[str, bytes]) -> None:
        """`translated` has the exported bytes of some of `documents`. The others go back as they came."""
        check_destination(path, self.path)
        if path.suffix.lower() != RETURN_SUFFIX:
            raise InputError("this file goes back as {suffix}, so end its name in that", path, suffix=RETURN_SUFFIX)
        write_atomically(path, [self.returned(translated)], lambda done: TradosPackage(done.read_bytes(), str(path)))

    def _ending(self, *suffixes: str) -> list[str]:
        return [part for part in self._parts if part.lower().endswith(suffixes)]

    def _targets(self) -> list[str]:
        """Each language has a folder. Those for English are ours; if there is none, the first target language's."""
        ours = [language for language in self._languages if base_language(language) == "en"] or self._languages[:1]
        folders = tuple(posixpath.join(posixpath.dirname(self._project).lower(), each, "") for each in ours)
        if not (targets := [part for part in self._ending(".sdlxliff") if part.lower().startswith(folders)]):
            raise InputError("the package holds no file to translate; ask the client to prepare it again", self.name)
        return targets
