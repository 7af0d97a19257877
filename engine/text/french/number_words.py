"""French numbers in words. The models know the common ones; quatre-vingt-dix-sept must be worked out."""

_UNITS = "zéro un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize"
_VALUES = {word: value for value, word in enumerate(_UNITS.split())} | {
    "une": 1, "vingt": 20, "vingts": 20, "trente": 30, "quarante": 40, "cinquante": 50, "soixante": 60,
    "septante": 70, "huitante": 80, "octante": 80, "nonante": 90, "cent": 100, "cents": 100, "mille": 1000,
}  # fmt: skip
_ORDINAL_STEMS = {"cinqu": "cinq", "neuv": "neuf"}


def cardinal_value(form: str) -> int | None:
    """The value of a number whose words are joined by hyphens, or None if the form is no such thing."""
    thousands = rest = 0
    for word in form.replace("-et-", "-").split("-"):
        value = _VALUES.get(word)
        if value is None:
            return None
        if value == 1000:
            thousands, rest = 1000 * (rest or 1), 0
        elif value == 100:
            rest = 100 * (rest or 1)
        elif value == 20 and rest % 100 == 4:
            rest += 76
        elif rest % 10 or (value >= 20 and rest % 100):  # deux-trois is no sum
            return None
        else:
            rest += value
    return thousands + rest


def ordinal_value(form: str) -> int | None:
    stem, ending, plural = form.partition("ième")
    if not ending or plural not in ("", "s"):
        return None
    head, hyphen, last = stem.rpartition("-")
    return cardinal_value(head + hyphen + _ORDINAL_STEMS.get(last, last if last in _VALUES else last + "e"))
