"""What the first bytes of a file say that it is, and the refusal of the kinds that no reader here opens."""

from engine import InputError, Message

ZIP, COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
RTF_START = b"{\\rtf"
SAVE_AS_DOCX = Message("open it in Word or LibreOffice and save it as .docx")

_PICTURES = (b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff", b"II*\0", b"MM\0*")
_MAIN_STREAMS = {".doc": "WordDocument", ".ppt": "PowerPoint Document", ".xls": "Workbook"}


def is_pdf(data: bytes) -> bool:
    return data[:1024].lstrip(b"\xef\xbb\xbf \t\r\n\0").startswith(b"%PDF-")


def is_picture(data: bytes) -> bool:
    """PNG, JPEG or TIFF."""
    return data.startswith(_PICTURES)


def old_office_suffixes(data: bytes) -> list[str]:
    """What the file may be, likeliest first. A workbook with a Word document embedded in it has the marks of both."""
    if data.startswith(RTF_START):
        return [".rtf"]
    if not data.startswith(COMPOUND_FILE) or _is_outlook_message(data) or _has_stream(data, "EncryptedPackage"):
        return []
    return [suffix for suffix, stream in _MAIN_STREAMS.items() if _has_stream(data, stream)]


def refuse_unreadable(data: bytes, name: str) -> None:
    """For a reader of none of these: the formats that people most often send, whatever the file is called."""
    if is_pdf(data):
        raise InputError("this is a PDF, which can only be opened as a document to translate", name)
    if data.startswith(RTF_START):
        raise InputError("this is an RTF file; {what}", name, what=SAVE_AS_DOCX)
    if not data.startswith(COMPOUND_FILE):
        return
    if _is_outlook_message(data):
        raise InputError(
            "this is an Outlook message; save it as .eml or as HTML, and save its attachments as files of their own",
            name,
        )
    if _has_stream(data, "EncryptedPackage"):
        raise password_protected(name)
    kind = next(iter(old_office_suffixes(data)), "")
    if kind == ".ppt":
        raise InputError("this is an old PowerPoint file (.ppt); save it as .pptx", name)
    if kind == ".xls":
        raise InputError("this is an old Excel workbook (.xls); save it as .xlsx", name)
    raise InputError("this is an old Word file (.doc) or is protected by a password; {what}", name, what=SAVE_AS_DOCX)


def password_protected(name: str) -> InputError:
    return InputError("the file is protected by a password; open it, remove the password and save a copy", name)


def _is_outlook_message(data: bytes) -> bool:
    return _has_stream(data, "__substg1.0_")


def _has_stream(data: bytes, stream: str) -> bool:
    return stream.encode("utf-16-le") in data
