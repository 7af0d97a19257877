import pytest
from markdown_it import MarkdownIt

from engine.base.errors import InputError
from tests.assistant.documents.samples import exported, load, sources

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


@pytest.mark.parametrize(
    "page",
    [
        "::: warning {0}\n{1}\n:::\n",
        ":::tip[{0}]\n{1}\n:::\n",
        '::: {{.callout-note title="{0}"}}\n{1}\n:::\n',
        '!!! note "{0}"\n\n    {1}\n\n        le chat\n',
        '???+ info inline "{0}"\n    {1}\n',
        '=== "{0}"\n\n    {1}\n',
        "{0}\n: {1} [[le chat]]\n",
        "/// note | {0}\n{1}\n///\n",
        "```{{note}} {0}\n{1}\n```\n```\n::: le chat\n```\n",
        "> [!tip]- {0}\n> {1}\n",
        "{0}\n{{{{< note le >}}}}\n{1}\n{{{{< /note >}}}}\n",
        "## {0} {{/* #le-chat */}}\n{1}\n",
        "[{0}](le(chat(noir(dort)))) \n\n[1](b '{1}')",
        '{0}\n\n[a]: /le/chat "{1}"\n',
        '---\ntitle: {0}\nlayout: le chat\ndescription: "{1}"\n---\n',
    ],
)
def test_boxes_and_other_extensions_keep_their_lines(page, tmp_path):
    written = exported(page.format("Le chat", "La maison bleue"), "a.md", tmp_path).decode()
    assert written == page.format("The cat", "The blue house")


@pytest.mark.parametrize(("typed", "written"), [('Cat: "a"', r'"Cat: \"a\""'), ("C#", "C#"), ("No #1", '"No #1"')])
def test_a_title_is_quoted_when_yaml_needs_it(typed, written, tmp_path):
    assert exported("---\ntitle: Chat\n---\n", "a.md", tmp_path, [typed]).decode() == f"---\ntitle: {written}\n---\n"


def test_links_follow_the_headings_that_they_name(tmp_path):
    page = (
        "# {0}\n# {0}\n## {1} {{#la-maison}}\n[1](#{2}) [2](#{3}-1) [3](#la-maison)\n\n[4]: #{4}\n\n    [5](#il-rêve)\n"
    )
    french = page.format("Il rêve", "La maison", "il-rêve", "il-r%C3%AAve", "il-reve")
    assert exported(french, "a.md", tmp_path).decode() == page.format("It dreams", "The house", *["it-dreams"] * 3)


MDX = """import {{ Chat }} from './le/chat'
export const le = {{
  chat: 'noir' }}

<Tabs values={{[{{ le: 1 > 0 }}]}}
      chat>
  <TabItem value="chat" label="{0}">
    {1} {{le.chat}} <Link to={{la > maison}}>{2}</Link> {3}.
  </TabItem>
</Tabs>
<summary>{0}</summary>
{{/* le chat */}}

```js
import le from "chat"
```

export de {2}
"""


def test_mdx(tmp_path):
    written = exported(MDX.format("Le chat", "Voici", "la maison", "dort"), "a.mdx", tmp_path).decode()
    assert written == MDX.format("The cat", "Here is", "the house", "sleeps")
    assert exported("Un", "a.mdx", tmp_path, ["{a} < b"]) == rb"\{a\} \< b"


@pytest.mark.parametrize("mark", ["> ", "- "])
def test_nesting_is_read_up_to_the_stated_limit(mark):
    assert sources(mark * 60 + "Le chat", "a.md") == ["Le chat"]
    with pytest.raises(InputError, match="more than 60 deep"):
        load(mark * 61 + "Le chat", "a.md")
