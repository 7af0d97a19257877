"""A trained model: a folder of parts, with a manifest that names the format and has each file's checksum."""

import fnmatch
import json
import os
import zlib
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

import resources
from engine.base.cache import kept_table
from engine.base.errors import InputError
from engine.base.messages import Message
from engine.base.storage import PIECE, Arrays, load_arrays, pack_words, save_arrays, unpack_words
from engine.base.vocabulary import Vocabulary
from engine.channel.alignment.word_channel import WordChannel
from engine.channel.locutions.table import Locutions
from engine.channel.neural.network import LexicalNetwork
from engine.language.ngrams import PackedNgrams
from engine.language.vectors import WordVectors
from engine.model.dictionary import Dictionary
from engine.model.fields import Fields
from engine.model.headwords import HeadwordFinder

if TYPE_CHECKING:
    from engine.channel.alignment.aligner import Aligner
    from engine.channel.context.model import ContextModel
    from engine.language.grammar.model import LinkGrammar

FORMAT = 1
BUNDLED = "bundled"
_BUNDLED_FOLDER = resources.FOLDER / "model"
MANIFEST, CARD = "model.json", "README.md"
WORDS, NGRAMS, CLASSES, CLASS_NGRAMS = "words.part", "ngrams.part", "classes.part", "class-ngrams.part"
NETWORK, CONTEXT, GRAMMAR = "network.part", "context.part", "grammar.part"
FIELDS, FIELD_NGRAMS, FIELD_MIXTURE = "fields.part", "field-ngrams-{}.part", "field-mixture.part"
DICTIONARY, VECTORS = "dictionary.part", "vectors.part"


@dataclass
class Manifest:
    format: int = FORMAT
    pairs: int = 0
    tokenized: bool = False
    parts: list[str] = field(default_factory=list)  # those that it drafts with, unless told otherwise
    drafts: bool = False  # training went far enough to translate
    weights: dict[str, dict[str, float]] = field(default_factory=dict)  # tuned, for each way of drafting
    checksums: dict[str, int | None] = field(default_factory=dict)

    @property
    def intermediate(self) -> bool:
        return "intermediate" in self.parts

    def write(self, folder: Path) -> None:
        self.checksums = {path.name: _checksum(path) for path in sorted(folder.glob("*.part"))}
        (folder / MANIFEST).write_text(json.dumps(asdict(self), indent=1) + "\n", "utf-8")

    @classmethod
    def read(cls, folder: Path) -> "Manifest":
        if not (folder / MANIFEST).is_file():
            cause = Message("it has no model.json" if folder.exists() else "there is no such folder")
            raise InputError("not a model: {cause}", folder, cause=cause)
        try:
            fields = json.loads((folder / MANIFEST).read_bytes())
            newer = fields["format"] > FORMAT
            manifest = cls() if newer else cls(**fields)
            damaged = [name for name, checksum in manifest.checksums.items() if _checksum(folder / name) != checksum]
        except (ValueError, TypeError, KeyError, AttributeError) as error:
            raise InputError("the model's manifest is damaged ({cause})", folder / MANIFEST, cause=error) from error
        if newer:
            raise InputError("this model was made by a newer Truchement (format {n})", folder, n=fields["format"])
        if damaged:
            raise InputError("this part of the model is damaged or missing", folder / damaged[0])
        return manifest


class Words(NamedTuple):
    """One language's vocabulary, and how often each word occurred in training."""

    vocabulary: Vocabulary
    counts: np.ndarray


class Model:
    """Each part is read when it is first needed. An optional part that was not trained is None."""

    def __init__(self, folder: Path, manifest: Manifest) -> None:
        self.folder, self.manifest = folder, manifest
        arrays = load_arrays(folder / WORDS)
        self.french, self.english = (
            Words(Vocabulary(unpack_words(arrays[side])), arrays[f"{side}_counts"]) for side in ("french", "english")
        )

    @classmethod
    def load(cls, name: str | os.PathLike[str] = BUNDLED) -> "Model":
        folder = _BUNDLED_FOLDER if name == BUNDLED else Path(name)
        return cls(folder, Manifest.read(folder))

    @property
    def is_bundled(self) -> bool:
        return self.folder == _BUNDLED_FOLDER

    def has(self, part: str) -> bool:
        return part in self.manifest.checksums

    def read_ngrams(self, part: str) -> PackedNgrams:
        """Not kept: the look-up tables that are built from them take their place."""
        return PackedNgrams.load(self.folder / part)

    @cached_property
    def french_size(self) -> int:
        return int(self.french.counts.sum())

    @cached_property
    def aligner(self) -> "Aligner":
        from engine.channel.alignment.aligner import Aligner

        return Aligner.load(self.folder, self.french.vocabulary, self.english.vocabulary)

    @cached_property
    def channel(self) -> WordChannel:
        self.require_drafts()
        return WordChannel.load(self.folder)

    @cached_property
    def locutions(self) -> Locutions:
        unpack = partial(Locutions.unpack, self.folder)
        return Locutions.of(kept_table(unpack, Locutions.__module__, self.manifest.checksums))

    @cached_property
    def classes(self) -> np.ndarray:
        return load_arrays(self.folder / CLASSES)["classes"]

    @cached_property
    def network(self) -> LexicalNetwork | None:
        return LexicalNetwork.load(self.folder / NETWORK) if self.has(NETWORK) else None

    @cached_property
    def context(self) -> "ContextModel | None":
        from engine.channel.context.model import ContextModel

        return ContextModel.load(self.folder / CONTEXT) if self.has(CONTEXT) else None

    @cached_property
    def grammar(self) -> "LinkGrammar | None":
        from engine.language.grammar.model import LinkGrammar

        return LinkGrammar.load(self.folder / GRAMMAR) if self.has(GRAMMAR) else None

    @cached_property
    def fields(self) -> Fields | None:
        return Fields.load(self.folder / FIELDS) if self.has(FIELDS) else None

    @cached_property
    def field_mixture(self) -> np.ndarray:
        """[field of the French, n-gram model]: the shares of the models that `ngram_parts` lists."""
        return load_arrays(self.folder / FIELD_MIXTURE)["shares"]

    @cached_property
    def headwords(self) -> HeadwordFinder | None:
        return HeadwordFinder(Dictionary.load(self.folder / DICTIONARY)) if self.has(DICTIONARY) else None

    @cached_property
    def vectors(self) -> WordVectors | None:
        return WordVectors.load(self.folder / VECTORS) if self.has(VECTORS) else None

    def require_drafts(self) -> None:
        if not self.manifest.drafts:
            raise InputError("this model can only link words: train it without --until links", self.folder)


def ngram_parts(parts: Iterable[str]) -> list[str]:
    """Among a model's parts, the n-gram model of all its English, and then those of its fields."""
    return [NGRAMS, *sorted(fnmatch.filter(parts, FIELD_NGRAMS.format("*")))]


def save_words(folder: Path, french: Words, english: Words) -> None:
    arrays: Arrays = {}
    for side, (vocabulary, counts) in (("french", french), ("english", english)):
        arrays |= {side: pack_words(vocabulary.words), f"{side}_counts": counts.astype(np.int32)}
    save_arrays(folder / WORDS, arrays)


def _checksum(path: Path) -> int | None:
    if not path.is_file():
        return None
    checksum = 0
    with path.open("rb") as part:
        while piece := part.read(PIECE):
            checksum = zlib.crc32(piece, checksum)
    return checksum
