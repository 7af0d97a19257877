"""Training of the translation models: from a corpus to its links, an aligner and the word channel."""

from engine.training.links.schedule import parse_schedule
from engine.training.links.trainer import Linking, train_links

__all__ = ["Linking", "parse_schedule", "train_links"]
