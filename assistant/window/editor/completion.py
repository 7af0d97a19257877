"""The engine goes on from what has been typed: as grey words after the cursor, or into the text by one key."""

import re

from PySide6.QtCore import QObject

from assistant.documents import Tagged, draft_tagged
from assistant.window.editor.controller import EditorController
from assistant.window.widgets.wording import tr
from assistant.workspace.editing import carets
from engine.base.values import Draft

_NEXT_WORD = re.compile(r"\s*\S+ ?")
_FULL_STOPS = (".", "!", "?", "…")


class Completion(QObject):
    def __init__(self, controller: EditorController) -> None:
        super().__init__(controller)
        self._controller, self._editor = controller, controller.editor
        self._early = ""  # a key that came before the answer did: "word" or "rest"
        controller.entered.connect(self._forget)
        controller.written.connect(self._follow_typing)
        self._editor.moved.connect(self._follow_cursor)
        self._editor.word_wanted.connect(self.take_word)
        self._editor.rest_wanted.connect(self.take_rest)
        self._editor.dismissed.connect(self._dismiss)

    def take_word(self) -> None:
        if word := _NEXT_WORD.match(self._editor.continuation):
            self._take(word[0])
        else:
            self._early = "word"

    def take_rest(self) -> None:
        if self._editor.continuation:
            self._take(self._editor.continuation)
        else:
            self._early = "rest"

    def redraft_rest(self) -> None:
        """Keep the English up to the cursor, and replace the remainder."""
        controller, editor = self._controller, self._editor
        if controller.segment.aids_hidden or not controller.editable:
            return
        french, english, caret = controller.segment.source.text, editor.content, editor.selection[0]
        kept = carets.between(english, 0, caret)

        def put(draft: Draft) -> None:
            if editor.content is not english:
                return
            if draft.text == english.text:
                controller.said.emit(tr("The engine would go on just as the sentence does."))
            else:
                controller.write_words(carets.joined(kept, Tagged(draft.text[len(kept.text) :])), caret)

        self._controller.ask("redraft", lambda translator: translator.complete(french, kept.text), put)

    def redraft(self) -> None:
        """The engine's own draft, in place of whatever is there."""
        controller, source, english = self._controller, self._controller.segment.source, self._editor.content
        if not controller.segment.aids_hidden:
            self._controller.ask(
                "redraft",
                lambda translator: draft_tagged(source, translator.translate)[0],
                lambda draft: controller.write(draft, 0) if self._editor.content is english else None,
            )

    def _take(self, words: str) -> None:
        english = carets.joined(self._editor.content, Tagged(words))
        if words != self._editor.continuation:
            self._controller.write(english)
        else:
            self._controller.write_words(english)

    def _forget(self) -> None:
        self._early = ""
        self._controller.drop_questions("continuation", "redraft")

    def _dismiss(self) -> None:
        self._forget()
        self._controller.show_continuation("")

    def _follow_cursor(self) -> None:
        if self._editor.at_end and self._controller.type_over and not self._editor.continuation:
            self._follow_typing()
        elif not self._editor.at_end and (self._editor.continuation or self._editor.expects_continuation):
            self._dismiss()

    def _follow_typing(self) -> None:
        controller, typed, french = self._controller, self._editor.content.text, self._controller.segment.source.text
        suggested = controller.session.linked.english if self._editor.continuation else ""
        self._forget()
        if not self._editor.at_end or controller.segment.aids_hidden or controller.segment.done:
            controller.show_continuation("")
        elif suggested.startswith(typed) and suggested:
            controller.show_continuation(suggested[len(typed) :])
        elif typed.rstrip().endswith(_FULL_STOPS) and not controller.type_over:
            controller.show_continuation("")
        else:
            controller.show_continuation("", expected=True)
            self._controller.ask("continuation", lambda t: t.complete(french, typed), self._suggest)

    def _suggest(self, draft: Draft) -> None:
        rest = draft.text[len(self._editor.content.text) :]
        early, self._early = self._early, ""
        self._controller.show_continuation(rest if rest.strip() else "", draft if rest.strip() else None)
        if early and self._editor.continuation:
            self.take_word() if early == "word" else self.take_rest()
