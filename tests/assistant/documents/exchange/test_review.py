import pytest

from assistant.documents.containers.grids import read_grids
from assistant.documents.exchange.review import REVIEW_SUFFIXES, Reviewed, read_review, write_review
from engine.base.errors import InputError
from tests.assistant.documents.samples import pack, unpack

ROWS = [("Été <script> & co", "=SUM(1)"), ("Pas traduit", "")]


@pytest.mark.parametrize("suffix", REVIEW_SUFFIXES)
def test_the_table_holds_the_text_as_text(suffix, tmp_path):
    path = tmp_path / f"a{suffix}"
    assert write_review(path, ROWS, "Lettre <1>") == 2
    cells = [cell for row in read_grids(path)[0].rows for cell in row if cell]
    assert cells == ["French", "English", *ROWS[0], "Pas traduit"]


def test_an_unknown_format_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"\.docx, \.html"):
        write_review(tmp_path / "a.pdf", ROWS)


@pytest.mark.parametrize("suffix", REVIEW_SUFFIXES)
def test_the_table_reads_back_the_same(suffix, tmp_path):
    rows = [*ROWS, ("- Tu viens ?", "- Coming?"), ("Un\ndeux", 'One\n"two"'), ("a_x0041_", "'+1")]
    write_review(tmp_path / f"a{suffix}", rows)
    assert read_review(tmp_path / f"a{suffix}") == [Reviewed(*row) for row in rows]


def test_words_tracked_changes_count_as_made_and_its_comments_are_read(tmp_path):
    write_review(path := tmp_path / "a.docx", [("Le chat dort.", "The dog sleeps.")])
    parts = unpack(path.read_bytes())
    tracked = (
        "The </w:t></w:r><w:del><w:r><w:delText>dog</w:delText></w:r></w:del><w:ins><w:r><w:t>cat</w:t></w:r></w:ins>"
        '<w:r><w:commentReference w:id="7"/><w:t> sleeps.'
    )
    parts["word/document.xml"] = parts["word/document.xml"].replace("The dog sleeps.", tracked)
    parts["word/comments.xml"] = (
        '<w:comments xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">'
        '<w:comment w:id="7"><w:p><w:r><w:t>Wrong animal</w:t></w:r></w:p></w:comment></w:comments>'
    )
    path.write_bytes(pack(parts))
    assert read_review(path) == [Reviewed("Le chat dort.", "The cat sleeps.", "Wrong animal")]


def test_a_column_of_comments_may_be_added(tmp_path):
    (path := tmp_path / "a.csv").write_text("French;English;Comments\nOui.;Yes.;Too curt?\n", "utf-8")
    assert read_review(path) == [Reviewed("Oui.", "Yes.", "Too curt?")]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.html", b"<p>Bonjour", "no review table"),
        ("a.html", b"", "no review table"),
        ("a.docx", b"text", "not a Word"),
    ],
)
def test_other_files_are_refused(name, content, cause, tmp_path):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_review(tmp_path / name)
