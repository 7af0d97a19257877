import pytest

from tests.assistant.documents.samples import exported, load, sources

PAGE = """<!DOCTYPE html>
<HTML><head><meta charset="utf-8"><title>Le chat</title><meta name="description" content="La maison">
<script>if (a<b) say("<p>le chat</p>")</script><style>p::after { content: "le" }</style></head>
<body><!-- le chat --><p>Voici <a href='/le/chat?a=1&b=2' title=Bonjour>la <em>maison</em></a> bleue.
<p>Le <img src=chat.png alt='Il dort'> chat <code>le chat</code> dort.<br/>
<pre>le chat</pre><ul><li translate="no">Le <b>chat</b></li><li>{{ le.chat }} dort</ul>
"""


def test_only_the_words_change(tmp_path):
    assert exported(PAGE, "a.html", tmp_path, variety="british").decode() == (
        """<!DOCTYPE html>
<HTML lang="en-GB"><head><meta charset="utf-8"><title>The cat</title><meta name="description" content="The house">
<script>if (a<b) say("<p>le chat</p>")</script><style>p::after { content: "le" }</style></head>
<body><!-- le chat --><p>Here is the blue <a href='/le/chat?a=1&b=2' title="Hello"><em>house</em></a>.
<p>The <img src=chat.png alt='It sleeps'> cat <code>le chat</code> sleeps.<br/>
<pre>le chat</pre><ul><li translate="no">Le <b>chat</b></li><li>{{ le.chat }} sleeps</ul>
"""
    )


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("<p>L&rsquo;&eacute;t&#233;&nbsp;: R&D, 1 < 2", ["L’été\xa0: R&D, 1 < 2"]),
        ('<nav><a href="/">Accueil</a> | <a href="/c">Contact</a></nav>', ["Accueil", "Contact"]),
        ("---\nlayout: page\n---\n<p>Un", ["Un"]),
        ("<td>Un<td>Deux<br>Trois", ["Un", "Deux", "Trois"]),
        ("<p>Un <b>deux <i>trois</b> quatre</i> cinq", ["Un <1>deux <2>trois</1> quatre</2> cinq"]),
        ('<p title="a > b">Le <span class="x notranslate">Monde</span> dit', ["a > b", "Le <1/> dit"]),
        ('<input type=submit value="Envoyer"><input name=a value="clé" placeholder="Nom">', ["Envoyer", "Nom"]),
        ("{% if a %}Oui{% else %}Non{% endif %}<?php echo '<p>a'; ?>", ["Oui", "Non"]),
        ('<html translate="no"><body>Bonjour', ["Bonjour"]),
    ],
)
def test_reading(page, expected):
    assert sources(page, "a.html") == expected


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        (b"<p>&Eacute;t&eacute;", b"<p>Caf&#233; &#8217;"),
        (b"<meta charset=iso-8859-1><p>\xc9t\xe9", b"<meta charset=iso-8859-1><p>Caf&#233; &#8217;"),
        ("<p>Été".encode(), "<p>Café ’".encode()),
    ],
)
def test_the_page_keeps_its_encoding(page, expected, tmp_path):
    assert exported(page, "a.html", tmp_path, ["Café ’"]) == expected


def test_a_control_character_does_not_become_a_sign_of_windows_1252(tmp_path):
    written = exported("<p>Un chat</p>", "a.html", tmp_path, ["A\x85bl\x80a\x88ck\x9f café"])
    assert written == b"<p>A black caf&#233;</p>"


def test_quotes_cannot_end_an_attribute(tmp_path):
    written = exported("<img alt='Un' title=\"Deux\">", "a.html", tmp_path, ["It's", 'A "b" <c>'])
    assert written == b"<img alt='It&#39;s' title=\"A &quot;b&quot; &lt;c&gt;\">"


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ('<button><i class="material-icons">delete</i>Supprimer</button>', ["Supprimer"]),
        ("<p>Ouvrez <mat-icon>menu</mat-icon> ici", ["Ouvrez <1/> ici"]),
        ("<span>Nom</span><span>Adresse</span>", ["Nom", "Adresse"]),
        ("<span>prix</span><span>total</span> <b>Date</b>Lieu", ["prix", "<1>total</1> <2>Date</2>", "Lieu"]),
        ('<span style="a">mai</span><span style="b">son</span>', ["<1>mai</1><2>son</2>"]),
        ("<span class=a>L</span>a maison", ["<1>L</1>a maison"]),
        ("Lisez <a href=/aide/>la page</a> ici", ["Lisez <1>la page</1> ici"]),
        ("Voici <code class=a/>la porte</code> ici", ["Voici <1/> ici"]),
        ('<p translate=no>Maison <span translate="yes">est ouverte</span></p>', ["est ouverte"]),
        ("<ul><li translate=no><p>Maison<ul><li>Bleue</ul><li>La porte</li></ul>", ["La porte"]),
        ("<table><tr translate=no><td>Maison<td>Bleue<tr><td>La porte</table>", ["La porte"]),
        ('Lire <a href="/" lang="fr" hreflang="fr">Français</a> ici', ["Lire <1/> ici"]),
    ],
)
def test_elements_begin_and_end_as_a_browser_sees_them(page, expected):
    assert sources(page, "a.html") == expected


@pytest.mark.parametrize(
    ("page", "what"),
    [
        ('{% trans "Horaires" %}{% include "la/page.html" %}', "strings in scripts and templates"),
        ("<img alt=\"{{ _('Le port') }}\">", "strings in scripts and templates"),
        ("<p>{{ nom|default:'Pas de nom' }}", "strings in scripts and templates"),
        ("<script>'use strict'; alert('Merci de votre visite')</script>", "strings in scripts and templates"),
        ('<input type="submit" name="action" value="Supprimer">', "labels that a form submits"),
        ('<iframe srcdoc="La porte"></iframe>', "embedded documents"),
        ("<svg><text>Ventes</text></svg>", "text in drawings"),
        ("<p><span translate=no>Maison</span></p>", "units not to be translated"),
    ],
)
def test_what_is_passed_over_is_counted(page, what):
    assert (sources(page, "a.html"), load(page, "a.html").skipped) == ([], {what: 1})


def test_a_form_submits_what_it_did(tmp_path):
    written = exported(
        '<select><option>\n Le "chat"<option value=m>La maison</select>', "a.html", tmp_path, ["Cat", "House"]
    )
    assert written == b'<select><option value="Le &quot;chat&quot;">\n Cat<option value=m>House</select>'


@pytest.mark.parametrize("name", ["a.html", "a.md"])
def test_formatting_that_is_left_empty_goes(name, tmp_path):
    page = 'M<sup>me</sup> Roy <a id="a"></a>dort'
    assert exported(page, name, tmp_path, ["Mrs<1></1> Roy <2></2>sleeps"]) == b'Mrs Roy <a id="a"></a>sleeps'
