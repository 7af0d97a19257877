"""Text that Trados has locked within a sentence.

It lies in a unit of its own, to which an `<x>` refers. No two references share a unit, even where the text is the same.
"""

import re
import uuid
from copy import deepcopy
from itertools import count

from assistant.documents.containers.xml_parsing import Element, namespace, text_of

_PREFIX = "lockTU_"


class Locks:
    def __init__(self, root: Element) -> None:
        self._root, self._ns = root, namespace(root)
        self._units = {unit.get("id"): unit for unit in root.iter(self._ns + "trans-unit") if is_lock(unit)}
        self._in_targets = {mark.get("xid") for mark in self._references() if self._is_in_target(mark)}

    def texts(self) -> dict[str, str]:
        """By the id of the unit."""
        sources = {name: unit.find(self._ns + "source") for name, unit in self._units.items()}
        return {name: text_of(source) for name, source in sources.items() if source is not None}

    def settle(self) -> None:
        """Once targets are written: give a unit to each reference copied from a source, and drop those now unused."""
        references = self._references()
        highest = max((int(n) for mark in references for n in re.findall(r"\d{1,9}", mark.get("id", ""))), default=0)
        numbers = count(highest + 1)
        used = {mark.get("xid") for mark in references if not self._is_in_target(mark)}
        for mark in filter(self._is_in_target, references):
            holder = next(mark.iterancestors(self._ns + "trans-unit"), None)
            if mark.get("xid") in used and mark.get("xid") not in self._in_targets and holder is not None:
                unit, number = deepcopy(self._units[mark.get("xid")]), next(numbers)
                unit.set("id", f"{_PREFIX}{uuid.uuid5(uuid.NAMESPACE_OID, mark.get('xid') + str(number))}")
                holder.addprevious(unit)
                mark.attrib.update({"id": f"locked{number}", "xid": unit.get("id")})
        for name in self._in_targets - {mark.get("xid") for mark in references}:
            self._units[name].getparent().remove(self._units[name])

    def _references(self) -> list[Element]:
        return (
            [mark for mark in self._root.iter(self._ns + "x") if mark.get("xid") in self._units] if self._units else []
        )

    def _is_in_target(self, mark: Element) -> bool:
        return next(mark.iterancestors(self._ns + "target"), None) is not None


def is_lock(unit: Element) -> bool:
    return unit.get("id", "").startswith(_PREFIX)
