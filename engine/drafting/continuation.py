"""Which completion a typed text gets: the draft's own ending, the last completion, the search's, or a provider's."""

from typing import NamedTuple

from engine.base.values import Draft, DraftSource
from engine.drafting.completion import MAX_TYPED_WORDS, Completer, follow_draft
from engine.drafting.hints.rejoining import rejoined
from engine.drafting.pipeline import DraftResult, SentenceState
from engine.drafting.providers.completion import ProviderCompleter
from engine.providers.protocol import Operation
from engine.providers.runner import PendingWork


class Completion(NamedTuple):
    """A draft that starts with `typed`. It holds while it is followed, up to `settled` characters if that is given."""

    typed: str
    draft: Draft
    settled: int | None = None
    pending: PendingWork | None = None

    def is_followed_by(self, typed: str) -> bool:
        return typed.startswith(self.typed) and self.draft.text.startswith(typed)

    def holds_for(self, typed: str) -> bool:
        is_settled = self.settled is None or typed == self.typed or len(typed) < self.settled
        return self.is_followed_by(typed) and is_settled and not self.pending


def complete(
    completer: Completer, state: SentenceState, result: DraftResult, typed: str, last: Completion | None, waits: bool
) -> Completion:
    if last and last.holds_for(typed):
        return last
    if state.parts or len(state.inputs) != 1 or state.writer.intermediate or typed.count(" ") > MAX_TYPED_WORDS:
        return Completion(typed, follow_draft(result.draft, typed))

    def rejoin(draft: Draft, start: int) -> Draft:
        is_ours = result.source in (DraftSource.ENGINE, DraftSource.LEARNED)
        return draft if is_ours else rejoined(state.request.french, draft, start, result.draft)

    clients = state.clients(waits=waits, operation=Operation.PREDICT)
    if result.source is DraftSource.LEARNED or (client := next(clients, None)) is None:
        draft = completer.completions(state.inputs[0], typed, state.writer).draft()
        return Completion(typed, rejoin(draft, len(typed) + 1))
    draft, settled = ProviderCompleter(completer, state.inputs[0], state.writer, client).complete(typed)
    if client.pending and last and last.is_followed_by(typed):
        draft = last.draft  # it changes once, when the provider has answered
    else:
        draft = rejoin(draft, max(settled, len(typed) + 1))
    return Completion(typed, draft, settled, client.pending)
