"""What a source of drafts implements. Batching, caching, cancelling and retrying are left to `ProviderRunner`."""

from abc import ABC, abstractmethod
from collections.abc import Sequence, Set
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Protocol

from engine.base.values import Draft, DraftRequest
from engine.providers.cache import client_cache

if TYPE_CHECKING:
    from engine.text.tokens.tokeniser import Token


class Operation(StrEnum):
    PROPOSE = "propose"
    SCORE = "score"
    PREDICT = "predict"  # it is asked while the translator types, so it must be fast
    CONTINUE = "continue"


@dataclass(frozen=True)
class ProviderInput:
    """One segment, which may hold several sentences."""

    request: DraftRequest
    tokens: Sequence["Token"] = ()  # the analysed French
    draft: Draft | None = None  # our own, for a provider that `reads_draft`
    english: str = ""  # the text to score, or what has been typed


class NextWords(Protocol):
    """What may follow the typed words. A text starts with a space, unless it touches what was typed."""

    def likeliest(self, start: str, count: int) -> list[str]: ...

    def probability(self, text: str) -> float: ...


class ModelWeights(NamedTuple):
    """How much a provider counts against our search. The defaults suit an engine that writes better than ours."""

    beam: int = 4  # of a network's search for its proposal
    proposes_draft: bool = True  # its proposal is the draft but for repairs, and its continuation is the suggestion
    hint: float = 1.0  # scales the weights of its proposal's features in our search; at 0 it proposes nothing
    rescored: int = 12  # our best drafts that it scores
    score: float = 0.5  # the weight of its log probability there
    words: float = 0.0  # for each word there, since a network prefers short drafts
    next_word: float = 0.5  # its share in the choice of the next word, against the search's
    floors: tuple[float, float] = (0.02, 0.001)  # added to the search's probability of a next word, and to its own


class Provider(ABC):
    """Any thread may call it. It reports a fault by raising `InputError`."""

    name: str
    fingerprint: str  # changes with the model, the address and any other setting that affects its answers
    is_remote = False  # it is reached over HTTP, and may never answer
    leaves_computer = False
    reads_draft = False  # it revises our draft
    batch_size = 32
    batch_characters = 3200  # of French
    weights = ModelWeights()

    @property
    def operations(self) -> Set[Operation]:
        return {Operation.PROPOSE}

    def accepts(self, item: ProviderInput) -> bool:
        """Asked when the work is planned, and again just before it is sent."""
        return True

    @abstractmethod
    def propose(self, items: Sequence[ProviderInput]) -> list[str]:
        """The English of each, or "" where it has none. The items share one client and one variety."""

    def score(self, items: Sequence[ProviderInput]) -> list[float]:
        """ln Pr(English | French) for each."""
        raise NotImplementedError

    def predict(self, item: ProviderInput) -> NextWords | None:
        raise NotImplementedError

    def continue_text(self, item: ProviderInput) -> str:
        """What follows `item.english`, or "": a few words if it also predicts, and otherwise the whole rest."""
        raise NotImplementedError

    def finish(self, item: ProviderInput, draft: Draft) -> Draft:
        """A last change to the draft made from its proposal, once that has links."""
        return draft

    def cache_key(self, operation: Operation, item: ProviderInput) -> str:
        """Context is left out: it changes with every confirmed sentence, and each change would be paid for."""
        request, draft = item.request, item.draft.text if item.draft else ""
        return "\0".join([self.fingerprint, request.french, item.english, request.variety or "", draft])

    def cache_path(self, client: str) -> Path | None:
        """Where its proposals and scores are kept between starts, if anywhere."""
        return client_cache(client) if self.is_remote else None

    def close(self) -> None:  # noqa: B027
        """Release its connections."""
