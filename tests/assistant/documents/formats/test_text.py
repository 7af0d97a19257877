import textwrap

import pytest

from assistant.documents import Tagged, Translation
from tests.assistant.documents.samples import exported, load, sources

FIRST = "Le chat noir dort depuis ce matin dans la maison bleue de Mme Dupont, à Paris."
SECOND = "Il rêve peut-être des souris qui courent dans le grenier."


@pytest.mark.parametrize("width", range(40, 80, 3))
@pytest.mark.parametrize("margin", ["", "    ", "> "])
def test_hard_wrapped_paragraphs_are_read_whole(width, margin):
    wrapped = textwrap.fill(f"{FIRST} {SECOND} {FIRST}", width, initial_indent=margin, subsequent_indent=margin)
    assert sources(f"Titre\n{wrapped}\n\n{wrapped}", "a.txt") == ["Titre", *[FIRST, SECOND, FIRST] * 2]


@pytest.mark.parametrize(
    "lines",
    [
        ["Jeanne Martin", "12, rue des Lilas", "75011 Paris"],
        ["pommes", "poires", "scoubidous"],
        ["Le gouvernement annonce une nouvelle réforme", "Les syndicats appellent à la grève générale"],
        [FIRST, SECOND],
    ],
)
def test_lines_that_were_not_wrapped_stay_apart(lines):
    assert sources("\n".join(lines), "a.txt") == lines


def test_layout_is_kept(tmp_path):
    text = "  Le chat\r\n=======\r\n\r\n\x0c- Il dort.  Il rêve.\r\n2. Bonjour\tLa maison"
    expected = "  The cat\r\n=======\r\n\r\n\x0c- It sleeps.  It dreams.\r\n2. Hello\tThe house"
    assert exported(text, "a.txt", tmp_path).decode() == expected


def test_english_is_wrapped_like_the_french(tmp_path):
    text = textwrap.fill(FIRST, 44, initial_indent="- ", subsequent_indent="  ")
    english = "The black cat has been asleep since this morning in Mrs Dupont's blue house in Paris."
    assert exported(text, "a.txt", tmp_path, [english]).decode().splitlines() == [
        "- The black cat has been asleep since this",
        "  morning in Mrs Dupont's blue house in",
        "  Paris.",
    ]


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac-roman"])
def test_the_encoding_is_kept(codec, tmp_path):
    assert exported("Été à Noël".encode(codec), "a.txt", tmp_path, ["A café’s"]) == "A café’s".encode(codec)


def test_an_encoding_too_small_for_the_english_gives_way(tmp_path):
    document = load("Un été".encode("cp1252"), "a.txt")
    report = document.export(tmp_path / "a.txt", {document.segments[0].id: Translation(Tagged("Łódź"))})
    assert (tmp_path / "a.txt").read_bytes() == "Łódź".encode("utf-8-sig")
    assert "UTF-8" in report.warnings[0]


@pytest.mark.parametrize(
    ("text", "name", "markup"),
    [
        ("Le chat dort.", "a.rst", "reStructuredText"),
        ("Le chat dort.\n\n.. code-block:: python\n", "a.txt", "reStructuredText"),
        ("\\section{Le chat}", "LISEZMOI", "LaTeX"),
        ("titre: Le chat", "fr.yml", "YAML"),
        ("Le chat... dort : voir [1] et <a@b.fr>.", "a.txt", None),
    ],
)
def test_markup_that_is_not_read_is_named(text, name, markup):
    assert [warning.values["what"] for warning in load(text, name).warnings] == [markup] * bool(markup)
