"""Moved to `engine.base.places`."""

from engine.base.places import data_folder

__all__ = ["data_folder"]
