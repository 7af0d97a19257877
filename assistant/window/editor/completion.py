"""The engine goes on from what has been typed: as grey words after the cursor, or into the text by one key."""

import re
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from assistant.documents import Tagged
from assistant.window.editor.controller import EditorController
from assistant.window.services.engine_thread import EngineThread
from assistant.window.widgets.wording import tr
from assistant.workspace.editing import carets
from assistant.workspace.editing.proposals import Continuation, continue_english, hint_for, our_offer
from assistant.workspace.editing.segment import EMPTY

if TYPE_CHECKING:
    from engine.providers.runner import PendingWork

BETWEEN_WORDS = 600  # milliseconds after a grey word is taken, for which the others stay: the next Tab is on its way
FULL_STOPS = (".", "!", "?", "…")
_NEXT_WORD = re.compile(r"\s*\S+ ?")


class CompletionController(QObject):
    def __init__(self, controller: EditorController, engine: EngineThread) -> None:
        super().__init__(controller)
        self._controller, self._session, self._editor = controller, controller.session, controller.editor
        self._engine = engine
        self._early = ""  # a key that came before the answer did: "word" or "rest"
        self._request: PendingWork | None = None  # the last that the neural model was given
        self._may_better = False  # no key has come since the engine was asked
        self.taking = QTimer(self, singleShot=True, interval=BETWEEN_WORDS)
        self.taking.timeout.connect(self._better)
        controller.entered.connect(self.stop)
        controller.written.connect(self._follow_typing)
        self._editor.moved.connect(self._follow_cursor)
        self._editor.word_wanted.connect(self.take_word)
        self._editor.rest_wanted.connect(self.take_rest)
        self._editor.dismissed.connect(self._dismiss)

    def take_word(self) -> None:
        stand_ins = self._session.stand_ins
        if word := _NEXT_WORD.match(stand_ins.put_in(self._editor.grey)):
            self.taking.start()
            self._take(stand_ins.take_out(word[0]))
        else:
            self._early = "word"

    def take_rest(self) -> None:
        if self._editor.suggests:
            self._take(self._editor.grey)
        else:
            self._early = "rest"

    def redraft_rest(self) -> None:
        """Keep the English up to the cursor, and replace the remainder."""
        controller, english, caret = self._controller, self._editor.content, self._editor.selection[0]
        kept = carets.between(english, 0, caret)

        def put(continuation: Continuation) -> None:
            if self._editor.content is not english:
                return
            if continuation.draft.text == english.text:
                controller.said.emit(tr("The engine would go on just as the sentence does."))
            else:
                controller.write_words(carets.joined(kept, continuation.rest), caret)

        if controller.editable and not controller.segment.aids_hidden:
            self._ask("redraft", kept, put)

    def redraft(self) -> None:
        """The engine's own draft, in place of whatever is there."""
        segment, english, hint = self._session.current, self._editor.content, hint_for(self._session.current)
        if not segment.aids_hidden:
            self._controller.ask(
                "redraft",
                lambda translator: our_offer(translator, segment.source, hint).english,
                lambda draft: self._controller.write(draft, 0) if self._editor.content is english else None,
            )

    def stop(self) -> None:
        self._forget()
        self._request = None
        self._engine.neural_continuations.cancel(self)

    def _take(self, words: Tagged) -> None:
        write = self._controller.write_words if words == self._editor.grey else self._controller.write
        write(carets.joined(self._editor.content, words))

    def _forget(self) -> None:
        self._early, self._may_better = "", False
        self._controller.drop_questions("continuation", "redraft")

    def _dismiss(self) -> None:
        self.stop()
        self._controller.show_continuation(EMPTY)

    def _follow_cursor(self) -> None:
        if self._editor.at_end and self._controller.type_over and not self._editor.suggests:
            self._follow_typing()
        elif not self._editor.at_end and (self._editor.suggests or self._editor.expects_continuation):
            self._dismiss()

    def _follow_typing(self) -> None:
        controller, segment, stand_ins = self._controller, self._session.current, self._session.stand_ins
        typed, suggested = stand_ins.put_in(self._editor.content), controller.suggestion
        self._forget()
        if not self._editor.at_end or segment.aids_hidden or segment.done:
            self._dismiss()
        elif suggested.startswith(typed) and suggested:
            controller.show_continuation(stand_ins.take_out(suggested[len(typed) :]))
            self._may_better = bool(self._engine.settings.nmt) and typed.endswith(" ")  # it sees only a few words ahead
            self._better()
        elif typed.rstrip().endswith(FULL_STOPS) and not controller.type_over:
            self._dismiss()
        else:
            controller.show_continuation(EMPTY, expected=True)
            self._may_better = True
            self._ask("continuation", self._editor.content, self._suggest)

    def _better(self, *, served: bool = False) -> None:
        if self._may_better and not self.taking.isActive():
            self._ask("continuation", self._editor.content, partial(self._suggest, keeping=not served))

    def _ask(self, key: str, typed: Tagged, done: Callable[[Continuation], None]) -> None:
        stand_ins, hint = self._session.stand_ins, hint_for(self._session.current)
        self._controller.ask(key, lambda translator: continue_english(translator, stand_ins, hint, typed), done)

    def _suggest(self, continuation: Continuation, *, keeping: bool = False) -> None:
        """With `keeping`, the grey words stay for as long as the neural model has said nothing."""
        rest, draft, request = continuation
        if request and request != self._request:  # the keys of one word all make the same request
            self._request = request
            self._engine.neural_continuations.serve(self, [request], partial(self._better, served=True))
        if request and keeping:
            return
        early, self._early = self._early, ""
        self._controller.show_continuation(*((rest, draft) if rest.text.strip() or rest.tags else (EMPTY, None)))
        if early and self._editor.suggests:
            self.take_word() if early == "word" else self.take_rest()
