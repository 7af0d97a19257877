"""The engine goes on from what has been typed: as grey words after the cursor, or into the text by one key."""

import re

from PySide6.QtCore import QObject

from assistant.documents import Tagged, draft_tagged
from assistant.window.editor.controller import Current
from assistant.window.widgets.wording import tr
from assistant.workspace.editing import carets
from engine.base.values import Draft

_NEXT_WORD = re.compile(r"\s*\S+ ?")
_FULL_STOPS = (".", "!", "?", "…")


class Completion(QObject):
    def __init__(self, current: Current) -> None:
        super().__init__(current)
        self._current, self._editor = current, current.editor
        self._early = ""  # a key that came before the answer did: "word" or "rest"
        current.entered.connect(self._forget)
        current.written.connect(self._follow_typing)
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
        current, editor = self._current, self._editor
        if current.segment.aids_hidden or not current.editable:
            return
        french, english, caret = current.segment.source.text, editor.content, editor.selection[0]
        kept = carets.between(english, 0, caret)

        def put(draft: Draft) -> None:
            if editor.content is not english:
                return
            if draft.text == english.text:
                current.said.emit(tr("The engine would go on just as the sentence does."))
            else:
                current.write_words(carets.joined(kept, Tagged(draft.text[len(kept.text) :])), caret)

        self._current.ask("redraft", lambda translator: translator.complete(french, kept.text), put)

    def redraft(self) -> None:
        """The engine's own draft, in place of whatever is there."""
        current, source, english = self._current, self._current.segment.source, self._editor.content
        if not current.segment.aids_hidden:
            self._current.ask(
                "redraft",
                lambda translator: draft_tagged(source, translator.translate)[0],
                lambda draft: current.write(draft, 0) if self._editor.content is english else None,
            )

    def _take(self, words: str) -> None:
        english = carets.joined(self._editor.content, Tagged(words))
        if words != self._editor.continuation:
            self._current.write(english)
        else:
            self._current.write_words(english)

    def _forget(self) -> None:
        self._early = ""
        self._current.drop_questions("continuation", "redraft")

    def _dismiss(self) -> None:
        self._forget()
        self._current.show_continuation("")

    def _follow_cursor(self) -> None:
        if self._editor.at_end and self._current.type_over and not self._editor.continuation:
            self._follow_typing()
        elif not self._editor.at_end and (self._editor.continuation or self._editor.expects_continuation):
            self._dismiss()

    def _follow_typing(self) -> None:
        current, typed = self._current, self._editor.content.text
        french, suggested = current.segment.source.text, current.reading.english if self._editor.continuation else ""
        self._forget()
        if not self._editor.at_end or current.segment.aids_hidden or current.segment.done:
            current.show_continuation("")
        elif suggested.startswith(typed) and suggested:
            current.show_continuation(suggested[len(typed) :])
        elif typed.rstrip().endswith(_FULL_STOPS) and not current.type_over:
            current.show_continuation("")
        else:
            current.show_continuation("", expected=True)
            self._current.ask("continuation", lambda t: t.complete(french, typed), self._suggest)

    def _suggest(self, draft: Draft) -> None:
        rest = draft.text[len(self._editor.content.text) :]
        early, self._early = self._early, ""
        self._current.show_continuation(rest if rest.strip() else "", draft if rest.strip() else None)
        if early and self._editor.continuation:
            self.take_word() if early == "word" else self.take_rest()
