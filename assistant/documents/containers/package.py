"""The zip archives in which Word, LibreOffice and Excel keep their parts."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from assistant.documents.containers.files import MEGABYTE, too_large
from assistant.documents.containers.xml_parsing import XmlTree
from assistant.documents.formats import password_protected
from engine.base.errors import InputError
from engine.base.messages import Message

MAX_UNPACKED_SIZE = 500 * MEGABYTE
MAX_PART_SIZE = 100 * MEGABYTE  # of XML
MAX_PARTS = 20_000


class Package:
    """The limits are checked against the archive's directory, before anything is unpacked."""

    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._trees: dict[str, XmlTree] = {}
        with self._reading():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
        members = self._archive.infolist()
        # Part names ignore case, and some Windows tools write them with backslashes.
        self._members = {_fold(member.filename): member for member in members}
        if len(members) > MAX_PARTS:
            raise InputError("it has more than {n:,} parts, which is the limit", name, n=MAX_PARTS)
        if sum(member.file_size for member in members) > MAX_UNPACKED_SIZE:
            raise too_large(name, MAX_UNPACKED_SIZE, Message("its unpacked size"))
        for member in members:
            if member.flag_bits & 1:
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

    def read(self, part: str) -> bytes:
        if part not in self:
            raise self.damaged(Message("its part {part} is missing", part=part))
        return self._unpack(self._members[_fold(part)])

    def tree(self, part: str) -> XmlTree:
        """A part, parsed. Changes to it are saved by `repack`."""
        if _fold(part) not in self._trees:
            self._trees[_fold(part)] = XmlTree(self.read(part), f"{self.name} ({part})")
        return self._trees[_fold(part)]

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
                copy = zipfile.ZipInfo(member.filename, member.date_time)
                copy.compress_type, copy.external_attr = member.compress_type, member.external_attr
                archive.writestr(copy, self._trees[part].serialise() if part in self._trees else self._unpack(member))
        return packed.getvalue()

    def damaged(self, cause: object) -> InputError:
        return InputError(
            "the file is damaged ({cause}); ask for it again, or open it in the program that made it and save a copy",
            self.name,
            cause=cause,
        )

    def _unpack(self, member: zipfile.ZipInfo) -> bytes:
        with self._reading(), self._archive.open(member) as stream:
            return stream.read(member.file_size + 1)  # never more than the directory promised

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OverflowError) as error:
            raise self.damaged(error) from None


def _fold(part: str) -> str:
    return part.replace("\\", "/").lstrip("/").lower()
