"""Universal Dependencies treebanks (CoNLL-U) as sentences of our forms, each with one of our tags."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from engine.errors import InputError
from engine.text.tokens import english_forms, french_forms

Tagged = list[tuple[str, str]]  # form, tag

_TENSES = {"Imp": "past", "Past": "past", "Fut": "future"}


class _Row(NamedTuple):
    number: str
    word: str
    lemma: str
    universal_tag: str
    own_tag: str
    features: str


def tagged_sentences(lines: Iterable[str], language: str, name: str) -> Iterator[Tagged]:
    """English has the Penn Treebank's tags. French has the universal ones, with number or tense: NOUN:plural."""
    rows: list[_Row] = []
    for number, line in enumerate([*lines, ""], 1):
        if not line.strip():
            if sentence := _french(rows) if language == "fr" else _english(rows):
                yield sentence
            rows = []
        elif not line.startswith("#"):
            fields = line.split("\t")
            if len(fields) != 10 or not fields[0].replace("-", "", 1).replace(".", "", 1).isdecimal():
                raise InputError(f"{name}, line {number}: expected the ten columns of CoNLL-U")
            if "." not in fields[0]:
                rows.append(_Row(*fields[:6]))


def _french(rows: list[_Row]) -> Tagged:
    """The treebank takes du and aux apart, and our tokens do not."""
    sentence: Tagged = []
    for row, parts in _written_words(rows):
        tag = "+".join(map(_french_tag, parts))
        sentence += [(form, tag) for form in french_forms(row.word.replace("-t-", "-"))]
        if row.word[0] == "-" and len(sentence) > 1 and sentence[-2][0] == "-":
            sentence[-2:] = [("-" + sentence[-1][0], tag)]
    return [('"' if form in "“”" else form, tag) for form, tag in sentence]


def _english(rows: list[_Row]) -> Tagged:
    """The treebank takes don't apart, and our tokens do not."""
    sentence: Tagged = []
    for row, parts in _written_words(rows):
        forms = english_forms(row.word)
        tags = [part.own_tag for part in parts]
        if len(forms) != len(tags):
            tags = ["+".join(tags)] * len(forms)
        sentence += zip(forms, tags, strict=True)
    return [('"' if form in "“”" else form, tag) for form, tag in sentence]


def _written_words(rows: list[_Row]) -> Iterator[tuple[_Row, list[_Row]]]:
    """Each word as it was written, and the one or more that the treebank makes of it."""
    position = 0
    while position < len(rows):
        row = rows[position]
        first, _, last = row.number.partition("-")
        count = max(0, int(last) - int(first) + 1) if last else 0
        yield row, rows[position + 1 : position + 1 + count] or [row]
        position += 1 + count


def _french_tag(row: _Row) -> str:
    features = dict(feature.partition("=")[::2] for feature in row.features.split("|"))
    if row.universal_tag in ("VERB", "AUX"):
        return f"{row.universal_tag}:{_verb_form(features, row.word)}"
    if row.universal_tag in ("NOUN", "ADJ", "DET") and features.get("Number") == "Plur":
        return f"{row.universal_tag}:plural"
    return row.universal_tag


def _verb_form(features: dict[str, str], word: str) -> str:
    if features.get("VerbForm") == "Inf":
        return "infinitive"
    if features.get("VerbForm") == "Part":
        return "gerund" if word.endswith("ant") else "participle"
    if features.get("Mood") == "Cnd":
        return "conditional"
    is_third = features.get("Person") == "3" and features.get("Number") == "Sing"
    return _TENSES.get(features.get("Tense", ""), "third-person" if is_third else "present")
