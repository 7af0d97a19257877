"""Universal Dependencies treebanks (CoNLL-U) as sentences of our forms, each with one of our tags."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from engine.base.errors import InputError
from engine.base.messages import at_line
from engine.text.common.markers import CLOSE_QUOTE, OPEN_QUOTE
from engine.text.tokens.tokeniser import english_forms, french_forms

Tagged = list[tuple[str, str]]  # form, tag

_TENSES = {"Imp": "past", "Past": "past", "Fut": "future"}


class TreebankRow(NamedTuple):
    """A word, or with a range for its number, a written form that holds the next few: du, don't."""

    number: str
    form: str
    upos: str
    xpos: str
    features: str
    head: int  # counted from 1; 0 for the root, and for a range
    relation: str


def read_treebank(lines: Iterable[str], name: str) -> Iterator[list[TreebankRow]]:
    rows: list[TreebankRow] = []
    for number, line in enumerate(chain(lines, [""]), 1):
        if not line.strip():
            if rows:
                yield rows
            rows = []
        elif not line.startswith("#"):
            fields = line.split("\t")
            if len(fields) != 10 or not re.fullmatch(r"\d+(?:[-.]\d+)?", fields[0]):
                raise InputError("expected the ten columns of CoNLL-U", at_line(name, number))
            if "." not in fields[0]:  # a word that is understood and not written
                head = int(fields[6]) if fields[6].isdecimal() else 0
                rows.append(TreebankRow(fields[0], fields[1], fields[3], fields[4], fields[5], head, fields[7]))


def tree(rows: list[TreebankRow]) -> list[TreebankRow]:
    """The words that heads are counted in."""
    return [row for row in rows if row.number.isdecimal()]


def tagged(rows: list[TreebankRow], language: str) -> Tagged:
    """English has the Penn Treebank's tags. French has the universal ones, with number or tense: NOUN:plural."""
    sentence = _french(rows) if language == "fr" else _english(rows)
    return [(unpaired(form), tag) for form, tag in sentence]


def unpaired(form: str) -> str:
    """A quote alone in its row does not show whether it opens or closes, so the taggers are not told."""
    return '"' if form in (OPEN_QUOTE, CLOSE_QUOTE) else form


def _french(rows: list[TreebankRow]) -> Tagged:
    """The treebank takes du and aux apart, and our tokens do not."""
    sentence: Tagged = []
    for row, parts in _written_words(rows):
        tag = "+".join(map(_french_tag, parts))
        sentence += [(form, tag) for form in french_forms(row.form.replace("-t-", "-"))]
        if row.form[0] == "-" and len(sentence) > 1 and sentence[-2][0] == "-":
            sentence[-2:] = [("-" + sentence[-1][0], tag)]
    return sentence


def _english(rows: list[TreebankRow]) -> Tagged:
    """The treebank takes don't apart, and our tokens do not."""
    sentence: Tagged = []
    for row, parts in _written_words(rows):
        forms = english_forms(row.form)
        tags = [part.xpos for part in parts]
        if len(forms) != len(tags):
            tags = ["+".join(tags)] * len(forms)
        sentence += zip(forms, tags, strict=True)
    return sentence


def _written_words(rows: list[TreebankRow]) -> Iterator[tuple[TreebankRow, list[TreebankRow]]]:
    """Each word as it was written, and the one or more that the treebank makes of it."""
    position = 0
    while position < len(rows):
        row = rows[position]
        first, _, last = row.number.partition("-")
        count = max(0, int(last) - int(first) + 1) if last else 0
        yield row, rows[position + 1 : position + 1 + count] or [row]
        position += 1 + count


def _french_tag(row: TreebankRow) -> str:
    features = dict(feature.partition("=")[::2] for feature in row.features.split("|"))
    if row.upos in ("VERB", "AUX"):
        return f"{row.upos}:{_verb_form(features, row.form)}"
    if row.upos in ("NOUN", "ADJ", "DET") and features.get("Number") == "Plur":
        return f"{row.upos}:plural"
    return row.upos


def _verb_form(features: dict[str, str], word: str) -> str:
    if features.get("VerbForm") == "Inf":
        return "infinitive"
    if features.get("VerbForm") == "Part":
        return "gerund" if word.endswith("ant") else "participle"
    if features.get("Mood") == "Cnd":
        return "conditional"
    is_third = features.get("Person") == "3" and features.get("Number") == "Sing"
    return _TENSES.get(features.get("Tense", ""), "third-person" if is_third else "present")
