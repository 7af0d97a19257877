"""The score that the decoder would give a reference: if it beats the draft's, the search erred (1990, section 4)."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.search.decoder_input import DecoderInput
from engine.search.lattice import best_path
from engine.search.options import NO_WORD, join
from engine.search.sources.typed import agreeing
from engine.search.stack import Beam
from engine.text.tokens.tokeniser import Token


def best_score(decoder_input: DecoderInput, beam: Beam) -> float:
    return best_path(decoder_input.solve(beam).lattice)[1]


def forced_score(decoder_input: DecoderInput, english: Sequence[Token], beam: Beam) -> float:
    """Of the best way to produce just these words, in any case, from the input's options; -inf if there is none."""
    free, length = decoder_input.options, len(english)
    spellings = np.array([spelling.lower() for spelling in decoder_input.wordlist.spellings])
    wanted = np.array([(token.rendering or token.form).lower() for token in english], str)
    fitting, stages = agreeing(free, wanted[:, None] == spellings)
    silent = np.flatnonzero((free.words == NO_WORD).all(axis=1))  # the null word's, which may come at any point
    options = join(free, fitting, free.take(np.tile(silent, length)))
    stages = np.concatenate([np.full(free.size, length), stages, np.repeat(np.arange(length), len(silent))])
    lattice = replace(decoder_input, options=options).solve(beam, length, stages).lattice
    complete = lattice.hypotheses[lattice.complete :]
    return float(complete["score"][complete["length"] == length].max(initial=-np.inf))
