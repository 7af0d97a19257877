"""T5's forward pass in numpy, in 32 bits.

CTranslate2 decodes T5 one piece at a time and keeps nothing between calls. This reads any number of pieces in one pass
and keeps their keys and values, which is what checking a draft and following a typist need.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, count, groupby, pairwise, takewhile

import numpy as np

from engine.providers.neural.variables import Variables

MAX_PIECES = 320  # of an input or an output
LOGIT_ROWS = 200
_NEGLIGIBLE = -60.0  # a score this far under the best; exp() of less gives denormal numbers, which are slow


class DecoderState:
    """One sentence: the encoder's keys and values for each layer, and those of the `pieces` read so far."""

    def __init__(self, memory: list[np.ndarray]) -> None:
        self.memory = memory
        self.past = [layer[:, :, :0] for layer in memory]
        self.pieces: list[int] = []

    def rewind(self, pieces: Sequence[int], wanted: int) -> Sequence[int]:
        """Keep what agrees with `pieces`, except their last `wanted`, and give the rest."""
        pairs = zip(self.pieces, pieces[:-wanted], strict=False)
        self.pieces = [piece for piece, _ in takewhile(lambda pair: pair[0] == pair[1], pairs)]
        return pieces[len(self.pieces) :]


class T5:
    """Sentences lie end to end in the matrix products, so a batch has no padding."""

    def __init__(self, variables: Variables) -> None:
        self._weights = {name: variables[name] for name in variables.arrays}
        self._embeddings, self._heads = self._weights["decoder/embeddings/weight"], int(variables["decoder/num_heads"])
        self._layers = {side: self._layer_names(side) for side in ("encoder", "decoder")}
        self._biases = {side: self._position_bias(side) for side in self._layers}

    def encode(self, sources: Sequence[Sequence[int]]) -> list[DecoderState]:
        rows, spans = self._embedded(sources)
        for layer in self._layers["encoder"]:
            projected, mixed = self._projected(f"{layer}/self_attention", rows), []
            for span in spans:
                queries, keys, values = self._by_head(projected[span], 3)
                size = span.stop - span.start
                mixed.append(_attend(queries, keys, values, self._biases["encoder"][:, :size, :size]))
            rows += self._linear(f"{layer}/self_attention/linear_1", np.concatenate(mixed))
            rows += self._feed_forward(layer, rows)
        rows = self._norm("encoder", rows)
        memory = [self._linear(f"{layer}/attention/linear_1", rows) for layer in self._layers["decoder"]]
        return [DecoderState([self._by_head(layer[span], 2) for layer in memory]) for span in spans]

    def decode(
        self, states: Sequence[DecoderState], outputs: Sequence[Sequence[int]], wanted: Sequence[int]
    ) -> Iterator[np.ndarray]:
        """After each of an output's last `wanted` pieces, the log probabilities of the next."""
        pieces = [state.rewind(output, last) for state, output, last in zip(states, outputs, wanted, strict=True)]
        rows, spans = self._embedded(pieces)
        for n, layer in enumerate(self._layers["decoder"]):
            projected, mixed = self._projected(f"{layer}/self_attention", rows), []
            for state, span in zip(states, spans, strict=True):
                new, known = self._by_head(projected[span], 3), len(state.pieces)
                state.past[n] = keys, values = np.concatenate([state.past[n][:, :, :known], new[1:]], axis=2)
                size = keys.shape[1]
                mixed.append(_attend(new[0], keys, values, self._biases["decoder"][:, known:size, :size]))
            rows += self._linear(f"{layer}/self_attention/linear_1", np.concatenate(mixed))
            queries = self._projected(f"{layer}/attention", rows)
            mixed = [
                _attend(self._by_head(queries[span], 1)[0], *state.memory[n])
                for state, span in zip(states, spans, strict=True)
            ]
            rows += self._linear(f"{layer}/attention/linear_2", np.concatenate(mixed))
            rows += self._feed_forward(layer, rows)
        for state, read in zip(states, pieces, strict=True):
            state.pieces += read
        rows = self._norm("decoder", rows) * self._weights["decoder/scale_outputs"]
        return self._log_probabilities([rows[span][-last:] for span, last in zip(spans, wanted, strict=True)])

    def _log_probabilities(self, sentences: Sequence[np.ndarray]) -> Iterator[np.ndarray]:
        """Computed as they are asked for, since the logits of a whole batch would take 100 MB."""
        ends = accumulate(map(len, sentences))
        for _, numbered in groupby(zip(ends, sentences, strict=True), lambda pair: pair[0] // LOGIT_ROWS):
            group = [rows for _, rows in numbered]
            logits = np.concatenate(group) @ self._embeddings.T
            yield from map(_log_softmax, np.split(logits, list(accumulate(map(len, group[:-1])))))

    def _embedded(self, sentences: Sequence[Sequence[int]]) -> tuple[np.ndarray, list[slice]]:
        ends = pairwise([0, *accumulate(map(len, sentences))])
        return self._embeddings[np.concatenate(sentences)], [slice(*end) for end in ends]

    def _by_head(self, rows: np.ndarray, parts: int) -> np.ndarray:
        """Indexed by part (queries, keys or values), head, position and feature."""
        return rows.reshape(len(rows), parts, self._heads, -1).transpose(1, 2, 0, 3)

    def _feed_forward(self, layer: str, rows: np.ndarray) -> np.ndarray:
        inner = self._projected(f"{layer}/ffn", rows)
        return self._linear(f"{layer}/ffn/linear_1", np.maximum(inner, 0, out=inner))

    def _projected(self, block: str, rows: np.ndarray) -> np.ndarray:
        return self._linear(f"{block}/linear_0", self._norm(block, rows))

    def _linear(self, name: str, rows: np.ndarray) -> np.ndarray:
        return rows @ self._weights[f"{name}/weight"].T

    def _norm(self, name: str, rows: np.ndarray) -> np.ndarray:
        power = np.einsum("ij,ij->i", rows, rows)[:, None] / rows.shape[1]
        return rows / np.sqrt(power + 1e-6) * self._weights[f"{name}/layer_norm/gamma"]

    def _layer_names(self, side: str) -> list[str]:
        names = (f"{side}/layer_{n}" for n in count())
        return list(takewhile(lambda name: f"{name}/ffn/layer_norm/gamma" in self._weights, names))

    def _position_bias(self, side: str) -> np.ndarray:
        """By head, query and key. The decoder's also hides what comes later."""
        name, is_causal = f"{side}/layer_0/self_attention/relative_attention", side == "decoder"
        table, farthest = self._weights[f"{name}_bias"], int(self._weights[f"{name}_max_distance"])
        offsets = np.arange(MAX_PIECES) - np.arange(MAX_PIECES)[:, None]
        bias = table.T[:, position_buckets(offsets, len(table), farthest, is_causal=is_causal)]
        return np.ascontiguousarray(np.where(is_causal & (offsets > 0), np.float32(-np.inf), bias))


def position_buckets(offsets: np.ndarray, buckets: int, farthest: int, *, is_causal: bool) -> np.ndarray:
    """T5's classes of a key's offset from its query: one for each short distance, and then logarithmic."""
    one_way = buckets if is_causal else buckets // 2
    distance, exact = np.maximum(-offsets, 0) if is_causal else np.abs(offsets), one_way // 2
    share = np.log(np.maximum(distance, exact) / exact) / np.log(farthest / exact)
    far = np.minimum(exact + (share * exact + 1e-6).astype(np.int64), one_way - 1)
    return np.where(distance < exact, distance, far) + (0 if is_causal else one_way * (offsets > 0))


def _attend(queries: np.ndarray, keys: np.ndarray, values: np.ndarray, bias: np.ndarray | float = 0.0) -> np.ndarray:
    scores = queries @ keys.transpose(0, 2, 1) + bias
    scores -= scores.max(axis=-1, keepdims=True)
    np.exp(np.maximum(scores, _NEGLIGIBLE, out=scores), out=scores)
    mixed = scores @ values / scores.sum(axis=-1, keepdims=True)
    return mixed.transpose(1, 0, 2).reshape(queries.shape[1], -1)


def _log_softmax(logits: np.ndarray) -> np.ndarray:
    logits -= logits.max(axis=1, keepdims=True)
    np.maximum(logits, _NEGLIGIBLE, out=logits)
    logits -= np.log(np.exp(logits).sum(axis=1, keepdims=True))
    return logits
