"""The syntax of software messages, in each format that holds them."""

from html import escape

import pytest

from assistant.documents import draft_tagged
from assistant.documents.formats.messages import read_message, write_message
from tests.assistant.documents.formats.test_xliff import unit
from tests.assistant.documents.samples import exported, load, po, toy_draft, xliff1

PLURAL = "{n, plural, =0 {le chat} one {# chat noir} other {# fichiers}}"


@pytest.fixture(params=["a.po", "a.xlf"])
def name(request):
    return request.param


def holding(name, message, target=""):
    if name == "a.po":
        return po('msgid "{}"\nmsgstr "{}"\n'.format(*(each.replace('"', '\\"') for each in (message, target))))
    return xliff1(unit(escape(message), f"<target>{escape(target)}</target>"))


def english(name, message, folder, targets=None, held=""):
    passage = load(exported(holding(name, message, held), name, folder, targets), name).file.passages[0]
    return write_message(passage.target, [])


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        (PLURAL, "{n, plural, =0 {the cat} one {# black cat} other {# files}}"),
        ("Voici {n, plural, offset:1 other {la maison}}.", "Here is {n, plural, offset:1 other {the house}}."),
        (
            "{le, select, chat {{n, selectordinal, other {# maison}}} other {la {maison, number, ::il}}}",
            "{le, select, chat {{n, selectordinal, other {# house}}} other {the {maison, number, ::il}}}",
        ),
        ("{n, plural, one {chat} other {<b>#</b> fichiers}}", "{n, plural, one {cat} other {<b>#</b> files}}"),
        ("{0,choice,0#le chat|1<{0} fichiers}", "{0,choice,0#the cat|1<{0} files}"),
        ("{0} le chat|[1,*] noir :chat", "{0} the cat|[1,*] black :chat"),
        ("le chat | noir", "the cat | black"),
        ("Bonjour :chat, $maison, @chat, $t(la.maison)", "Hello :chat, $maison, @chat, $t(la.maison)"),
        ("Bonjour {{ chat }} { $maison } %{chat} $CHAT$", "Hello {{ chat }} { $maison } %{chat} $CHAT$"),
        ("Le **chat** noir [maison](/la_(maison))", "The black **cat** [house](/la_(maison))"),
        ("Voici :ref:`la maison <chat>` ``le chat``", "Here is :ref:`the house <chat>` ``le chat``"),
        ('Voici [chat le="noir"]la maison[/chat]', 'Here is [chat le="noir"]the house[/chat]'),
        ("[un]Le chat[/un][un]La maison[/un]", "[un]The cat[/un][un]The house[/un]"),
        ("Il r&ecirc;ve &amp; dort", "It dreams &amp; sleeps"),
        (
            'Le <a href="/le" title="La maison">chat</a> <img alt=\'Il dort\'> dort',
            'The <a href="/le" title="The house">cat</a> <img alt=\'It sleeps\'> sleeps',
        ),
        ('<img alt="Le chat">', '<img alt="The cat">'),
    ],
)
def test_the_syntax_is_kept_and_the_words_are_translated(name, message, expected, tmp_path):
    assert english(name, message, tmp_path) == expected
    assert write_message(read_message(message), []) == message


def test_each_branch_is_drafted_by_itself_and_the_links_are_those_of_the_whole():
    source, asked = load(holding("a.po", PLURAL), "a.po").segments[0].source, []
    target, draft = draft_tagged(source, lambda french: asked.append(french) or toy_draft(french))
    assert asked == ["le chat", "{1} chat noir", "{1} fichiers"]
    linked = [(source.text[slice(*link.french)], target.text[slice(*link.english)]) for link in draft.links]
    assert linked == [("le", "the"), ("chat", "cat"), ("noir", "black"), ("chat", "cat"), ("fichiers", "files")]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("<1/>a {cat} <2/>cats'<3/>", "{n, plural, one {a '{'cat'}'} other {cats’}}"),
        ("<2/>cat <1/>cats<3/>", "{n, plural, one {cat } other {cats}}"),
    ],
)
def test_whatever_is_typed_the_message_parses(name, typed, expected, tmp_path):
    written = english(name, "{n, plural, one {chat} other {chats}}", tmp_path, [typed])
    assert written.replace(" }", "}") == expected.replace(" }", "}")


def test_english_with_other_branches_is_edited_as_it_stands(name, tmp_path):
    held = "{n, plural, one {a cat} other {many cats}}"
    assert load(holding(name, PLURAL, held), name).segments[0].target.text == held
    assert english(name, PLURAL, tmp_path, [held.replace("many", "some")], held) == held.replace("many", "some")


def test_apostrophes_are_doubled_where_the_source_doubles_them(name, tmp_path):
    assert load(holding(name, "L''ami de {0}"), name).segments[0].source.reading == "L'ami de {0}"
    assert "{0}''s friend" in exported(holding(name, "L''ami de {0}"), name, tmp_path, ["<1/>'s friend"]).decode()


@pytest.mark.parametrize(
    ("targets", "expected"),
    [
        (["The <1/> cat", None], 'The <img alt="A house"> cat'),
        ([None, 'A "home"'], 'A <img alt="A &#34;home&#34;"> cat'),
    ],
)
def test_a_sentence_and_its_attribute_change_one_without_the_other(name, targets, expected, tmp_path):
    assert english(name, 'Le <img alt="La maison"> chat', tmp_path, targets, 'A <img alt="A house"> cat') == expected


@pytest.mark.parametrize(
    "text", ["Attention : 5 * 3 = 15, soit 20 $ [sic]", "Écrivez à a@chat.fr à 12:30", "{n, plural, one {un"]
)
def test_prose_has_no_codes(text):
    assert read_message(text) == list(text)


def test_an_entity_may_be_typed(name, tmp_path):
    assert english(name, "Le chat", tmp_path, ["The&nbsp;cat"]) == "The&nbsp;cat"


@pytest.mark.parametrize(
    ("message", "typed", "expected"),
    [
        (
            "Un {n, plural, other {# chats}} noirs",
            "#1 <1/><2/> cats ##2<3/> #3",
            "#1 {n, plural, other {# cats '##'2}} #3",
        ),
        ("{n, plural, other {# fois '#'}}", "<1/><3/> <2/> times<4/>", "{n, plural, other {'#' # times}}"),
        ("{n, select, other {un chat}}", "<1/>cat #1<2/>", "{n, select, other {cat #1}}"),
        (
            "Il est {n, selectordinal, one {#<sup>er</sup>} other {#ème}} ici",
            "He is <1/> here",
            "He is {n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}} here",
        ),
        (
            "{n, selectordinal, one {#er rang} other {#e rang}}",
            "<1/><2/> row<3/><4/> row<5/>",
            "{n, selectordinal, one {#st row} two {#nd row} few {#rd row} other {#th row}}",
        ),
        (
            "{n, selectordinal, one {premier} other {au #e}}",
            "<1/>first<2/>at <3/><4/>",
            "{n, selectordinal, =1 {first} one {at #st} two {at #nd} few {at #rd} other {at #th}}",
        ),
    ],
)
def test_counts_and_ordinals_are_as_icu_has_them(name, message, typed, expected, tmp_path):
    assert english(name, message, tmp_path, [typed]) == expected
