"""E-mail messages."""

import email
import email.policy
from email.message import EmailMessage

import pytest

from assistant.documents import Document, Tagged, Translation
from engine.base.errors import InputError
from tests.assistant.documents.samples import sources

HEAD = b"From: a@exemple.org\nSubject: =?UTF-8?Q?R=C3=A9union?=\n"
ENGLISH = {"Réunion": "Meeting at the café", "Elle est reportée.": "It is “postponed”."}


@pytest.mark.parametrize(
    "body",
    [
        b"Content-Transfer-Encoding: quoted-printable\n\nElle est re=\nport=C3=A9e.",
        b"Content-Type: text/plain; charset=unknown\n\nElle est report\xe9e.",
        b"Content-Type: text/html; charset=latin1\n\n<meta charset=latin1><p>Elle est report\xe9e.</p>",
    ],
    ids=["quoted", "unknown charset", "html"],
)
def test_the_subject_and_the_text_are_decoded(body):
    assert sources(HEAD + body, "a.eml") == list(ENGLISH)


def test_it_goes_back_as_a_message_with_its_attachments(tmp_path):
    message = EmailMessage()
    message["From"], message["Subject"] = "a@exemple.org", "Réunion"
    message.set_content("Elle est reportée.")
    message.add_alternative("<p>Elle est reportée.</p>", subtype="html")
    message.add_attachment(b"\0\1", maintype="application", subtype="pdf", filename="a.pdf")
    document = Document(message.as_bytes(), "a.eml")
    english = {each.id: Translation(Tagged(ENGLISH[each.source.text])) for each in document.segments}
    assert document.export(tmp_path / "b.eml", english).skipped == {"attachments": 1}
    back = email.message_from_bytes((tmp_path / "b.eml").read_bytes(), policy=email.policy.default)
    assert (back["From"], back["Subject"]) == ("a@exemple.org", "Meeting at the café")
    assert all("It is “postponed”." in back.get_body([kind]).get_content() for kind in ("plain", "html"))
    assert [each.get_content() for each in back.iter_attachments()] == [b"\0\1"]


def test_other_text_is_refused():
    with pytest.raises(InputError, match="not an e-mail message"):
        Document(b"Bonjour.", "a.eml")
