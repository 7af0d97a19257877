"""How far each kind of model is trusted. `python -m engine.training.tuners` tunes these."""

from engine.providers.protocol import ModelWeights

FLAN = ModelWeights(
    beam=1, proposes_draft=False, hint=0.0, rescored=12, score=0.5, words=0.0, next_word=0.5, floors=(0.02, 0.001)
)
# The hint's weights were tuned on drafts of OPUS-MT's strength. It scores only when its own proposal is set aside.
# For that, and for the next word, it is given what was tuned for the weaker model.
OPUS_MT = FLAN._replace(beam=4, proposes_draft=True, hint=1.0)

# The reviser decodes greedily and scores nothing. Its weights for the next word are also Flan's.
REVISER = OPUS_MT._replace(beam=1, rescored=0)

MODEL_WEIGHTS = {"marian": OPUS_MT, "t5": FLAN, "reviser": REVISER}
