import pytest

from tests.assistant.documents.samples import exported, sources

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


def test_quotes_cannot_end_an_attribute(tmp_path):
    written = exported("<img alt='Un' title=\"Deux\">", "a.html", tmp_path, ["It's", 'A "b" <c>'])
    assert written == b"<img alt='It&#39;s' title=\"A &quot;b&quot; &lt;c&gt;\">"
