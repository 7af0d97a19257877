"""Drafts against references: BLEU and chrF as sacreBLEU gives them by default, and the strokes between the two."""

from collections.abc import Sequence
from dataclasses import dataclass

from sacrebleu.metrics import BLEU, CHRF

from engine.measures.strokes import tally


@dataclass(frozen=True, slots=True)
class Quality:
    """`bleu`, `chrf` and `saving` are percentages. The text is cased and not tokenised."""

    sentences: int
    bleu: float
    chrf: float
    strokes: int
    characters: int
    saving: float


def quality(drafts: Sequence[str], references: Sequence[str]) -> Quality:
    total = tally(zip(drafts, references, strict=True))
    if total.saving is None:
        raise ValueError("there is no reference text to score against")
    return Quality(
        sentences=len(drafts),
        bleu=BLEU(force=True).corpus_score(drafts, [references]).score,  # force: no warning about tokenised text
        chrf=CHRF().corpus_score(drafts, [references]).score,
        strokes=total.strokes,
        characters=total.characters,
        saving=100 * total.saving,
    )
