"""`truchement [FILE]`: open the window. It is the only command that imports Qt."""

import argparse
import os
import sys
from pathlib import Path

from assistant import system_libraries
from engine import InputError

_SIGNS_OF_A_DISPLAY = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
NO_DISPLAY = (
    "there is no display to open the window on; `truchement translate FILE -o OUT` drafts a document without one"
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a French document, a folder or a package")


def run(options: argparse.Namespace) -> int:
    if sys.platform not in ("win32", "darwin") and not any(map(os.environ.get, _SIGNS_OF_A_DISPLAY)):
        raise InputError(NO_DISPLAY)
    if missing := system_libraries.missing_libraries(x11=system_libraries.uses_x11()):
        raise InputError(system_libraries.advice(missing))
    _connect_to_display()
    from assistant.window.shell.application import Application

    return Application().run(options.file)


def _connect_to_display() -> None:
    """Qt aborts the process if a display is named but not there. Say the same as when none is named."""
    from PySide6.QtCore import QtMsgType, qInstallMessageHandler
    from PySide6.QtWidgets import QApplication

    def hear(kind: QtMsgType, context: object, message: str) -> None:
        if kind == QtMsgType.QtFatalMsg:
            print(f"truchement: {NO_DISPLAY}", file=sys.stderr, flush=True)
            os._exit(2)

    qInstallMessageHandler(hear)
    if not QApplication.instance():
        QApplication(["truchement"])
    qInstallMessageHandler(None)
