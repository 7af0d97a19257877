"""Examples as the ids that a network reads and writes."""

import json
from collections.abc import Iterable
from pathlib import Path

from engine.providers.neural.manifest import SOURCE_PIECES, TARGET_PIECES, VOCABULARY, NeuralManifest
from engine.providers.neural.network import PROMPTS
from engine.providers.neural.pieces import END, Pieces
from engine.providers.neural.reviser.source import ReviserInput
from engine.training.nmt.examples import NmtExample

Encoded = tuple[list[int], list[int]]  # the source, and the target from its start symbol to its end symbol

START = "<pad>"
MAX_SOURCE, MAX_TARGET = 240, 120  # pieces


class Encoder:
    def __init__(self, model: Path) -> None:
        self._source, self._target = Pieces(model / SOURCE_PIECES), Pieces(model / TARGET_PIECES)
        self._ids = {piece: n for n, piece in enumerate(json.loads((model / VOCABULARY).read_bytes()))}
        self._prompt = PROMPTS.get(NeuralManifest.read(model).architecture, "")

    def encoded(self, examples: Iterable[NmtExample]) -> list[Encoded]:
        """Those that are too long, or that the pieces cannot spell, are left out."""
        return [
            ([self._ids[piece] for piece in source], [self._ids[piece] for piece in (START, *target, END)])
            for source, target in map(self._pieces, examples)
            if len(source) <= MAX_SOURCE and len(target) <= MAX_TARGET and self._ids.keys() >= {*source, *target}
        ]

    def _pieces(self, example: NmtExample) -> tuple[list[str], list[str]]:
        """An example with a draft is a reviser's."""
        french, english, draft = example
        if not draft:
            return [*self._source.encode(self._prompt + french), END], self._target.encode(english)
        text = ReviserInput(french, draft)
        return text.pieces(self._source), self._target.encode(text.masked(english))
