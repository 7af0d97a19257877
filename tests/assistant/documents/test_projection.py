import re
from dataclasses import replace
from itertools import zip_longest

import pytest

from assistant.documents import Tagged, draft_tagged, project_tags
from engine.base.values import Draft, Link
from tests.assistant.documents.samples import tagged, toy_draft


def linked(french, english, links):
    """Links as "0-1 1-0", between the words and marks of each side."""
    spans = [[found.span() for found in re.finditer(r"\w+'?|\S", text)] for text in (french, english)]
    pairs = (map(int, link.split("-")) for link in links.split())
    return Draft(english, tuple(Link(spans[0][f], spans[1][e]) for f, e in pairs))


@pytest.mark.parametrize(
    ("french", "links", "english"),
    [
        ("le <1>contrat de travail</1> écrit", "0-0 1-3 3-2 4-1", "the written <1>employment contract</1>"),
        ("<1>un <2>chat</2> noir</1> dort", "0-0 1-2 2-1 3-3", "<1>a black <2>cat</2></1> sleeps"),
        ("un <1>chat</1> <2>noir</2>", "0-0 1-2 2-1", "a <2>black</2> <1>cat</1>"),
        ("l'<1>eau</1>, enfin", "1-0 2-1 3-3", "<1>water</1>, at last"),
        ("<1>Objet :</1> un chat", "0-0 1-1 2-2 3-3", "<1>Subject:</1> a cat"),
        ("<1>le chat</1> a vu un chien", "0-0 0-3 1-1 3-2 5-4", "<1>the cat</1> saw the dog"),
        ("la loi européenne<1/> dit", "0-0 1-2 2-1 3-3", "the European law<1/> says"),
        ("le 1<1>er</1> mai", "1-1 2-0", "May 1<1>st</1>"),
        ("le 1<1>er</1> mai", "1-0 2-1", "1<1></1> May"),
        ("M<1>me</1> Roy", "0-0 1-1", "Mrs<1></1> Roy"),
        ("du CO<1>2</1> pur", "1-1 2-0", "pure CO<1>2</1>"),
        ("<1>L</1>e chat", "0-0 1-1", "<1>T</1>he cat"),
        ("voir <1>Légifrance</1> ici", "", "see here <1>Légifrance</1>"),
        ("cliquez <1>ici</1> donc", "0-0 2-2", "click <1>here</1> then"),
        ("un chat</1> noir <2>dort", "0-0 1-1 2-3 3-4", "a cat</1> of black <2>sleeps"),
        ("vous avez <1/> messages", "0-0 1-1 2-2", "you have <1/> messages"),
        ("bonjour <1/>, merci", "0-0 1-1 2-2", "hello <1/>, thanks"),
    ],
)
def test_tags_follow_the_links(french, links, english):
    source = tagged(french)
    bare = " ".join(tagged(english).text.split()).replace(" ,", ",")
    assert str(project_tags(source, linked(source.text, bare, links))) == english


def test_a_placeholder_is_drafted_as_a_word_and_the_links_ignore_it():
    source, asked = tagged("Voici <1><2/></1> chat noir {1}"), []
    target, draft = draft_tagged(source, lambda french: asked.append(french) or toy_draft(french))
    assert asked == ["Voici {2} chat noir {1}"]
    assert str(target) == "Here is <1><2/></1> black cat {1}"
    assert [(source.text[slice(*link.french)], target.text[slice(*link.english)]) for link in draft.links] == [
        *[("Voici", "Here is"), ("noir", "black"), ("chat", "cat"), ("{1}", "{1}")]
    ]


def labelled(french, label, *texts):
    source = tagged(french)
    tags = (replace(tag, label=label, text=text) for tag, text in zip_longest(source.tags, texts, fillvalue=""))
    return Tagged(source.text, tuple(tags))


@pytest.mark.parametrize(
    ("french", "links", "english"),
    [
        ("Durée de validité<1/> :", "0-1 2-0 3-2", "Validity period<1/>:"),
        ("une urgence sanitaire<1/>.", "0-0 1-2 2-1 3-3", "a health emergency<1/>."),
        ("une urgence sanitaire <1/>.", "0-0 1-2 2-1 3-3", "a health emergency<1/>."),
        ("une urgence<1/> sanitaire grave", "0-0 1-3 2-2 3-1", "a grave health emergency<1/>"),
        ("il signe hier<1/>, enfin", "0-1 1-2 2-0 3-3 4-4", "yesterday he signed<1/>, finally"),
    ],
)
def test_the_mark_of_a_note_ends_the_phrase(french, links, english):
    source = labelled(french, "footnote")
    assert str(project_tags(source, linked(source.text, tagged(english).text, links))) == english


@pytest.mark.parametrize(
    ("numbers", "draft", "links", "english"),
    [
        (("1", "9"), "Page 1 of 9", "0-0 1-1 2-2 3-3", "Page <1/> of <2/>"),
        (("12", "12"), "Of 12 pages 12", "0-2 1-3 2-0 3-1", "Of <2/> pages <1/>"),
        (("1", "100"), "Page one of 100", "0-0 1-1 2-2 3-3", "Page <1/> of <2/>"),
    ],
)
def test_a_field_that_shows_a_number_is_drafted_as_that_number(numbers, draft, links, english):
    def translate(french):
        assert french == "Page {} sur {}".format(*numbers)
        return linked(french, draft, links)

    assert str(draft_tagged(labelled("Page <1/> sur <2/>", "field", *numbers), translate)[0]) == english
