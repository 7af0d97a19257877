"""The messages of interfaces, in JSON."""

import json

import pytest

from engine.base.errors import InputError
from tests.assistant.documents.samples import exported, load, sources

MESSAGES = """{
\t// Accueil
\t"titre" :  "Bonjour {{name}}", "n": 1.50, "lien": "https://a.fr/b",
\t"erreur": {"message": "Le chat dort", "description": "La maison"},
\t"jours": ["%d chat", "", null],
\t"fichiers": "{n, plural, one {# chat} other {# fichiers}}",
}
"""


def test_only_the_messages_change(tmp_path):
    english = {"Bonjour": "Hello", "Le chat dort": "The cat sleeps", "La maison": "The house", " chat": " cat"}
    expected = MESSAGES.replace("# fichiers", "# files")
    for french, translation in english.items():
        expected = expected.replace(french, translation)
    assert exported(MESSAGES, "a.json", tmp_path).decode() == expected
    document = load(MESSAGES, "a.json")
    assert [segment.context for segment in document.segments] == [
        "titre",
        "erreur.message",
        "erreur.description",
        "jours.0",
        "fichiers",
    ]
    assert document.skipped == {"messages with no words": 2}


@pytest.mark.parametrize(
    "content",
    [
        {"a": {"message": "Le chat", "description": "A title", "placeholders": {"n": {"content": "Un nom"}}}},
        [{"id": "a", "defaultMessage": "Le chat", "description": "A title"}],
        {"messages": [{"id": "a", "message": "The cat", "translation": "Le chat", "comment": "A title"}]},
        {"a": {"string": "Le chat", "developer_comment": "A title"}},
        {"@@locale": "fr", "a": "Le chat", "@a": {"description": "A title", "type": "text"}},
    ],
)
def test_a_description_is_shown_and_not_translated(content, tmp_path):
    text = json.dumps(content)
    (segment,) = load(text, "a.json").segments
    assert (segment.context, segment.source.text, segment.notes) == ("a", "Le chat", ("A title",))
    assert exported(text, "a.json", tmp_path).decode() == text.replace("Le chat", "The cat").replace('"fr"', '"en"')


def test_a_length_limit_is_read():
    assert load('{"a": {"string": "Le chat", "character_limit": 12}}', "a.json").segments[0].limits.characters == 12


@pytest.mark.parametrize(
    ("french", "english"),
    [('"Été"', '"“A”/\\"b\\"\\\\"'), ('"\\u00c9t\\u00e9 \\/ hiver"', '"\\u201cA\\u201d\\/\\"b\\"\\\\"')],
)
def test_the_english_is_escaped_as_the_french_was(french, english, tmp_path):
    assert exported(f"[{french}]", "a.json", tmp_path, ['“A”/"b"\\']).decode() == f"[{english}]"


def test_what_python_and_chats_write_is_read():
    assert sources('```json\n[NaN, -Infinity, "Le chat"]\n```\n', "a.json") == ["Le chat"]


def test_a_key_that_comes_twice_is_translated_twice():
    assert sources('{"a": "Le chat", "a": "La maison"}', "a.json") == ["Le chat", "La maison"]


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ('{\n"a": "b"\n"c": "d"}', "line 3: .*a comma or }"),
        ('{\r\n"a": "b', "line 2: .*double quotes"),
        ("{'a': 'b'}", "line 1: .*double quotes"),
        ('["\\q"]', "escape"),
        ('{"a": }', "a value"),
        ("{}\n{}", "line 2: .*the end of the file"),
        ("[" * 5000, "100 deep"),
    ],
    ids=range(7),
)
def test_damage_is_named(content, complaint):
    with pytest.raises(InputError, match=complaint):
        load(content, "a.json")


@pytest.mark.parametrize(
    ("content", "offered"),
    [
        ({"menu": [{"type": "link", "icon": "car", "position": "fin", "label": "accueil"}]}, ["accueil"]),
        ({"page": {"id": "accueil", "suivant": "panier", "titre": "Le chat"}}, ["Le chat"]),
        ({"size": "taille", "type": "genre", "key": "clef", "lang": "fr", "flag": "true"}, ["taille", "genre", "clef"]),
        (["dddd D MMMM YYYY [à] HH:mm", "d MMM y 'à' h:mm a", "%d/%m/%Y", "JJ/MM/AAAA", "Ma"], ["JJ/MM/AAAA", "Ma"]),
        (["Écrivez à aide{'@'}exemple.org.", "Un {'|'} et __user__"], ["Écrivez à <1/>.", "Un <1/> et <2/>"]),
        (['Tapez <code class="a">effacer --tout</code> puis <b>validez</b>'], ["Tapez <1/> puis <2>validez</2>"]),
    ],
)
def test_what_a_program_reads_stays(content, offered):
    assert sources(json.dumps(content), "a.json") == offered


def test_a_message_that_is_only_an_ordinal_gets_english_endings(tmp_path):
    written = exported('["Le chat", "{n, selectordinal, one {#er} other {#e}}"]', "a.json", tmp_path)
    assert json.loads(written)[1] == "{n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}"
