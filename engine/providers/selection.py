"""A translator's providers, and which of them a request may ask."""

from importlib import import_module

from engine.base.values import DraftRequest
from engine.providers.protocol import Provider
from engine.providers.runner import ProviderRunner


class ProviderSelection:
    """The neural model comes after the default provider, and so stands in for it when that fails."""

    def __init__(self) -> None:
        self.neural: ProviderRunner | None = None
        self.waits = True  # whether a draft waits for their answers
        self._default: str | None = None
        self._named: dict[str, ProviderRunner] = {}

    def __bool__(self) -> bool:
        return bool(self.neural or self._named)

    def set_neural(self, model: Provider | None, *, waits: bool = True) -> None:
        self.neural = model and ProviderRunner(model)
        if model:
            self.waits = waits

    def set_default(self, provider: str | Provider | None, *, waits: bool = True) -> None:
        self._default = None
        if provider is not None:
            if isinstance(provider, str):
                provider = import_module("engine.providers.remote").open_provider(provider)
            self.add(provider)
            self._default, self.waits = provider.name, waits

    def add(self, provider: Provider) -> None:
        """It replaces any of the same name, and so gets a new start after a fault."""
        previous = self._named.get(provider.name)
        if previous and previous.provider is not provider:
            previous.provider.close()
        self._named[provider.name] = ProviderRunner(provider)

    def runners(self, request: DraftRequest) -> list[ProviderRunner]:
        """In order of preference. A request that names a provider asks that one alone."""
        if request.provider is None:
            return list(filter(None, [self._named.get(self._default or ""), self.neural]))
        return [
            runner
            for runner in (*self._named.values(), self.neural)
            if runner and runner.provider.name == request.provider
        ]
