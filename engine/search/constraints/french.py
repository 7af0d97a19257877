"""A word that the dictionary can translate does not stay in French."""

import numpy as np

from engine.model.headwords import HeadwordFinder
from engine.model.model import Model
from engine.search.options import Options
from engine.search.sentence import Sentence
from engine.text.common.folding import fold

TRUSTED = 20  # occurrences, from which the corpus knows best whether English keeps a word


def leaves_no_french(model: Model, finder: HeadwordFinder, sentence: Sentence, options: Options) -> np.ndarray:
    """A capital inside the sentence may mark a name, and a word that is its own translation may stay."""
    allowed, text = np.ones(options.size, bool), sentence.text
    counts = model.french.counts[model.french.vocabulary.encode(sentence.forms)]
    for j in np.flatnonzero(counts < TRUSTED).tolist():
        token = sentence.tokens[j]
        senses = finder.word(text, sentence.tokens, j) if text[token.start + (j == 0) : token.end].islower() else []
        if senses and not any(sense.is_proper or fold(" ".join(sense.english)) == token.form for sense in senses):
            for row in np.flatnonzero((options.first == j) & (options.cover == 1) & ~options.dictated).tolist():
                words = (sentence.wordlist.spellings[word] for word in options.words[row] if word >= 0)
                allowed[row] = token.form not in map(fold, words)
    return allowed
