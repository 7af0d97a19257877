"""One French sentence, made ready for the search: its options, and the models cut down to its words."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from engine.base.vocabulary import UNKNOWN
from engine.channel.neural.network import JUMPS, MAX_JUMP, NO_LAYERS, LexicalNetwork
from engine.learning.cache import NgramCache
from engine.model.ensemble import Ensemble, FieldShares
from engine.model.model import Model
from engine.model.reader import Reader
from engine.search import traits
from engine.search.distortion import word_distortion
from engine.search.features import Feature
from engine.search.future_cost import score_options
from engine.search.hint import Hint
from engine.search.hint_ngrams import NO_PLACES
from engine.search.landmarks import find_landmarks
from engine.search.options import NO_WORD, Options, Wordlist, join
from engine.search.scoring import Distortion, LanguageModels, ScoredOptions, Scorer
from engine.search.stack import Beam, Lattice, decode
from engine.text.common.function_words import is_french_content
from engine.text.common.markers import CLOSE_QUOTE, HYPHEN, MONEY, NAME, NUMBER, OPEN_QUOTE
from engine.text.english.capitals import inner_openings
from engine.text.english.casing import SENTENCE_ENDS, openings
from engine.text.tokens.tokeniser import Token

DISTORTION_LIMIT = 7  # French words from the first that is not covered to the last that is
WALLS = frozenset({";", ":", "(", ")", OPEN_QUOTE, CLOSE_QUOTE, *SENTENCE_ENDS})  # no word jumps over these
BINDING = frozenset({HYPHEN, "/", "+", ">", "&"})
_WEEKDAYS = ("lundi", "mardi", "mercredi", "jeudi", "vendredi", "samedi", "dimanche")
BOUND = frozenset({(NAME, NAME), (MONEY, NAME), *((day, NUMBER) for day in _WEEKDAYS)})
_NO_CACHE = NgramCache()


@dataclass(frozen=True)
class FeatureFunctions:
    """The models that score this sentence's hypotheses."""

    ensemble: Ensemble
    reader: Reader
    shares: np.ndarray
    weights: np.ndarray
    class_model: Model | None = None
    network: LexicalNetwork | None = None
    word_model: Model | None = None  # when its word channel places the words
    cache: NgramCache | None = None
    fields: FieldShares = field(default_factory=dict)
    hint: Hint | None = None


@dataclass(frozen=True)
class SearchResult:
    """A search, finished."""

    input: "DecoderInput"
    scorer: Scorer
    scored: ScoredOptions
    lattice: Lattice


@dataclass(frozen=True)
class DecoderInput:
    text: str
    tokens: Sequence[Token]
    functions: FeatureFunctions
    wordlist: Wordlist
    options: Options  # the features that `describe` gives are filled in
    facts: np.ndarray  # of each French word
    french_layer: np.ndarray | None  # the network's
    jumps: np.ndarray
    landmarks: np.ndarray

    @classmethod
    def build_input(
        cls, text: str, tokens: Sequence[Token], functions: FeatureFunctions, wordlist: Wordlist, options: Options
    ) -> "DecoderInput":
        layer, jumps = None, np.zeros((0, 0, 0), np.float32)
        if functions.network:
            owners = (shares for model, shares in functions.fields.items() if model.network is functions.network)
            layer, moves = functions.network.read_french([token.form for token in tokens], next(owners, None))
            jumps = _jump_table(moves)
        facts, landmarks = _french_facts(text, tokens), find_landmarks([token.form for token in tokens])
        decoder_input = cls(text, tokens, functions, wordlist, options, facts, layer, jumps, landmarks)
        decoder_input._describe(options, wordlist)
        return decoder_input

    def extended(self, wordlist: Wordlist, improvised: Options) -> "DecoderInput":
        """With more options, whose words are in a longer wordlist."""
        self._describe(improvised, wordlist)
        return replace(self, wordlist=wordlist, options=join(self.options, improvised))

    def solve(self, beam: Beam, typed: int = 0, stages: np.ndarray | None = None) -> SearchResult:
        scorer = self.scorer(typed)
        scored = score_options(scorer, self.options)
        stages = np.zeros(self.options.size, np.int64) if stages is None else stages
        return SearchResult(self, scorer, scored, decode(scorer, scored, stages, self._reach(), beam))

    @cached_property
    def word_estimates(self) -> np.ndarray:
        """What it is likely to cost to translate each French word by itself; 0 inside a glossary term."""
        single = self.options.take(self.options.cover == 1)
        estimates = np.full(len(self.tokens), -np.inf)
        np.maximum.at(estimates, single.first, score_options(self.scorer(), single).outlines["estimate"])
        return np.where(np.isfinite(estimates), estimates, 0)

    def reweighted(self, changes: np.ndarray) -> "DecoderInput":
        return replace(self, functions=replace(self.functions, weights=self.functions.weights + changes))

    def scorer(self, typed: int = 0) -> Scorer:
        functions, forms = self.functions, self.wordlist.forms
        ensemble = functions.ensemble
        ids_of = {model: model.english.vocabulary.encode(forms) for model in ensemble.models}
        mixture = ensemble.ngram_mixture(functions.shares, functions.fields)
        consulted, shares = [table for table, _, _ in mixture], [share for _, _, share in mixture]
        ids = [ids_of[model] for _, model, _ in mixture]
        if functions.class_model:
            consulted.append(ensemble.class_tables[functions.class_model])
            shares.append(0)
            ids.append(functions.class_model.classes[ids_of[functions.class_model]])
        language_models = LanguageModels(
            ensemble.tables,
            np.array(consulted),
            np.array(shares, np.float32),
            np.column_stack(ids).astype(np.int32),
            functions.network.layers(self.french_layer, forms)
            if functions.network and self.french_layer is not None
            else NO_LAYERS,
            (functions.cache or _NO_CACHE).counts,
            functions.cache.encode(forms) if functions.cache else np.zeros(0, np.int32),
            functions.hint.places(self.wordlist, len(self.tokens)) if functions.hint else NO_PLACES,
        )
        return Scorer(
            language_models,
            self._distortion(),
            functions.weights,
            self._bonds(),
            self.landmarks,
            len(self.tokens),
            typed,
        )

    def _distortion(self) -> Distortion:
        if model := self.functions.word_model:
            french = model.french.vocabulary.encode(token.form for token in self.tokens)
            return word_distortion(model.channel, french, model.english.vocabulary.encode(self.wordlist.forms))
        return Distortion(self.jumps, np.zeros(0, np.int32), np.zeros((0, 0), np.float32), np.zeros(0, np.float32))

    def _bonds(self) -> np.ndarray:
        pairs = pairwise(token.form for token in self.tokens)
        return np.array([0, *(not BINDING.isdisjoint(pair) or pair in BOUND for pair in pairs), 0], np.float32)

    def _reach(self) -> np.ndarray:
        length = len(self.tokens)
        inner = inner_openings(self.text)
        marks = {j for j, token in enumerate(self.tokens) if token.form in WALLS}
        labels = {j - 1 for j, token in enumerate(self.tokens) if token.start in inner}
        walls = np.array(sorted({*marks, *labels, length}))
        gaps = np.arange(length + 1)
        return np.minimum(gaps + DISTORTION_LIMIT, walls[walls.searchsorted(gaps)])

    def _describe(self, options: Options, wordlist: Wordlist) -> None:
        ranks = self.functions.reader.english_words.vocabulary.encode(wordlist.forms)
        facts = np.array([traits.spelling_facts(spelling) for spelling in wordlist.spellings])
        facts[ranks == UNKNOWN] |= traits.UNKNOWN
        if network := self.functions.network:
            facts[network.english_vocabulary.encode(wordlist.forms) == UNKNOWN] |= traits.RARE
        numbers = dict(zip(wordlist.spellings, range(len(wordlist)), strict=True))
        twins = [numbers.get(self.text[token.start : token.end], NO_WORD) for token in self.tokens]
        traits.describe(options, self.facts, facts, np.array(twins))
        if self.functions.hint:
            options.features[:, Feature.HINTED_WORDS] = options.features[:, Feature.WORDS]


def _french_facts(text: str, tokens: Sequence[Token]) -> np.ndarray:
    shouted, inner = text.isupper(), inner_openings(text)
    facts = []
    for token, opening in zip(tokens, openings([token.form for token in tokens]), strict=True):
        fact = traits.spelling_facts(token.rendering or token.form) & ~traits.CONTENT
        fact |= traits.CAPITAL * text[token.start].isupper() | traits.OPENING * (
            opening or shouted or token.start in inner
        )
        facts.append(fact | traits.CONTENT * is_french_content(token.form))
    return np.array(facts, np.int64)


def _jump_table(moves: np.ndarray) -> np.ndarray:
    """The mean of the scores that the word left and the word reached give each jump, as [position reached, 1, jump]."""
    origins = np.arange(len(moves))[:, None] - (np.arange(JUMPS) - MAX_JUMP)
    leaving = moves[np.clip(origins, 0, len(moves) - 1), 1, np.arange(JUMPS)]
    # For the longest jumps, the table does not record which word was left.
    certain = (origins >= 0) & (np.abs(np.arange(JUMPS) - MAX_JUMP) < MAX_JUMP)
    return np.ascontiguousarray(np.where(certain, (moves[:, 0] + leaving) / 2, moves[:, 0])[:, None], np.float32)
