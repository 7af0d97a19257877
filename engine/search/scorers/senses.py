"""Score, by the context model, how much a French word's neighbours favour each option's English for it."""

import numpy as np

from engine.base.kernels import loop
from engine.base.vocabulary import END
from engine.channel.context.model import NOTHING, OTHER
from engine.model.ensemble import Ensemble
from engine.search.bits import lowest_bit
from engine.search.features import Feature
from engine.search.options import Options
from engine.search.sentence import Sentence


def score_senses(ensemble: Ensemble, sentence: Sentence, options: Options) -> None:
    model = ensemble.leader(sentence.shares, lambda model: model.context)
    if model and model.context:
        senses = model.context.sentence(model.french.vocabulary.encode(sentence.forms))
        _add_lifts(options, model.english.vocabulary.encode(sentence.wordlist.forms), senses.english, senses.lift)
        options.features[options.dictated, Feature.CONTEXT] = 0


@loop
def _add_lifts(options: Options, ids: np.ndarray, senses: np.ndarray, lifts: np.ndarray) -> None:
    for option in range(len(options.first)):
        cover = options.cover[option]
        while cover:
            offset = lowest_bit(cover)
            j, chosen = options.first[option] + offset, NOTHING
            for k, word in enumerate(options.words[option]):
                if options.links[option, k] >> offset & 1:
                    chosen = OTHER if chosen == NOTHING else chosen
                    for sense in range(senses.shape[1]):
                        # Of several linked words, the rarer carries the sense.
                        if senses[j, sense] == ids[word] and ids[word] > max(END, senses[j, chosen]):
                            chosen = sense
            options.features[option, Feature.CONTEXT.value] += lifts[j, chosen]
            cover &= cover - 1
