"""The translator's own italics and bold, and changes of case."""

from assistant.documents import Style, Tagged
from assistant.documents.model.emphasis import toggle_emphasis
from assistant.window.editor.controller import EditorController
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.letter_case import with_next_case, word_around


class Formatting:
    """Each acts on the selection, or on the word at the cursor, and keeps the selection for the next."""

    def __init__(self, controller: EditorController) -> None:
        self._controller, self._editor = controller, controller.editor

    def toggle(self, style: Style) -> None:
        """At a word's edge or between words, it is for what is typed next."""
        if not self._controller.editable:
            return
        if not self._controller.session.document.original.carries_emphasis:
            self._controller.notified.emit(tr("This kind of file cannot hold italics or bold of your own."))
            return
        english, (start, end) = self._editor.content, self._editor.span
        word = word_around(english.text, (start, end))
        if start < end or word[0] < start < word[1]:
            self._write(toggle_emphasis(english, style, word))
        else:
            self._editor.toggle_typing_style(style)

    def change_case(self) -> None:
        english = self._editor.content
        self._write(with_next_case(english, word_around(english.text, self._editor.span)))

    def _write(self, english: Tagged) -> None:
        cursor = self._editor.textCursor()
        ends = cursor.anchor(), cursor.position()
        if english != self._editor.content:
            self._controller.write(english, self._editor.caret)
            self._editor.select_positions(*ends)
