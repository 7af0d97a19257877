"""What a converted model's folder says of itself."""

import hashlib
import json
from dataclasses import asdict, dataclass
from pathlib import Path

from engine.base.errors import InputError

FORMAT = 1
MANIFEST, MODEL = "nmt.json", "model.bin"
SOURCE_PIECES, TARGET_PIECES, VOCABULARY = "source.spm", "target.spm", "shared_vocabulary.json"
FILES = (MODEL, "config.json", VOCABULARY, SOURCE_PIECES, TARGET_PIECES)
REVISING = "reviser"  # a T5 that reads our draft
ARCHITECTURES = ("marian", "t5", REVISING)


@dataclass(frozen=True)
class NeuralManifest:
    architecture: str
    origin: str  # the SHA-256 of the weights that were converted
    checksums: dict[str, str]
    trained_from: str = ""  # the installed model that it continues, if it was trained on a client's translations

    @classmethod
    def of(cls, folder: Path, architecture: str, origin: str = "", trained_from: str = "") -> "NeuralManifest":
        """A model that was not simply converted is its own origin."""
        checksums = {name: sha256(folder / name) for name in FILES}
        return cls(architecture, origin or checksums[MODEL], checksums, trained_from)

    @classmethod
    def read(cls, folder: Path) -> "NeuralManifest":
        try:
            stored = json.loads((folder / MANIFEST).read_bytes())
            if stored["format"] == FORMAT and stored["architecture"] in ARCHITECTURES:
                checksums = {name: bytes.fromhex(stored["checksums"][name]).hex() for name in FILES}
                origin = bytes.fromhex(stored["origin"]).hex()
                return cls(stored["architecture"], origin, checksums, str(stored.get("trained_from", "")))
        except (OSError, ValueError, KeyError, TypeError, RecursionError):
            raise _damaged(folder / MANIFEST) from None
        raise InputError("another version of Truchement installed this model; remove it and install it again", folder)

    def write(self, folder: Path) -> None:
        (folder / MANIFEST).write_text(json.dumps({"format": FORMAT, **asdict(self)}, indent=1), "utf-8")

    def check(self, folder: Path) -> None:
        """CTranslate2 trusts its files: damaged ones would give nonsense, or end the process."""
        for name, checksum in self.checksums.items():
            if not (folder / name).is_file() or sha256(folder / name) != checksum:
                raise _damaged(folder / name)


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _damaged(path: Path) -> InputError:
    return InputError("this file is missing or damaged; remove the neural model and install it again", path)
