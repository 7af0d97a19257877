"""Numbers, codes and names that a hint has changed. Each is put back as the French has it."""

import re
from collections.abc import Iterator, Sequence

from rapidfuzz.distance import Indel

from engine.drafting.hints.reading import LinkedHint
from engine.drafting.hints.splicing import WordEdit, french_spans
from engine.drafting.writer import TargetWord
from engine.text.common.folding import fold, without_accents
from engine.text.common.lexicon import french_lemma
from engine.text.common.markers import CODE, DECADE, MONEY, NAME, PROVISION, TIME, is_marker
from engine.text.common.word_sets import word_set
from engine.text.tokens.tokeniser import Token

_NUMBER = re.compile(r"\d+(?:[ \xa0\u202f,.']\d{3}(?!\d))*(?:[.,]\d+)?")
_IN_PARTS = re.compile(r"\d+(?:,| mille) \d+")
_POWERS = {"thousand": 3, "million": 6, "billion": 9}
_CURRENCIES = {"€": "€|eur", "$": r"\$|dollar|usd|cad", "£": "£|pound|gbp"}
_TITLES = word_set("m. mme mlle me dr monsieur madame maître docteur")
# French and English spell the same Russian or Arabic name differently, and a neural model often knows how.
_TRANSCRIBED = re.compile(r"ou|ch|kh|dj|ï|ine$|ss|[eo]v|gu[ei]|k|q|ia|ie")
MIN_LIKENESS = 0.6  # of two spellings of one name


def changed_numbers(hint: LinkedHint) -> Iterator[WordEdit]:
    """A number or code of the French that the hint lacks, where the hint has one that the French lacks."""
    french = {j: token for j, token in enumerate(hint.french) if is_marker(token.form) and token.form != NAME}
    english = {i: word for i, word in enumerate(hint.words) if is_marker(word.form) and word.form != NAME}
    ours = {j: _values(token, hint.french_spelling(j), token.rendering or "") for j, token in french.items()}
    theirs = {i: _values(word, hint.spelling(i), _following(hint, i)) for i, word in english.items()}
    lost, stray = _unmatched(ours, theirs), _unmatched(theirs, ours)
    for j, i in _paired(hint, lost, stray):
        if len(lost) > len(stray) and _is_part(hint, j):
            continue
        rendering = _in_place_of(hint.spelling(i), english[i], french[j].rendering or hint.french_spelling(j))
        if french[j].form != MONEY or _names_currency(hint.text, rendering):
            yield WordEdit(i, i + 1, [TargetWord(rendering, True, french_spans(hint, [j]))])


def changed_names(hint: LinkedHint) -> Iterator[WordEdit]:
    """A name that we would carry over, where the hint has another word with a capital."""
    french, english = fold(hint.french_text), fold(hint.text)
    lost = [j for j in range(len(hint.french)) if _is_name(hint, j) and not _is_kept(hint, j, english)]
    stray = [
        i
        for i in hint.content[1]
        if hint.spelling(i)[0].isupper() and (i or hint.words[i].form == NAME or not hint.words[i].form.islower())
        if not hint.spelling(i).isupper()
        if fold(hint.spelling(i)) not in french and not hint.renderings.explains(hint.spelling(i))
    ]
    for j, i in _paired(hint, lost, stray):
        name, theirs = hint.french[j].rendering or hint.french_spelling(j), hint.spelling(i)
        is_alike = Indel.normalized_similarity(without_accents(name.lower()), theirs.lower()) >= MIN_LIKENESS
        is_english = hint.words[i].form != NAME or _TRANSCRIBED.search(name.lower())  # Frankfurt, Dmitry
        if _is_titled(hint, j) or not (is_alike and is_english):
            yield WordEdit(i, i + 1, [TargetWord(name, True, french_spans(hint, [j]))])


def _is_part(hint: LinkedHint, j: int) -> bool:
    """Of one number that the French writes as two: 5 mille 352, or 0, 5 %."""
    token = hint.french[j]
    return any(
        found.start() < token.end and token.start < found.end() for found in _IN_PARTS.finditer(hint.french_text)
    )


def _is_name(hint: LinkedHint, j: int) -> bool:
    spelling = hint.french_spelling(j)
    # English has acronyms and titles of its own, and a compound with a small letter is no name: Germano-turcs.
    if spelling.isupper() or spelling.lower() in _TITLES or not all(part[:1].isupper() for part in spelling.split("-")):
        return False
    is_carried = hint.french[j].form == NAME or hint.renderings.likeliest(j) == spelling
    return _is_titled(hint, j) or (is_carried and not french_lemma(spelling.lower()))


def _is_titled(hint: LinkedHint, j: int) -> bool:
    return j > 0 and hint.french[j - 1].form in _TITLES and hint.french[j].form not in _TITLES


def _is_kept(hint: LinkedHint, j: int, english: str) -> bool:
    spellings = {fold(hint.french_spelling(j)), fold(hint.french[j].rendering or hint.french_spelling(j))}
    return any(re.search(rf"(?<!\w){re.escape(spelling)}s?(?!\w)", english) for spelling in spellings)


def _paired(hint: LinkedHint, lost: Sequence[int], stray: Sequence[int]) -> list[tuple[int, int]]:
    """By their links where they have them, and in order if as many are left on both sides."""
    pairs = {j: i for j, i, _ in hint.links if j in lost and i in stray and len(hint.english_of([j])) == 1}
    lost = [j for j in lost if j not in pairs and j not in hint.sure[0]]
    stray = [i for i in stray if i not in pairs.values() and i not in hint.sure[1]]
    return [*pairs.items(), *(zip(lost, stray, strict=True) if len(lost) == len(stray) else ())]


def _unmatched(side: dict[int, list[set[str]]], other: dict[int, list[set[str]]]) -> list[int]:
    known = set().union(*(readings for values in other.values() for readings in values))
    return [place for place, values in side.items() if any(known.isdisjoint(readings) for readings in values)]


def _values(token: Token, spelling: str, english: str) -> list[set[str]]:
    """For each number in the token, the ways to read it. `english` is its English, or what follows it."""
    if token.form in (CODE, PROVISION) and not spelling[0].isdigit():
        return [{"".join(filter(str.isalnum, fold(spelling))), *re.findall(r"^\D*(\d+)$", spelling)}]
    if token.form == TIME:
        hour, *minutes = map(int, re.findall(r"\d+", spelling) or "0")
        return [{str(hour), str(hour % 12 or 12)}, *({str(minute)} for minute in minutes if minute)]
    text = f"{spelling} {english}".lower()
    power = next((power for word, power in _POWERS.items() if word in text), 0)
    numbers = _NUMBER.findall(spelling) or _NUMBER.findall(english)
    return [_readings(number, power) | ({number[-2:]} if token.form == DECADE else set()) for number in numbers]


def _readings(number: str, power: int) -> set[str]:
    """A last comma or stop may mark thousands or decimals, whichever the language."""
    whole, decimals = re.fullmatch(r"(.*?)(?:[.,](\d+))?", number).groups("")  # type: ignore[union-attr]
    whole = re.sub(r"\D", "", whole)
    values = {float(f"{whole}.{decimals}"), *([float(whole + decimals)] if len(decimals) == 3 else [])}
    return {f"{value * 10**scale:.15g}" for value in values for scale in {0, power}}


def _following(hint: LinkedHint, i: int) -> str:
    return hint.spelling(i + 1) if i + 1 < len(hint.words) and hint.spelling(i + 1) in _POWERS else ""


def _in_place_of(spelling: str, word: Token, rendering: str) -> str:
    """If the hint has the currency or the unit as a word of its own, only the figures change."""
    ours, theirs = _NUMBER.findall(rendering), _NUMBER.findall(spelling)
    is_amount = word.form not in (CODE, PROVISION, TIME) and len(ours) == len(theirs) == 1
    same_scale = all((power in rendering) == (power in spelling) for power in _POWERS)
    has_unit = any(sign in rendering for sign in _CURRENCIES)
    return spelling.replace(theirs[0], ours[0]) if is_amount and has_unit and same_scale else rendering


def _names_currency(text: str, rendering: str) -> bool:
    return all(re.search(names, text.lower()) for sign, names in _CURRENCIES.items() if sign in rendering)
