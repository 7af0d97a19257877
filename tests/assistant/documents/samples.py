"""Small files in every format, and a toy translator, for the tests of documents."""

import re

from assistant.documents import Document, Tag, Tagged, Translation, draft_tagged
from engine.base.values import Draft, Link
from tests.assistant.documents import office_files, pdf_files
from tests.assistant.documents.packing import ODF, RELATIONSHIP, pack
from tests.assistant.documents.packing import unpack as unpack

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
ENGLISH = {"le": "the", "la": "the", "chat": "cat", "noir": "black", "dort": "sleeps", "il": "it", "rêve": "dreams"}
ENGLISH |= {"maison": "house", "bleue": "blue", "voici": "here is", "bonjour": "hello", "fichiers": "files"}
ADJECTIVES = {"noir", "bleue"}


def toy_draft(french):
    """Word for word, but an adjective goes before its noun."""
    words = list(re.finditer(r"\{\d+\}|\w+|\S", french))
    for place, word in enumerate(words):
        if place and word[0] in ADJECTIVES:
            words[place - 1 : place + 1] = word, words[place - 1]
    text, links = "", []
    for word in words:
        english = ENGLISH.get(word[0].lower(), word[0])
        text += " " * bool(text and word[0] not in ".,!?")
        links.append(Link(word.span(), (len(text), len(text) + len(english))))
        text += english[0].upper() + english[1:] if word[0][0].isupper() else english
    return Draft(text, tuple(links))


def toy_drafts(document):
    return {each.id: draft_tagged(each.source, toy_draft)[0] for each in document.segments if each.target is None}


def tagged(markup, like=None):
    """From the notation that str() gives. With `like`, the tags are that source's own."""
    known = {tag.key: tag for tag in like.tags} if like else {}
    pieces = []
    for piece in re.split(r"(</?\d+/?>)", markup):
        if found := re.fullmatch(r"<(/?)(\d+)(/?)>", piece):
            tag = Tag(0, int(found[2]), "close" if found[1] else "alone" if found[3] else "open")
            piece = known.get(tag.key, tag)
        pieces.append(piece)
    return Tagged.of(pieces)


def load(content, name):
    return Document(content.encode() if isinstance(content, str) else content, name)


def sources(content, name):
    return [str(segment.source) for segment in load(content, name).segments]


def exported(content, name, folder, targets=None, confirmed=True, variety=None):
    """The bytes of an export: of these targets, in order and with None for a gap, or else of toy drafts."""
    document = load(content, name)
    english = [draft_tagged(segment.source, toy_draft)[0] for segment in document.segments]
    if targets is not None:
        pairs = zip(targets, document.segments, strict=True)
        english = [target and tagged(target, segment.source) for target, segment in pairs]
    pairs = zip(document.segments, english, strict=True)
    document.export(folder / name, {s.id: Translation(target, confirmed) for s, target in pairs if target}, variety)
    return (folder / name).read_bytes()


def run(text, look=""):
    return f'<w:r>{look and f"<w:rPr>{look}</w:rPr>"}<w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(*content):
    return f"<w:p>{''.join(content)}</w:p>"


def docx(body, **parts):
    """Each keyword is the kind of a further part, and gives the content of its root."""

    def relationships(targets):
        entries = (f'<Relationship Id="{k}" Type="{RELATIONSHIP}/{k}" Target="{to}"/>' for k, to in targets.items())
        return f'<Relationships xmlns="urn:relationships">{"".join(entries)}</Relationships>'

    def part(root, content):
        compatibility = "http://schemas.openxmlformats.org/markup-compatibility/2006"
        return f'<w:{root} xmlns:w="{WORD}" xmlns:mc="{compatibility}" xmlns:wp="urn:wp">{content}</w:{root}>'

    return pack(
        {
            "_rels/.rels": relationships({"officeDocument": "word/document.xml"}),
            "word/_rels/document.xml.rels": relationships({kind: f"{kind}.xml" for kind in parts}),
            "word/document.xml": part("document", f"<w:body>{body}</w:body>"),
            "word/media/image1.png": "a picture",
            **{f"word/{kind}.xml": part(kind, content) for kind, content in parts.items()},
        }
    )


def odt(body, master="", **looks):
    """Each keyword is an automatic text style, and gives its properties."""
    styles = "".join(
        f'<style:style style:name="{name}" style:family="text"><style:text-properties {look}/></style:style>'
        for name, look in looks.items()
    )
    return pack(
        {
            "mimetype": "application/vnd.oasis.opendocument.text",
            "content.xml": f"<office:document-content {ODF}><office:automatic-styles>{styles}</office:automatic-styles>"
            f"<office:body><office:text>{body}</office:text></office:body></office:document-content>",
            "styles.xml": f"<office:document-styles {ODF}><office:styles/>"
            f"<office:master-styles>{master}</office:master-styles></office:document-styles>",
        }
    )


def xliff1(units, declarations="", languages='source-language="fr" target-language="en"'):
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2"{declarations} '
        f'version="1.2"><file original="a" datatype="plaintext" {languages}><body>{units}</body></file></xliff>\n'
    )


def xliff2(units):
    return (
        '<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.1" srcLang="fr">'
        f'<file id="f">{units}</file></xliff>'
    )


def sdlppx(files, targets=("en-GB",)):
    directions = "".join(f'<LanguageDirection TargetLanguageCode="{each}"/>' for each in targets)
    project = f'<PackageProject Guid="1" PackageType="ProjectPackage"><LanguageDirections>{directions}'
    return pack({"Projet.sdlproj": project + "</LanguageDirections></PackageProject>", **files})


def po(entries, language="en", charset="UTF-8"):
    header = f'"Language: {language}\\n"\n"Content-Type: text/plain; charset={charset}\\n"\n'
    return f'msgid ""\nmsgstr ""\n{header}"Plural-Forms: nplurals=2; plural=(n != 1);\\n"\n\n{entries}'


_UNITS = (
    '<trans-unit id="1"><source>Le chat <g id="1">noir</g> dort.</source></trans-unit>'
    '<trans-unit id="2"><source>Il rêve.</source></trans-unit>'
)
_SPANNED = '<text:p>Le chat <text:span text:style-name="B">noir</text:span> dort. Il rêve.</text:p>'
_RICH_CELL = "<r><t>Le chat </t></r><r><rPr><b/></rPr><t>noir</t></r><r><t> dort.</t></r>"

# Each says "Le chat noir dort.", with "noir" marked where the format can, and then "Il rêve."
SAMPLES = {
    "a.txt": "Le chat noir dort. Il rêve.\n",
    "a.docx": docx(paragraph(run("Le ch"), run("at "), run("noir", "<w:b/>"), run(" dort. Il rêve."))),
    "a.odt": odt(
        '<text:p>Le chat <text:span text:style-name="B">noir</text:span> dort. Il rêve.</text:p>',
        B='fo:font-weight="bold"',
    ),
    "a.fodt": f"<office:document {ODF}><office:body><office:text><text:h>Le chat <text:a>noir</text:a> dort.</text:h>"
    "<text:p>Il rêve.</text:p></office:text></office:body></office:document>",
    "a.xlf": xliff1(
        '<trans-unit id="1"><source>Le chat <g id="1">noir</g> dort. Il rêve.</source><seg-source>'
        '<mrk mtype="seg" mid="1">Le chat <g id="1">noir</g> dort.</mrk> <mrk mtype="seg" mid="2">Il rêve.</mrk>'
        "</seg-source></trans-unit>"
    ),
    "a.xliff": xliff2(
        '<unit id="1"><segment><source>Le chat <pc id="1">noir</pc> dort.</source></segment>'
        "<ignorable><source> </source></ignorable><segment><source>Il rêve.</source></segment></unit>"
    ),
    "a.html": '<!DOCTYPE html>\n<html lang="fr"><p class=a>Le chat <b>noir</b>\n  dort.<p>Il rêve.</html>\n',
    "a.md": "# Le chat **noir** dort.\n\n> - Il\n>   rêve.\n\n```\nle code\n```\n",
    "a.po": po('#: a.c:1\nmsgid "Le chat <b>noir</b> dort."\nmsgstr ""\n\nmsgid "Il rêve."\nmsgstr ""\n'),
    "a.srt": "1\n00:00:01,000 --> 00:00:02,000\nLe chat <i>noir</i> dort.\n\n"
    "2\n00:00:02,000 --> 00:00:03,000\nIl rêve.\n",
    "a.vtt": "WEBVTT\n\nNOTE à part\n\n00:01.000 --> 00:02.000 line:0\nLe chat <c.x>noir</c> dort.\nIl rêve.\n",
    "a.tsv": "Le chat <b>noir</b> dort.\t\nIl rêve.\n",
    "a.csv": 'Français;Anglais\n"Le chat <b>noir</b> dort.";\nIl rêve.;\n',
    "a.pptx": office_files.pptx(
        office_files.shape(office_files.line("Le ch", "at ", ("noir", 'b="1"'), " dort. Il rêve."))
    ),
    "a.odp": office_files.odp(f"<draw:page>{office_files.frame(_SPANNED)}</draw:page>"),
    "a.xlsx": office_files.xlsx({"A": office_files.rows([_RICH_CELL, 12], ["Il rêve."])}),
    "a.ods": office_files.ods({"A": [[_SPANNED, 12]]}),
    "a.pdf": pdf_files.pdf(pdf_files.text(70, 200, "Le chat *noir* dort. Il rêve.")),
    "a.json": '{\n  "chat": {"noir": "Le chat <b>noir</b> dort."},\n  "n": 1,\n  "rêve": ["Il rêve."]\n}\n',
    "a.sdlppx": sdlppx({"fr-FR/a.sdlxliff": xliff1(_UNITS), "en-GB/a.sdlxliff": xliff1(_UNITS)}),
    "a.mqxlz": pack({"document.mqxliff": xliff1(_UNITS), "skeleton.xml": "<skeleton/>"}),
}
