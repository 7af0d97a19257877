"""The messages of the layers below, in the interface's language: refusals, warnings, stages and labels.

A message with no translation, such as a library's own, stays as it is.
"""

from collections.abc import Mapping

from assistant.window.widgets.wording import language, message_template, number, tr
from engine import Message, describe_error

_FRENCH_FIGURES = str.maketrans({",": "\u202f", ".": ","})


def message(english: str) -> str:
    """A `Message`, or a fixed text such as a label."""
    text = english if isinstance(english, Message) else Message(english)
    return text.translated(message_template, _figure)


def listing(english: str) -> str:
    """Labels with commas between them."""
    return ", ".join(map(message, english.split(", ")))


def explanation(error: Exception) -> str:
    """For an InputError or an OSError."""
    return message(describe_error(error))


def skipped(counts: Mapping[str, int]) -> str:
    """What the reader of a file left out, as a sentence; or nothing."""
    kinds = ", ".join(f"{message(kind)} ({number(count)})" for kind, count in counts.items() if count)
    return tr("Skipped: {list}.", list=kinds) if kinds else ""


def _figure(english: str) -> str:
    return english.translate(_FRENCH_FIGURES) if language() == "fr" else english
