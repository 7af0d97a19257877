"""Programs import `serve` from here, so this module stays."""

from engine.providers.neural.requests import serve

__all__ = ["serve"]
