"""Merge dictionaries into one, and estimate how likely each sense is.

A dictionary's reliability is the share of its senses that the corpus confirms, among words that the corpus knows well.
A sense counts for more as more reliable dictionaries give it, as they give it earlier, and as its English is commoner.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from engine.base.errors import InputError
from engine.base.messages import at_line
from engine.channel.alignment.word_channel import WordChannel
from engine.corpus.reading import read_lines
from engine.model.dictionary import ADJECTIVE, ADVERB, NOUN, VERB, Dictionary, Sense, headword_of
from engine.model.model import Words
from engine.text.common.function_words import is_french_content
from engine.text.common.lexicon import french_lemma
from engine.text.common.markers import HYPHEN
from engine.text.common.word_sets import word_set
from engine.text.tokens.tokeniser import english_forms, french_forms
from engine.training.vulgarity import is_gratuitous

MAX_WORDS = 7
MAX_SENSES = 20
WELL_KNOWN = 50  # occurrences
CONFIRMED = 0.01  # Pr(e | f)
UNRANKED = 2  # the rank that a sense is taken to have if its dictionary gives none
COMMONNESS = 0.2  # the power of the English words' count
_PARTS_OF_SPEECH = {
    "noun": NOUN, "n": NOUN, "verb": VERB, "v": VERB, "adj": ADJECTIVE, "adjective": ADJECTIVE, "adv": ADVERB,
    "adverb": ADVERB,
}  # fmt: skip
_PLACEHOLDERS = word_set("someone somebody something sb sth one's oneself quelqu'un qqn qqch")


class DictionaryEntry(NamedTuple):
    headword: str
    english: tuple[str, ...]
    label: str  # the part of speech, as the file has it
    rank: int
    is_proper: bool


def read_entries(path: Path) -> Iterator[DictionaryEntry]:
    """Lines of French, English, and perhaps a part of speech and a rank. What no draft could use is passed over."""
    for number, line in enumerate(read_lines(path), 1):
        french, english, label, rank, *_ = (field.strip() for field in (*line.split("\t"), "", "", ""))
        if line.strip() and not (french and english):
            raise InputError("expected French, a tab and English", at_line(path, number))
        label = label.lower().rstrip(".")
        forms = french_forms(french)
        words = english_forms(english.removeprefix("to ") if _PARTS_OF_SPEECH.get(label) == VERB else english)
        is_usable = _is_plain(forms) and _is_plain(words) and any(map(is_french_content, forms))
        is_usable &= not french.isupper()  # an acronym has too many meanings
        if is_usable and _PLACEHOLDERS.isdisjoint(english.split()) and not is_gratuitous(headword_of(forms), english):
            yield DictionaryEntry(
                headword_of(forms), tuple(words), label, int(rank) if rank.isdecimal() else 0, not french.islower()
            )


def _is_plain(words: Sequence[str]) -> bool:
    """Words alone, with no number, bracket or comma."""
    return 0 < len(words) <= MAX_WORDS and all(word[0].isalpha() or word in (HYPHEN, "'s") for word in words)


def train_dictionary(paths: Sequence[Path], french: Words, english: Words, channel: WordChannel) -> Dictionary:
    listed: dict[str, list[tuple[DictionaryEntry, float]]] = defaultdict(list)
    for path in paths:
        entries = list({entry[:2]: entry for entry in reversed(list(read_entries(path)))}.values())
        reliability = _reliability(entries, french, english, channel)
        for entry in entries:
            listed[entry.headword].append((entry, reliability))
    senses = {headword: _senses(entries, english) for headword, entries in listed.items()}
    # Elle s'est évanouie has the verb apart from its pronoun.
    for headword in [headword for headword in senses if headword.startswith("se ") and headword.count(" ") == 1]:
        senses.setdefault(headword.removeprefix("se "), senses[headword])
    return Dictionary.of(senses)


def _reliability(entries: Sequence[DictionaryEntry], french: Words, english: Words, channel: WordChannel) -> float:
    confirmed, tried = 1, 2
    for entry in entries:
        f = french.vocabulary.ids.get(entry.headword)
        if f is not None and french.counts[f] >= WELL_KNOWN:
            row = slice(channel.starts[f], channel.starts[f + 1])
            likely = channel.english[row][channel.inverse[row] >= CONFIRMED].tolist()
            confirmed += english.vocabulary.ids.get(entry.english[-1]) in likely
            tried += 1
    return confirmed / tried


def _senses(entries: Sequence[tuple[DictionaryEntry, float]], english: Words) -> list[Sense]:
    """Of one headword. An entry with no part of speech takes those that others give its English, or else a guess."""
    # Vis is a screw, whatever the island is called: a capital may be the sentence's.
    entries = [(entry, reliability) for entry, reliability in entries if not entry.is_proper] or entries
    labels: dict[tuple[str, ...], dict[str, None]] = defaultdict(dict)
    for entry, _ in entries:
        labels[entry.english] |= {entry.label: None} if entry.label else {}
    votes: dict[tuple[tuple[str, ...], str | None], list[tuple[DictionaryEntry, float]]] = defaultdict(list)
    for entry, reliability in entries:
        for label in [entry.label] if entry.label else labels[entry.english] or [_guess_label(entry, entries)]:
            votes[entry.english, _PARTS_OF_SPEECH.get(label)].append((entry, reliability))
    senses = []
    for (words, part_of_speech), given in votes.items():
        weight = sum(reliability / (entry.rank or UNRANKED) ** 0.5 for entry, reliability in given)
        count = english.counts[english.vocabulary.encode(words)].min() / len(words) ** 4
        rank = min((entry.rank for entry, _ in given if entry.rank), default=0)
        support, is_proper = sum(reliability for _, reliability in given), all(entry.is_proper for entry, _ in given)
        senses.append(Sense(words, part_of_speech, weight**1.5 * (1 + count) ** COMMONNESS, support, rank, is_proper))
    senses = sorted(senses, key=lambda sense: -sense.probability)[:MAX_SENSES]
    total = sum(sense.probability for sense in senses)
    return [sense._replace(probability=sense.probability / total) for sense in senses]


def _guess_label(entry: DictionaryEntry, others: Sequence[tuple[DictionaryEntry, float]]) -> str:
    """The commonest among the headword's other senses, or what its first word suggests."""
    if labels := [other.label for other, _ in others if other.label]:
        return max(labels, key=labels.count)
    head = entry.headword.removeprefix("se ").split()[0]
    if head.endswith(("er", "ir", "re")) and any(french_lemma(form) == head for form in _conjugated(head)):
        return VERB
    return (
        NOUN if is_french_content(head) and not entry.english[-1].endswith(("ly", "ed", "ous", "ic", "al")) else "other"
    )


def _conjugated(infinitive: str) -> Iterator[str]:
    """Its third person in the future, which is regular in nearly all verbs, and in the imperfect."""
    yield infinitive.removesuffix("e") + "a"
    yield from (infinitive[:-2] + "ait", infinitive[:-3] + "isait", infinitive[:-3] + "ait")
