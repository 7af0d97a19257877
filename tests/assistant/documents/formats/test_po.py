import pytest

from engine.base.errors import InputError
from tests.assistant.documents.samples import exported, load, po, sources

CATALOGUE = po(
    """#. Un menu
#: a.c:1
#, fuzzy, c-format
#| msgid "Le chien"
msgctxt "menu"
msgid "Le chat %s, 5 %%"
msgstr "A %s cat"

#: a.c:2
msgid "Le fichier"
msgid_plural ""
"%(n)d "
"fichiers\\n"
msgstr[0] ""

#~ msgid "Vieux"
#~ msgstr "Old"
"""
)


def test_reading():
    document = load(CATALOGUE, "a.po")
    assert [(str(s.source), s.context) for s in document.segments] == [
        ("Le chat <1/>, 5 %", "menu"),
        ("Le fichier", "singular"),
        ("<1/> fichiers", "plural"),
    ]
    first = document.segments[0]
    assert (str(first.target), first.confirmed, first.notes) == ("A <1/> cat", False, ("Un menu",))
    assert document.skipped == {"obsolete entries": 1}


def test_confirming_clears_the_flag_and_fills_both_plurals(tmp_path):
    assert exported(CATALOGUE, "a.po", tmp_path, ['The "<1/>" cat, 5%', "The file", "<1/> files"]).decode() == (
        CATALOGUE.replace('fuzzy, c-format\n#| msgid "Le chien"', "c-format")
        .replace('"A %s cat"', r'"The \"%s\" cat, 5%%"')
        .replace('msgstr[0] ""', 'msgstr[0] "The file"\nmsgstr[1] "%(n)d files\\n"')
    )


@pytest.mark.parametrize(("plural", "confirmed"), [("<1/> files", False), (None, True)])
def test_an_unfinished_entry_is_fuzzy(plural, confirmed, tmp_path):
    written = exported(CATALOGUE, "a.po", tmp_path, [None, "The file", plural], confirmed).decode()
    assert '#: a.c:2\n#, fuzzy\nmsgid "Le fichier"' in written


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("Bonjour {nom}, {0:.2f} et %1", "Bonjour <1/>, <2/> et <3/>"),
        ("20%de remise, 5 % sur R&D", "20%de remise, 5 % sur R&D"),
        ("Enregistrer &sous", "Enregistrer <1/>sous"),
        ("Lire <fichier> et mon_nom", "Lire <1/> et mon_nom"),
        ("Un\\ndeux \\303\\251t\\303\\251", "Un <1/>deux été"),
    ],
)
def test_placeholders(message, expected):
    assert sources(po(f'msgid "{message}"\nmsgstr ""'), "a.po") == [expected]


def test_unnumbered_arguments_keep_their_order(tmp_path):
    written = exported(po('#, c-format\nmsgid "%s a %d ans"\nmsgstr ""\n'), "a.po", tmp_path, ["At <2/>, <1/>"])
    assert b'msgstr "At %s, %d"' in written


def test_a_template_gets_a_true_header(tmp_path):
    template = CATALOGUE.replace("Language: en", "Language: ").replace("UTF-8", "CHARSET").replace("=2;", "=INTEGER;")
    written = exported(template, "a.pot", tmp_path, variety="american").decode()
    assert written.startswith(po("", language="en_US"))


def test_english_gets_its_two_plural_forms(tmp_path):
    assert b"nplurals=2" in exported(CATALOGUE.replace("=2;", "=1;"), "a.po", tmp_path)


def test_the_charset_changes_only_when_it_must(tmp_path):
    data = po('msgid "Été"\nmsgstr ""\n', charset="ISO-8859-1").encode("latin-1")
    assert exported(data, "a.po", tmp_path, ["Café"]) == data.replace(b'\xe9"\nmsgstr "', b'\xe9"\nmsgstr "Caf\xe9')
    assert exported(data, "a.po", tmp_path, ["It’s"]).decode() == po('msgid "Été"\nmsgstr "It’s"\n')


def test_a_catalogue_of_keys_has_its_french_in_msgstr(tmp_path):
    data = po('msgid "home.title"\nmsgstr "La maison"\n', language="fr")
    assert exported(data, "a.po", tmp_path).decode() == po('msgid "home.title"\nmsgstr "The house"\n')


def test_a_syntax_error_is_placed():
    with pytest.raises(InputError, match=r"a\.po, line 2: "):
        load('msgid "a"\nmsgstr "b\n', "a.po")
