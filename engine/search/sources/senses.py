"""Let the context model say how much a French word's neighbours favour each option's English for it."""

from collections.abc import Sequence

import numpy as np

from engine.base.kernels import loop
from engine.base.vocabulary import END
from engine.channel.context.model import NOTHING, OTHER, ContextModel
from engine.model.model import Model
from engine.search.bits import lowest_bit
from engine.search.features import Feature
from engine.search.options import Options, Wordlist


def add_senses(options: Options, model: Model, context: ContextModel, forms: Sequence[str], wordlist: Wordlist) -> None:
    senses = context.sentence(model.french.vocabulary.encode(forms))
    _add_lifts(options, model.english.vocabulary.encode(wordlist.forms), senses.english, senses.lift)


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
