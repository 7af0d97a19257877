import json
import subprocess
import sys

from assistant.cli.main import main
from tests.mock_hub import serving
from tests.toy_marian import checkpoint_files

NAME = "opus-mt-tc-big-fr-en"


def test_a_model_is_installed_used_and_removed(tmp_path, capsys, monkeypatch):
    def run(*arguments):
        assert main(arguments) == 0
        return capsys.readouterr().out

    def installed():
        return [model["name"] for model in json.loads(run("nmt", "list", "--json")) if model["installed"]]

    with serving(checkpoint_files(), monkeypatch):
        assert run("nmt", "install", NAME).startswith(f"{NAME} is installed")
        assert run("nmt", "install", NAME) == f"{NAME} is already installed.\n"
    assert installed() == [NAME]
    assert "opus-mt-fr-en         available    300 MB  Apache-2.0" in run("nmt", "list")
    (pairs := tmp_path / "pairs.tsv").write_text("Le chien dort dans la maison.\tThe hound sleeps in the house.\n")
    assert json.loads(run("evaluate", str(pairs), "--nmt", NAME, "--json", "--threads", "1"))["strokes"] == 0
    run("nmt", "remove", NAME)
    assert installed() == []
    assert main(["evaluate", str(pairs), "--nmt", NAME]) == 2
    assert capsys.readouterr().err.endswith(f"is not installed; run: truchement nmt install {NAME}\n")


def test_the_neural_libraries_are_imported_only_when_used():
    libraries = {"ctranslate2", "sentencepiece", "safetensors", "huggingface_hub", "torch"}
    program = f"import sys, engine.translator, assistant.cli.nmt; print({libraries} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "set()\n"
