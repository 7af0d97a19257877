"""The providers that the user has set up. Their keys are not here, but in the system's keyring."""

import ipaddress
import json
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from engine.base.errors import InputError
from engine.base.places import data_folder

FORMAT = 1
MAX_NAME_LENGTH = 30


class ProviderKind(NamedTuple):
    default_url: str
    endpoint: str  # a pattern for what people paste after the server's address


KINDS = {
    "openai": ProviderKind("http://localhost:11434/v1", r"/chat/completions|/models"),
    "deepl": ProviderKind("https://api.deepl.com", r"/v2(/translate)?"),
    "libretranslate": ProviderKind("http://127.0.0.1:5000", r"/translate"),
}


@dataclass(frozen=True, slots=True)
class ProviderSettings:
    name: str
    kind: str
    url: str
    model: str = ""  # a chat server that has only one needs none
    has_key: bool = False  # in the keyring, which is not opened for a server that needs no key

    @classmethod
    def checked(cls, name: str, kind: str, url: str = "", model: str = "") -> "ProviderSettings":
        """From what the user typed."""
        name = " ".join(unicodedata.normalize("NFC", name).split())
        if not (0 < len(name) <= MAX_NAME_LENGTH and name.isprintable()):
            raise InputError("a name must have from 1 to {n} characters", n=MAX_NAME_LENGTH)
        if kind not in KINDS:
            raise InputError("the kinds of provider are {kinds}", kind, kinds=list(KINDS))
        if model.strip() and kind != "openai":
            raise InputError("only an OpenAI-compatible server has models to choose from", name)
        return cls(name, kind, _base_url(url.strip() or KINDS[kind].default_url, kind), model.strip())

    @property
    def host(self) -> str:
        return urlsplit(self.url).hostname or ""

    @property
    def is_forwarded(self) -> bool:
        """Ollama runs on this computer, but forwards the requests for its cloud models."""
        return is_loopback(self.host) and self.model.endswith((":cloud", "-cloud"))

    @property
    def leaves_computer(self) -> bool:
        return self.is_forwarded or not is_loopback(self.host)

    @property
    def identity(self) -> str:
        """What a client consents to. Consent lapses if the same name comes to send the text somewhere else."""
        return f"{self.name} {self.url} {'remote' if self.leaves_computer else 'local'}"


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def read_providers() -> dict[str, ProviderSettings]:
    path = _path()
    try:
        content = json.loads(path.read_bytes())
        version = content["format"]
        providers = [_stored(**entry) for entry in content["providers"]] if version == FORMAT else []
    except FileNotFoundError:
        return {}
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise InputError("the list of providers is damaged; delete this file and add them again", path) from None
    if version != FORMAT:
        raise InputError("another version of Truchement wrote this list of providers", path)
    return {provider.name: provider for provider in providers}


def find_provider(name: str) -> ProviderSettings:
    providers = read_providers()
    if found := next((each for each in providers.values() if same_name(each.name, name)), None):
        return found
    if providers:
        raise InputError("there is no provider of this name; the providers are {names}", name, names=list(providers))
    raise InputError("there is no provider of this name; add it with: truchement provider add", name)


def same_name(one: str, other: str) -> bool:
    """Capitals do not count, as they do not in the Windows keyring."""
    return unicodedata.normalize("NFC", one).casefold() == unicodedata.normalize("NFC", other).casefold()


def write_providers(providers: Iterable[ProviderSettings]) -> None:
    path, content = _path(), {"format": FORMAT, "providers": [asdict(provider) for provider in providers]}
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_suffix(".unfinished")
    unfinished.write_text(json.dumps(content, indent=2) + "\n", "utf-8")
    unfinished.replace(path)


def _path() -> Path:
    return data_folder() / "providers.json"


def _stored(has_key: bool, **fields: str) -> ProviderSettings:
    return replace(ProviderSettings.checked(**fields), has_key=bool(has_key))


def _base_url(typed: str, kind: str) -> str:
    """The errors do not quote the address, in case it holds a key."""
    try:
        url = urlsplit(typed if "://" in typed else f"//{typed}")
        host = (url.hostname or "").encode("idna").decode()
        is_valid = url.scheme in ("", "http", "https") and re.fullmatch(r"[\w.:-]+", host) and url.port != 0
    except ValueError:
        is_valid = False
    if not is_valid or not re.fullmatch(r"[!-~]*", url.path):
        raise InputError("this is not a web address such as {example}", example=KINDS[kind].default_url)
    if "@" in url.netloc or url.query or url.fragment:
        raise InputError("the address must hold no password, key or parameter; the key is given separately")
    path = re.sub(f"(?:{KINDS[kind].endpoint})$", "", url.path.rstrip("/")) or ("/v1" if kind == "openai" else "")
    return f"{url.scheme or ('http' if is_loopback(host) else 'https')}://{url.netloc.lower()}{path}"
