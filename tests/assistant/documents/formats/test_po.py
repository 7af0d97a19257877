import re
import shutil
import subprocess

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


@pytest.mark.parametrize(
    ("flag", "directive"),
    [
        *(("c", each) for each in ("%<PRIu64>", "%'d", "%m", "%1$*2$d", "%zu", "%-08.3Lf", "%Id", "%#llx")),
        *(("python", each) for each in ("%a", "%(nom du chat)r")),
        *(("go", each) for each in ("%v", "%+q", "%[1]T")),
        *(("java-printf", each) for each in ("%,d", "%1$tY")),
        *[("ruby", "%<nom>s"), ("ruby", "%{nom}"), ("php", "%'*10s"), ("boost", "%1%"), ("object-pascal", "%0:s")],
        *[("python-brace", "{0:>{largeur}}"), ("csharp", "{0,-5:N2}"), ("java", "{0,number,#.##}")],
        *[("gcc-internal", "%qs"), ("lisp", "~10A"), ("sh", "$chat"), ("qt", "%L1"), ("perl", "%vd")],
    ],
)
def test_every_directive_of_the_entrys_format_is_a_tag(flag, directive, tmp_path):
    data = po(f'#, {flag}-format\nmsgid "Le chat {directive} dort"\nmsgstr ""\n')
    assert sources(data, "a.po") == ["Le chat <1/> dort"]
    assert f'msgstr "The cat {directive} sleeps"' in exported(data, "a.po", tmp_path).decode()


@pytest.mark.parametrize(
    ("flag", "expected"),
    [("c", "It's {5%%}"), ("java", "It''s '{'5%'}'"), ("python-brace", "It's {{5%}}"), ("no-c", "It's {5%}")],
)
def test_typed_text_never_becomes_a_directive(flag, expected, tmp_path):
    data = po(f'#, {flag}-format\nmsgid "Le chat"\nmsgstr ""\n')
    assert f'msgstr "{expected}"' in exported(data, "a.po", tmp_path, ["It's {5%}"]).decode()


def test_an_argument_inside_a_tag_keeps_its_turn(tmp_path):
    data = po('#, c-format\nmsgid "<a href=%s>Le chat</a> de %d"\nmsgstr ""\n')
    assert b'msgstr "<a href=%s>x</a>y%dz"' in exported(data, "a.po", tmp_path, ["<2/>x<1>y</1>z"])


def three_forms(language, *forms, msgid="%d chat"):
    entry = f'#, c-format\nmsgid "{msgid}"\nmsgid_plural "{msgid}s"\n'
    entry += "".join(f'msgstr[{number}] "{form}"\n' for number, form in enumerate(forms))
    return po(entry + '\nmsgid "Le chat et la maison"\nmsgstr ""\n', language).replace("=2;", "=3;")


@pytest.mark.parametrize(
    ("data", "targets", "expected"),
    [
        (three_forms("fr", "", "", ""), ["<1/> cat", "<1/> cats", None], ["%d cat", "%d cats"]),
        (three_forms("fr", "", "", ""), [None, None, "Cat"], ["", ""]),
        (three_forms("fr", "", "", ""), ["<1/> cat", None, None], ["%d cat", "%d chats"]),
        (three_forms("", ""), [None, None, "Cat"], ["", ""]),
        (three_forms("en", "", "", ""), ["<1/> cat", "<1/> cats", None], ["%d cat", "%d cats", "%d cats"]),
        ('msgid "%d chat"\nmsgid_plural "%d chats"\nmsgstr[0] ""\n', ["<1/> cat", "<1/> cats"], ["%d cat", "%d cats"]),
    ],
)
def test_each_entry_has_as_many_forms_as_the_header_says(data, targets, expected, tmp_path):
    written = exported(data, "a.po", tmp_path, targets, confirmed=False).decode()
    assert re.findall(r'msgstr\[\d\] "(.*)"', written) == expected
    assert f"nplurals={len(expected)};" in written
    if msgfmt := shutil.which("msgfmt"):
        subprocess.run([msgfmt, "-c", "-f", "-o", tmp_path / "a.mo", tmp_path / "a.po"], check=True)


def test_of_three_french_forms_the_last_is_the_plural():
    data = po(
        'msgid "a.chat"\nmsgid_plural "a.chats"\nmsgstr[0] "le chat"\nmsgstr[1] "de chats"\nmsgstr[2] "les chats"'
    )
    assert sources(data, "a.po") == ["le chat", "les chats"]
