"""An OpenDocument file, packed or flat."""

import posixpath
import re

from assistant.documents.containers.abridged import parse_sheets
from assistant.documents.containers.package import Package
from assistant.documents.containers.signatures import ZIP, password_protected
from assistant.documents.containers.xml_parsing import Element

_MANIFEST = "META-INF/manifest.xml"
_LINK = "{http://www.w3.org/1999/xlink}href"


class OpenDocument:
    """`roots` are the content, then the styles and the metadata if they are parts of their own."""

    def __init__(self, data: bytes, name: str, numbers: re.Pattern[bytes] | None = None) -> None:
        self._package: Package | None = None
        if data.startswith(ZIP) or not name.lower().endswith((".fodt", ".fodp", ".fods")):
            package = self._package = Package(data, name)
            if _MANIFEST in package and b"encryption-data" in package.read(_MANIFEST):
                raise password_protected(name)
            parts = ["content.xml", *(part for part in ("styles.xml", "meta.xml") if part in package)]
            self.content = package.tree("content.xml", numbers)
            self.roots, self.save = [package.tree(part).root for part in parts], package.repack
        else:
            self.content = parse_sheets(lambda: data, len(data), name, numbers)
            self.roots, self.save = [self.content.root], self.content.serialise

    def embedded(self, holder: Element) -> Element | None:
        """The root of the document that a draw:object shows, such as a chart."""
        part = posixpath.normpath(posixpath.join(holder.get(_LINK, ""), "content.xml"))
        if holder.get(_LINK) and part != "content.xml" and self._package and part in self._package:
            return self._package.tree(part).root
        return holder.find("{*}document")
