"""What the first bytes of a file say that it is, and the refusal of the kinds that no reader here opens."""

from engine.base.errors import InputError
from engine.base.messages import Message

ZIP, COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
SAVE_AS_DOCX = Message("open it in Word or LibreOffice and save it as .docx")


def is_pdf(data: bytes) -> bool:
    return data[:1024].lstrip(b"\xef\xbb\xbf \t\r\n\0").startswith(b"%PDF-")


def refuse_unreadable(data: bytes, name: str) -> None:
    """For a reader of anything but PDF: the formats that people most often send, whatever the file is called."""
    if is_pdf(data):
        raise InputError("this is a PDF, which can only be opened as a document to translate", name)
    if data.startswith(b"{\\rtf"):
        raise InputError("this is an RTF file; {what}", name, what=SAVE_AS_DOCX)
    if not data.startswith(COMPOUND_FILE):
        return
    if _has_stream(data, "EncryptedPackage"):
        raise password_protected(name)
    if not _has_stream(data, "WordDocument"):
        if _has_stream(data, "PowerPoint Document"):
            raise InputError("this is an old PowerPoint file (.ppt); save it as .pptx", name)
        if _has_stream(data, "Workbook"):
            raise InputError("this is an old Excel workbook (.xls); save it as .xlsx", name)
    raise InputError("this is an old Word file (.doc) or is protected by a password; {what}", name, what=SAVE_AS_DOCX)


def password_protected(name: str) -> InputError:
    return InputError("the file is protected by a password; open it, remove the password and save a copy", name)


def _has_stream(data: bytes, stream: str) -> bool:
    return stream.encode("utf-16-le") in data
