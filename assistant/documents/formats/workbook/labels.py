"""The French of a workbook that is in no cell: names of sheets, strings in formulas, and words in number formats."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from assistant.documents.formats.codes import is_code
from assistant.documents.formats.workbook.cells import Sheet, Workbook, as_text
from assistant.documents.formats.workbook.dependencies import Dependencies
from assistant.documents.formats.workbook.formulas import analyse
from assistant.documents.model.limits import LengthLimits
from assistant.documents.model.passages import Change, Passage
from assistant.documents.model.structure import LABEL
from engine import Message

LabelKind = Literal["name of the sheet", "text in a formula", "number format"]

_LIMITS: dict[LabelKind, int] = {"name of the sheet": 31, "text in a formula": 255, "number format": 100}  # Excel's
_NOT_IN_NAMES = re.compile(r"[\[\]:*?/\\\n\t]")
_WORDS = re.compile(r"[^\W\d_]{3}|\bHT\b")
_CURRENCY = re.compile(r"\W*(?!TTC)[A-Z]{3}\W*")
_BUILDS_ADDRESSES = re.compile(r"\b(?:INDIRECT|CELL|SHEET|ADDRESS)\(", re.IGNORECASE)


class WorkbookLabel(NamedTuple):
    kind: LabelKind
    text: str


@dataclass
class Relabelling:
    """The English, by the French. Names of sheets are in small letters, as formulas ignore their case."""

    sheets: dict[str, str] = field(default_factory=dict)
    strings: dict[str, str] = field(default_factory=dict)
    formats: dict[str, str] = field(default_factory=dict)

    def token(self, found: re.Match[str]) -> str:
        """For a match in a formula, by a pattern with the groups `string` and `sheet`."""
        return self._string(found[0]) if found["string"] else self._sheet(found[0]) if found["sheet"] else found[0]

    def result(self, text: str, formula: str) -> str:
        """What a formula last gave, for programs that show it without calculating."""
        for operand in analyse(formula).passed if self.strings else ():
            if operand.value in self.strings and (operand.altered or operand.value == text):
                text = text.replace(operand.value, self.strings[operand.value], 1)
        return text

    def _string(self, quoted: str) -> str:
        """A formula's string, with its quotation marks."""
        english = self.strings.get(quoted[1:-1].replace('""', '"'))
        return quoted if english is None else '"{}"'.format(english.replace('"', '""'))

    def _sheet(self, written: str) -> str:
        """A formula's name for a sheet, or for a range of sheets. A new name is always quoted."""
        names = written.removeprefix("'").removesuffix("'").replace("''", "'").split(":")
        english = [self.sheets.get(name.casefold(), name) for name in names]
        return written if english == names else "'{}'".format(":".join(english).replace("'", "''"))


class Labels:
    """Offers each label once, if the workbook computes the same without its French, and otherwise counts it."""

    def __init__(self, workbook: Workbook, dependencies: Dependencies, skipped: Counter[str]) -> None:
        self._workbook, self._skipped = workbook, skipped
        self._fixed, self._analyse = dependencies.fixed, dependencies.analyse
        self._seen: set[WorkbookLabel] = set()
        formulas = [formula.text for sheet in workbook.sheets for formula in sheet.formulas]
        formulas += [text for texts in workbook.names.values() for text in texts]
        self._names_are_fixed = workbook.has_hidden_references or any(map(_BUILDS_ADDRESSES.search, formulas))
        self._addresses = [text for text in self._fixed if "!" in text or "#" in text]
        # A filter or a pivot table may know a result that a formula has put together.
        results = (result for sheet in workbook.sheets for result in sheet.results)
        bound = {result.formula.text for result in results if result.text and result.text.casefold() in self._fixed}
        self._parts_of_fixed = {each.value for text in bound for each in self._analyse(text).passed if each.altered}

    def passages(self, sheet: Sheet) -> Iterator[Passage]:
        """Number formats belong to the whole workbook, and come with the first sheet."""
        labels = [WorkbookLabel("name of the sheet", sheet.name)]
        for text in dict.fromkeys(formula.text for formula in sheet.formulas if '"' in formula.text):
            labels += (
                WorkbookLabel("text in a formula", each.value)
                for each in self._analyse(text).passed
                if each.kind == "text"
            )
        labels += (
            WorkbookLabel("number format", text)
            for text in self._workbook.format_texts
            if not _CURRENCY.fullmatch(text)
        )
        for label in labels:
            if label in self._seen or is_code(label.text) or not _WORDS.search(label.text):
                continue
            self._seen.add(label)
            if reason := self._reason_to_keep(label):
                self._skipped[reason] += 1
            else:
                limits = LengthLimits(max(_LIMITS[label.kind], len(label.text)))
                yield Passage(list(label.text), label, f"{sheet.name} · {label.kind}", limits=limits, structure=LABEL)

    def relabelling(self, changes: list[Change], warnings: list[str]) -> Relabelling:
        """A change that cannot be made is taken out of `changes`, with a warning."""
        made = Relabelling()
        taken = {"history", *(sheet.name.casefold() for sheet in self._workbook.sheets)}  # Excel reserves the first
        for change in [each for each in changes if isinstance(each.passage.place, WorkbookLabel)]:
            (kind, french), english, limit = (
                change.passage.place,
                as_text(change.atoms),
                change.passage.limits.characters,
            )
            if kind == "name of the sheet":
                english = _NOT_IN_NAMES.sub("-", english).strip("' ")
            if len(english) > limit:
                warnings.append(too_long(french, limit))
                changes.remove(change)
            elif kind != "name of the sheet":
                (made.formats if kind == "number format" else made.strings)[french] = english
            elif not english or english.casefold() in taken - {french.casefold()}:
                template = "The sheet “{french}” keeps its name, because “{english}” is taken."
                warnings.append(Message(template, french=french, english=english))
                changes.remove(change)
            else:
                made.sheets[french.casefold()] = english
                taken.add(english.casefold())
        return made

    def _reason_to_keep(self, label: WorkbookLabel) -> str:
        key = label.text.casefold()
        if label.kind == "name of the sheet":
            is_spelt_out = key in self._fixed or any(key in text.replace("''", "'") for text in self._addresses)
            return "names of sheets" if self._names_are_fixed or is_spelt_out else ""
        is_fixed = key in self._fixed or label.text in self._parts_of_fixed
        return "texts in formulas that others depend on" if label.kind == "text in a formula" and is_fixed else ""


def too_long(french: str, limit: int) -> Message:
    template = "“{words}” stays in French, because Excel allows only {n} characters there."
    return Message(template, words=french[:60], n=limit)
