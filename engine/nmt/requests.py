"""Programs import `serve` from here, so this module stays."""

from engine.providers.runner import serve

__all__ = ["serve"]
