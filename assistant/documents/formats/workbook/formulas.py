"""What a formula does with each text, range and name in it. Nothing is calculated.

A function that is not listed here is taken to look at the letters of its arguments.
"""

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from assistant.documents.formats.workbook.cells import Use
from engine.analysis import word_set

_BLIND = word_set(  # to the wording of a text
    """SUM SUMPRODUCT SUMSQ SUBTOTAL AGGREGATE PRODUCT AVERAGE AVERAGEA MEDIAN MODE MIN MAX MINA MAXA LARGE SMALL RANK
    RANK.EQ RANK.AVG STDEV STDEV.S STDEV.P STDEVP VAR VAR.S VAR.P PERCENTILE QUARTILE FREQUENCY COUNT COUNTA
    COUNTBLANK ROW ROWS COLUMN COLUMNS ISBLANK ISTEXT ISNONTEXT ISNUMBER ISERROR ISERR ISNA ISFORMULA TYPE N AND OR NOT
    ROUND ROUNDUP ROUNDDOWN INT ABS"""
)
_PASSING = word_set("IF IFS IFERROR IFNA CHOOSE INDEX OFFSET T TRANSPOSE FILTER SINGLE UPPER LOWER PROPER")
_JOINING = word_set("CONCAT CONCATENATE TEXTJOIN TRIM CLEAN REPT")
_CUTTING = word_set("LEFT RIGHT MID SUBSTITUTE REPLACE TEXT TEXTBEFORE TEXTAFTER TEXTSPLIT REGEX")
_COUNTING = word_set("COUNTIF COUNTIFS SUMIF SUMIFS AVERAGEIF AVERAGEIFS MAXIFS MINIFS MATCH XMATCH")
_FETCHING = word_set("VLOOKUP HLOOKUP XLOOKUP LOOKUP SWITCH UNIQUE")

_TOKEN = re.compile(
    r"""(?P<text>"(?:[^"]|"")*+")
      | (?P<function>[^\W\d][\w.]*+)\(
      | (?P<table>[^\W\d][\w.]*+\[(?:'.|\[(?:'.|[^\]'])*+\]|[^\]\['])*+\])
      | (?:(?P<sheet>'(?:[^']|'')*+'|(?:\[\d+\])?[\w.]++)!)?
        (?: (?P<area>\$?[A-Za-z]{1,3}\$?\d+(?::\$?[A-Za-z]{1,3}\$?\d+)?|\$?[A-Za-z]{1,3}:\$?[A-Za-z]{1,3}|\$?\d+:\$?\d+)
            (?![\w.(])
          | (?P<name>[^\W\d][\w.\\]*+) )
      | (?P<number>\d[\d.]*+(?:[Ee][-+]?\d+)?)
      | (?P<sign><>|<=|>=|[-+*/^&=<>(){},;])""",
    re.VERBOSE,
)
_EMPTINESS = re.compile(r"LEN\((TRIM\([^()]+\)|[^()]+)\)(?:=|>|<>)0(?![\d.])")
_CRITERION = re.compile(r"\A(?:<>|<=|>=|[=<>])")


class Operand(NamedTuple):
    kind: Literal["text", "area", "name", "table"]
    value: str
    sheet: str = ""
    altered: bool = False  # joined to other text or cut, on its way here
    part: Literal["", "first column", "first row", "anywhere"] = ""  # what is really reached from an area


class Analysis(NamedTuple):
    used: list[tuple[Operand, Use]]
    passed: list[Operand]  # into the result, so their use is the result's


@dataclass
class _Argument:
    operands: list[Operand] = field(default_factory=list)
    signs: set[str] = field(default_factory=set)
    number: str = ""


def analyse(formula: str) -> Analysis:
    used: list[tuple[Operand, Use]] = []
    calls: list[tuple[str, list[_Argument]]] = [("", [_Argument()])]

    def close() -> None:
        function, arguments = calls.pop()
        calls[-1][1][-1].operands += _call(function, arguments, used)

    for token in _TOKEN.finditer(_EMPTINESS.sub(r"ISBLANK(\1)", formula.replace("TRUE()", "TRUE"))):
        kind, argument = token.lastgroup, calls[-1][1][-1]
        if kind == "function" or token[0] in "({":
            calls.append((re.sub(r"^(?:_XL\w+\.|COM\.MICROSOFT\.)+", "", token[0][:-1].upper()), [_Argument()]))
        elif token[0] in ")}":
            if len(calls) > 1:
                close()
        elif token[0] in ",;":
            calls[-1][1].append(_Argument())
        elif kind == "sign":
            argument.signs.add(token[0])
        elif kind == "number" or token[0].upper() in ("TRUE", "FALSE"):
            argument.number = token[0].upper()
        else:
            argument.operands.append(_operand(token))
    while len(calls) > 1:
        close()
    return Analysis(used, _call("", calls[0][1], used))


def without_comparison(criterion: str) -> str:
    """What a criterion such as <>Oui compares with."""
    return _CRITERION.sub("", criterion)


def _operand(token: re.Match[str]) -> Operand:
    if token["text"]:
        return Operand("text", token["text"][1:-1].replace('""', '"'))
    if token["table"]:
        return Operand("table", token["table"])
    sheet = (token["sheet"] or "").removeprefix("'").removesuffix("'").replace("''", "'")
    return Operand("area", token["area"], sheet) if token["area"] else Operand("name", token["name"], sheet)


def _call(function: str, arguments: list[_Argument], used: list[tuple[Operand, Use]]) -> list[Operand]:
    """Note in `used` what the function does with its operands, and give those that pass into its result."""
    values = [_value(argument, used) for argument in arguments]
    operands = [operand for value in values for operand in value]
    if function == "OFFSET":
        return [operand._replace(part="anywhere") for operand in values[0]]
    if function == "HYPERLINK":
        used += _spelled(values[0])
        return operands[len(values[0]) :]
    if not function or function in _PASSING:
        return operands
    if function in _JOINING:
        return _altered(operands)
    if function in _COUNTING or function in _FETCHING:
        keys = _keys(function, values)
        used += _spelled(keys) if _is_sorted(function, arguments) else _compared(keys)
        return operands if function in _FETCHING else []
    if function not in _BLIND:
        used += _spelled(operands)
    if function == "INDIRECT":
        return [Operand("name", "", part="anywhere")]
    return [Operand("text", "", altered=True)] if function in _CUTTING else []


def _value(argument: _Argument, used: list[tuple[Operand, Use]]) -> list[Operand]:
    """The same, for the operators of one argument."""
    operands, signs = argument.operands, argument.signs
    if "&" in signs:
        bare_criterion = len(operands) == 2 and operands[0].kind == "text" and not without_comparison(operands[0].value)
        operands = operands[1:] if bare_criterion else _altered(operands)
    if not signs - {"&"}:
        return operands
    # No translation makes a text empty, or changes how it compares with a number.
    if signs & {"=", "<>"} and Operand("text", "") not in operands and len(operands) > 1:
        used += _compared(operands)
    elif signs & {"<", ">", "<=", ">="} and len(operands) > 1 and not signs & set("+-*/^"):
        used += _spelled(operands)
    return []


def _keys(function: str, values: list[list[Operand]]) -> list[Operand]:
    if function in ("VLOOKUP", "HLOOKUP") and len(values) > 1:
        part: Literal["first column", "first row"] = "first column" if function == "VLOOKUP" else "first row"
        return values[0] + [operand._replace(part=operand.part or part) for operand in values[1]]
    return [operand for value in values[: 2 if "LOOKUP" in function else None] for operand in value]


def _is_sorted(function: str, arguments: list[_Argument]) -> bool:
    """Does the look-up go by alphabetical order? Most do, unless an argument asks for an exact match."""
    place = {"VLOOKUP": 3, "HLOOKUP": 3, "MATCH": 2, "XMATCH": 2, "XLOOKUP": 4}.get(function)
    if place is None or len(arguments) <= place:
        return function in ("VLOOKUP", "HLOOKUP", "MATCH", "LOOKUP")
    return arguments[place].number not in ("", "0", "FALSE") or bool(arguments[place].operands)


def _compared(operands: list[Operand]) -> list[tuple[Operand, Use]]:
    def is_pattern(operand: Operand) -> bool:
        text = without_comparison(operand.value)
        return operand.kind == "text" and bool(text.strip("*?")) and ("*" in text or "?" in text.rstrip(" ?"))

    if any(operand.altered or is_pattern(operand) for operand in operands):
        return _spelled(operands)
    return [(operand, Use.COMPARED) for operand in operands]


def _spelled(operands: list[Operand]) -> list[tuple[Operand, Use]]:
    return [(operand, Use.SPELLED) for operand in operands]


def _altered(operands: list[Operand]) -> list[Operand]:
    return [operand._replace(altered=True) for operand in operands]
