"""Each tuner of shipped weights runs from end to end, on a small model."""

from pathlib import Path

import pytest

from engine.training.tuners.__main__ import main
from tests.toy_marian import write_checkpoint

MODEL = Path(__file__).parents[2] / "fixtures" / "model-1"
LINES = """Le chat voit le chien.\tThe cat sees the hound.\tThe cat sees the hound.
Un chien suit le chat.\tA hound follows the cat.\tA hound trails the cat."""


@pytest.mark.parametrize(
    ("what", "printed"),
    [
        ("hints", "'hinted_words':"),
        ("typing", "TYPING_SCALE = 0.6"),
        ("learning", "'learned_match':"),
        ("rescoring", "BLEU: score=0, words=0"),
        ("next-words", "next words: next_word=0,"),
    ],
)
def test_it_prints_its_weights(what, printed, tmp_path, capsys):
    (tmp_path / "tune.tsv").write_text(LINES, encoding="utf-8")
    nmt = ["--nmt", str(write_checkpoint(tmp_path / "toy"))] if what in ("rescoring", "next-words") else []
    main([what, str(tmp_path / "tune.tsv"), "--model", str(MODEL), *nmt])
    assert printed in capsys.readouterr().out
