"""Adding a term to the glossary, or changing one."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QFormLayout, QHBoxLayout, QLayout, QVBoxLayout, QWidget

from assistant.documents.model.terms import Alternative
from assistant.window.dialogs.dialog import Dialog, choice, command, field, offer
from assistant.window.services.references import References
from assistant.window.widgets.messages import message
from assistant.window.widgets.wording import tr
from assistant.workspace.memory.glossary import EVERYWHERE, GlossaryEntry
from assistant.workspace.workspace import DEFAULT_MEMORY

PARTS_OF_SPEECH = ("noun", "verb", "adjective", "adverb")


class AlternativeRow(QWidget):
    def __init__(self, alternative: Alternative) -> None:
        super().__init__()
        self.english, self.note = field(tr("Also approved"), tr("English")), field(tr("Note"), tr("Note"))
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(0, 0, 0, 0)
        self.row.addWidget(self.english, 1)
        self.row.addWidget(self.note, 1)
        self.english.setText(alternative.english)
        self.note.setText(alternative.note)


class TermDialog(Dialog):
    """`english` and `note` are those of the preferred translation."""

    def __init__(self, parent: QWidget, references: References) -> None:
        super().__init__(parent, tr("Term"), 48, 10)
        self.references = references
        self.setWindowModality(Qt.WindowModality.ApplicationModal)
        self._edited: GlossaryEntry | None = None
        self.french, self.english = field(tr("French")), field(tr("English"))
        self.note = field(tr("Note"), tr("Optional"))
        self.kept = QCheckBox(tr("Do not translate"))
        self.part_of_speech, self.scope = choice(tr("Part of speech")), choice(tr("Applies to"))
        self.alternatives: list[AlternativeRow] = []
        self._more = command(tr("Add another translation"), lambda: self.add_alternative(Alternative("")))
        self._rows = QVBoxLayout()
        self._rows.addWidget(self._more, alignment=Qt.AlignmentFlag.AlignLeft)
        form = QFormLayout()
        for widget in (self.french, self.english, self.kept, self.note, self.part_of_speech, self.scope):
            form.addRow(widget.accessibleName(), widget)
        form.insertRow(4, tr("Also approved"), self._rows)
        save = command(tr("Save"), self.save)
        self.column.setSizeConstraint(QLayout.SizeConstraint.SetMinimumSize)
        self.column.addLayout(form)
        self.column.addWidget(self.message)
        self.add_row(None, command(tr("Cancel"), self.reject), save)
        save.setDefault(True)
        self.kept.toggled.connect(self.english.setDisabled)

    def open_on_words(self, french: str, english: str) -> None:
        """A term that is in the glossary is changed, with new English as a further translation."""
        french, english = " ".join(french.split()), " ".join(english.split())
        if (known := self.references.glossary.entry(french)) is None:
            self.open_on_new(GlossaryEntry(french, english, memory=self.references.client))
            return
        self.open_on_entry(known)
        if english and english not in dict(known.entry.translations):
            self.add_alternative(Alternative(english))

    def open_on_new(self, entry: GlossaryEntry) -> None:
        self._open(entry, None)

    def open_on_entry(self, entry: GlossaryEntry) -> None:
        self._open(entry, entry)

    def add_alternative(self, alternative: Alternative) -> None:
        added = AlternativeRow(alternative)
        buttons = (
            command(tr("Prefer"), partial(self.prefer, added)),
            command(tr("Remove"), partial(self._remove, added)),
        )
        for button in buttons:
            added.row.addWidget(button)
        self._rows.insertWidget(len(self.alternatives), added)
        before = self._more.previousInFocusChain() or self.note
        for widget in (added.english, added.note, *buttons):
            self.setTabOrder(before, before := widget)
        self.alternatives.append(added)
        added.english.setFocus()

    def prefer(self, row: AlternativeRow) -> None:
        """It changes places with the preferred translation."""
        for first, second in ((self.english, row.english), (self.note, row.note)):
            texts = first.text(), second.text()
            first.setText(texts[1])
            second.setText(texts[0])
        self.kept.setChecked(False)

    def save(self) -> None:
        french, english = self.french.text().strip(), None if self.kept.isChecked() else self.english.text().strip()
        if not french or english == "":
            self.warn(tr("Give the French, and either its English or “Do not translate”."))
            return
        others = tuple(Alternative(row.english.text(), row.note.text()) for row in self.alternatives)
        scope, part_of_speech = self.scope.currentData(), self.part_of_speech.currentData()
        with self.showing_errors():
            entry = GlossaryEntry(french, english, self.note.text(), scope, part_of_speech, others)
            self.references.glossary.save(entry, self._edited)
            self.accept()
            self.references.terms_changed.emit()

    def _open(self, entry: GlossaryEntry, edited: GlossaryEntry | None) -> None:
        self._edited = edited
        self.setWindowTitle(tr("Change the term") if edited else tr("Add a term"))
        self.french.setText(entry.french)
        self.english.setText(entry.english or "")
        self.kept.setChecked(entry.english is None)
        self.note.setText(entry.note)
        self._show_alternatives(entry.alternatives)
        parts = [(tr("As the term suggests"), ""), *((message(name), name) for name in PARTS_OF_SPEECH)]
        offer(self.part_of_speech, parts, entry.part_of_speech)
        offer(self.scope, scopes(self.references, entry.memory), entry.memory)
        self.show_message("")
        first = self.english if entry.french and entry.english is not None else self.french
        first.setFocus()
        first.selectAll()
        self.resize(self.width(), self.sizeHint().height())
        self.present()

    def _show_alternatives(self, alternatives: Sequence[Alternative]) -> None:
        for row in list(self.alternatives):
            self._remove(row)
        for alternative in alternatives:
            self.add_alternative(alternative)

    def _remove(self, row: AlternativeRow) -> None:
        self.alternatives.remove(row)
        self._rows.removeWidget(row)
        row.hide()
        row.deleteLater()


def scopes(references: References, *others: str) -> list[tuple[str, str]]:
    """Where a term can apply."""
    names = [name for name in dict.fromkeys([*references.client_names(), *others]) if name != EVERYWHERE]
    titles = (tr("Documents with no client") if name == DEFAULT_MEMORY else name for name in names)
    return [(tr("Every document"), EVERYWHERE), *zip(titles, names, strict=True)]
