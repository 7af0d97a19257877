"""Text in another language, within a French document."""

import pytest

from assistant.documents import Document, Maker
from tests.assistant.documents.formats.test_xliff import unit
from tests.assistant.documents.samples import docx, exported, load, odt, paragraph, run, sources, unpack, xliff1

FRENCH = "Le chat noir dort et il rêve."
ENGLISH = "The report will be sent on Monday."
BRITISH = '<w:lang w:val="en-GB"/>'


def in_word(*runs):
    return docx(paragraph(run(FRENCH)) + paragraph(*runs))


def in_writer(content):
    return odt(f"<text:p>{FRENCH}</text:p><text:p>{content}</text:p>", E='fo:language="en"')


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (f"{FRENCH} {ENGLISH}", "a.txt"),
        (f"{FRENCH}\n\n# Go to the Café de la Paix, and wait", "a.md"),
        (f"<p>{FRENCH}<div lang=de><p>Die Seite</p></div>", "a.html"),
        (f"<p>{FRENCH} <i lang=en>Good night.</i>", "a.html"),
        (f"<p>{FRENCH}<p lang=en><img alt='A house'>", "a.html"),
        (in_word(run(ENGLISH)), "a.docx"),
        (in_word(run("Weekly ", BRITISH), run("meeting", BRITISH)), "a.docx"),
        (in_word(run("Das ist nicht die Katze.", '<w:lang w:val="de-DE"/>')), "a.docx"),
        (in_writer('<text:span text:style-name="E">Weekly meeting</text:span>'), "a.odt"),
        (f"WEBVTT\n\n00:01.000 --> 00:02.000\n{FRENCH}\n\n00:09.000 --> 00:10.000\n<lang en>Sorry</lang>\n", "a.vtt"),
    ],
)
def test_a_foreign_sentence_is_left_and_counted(data, name):
    document = load(data, name)
    assert [segment.source.text for segment in document.segments] == [FRENCH]
    assert document.skipped == {"sentences in another language": 1}


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (f"<p>{FRENCH}<p>Voici <span lang=en>the chat <b>room</b> rules</span> noir", "a.html"),
        (in_word(run("Voici "), run("the chat ", BRITISH), run("room rules", BRITISH), run(" noir")), "a.docx"),
        (in_writer('Voici <text:span text:style-name="E">the chat room rules</text:span> noir'), "a.odt"),
    ],
)
def test_foreign_words_in_a_french_sentence_are_a_placeholder(data, name, tmp_path):
    assert load(data, name).segments[1].source.text == "Voici  noir"
    written = Document(exported(data, name, tmp_path), name, language="en")
    assert "the chat room rules" in written.segments[1].source.text


@pytest.mark.parametrize(
    ("data", "name", "count"),
    [
        (f'<html lang="en"><body lang="en"><h1>Contact</h1><p>{FRENCH}', "a.html", 2),
        (docx(paragraph(run(FRENCH, BRITISH)) + paragraph(run("Weekly meeting", BRITISH))), "a.docx", 2),
        (in_word(run("Montant total", BRITISH)), "a.docx", 2),
        (in_word(run("Article premier", '<w:lang w:val="it-IT"/>')), "a.docx", 2),
        (f"{FRENCH} Il a dit : “the report will be sent to you on Monday”. Voir The Lord of the Rings.", "a.txt", 3),
        (f"{ENGLISH} {ENGLISH}", "a.txt", 2),  # it gets a warning instead
    ],
)
def test_french_is_never_left_for_a_mark_or_a_quotation(data, name, count):
    assert (len(sources(data, name)), load(data, name).skipped) == (count, {})


def test_a_translation_is_read_whole():
    assert len(Document(in_word(run(ENGLISH, BRITISH)), "a.docx", language="en").segments) == 2


def test_the_export_keeps_it(tmp_path):
    assert ENGLISH in unpack(exported(in_word(run(ENGLISH, BRITISH)), "a.docx", tmp_path))["word/document.xml"]


def test_in_a_bilingual_file_english_is_its_own_draft():
    _, english = load(xliff1(unit(FRENCH) + unit(ENGLISH)), "a.xlf").segments
    assert (english.target.text, english.confirmed, english.provenance.maker) == (ENGLISH, False, Maker.SOURCE)
