"""Translation engines that are reached over HTTP: setting them up, and opening them by name."""

from dataclasses import replace

from engine.base.errors import InputError
from engine.providers.remote.chat import ChatProvider
from engine.providers.remote.deepl import DeepLProvider
from engine.providers.remote.keys import checked_key, delete_key, store_key
from engine.providers.remote.libretranslate import LibreTranslateProvider
from engine.providers.remote.provider import Consent, RemoteProvider
from engine.providers.remote.settings import ProviderSettings, find_provider, read_providers, same_name, write_providers

__all__ = [
    "PROVIDER_CLASSES",
    "Consent",
    "ProviderSettings",
    "RemoteProvider",
    "open_provider",
    "remove_provider",
    "save_provider",
]

PROVIDER_CLASSES: dict[str, type[RemoteProvider]] = {
    "openai": ChatProvider,
    "deepl": DeepLProvider,
    "libretranslate": LibreTranslateProvider,
}


def open_provider(provider: str | ProviderSettings, consent: Consent | None = None, key: str = "") -> RemoteProvider:
    """Nothing is sent until it is asked for something."""
    settings = find_provider(provider) if isinstance(provider, str) else provider
    return PROVIDER_CLASSES[settings.kind](settings, consent, key)


def save_provider(settings: ProviderSettings, key: str = "", *, replacing: str = "") -> ProviderSettings:
    """Add a provider, or change the one named `replacing`, whose key is kept while its name and address are."""
    providers = read_providers()
    old = providers.pop(replacing, None)
    if any(same_name(settings.name, name) for name in providers):
        raise InputError("the name {name} is already taken", name=settings.name)
    is_same_account = old is not None and (old.name, old.url) == (settings.name, settings.url)
    if key := checked_key(key):
        store_key(settings, key)
    settings = replace(settings, has_key=bool(key or (old and is_same_account and old.has_key)))
    write_providers([*providers.values(), settings])
    if old and not is_same_account:
        delete_key(old)
    return settings


def remove_provider(name: str) -> None:
    settings = find_provider(name)
    delete_key(settings)
    write_providers(each for each in read_providers().values() if each != settings)
