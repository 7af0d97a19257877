"""XLIFF 1.1, 1.2 and 2.x, with the dialects of Trados, memoQ and Phrase."""

from assistant.documents.containers.files import MEGABYTE, too_large
from assistant.documents.containers.xml_parsing import XML, XmlTree, local_name, namespace
from assistant.documents.formats.xliff.units import has_keys_as_sources
from assistant.documents.formats.xliff.version1 import Version1
from assistant.documents.formats.xliff.version2 import Version2
from assistant.documents.language.codes import base_language
from assistant.documents.model.passages import Change, File
from engine import InputError, Message

# Open, a file takes about 20 bytes for each of its own, or 1,000 for each element. These keep it within 4 GB.
MAX_XML_SIZE = 100 * MEGABYTE  # besides the originals that Trados embeds
MAX_ELEMENTS = 3_000_000


class XliffFile(File):
    bilingual = True

    def read(self, data: bytes) -> None:
        _check_size(data, self.name)
        self._tree = XmlTree(data, self.name)
        root = self._tree.root
        if local_name(root) != "xliff":
            raise InputError("this is not XLIFF: its root element is <{element}>", self.name, element=local_name(root))
        second = root.get("version", "").startswith("2") or "document:2" in namespace(root)
        self._keyed = has_keys_as_sources(root)
        self._version = (Version2 if second else Version1)(root, self._keyed, self.skipped)
        self.passages = list(self._version.passages())
        source, target = self._version.LANGUAGES
        for holder in [] if self._keyed else self._version.language_holders()[:1]:
            self.source_language, self.target_language = holder.get(source, ""), holder.get(target, "")

    def write(self, changes: list[Change], language: str) -> bytes:
        self._version.write(changes)
        source, target = self._version.LANGUAGES
        for holder in self._version.language_holders():
            # A target language that the client chose is kept: their project depends on it.
            declared = base_language(holder.get(target, ""))
            if not declared or (declared == "fr" and (self._keyed or base_language(holder.get(source, "")) == "fr")):
                holder.set(target, language)
                for element in holder.iter(namespace(holder) + "target"):
                    if element.get(XML + "lang"):
                        element.set(XML + "lang", language)
        return self._tree.serialise()


def _check_size(data: bytes, name: str) -> None:
    size, end = len(data), 0
    while 0 <= (start := data.find(b"<internal-file", end)) < (end := data.find(b"<", start + 1)):
        size -= end - start
    if size > MAX_XML_SIZE:
        raise too_large(name, MAX_XML_SIZE, Message("its XML, embedded files apart,"))
    if data.count(b"<") - data.count(b"</") - data.count(b"<\0/") > MAX_ELEMENTS:
        raise InputError("it has more than {n:,} elements, which is the limit; divide it", name, n=MAX_ELEMENTS)
