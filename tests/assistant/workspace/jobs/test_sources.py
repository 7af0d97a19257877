"""Which files make a job, and where their translations go."""

from pathlib import Path

import pytest

from assistant.workspace.jobs.delivery import places_in
from assistant.workspace.jobs.sources import SourceFile, gather
from engine.base.errors import InputError


def make(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).touch()


def test_a_folder_gives_its_documents_in_reading_order_and_says_what_else_it_holds(tmp_path):
    make(tmp_path, "ch10.TXT", "Ch2.docx", "~$Ch2.docx", ".git/a.md", "a/b.po", "logo.png", "fr-en.txt")
    make(tmp_path, "ref/old.tmx.gz", "ref/terms.tbx", "ref/Glossaire 2031.csv")
    contents = gather([tmp_path])
    assert [each.name for each in contents.documents] == [
        *("Ch2.docx", "ch10.TXT", "fr-en.txt", "a/b.po", "ref/Glossaire 2031.csv")
    ]
    assert contents.passed_over == ["logo.png"]
    references = *contents.memories, *contents.glossaries, contents.term_lists[0].path
    assert [path.name for path in references] == ["old.tmx.gz", "terms.tbx", "Glossaire 2031.csv"]


def test_several_files_are_named_from_their_common_folder_and_taken_once(tmp_path):
    make(tmp_path, "a/x.txt", "b/x.txt", "b/README")
    contents = gather([tmp_path / name for name in ("b/README", "a/x.txt", "b", "a/../b/x.txt")])
    assert [each.name for each in contents.documents] == ["b/README", "a/x.txt", "b/x.txt"]


def test_a_folder_with_no_document_is_refused(tmp_path):
    make(tmp_path, "logo.png")
    with pytest.raises(InputError, match="no document"):
        gather([tmp_path])


def test_translations_keep_their_subfolders_and_never_meet_each_other_or_an_original(tmp_path):
    sources = [SourceFile(name, tmp_path / name) for name in ("a.pdf", "a.docx", "sub/b.pdf")]
    places = places_in(tmp_path / "en", sources).values()
    assert [place.relative_to(tmp_path / "en") for place in places] == [
        *map(Path, ("a.pdf.docx", "a.docx", "sub/b.docx"))
    ]
    with pytest.raises(InputError, match="never overwritten"):
        places_in(tmp_path, sources)
