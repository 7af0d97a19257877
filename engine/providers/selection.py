"""A translator's providers, and which of them a request may ask."""

from engine.base.values import DraftRequest
from engine.providers.protocol import Provider
from engine.providers.runner import ProviderRunner


class ProviderSelection:
    """The neural model comes after the default provider, and so stands in for it when that fails."""

    def __init__(self) -> None:
        self.neural: ProviderRunner | None = None
        self.waits = True  # whether a draft waits for their answers
        self.default: str | None = None
        self._named: dict[str, ProviderRunner] = {}

    def __bool__(self) -> bool:
        return bool(self.neural or self._named)

    def set_neural(self, model: Provider | None, *, waits: bool = True) -> None:
        self.neural = ProviderRunner(model) if model else None
        if model:
            self.waits = waits

    def set_default(self, provider: str | Provider | None, *, waits: bool = True) -> None:
        self.default = None
        if provider is not None:
            if isinstance(provider, str):
                from engine.providers.remote import open_provider  # its libraries are slow to import

                provider = open_provider(provider)
            self.add(provider, waits=waits)
            self.default = provider.name

    def add(self, provider: Provider, *, waits: bool = True) -> None:
        """It replaces any of the same name, and so gets a new start after a fault."""
        previous = self._named.get(provider.name)
        if previous and previous.provider is not provider:
            previous.provider.close()
        self._named[provider.name], self.waits = ProviderRunner(provider), waits

    def runners(self, request: DraftRequest) -> list[ProviderRunner]:
        """In order of preference."""
        name = self.default if request.provider is None else request.provider
        return list(filter(None, [self._named.get(name or ""), self.neural]))
