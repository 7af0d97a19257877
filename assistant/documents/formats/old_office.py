""".doc, .rtf, .xls and .ppt, which LibreOffice converts to today's formats and back."""

from assistant.documents.containers import conversions, libreoffice
from engine import SILENT, InputError, Progress


def to_newer(data: bytes, suffix: str, newer: str, name: str, progress: Progress = SILENT) -> bytes:
    if stored := conversions.load(data):
        return stored
    if not libreoffice.find_libreoffice():
        raise InputError(
            "{old} files open through LibreOffice; install it from libreoffice.org, or save it as {new}",
            name,
            old=suffix,
            new=newer,
        )
    progress.begin("Converting with LibreOffice")
    if suffix == ".doc" and b"<html" in data[:1024].lower():  # as web sites export them
        suffix = ".html"
    return libreoffice.convert(data, suffix, newer, name, progress)


def to_older(data: bytes, newer: str, suffix: str, name: str) -> bytes:
    if not libreoffice.find_libreoffice():
        raise InputError(
            "{old} files are written through LibreOffice; install it from libreoffice.org, or export as {new}",
            name,
            old=suffix,
            new=newer,
        )
    return libreoffice.convert(data, newer, suffix, name)
