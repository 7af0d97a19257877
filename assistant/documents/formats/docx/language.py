"""Marking a Word document as English, so that it is spelt and hyphenated as such."""

from lxml import etree

from assistant.documents.containers.xml_parsing import Element, local_name
from assistant.documents.language.codes import base_language

_AFTER_LANGUAGE = ("eastAsianLayout", "specVanish", "oMath", "rPrChange")  # the schema fixes the order


def set_language(parts: list[Element], language: str, w: str) -> None:
    """Text marked as a third language keeps its mark, unless that is the default for the whole document."""
    for root in parts:
        for mark in root.iter(w + "lang", w + "themeFontLang"):
            if base_language(mark.get(w + "val", "")) in ("fr", "en"):
                mark.set(w + "val", language)
        if local_name(root) == "styles":
            _default_mark(root, w).set(w + "val", language)
        elif local_name(root) == "document" and not any(local_name(part) == "styles" for part in parts):
            mark_runs(root, language, w)


def mark_runs(holder: Element, language: str, w: str) -> None:
    for run in holder.iter(w + "r"):
        _mark(_first_child(run, w + "rPr"), w).set(w + "val", language)


def _default_mark(styles: Element, w: str) -> Element:
    for name in ("docDefaults", "rPrDefault", "rPr"):
        styles = _first_child(styles, w + name)
    return _mark(styles, w)


def _mark(properties: Element, w: str) -> Element:
    if (mark := properties.find(w + "lang")) is None:
        mark = etree.SubElement(properties, w + "lang")
        later = (
            child for child in properties if local_name(child) in _AFTER_LANGUAGE or not str(child.tag).startswith(w)
        )
        if (following := next(later, None)) is not None:
            following.addprevious(mark)
    return mark


def _first_child(parent: Element, tag: str) -> Element:
    if (child := parent.find(tag)) is None:
        parent.insert(0, child := etree.SubElement(parent, tag))
    return child
