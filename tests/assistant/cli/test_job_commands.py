"""`memory`, `count`, and `translate` on a folder, a package or for a client."""

import io
import json
import sys
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

from assistant.cli.main import main
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.memory import Memories
from assistant.workspace.memory.glossary import Glossary, GlossaryEntry

MODEL = ["--model", str(Path(__file__).parents[2] / "fixtures" / "model-1"), "--threads", "1"]
TMX = """<tmx version="1.4"><header/><body>
<tu changedate="20250101T100000Z" changeid="A &amp; &quot;B&quot;" creationdate="2024-05-01T12:00:00+02:00">
  <tuv xml:lang="fr"><seg>Le chat voit le juge.</seg></tuv><tuv xml:lang="en"><seg>Newer.</seg></tuv></tu>
<tu changedate="never"><tuv xml:lang="fr"><seg>Le chat voit le juge.</seg></tuv>
  <tuv xml:lang="en" changedate="20150101T100000Z"><seg>Older.</seg></tuv></tu>
<tu><tuv xml:lang="fr"><seg>Le chat voit le juge.</seg></tuv><tuv xml:lang="en"><seg>Undated.</seg></tuv></tu>
</body></tmx>"""
XLIFF = """<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
<file source-language="fr" target-language="en"><body>
<trans-unit id="1"><source>Un chien suit le chat.</source><target state="final">Approved.</target></trans-unit>
<trans-unit id="2"><source>Un chien suit le chat.</source></trans-unit>
<trans-unit id="3"><source>Le chat voit le juge.</source>
  <target state="needs-review-translation" state-qualifier="mt-suggestion">Machine.</target></trans-unit>
</body></file></xliff>"""


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    Path("job/sub").mkdir(parents=True)
    Path("client.tmx").write_text(TMX)
    Path("job/a.txt").write_text("Le chat voit le juge. Le chat voit le voisin.")
    Path("job/sub/b.xlf").write_text(XLIFF)

    def run(*arguments, stdin=b"", status=0):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        assert main(arguments) == status
        printed = capsys.readouterr()
        return printed.err if status else printed.out

    return run


def test_dates_and_authors_go_through_a_memory_and_the_newest_wins(run, home):
    assert "3 pairs added" in run("memory", "import", "Acme", "client.tmx")
    run("memory", "export", "ACME", "-o", "out.tmx")
    assert 'creationdate="20240501T100000Z" changedate="20250101T100000Z"' in Path("out.tmx").read_text()
    run("memory", "import", "Copy", "out.tmx")
    assert run("memory", "list") == "Acme\t3\nCopy\t3\n"
    with closing(Memories(home)) as memories:
        assert memories.translations("Le chat voit le juge.", "Copy") == ["Newer.", "Older.", "Undated."]
        assert memories.matches("Le chat voit le juge.", "Copy")[0].author == 'A & "B"'
        Path("later.tmx").write_text(TMX.replace("20150101", "29990101"))
        assert "0 pairs added" in run("memory", "import", "Copy", "later.tmx")
        assert memories.exact("Le chat voit le juge.", "Copy") == "Older."
        memories.put(1, "Copy", "Le chat voit le juge.", "Mine.")
        assert memories.exact("Le chat voit le juge.", "Copy") == "Mine."


def test_count_has_bands_that_add_up_and_leaves_no_trace(run, home):
    counted = json.loads(run("count", "job", "--memory", "client.tmx", "--rate", "0,1", "--json"))
    assert counted["bands"] == {"repeated": 10, "exact": 10, "95-99": 0, "85-94": 0, "75-84": 5, "new": 0}
    assert (counted["words"], counted["segments"], counted["price"], counted["hours"]) == (25, 5, 0.95, None)
    assert [file["file"] for file in counted["files"]] == ["a.txt", "sub/b.xlf"]
    assert "too little history" in run("count", "job/a.txt") and not list(home.iterdir())


def test_a_folder_is_drafted_for_a_client_and_a_bad_file_stops_no_other(run, home):
    run("memory", "import", "Acme", "client.tmx")
    with closing(Glossary(home)) as glossary, closing(Memories(home)) as memories:
        glossary.put([GlossaryEntry("chien", "hound", memory="Acme"), GlossaryEntry("voisin", "rival", memory="Other")])
        Clients(memories).change("Acme", variety="american")
    Path("job/0.docx").write_text("damaged")
    Path("job/a.txt").write_text("Le chat voit le juge. Un chien suit le voisin.")
    assert "0.docx" in run("translate", "job", "-o", "job/en", "--memory", "Acme", *MODEL, status=2)
    assert Path("job/en/a.txt").read_text("utf-8-sig") == "Newer. A hound follows the neighbor."
    english = Path("job/en/sub/b.xlf").read_text("utf-8")
    assert (english.count("Approved."), "Newer." in english, "Machine." in english) == (2, True, False)
    assert run("translate", "--memory", "Acme", *MODEL, stdin=b"Le chat voit le juge.\n") == "Newer.\n"


def test_a_package_goes_back_as_a_return_package(run):
    with zipfile.ZipFile("in.sdlppx", "w") as package:
        direction = '<LanguageDirection SourceLanguageCode="fr-FR" TargetLanguageCode="en-GB"/>'
        package.writestr("in.sdlproj", f'<PackageProject PackageType="ProjectPackage">{direction}</PackageProject>')
        package.writestr("en-GB/sub/b.sdlxliff", XLIFF)
    assert json.loads(run("count", "in.sdlppx", "--json"))["words"] == 15
    run("translate", "in.sdlppx", "-o", "out.sdlrpx", *MODEL)
    with zipfile.ZipFile("out.sdlrpx") as package:
        assert package.read("en-GB/sub/b.sdlxliff").count(b"Approved.") == 2


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["count", "job", "--memory", "Nobody"], "no such memory"),
        (["count", "absent.txt"], "absent.txt: cannot be read"),
        (["count", "job", "-o", "quote.pdf"], ".html or .csv"),
        (["memory", "export", "Nobody", "-o", "a.tmx"], "no such memory"),
        (["memory", "import", "Acme", "absent.tmx"], "absent.tmx: cannot be read"),
        (["translate", "job", "-o", "job"], "never overwritten"),
        (["translate", "job", "-o", "client.tmx"], "name of a folder"),
    ],
)
def test_bad_input_gets_one_line_and_makes_no_memory(run, arguments, cause):
    assert cause in run(*arguments, status=2).splitlines()[-1]
    assert run("memory", "list") == ""
