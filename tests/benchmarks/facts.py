"""How many changed facts the checks catch, and how often they warn of a published translation.

python -m tests.benchmarks.facts PAIRS... [--most N] [--show KIND]

One fact is changed in the English of each pair that draws no warning as it stands. The patterns here find the facts
without the reader's help, and only where the French visibly has them too. Adjust the reader on the tuning text only.
"""

import argparse
import random
import re
import time
from collections import Counter
from pathlib import Path

from assistant.workspace.checks.facts import differing_facts
from engine.corpus.reading import read_pairs
from engine.text.facts import compare_facts
from engine.text.facts.repair import repaired


def _paired(french, english):
    return dict(zip(english.split(), french.split(), strict=True))


MONTHS = _paired(
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "January February March April May June July August September October November December",
)
WEEKDAYS = _paired(
    "lundi mardi mercredi jeudi vendredi samedi dimanche", "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"
)
WORDS = _paired(
    "deux trois quatre cinq six sept huit dix douze quinze vingt trente",
    "two three four five six seven eight ten twelve fifteen twenty thirty",
)
SCALES = _paired("million milliard", "million billion")
CURRENCIES = {"€": "$", "$": "€", "£": "$", "euros": "dollars", "dollars": "euros", "EUR": "USD", "USD": "EUR"}
UNITS = {
    "days": "weeks", "weeks": "days", "months": "years", "years": "months", "hours": "minutes", "minutes": "hours",
    "km": "m", "m": "cm", "cm": "mm", "mm": "cm", "kg": "g", "g": "mg", "mg": "g", "kilometres": "miles",
    "kilometers": "miles", "metres": "feet", "meters": "feet", "tonnes": "kilograms", "°C": "°F", "hectares": "acres",
}  # fmt: skip
BOUNDS = {"at least": "at most", "more than": "less than", "less than": "more than", "<": ">", ">": "<", "≤": "≥"}
NUMBER = r"(?<![\w.,/-])\d+(?![\w/-]|[.,]\d)"
AFFIRMED = {"cannot": "can", "can't": "can", "won't": "will", "never": "always", "no": "some"}


def _any_of(words):
    return "|".join(map(re.escape, words))


def _replaced(english, pattern, chance, change, wanted=lambda found: True):
    places = [found for found in re.finditer(pattern, english) if wanted(found)]
    if places:
        found = chance.choice(places)
        return english[: found.start()] + change(found[0]) + english[found.end() :]
    return None


def _other_word(table):
    def change(french, english, chance):
        return _replaced(
            english,
            rf"\b(?:{_any_of(table)})\b",
            chance,
            lambda old: chance.choice([word for word in table if word != old]),
            lambda found: re.search(rf"\b{table[found[0]]}s?\b", french),
        )

    return change


def _number(change):
    def changed(french, english, chance):
        return _replaced(english, NUMBER, chance, lambda old: change(old, chance), lambda found: found[0] in french)

    return changed


def _other_digit(digits, chance):
    place = chance.randrange(len(digits))
    return digits[:place] + chance.choice([d for d in "123456789" if d != digits[place]]) + digits[place + 1 :]


def _swapped(french, english, chance):
    places = [found for found in re.finditer(NUMBER, english) if found[0] in french]
    if len(places) < 2:
        return None
    one, other = sorted(chance.sample(places, 2), key=re.Match.start)
    middle = english[one.end() : other.start()]
    return english[: one.start()] + other[0] + middle + one[0] + english[other.end() :] if one[0] != other[0] else None


def _by_table(table, before="", after="", needs=r"\d"):
    def change(french, english, chance):
        pattern = rf"{before}(?:{_any_of(table)}){after}"
        return _replaced(english, pattern, chance, table.get) if re.search(needs, french) else None

    return change


def _time(french, english, chance):
    other_half = {"a": "p", "p": "a"}
    return _replaced(english, r"(?:(?<=\d)|(?<=\d ))[ap](?=\.?m\b)", chance, other_half.get)


def _acronym(french, english, chance):
    def garbled(old):
        place = chance.randrange(len(old))
        return old[:place] + chance.choice([c for c in "BCDFGKMPRT" if c != old[place]]) + old[place + 1 :]

    return _replaced(
        english, r"(?<![A-Z] )\b[A-Z]{3,6}\b(?! [A-Z]{2})", chance, garbled, lambda found: found[0] in french
    )


def _code(french, english, chance):
    def garbled(old):
        return re.sub(r"\d+", lambda digits: _other_digit(digits[0], chance), old, count=1)

    return _replaced(english, r"\b[A-Z]+-?\d[\w/-]*", chance, garbled, lambda found: found[0] in french)


def _lost_negation(french, english, chance):
    if not re.search(r"(?i)\bn(?:e |['’]).*\b(?:pas|jamais|aucune?|plus|rien)\b", french):
        return None
    pattern = r" not\b|\b(?:cannot|can't|won't|never|no)\b|(?<!\bca)(?<!\bwo)n['’]t\b"
    return _replaced(english, pattern, chance, lambda old: AFFIRMED.get(old, ""))


def _added_negation(french, english, chance):
    pattern = r"\b(?:is|are|was|were|will|must|may|should|shall|has|have)\b(?! no| never|['’])"
    return _replaced(english, pattern, chance, lambda verb: f"{verb} not")


CHANGES = {
    "digit": _number(_other_digit),
    "lost number": _number(lambda digits, chance: ""),
    "sign": _number(lambda digits, chance: f"−{digits}" if int(digits) else "1"),
    "number in words": _other_word(WORDS),
    "swap": _swapped,
    "scale": _other_word(SCALES),
    "currency": _by_table(CURRENCIES, needs=r"\d.{0,14}(?:[€$£]|euros|dollars|EUR|USD)"),
    "unit": _by_table(UNITS, before=r"(?<=\d )", after=r"\b"),
    "comparison": _by_table(BOUNDS, after=r"(?= ?[€$]?\d)", needs=r"(?:[<>≤]|moins|plus de|érieure?s? à).{1,4}\d"),
    "month": _other_word(MONTHS),
    "weekday": _other_word(WEEKDAYS),
    "time": _time,
    "acronym": _acronym,
    "code": _code,
    "lost negation": _lost_negation,
    "added negation": _added_negation,
}


def measure(pairs, most, show):
    chance, tried, caught, restored, times = random.Random(0), Counter(), Counter(), Counter(), []
    chance.shuffle(pairs)
    repaired("5 kg inutiles, PDF, L. 12-3", "6 illegal kg, PDF, L. 12-4")  # loads the tables
    for french, english in pairs:
        for kind, change in CHANGES.items():
            if tried[kind] >= most or not (wrong := change(french, english, chance)) or compare_facts(french, english):
                continue
            began = time.process_time()
            result = repaired(french, wrong)
            times.append(1000 * (time.process_time() - began))
            is_caught = any(differing_facts(french, wrong))
            tried[kind] += 1
            caught[kind] += is_caught
            restored[kind] += result == english
            if kind in show and (not is_caught or result not in (wrong, english)):
                print("Repaired otherwise:" if is_caught else "Missed:", french, english, result, sep="\n    ")
    for kind in filter(tried.get, CHANGES):
        shares = f"{caught[kind] / tried[kind]:6.1%} caught, {restored[kind] / tried[kind]:6.1%} restored exactly"
        print(f"{kind:16}{tried[kind]:5} changed, {shares}")
    median, high, most = (sorted(times)[round(share * (len(times) - 1))] for share in (0.5, 0.99, 1))
    print(
        f"A repair takes {median:.1f} ms of processor time at the median, {high:.0f} for 99%, and {most:.0f} at most."
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="PAIRS")
    parser.add_argument("--most", type=int, default=300, metavar="N", help="changes of each kind")
    parser.add_argument("--show", action="append", default=[], choices=CHANGES, help="print the misses of this kind")
    options = parser.parse_args()
    everything = []
    for path in options.files:
        pairs = list(read_pairs(path))
        warned = sum(any(differing_facts(*pair)) for pair in pairs)
        print(f"{path.name}: warnings on {warned} of {len(pairs):,} translations, {warned / len(pairs):.1%}")
        everything += pairs
    measure(everything, options.most, options.show)


if __name__ == "__main__":
    main()
