"""Providers' keys, which are kept in the system's keyring and nowhere else."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from engine.base.errors import InputError
from engine.providers.remote.settings import ProviderSettings

if TYPE_CHECKING:
    from keyring.backend import KeyringBackend

KEY_VARIABLE = "TRUCHEMENT_PROVIDER_KEY"
_SERVICE = "Truchement"


def has_keyring() -> bool:
    return _keyring() is not None


def checked_key(typed: str) -> str:
    """Pasting often brings a space or a line break with it."""
    if not re.fullmatch(r"[!-~]*", key := typed.strip()):
        raise InputError("the key holds a space or an unusual character; copy it again")
    return key


def read_key(provider: ProviderSettings) -> str:
    if key := os.environ.get(KEY_VARIABLE, "").strip():
        return checked_key(key)
    if not provider.has_key:
        return ""
    with _opened(provider) as keyring:
        return keyring.get_password(_SERVICE, _account(provider)) or ""


def store_key(provider: ProviderSettings, key: str) -> None:
    with _opened(provider) as keyring:
        keyring.set_password(_SERVICE, _account(provider), key)


def delete_key(provider: ProviderSettings) -> None:
    from keyring.errors import PasswordDeleteError

    if provider.has_key and has_keyring():
        with _opened(provider) as keyring, suppress(PasswordDeleteError):
            keyring.delete_password(_SERVICE, _account(provider))


def _account(provider: ProviderSettings) -> str:
    """With the address, so that a key is never sent to another server than the one that it was given for."""
    return f"{provider.name} ({provider.url})"


def _keyring() -> "KeyringBackend | None":
    """A backend whose priority is under 1 is either absent or a plain file."""
    import keyring

    chosen = keyring.get_keyring()
    return next((each for each in getattr(chosen, "backends", [chosen]) if each.viable and each.priority >= 1), None)


@contextmanager
def _opened(provider: ProviderSettings) -> Iterator["KeyringBackend"]:
    if (keyring := _keyring()) is None:
        raise InputError(
            "this system has no keyring to hold the key; put it in the environment variable {variable}",
            provider.name,
            variable=KEY_VARIABLE,
        )
    try:
        yield keyring
    except Exception as error:  # each system's backend has errors of its own
        raise InputError(
            "the system's keyring is locked or failed; unlock it, or put the key in the variable {variable}",
            provider.name,
            variable=KEY_VARIABLE,
        ) from error
