from contextlib import closing

import pytest

from assistant.workspace.memory import Memories
from assistant.workspace.memory.models import FromDocuments, FromFile, FromMemory, Models, train_model
from engine import InputError, Translator
from engine.base.progress import SILENT
from tests.toy import toy_pairs, write_pairs


def test_a_model_learns_from_a_memory_a_file_and_two_documents(home, tmp_path):
    def about(french, english, seed):
        return [(f.replace("juge", french), e.replace("judge", english)) for f, e in toy_pairs(120, seed)]

    with closing(Memories(home)) as memories:
        memories["Acme"].add(about("maire", "mayor", 1), "file")
    documents = tmp_path / "fr.txt", tmp_path / "en.txt"
    for path, sentences in zip(documents, zip(*about("loup", "wolf", 2), strict=True), strict=True):
        path.write_text("\n\n".join(sentences), encoding="utf-8")
    pairs = write_pairs(tmp_path / "pairs.tsv", about("renard", "fox", 3))
    models = Models(home)
    train_model(home, [FromMemory("Acme"), FromFile(pairs), FromDocuments(*documents)], *models.reserve("A/B"), SILENT)
    assert models.names() == ["A/B"] and len(list(models.folder.iterdir())) == 1
    translator = Translator.load(models.path("A/B"))
    assert [translator.lookup(word)[0].text for word in ("maire", "renard", "loup")] == ["mayor", "fox", "wolf"]
    with pytest.raises(InputError, match="already"):
        models.reserve("a/b")


def test_an_empty_memory_is_named_and_leaves_nothing(home):
    models = Models(home)
    with pytest.raises(InputError, match="Acme"):
        train_model(home, [FromMemory("Acme")], *models.reserve("Model"), SILENT)
    assert list(models.folder.iterdir()) == []
