"""A workbook's numbers and dates as its cells show them, in English conventions.

Excel turns "15%" or "3 March 2026" into a number as it is typed, and keeps the wording only in the cell's format.
"""

import re
from datetime import date, datetime, time
from decimal import ROUND_HALF_UP, Decimal

_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^\]-]*)[^\]]*\]|(?P<unseen>\[[^\]]*\]|[_*].)'
    r"|(?P<code>[#0?][#0?,]*(?:\.[#0?]*)?|y+|m+|d+|h+|s+|AM/PM|General)|(?P<other>.)",
    re.IGNORECASE | re.DOTALL,
)
_MONTHS = "January February March April May June July August September October November December"
_DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"
_SYSTEM_DATE = "mm-dd-yy"  # openpyxl's name for the format that follows the computer's settings


def shown_value(value: object, number_format: str | None) -> str:
    """Fractions, exponents and conditions are not applied: such a number comes back plain."""
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return str(value).upper()
    code = "d mmmm yyyy" if number_format == _SYSTEM_DATE else number_format or "General"
    if isinstance(value, time):
        value = datetime.combine(date.min, value)
    if isinstance(value, datetime):
        return _date(value, _sections(code)[0]).strip()
    if not isinstance(value, int | float):
        return str(value)
    sections = _sections("General" if re.search(r"[0#?] ?/[?\d]|[0#]E[+-]|\[[<>=]|^@$", code) else code)
    if value < 0 and len(sections) > 1:
        return _number(-value, sections[1]).strip()
    return "-" * (value < 0) + _number(abs(value), sections[0]).strip()


def _sections(code: str) -> list[list[re.Match[str]]]:
    """For positive numbers, negative numbers, zero and text."""
    sections: list[list[re.Match[str]]] = [[]]
    for token in _TOKEN.finditer(code):
        sections.append([]) if token["other"] == ";" else sections[-1].append(token)
    return sections


def _literal(token: re.Match[str]) -> str:
    return token["quoted"] or token["escaped"] or token["currency"] or token["other"] or ""


def _number(value: float, tokens: list[re.Match[str]]) -> str:
    number = Decimal(f"{value:.15g}") * (100 if any(token["other"] == "%" for token in tokens) else 1)
    codes = [token for token in tokens if token["code"]]
    if len(codes) > 1:  # digits in groups, as in a telephone number
        return f"{number:f}"
    return "".join(_digits(number, token["code"]) if token["code"] else _literal(token) for token in tokens)


def _digits(number: Decimal, code: str) -> str:
    if code[0] not in "#0?" or not number.is_finite() or number.adjusted() > 15:
        return f"{number.normalize():f}"
    whole, _, decimals = code.partition(".")
    rounded = number.quantize(Decimal(10) ** -min(len(decimals), 10), ROUND_HALF_UP)
    integer, _, fraction = (f"{rounded:,f}" if "," in whole else f"{rounded:f}").partition(".")
    fraction = fraction.rstrip("0").ljust(decimals.count("0"), "0")
    return integer.zfill(whole.count("0")) + (f".{fraction}" if fraction else "")


def _date(moment: datetime, tokens: list[re.Match[str]]) -> str:
    codes = [token["code"].lower() for token in tokens if token["code"]]
    hour = (moment.hour % 12 or 12) if "am/pm" in codes else moment.hour
    names = {"m": _MONTHS.split()[moment.month - 1], "d": _DAYS.split()[moment.weekday()]}
    numbers = {"m": moment.month, "d": moment.day, "h": hour, "s": moment.second}
    fields = []
    for before, code, after in zip(["", *codes], codes, [*codes[1:], ""], strict=False):
        if code == "am/pm":
            fields.append("AM" if moment.hour < 12 else "PM")
        elif code[0] == "y":
            fields.append(str(moment.year)[0 if len(code) > 2 else -2 :])
        elif code[0] in names and len(code) > 2:
            fields.append(names[code[0]][: 3 if len(code) == 3 else None])
        else:
            is_minute = code[0] == "m" and (before.startswith("h") or after.startswith("s"))
            fields.append(str(moment.minute if is_minute else numbers.get(code[0], "")).zfill(len(code)))
    remaining = iter(fields)
    return "".join(next(remaining) if token["code"] else _literal(token) for token in tokens)
