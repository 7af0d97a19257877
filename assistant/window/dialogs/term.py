"""Adding a term to the glossary, or changing one."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QFormLayout, QWidget

from assistant.window.dialogs.dialog import Dialog, choice, command, field, offer
from assistant.window.services.references import References
from assistant.window.widgets.wording import tr
from assistant.workspace.memory.glossary import EVERYWHERE, GlossaryEntry


class TermDialog(Dialog):
    def __init__(self, parent: QWidget, references: References) -> None:
        super().__init__(parent, tr("Term"), 28, 10)
        self.references = references
        self.setWindowModality(Qt.WindowModality.ApplicationModal)
        self._edited: GlossaryEntry | None = None
        self.french, self.english = field(tr("French")), field(tr("English"))
        self.note = field(tr("Note"), tr("Optional"))
        self.kept = QCheckBox(tr("Do not translate"))
        self.scope = choice(tr("Applies to"))
        form = QFormLayout()
        for widget in (self.french, self.english, self.kept, self.note, self.scope):
            form.addRow(widget.accessibleName(), widget)
        save = command(tr("Save"), self.save)
        self.column.addLayout(form)
        self.column.addWidget(self.message)
        self.add_row(None, command(tr("Cancel"), self.reject), save)
        save.setDefault(True)
        self.kept.toggled.connect(self.english.setDisabled)

    def open_on_words(self, french: str, english: str) -> None:
        """If the term is already in the glossary, this changes it."""
        french, english = " ".join(french.split()), " ".join(english.split())
        if known := self.references.glossary.entry(french):
            self.open_on_entry(known._replace(english=english or known.english))
        else:
            self.open_on_new(GlossaryEntry(french, english, memory=self.references.client))

    def open_on_new(self, entry: GlossaryEntry) -> None:
        self._open(entry, None)

    def open_on_entry(self, entry: GlossaryEntry) -> None:
        self._open(entry, entry)

    def save(self) -> None:
        french, english = self.french.text().strip(), None if self.kept.isChecked() else self.english.text().strip()
        if not french or english == "":
            self.warn(tr("Give the French, and either its English or “Do not translate”."))
            return
        with self.complaining():
            entry = GlossaryEntry(french, english, self.note.text(), self.scope.currentData())
            self.references.glossary.put([entry], replacing=[self._edited] if self._edited else [])
            self.accept()
            self.references.terms_changed.emit()

    def _open(self, entry: GlossaryEntry, edited: GlossaryEntry | None) -> None:
        self._edited = edited
        self.setWindowTitle(tr("Change the term") if edited else tr("Add a term"))
        self.french.setText(entry.french)
        self.english.setText(entry.english or "")
        self.kept.setChecked(entry.english is None)
        self.note.setText(entry.note)
        offer(self.scope, scopes(self.references, entry.memory), entry.memory)
        self.say("")
        first = self.english if entry.french and entry.english is not None else self.french
        first.setFocus()
        first.selectAll()
        self.present()


def scopes(references: References, *others: str) -> list[tuple[str, str]]:
    """Where a term can apply."""
    names = [name for name in dict.fromkeys([*references.client_names(), *others]) if name != EVERYWHERE]
    return [(tr("Every document"), EVERYWHERE), *((tr("Memory: {name}", name=name), name) for name in names)]
