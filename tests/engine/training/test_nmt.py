"""Fine-tuning, on tiny models."""

import json
import lzma
import random

import pytest

from assistant.cli.main import main
from engine.base.errors import InputError
from engine.base.progress import SILENT, Progress
from engine.providers.neural import installation
from engine.providers.neural.catalogue import REVISER
from engine.providers.neural.conversion import convert
from engine.providers.neural.conversion.difference import add_difference, read_difference
from engine.providers.neural.network import Network, load_translator
from engine.providers.neural.variables import Variables
from engine.training.nmt import bundled, fine_tuning
from engine.training.nmt.encoding import Encoder
from engine.training.nmt.examples import NmtExample
from tests import toy_marian, toy_t5
from tests.mock_hub import serving

torch = pytest.importorskip("torch", reason="training needs PyTorch, an optional extra")

from engine.training.nmt.trainer import NmtTrainer  # noqa: E402
from engine.training.nmt.transformer import Packed, Transformer  # noqa: E402

CPU = torch.device("cpu")
NOUNS = ["chat", "chien", "père", "fichier", "jardin", "contrat", "gouvernement"]


def client_pairs(count):
    """The toy model's own translations, except that this client's chien is a cat."""
    chance, words = random.Random(0), toy_marian.DICTIONARY | {"chien": "cat"}
    sentences = ("Le {} regarde le {} dans le {}".format(*chance.sample(NOUNS, 3)) for _ in range(count))
    return [(f"{french}.", " ".join(map(words.get, french.split())) + ".") for french in sentences]


def converted(toy, folder):
    convert(toy.write_checkpoint(folder / "checkpoint"), folder, quantise=False)
    return folder


def encoded(folder, count):
    return Encoder(folder).encoded(NmtExample(*pair) for pair in client_pairs(count))


@pytest.mark.parametrize("toy", [toy_marian, toy_t5])
def test_what_is_trained_is_what_ctranslate2_then_computes(toy, tmp_path):
    folder = converted(toy, tmp_path)
    examples, pieces, variables = encoded(folder, 20), Network(folder).index.vocabulary, Variables.read(folder)
    batch = [examples[0], (examples[1][0][-3:], examples[1][1][:3] + examples[1][1][-1:])]

    def scores():
        texts = (
            [[pieces[n] for n in source] for source, _ in batch],
            [[pieces[n] for n in ids[1:-1]] for _, ids in batch],
        )
        return [score for result in load_translator(folder).score_batch(*texts) for score in result.log_probs]

    before, model = scores(), Transformer(variables, CPU)
    NmtTrainer(model, tmp_path / "checkpoint.pt").run([examples] * 10, 200, 600, SILENT)
    add_difference(variables, model.difference())
    variables.write(folder)
    resumed = Transformer(Variables.read(converted(toy, tmp_path / "again")), CPU, model.difference())
    logits = resumed.logits(Packed([source for source, _ in batch], CPU), Packed([ids[:-1] for _, ids in batch], CPU))
    expected = logits.log_softmax(1)[range(len(logits)), [n for _, ids in batch for n in ids[1:]]].tolist()
    assert scores() == pytest.approx(expected, abs=2e-4) and scores() != pytest.approx(before, abs=5e-3)


class Stopping(Progress):
    def __init__(self, steps):
        self.steps, self.notes = steps, []

    def advance(self, steps=1):
        self.steps -= 1
        if self.steps == 0:
            raise KeyboardInterrupt

    def note(self, message):
        self.notes.append(message)


def test_a_stopped_run_resumes_to_the_same_weights(tmp_path, monkeypatch):
    monkeypatch.setattr("engine.training.nmt.trainer.time.monotonic", lambda: 0.0)
    folder = converted(toy_t5, tmp_path)
    shards = [encoded(folder, 60)] * 3

    def run(name, progress):
        trainer = NmtTrainer(Transformer(Variables.read(folder), CPU), tmp_path / name)
        trainer.run(shards, 180, 600, progress)
        return trainer.model.difference()

    whole = run("whole", SILENT)
    with pytest.raises(KeyboardInterrupt):
        run("stopped", Stopping(4))
    assert all((array == whole[name]).all() for name, array in run("stopped", SILENT).items())


def test_the_time_budget_ends_an_endless_run(tmp_path, monkeypatch):
    clock = iter(range(10**6))
    monkeypatch.setattr("engine.training.nmt.trainer.time.monotonic", lambda: next(clock))
    folder, progress = converted(toy_t5, tmp_path), Stopping(0)
    trainer = NmtTrainer(Transformer(Variables.read(folder), CPU), tmp_path / "checkpoint.pt")
    trainer.run(iter(lambda: encoded(folder, 2), None), 10**9, 20, progress)
    assert 0 < trainer.position.steps <= 20 and "About 1 min of training are left." in progress.notes


def test_the_command_trains_a_clients_model_and_reports_its_gain(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(fine_tuning, "PASSES", 8)
    installation.install(toy_marian.write_checkpoint(tmp_path / "toy"))
    (tmp_path / "acme.tsv").write_text("".join(f"{fr}\t{en}\n" for fr, en in client_pairs(400)), "utf-8")
    assert main(["nmt", "train", str(tmp_path / "acme.tsv"), "--from", "toy", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["name"] == "acme" and result["held_out"] >= 10 and result["examples"] > 1000
    assert installation.client_models() == ["acme"] and installation.unfinished() == []
    french = ["Le chien regarde le père dans le jardin."]
    before, after = (Network(installation.locate(name)).translate(french, 1) for name in ("toy", "acme"))
    assert (before, after) == (["The hound watches the father in the garden."], [before[0].replace("hound", "cat")])


def test_a_model_is_written_to_a_folder_that_can_be_installed(tmp_path, capsys):
    base, folder = toy_marian.write_checkpoint(tmp_path / "toy"), tmp_path / "out" / "manuals"
    (tmp_path / "acme.tsv").write_text("".join(f"{fr}\t{en}\n" for fr, en in client_pairs(400)), "utf-8")
    command = ["nmt", "train", str(tmp_path / "acme.tsv"), "--from", str(base), "-o", str(folder)]
    assert main(command) == 0 and "BLEU" in capsys.readouterr().out
    assert installation.installed() == {} and list(folder.parent.iterdir()) == [folder]
    assert main(command) == 2 and "not an empty folder" in capsys.readouterr().err
    assert main(["nmt", "install", str(folder)]) == 0 and installation.client_models() == ["manuals"]


@pytest.mark.parametrize(
    ("name", "count", "cause"), [("new", 50, "needs 100 different pairs"), ("TOY", 400, "already a neural model")]
)
def test_what_cannot_be_trained_is_refused_at_once(tmp_path, name, count, cause):
    installation.install(toy_marian.write_checkpoint(tmp_path / "toy"))
    with pytest.raises(InputError, match=cause):
        fine_tuning.train_for_client("toy", client_pairs(count), name, 1, SILENT)


def test_the_reviser_is_rebuilt_and_then_continued_from_its_difference(tmp_path, monkeypatch):
    monkeypatch.setattr(bundled, "PAIRS", {"pairs": 80})
    monkeypatch.setattr(bundled, "ENGLISH", {"prose": 20})
    monkeypatch.setattr(fine_tuning, "REVISER", REVISER._replace(files=dict.fromkeys(REVISER.files)))
    pairs, (first, second) = client_pairs(40), (tmp_path / name for name in ("first", "second"))
    (tmp_path / "english").mkdir()
    (tmp_path / "pairs.tsv.xz").write_bytes(lzma.compress("".join(f"{fr}\t{en}\n" for fr, en in pairs).encode()))
    (tmp_path / "english" / "prose.txt.xz").write_bytes(lzma.compress("\n".join(en for _, en in pairs).encode()))
    with serving(toy_t5.checkpoint_files(), monkeypatch):
        command = ["nmt", "train", "--bundled", str(tmp_path), "--sentences", "20"]
        assert main([*command, "-o", str(first)]) == 0
        assert main([*command, "-o", str(second), "--continue", str(first), "--seed", "2"]) == 0
    sizes = [
        sum(abs(array).sum() for key, array in read_difference(path).items() if "left" in key)
        for path in (first, second)
    ]
    assert 0 < sizes[0] < sizes[1] and not list(tmp_path.glob("*.training"))
