"""A corpus on disk: flat files of word ids, written a block at a time and read by mapping them."""

import json
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from engine.base.errors import InputError
from engine.base.storage import pack_words, unpack_words
from engine.base.vocabulary import Vocabulary
from engine.corpus.arrays import Corpus, Sentences
from engine.corpus.blocks import starts_of

_FORMAT = 1
_SIDES = ("french", "english")


def clear_sentences(folder: Path, name: str) -> None:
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
        clear_sentences(folder, side)
    origins = []
    for part in parts:
        append_sentences(folder, "french", part.french)
        append_sentences(folder, "english", part.english)
        origins.append(part.origins)
    np.concatenate(origins).tofile(folder / "origins")
    for side, vocabulary in zip(_SIDES, (part.french_vocabulary, part.english_vocabulary), strict=True):
        pack_words(vocabulary.words).tofile(folder / f"{side}.vocabulary")
    (folder / "corpus.json").write_text(
        json.dumps({"format": _FORMAT}), "utf-8"
    )  # last: it marks the corpus as complete
    return load_corpus(folder)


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
        raise InputError(
            "the corpus kept here cannot be read ({cause}); delete the folder", folder, cause=error
        ) from error
    return Corpus(french, english, Vocabulary(words[0]), Vocabulary(words[1]), origins)
