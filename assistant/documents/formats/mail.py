"""An e-mail message (.eml): its subject and its text, plain and HTML. Attachments go back as they came."""

import email
import email.policy
from email.message import EmailMessage

from assistant.documents.formats.html import HtmlFile
from assistant.documents.formats.text import TextFile
from assistant.documents.model.passages import Change, File, Passage, reading
from engine import InputError

_READERS: dict[str, type[File]] = {"text/plain": TextFile, "text/html": HtmlFile}


class MailFile(File):
    def read(self, data: bytes) -> None:
        policy = email.policy.default.clone(refold_source="none", linesep="\r\n" if b"\r\n" in data[:2000] else "\n")
        self._bodies: list[tuple[EmailMessage, File]] = []
        try:
            self._message = email.message_from_bytes(data.removeprefix(b"\xef\xbb\xbf"), policy=policy)
            self._read_part(self._message)
        except RecursionError:
            raise InputError("this is not an e-mail message", self.name) from None
        if not self._message.keys():
            raise InputError("this is not an e-mail message", self.name)

    def write(self, changes: list[Change], language: str) -> bytes:
        for change in changes:
            if isinstance(message := change.passage.place, EmailMessage):
                message.replace_header("Subject", " ".join(reading(change.atoms).split()))
        for part, file in self._bodies:
            passages = set(file.passages)
            if own := [change for change in changes if change.passage in passages]:
                _replace_text(part, file.write(own, language).decode("utf-8-sig"))
        return self._message.as_bytes()

    def _read_part(self, part: EmailMessage) -> None:
        if subject := part["Subject"]:
            self.passages.append(Passage(list(subject), part, "subject"))
        if part.is_multipart():
            for inner in part.get_payload():
                assert isinstance(inner, EmailMessage)
                self._read_part(inner)
        elif (reader := _READERS.get(part.get_content_type())) and not part.is_attachment():
            file = reader(_text_of(part).encode("utf-8-sig", "replace"), f"{self.name} ({part.get_content_type()})")
            self._bodies.append((part, file))
            self.passages += file.passages
            self.skipped.update(file.skipped)
        else:
            self.skipped["attachments"] += 1


def _text_of(part: EmailMessage) -> str:
    """Mail programs often name the wrong character set, or none."""
    data = part.get_payload(decode=True)
    assert isinstance(data, bytes)
    declared = part.get_content_charset("cp1252")
    for encoding in ("utf-8", "cp1252" if declared == "iso-8859-1" else declared):
        try:
            return data.decode(encoding)
        except (UnicodeError, LookupError):
            continue
    return data.decode("cp1252", "replace")


def _replace_text(part: EmailMessage, text: str) -> None:
    identifier = part["Content-ID"]
    part.set_content(text, subtype=part.get_content_subtype(), cte="quoted-printable")
    if identifier:
        part["Content-ID"] = identifier
