"""The interface's words. The code is written in English; resources/interface/<language>/*.json translates it."""

import json
from importlib.resources import files

from PySide6.QtCore import QLocale

_catalogue: dict[str, str] = {}
_language = "en"


def set_language(language: str) -> None:
    """Choose the language of every widget made from now on."""
    global _language
    _language = language
    QLocale.setDefault(QLocale(language))
    _catalogue.clear()
    if language != "en":
        for name in ("window.json", "aids.json"):
            _catalogue.update(catalogue_page(language, name))


def language() -> str:
    return _language


def catalogue_page(language: str, name: str) -> dict[str, str]:
    return json.loads((files("resources") / "interface" / language / name).read_text(encoding="utf-8"))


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
