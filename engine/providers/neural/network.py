"""A converted model in CTranslate2: single sentences in, text and log probabilities out.

Any thread may call it. Each call is one batch on one core, and the interpreter is free meanwhile.
"""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from engine.providers.neural.manifest import FILES, SOURCE_PIECES, TARGET_PIECES, VOCABULARY, NeuralManifest
from engine.providers.neural.pieces import END, SPACE, Pieces, decode, with_spellings
from engine.providers.neural.prediction import PieceIndex, Prediction

PROMPTS = {"marian": "", "t5": "translate French to English: "}
MAX_PIECES = 500  # of a sentence: the models were trained with 512 positions
MAX_LANES = 8  # calls that run at once; they share the weights, but each has its own working memory
LOOKAHEAD = 6  # pieces of a continuation: about four words


class Network:
    def __init__(self, folder: Path) -> None:
        manifest = NeuralManifest.read(folder)
        manifest.check(folder)
        self.source, self.target = Pieces(folder / SOURCE_PIECES), Pieces(folder / TARGET_PIECES)
        self.index = PieceIndex(json.loads((folder / VOCABULARY).read_bytes()), self.target)
        self._prompt = PROMPTS[manifest.architecture]
        # When CTranslate2 reads a prefix in one pass, it gets T5's relative positions wrong.
        self._reads_at_once = manifest.architecture != "t5"
        self.translator = load_translator(folder)

    def source_pieces(self, french: str) -> list[str]:
        return [*self.source.encode(self._prompt + french)[:MAX_PIECES], END]

    def translate(self, sentences: Sequence[str], beam: int) -> list[str]:
        sources = list(map(self.source_pieces, sentences))
        results = self.translator.translate_batch(
            sources,
            beam_size=beam,
            max_decoding_length=min(MAX_PIECES, _longest_translation(max(sources, key=len))),
            disable_unk=True,
        )
        return [
            with_spellings(decode(result.hypotheses[0][: _longest_translation(source)]), self.source.respelled(french))
            for french, source, result in zip(sentences, sources, results, strict=True)
        ]

    def score(self, pairs: Sequence[tuple[str, str]]) -> list[float]:
        """ln Pr(English | French), the end of the sentence included."""
        results = self.translator.score_batch(
            [self.source_pieces(french) for french, _ in pairs],
            [self.target.encode(english)[:MAX_PIECES] for _, english in pairs],
        )
        return [sum(result.log_probs) for result in results]

    def predict(self, french: str, english: str) -> Prediction:
        """The odds of every piece that may follow the whole words `english`."""
        source, prefix = self.source_pieces(french), self.target.encode(english)[:MAX_PIECES]
        options = {"beam_size": 1, "max_decoding_length": len(prefix) + 1, "return_logits_vocab": True}
        if self._reads_at_once and prefix and (last := self.index.ids.get(prefix[-1])) is not None:
            # Only `return_alternatives` reads a prefix in one pass, and it gives no logits for the step after it. So
            # the prefix stops one piece short. That step may not end the sentence, and every piece but ours would.
            others = [*range(last), *range(last + 1, len(self.index.ids))]
            (result,) = self.translator.translate_batch(
                [source], [prefix[:-1]], return_alternatives=True, end_token=others, **options
            )
            if result.hypotheses[0][: len(prefix)] == prefix:
                return Prediction.of(self.index, np.array(result.logits[0][-1]))
        (result,) = self.translator.translate_batch([source], [prefix], min_decoding_length=0, **options)
        return Prediction.of(self.index, np.array(result.logits[0][-1]))

    def continuation(self, french: str, english: str) -> str:
        """A few more words after the whole words `english`, by a greedy search. A space may open them."""
        prefix = self.target.encode(english)[: MAX_PIECES - LOOKAHEAD]
        (result,) = self.translator.translate_batch(
            [self.source_pieces(french)],
            [prefix],
            beam_size=1,
            return_alternatives=self._reads_at_once,
            max_decoding_length=len(prefix) + LOOKAHEAD,
            disable_unk=True,
        )
        pieces = result.hypotheses[0][len(prefix) :]
        text, is_finished = "".join(pieces).replace(SPACE, " "), len(pieces) < LOOKAHEAD
        whole_words = text if is_finished else text.rpartition(" ")[0]
        return with_spellings(whole_words, self.source.respelled(french))


def _longest_translation(source: Sequence[str]) -> int:
    """In pieces. English is seldom longer than its French, so what goes past this is a loop."""
    return 3 * len(source) // 2 + 8


def load_translator(folder: Path) -> Any:
    # Each batch has one thread, so OpenMP need not map the cores; and where it cannot, it ends the process.
    os.environ.setdefault("KMP_AFFINITY", "disabled")
    import ctranslate2

    lanes = min(MAX_LANES, max(2, os.cpu_count() or 1))
    # On Windows it cannot open a path with an accent in it. It is handed bytes, since open files can crash it.
    files = None if str(folder).isascii() else {name: (folder / name).read_bytes() for name in FILES}
    return ctranslate2.Translator(str(folder), inter_threads=lanes, intra_threads=1, files=files)
