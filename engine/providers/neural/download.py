"""Fetching a published model's files from Hugging Face, or from the mirror that HF_ENDPOINT names.

The hub's library makes the connections. The loop is ours, since its own throws a stopped download away.
"""

import hashlib
import os
import re
import shutil
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from http import HTTPStatus
from pathlib import Path
from typing import NamedTuple

from engine.base.errors import InputError
from engine.base.messages import Message
from engine.base.progress import Progress
from engine.providers.neural.catalogue import Published
from engine.providers.neural.manifest import sha256

MEGABYTE = 10**6
TIMEOUT = 30  # seconds of silence, unless HF_HUB_DOWNLOAD_TIMEOUT allows more
CONVERTED_SHARE = 0.55  # of the download's size, at most: 16-bit weights become 8-bit
SPARE = 100 * MEGABYTE  # the last of the disk is for the user's work
_AS_STORED = {"Accept-Encoding": "identity"}  # a range of compressed bytes could not be resumed


class _Remote(NamedTuple):
    url: str
    size: int | None
    checksum: str | None
    whole: Path
    partial: Path

    @property
    def fetched(self) -> int:
        return self.partial.stat().st_size if self.partial.exists() else 0


def download(model: Published, folder: Path, progress: Progress) -> None:
    """Fill `folder` with the model's files, checked. What an earlier try left there is not fetched again."""
    folder.mkdir(parents=True, exist_ok=True)
    progress.begin(Message("Connecting"))
    remotes = [_describe(model, name, folder) for name in model.files]
    for remote in remotes:
        if remote.whole.exists():
            remote.whole.replace(remote.partial)  # to be checked again
    total, fetched = sum(remote.size or 0 for remote in remotes), sum(remote.fetched for remote in remotes)
    check_room(folder, total - fetched + round(CONVERTED_SHARE * total))
    progress.begin(Message("Downloading {n:,} MB", n=total // MEGABYTE), total // MEGABYTE or None)
    progress.advance(fetched // MEGABYTE)
    for remote in remotes:
        for size in _fetch(model, remote):
            progress.advance((fetched + size) // MEGABYTE - fetched // MEGABYTE)
            fetched += size
        _accept(model, remote)


def check_room(folder: Path, size: int) -> None:
    if (free := shutil.disk_usage(folder).free) < size + SPARE:
        needed, left = (size + SPARE) // MEGABYTE, free // MEGABYTE
        raise InputError("the model needs {n:,} MB of room, and this disk has {m:,} MB", folder, n=needed, m=left)


def _describe(model: Published, name: str, folder: Path) -> _Remote:
    from huggingface_hub import get_hf_file_metadata, hf_hub_url

    url = hf_hub_url(model.repository, name, revision=model.revision, endpoint=os.environ.get("HF_ENDPOINT"))
    with _explained(model):
        found = get_hf_file_metadata(url, token=False, timeout=_timeout())
    tag = found.etag or ""
    checksum = model.files[name] or (tag if re.fullmatch("[0-9a-f]{64}", tag) else None)  # large files have theirs
    # The partial file is named for its version, so that a newer one is never added to the start of an older.
    version = hashlib.sha256((checksum or tag).encode()).hexdigest()[:8]
    return _Remote(url, found.size, checksum, folder / name, folder / f"{name}.{version}.part")


def _fetch(model: Published, remote: _Remote) -> Iterator[int]:
    """Complete the partial file, and yield the size of each piece added to it."""
    start = remote.fetched
    if start == remote.size:
        return
    if remote.size is None or start > remote.size:
        start = 0
    with remote.partial.open("ab" if start else "wb") as file, closing(_chunks(model, remote.url, start)) as chunks:
        for chunk in chunks:
            yield file.write(chunk)
            if remote.size is not None and file.tell() > remote.size:
                return


def _chunks(model: Published, url: str, start: int) -> Generator[bytes, None, None]:
    from huggingface_hub import get_session

    headers = _AS_STORED | ({"Range": f"bytes={start}-"} if start else {})
    with (
        _explained(model),
        get_session().stream("GET", url, headers=headers, follow_redirects=True, timeout=_timeout()) as response,
    ):
        response.raise_for_status()
        known = 0 if response.status_code == HTTPStatus.PARTIAL_CONTENT else start  # some servers ignore the range
        for chunk in response.iter_bytes():
            yield chunk[known:]
            known = max(0, known - len(chunk))


def _accept(model: Published, remote: _Remote) -> None:
    if remote.size is not None and remote.fetched < remote.size:
        raise _unreachable(model)
    if remote.size not in (None, remote.fetched) or remote.checksum not in (None, sha256(remote.partial)):
        remote.partial.unlink()
        name = remote.whole.name
        raise InputError("{file} did not arrive as it was published, and was deleted; try again", model.name, file=name)
    remote.partial.replace(remote.whole)


@contextmanager
def _explained(model: Published) -> Iterator[None]:
    """Each version of the hub's library has its own HTTP client, with its own classes of error."""
    try:
        yield
    except Exception as error:
        if status := getattr(getattr(error, "response", None), "status_code", None):
            raise InputError(
                "the server refused the download (HTTP {status}); try later, or install the model from a folder",
                model.name,
                status=str(status),
            ) from error
        raise _unreachable(model) from error


def _unreachable(model: Published) -> InputError:
    return InputError(
        "there is no connection to Hugging Face; check the network and try again, or install the model from a folder",
        model.name,
    )


def _timeout() -> float:
    from huggingface_hub import constants

    return max(TIMEOUT, constants.HF_HUB_DOWNLOAD_TIMEOUT)
