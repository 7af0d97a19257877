"""The zip archives in which Office, LibreOffice, Trados and memoQ keep their parts."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple
from urllib.parse import unquote

from assistant.documents.containers.abridged import parse_sheets
from assistant.documents.containers.files import MEGABYTE, too_large
from assistant.documents.containers.signatures import password_protected
from assistant.documents.containers.xml_parsing import Element, XmlTree
from engine import InputError, Message

MAX_UNPACKED_SIZE = 500 * MEGABYTE
MAX_PART_SIZE = 100 * MEGABYTE  # of XML
MAX_PARTS = 20_000

_ENCRYPTED, _NAMED_IN_UTF8 = 0x1, 0x800  # flags of a member


class Relationship(NamedTuple):
    kind: str  # the last word of its type: "slide", "chart"
    part: str


class Package:
    """The limits are checked against the archive's directory, before anything is unpacked."""

    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._trees: dict[str, XmlTree] = {}
        self._replaced: dict[str, bytes] = {}
        self._relationships: dict[str, dict[str, Relationship]] = {}
        with self._reading():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
        members = self._archive.infolist()
        # Part names ignore case, and some Windows tools write them with backslashes.
        self._members = {_fold(_true_name(member)): member for member in members}
        if len(members) > MAX_PARTS:
            raise InputError("it has more than {n:,} parts, which is the limit", name, n=MAX_PARTS)
        if sum(member.file_size for member in members) > MAX_UNPACKED_SIZE:
            raise too_large(name, MAX_UNPACKED_SIZE, Message("its unpacked size"))
        for member in members:
            if member.flag_bits & _ENCRYPTED:
                raise password_protected(name)
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise self.damaged(Message("{part} is packed by an unknown method", part=member.filename))
            if member.file_size > MAX_PART_SIZE and member.filename.endswith((".xml", ".rels")):
                raise too_large(name, MAX_PART_SIZE, Message("its part {part}", part=member.filename))
        # Damage to a picture must show now, and not at the export after a day's work.
        with self._reading():
            if broken := self._archive.testzip():
                raise self.damaged(Message("{part} cannot be unpacked", part=broken))

    def __contains__(self, part: str) -> bool:
        return _fold(part) in self._members

    def __iter__(self) -> Iterator[str]:
        return (_true_name(member).replace("\\", "/") for member in self._members.values())

    def read(self, part: str) -> bytes:
        if part not in self:
            raise self.damaged(Message("its part {part} is missing", part=part))
        return self._unpack(self._members[_fold(part)])

    def tree(self, part: str, numbers: re.Pattern[bytes] | None = None) -> XmlTree:
        """A part, parsed, without the runs of `numbers` if it is large. Changes to it are saved by `repack`."""
        if _fold(part) not in self._trees:
            size = self._members[_fold(part)].file_size if part in self else 0
            self._trees[_fold(part)] = parse_sheets(partial(self.read, part), size, f"{self.name} ({part})", numbers)
        return self._trees[_fold(part)]

    def replace(self, part: str, data: bytes) -> None:
        """New content for a part, which `repack` saves."""
        self._replaced[_fold(part)] = data

    def remove(self, part: str) -> None:
        del self._members[_fold(part)]

    def relationships(self, part: str) -> dict[str, Relationship]:
        """The parts to which an Office part refers, by id. The empty name stands for the package itself."""
        if part not in self._relationships:
            folder, name = posixpath.split(part)
            listing = posixpath.join(folder, "_rels", name + ".rels")
            found = self._relationships[part] = {}
            for entry in self.tree(listing).root.iter("{*}Relationship") if listing in self else ():
                written = entry.get("Target", "").replace("\\", "/")
                targets = (posixpath.normpath(posixpath.join("/", folder, to)) for to in (unquote(written), written))
                target = next((each for each in targets if each in self), None)
                if target and entry.get("TargetMode") != "External":
                    found[entry.get("Id", "")] = Relationship(entry.get("Type", "").rpartition("/")[2], target[1:])
        return self._relationships[part]

    def related(self, part: str, *kinds: str) -> list[str]:
        return list(dict.fromkeys(each.part for each in self.relationships(part).values() if each.kind in kinds))

    def target(self, part: str, reference: Element) -> str:
        """The part that an element of `part` names in its r:id, and without which the file is not whole."""
        name = next((value for key, value in reference.items() if key.endswith("}id")), "")
        if name not in self.relationships(part):
            raise self.damaged(Message("a part to which {part} refers is missing", part=part))
        return self.relationships(part)[name].part

    def refuse_entities(self) -> None:
        """For a package that another library will parse."""
        for part, member in self._members.items():
            if part.endswith((".xml", ".rels")) and b"<!ENTITY" in self._unpack(member).replace(b"\0", b""):
                raise InputError("{part} declares entities, which are not read", self.name, part=member.filename)

    def repack(self) -> bytes:
        """The same parts in the same order, packed the same way: OpenDocument's first must stay uncompressed."""
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for part, member in self._members.items():
                copy = zipfile.ZipInfo(_true_name(member), member.date_time)
                copy.compress_type, copy.external_attr = member.compress_type, member.external_attr
                archive.writestr(copy, self._content(part))
        return packed.getvalue()

    def damaged(self, cause: object) -> InputError:
        return InputError(
            "the file is damaged ({cause}); ask for it again, or open it in the program that made it and save a copy",
            self.name,
            cause=cause,
        )

    def _content(self, part: str) -> bytes:
        if part in self._replaced:
            return self._replaced[part]
        if part in self._trees and self._members[part].file_size > MEGABYTE:  # too large to be worth parsing again
            return self._trees[part].serialise()
        original = self._unpack(self._members[part])
        if part not in self._trees:
            return original
        # A part that was only read keeps its bytes, which lxml would respell.
        written = self._trees[part].serialise()
        return original if written == original or written == XmlTree(original, self.name).serialise() else written

    def _unpack(self, member: zipfile.ZipInfo) -> bytes:
        with self._reading(), self._archive.open(member) as stream:
            return stream.read(member.file_size + 1)  # never more than the directory promised

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OverflowError) as error:
            raise self.damaged(error) from None


def _true_name(member: zipfile.ZipInfo) -> str:
    """A name with no flag should be in code page 437, but is mostly in UTF-8 or in French Windows' 850."""
    if member.flag_bits & _NAMED_IN_UTF8 or member.filename.isascii():
        return member.filename
    written = member.orig_filename.encode("cp437")
    try:
        return written.decode()
    except UnicodeDecodeError:
        return written.decode("cp850")


def _fold(part: str) -> str:
    return part.replace("\\", "/").lstrip("/").lower()
