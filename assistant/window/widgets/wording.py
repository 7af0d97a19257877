"""The interface's words. The code is written in English; resources/interface/<language>/ translates it."""

import json
from importlib.resources import files

from PySide6.QtCore import QLocale

from assistant.documents import Tag

_catalogue: dict[str, str] = {}
_messages: dict[str, str] = {}
_language = "en"


def set_language(language: str) -> None:
    """Choose the language of every widget made from now on."""
    global _language
    _language = language
    QLocale.setDefault(QLocale(language))
    for loaded, part in ((_catalogue, "window"), (_messages, "messages")):
        loaded.clear()
        loaded.update({} if language == "en" else catalogue(language, part))


def language() -> str:
    return _language


def catalogue(language: str, part: str) -> dict[str, str]:
    """All the pages of one part: the "window"'s own words, or the "messages" of the layers below it."""
    pages = (files("resources") / "interface" / language / part).iterdir()
    return {english: text for page in pages for english, text in json.loads(page.read_text("utf-8")).items()}


def message_template(template: str) -> str:
    return _messages.get(template, template)


def tr(text: str, /, **values: object) -> str:
    """`text` in the interface's language, with `values` in its {fields}."""
    translation = _catalogue.get(text, text)
    return translation.format(**values) if values else translation


def trn(one: str, several: str, count: int, /, **values: object) -> str:
    """The singular or the plural, with `count` in its {n} field. French puts zero in the singular."""
    singular = count == 1 or (count == 0 and _language == "fr")
    return tr(one if singular else several, n=number(count), **values)


def later(text: str) -> str:
    """Mark a constant for the catalogue. It goes through `tr` when it is shown."""
    return text


def number(value: int) -> str:
    return QLocale().toString(value)


def percent(share: float) -> str:
    return tr("{n}%", n=round(100 * share)).replace("-", "−")


def placeholder_text(tag: Tag) -> str:
    """For where its small picture cannot be drawn."""
    return " ".join(tag.text.split()) or f"[{tag.id}]"
