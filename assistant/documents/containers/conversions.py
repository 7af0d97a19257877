"""The results of slow conversions, kept in the data folder under the digest of the original.

A scan is recognised once, and a stored document keeps its sentences if Tesseract or LibreOffice is updated or removed.
"""

import hashlib
import time
from contextlib import suppress
from pathlib import Path

from assistant.documents.containers.files import write_atomically
from engine.system import data_folder

DOCUMENT, FINDINGS = "document", "findings"  # the converted file, and what the conversion of a PDF found out
KEPT_DAYS = 30  # unless the original is stored too


def load(original: bytes, part: str = DOCUMENT) -> bytes | None:
    return load_for(hashlib.sha256(original).hexdigest(), part)


def load_for(digest: str, part: str) -> bytes | None:
    with suppress(OSError):
        return (_folder() / f"{digest}.{part}").read_bytes()
    return None


def store(original: bytes, converted: bytes, part: str = DOCUMENT) -> None:
    path = _folder() / f"{hashlib.sha256(original).hexdigest()}.{part}"
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, [converted])
    _remove_unused()


def files(digest: str) -> list[Path]:
    return sorted(_folder().glob(f"{digest}.*"))


def forget(digest: str) -> None:
    for path in files(digest):
        path.unlink(missing_ok=True)


def _remove_unused() -> None:
    for path in _folder().iterdir():
        with suppress(OSError):
            is_old = time.time() - path.stat().st_mtime > KEPT_DAYS * 86_400
            if is_old and not (data_folder() / "originals" / path.stem).exists():
                path.unlink()


def _folder() -> Path:
    return data_folder() / "conversions"
