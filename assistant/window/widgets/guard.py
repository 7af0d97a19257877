"""Keeping an error in an overridden Qt method, or in a timer's callback, from killing the program.

Qt is not written for a method that fails halfway: it goes on with a result that was never made, or with a painter that
is still open. So each of our overrides is wrapped. On an error Qt gets an empty result, and the error goes to
`sys.excepthook` once Qt has finished what it was doing.
"""

import inspect
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from functools import partial, wraps
from typing import Any

from PySide6.QtCore import QObject, QTimer

_OURS = "assistant."


def guard_overrides() -> None:
    """In every Qt class of ours, those that are imported later included."""
    if "__init_subclass__" not in vars(QObject):
        QObject.__init_subclass__ = classmethod(lambda kind, **_: _guard_if_ours(kind))  # type: ignore[assignment, method-assign]
        for kind in _descendants(QObject):
            _guard_if_ours(kind)


def call_later(milliseconds: int, owner: QObject, callback: Callable[[], object]) -> None:
    """Unless `owner` has gone by then. With PySide6 6.8, an error that reached `QTimer.singleShot` would be fatal."""

    def call() -> None:
        try:
            callback()
        except Exception as error:
            _report(error)

    QTimer.singleShot(milliseconds, owner, call)


def _descendants(kind: type) -> set[type]:
    children: list[type] = kind.__subclasses__()
    return {each for child in children for each in (child, *_descendants(child))}


def _guard_if_ours(kind: type) -> None:
    if kind.__module__.startswith(_OURS):
        qt_base = next(base for base in kind.__mro__ if base.__module__.startswith("PySide6."))
        for name, method in list(vars(kind).items()):
            if inspect.isfunction(method) and not name.startswith("_") and hasattr(qt_base, name):
                setattr(kind, name, _guarded(method, getattr(qt_base, name)))


def _guarded(method: Callable[..., Any], qt_method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def guarded(*arguments: Any, **options: Any) -> Any:
        try:
            return method(*arguments, **options)
        except Exception as error:
            traceback.clear_frames(error.__traceback__)  # which ends any painter that they hold
            QTimer.singleShot(0, partial(_report, error))
        if (result := method.__annotations__.get("return")) is not None:
            # The empty value of its type; or, where the type has none, what Qt would have answered.
            for empty in (result, partial(qt_method, *arguments)):
                with suppress(TypeError, NotImplementedError):
                    return empty()
        return None

    return guarded


def _report(error: Exception) -> None:
    sys.excepthook(type(error), error, error.__traceback__)
