"""The names that users give to memories and models, and file names for them that every system takes."""

import re
import unicodedata
from collections.abc import Iterable
from urllib.parse import unquote

from engine import InputError

MAX_NAME_LENGTH = 50
_UNSAFE = re.compile(r'[\x00-\x1f<>:"/\\|?*%]|\.$')


def check_name(name: str, taken: Iterable[str]) -> str:
    """The name, tidied. Capitals do not make it new, since some file systems do not tell them apart."""
    name = " ".join(unicodedata.normalize("NFC", name).split())
    if not 0 < len(name) <= MAX_NAME_LENGTH:
        raise InputError("a name must have from 1 to {n} characters", n=MAX_NAME_LENGTH)
    if name.casefold() in map(str.casefold, taken):
        raise InputError("the name {name} is already taken", name=name)
    return name


def file_name(name: str, kind: str) -> str:
    """The prefix keeps clear of hidden files, and of the names that Windows reserves."""
    return f"{kind}-{_UNSAFE.sub(lambda found: f'%{ord(found[0]):02X}', name)}"


def name_of(file_name: str, kind: str) -> str:
    return unicodedata.normalize("NFC", unquote(file_name.removeprefix(f"{kind}-")))
