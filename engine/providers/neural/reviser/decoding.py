"""Greedy decoding that guesses the next pieces from our draft, and checks them in one pass (Sun and others 2021)."""

from collections.abc import Sequence

import numpy as np

from engine.providers.neural.reviser.t5 import MAX_PIECES, T5, DecoderState

START, END, UNKNOWN = 0, 1, 2  # T5's ids
GUESSED = 5  # pieces in a pass; those after a wrong one are wasted
MARGIN = 0.3  # of log probability, by which a piece must beat the draft's own
CONTEXT = 4  # pieces that are matched to find the place in the draft


class PartialRevision:
    """An output under way. `draft` ends with END. It adds to `pieces` until the end, or else `most` of them."""

    def __init__(self, state: DecoderState, draft: Sequence[int], pieces: Sequence[int] = (), most: int = 0) -> None:
        self.state, self.draft, self.pieces = state, draft, list(pieces)
        self.scores: list[float] = []  # the log probability of each piece that was added
        self.draft_scores: list[float] = []  # of each piece of the draft, if it started from nothing
        self._limit = min(len(pieces) + (most or 3 * len(draft) // 2 + 4), MAX_PIECES - GUESSED)

    @property
    def is_finished(self) -> bool:
        return self.pieces[-1:] == [END] or len(self.pieces) >= self._limit

    def guess(self) -> Sequence[int]:
        """What follows the longest match of the last pieces in the draft. Of equal matches, the nearest."""
        if not self.pieces:
            return self.draft
        matches = [(self._matched(end), -abs(end - len(self.pieces)), end) for end in range(1, len(self.draft))]
        length, _, end = max(matches, default=(0, 0, 0))
        return self.draft[end : end + GUESSED] if length else []

    def advance(self, guess: Sequence[int], log_probabilities: np.ndarray) -> None:
        """Take the guess as far as the network agrees, and then the network's own piece."""
        if not self.pieces:
            self.draft_scores = log_probabilities[np.arange(len(guess)), guess].tolist()
        log_probabilities[:, [START, UNKNOWN]] = -np.inf
        for row, guessed in zip(log_probabilities, guess or [START], strict=True):
            best = int(row.argmax())
            self.pieces.append(piece := guessed if row[guessed] >= row[best] - MARGIN else best)
            self.scores.append(float(row[piece]))
            if piece != guessed or self.is_finished:
                break

    def _matched(self, end: int) -> int:
        most = min(CONTEXT, end, len(self.pieces))
        return next((n for n in range(most) if self.draft[end - 1 - n] != self.pieces[-1 - n]), most)


def finish(network: T5, hypotheses: Sequence[PartialRevision]) -> None:
    while live := [each for each in hypotheses if not each.is_finished]:
        guesses = [each.guess() for each in live]
        outputs = [[START, *each.pieces, *guess[:-1]] for each, guess in zip(live, guesses, strict=True)]
        rows = network.decode([each.state for each in live], outputs, [len(guess) or 1 for guess in guesses])
        for each, guess, log_probabilities in zip(live, guesses, rows, strict=True):
            each.advance(guess, log_probabilities)
