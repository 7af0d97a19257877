"""The characters that a PDF's codes stand for: ligatures, loose accents, and the symbols of picture fonts."""

import re
import unicodedata

from assistant.documents.segmentation.excerpts import writable

_LIGATURE = re.compile("[\ufb00-\ufb06]")
_LOOSE_ACCENT = re.compile("([´`ˆ¨])([aeiouıAEIOU])|(¸)([cC])")  # as TeX's old fonts set them
_COMBINING = dict(zip("´`ˆ¨¸", "\u0301\u0300\u0302\u0308\u0327", strict=True))
_PRIVATE_USE = range(0xE000, 0xF900)
_SYMBOL_FONTS = {  # the first pattern that is found in the font's name decides
    re.compile(pattern, re.IGNORECASE): dict(zip(codes, symbols, strict=True))
    for pattern, codes, symbols in (
        (r"wingdings\W?2", "OPQRST*£\x99", "✗✓☒☑☒☒☐☐○"),
        (r"wingdings(?!\W?3)", "opqr¨xýþûü¡¢lmn§Øàèðv(*", "☐☐❑❒☐☒☒☑✗✓○○●❍■▪➢→➔⇨❖☎✉"),
        (r"dingbat", "345678lmnopqru", "✓✔✕✖✗✘●❍■❏❐❑❒◆"),
        (r"webdings", "acr", "✓☐✗"),
        (r"dings|awesome|glyphs|icons", "", ""),
    )
}
_ADOBE_SYMBOL = dict(zip("·-®³£±´°mWDab¹»", "•−→≥≤±×°µΩΔαβ≠≈", strict=True))


def symbols_of(font_name: str) -> dict[str, str] | None:
    """What the font draws for each code, unless it draws letters."""
    return next((symbols for pattern, symbols in _SYMBOL_FONTS.items() if pattern.search(font_name)), None)


def character_of(code: int, symbols: dict[str, str] | None) -> str:
    if symbols is not None and code != 0x20 and (code < 0x100 or code in _PRIVATE_USE):
        return " " if code == 0xF020 else symbols.get(chr(code & 0xFF), "•")
    if code >> 8 == 0xF0:
        return " " if code == 0xF020 else _ADOBE_SYMBOL.get(chr(code & 0xFF), chr(code))
    return "-" if code in (2, 0xAD, 0xFFFE) else chr(code) if 8 < code < 0x110000 else "\ufffd"


def respelled(text: str) -> str:
    if text.isascii():
        return writable(text)
    text = writable(text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))
    text = _LIGATURE.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)
    text = _LOOSE_ACCENT.sub(lambda found: found[0][1].replace("ı", "i") + _COMBINING[found[0][0]], text)
    return unicodedata.normalize("NFC", text)
