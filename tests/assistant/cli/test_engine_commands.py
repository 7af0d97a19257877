import io
import json
import lzma
import subprocess
import sys
from pathlib import Path

import pytest

from assistant.cli.main import COMMANDS, main
from tests.toy import toy_pairs, write_pairs

MODEL = ["--model", str(Path(__file__).parents[2] / "fixtures" / "model-1")]


@pytest.fixture
def run(capsys, monkeypatch):
    def run(*arguments, stdin=b"", status=0):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        assert main([str(argument) for argument in arguments]) == status
        printed = capsys.readouterr()
        return printed.err if status else printed.out

    return run


@pytest.mark.parametrize(
    "flags", [[], ["--fast", "--threads", "2"], ["--words", "--threads", "1"], ["--without", "neural"]]
)
def test_translate_gives_one_line_for_each_line(run, flags):
    french = "Le chat noir voit un chien.\r\n\r\nUn juge\u2028suit le cheval.".encode("utf-16")
    assert run("translate", *MODEL, *flags, stdin=french) == "The black cat sees a dog.\n\nA judge follows the horse.\n"


def test_translate_a_document(run, tmp_path):
    (tmp_path / "in.txt").write_text("Le chat voit le voisin.\n\nUn chien suit le chat.\n")
    run("translate", tmp_path / "in.txt", "-o", tmp_path / "out.txt", "--variety", "american", *MODEL)
    assert (tmp_path / "out.txt").read_text("utf-8-sig") == "The cat sees the neighbor.\n\nA dog follows the cat.\n"


def test_align_counts_space_separated_words(run, tmp_path):
    (tmp_path / "pairs.tsv").write_text("Le chat noir.\tThe black cat.\t0-0\n\n")
    assert run("align", tmp_path / "pairs.tsv", *MODEL) == "0-0 1-2 2-1 2-2\n\n"


def test_lookup(run):
    assert run("lookup", "chat", *MODEL).splitlines()[1].startswith("cat ")
    entry = json.loads(run("lookup", "the", "--english", "--json", *MODEL))
    assert entry["translations"]["le"] > 0.9
    assert entry["fertilities"]["1"] > 0.9


def test_evaluate(run, tmp_path):
    pairs = write_pairs(tmp_path / "pairs.tsv", [("Le chat noir voit un chien.", "The black cat sees a fog.")])
    scores = json.loads(run("evaluate", pairs, "--json", *MODEL))
    assert (scores["strokes"], scores["characters"], scores["saving"]) == (2, 25, pytest.approx(92))


def test_train_takes_compressed_pairs_and_parallel_files_together(run, tmp_path):
    packed = tmp_path / "toy.tsv.xz"
    packed.write_bytes(lzma.compress(write_pairs(tmp_path / "toy.tsv", toy_pairs(200)).read_bytes()))
    (tmp_path / "more.fr").write_text("Le loup voit un chat.\nUn chien suit le loup.\n")
    (tmp_path / "more.en").write_text("The wolf sees a cat.\nA dog follows the wolf.\n")
    run("train", packed, tmp_path / "more.fr", tmp_path / "more.en", "-o", tmp_path / "model")
    drafted = run("translate", "--model", tmp_path / "model", stdin=b"Le loup suit un cheval noir.\n")
    assert drafted == "The wolf follows a black horse.\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["align", "bad.tsv", *MODEL], "bad.tsv, line 2: no tab"),
        (["evaluate", "bad.tsv", *MODEL], "bad.tsv, line 2"),
        (["train", "absent.tsv", "-o", "model"], "absent.tsv: No such file"),
        (["train", "bad.tsv", "-o", "model", "--schedule", "7"], "7"),
        (["translate", "--model", "absent"], "absent: not a model"),
        (["translate", "bad.tsv"], "-o OUT"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(run, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    Path("bad.tsv").write_text("le chat\tthe cat\nle chien\n")
    (line,) = run(*arguments, status=2).splitlines()
    assert message in line


def test_commands_do_not_import_qt():
    modules = ", ".join(f"assistant.cli.{name}" for name in COMMANDS)
    subprocess.run([sys.executable, "-c", f"import sys, {modules}; assert 'PySide6' not in sys.modules"], check=True)
