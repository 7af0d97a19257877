"""The glossary of primary and secondary words, and its fixed locutions (1988 paper, sections 4 and 5).

Training repeats the paper's four steps: find each pair's best pattern, count, and normalise. A primary word and a
secondary one are a fixed locution when their mutual information passes a threshold:

    IR(e; e′) = log₂( QR(e′|e) ÷ P(e′) )      IL(e′; e) = log₂( QL(e′|e) ÷ P(e′) )      (5.3)

The model runs in either direction: French as the source gives English locutions, and the reverse.
"""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.base.progress import SILENT, Progress
from engine.corpus.arrays import Sentences
from engine.corpus.blocks import sentence_numbers, word_counts
from engine.glossary.association import associate
from engine.glossary.estimation import estimate, families, family_keys, normalised
from engine.glossary.patterns import NONE, Parameters, Patterns, best_patterns

ITERATIONS = 5
THRESHOLD = 3.0  # bits: the paper's T


class Locution(NamedTuple):
    """Target words that a source word gives together. NONE stands for a gap, as in "ne … pas"."""

    source: int
    words: tuple[int, ...]


@dataclass(frozen=True)
class Generation:
    """A trained model, and the patterns that it finds in its corpus."""

    source: Sentences
    target: Sentences
    partners: np.ndarray  # [f, slot]
    probabilities: np.ndarray  # [f, slot]: PW(partner|f); the null word has what is left
    patterns: Patterns
    fixed: np.ndarray  # for each target word: whether it is a secondary that makes a locution with its primary

    def entry(self, f: int) -> list[tuple[int, float]]:
        """What a source word gives, likeliest first."""
        slots = [slot for slot in np.argsort(-self.probabilities[f]) if self.partners[f, slot] != NONE]
        return [(int(self.partners[f, slot]), float(self.probabilities[f, slot])) for slot in slots]

    def origins(self) -> np.ndarray:
        """For each target word, the source position that gave it or its locution; NONE for a loose secondary."""
        origins, (tokens, primaries) = self.patterns.sources.copy(), self._fixed_families()
        origins[tokens] = origins[primaries]
        return origins

    def locutions(self) -> Counter[Locution]:
        """Each primary word with all its fixed secondaries, so of any length, and how often it was generated."""
        tokens, primaries = self._fixed_families()
        groups: dict[int, list[int]] = {}
        for primary, token in zip(primaries.tolist(), tokens.tolist(), strict=True):
            groups.setdefault(primary, [primary]).append(token)
        heads = np.array(list(groups), np.int64)
        pairs = sentence_numbers(self.target)[heads]
        sources = self.source.words[self.source.starts[pairs] + self.patterns.sources[heads]]
        found: Counter[Locution] = Counter()
        for source, group in zip(sources.tolist(), groups.values(), strict=True):
            words: list[int] = []
            for token in sorted(group):
                words += [NONE] * (bool(words) and token - 1 not in group) + [int(self.target.words[token])]
            found[Locution(source, tuple(words))] += 1
        return found

    def _fixed_families(self) -> tuple[np.ndarray, np.ndarray]:
        tokens, primaries = families(self.target, self.patterns)
        return tokens[self.fixed[tokens]], primaries[self.fixed[tokens]]


def train_generation(
    source: Sentences, target: Sentences, source_size: int, target_size: int, progress: Progress = SILENT
) -> Generation:
    """`progress` advances ITERATIONS times."""
    associations = associate(source, target, source_size, target_size)
    frequencies = normalised(word_counts(target, target_size) + 0.5)
    unexplained = np.full(len(target.words), NONE, np.int16)
    parameters = estimate(source, target, Patterns(unexplained, unexplained), associations, frequencies)
    for iteration in range(ITERATIONS):
        patterns = best_patterns(source, target, parameters)
        parameters = estimate(source, target, patterns, associations, frequencies, any_parent=iteration == 0)
        progress.advance()
    odds = np.exp(parameters.primary)
    probabilities = odds / (1 + odds.sum(axis=1, keepdims=True))
    fixed = _fixed(target, patterns, parameters, frequencies)
    return Generation(source, target, associations.words, probabilities, patterns, fixed)


def _fixed(target: Sentences, patterns: Patterns, parameters: Parameters, frequencies: np.ndarray) -> np.ndarray:
    size = len(frequencies)
    rows = np.repeat(np.arange(2 * size), np.diff(parameters.starts))
    informative = np.log2(parameters.known_shares / frequencies[parameters.known]) > THRESHOLD
    tokens, primaries = families(target, patterns)
    fixed = np.zeros(len(target.words), bool)
    fixed[tokens] = np.isin(family_keys(target, tokens, primaries, size), (rows * size + parameters.known)[informative])
    return fixed
