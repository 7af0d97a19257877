import subprocess
import sys

from assistant.cli.main import main


def test_sentences_go_to_standard_output_and_counts_to_standard_error(tmp_path, capsys):
    (tmp_path / "a.md").write_text("Le **chat**\ndort. Tapez `ls` !\n\n    du code\n")
    assert main(["segments", str(tmp_path / "a.md")]) == 0
    output = capsys.readouterr()
    assert output.out == "Le chat dort.\nTapez ls !\n"
    assert output.err.endswith("a.md: 2 sentences. Skipped: code blocks (1).\n")


def test_a_refusal_is_one_line(tmp_path, capsys):
    (tmp_path / "a.pdf").write_text("%PDF-1.4")
    assert main(["segments", str(tmp_path / "a.pdf")]) == 2
    assert len(capsys.readouterr().err.splitlines()) == 1


def test_a_text_file_needs_no_heavy_library(tmp_path):
    (tmp_path / "a.txt").write_text("Bonjour")
    heavy = {"lxml", "markdown_it", "numpy", "openpyxl", "PySide6"}
    script = (
        f"import sys, assistant.cli.main as m; m.main(['segments', sys.argv[1]]); print({heavy} & set(sys.modules))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, tmp_path / "a.txt"], capture_output=True, text=True, check=True
    )
    assert done.stdout == "Bonjour\nset()\n"
