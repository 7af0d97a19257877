"""Other sources of drafts: installing neural models, setting up providers, and serving their work."""

from engine.providers.neural import installation
from engine.providers.neural.catalogue import CATALOGUE, LISTED, OFFERED, REVISER
from engine.providers.neural.download import MEGABYTE
from engine.providers.remote import (
    PROVIDER_CLASSES,
    Consent,
    ProviderSettings,
    RemoteProvider,
    ledger,
    open_provider,
    remove_provider,
    save_provider,
)
from engine.providers.remote.keys import KEY_VARIABLE, checked_key, has_keyring, read_key
from engine.providers.remote.ledger import SentRequest, SentTotal, latest_sent, sent_totals
from engine.providers.remote.provider import TrialResult
from engine.providers.remote.settings import KINDS, find_provider, read_providers
from engine.providers.runner import PendingWork, serve

__all__ = [
    "CATALOGUE",
    "KEY_VARIABLE",
    "KINDS",
    "LISTED",
    "MEGABYTE",
    "OFFERED",
    "PROVIDER_CLASSES",
    "REVISER",
    "Consent",
    "PendingWork",
    "ProviderSettings",
    "RemoteProvider",
    "SentRequest",
    "SentTotal",
    "TrialResult",
    "checked_key",
    "find_provider",
    "has_keyring",
    "installation",
    "latest_sent",
    "ledger",
    "open_provider",
    "read_key",
    "read_providers",
    "remove_provider",
    "save_provider",
    "sent_totals",
    "serve",
]
