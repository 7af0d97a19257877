"""The packages of Trados and memoQ, read as the XLIFF that they hold."""

import posixpath

from assistant.documents.containers.package import Package
from assistant.documents.containers.trados import TradosPackage
from assistant.documents.formats.xliff import XliffFile
from assistant.documents.model.passages import Change, File
from engine import InputError


class _PackedXliff(File):
    bilingual = True

    def read_parts(self, parts: dict[str, bytes]) -> None:
        self._files = {part: XliffFile(data, f"{self.name} ({part})") for part, data in parts.items()}
        for part, file in self._files.items():
            for passage in file.passages if len(parts) > 1 else ():
                passage.context = " · ".join(filter(None, (posixpath.basename(part), passage.context)))
            self.passages += file.passages
            self.skipped.update(file.skipped)
            self.warnings += file.warnings
        first = next(iter(self._files.values()))
        self.source_language, self.target_language = first.source_language, first.target_language

    def write_parts(self, changes: list[Change], language: str) -> dict[str, bytes]:
        homes = {passage: part for part, file in self._files.items() for passage in file.passages}
        grouped: dict[str, list[Change]] = {}
        for change in changes:
            grouped.setdefault(homes[change.passage], []).append(change)
        return {part: self._files[part].write(own, language) for part, own in grouped.items()}


class TradosFile(_PackedXliff):
    """All the files of a package as one document. The window opens them one by one, as a job."""

    always_written = True  # even untranslated, it becomes a return package

    def read(self, data: bytes) -> None:
        package = self._package = TradosPackage(data, self.name)
        self.warnings += package.warnings
        self.skipped["memories and termbases"] += len(package.memories) + len(package.termbases)
        self.read_parts({part: package.read(part) for part in package.documents})

    def write(self, changes: list[Change], language: str) -> bytes:
        return self._package.returned(self.write_parts(changes, language))


class MemoqFile(_PackedXliff):
    """The XLIFF travels with a skeleton of the original, and sometimes a preview."""

    def read(self, data: bytes) -> None:
        self._package = Package(data, self.name)
        parts = [part for part in self._package if part.lower().endswith((".mqxliff", ".xlf", ".xliff"))]
        if not parts:
            raise InputError("this is not a memoQ file: it holds no XLIFF", self.name)
        self.read_parts({part: self._package.read(part) for part in parts})

    def write(self, changes: list[Change], language: str) -> bytes:
        for part, data in self.write_parts(changes, language).items():
            self._package.replace(part, data)
        return self._package.repack()
