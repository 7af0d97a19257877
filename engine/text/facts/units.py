"""Units and currencies. Their names in both languages are CLDR's, read through Babel on first use.

CLDR's sizes of units are not in Babel, and it lacks some of the symbols and spellings of trade and medicine.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from typing import Any

from engine.text.common.folding import fold, without_accents
from engine.text.facts.fact import Language, Unit

_PREFIXES = {
    "p": ("pico", -12), "n": ("nano", -9), "µ": ("micro", -6), "m": ("milli", -3), "c": ("centi", -2),
    "d": ("deci", -1), "h": ("hecto", 2), "k": ("kilo", 3), "M": ("mega", 6), "G": ("giga", 9), "T": ("tera", 12),
}  # fmt: skip

# dimension, size, CLDR's name, prefixes, symbols (English's first), other names
_METRIC = """
length       1        length-meter             nµmcdk  m
mass         1        mass-gram                pnµmck  g,gr,G
mass         1e6      mass-tonne               kMG     t                  ton,tons,tonne,tonnes
volume       1        volume-liter             µmcdh   l,L
volume       1000     volume-cubic-meter       -       m³,m3              cu m
volume       0.001    volume-cubic-centimeter  -       cm³,cm3,cc
volume       1e-6     -                        -       mm³,mm3
area         1        area-square-meter        -       m²,m2              sq m,sq. m,sqm
area         1e6      area-square-kilometer    -       km²,km2            sq km,sq. km
area         1e-4     area-square-centimeter   -       cm²,cm2
area         1e-6     -                        -       mm²,mm2
area         1e4      area-hectare             -       ha
duration     1        duration-second          nµm     s                  sec,secs
duration     60       duration-minute          -       min,mn             mins
duration     3600     duration-hour            -       h,H                hr,hrs
duration     86400    duration-day             -       days,j,d           journee,journees,jrs
duration     604800   duration-week            -       weeks              sem,wk,wks
duration     1209600  -                        -       fortnights         fortnight
duration     2629800  duration-month           -       months
duration     7889400  -                        -       quarters           trimestre,trimestres,quarter
duration     15778800 -                        -       half-years         semestre,semestres,semester,semesters
duration     31557600 duration-year            -       years              annee,annees,yr,yrs,annum
duration     315576e3 duration-decade          -       decades
duration     315576e4 duration-century         -       centuries
ratio        0.01     concentr-percent         -       %                  per cent,pourcent,p. 100,p. cent,pct
ratio        0.001    concentr-permille        -       ‰                  per thousand
ratio        1e-6     -                        -       ppm
ratio        1e-9     -                        -       ppb
ratio        1e-4     -                        -       bp,bps,pb          point de base,points de base,basis points
data         8        digital-byte             kMGT    B,o
data         1        digital-bit              kMG     bit,bits
power        1        power-watt               mkMGT   W
energy       3600     -                        kMGT    Wh                 wattheure,wattheures,watt-hour,watt-hours
energy       1        energy-joule             kM      J
energy       4.184    energy-calorie           k       cal
voltage      1        electric-volt            mk      V
current      1        electric-ampere          µm      A                  amp,amps
charge       1        -                        m       Ah
resistance   1        electric-ohm             kM      Ω
capacitance  1        -                        pnµ     F                  farad,farads
frequency    1        frequency-hertz          kMG     Hz
rotation     1        -                        -       rpm,tr/min,tr/mn
pressure     1        pressure-pascal          hkMG    Pa
pressure     1e5      pressure-bar             m       bar
pressure     133.322  pressure-millimeter-ofhg -       mmHg               mm hg
force        1        force-newton             k       N
torque       1        torque-newton-meter      -       Nm,N·m,N.m
substance    1        concentr-mole            pnµm    mol
equivalents  1        -                        m       Eq,Éq
activity     1        -                        m       IU,UI              unites internationales,international units
radiation    1        -                        µm      Sv                 sievert,sieverts
dose         1        -                        mc      Gy
decay        1        -                        kMG     Bq                 becquerel,becquerels
loudness     1        -                        -       dB                 decibel,decibels
pixels       1        graphics-pixel           -       px
"""
_CUSTOMARY = """
length       0.0254   length-inch              -       in.,po,",″,”
length       0.3048   length-foot              -       ft,pi
length       0.9144   length-yard              -       yd
length       1609.344 length-mile              -       miles,mi,mph
length       1852     length-nautical-mile     -       nmi                mille marin,milles marins
mass         453.592  mass-pound               -       lb,lbs
mass         28.3495  mass-ounce               -       oz
volume       3.78541  volume-gallon            -       gal
volume       0.029574 volume-fluid-ounce       -       fl oz              fl. oz
area         4046.86  area-acre                -       acres
area         0.092903 area-square-foot         -       sq ft,ft²,pi²,ft2  sq. ft
area         2589988  area-square-mile         -       sq mi
pressure     6894.76  -                        -       psi
power        745.7    power-horsepower         -       hp,ch,CV,cv
"""
_ALIASES = {"mcg": "µg", "ug": "µg", "Kg": "kg", "KG": "kg", "Km": "km", "KM": "km", "kph": "km", "kms": "km"}
_ALIASES |= {"KB": "kB", "Ko": "kB", "kb": "kB", "Kb": "kB", "Mb": "MB", "Gb": "GB", "KW": "kW", "kwh": "kWh"}
_ALIASES |= {"kbps": "kbit", "Mbps": "Mbit", "Gbps": "Gbit"}
_ALIASES |= {"msec": "ms", "kilo": "kg", "kilos": "kg", "ML": "ml", "MG": "mg", "Kcal": "kcal"}

CELSIUS = Unit("temperature", symbol="°C")
FAHRENHEIT = Unit("temperature", Decimal(5) / 9, Decimal(-32), "°F", is_metric=False)
DEGREE = Unit("degree", symbol="°")
_TEMPERATURES = {"°c": CELSIUS, "° c": CELSIUS, "℃": CELSIUS, "°f": FAHRENHEIT, "° f": FAHRENHEIT, "°": DEGREE}
_TEMPERATURES |= {
    f"{degree}{scale}": unit
    for degree in ("degre", "degres", "degree", "degrees")
    for scale, unit in {"": DEGREE, " celsius": CELSIUS, " c": CELSIUS, " fahrenheit": FAHRENHEIT}.items()
}

# A bare symbol or name stands for any currency of its family.
_FAMILIES = {
    "$": "$ dollar dollars", "£": "£ livre livres pound pounds sterling", "¥": "¥", "franc": "franc francs fr. frs",
}  # fmt: skip
_CURRENCY_SYMBOLS = {
    "EUR": "€", "GBP": "£", "USD": "US$,$US,$ US,$ É.-U.,$ USD,U.S. dollars", "AUD": "A$,AU$,$AU,$ AU,$ AUD",
    "CAD": "C$,CA$,CAN$,Can$,$CA,$ CA,$CAN,$ CAN,$ CAD", "INR": "₹", "XOF": "FCFA,F CFA,francs CFA,CFA francs",
}  # fmt: skip
_FAMILY_OF = dict.fromkeys(("USD", "CAD", "AUD", "NZD", "HKD", "SGD", "MXN"), "$") | {"GBP": "£", "JPY": "¥"}
_FAMILY_OF |= dict.fromkeys(("CHF", "XOF", "XAF", "XPF", "FRF", "BEF"), "franc") | {"CNY": "¥"}
_ALSO_WORDS = {"ALL", "TOP", "CUP", "TRY", "PEN", "SOS", "GEL", "MOP", "BOB", "PHP", "AMD", "CDF", "SDG", "ERN"}
_MAX_WORDS = 4
_PIECE = re.compile(r"[^\W\d_]+[²³23]?(?!\w)|[^\W_]+|\S")


class UnitTable:
    """Symbols are matched as they are written, and names in any case, with or without accents."""

    def __init__(self, language: Language) -> None:
        from babel import Locale

        self.symbols: dict[str, Unit] = {}
        self.names: dict[str, Unit] = dict(_TEMPERATURES)
        locale = Locale(language)
        for table in (_METRIC, _CUSTOMARY):
            for row in table.strip().splitlines():
                self._add_unit(re.split(r"(?<=\S) +", row, maxsplit=4), table is _METRIC, locale)
        self.symbols |= {alias: self.symbols[symbol] for alias, symbol in _ALIASES.items()}
        self._add_currencies(locale)

    def at(self, text: str, start: int) -> tuple[Unit, int] | None:
        """The longest unit or currency that is written from `start`, and where it ends."""
        ends = [piece.end() for piece, _ in zip(_PIECE.finditer(text, start), range(_MAX_WORDS + 2), strict=False)]
        for end in reversed(ends):
            if unit := self.get(text[start:end]):
                return (
                    None if text[end : end + 1] == "'" and text[end - 1].isalpha() and end - start < 3 else (unit, end)
                )
        return None

    def get(self, written: str) -> Unit | None:
        return self.symbols.get(written) or self.names.get(_key(written))

    def _add_unit(self, row: list[str], is_metric: bool, locale: Any) -> None:
        dimension, size, cldr, prefixes, rest = row
        written, _, others = rest.partition("  ")
        symbols, names = written.split(","), {*filter(None, others.strip().split(",")), *_cldr_names(cldr, locale)}
        names |= {name.replace("meter", "metre").replace("liter", "litre") for name in names}
        names |= {re.sub(r"gram(s?)$", r"gramme\1", name) for name in names}
        for prefix in ("", *prefixes.strip("-")):
            word, power = _PREFIXES.get(prefix, ("", 0))
            unit = Unit(dimension, Decimal(size).scaleb(power), symbol=prefix + symbols[0], is_metric=is_metric)
            self.symbols |= {prefix + symbol: unit for symbol in symbols if prefix + symbol not in self.symbols}
            self.names |= {_key(word + name): unit for name in names}

    def _add_currencies(self, locale: Any) -> None:
        from babel.numbers import get_currency_name

        for code in locale.currencies:
            symbols = _CURRENCY_SYMBOLS.get(code, "").split(",")
            unit = Unit(f"money {code}", symbol=code if code == "XOF" else symbols[0] or code)
            self.symbols |= dict.fromkeys(filter(None, [code * (code not in _ALSO_WORDS), *symbols]), unit)
            self.names |= {_key(get_currency_name(code, count, locale)): unit for count in (1, 2)}
        self.names |= {"eur": self.symbols["€"], "dollars americains": self.symbols["USD"]}
        self.names |= {"dollars us": self.symbols["USD"], "yen": self.symbols["JPY"], "yens": self.symbols["JPY"]}
        self.names |= {"yuan": self.symbols["CNY"], "yuans": self.symbols["CNY"], "pounds sterling": self.symbols["£"]}
        for family, names in _FAMILIES.items():
            self.names |= dict.fromkeys(names.split(), Unit(f"money {family}", symbol=family.replace("c", "cs")))


@cache
def unit_table(language: Language) -> UnitTable:
    return UnitTable(language)


def is_money(unit: Unit | None) -> bool:
    return unit is not None and unit.dimension.startswith("money")


def are_interchangeable(one: Unit, other: Unit) -> bool:
    """Whether the same figure may stand before either: $ and USD, ° and °C, pounds and lb."""
    if one[:3] == other[:3]:
        return True
    for vague, precise in ((one, other), (other, one)):
        if vague.dimension == f"money {_FAMILY_OF.get(precise.dimension.removeprefix('money '))}":
            return True
        if (vague, precise.dimension) == (DEGREE, "temperature") or (vague.dimension, precise.symbol) == (
            "money £",
            "lb",
        ):
            return True
    return False


def _cldr_names(unit: str, locale: Any) -> Iterator[str]:
    from babel.units import format_unit

    for count in (1, 2) if unit != "-" else ():
        yield format_unit(count, unit, "long", locale=locale).removeprefix(str(count)).strip()


def _key(name: str) -> str:
    return " ".join(without_accents(fold(name)).replace("-", " ").split()) if name[-1:] not in "- " else ""
