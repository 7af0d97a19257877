import pytest

from assistant.cli.main import main
from assistant.documents.exchange.pairs import pairs_of

PAIRS = [
    ("Rapport annuel 2019", "Annual report 2019"),
    (
        "La commission a examiné 42 dossiers. Elle en a accepté 17.",
        "The commission examined 42 files and accepted 17 of them.",
    ),
    (
        "Le président, Paul Durand, remercie les membres pour la qualité de leurs travaux, qui continueront à Lyon.",
        "The president, Paul Durand, thanks the members for the quality of their work. It will continue in Lyon.",
    ),
    ("Avez-vous des questions ?", "Do you have any questions?"),
]


@pytest.fixture
def documents(tmp_path):
    french, english = tmp_path / "rapport.html", tmp_path / "report.txt"
    french.write_text("<meta charset=utf-8>" + "".join(f"<p>{text}</p>" for text, _ in PAIRS), "utf-8")
    english.write_text("\r\n\r\n".join(text for _, text in PAIRS), "utf-16", newline="")
    return str(french), str(english)


@pytest.mark.parametrize("name", ["pairs.tsv", "pairs.tmx", "pairs.xlsx"])
def test_documents_of_two_formats(documents, tmp_path, name):
    assert main(["pair", *documents, "-o", str(tmp_path / name)]) == 0
    assert list(pairs_of(tmp_path / name)) == PAIRS


def test_documents_given_the_wrong_way_round(documents, capsys):
    assert main(["pair", *reversed(documents)]) == 0
    output = capsys.readouterr()
    assert output.out.splitlines() == ["\t".join(pair) for pair in PAIRS]
    assert "is the English" in output.err


def test_corpus_files_are_read_a_sentence_a_line(tmp_path, capsys):
    paths = tmp_path / "report.fr", tmp_path / "report.en"
    for path, lines in zip(paths, zip(*PAIRS, strict=True), strict=True):
        path.write_text("\n".join(lines), "utf-8")
    assert main(["pair", *map(str, paths), "--beads"]) == 0
    assert [line.split("\t")[:2] for line in capsys.readouterr().out.splitlines()] == [[n, n] for n in "0123"]


def test_refusals(documents, tmp_path, capsys):
    french, english = documents
    (tmp_path / "empty.txt").write_text("\n")
    for arguments, cause in [
        ([french, english, "-o", english], "never overwritten"),
        ([english, english], "the same text"),
        ([french, str(tmp_path / "empty.txt")], "no text"),
    ]:
        assert main(["pair", *arguments]) == 2
        assert cause in capsys.readouterr().err


def test_unrelated_texts_are_refused(tmp_path, capsys):
    (tmp_path / "a.fr").write_text(
        "".join(f"Le gouvernement ne doit pas accepter cette proposition {n}.\n" for n in range(60))
    )
    (tmp_path / "b.en").write_text("Rain.\nWhy?\nShe walked home.\n" * 20)
    assert main(["pair", str(tmp_path / "a.fr"), str(tmp_path / "b.en")]) == 2
    assert "does not seem to translate" in capsys.readouterr().err
