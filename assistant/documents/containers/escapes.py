"""Excel writes as _x000D_ what XML cannot hold."""

import re

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def unescape(written: str) -> str:
    if "_x" not in written:
        return written
    text = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), written)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")  # an emoji may be two escapes


def escape(text: str) -> str:
    return _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def escape_attribute(text: str) -> str:
    return escape(text).replace("\n", "_x000a_")
