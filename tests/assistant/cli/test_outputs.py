"""No output replaces a source, and none is counted as work."""

import json
import shutil
from pathlib import Path

import pytest

from assistant.cli.main import main

MODEL = ["--model", str(Path(__file__).parents[2] / "fixtures" / "model-1"), "--threads", "1"]
XLIFF = """<xliff version="1.2"><file source-language="fr" target-language="en"><body>
<trans-unit id="1"><source>{}</source></trans-unit></body></file></xliff>"""
FILES = {
    "lisezmoi.txt": "Le chat voit le juge.",
    "b.xlf": XLIFF.format("Un chien suit le chat."),
    "annexes/lisezmoi.txt": "Le chien voit le voisin.",
}


@pytest.fixture(autouse=True)
def job(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("job/annexes").mkdir(parents=True)
    for name, text in FILES.items():
        Path("job", name).write_text(text, "utf-8")


def counted(capsys, folder="job"):
    capsys.readouterr()
    assert main(["count", folder, "--json"]) == 0
    return {each["file"] for each in json.loads(capsys.readouterr().out)["files"]}


@pytest.mark.parametrize(("source", "target"), [("job", "job/annexes"), ("job/annexes", "job")])
def test_a_french_original_is_never_overwritten(source, target, capsys):
    assert main(["translate", source, "-o", target, *MODEL]) == 2
    assert "never overwritten" in capsys.readouterr().err
    assert {name: Path("job", name).read_text("utf-8") for name in FILES} == FILES


def test_another_bilingual_file_of_the_same_name_is_never_overwritten():
    Path("other").mkdir()
    Path("other/b.xlf").write_text(other := XLIFF.format("Merci."))
    assert main(["translate", "job", "-o", "other", *MODEL]) == 2
    assert Path("other/b.xlf").read_text() == other


def test_sources_in_the_output_folder_are_translated_too(capsys):
    Path("job/annexes/lisezmoi.txt").rename("job/annexes/note.txt")
    assert main(["translate", "job", "-o", "job/annexes", *MODEL]) == 0
    assert Path("job/annexes/annexes/note.txt").exists()
    assert counted(capsys) == {"lisezmoi.txt", "b.xlf", "annexes/note.txt"}


@pytest.mark.parametrize("afterwards", ["nothing", "renamed", "touched up", "another computer"])
def test_exports_and_quotes_are_not_counted_and_can_be_written_again(afterwards, capsys, home):
    assert main(["translate", "job", "-o", "job/en", *MODEL]) == 0
    assert main(["count", "job", "-o", "job/devis.html"]) == main(["count", "job", "-o", "job/devis.csv"]) == 0
    if afterwards == "renamed":
        Path("job/en/lisezmoi.txt").rename("job/readme.txt")
    elif afterwards == "touched up":
        Path("job/en/lisezmoi.txt").write_text("The cat is looking at the judge.")
    elif afterwards == "another computer":
        shutil.rmtree(home)
    assert counted(capsys) == set(FILES)
    assert main(["translate", "job", "-o", "job/en", *MODEL]) == main(["count", "job", "-o", "job/devis.html"]) == 0
    assert not Path("job/en/en").exists()


def test_a_french_file_is_work_whatever_its_name_or_place(capsys):
    assert main(["translate", "job", "-o", "job/en", *MODEL]) == 0
    for name in ("lisezmoi-review.txt", "en/lisezmoi.txt"):
        Path("job", name).write_text("Le juge voit le voisin.")
    assert counted(capsys) == {*FILES, "lisezmoi-review.txt", "en/lisezmoi.txt"}


def test_a_link_to_itself_gets_a_clear_error(capsys):
    try:
        Path("loop.txt").symlink_to("loop.txt")
    except OSError:
        pytest.skip("links cannot be made here")
    assert main(["count", "loop.txt"]) == 2
    assert "loop.txt: cannot be read" in capsys.readouterr().err


def test_a_quote_has_its_tax_name_and_date_and_names_what_it_could_not_read(capsys):
    Path("job/plan.indd").write_bytes(b"\x06\x06")
    Path("job/note.docx").write_text("damaged")
    terms = ["--rate", "1", "--tax", "5,5", "--translator", "A <b>", "--delivery", "2031-05-28"]
    assert main(["count", "job", *terms, "-o", "quote.html", "--json"]) == 2
    assert json.loads(capsys.readouterr().out)["price_with_tax"] == 15.83  # 15 words, and 0.825 rounded up
    page = Path("quote.html").read_text("utf-8")
    assert all(text in page for text in ("A &lt;b&gt;", "Delivery by 2031-05-28", "plan.indd", "note.docx"))
