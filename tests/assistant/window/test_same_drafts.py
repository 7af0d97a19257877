"""The window and `translate --memory` follow one policy. Both run the real engine here, on a small model."""

from contextlib import closing
from pathlib import Path

from assistant.cli.main import main
from assistant.documents import open_document
from assistant.workspace.memory import Memories
from assistant.workspace.memory.glossary import Glossary, GlossaryEntry
from assistant.workspace.workspace import DEFAULT_MEMORY
from engine import Translator
from tests.assistant.window.bilingual import xliff

MODEL = str(Path(__file__).parents[2] / "fixtures" / "model-1")
MACHINE = 'state="needs-review-translation" state-qualifier="mt-suggestion"'
ROWS = {
    ("Le chat voit le juge.", "", ""): "Puss eyes the judge.",  # an exact match
    ("Le chat voit le voisin.", "", ""): "Puss eyes the resident.",  # a near match, and a term
    ("Le chien voit le voisin noir.", "", ""): "The mutt sees the black resident.",  # an earlier correction
    ("Un chien suit le chat.", "Approved.", 'state="final"'): "Approved.",
    ("Un chien suit le chat.", "", ""): "Approved.",
    ("Le juge voit un chien.", "Machine.", MACHINE): "Machine.",
}


def test_a_file_gets_the_same_drafts_in_the_window_and_from_the_command(start, home, tmp_path):
    with closing(Memories(home)) as memories, closing(Glossary(home)) as glossary:
        memories[DEFAULT_MEMORY].add([("Le chat voit le juge.", "Puss eyes the judge.")], "client.tmx")
        glossary.put([GlossaryEntry("voisin", "resident")])
    user = start("Un juge suit un chien noir.", load=lambda *_: Translator.load(MODEL))
    user.translate("A judge follows a black mutt.")
    (tmp_path / "job.xlf").write_text(xliff(*ROWS), encoding="utf-8")
    user.window.open(tmp_path / "job.xlf")
    user.settle()
    in_window = user.rows
    user.window.close()
    command = ["translate", str(tmp_path / "job.xlf"), "-o", str(tmp_path / "out.xlf"), "--model", MODEL]
    assert main([*command, "--memory", DEFAULT_MEMORY]) == 0
    from_command = [segment.target.text for segment in open_document(tmp_path / "out.xlf").segments]
    assert in_window == from_command == list(ROWS.values())
