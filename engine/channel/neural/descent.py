"""One step of gradient descent on the network.

The loss is -ln p(e) + α (ln Z)², where the normaliser Z is summed exactly over the commonest words and
estimated by importance sampling over the rest. Word rows learn by Adagrad, the dense layers by Adam.
"""

import numpy as np

from engine.base.kernels import loop
from engine.channel.neural.examples import NO_JUMP, TrainingExamples
from engine.channel.neural.network import (
    BAG,
    BAG_SCALE,
    EMBEDDING,
    FRENCH_INPUTS,
    HISTORY,
    JUMPS,
    MOVEMENT_HIDDEN,
    WINDOW,
    Parameters,
    french_inputs,
    log_softmax,
)

EXACT, SAMPLED = 64, 256  # words in the normaliser
NORMALISING = 0.1  # α
MOVEMENT_SHARE = 0.5
DENSE_RATE, EMBEDDING_RATE, OUTPUT_RATE = 2e-3, 0.08, 0.03
_DENSE = ("source", "target", "bias", "movement", "movement_bias")


class Descent:
    def __init__(self, french_rows: int, frequencies: np.ndarray, width: int, random: np.random.Generator) -> None:
        """`frequencies` gives the share of each English row among the examples. `width` is the hidden layer's."""
        self._random, self._width = random, width
        self.parameters = self._initial(french_rows, frequencies)
        self._means = {name: np.zeros_like(getattr(self.parameters, name)) for name in _DENSE}
        self._squares = {name: np.zeros_like(getattr(self.parameters, name)) for name in _DENSE}
        self._french_sums = np.full(french_rows, 1e-3, np.float32)
        self._english_sums = np.full(len(frequencies), 1e-3, np.float32)
        self._output_sums = np.full(len(frequencies), 0.3, np.float32)
        self._steps = 0
        self._exact = np.argsort(-frequencies, kind="stable")[: min(EXACT, len(frequencies) // 2)]
        proposal = frequencies**0.75
        proposal[self._exact] = 0
        self._proposal = proposal / proposal.sum()
        self._cumulative = self._proposal.cumsum()

    def _initial(self, french_rows: int, frequencies: np.ndarray) -> Parameters:
        def normal(rows: int, columns: int, deviation: float) -> np.ndarray:
            return self._random.standard_normal((rows, columns), np.float32) * np.float32(deviation)

        return Parameters(
            french=normal(french_rows, EMBEDDING, 0.1),
            english=normal(len(frequencies), EMBEDDING, 0.1),
            source=normal(FRENCH_INPUTS, self._width + MOVEMENT_HIDDEN, 0.03),
            target=normal(HISTORY * EMBEDDING, self._width, 0.03),
            bias=np.zeros((1, self._width + MOVEMENT_HIDDEN), np.float32),
            output=normal(len(frequencies), self._width, 0.02),
            output_bias=np.log(frequencies).astype(np.float32)[:, None],
            movement=normal(MOVEMENT_HIDDEN, 2 * JUMPS, 0.1),
            movement_bias=np.zeros((1, 2 * JUMPS), np.float32),
        )

    def learn(self, batch: TrainingExamples, pace: float) -> float:
        """Take a step, `pace` times the usual size. Returns the batch's mean -ln p(e) before it."""
        weights, width = self.parameters, self._width
        french = french_inputs(weights.french.take(batch.french, axis=0), batch.fields)
        histories = weights.english.take(batch.histories, axis=0).reshape(len(batch.words), -1)
        hidden = french @ weights.source
        _activate(hidden, histories @ weights.target, weights.bias[0])

        slope = np.empty_like(hidden)
        loss = self._learn_words(hidden[:, :width], batch.words, slope[:, :width], pace)
        jump_slope = _jump_slope(hidden[:, width:] @ weights.movement + weights.movement_bias, batch.jumps)
        slope[:, width:] = jump_slope @ weights.movement.T
        slope *= hidden > 0

        rate = EMBEDDING_RATE * pace
        french_slope = (slope @ weights.source[: (WINDOW + 1) * EMBEDDING].T).reshape(-1, WINDOW + 1, EMBEDDING)
        french_slope[:, WINDOW] *= BAG_SCALE
        french_slope = french_slope.repeat([1] * WINDOW + [BAG], axis=1).reshape(-1, EMBEDDING)
        _adagrad(weights.french, self._french_sums, batch.french.reshape(-1), french_slope, rate)
        english_slope = (slope[:, :width] @ weights.target.T).reshape(-1, EMBEDDING)
        _adagrad(weights.english, self._english_sums, batch.histories.reshape(-1), english_slope, rate)
        gradients = {
            "source": french.T @ slope,
            "target": histories.T @ slope[:, :width],
            "bias": slope.sum(axis=0, keepdims=True),
            "movement": hidden[:, width:].T @ jump_slope,
            "movement_bias": jump_slope.sum(axis=0, keepdims=True),
        }
        self._steps += 1
        rate = DENSE_RATE * pace * np.sqrt(1 - 0.999**self._steps) / (1 - 0.9**self._steps)
        for name, gradient in gradients.items():
            values, means, squares = getattr(weights, name), self._means[name], self._squares[name]
            _adam(values.ravel(), means.ravel(), squares.ravel(), gradient.ravel(), np.float32(rate))
        return loss

    def _learn_words(self, hidden: np.ndarray, words: np.ndarray, slope: np.ndarray, pace: float) -> float:
        """Update the output layer, and leave in `slope` the gradient at the hidden layer."""
        weights = self.parameters
        drawn = self._cumulative.searchsorted((np.arange(SAMPLED) + self._random.random()) / SAMPLED * (1 - 1e-9))
        sampled = np.concatenate([self._exact, drawn]).astype(np.int32)
        sampled_rows, own_rows = weights.output[sampled], weights.output.take(words, axis=0)
        offsets = weights.output_bias[sampled, 0]
        offsets[len(self._exact) :] -= np.log(SAMPLED * self._proposal[drawn])
        shares = hidden @ sampled_rows.T
        shares += offsets
        np.exp(np.minimum(shares, 40, out=shares), out=shares)
        own = np.minimum(np.einsum("ij,ij->i", hidden, own_rows) + weights.output_bias[words, 0], 40)
        own_slope = np.empty_like(own)
        loss = _normalise(shares, sampled, own, words, own_slope)

        np.matmul(shares, sampled_rows, out=slope)
        slope += own_slope[:, None] * own_rows
        rate = OUTPUT_RATE * pace
        for rows, gradient, bias_gradient in (
            (sampled, shares.T @ hidden, shares.sum(axis=0)),
            (words, own_slope[:, None] * hidden, own_slope),
        ):
            _adagrad(weights.output, self._output_sums, rows, gradient, rate)
            np.subtract.at(weights.output_bias[:, 0], rows, rate * bias_gradient / np.sqrt(self._output_sums[rows]))
        return loss / len(words)


def _jump_slope(logits: np.ndarray, jumps: np.ndarray) -> np.ndarray:
    slope = np.exp(log_softmax(logits.reshape(-1, JUMPS)))
    flat = jumps.reshape(-1)
    slope[np.arange(len(flat)), flat] -= 1
    slope[flat == NO_JUMP] = 0
    return MOVEMENT_SHARE * slope.reshape(logits.shape)


@loop
def _activate(hidden: np.ndarray, from_history: np.ndarray, bias: np.ndarray) -> None:
    for k in range(len(hidden)):
        for unit in range(from_history.shape[1]):
            hidden[k, unit] += from_history[k, unit]
        for unit in range(len(bias)):
            hidden[k, unit] = max(hidden[k, unit] + bias[unit], np.float32(0))


@loop
def _normalise(
    shares: np.ndarray, sampled: np.ndarray, own: np.ndarray, words: np.ndarray, own_slope: np.ndarray
) -> float:
    """Turn the sampled' exponentials into the loss's gradient at their logits. Returns the summed -ln p(e)."""
    loss = 0.0
    for k in range(len(words)):
        own_share = np.exp(own[k])
        total = own_share + np.float32(1e-20)
        for other in range(len(sampled)):
            shares[k, other] = shares[k, other] if sampled[other] != words[k] else np.float32(0)
            total += shares[k, other]
        scale = np.float32((1 + 2 * NORMALISING * np.log(total)) / total)
        for other in range(len(sampled)):
            # Denormal numbers would slow the products that follow.
            shares[k, other] = max(shares[k, other] * abs(scale), np.float32(1e-12)) * np.sign(scale)
        own_slope[k] = own_share * scale - 1
        loss += np.log(total) - own[k]
    return loss


@loop
def _adagrad(table: np.ndarray, sums: np.ndarray, rows: np.ndarray, gradients: np.ndarray, rate: float) -> None:
    """One running sum of squares serves a whole row."""
    for k in range(len(rows)):
        row, gradient = table[rows[k]], gradients[k]
        square = np.float32(0)
        for column in range(len(row)):
            square += gradient[column] * gradient[column]
        sums[rows[k]] += square / len(row)
        size = np.float32(rate / np.sqrt(sums[rows[k]]))
        for column in range(len(row)):
            row[column] -= size * gradient[column]


@loop
def _adam(values: np.ndarray, means: np.ndarray, squares: np.ndarray, gradients: np.ndarray, rate: np.float32) -> None:
    for k in range(len(values)):
        gradient = gradients[k] + np.float32(1e-12)
        means[k] += np.float32(0.1) * (gradient - means[k])
        squares[k] += np.float32(0.001) * (gradient * gradient - squares[k])
        values[k] -= rate * means[k] / (np.sqrt(squares[k]) + np.float32(1e-6))
