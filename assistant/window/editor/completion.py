"""The engine goes on from what has been typed: as grey words after the cursor, or into the text by one key."""

import re
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from assistant.documents import Tagged
from assistant.window.editor.controller import EditorController
from assistant.window.services.engine_thread import EngineThread, Purpose
from assistant.window.widgets.wording import tr
from assistant.workspace.drafting.policy import Continuation
from assistant.workspace.editing import carets
from assistant.workspace.editing.segment import EMPTY

if TYPE_CHECKING:
    from engine.backends import PendingWork

BETWEEN_WORDS = 600  # milliseconds after a grey word is taken, for which the others stay: the next Tab is on its way
FULL_STOPS = (".", "!", "?", "…")
_NEXT_WORD = re.compile(r"\s*\S+ ?")


class CompletionController(QObject):
    def __init__(self, controller: EditorController, engine: EngineThread) -> None:
        super().__init__(controller)
        self._controller, self._session, self._editor = controller, controller.session, controller.editor
        self._engine = engine
        self._early = ""  # a key that came before the answer did: "word" or "rest"
        self._pending: PendingWork | None = None  # the last that the neural model was given
        self._may_improve = False  # no key has come since the engine was asked
        self.taking = QTimer(self, singleShot=True, interval=BETWEEN_WORDS)
        self.taking.timeout.connect(self._improve)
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
        if self._controller.editable and not self._controller.segment.aids_hidden:
            caret = self._editor.selection[0]
            self._redraft_after(carets.between(self._editor.content, 0, caret), caret)

    def redraft(self) -> None:
        """The engine's own draft, in place of whatever is there."""
        plan, english = self._controller.plan, self._editor.content
        if not self._session.current.aids_hidden:
            self._controller.ask(
                "redraft",
                lambda translator: plan.engine_offer(translator).english,
                lambda draft: self._controller.write(draft, 0) if self._editor.content is english else None,
            )

    def stop(self) -> None:
        self._forget()
        self._pending = None
        for remote in (False, True):
            self._engine.provider_thread(Purpose.CONTINUATIONS, remote=remote).cancel(self)

    def _redraft_after(self, kept: Tagged, caret: int, *, served: bool = False) -> None:
        """Our own ending comes at once. A remote provider's replaces it, unless a key comes first."""
        controller, plan, english = self._controller, self._controller.plan, self._editor.content

        def put(continuation: Continuation) -> None:
            if self._editor.content is not english:
                return
            pending = continuation.pending if not served and continuation.pending else None
            if continuation.draft.text != english.text:
                controller.write_words(carets.joined(kept, continuation.rest), caret)
            elif not (served or (pending and pending.is_remote)):
                controller.notified.emit(tr("The engine would go on just as the sentence does."))
            if pending and pending.is_remote:
                thread = self._engine.provider_thread(Purpose.CONTINUATIONS, remote=True)
                thread.serve(self, [pending], partial(again, self._editor.content))

        def again(written: Tagged) -> None:
            if self._editor.content is written:
                self._redraft_after(kept, caret, served=True)

        controller.ask("redraft", lambda translator: plan.continuation(translator, kept, redraft=True), put)

    def _take(self, words: Tagged) -> None:
        write = self._controller.write_words if words == self._editor.grey else self._controller.write
        write(carets.joined(self._editor.content, words))

    def _forget(self) -> None:
        self._early, self._may_improve = "", False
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
            self._may_improve = bool(self._engine.settings.nmt) and typed.endswith(" ")  # it sees a few words ahead
            self._improve()
        elif typed.rstrip().endswith(FULL_STOPS) and not controller.type_over:
            self._dismiss()
        else:
            controller.show_continuation(EMPTY, expected=True)
            self._may_improve = True
            self._ask(self._suggest)

    def _improve(self, *, served: bool = False) -> None:
        if self._may_improve and not self.taking.isActive():
            self._ask(partial(self._suggest, keeping=not served))

    def _ask(self, done: Callable[[Continuation], None]) -> None:
        plan, typed = self._controller.plan, self._editor.content
        self._controller.ask("continuation", lambda translator: plan.continuation(translator, typed), done)

    def _suggest(self, continuation: Continuation, *, keeping: bool = False) -> None:
        """With `keeping`, the grey words stay until the neural model has answered."""
        rest, draft, pending = continuation
        if pending and pending != self._pending:  # the keys of one word all need the same work
            self._pending = pending
            thread = self._engine.provider_thread(Purpose.CONTINUATIONS, remote=pending.is_remote)
            thread.serve(self, [pending], partial(self._improve, served=True))
        if pending and keeping:
            return
        early, self._early = self._early, ""
        self._controller.show_continuation(*((rest, draft) if rest.text.strip() or rest.tags else (EMPTY, None)))
        if early and self._editor.suggests:
            self.take_word() if early == "word" else self.take_rest()
