"""Where the word channel expects the French words: Model 3's or Model 4's distortion, and the null word's share."""

from math import lgamma, log

import numpy as np

from engine.base.vocabulary import UNKNOWN
from engine.channel.alignment.word_channel import WordChannel
from engine.search.scoring import Distortion

FLOOR = 1e-9
IMPOSSIBLE = -1e3
MAX_JUMP = 20  # Model 4's jumps beyond this are scored as this


def word_distortion(channel: WordChannel, french: np.ndarray, english: np.ndarray) -> Distortion:
    """`english` holds the ids of the sentence's words."""
    length = len(french)
    nulls = np.diff([_log_nulls(length, count, channel.p1) for count in range(length + 2)]).astype(np.float32)
    if (model4 := channel.model4) is None:
        longest = len(channel.distortion) - 1
        absolute = channel.distortion[min(length, longest)][:, np.minimum(np.arange(length), longest - 1)]
        return Distortion(np.zeros((0, 0, 0), np.float32), np.zeros(0, np.int32), floored_log(absolute), nulls)
    middle = model4.head.shape[2] // 2
    heads = model4.head[:, model4.french_classes[french], middle - MAX_JUMP : middle + MAX_JUMP + 1]
    relative = np.zeros((length + 1, len(heads), heads.shape[2]), np.float32)  # reaching the end costs nothing
    relative[:length] = floored_log(heads).transpose(1, 0, 2)
    contexts = model4.english_classes[np.where(english < len(model4.english_classes), english, UNKNOWN)]
    return Distortion(relative, contexts.astype(np.int32), np.zeros((0, 0), np.float32), nulls)


def _log_nulls(length: int, count: int, p1: float) -> float:
    """ln Pr(φ0 = count): each of the other French words may bring one spurious word with it."""
    others = length - count
    if count > others:
        return IMPOSSIBLE * count
    ways = lgamma(others + 1) - lgamma(count + 1) - lgamma(others - count + 1)
    return ways + count * log(max(p1, FLOOR)) + (others - count) * log(max(1 - p1, FLOOR))


def floored_log(probabilities: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(np.log(np.maximum(probabilities, FLOOR)), np.float32)
