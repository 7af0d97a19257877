"""Messages for the user, as data: an interface in another language translates the template."""

import errno
import os
from collections.abc import Callable
from functools import partial
from string import Formatter
from typing import Any, Self


class Message(str):
    """English text that remembers its template, its values, and the place that it is about.

    A value that is itself a message is translated too, and a list is written with commas. Any other text is taken for
    the user's own, and is never touched. A template with no values is not formatted, so it may hold braces.
    """

    template: str
    place: str
    values: dict[str, Any]

    def __new__(cls, template: str, /, place: object = "", **values: object) -> Self:
        if isinstance(template, Message):
            template, values = "{message}", {"message": template}
        where, kept = _plain(place), {name: _plain(value) for name, value in values.items()}
        message = super().__new__(cls, _Wording(str, str).render(template, where, kept))
        message.template, message.place, message.values = template, where, kept
        return message

    def __reduce__(self) -> tuple[Callable[..., Self], tuple[str]]:
        return partial(type(self), place=self.place, **self.values), (self.template,)

    def translated(self, words: Callable[[str], str], figures: Callable[[str], str]) -> str:
        """`words` translates a template, and `figures` respells a number."""
        return _Wording(words, figures).render(self.template, self.place, self.values)


def at_line(path: object, number: int | None) -> Message:
    return Message("{path}, line {n}", path=path, n=number)


def at_row(path: object, number: int) -> Message:
    return Message("{path}, row {n}", path=path, n=number)


def describe_error(error: BaseException) -> Message:
    """The line for the user. An OSError's own text is written for programmers."""
    if isinstance(error, OSError) and error.strerror:
        return Message(cause_of(error), error.filename or "")
    first = error.args[0] if error.args else ""
    return first if isinstance(first, Message) else Message(str(error))


def cause_of(error: OSError) -> str:
    """Without the file's name. Windows words a missing file in several ways, of which only one is translated."""
    return os.strerror(errno.ENOENT) if isinstance(error, FileNotFoundError) else error.strerror or ""


class _Wording(Formatter):
    def __init__(self, words: Callable[[str], str], figures: Callable[[str], str]) -> None:
        self._words, self._figures = words, figures

    def render(self, template: str, place: str, values: dict[str, Any]) -> str:
        text = self.format(self._words(template), **values) if values else self._words(template)
        return self.format(self._words("{place}: {message}"), place=place, message=text) if place else text

    def format_field(self, value: Any, spec: str) -> str:
        if isinstance(value, Message):
            return self.render(value.template, value.place, value.values)
        if isinstance(value, list):
            return ", ".join(self.format_field(item, spec) for item in value)
        return format(value, spec) if isinstance(value, str) else self._figures(format(value, spec))


def _plain(value: Any) -> Any:
    """Only text, numbers and lists are kept, so that a message can pass between processes."""
    if isinstance(value, BaseException):
        return describe_error(value)
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    value = value.item() if hasattr(value, "item") else value  # numpy's numbers
    return value if isinstance(value, str | int | float) else str(value)
