"""The ARPA text format for back-off models, as KenLM and SRILM read and write it. Its logarithms are in base 10."""

import math
import re
from array import array
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

import numpy as np

from engine.base.errors import InputError
from engine.base.messages import at_line
from engine.base.vocabulary import END, RESERVED, START, UNKNOWN, Vocabulary
from engine.corpus.reading import read_lines
from engine.language.ngrams import HIGHEST_ORDER, NEVER, Level, Ngrams, unigram_level

_LN_10 = math.log(10)
_BLOCK = 1 << 16  # n-grams spelled out at a time


class _Entries(NamedTuple):
    """One section of the file, in the file's order."""

    words: np.ndarray  # int32[entry, position]
    log_probability: np.ndarray
    log_backoff: np.ndarray


def write_arpa(model: Ngrams, vocabulary: Vocabulary, path: Path) -> None:
    """The format separates words by white space, so any within a word is written as in a URL."""
    names = np.array([re.sub(r"[\0-\x20]", lambda gap: quote(gap[0]), word) for word in vocabulary.words], object)
    with path.open("w", encoding="utf-8", errors="backslashreplace", newline="\n") as file:
        file.write("\\data\\\n")
        file.writelines(f"ngram {n}={len(level.prefix)}\n" for n, level in enumerate(model.levels, 1))
        for n, level in enumerate(model.levels, 1):
            file.write(f"\n\\{n}-grams:\n")
            for first in range(0, len(level.prefix), _BLOCK):
                block = np.arange(first, min(first + _BLOCK, len(level.prefix)))
                ngrams = map(" ".join, names[model.spell(n, block)].tolist())
                numbers = (level.log_probability[block] / _LN_10).tolist(), (level.log_backoff[block] / _LN_10).tolist()
                for ngram, probability, backoff in zip(ngrams, *numbers, strict=True):
                    file.write(f"{min(probability, 0):.6f}\t{ngram}" + (f"\t{backoff:.6f}\n" if backoff else "\n"))
        file.write("\n\\end\\\n")


def read_arpa(path: Path, vocabulary: Vocabulary | None = None) -> tuple[Ngrams, Vocabulary]:
    """Read a plain or compressed file. The words of `vocabulary` keep their ids, and the file's others follow them."""
    ids = dict((vocabulary or Vocabulary(list(RESERVED))).ids)
    sections = list(_sections(path, read_lines(path), ids))
    return _assemble(path, sections, len(ids)), Vocabulary(list(ids))


def _sections(path: Path, lines: Iterable[str], ids: dict[str, int]) -> Iterator[_Entries]:
    filled = ((number, text) for number, line in enumerate(lines, 1) if (text := line.strip(" \t")))
    if not any(line == "\\data\\" for _, line in filled):
        raise InputError("not an ARPA file (it has no line \\data\\)", path)
    sizes, (number, line) = [], next(filled, (0, ""))
    while declared := re.fullmatch(r"ngram\s+\d+\s*=\s*(\d+)", line):
        sizes.append(int(declared[1]))
        number, line = next(filled, (number, ""))
    if not 1 <= len(sizes) <= HIGHEST_ORDER:
        raise InputError("the model's order is {n}, and only 1 to {m} can be used", path, n=len(sizes), m=HIGHEST_ORDER)
    for order, size in enumerate(sizes, 1):
        if line != f"\\{order}-grams:":
            raise InputError("expected \\{order}-grams:", at_line(path, number), order=order)
        yield _entries(path, filled, order, size, ids)
        number, line = next(filled, (number, ""))
    if line != "\\end\\":
        raise InputError(
            "expected \\end\\ after the {n} declared {order}-grams",
            at_line(path, number),
            n=sizes[-1],
            order=len(sizes),
        )


def _entries(path: Path, lines: Iterator[tuple[int, str]], order: int, size: int, ids: dict[str, int]) -> _Entries:
    words, probabilities, backoffs = array("i"), array("f"), array("f")
    for _, (number, line) in zip(range(size), lines, strict=False):
        fields = [field for field in line.replace("\t", " ").split(" ") if field]  # a no-break space is a letter
        try:
            probability, backoff = float(fields[0]), float(fields[-1]) if len(fields) == order + 2 else 0.0
            if not (order < len(fields) <= order + 2 and probability <= 0 and backoff < math.inf):
                raise ValueError
            if order == 1:
                ids.setdefault(fields[1], len(ids))
            words.extend([ids[word] for word in fields[1 : order + 1]])
        except ValueError:
            raise InputError(
                "expected a log probability and a {order}-gram", at_line(path, number), order=order
            ) from None
        except KeyError as word:
            raise InputError("the word {word} is not among the 1-grams", at_line(path, number), word=word) from None
        probabilities.append(max(probability * _LN_10, NEVER))
        backoffs.append(max(backoff * _LN_10, NEVER))
    if len(probabilities) < size:
        raise InputError(
            "the file ends after {n} of its {size} {order}-grams", path, n=len(probabilities), size=size, order=order
        )
    return _Entries(np.array(words, np.int32).reshape(-1, order), np.array(probabilities), np.array(backoffs))


def _assemble(path: Path, sections: list[_Entries], vocabulary_size: int) -> Ngrams:
    levels = [_unigrams(path, sections[0], vocabulary_size)]
    # For each section still to be placed: the ids, in the last level built, of every stretch of each entry's words.
    stretches = [section.words.astype(np.int64) for section in sections[1:]]
    for section in sections[1:]:
        pairs = [ids[:, :-1] << 32 | ids[:, 1:] for ids in stretches]
        keys = np.unique(np.concatenate([pair.ravel() for pair in pairs]))
        listed, *stretches = (np.searchsorted(keys, pair) for pair in pairs)
        prefix, suffix = (keys >> 32).astype(np.int32), keys.astype(np.int32)
        # SRILM may prune a part of an n-gram that it keeps. Such a part is listed here with its backed-off value.
        log_probability = levels[-1].log_backoff[prefix] + levels[-1].log_probability[suffix]
        levels.append(Level(prefix, suffix, log_probability, np.zeros(len(keys), np.float32)))
        levels[-1].log_probability[listed[:, 0]] = section.log_probability
        levels[-1].log_backoff[listed[:, 0]] = section.log_backoff
    levels[-1].log_backoff[:] = 0
    return Ngrams(levels)


def _unigrams(path: Path, section: _Entries, vocabulary_size: int) -> Level:
    words = section.words[:, 0]
    for needed in (START, END):
        if needed not in words:
            raise InputError("{reserved} is not among the 1-grams", path, reserved=RESERVED[needed])
    unknown = section.log_probability[words == UNKNOWN]
    level = unigram_level(np.full(vocabulary_size, unknown[0] if len(unknown) else NEVER))
    level.log_probability[words], level.log_backoff[words] = section.log_probability, section.log_backoff
    return level
