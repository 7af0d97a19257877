"""Options that account for the words already typed, so that the search knows which French is left.

Every option that agrees with the typed words from some position on is offered at that position. So is an
improvised one for each typed word and each French word, scored by any evidence for the link; one that covers no
French; and ones that pass over a French word. So any English at all can be accounted for.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import LCSseq
from rapidfuzz.process import cdist

from engine.base.kernels import loop
from engine.base.vocabulary import UNKNOWN
from engine.model.model import Model
from engine.search.decoder_input import DecoderInput
from engine.search.features import Feature
from engine.search.options import NO_WORD, Options, Wordlist, blank_options, join
from engine.search.traits import CONTENT
from engine.text.common.folding import without_accents

# Scores, in the units of the weighted features. To cover a French word is to be spared the cost of translating it
# later, so passing over it or linking it is charged that cost first: otherwise the search would use up French greedily.
UNEXPLAINED_CONTENT, UNEXPLAINED_OTHER = -2.0, -2.5
PASSED_CONTENT, PASSED_OTHER = -3.0, 0.0
UNLIKELY_LINK, LINK_SLOPE, BEST_LINK = -1.0, 1.0, -1.0
# Probabilities of a link, for want of one in the table.
UNLIKELY, COGNATE, RELATIVE = 2e-3, 0.3, 0.2
COGNATE_LIKENESS = 0.6
STEM = 5  # letters that a word shares with its relatives


class SentenceLexicon(NamedTuple):
    """The word channel's entries for one sentence's French words."""

    positions: np.ndarray
    english: np.ndarray  # the model's ids
    direct: np.ndarray
    inverse: np.ndarray

    @classmethod
    def of(cls, model: Model, decoder_input: DecoderInput) -> "SentenceLexicon":
        channel, french = model.channel, model.french.vocabulary.encode(token.form for token in decoder_input.tokens)
        rows = [np.arange(channel.starts[f], channel.starts[f + 1] if f != UNKNOWN else 0) for f in french]
        entries = np.concatenate(rows)
        positions = np.repeat(np.arange(len(rows)), [len(row) for row in rows])
        return cls(positions, channel.english[entries], channel.inverse[entries], channel.translation[entries])


def agreeing(options: Options, allowed: np.ndarray) -> tuple[Options, np.ndarray]:
    """The options that may stand at each typed position, and those positions. `allowed` is [position, word]."""
    agrees = np.zeros((len(allowed), options.size), np.bool_)
    _agree(options.words, allowed, agrees)
    stages, rows = agrees.nonzero()
    return options.take(rows), stages


@loop
def _agree(words: np.ndarray, allowed: np.ndarray, agrees: np.ndarray) -> None:
    for stage in range(len(allowed)):
        for option in range(len(words)):
            for k in range(min(words.shape[1], len(allowed) - stage)):
                if words[option, k] == NO_WORD:
                    break
                agrees[stage, option] = allowed[stage + k, words[option, k]]
                if not agrees[stage, option]:
                    break


def improvised(
    decoder_input: DecoderInput,
    model: Model,
    lexicon: SentenceLexicon,
    wordlist: Wordlist,
    words: np.ndarray,
    stages: np.ndarray,
    content: np.ndarray,
) -> tuple[Options, np.ndarray]:
    """Options for the `words` that may stand at `stages`, and their stages. `content` marks the content words."""
    direct, inverse = _affinities(
        decoder_input,
        model,
        lexicon,
        [wordlist.forms[word] for word in words],
        [wordlist.spellings[word] for word in words],
        content,
    )
    word, position = direct.nonzero()
    linked = blank_options(len(word), 1)
    linked.first[:], linked.words[:, 0], linked.links[:, 0] = position, words[word], 1
    evidence = np.log(direct[word, position] * inverse[word, position]) / 2 - np.log(UNLIKELY)
    score = decoder_input.word_estimates[position] + UNLIKELY_LINK + LINK_SLOPE * evidence
    linked.features[:, Feature.TYPED] = np.minimum(score, BEST_LINK)

    loose = blank_options(len(words), 1)
    loose.cover[:], loose.words[:, 0] = 0, words
    loose.features[:, Feature.TYPED] = np.where(content, UNEXPLAINED_CONTENT, UNEXPLAINED_OTHER)

    length, typed = len(decoder_input.tokens), int(stages.max()) + 1
    passed = blank_options(length * typed, 1)
    passed.first[:] = np.tile(np.arange(length), typed)
    score = decoder_input.word_estimates + np.where(decoder_input.facts & CONTENT, PASSED_CONTENT, PASSED_OTHER)
    passed.features[:, Feature.TYPED] = score[passed.first]
    return join(linked, loose, passed), np.concatenate([stages[word], stages, np.arange(typed).repeat(length)])


def _affinities(
    decoder_input: DecoderInput,
    model: Model,
    lexicon: SentenceLexicon,
    forms: Sequence[str],
    spellings: Sequence[str],
    content: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """p(e|f) and p(f|e), each [word, French position]; 0 where a link is not worth trying."""
    direct = UNLIKELY * (content[:, None] & (decoder_input.facts & CONTENT != 0))
    french = [without_accents(token.rendering or token.form).lower() for token in decoder_input.tokens]
    likeness = cdist(
        [spelling.lower() for spelling in spellings],
        french,
        scorer=LCSseq.normalized_similarity,
        score_cutoff=COGNATE_LIKENESS,
    )
    long_enough = np.array([len(spelling) > 3 or not spelling.isalpha() for spelling in spellings])
    direct = np.maximum(direct, COGNATE * likeness**4 * long_enough[:, None])

    vocabulary = model.english.vocabulary
    likely = lexicon.direct > UNLIKELY / RELATIVE
    stems: dict[str, list[int]] = {}
    for entry, word in zip(np.flatnonzero(likely).tolist(), lexicon.english[likely].tolist(), strict=True):
        stems.setdefault(vocabulary.words[word][:STEM].lower(), []).append(entry)
    for row in np.flatnonzero(content).tolist():
        for entry in stems.get(forms[row][:STEM].lower(), ()):
            direct[row, lexicon.positions[entry]] = max(
                direct[row, lexicon.positions[entry]], RELATIVE * lexicon.direct[entry]
            )

    inverse = direct.copy()
    rows, entries = (vocabulary.encode(forms)[:, None] == lexicon.english).nonzero()
    cells = rows, lexicon.positions[entries]
    direct[cells] = np.maximum(direct[cells], lexicon.direct[entries] + 1e-6)
    inverse[cells] = np.maximum(inverse[cells], lexicon.inverse[entries] + 1e-6)
    return direct, inverse
