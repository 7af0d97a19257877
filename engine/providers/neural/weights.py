"""How far each kind of model is trusted. `tests/benchmarks/tune_nmt.py` tunes these."""

from typing import NamedTuple


class ModelWeights(NamedTuple):
    beam: int  # of the search for its proposal
    proposes_draft: bool  # its proposal is the draft but for repairs, and its continuation is the suggestion
    hint: float  # scales the weights of its proposal's features in our search; at 0 it proposes nothing
    rescored: int  # our best drafts that it scores
    score: float  # the weight of its log probability there
    words: float  # for each word there, since a network prefers short drafts
    next_word: float  # its share in the choice of the next word, against the search's
    floors: tuple[float, float]  # added to the search's probability of a next word, and to the network's


FLAN = ModelWeights(
    beam=1, proposes_draft=False, hint=0.0, rescored=12, score=0.5, words=0.0, next_word=0.5, floors=(0.02, 0.001)
)
# The hint's weights were tuned on drafts of OPUS-MT's strength. It scores only when its own proposal is set aside.
# For that, and for the next word, it is given what was tuned for the weaker model.
OPUS_MT = FLAN._replace(beam=4, proposes_draft=True, hint=1.0)

MODEL_WEIGHTS = {"marian": OPUS_MT, "t5": FLAN}
