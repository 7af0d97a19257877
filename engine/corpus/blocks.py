"""A corpus on disk, and its pairs a block at a time, so that memory does not grow with the corpus."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from engine.corpus.arrays import Corpus, Sentences, Vocabulary
from engine.errors import InputError
from engine.storage import pack_words, unpack_words

BLOCK = 20_000  # sentences
_FORMAT = 1
_SIDES = ("french", "english")


def starts_of(lengths: np.ndarray | list[int]) -> np.ndarray:
    return np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)])


def sentence_numbers(sentences: Sentences) -> np.ndarray:
    """For each word, the sentence that it is in."""
    return np.repeat(np.arange(len(sentences.starts) - 1), np.diff(sentences.starts))


def word_counts(sentences: Sentences, vocabulary_size: int) -> np.ndarray:
    counts = np.zeros(vocabulary_size, np.int64)
    for block in sentence_blocks(sentences):
        counts += np.bincount(block.words, minlength=vocabulary_size)
    return counts


def select_sentences(sentences: Sentences, indices: np.ndarray) -> Sentences:
    firsts = sentences.starts[indices]
    lengths = sentences.starts[indices + 1] - firsts
    starts = starts_of(lengths)
    words = np.empty(starts[-1], np.int32)
    for first in range(0, len(indices), BLOCK):
        part = slice(first, first + BLOCK)
        begin, end = starts[first], starts[min(first + BLOCK, len(indices))]
        words[begin:end] = sentences.words[
            np.arange(begin, end) + np.repeat(firsts[part] - starts[:-1][part], lengths[part])
        ]
    return Sentences(words, starts)


def select(corpus: Corpus, indices: np.ndarray | list[int] | range) -> Corpus:
    """Those pairs, in that order and in memory, with the same vocabularies."""
    chosen = np.asarray(indices, np.int64)
    french, english = select_sentences(corpus.french, chosen), select_sentences(corpus.english, chosen)
    return replace(corpus, french=french, english=english, origins=corpus.origins[chosen])


def sentence_blocks(sentences: Sentences) -> Iterator[Sentences]:
    for first in range(0, len(sentences.starts) - 1, BLOCK):
        starts = sentences.starts[first : first + BLOCK + 1]
        yield Sentences(sentences.words[starts[0] : starts[-1]], starts - starts[0])


def blocks(corpus: Corpus) -> Iterator[Corpus]:
    sides = zip(sentence_blocks(corpus.french), sentence_blocks(corpus.english), strict=True)
    for number, (french, english) in enumerate(sides):
        origins = corpus.origins[number * BLOCK : (number + 1) * BLOCK]
        yield replace(corpus, french=french, english=english, origins=origins)


def clear(folder: Path, name: str) -> None:
    """Make ready for `append_sentences`."""
    for kind in ("words", "lengths"):
        (folder / f"{name}.{kind}").unlink(missing_ok=True)  # and not truncate: someone may have it mapped
        (folder / f"{name}.{kind}").touch()


def append_sentences(folder: Path, name: str, sentences: Sentences) -> None:
    for kind, array in (("words", sentences.words), ("lengths", np.diff(sentences.starts))):
        with (folder / f"{name}.{kind}").open("ab") as file:
            file.write(array.astype("<i4").tobytes())


def map_sentences(folder: Path, name: str) -> Sentences:
    """Mapped copy-on-write: a read-only array is another type to numba, which would compile everything twice."""
    path = folder / f"{name}.words"
    words = np.asarray(np.memmap(path, "<i4", "c")) if path.stat().st_size else np.empty(0, np.int32)
    return Sentences(words, starts_of(np.fromfile(folder / f"{name}.lengths", "<i4")))


def write_corpus(parts: Iterable[Corpus], folder: Path) -> Corpus:
    """Store the parts, of which there must be one at least, under the vocabularies of the last."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "corpus.json").unlink(missing_ok=True)
    for side in _SIDES:
        clear(folder, side)
    origins = []
    for part in parts:
        append_sentences(folder, "french", part.french)
        append_sentences(folder, "english", part.english)
        origins.append(part.origins)
    np.concatenate(origins).tofile(folder / "origins")
    for side, vocabulary in zip(_SIDES, (part.french_vocabulary, part.english_vocabulary), strict=True):
        pack_words(vocabulary.words).tofile(folder / f"{side}.vocabulary")
    (folder / "corpus.json").write_text(json.dumps({"format": _FORMAT}), "utf-8")  # last: it says that all is there
    return load_corpus(folder)


def has_corpus(folder: Path) -> bool:
    return (folder / "corpus.json").is_file()


def load_corpus(folder: Path) -> Corpus:
    try:
        if json.loads((folder / "corpus.json").read_bytes())["format"] != _FORMAT:
            raise ValueError("another version wrote it")
        french, english = (map_sentences(folder, side) for side in _SIDES)
        words = [unpack_words(np.fromfile(folder / f"{side}.vocabulary", np.uint8)) for side in _SIDES]
        origins = np.fromfile(folder / "origins", np.uint8)
        if any(
            side.starts[-1] != len(side.words) or len(side.starts) != len(origins) + 1 for side in (french, english)
        ):
            raise ValueError("a file is cut short")
    except (OSError, ValueError, KeyError) as error:
        raise InputError(f"{folder}: the corpus kept here cannot be read ({error}); delete the folder") from error
    return Corpus(french, english, Vocabulary(words[0]), Vocabulary(words[1]), origins)
