"""Moved to `workspace.drafting.policy`."""

from assistant.workspace.drafting.policy import Offer

__all__ = ["Offer"]
