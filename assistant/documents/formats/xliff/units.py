"""What the two versions of XLIFF share: making a passage of a source, a target and the offers beside them."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from lxml import etree

from assistant.documents.containers.xml_parsing import XML, Element, namespace, text_of
from assistant.documents.formats.messages import VARIABLES, are_keys, escaped, read_both
from assistant.documents.formats.messages.icu import syntax_of
from assistant.documents.formats.mixed_content import write_mixed
from assistant.documents.formats.placeholders import code_pattern, protect
from assistant.documents.formats.xliff.inline import ContentReader
from assistant.documents.language.codes import base_language
from assistant.documents.model.limits import UNLIMITED, LengthLimits
from assistant.documents.model.passages import Atom, Change, Passage, has_words, reading
from assistant.documents.model.provenance import Provenance, Status

_SAMPLE = 1_000  # units
_HALF = r"(?P<half>\{\w{1,3}>|<\w{1,3}\})"  # Phrase writes a pair as {1> and <1}
_IN_PROSE, _IN_MESSAGES = code_pattern(extra=_HALF), code_pattern(extra=f"{_HALF}|{VARIABLES}")


class AltTrans(NamedTuple):
    """A translation beside the unit: an `alt-trans`, or a match."""

    source: Element | None
    target: Element
    origin: str
    percentage: str | None


def fill(passage: Passage, source: list[Atom], target: list[Atom], filtered: bool = False) -> None:
    """Give the passage its text. In what a translation tool has `filtered`, few codes are left among the characters."""
    text = reading(target).split()
    # Many tools fill the target with a copy of the source, which is no draft.
    if not (passage.confirmed or passage.locked or text != reading(source).split()):
        text, target = [], []
    if filtered and not re.search(r",\s*(?:plural|select)", reading(source)):
        passage.source, target = protect(source, _IN_PROSE), protect(target, _IN_PROSE)
    else:
        passage.source, target = read_both(source, target, _IN_MESSAGES)
    passage.target = target if text else None
    passage.whole = passage.whole or bool(text or syntax_of(passage.source))


def propose(
    passage: Passage, source: list[Atom], offers: Iterable[AltTrans], reader: ContentReader, filtered: bool = False
) -> None:
    """With no target, the first offer that is a translation of the very same source is the draft."""
    for offer in offers if passage.target is None else ():
        is_same = offer.source is None or reading(reader.read(offer.source)).split() == reading(source).split()
        if is_same and has_words(english := reader.read(offer.target)):
            set_state(passage, offer.origin, offer.percentage, Status.DRAFT)
            fill(passage, source, english, filtered)
            if passage.target is not None:
                passage.proposed = True
                return


def in_target_language(offers: list[AltTrans], declared: str, skipped: Counter[str]) -> list[AltTrans]:
    wanted = [offer for offer in offers if not is_for_another_language(offer.target, declared)]
    skipped["suggestions in other languages"] += len(offers) - len(wanted)
    return wanted


def is_for_another_language(target: Element, declared: str) -> bool:
    """Is it marked as neither English nor the language that its file declares for targets?"""
    own = target.get(XML + "lang") or target.getparent().get(XML + "lang") or ""
    return base_language(own) not in ("", "en", base_language(declared))


def has_keys_as_sources(root: Element) -> bool:
    """As Symfony's catalogues have. The French is then in the targets."""
    ns = namespace(root)
    targets = list(islice(root.iter(ns + "target"), _SAMPLE))
    return are_keys([each.getparent().findtext(ns + "source") or "" for each in targets], map(text_of, targets))


def set_state(passage: Passage, origin: str, percentage: str | None, status: Status) -> None:
    passage.origin, passage.provenance = origin, Provenance.of(origin, percentage, status)
    passage.confirmed = passage.provenance.finished


def character_limit(written: str | None) -> LengthLimits:
    return LengthLimits(characters=int(written)) if written and re.fullmatch(r"[0-9]{1,9}", written) else UNLIMITED


def write_content(element: Element, change: Change, source: Element) -> None:
    in_cdata = b"<![CDATA[" in etree.tostring(source)
    write_mixed(element, escaped(change.atoms, change.passage.source), copy=True)
    if in_cdata and element.text and not len(element) and "]]>" not in element.text:
        element.text = etree.CDATA(element.text)


def add_target(after: Element) -> Element:
    """An empty target after a source, on a line of its own if the source is."""
    target = after.makeelement(namespace(after) + "target")
    if space := after.get(XML + "space"):
        target.set(XML + "space", space)
    previous = after.getprevious()
    indentation = after.getparent().text if previous is None else previous.tail
    tail = after.tail
    after.addnext(target)
    after.tail, target.tail = indentation if (indentation or "").isspace() else None, tail
    return target
