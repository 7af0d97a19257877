"""A locution pays for a content word that it leaves out, even if links hide the loss, as in arrêt maladie → sick."""

import numpy as np

from engine.search.features import Feature
from engine.search.options import Options
from engine.search.sentence import Sentence
from engine.text.common.function_words import is_english_content, is_french_content


def score_omissions(sentence: Sentence, options: Options) -> None:
    """Pomme de terre → potato loses nothing: Pr(f | e) shows that the English mostly stands for all of that French."""
    french = np.cumsum([0, *map(is_french_content, sentence.forms)])
    english = np.array([*(is_english_content(form) * (1 + ("-" in form)) for form in sentence.wordlist.forms), 0])
    unbroken = (options.cover & (options.cover + 1)) == 0
    contents = french[options.first + np.bitwise_count(options.cover)] - french[options.first]
    lost = np.maximum(contents - np.maximum(english[options.words].sum(axis=1), 1), 0)
    confirmed = options.dictated | (options.features[:, Feature.DICTIONARY] > 0)
    doubt = 1 - np.exp(options.features[:, Feature.INVERSE] / 2)
    options.features[:, Feature.OMITTED_CONTENT] = lost * doubt * (unbroken & ~confirmed)
