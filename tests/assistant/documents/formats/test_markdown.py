import pytest
from markdown_it import MarkdownIt

from tests.assistant.documents.samples import exported, sources

PAGE = """---
layout: le chat
---
Le chat
=======

1. Voici [la *maison*](/le_chat_(noir) "Bonjour") et `le chat`.
   > Le chat
   > **noir** dort[^1].

| Le chat | `a\\|b` Il dort |
|---|:-:|
| ![Le chat](chat.png) | [maison] <b title="Bonjour">bleue</b> |

    le chat

- [x] Il rêve, https://exemple.fr/le_chat.

<div align="center">Le <i>chat</i></div>

[maison]: /la/maison
[^1]: Il dort.
"""


def test_an_attribute_is_translated_wherever_its_tag_goes(tmp_path):
    written = exported('Un <b title="Deux">chat</b>', "a.md", tmp_path, ["A<1> cat</1>", "Two"])
    assert written == b'A<b title="Two"> cat</b>'


def test_only_the_words_change(tmp_path):
    assert exported(PAGE, "a.md", tmp_path).decode() == (
        """---
layout: le chat
---
The cat
=======

1. Here is [the *house*](/le_chat_(noir) "Hello") et `le chat`.
   > The **black** cat sleeps[^1].

| The cat | `a\\|b` It sleeps |
|---|:-:|
| ![The cat](chat.png) | <b title="Hello">blue</b> [house][maison] |

    le chat

- [x] It dreams, https://exemple.fr/le_chat.

<div align="center">The <i>cat</i></div>

[maison]: /la/maison
[^1]: It sleeps.
"""
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Un ***deux** trois* ~~quatre~~", ["Un <1><2>deux</2> trois</1> <3>quatre</3>"]),
        ("nom_de_fichier et 2 * 3 et \\*a\\* [sic]", ["nom_de_fichier et 2 * 3 et *a* [sic]"]),
        ("Un  \nDeux\\\ntrois", ["Un", "Deux <1/>trois"]),
        ("[^1]: Ibidem", ["Ibidem"]),
        ("## Titre {#ancre}", ["Titre"]),
        ("> [!NOTE]\n> Soit $x_1$, de 5 $ à 9 $", ["Soit <1/>, de 5 $ à 9 $"]),
        ("---\nPremier mot.\n\n---\n", ["Premier mot."]),
        ("[![Le logo](a.png)](b) Suite", ["Suite", "Le logo"]),
    ],
)
def test_reading(text, expected):
    assert sources(text, "a.md") == expected


@pytest.mark.parametrize(
    ("target", "page"),
    [
        ("A<1> cat </1>sleeps", "A <em>cat</em> sleeps"),
        ("A <1>cat</1>s", "A <em>cat</em>s"),
        ("A <1></1>cat", "A cat"),
        ("1. A <1>cat</1>", "1. A <em>cat</em>"),
        ("# A <1>cat</1>", "# A <em>cat</em>"),
        ("- <1>A</1>\n\n<b>", "- <em>A</em> &lt;b&gt;"),
    ],
)
def test_what_the_translator_wrote_is_what_readers_see(target, page, tmp_path):
    written = exported("Un _chat_ dort", "a.md", tmp_path, [target]).decode()
    assert MarkdownIt().render(written) == f"<p>{page}</p>\n"
