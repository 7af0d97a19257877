"""Fetching a published model's files from Hugging Face, or from the mirror that HF_ENDPOINT names.

The hub's library makes the connections. The loop is ours, since its own throws a stopped download away.
"""

import hashlib
import os
import re
import shutil
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager
from functools import partial
from http import HTTPStatus
from pathlib import Path
from typing import NamedTuple

from engine.base.errors import InputError
from engine.base.messages import Message
from engine.base.network import Fault, NetworkError, explained, explained_setup, with_retries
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
    wait = partial(_wait, progress)
    remotes = [with_retries(partial(_describe, model, name, folder), wait) for name in model.files]
    for remote in remotes:
        if remote.whole.exists():
            remote.whole.replace(remote.partial)  # to be checked again
    total, fetched = sum(remote.size or 0 for remote in remotes), sum(remote.fetched for remote in remotes)
    check_room(folder, total - fetched + round(CONVERTED_SHARE * total))
    progress.begin(Message("Downloading {n:,} MB", n=total // MEGABYTE), total // MEGABYTE or None)
    progress.advance(fetched // MEGABYTE)

    def count(size: int) -> None:
        nonlocal fetched
        progress.advance((fetched + size) // MEGABYTE - fetched // MEGABYTE)
        fetched += size

    for remote in remotes:
        while not with_retries(partial(_fetch, model, remote, count), wait):
            pass  # a connection that was cut after bringing more does not count as a failed attempt
        _accept(model, remote)


def check_room(folder: Path, size: int) -> None:
    if (free := shutil.disk_usage(folder).free) < size + SPARE:
        needed, left = (size + SPARE) // MEGABYTE, free // MEGABYTE
        raise InputError("the model needs {n:,} MB of room, and this disk has {m:,} MB", folder, n=needed, m=left)


def _describe(model: Published, name: str, folder: Path) -> _Remote:
    from huggingface_hub import get_hf_file_metadata, hf_hub_url

    endpoint = os.environ.get("HF_ENDPOINT", "").rstrip("/") or None
    url = hf_hub_url(model.repository, name, revision=model.revision, endpoint=endpoint)
    with _explained(model, url):
        found = get_hf_file_metadata(url, token=False, timeout=_timeout())
    tag = found.etag or ""
    checksum = model.files[name] or (tag if re.fullmatch("[0-9a-f]{64}", tag) else None)  # large files have theirs
    # The partial file is named for its version, so that a newer one is never added to the start of an older.
    version = hashlib.sha256((checksum or tag).encode()).hexdigest()[:8]
    return _Remote(url, found.size, checksum, folder / name, folder / f"{name}.{version}.part")


def _fetch(model: Published, remote: _Remote, count: Callable[[int], None]) -> bool:
    """Add to the partial file. False means that it grew, but that the connection ended early."""
    start = remote.fetched
    if start == remote.size:
        return True
    if remote.size is None or start > remote.size:
        start = 0
    with remote.partial.open("ab" if start else "wb") as file, closing(_chunks(model, remote.url, start)) as chunks:
        try:
            for chunk in chunks:
                count(file.write(chunk))
                if remote.size is not None and file.tell() > remote.size:
                    break
            if file.tell() < (remote.size or 0):
                raise NetworkError.of(Fault.CUT, model.name)
        except NetworkError as error:
            if remote.size is None or file.tell() == start or not error.retryable:
                raise
            return False
    return True


def _chunks(model: Published, url: str, start: int) -> Generator[bytes, None, None]:
    from huggingface_hub import get_session

    headers = _AS_STORED | ({"Range": f"bytes={start}-"} if start else {})
    with (
        _explained(model, url),
        get_session().stream("GET", url, headers=headers, follow_redirects=True, timeout=_timeout()) as response,
    ):
        response.raise_for_status()
        known = 0 if response.status_code == HTTPStatus.PARTIAL_CONTENT else start  # some servers ignore the range
        for chunk in response.iter_bytes():
            yield chunk[known:]
            known = max(0, known - len(chunk))


def _accept(model: Published, remote: _Remote) -> None:
    if remote.size not in (None, remote.fetched) or remote.checksum not in (None, sha256(remote.partial)):
        remote.partial.unlink()
        name = remote.whole.name
        raise InputError("{file} did not arrive as it was published, and was deleted; try again", model.name, file=name)
    remote.partial.replace(remote.whole)


@contextmanager
def _explained(model: Published, url: str) -> Iterator[None]:
    from huggingface_hub import get_session, is_offline_mode

    if is_offline_mode():
        raise InputError("HF_HUB_OFFLINE forbids downloads; unset it, or install the model from a folder", model.name)
    with explained_setup(model.name):
        get_session()
    try:
        with explained(model.name, url):
            yield
    except NetworkError as error:
        status = getattr(getattr(error.__cause__, "response", None), "status_code", None)
        if status is None or error.retryable or error.fault is Fault.PROXY:
            raise
        # A download has no key and no quota, so the other statuses all mean the same here.
        raise InputError(
            "the server refused the download (HTTP {status}); try later, or install the model from a folder",
            model.name,
            status=str(status),
        ) from error


def _wait(progress: Progress, seconds: float) -> None:
    """In short steps, since it is by raising from `advance` that `progress` cancels."""
    progress.note(Message("The download was interrupted; trying again in {n} s", n=round(seconds)))
    end = time.monotonic() + seconds
    while (left := end - time.monotonic()) > 0:
        time.sleep(min(left, 0.1))
        progress.advance(0)


def _timeout() -> float:
    from huggingface_hub import constants

    return max(TIMEOUT, constants.HF_HUB_DOWNLOAD_TIMEOUT)
