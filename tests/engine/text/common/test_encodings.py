import io

import pytest

from engine.base.errors import InputError
from engine.text.common import encodings
from engine.text.common.encodings import decode, decode_lines

UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"]
TEXTS = ["« L’œuf coûte 2 € à Noël… »", "Il a été là", "Déjà", "l’eau", "ÉTÉ À PARIS, déçu", "Voilà\xa0!", "Ça va où ?"]


@pytest.mark.parametrize("codec", [*UNICODE, "cp1252", "mac-roman"])
@pytest.mark.parametrize("text", TEXTS)
def test_text_is_recognised_and_can_be_saved_the_same_way(text, codec):
    decoded, encoding = decode(text.encode(codec), "a.txt")
    assert decoded == text
    assert encoding.encode(text) == text.encode(codec)


@pytest.mark.parametrize(("text", "codec"), [("Un cœur à 5 €", "iso8859-15"), ("Il a déjà été reçu", "cp850")])
def test_rarer_code_pages(text, codec):
    assert decode(text.encode(codec), "a.txt")[0] == text


@pytest.mark.parametrize(
    ("text", "codec", "declared"),
    [
        ("Привет", "cp1251", "windows-1251"),
        ("l’été", "cp1252", "ISO-8859-1"),
        ("été", "utf-8", "latin1"),
        ("été", "cp1252", "hex"),
    ],
)
def test_a_declaration_is_believed_unless_the_bytes_deny_it(text, codec, declared):
    assert decode(text.encode(codec), "a.txt", declared)[0] == text


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("été\nété\n".encode() + b"caf\xe9 noir", "line 3: byte 0xE9"),
        ("Un\nПривет, мир".encode("cp1251"), "line 2: the encoding is not"),
        ("été".encode("utf-16")[:-1], "not valid in UTF-16"),
        (bytes(range(256)), "not a text file"),
    ],
)
def test_what_cannot_be_read_is_placed(data, message):
    with pytest.raises(InputError, match=message):
        decode(data, "a.txt")


@pytest.mark.parametrize("codec", ["utf-8", "utf-16", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("chunk", [8, 9, 11])
def test_a_stream_gives_the_same_lines_wherever_it_is_cut(codec, end, chunk, monkeypatch):
    monkeypatch.setattr(encodings, "CHUNK", chunk)
    lines = ["plain ASCII at first", "", "puis l’été\x0cet Noël", "fin"]
    assert list(decode_lines(io.BytesIO(end.join([*lines, ""]).encode(codec)), "a.txt")) == lines


def test_a_damaged_byte_can_be_left_to_the_caller():
    assert list(decode_lines(io.BytesIO("été\n".encode() + b"\xe9!"), "a.txt", strict=False)) == ["été", "\ufffd!"]
