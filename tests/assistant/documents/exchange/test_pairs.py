import pytest

from assistant.documents.exchange.pairs import holds_pairs, pairs_of, paragraphs_of, parallel_lines
from engine.base.errors import InputError
from tests.assistant.documents.samples import po, xliff1

UNITS = (
    '<trans-unit id="1"><source>The <g id="1">cat</g></source><target>Le chat</target></trans-unit>'
    '<trans-unit id="2"><source>A dog</source><target state-qualifier="mt-suggestion">Un chou</target></trans-unit>'
)


def write(path, text):
    path.write_text(text, encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.xlf", xliff1(UNITS, languages='source-language="en-US" target-language="fr-CA"')),
        ("a.po", po('msgid "The cat"\nmsgstr "Le chat"\n#, fuzzy\nmsgid "A dog"\nmsgstr "Un chou"', language="fr")),
        ("a.po", 'msgid "The cat"\nmsgstr "Le chat"'),
        ("a.tmx", '<tmx><tu><tuv lang="en"><seg>The cat</seg></tuv><tuv lang="fr"><seg>Le chat</seg></tuv></tu></tmx>'),
        ("a.csv", "EN;FR\nThe cat;Le chat"),
        ("a.tsv", "Le chat\tThe cat\n"),
        ("a.txt", "Le chat\tThe cat\n"),
    ],
)
def test_pairs_come_french_first_and_without_doubtful_ones(name, text, tmp_path):
    assert holds_pairs(write(tmp_path / name, text))
    assert list(pairs_of(tmp_path / name)) == [("Le chat", "The cat")]


def test_other_languages_and_single_languages_are_refused(tmp_path):
    with pytest.raises(InputError, match="declares de"):
        pairs_of(write(tmp_path / "a.xlf", xliff1(UNITS, languages='source-language="en" target-language="de"')))
    with pytest.raises(InputError, match="truchement pair"):
        pairs_of(write(tmp_path / "a.html", "<p>Le chat"))
    assert not holds_pairs(write(tmp_path / "a.txt", "Le chat\n"))


def test_parallel_files_must_match(tmp_path):
    french = write(tmp_path / "a.fr", "Un\nDeux\n")
    assert list(parallel_lines(french, write(tmp_path / "a.en", "One\nTwo\n\n"))) == [("Un", "One"), ("Deux", "Two")]
    with pytest.raises(InputError, match=r"a\.en: it ends before line 2"):
        list(parallel_lines(french, write(tmp_path / "a.en", "One\n")))


def test_paragraphs(tmp_path):
    path = write(tmp_path / "a.html", "<p>Mr. Smith <b>sleeps</b>. He dreams.<p>The end")
    assert paragraphs_of(path, "en") == [["Mr. Smith sleeps.", "He dreams."], ["The end"]]
