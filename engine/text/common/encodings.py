"""Bytes to text, however the file was saved. Documents, glossaries and corpora are all decoded here.

The evidence is taken in order of trust: a byte-order mark, the zero bytes of UTF-16, bytes that are valid UTF-8,
the encoding that the file declares, and last the code page in which the accents look most like French.
"""

import codecs
import re
from collections import Counter
from collections.abc import Iterator
from typing import IO, NamedTuple

from engine.base.errors import InputError
from engine.base.messages import at_line

CHUNK = 1 << 18  # bytes

_MARKS = (  # the mark of UTF-32LE begins with that of UTF-16LE, so it comes first
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CODE_PAGES = ("cp1252", "mac-roman", "iso8859-15", "cp850")  # the first wins a tie
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_OTHER_ALPHABET = re.compile(rb"[\x80-\xff]{4,}")
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_LINE_END = re.compile(r"\r*\n|\r")


class Encoding(NamedTuple):
    """How a file was saved, so that it can be saved the same way again."""

    codec: str = "utf-8"
    mark: bytes = b""

    def encode(self, text: str, errors: str = "strict") -> bytes:
        return self.mark + text.encode(self.codec, errors)


def decode(data: bytes, name: str, declared: str | None = None) -> tuple[str, Encoding]:
    """The text of a whole file, with its own line ends and without its byte-order mark."""
    encoding = detect(data, name, declared)
    body = data[len(encoding.mark) :]
    try:
        text = body.decode(encoding.codec)
    except UnicodeDecodeError as error:
        raise _undecodable(name, encoding.codec, error) from None
    if "\0" in text:
        line = len(_LINE_END.findall(text, 0, text.index("\0"))) + 1
        raise InputError("a null character, so this is not a text file, or it is damaged", at_line(name, line))
    return text, encoding


def decode_stream(stream: IO[bytes], name: str, declared: str | None = None, *, strict: bool = True) -> Iterator[str]:
    """The text in pieces, in bounded memory. Unless `strict`, a damaged character becomes U+FFFD."""
    chunk = stream.read(CHUNK)
    encoding = detect(chunk, name, declared)
    # ASCII is the same in every code page, so the choice waits for the first accent.
    undecided = encoding == Encoding()
    errors = "strict" if strict else "replace"
    decoder = codecs.getincrementaldecoder(encoding.codec)(errors)
    chunk, lines = chunk[len(encoding.mark) :], 0
    while True:
        if undecided and not chunk.isascii():
            chunk += stream.read(CHUNK)
            encoding, undecided = Encoding(_narrow_codec(chunk, name, declared)), False
            decoder = codecs.getincrementaldecoder(encoding.codec)(errors)
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeDecodeError as error:
            raise _undecodable(name, encoding.codec, error, lines) from None
        yield text
        if not chunk:
            return
        lines += text.count("\n")
        chunk = stream.read(CHUNK)


def decode_lines(stream: IO[bytes], name: str, *, strict: bool = True) -> Iterator[str]:
    """The lines without their ends, which may be LF, CRLF or CR. No other character ends a line."""
    unfinished: list[str] = []
    for piece in decode_stream(stream, name, strict=strict):
        unfinished.append(piece)
        if "\n" in piece or "\r" in piece:
            text = "".join(unfinished)
            whole = text.rstrip("\r")  # its LF may be in the next piece
            *lines, rest = _LINE_END.split(whole) if "\r" in whole else whole.split("\n")
            unfinished = [rest, text[len(whole) :]]
            yield from lines
    *lines, rest = _LINE_END.split("".join(unfinished))
    yield from lines
    if rest:
        yield rest


def detect(data: bytes, name: str, declared: str | None = None) -> Encoding:
    """The encoding of a file, given all of it or its beginning."""
    for mark, codec in _MARKS:
        if data.startswith(mark):
            return Encoding(codec, mark)
    head = data[:4096]
    if wide := _wide_codec(head):
        return Encoding(wide)
    if len(_CONTROL.findall(head)) > 2 + len(head) // 20:
        raise InputError("this is not a text file, or it is damaged", name)
    return Encoding(_narrow_codec(data, name, declared))


def _wide_codec(head: bytes) -> str | None:
    """UTF-16 or UTF-32 without a mark: in Latin text, the high bytes of nearly every character are zero."""
    zeros = [head[place::4].count(0) / max(1, len(head[place::4])) for place in range(4)]
    if min(zeros[1:]) > 0.7 and zeros[0] < 0.1:
        return "utf-32-le"
    if min(zeros[:3]) > 0.7 and zeros[3] < 0.1:
        return "utf-32-be"
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) // 5, 10 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _narrow_codec(data: bytes, name: str, declared: str | None) -> str:
    code_page = _declared_code_page(declared)
    if data.isascii():
        return code_page or "utf-8"
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(data)
    damaged = text.count("\ufffd") - data.count("\ufffd".encode())
    sound = len(text) - len(text.encode("ascii", "ignore")) - damaged
    # A code page seldom makes a valid sequence by chance. UTF-8 with a few bad bytes is still UTF-8, and damaged.
    if sound and sound >= damaged:
        return "utf-8"
    return code_page or _likeliest_code_page(data, name)


def _declared_code_page(declared: str | None) -> str | None:
    """The declared encoding, if it is one that the bytes themselves cannot reveal."""
    try:
        codec = codecs.lookup(declared or "utf-8").name
        if b"<a\\u0041+-.>".decode(codec) != "<a\\u0041+-.>":
            return None
    except (LookupError, ValueError):
        return None
    if codec.startswith("utf") or codec in ("ascii", "idna"):
        return None
    return "cp1252" if codec == "iso8859-1" else codec  # as browsers do: such files are full of Windows' quotes


def _likeliest_code_page(data: bytes, name: str) -> str:
    first = _HIGH_BYTE.search(data)
    start = max(0, first.start() - 1) if first else 0
    sample = b" " + data[start : start + CHUNK] + b" "
    contexts = Counter(sample[found.start() - 1 : found.end() + 1] for found in _HIGH_BYTE.finditer(sample))
    scores = {
        codec: sum(count * _plausibility(*context.decode(codec, "replace")) for context, count in contexts.items())
        for codec in _CODE_PAGES
    }
    best = max(scores, key=scores.__getitem__)
    in_runs = sum(len(run) for run in _OTHER_ALPHABET.findall(sample) if len(set(run)) > 2)
    if scores[best] < 0 or 2 * in_runs > contexts.total():
        line = data.count(b"\n", 0, start + 1) + 1
        raise InputError("the encoding is not Unicode or Western European; save it as UTF-8", at_line(name, line))
    return best


def _plausibility(before: str, character: str, after: str) -> int:
    """How much a character, between its neighbours, looks like French or English."""
    in_word = before.isalpha() and after.isalpha()
    if character == "\ufffd" or "\x80" <= character <= "\x9f":
        return -20
    if character.isupper() and before.islower():
        return -4
    if character in "éèàêçôîûùâëïœ":
        shouted = before.isupper() and after.isupper()
        return 4 if not shouted and (character == "à" or before.isalpha() or after.isalpha()) else 0
    if character in "ÉÈÀÊÇÔÎÛÙÂËÏŒ":
        return 3 if character == "À" or before.isalpha() or after.isalpha() else 0
    if character == "’":
        return 4
    if character in "«»“”‘…–—•€£°©®§\xa0":
        return 0 if in_word else 3
    if character.isalpha():
        return 1 if character in "áíóúñäöüßãõåøæÄÖÜ" else 0
    return -4 if in_word else 0


def _undecodable(name: str, codec: str, error: UnicodeDecodeError, lines_before: int = 0) -> InputError:
    line = lines_before + len(_LINE_END.findall(error.object[: error.start].decode(codec, "replace"))) + 1
    return InputError(
        "byte 0x{byte:02X} is not valid in {codec}; the file is damaged or mixes encodings, so save it again as UTF-8",
        at_line(name, line),
        byte=error.object[error.start],
        codec=codec.upper(),
    )
