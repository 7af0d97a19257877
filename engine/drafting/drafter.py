"""From a French sentence to a finished search. Nothing here changes, so several threads may draft at once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from sys import intern

import numpy as np
from threadpoolctl import ThreadpoolController

from engine.drafting.lookup import translations
from engine.drafting.writer import RoughDraft, target_words
from engine.learning.adaptation import OnlineAdaptation, learning_forms
from engine.learning.example import Example
from engine.learning.examples import Occurrences
from engine.model.ensemble import Ensemble, shares_of
from engine.model.model import NETWORK, Model
from engine.model.reader import Reader
from engine.search import weights
from engine.search.confidence import word_confidences
from engine.search.features import ORIENTATION_WEIGHTS, Feature, weight_vector
from engine.search.lattice import best_path
from engine.search.options import Options, Wordlist
from engine.search.problem import FeatureFunctions, Problem, Search
from engine.search.second_pass import BEST, Ranking, rank
from engine.search.sources.corrections import uphold_corrections
from engine.search.sources.dates import with_date_ranges
from engine.search.sources.endings import without_wrong_endings
from engine.search.sources.formulas import with_formula
from engine.search.sources.learned import add_topic, with_learned
from engine.search.sources.locutions import locution_options, mix_options
from engine.search.sources.negations import uphold_negations
from engine.search.sources.phrasebook import with_phrases
from engine.search.sources.senses import add_senses
from engine.search.sources.terms import with_terms
from engine.search.sources.unseen import Unseen
from engine.search.sources.words import channel_ids, infertile_words, word_options
from engine.search.stack import Beam
from engine.text.french.cutting import cut
from engine.text.terms import TermMatch
from engine.text.tokens.tokeniser import Token, is_marker

FULL_BEAM = Beam(extensions=1500, hypotheses=150, margin=12.0)
FAST_BEAM = Beam(extensions=200, hypotheses=30, margin=8.0)
FULL_RENDERINGS, FAST_RENDERINGS = 24, 10  # tried for each French group
MAX_PIECE_LENGTH = 120  # French words in one search
RELATIVE_RENDERINGS = 6

# The engine's matrices are small: more threads would only wait on each other, and on the window's.
one_blas_thread = partial(ThreadpoolController().limit, limits=1, user_api="blas")


@dataclass(frozen=True)
class Settings:
    parts: frozenset[str]
    words: bool = False
    fast: bool = False

    @property
    def channel(self) -> str:
        """The name under which a model keeps its weights for this way of drafting."""
        return "words" if self.words else "locutions"


class Drafter:
    def __init__(self, ensemble: Ensemble, reader: Reader, settings: Settings) -> None:
        self.ensemble, self.reader, self.settings = ensemble, reader, settings
        self.beam = FAST_BEAM if settings.fast else FULL_BEAM
        relatives = partial(_relative_renderings, ensemble.models) if "guessing" in settings.parts else None
        self._unseen = Unseen(reader.analyser, relatives)
        largest = max(ensemble.models, key=lambda model: model.manifest.pairs)
        untuned = weights.FIXED | weights.LEARNING
        defaults = weights.WORDS if settings.words else weights.LOCUTIONS
        self.weights = weight_vector(defaults | largest.manifest.weights.get(settings.channel, {}) | untuned)
        self.tunable = weight_vector(untuned) == 0
        functions = self._feature_functions(np.ones(len(ensemble.models)), None)
        # The weight of a model of English that is missing or switched off goes to the n-gram model.
        for feature, function in ((Feature.CLASSES, functions.class_model), (Feature.NEURAL, functions.network)):
            if function is None:
                self.weights[Feature.LANGUAGE] += self.weights[feature]
                self.weights[feature] = 0
        if not self.uses("reordering"):
            self.weights[ORIENTATION_WEIGHTS], self.tunable[ORIENTATION_WEIGHTS] = 0, False

    def uses(self, part: str) -> bool:
        return part in self.settings.parts and not self.settings.words

    def pieces(
        self, french: str, terms: Sequence[TermMatch] = (), adaptation: OnlineAdaptation | None = None
    ) -> Iterator[Problem]:
        """The sentence's one problem, or several if it is very long, or none if it has no words."""
        tokens = self.reader.french(french)
        for piece in cut(tokens, MAX_PIECE_LENGTH):
            yield self._pose(french, tokens[piece.start : piece.stop], terms, adaptation)

    def rank(self, search: Search, count: int = BEST) -> Ranking:
        """The best different drafts, after the second pass if there is one."""
        thorough = not self.settings.fast
        parsed = thorough and self.uses("grammar")
        grammar = self.ensemble.leader(search.problem.functions.shares, lambda model: parsed and model.grammar)
        return rank(search, count, grammar, thorough and self.uses("perturbation"))

    def best(self, search: Search) -> RoughDraft:
        """The words of the best draft, each with its confidence, and its score."""
        if not self.settings.fast and (self.uses("grammar") or self.uses("perturbation")):
            ranking = self.rank(search)
            search, path, score = ranking.search, ranking.paths[0], float(ranking.scores[0])
        else:
            path, score = best_path(search.lattice)
        words = zip(target_words(search.problem, path), word_confidences(search, path).tolist(), strict=True)
        return RoughDraft([word._replace(confidence=confidence) for word, confidence in words], score)

    def rough_drafts(self, search: Search, count: int) -> list[RoughDraft]:
        ranking = self.rank(search, count)
        scored = zip(ranking.paths[:count], ranking.scores.tolist(), strict=False)
        return [RoughDraft(target_words(ranking.search.problem, path), score) for path, score in scored]

    def _pose(
        self, text: str, tokens: Sequence[Token], terms: Sequence[TermMatch], adaptation: OnlineAdaptation | None
    ) -> Problem:
        forms, wordlist = [token.form for token in tokens], Wordlist()
        shares = shares_of(self.ensemble.models, forms)
        functions = self._feature_functions(shares, adaptation)
        if model := functions.word_model:
            ids = channel_ids(tokens, model.french.vocabulary)
            options = word_options(model.channel, ids, self._infertile[model], model.english.vocabulary, wordlist)
        else:
            options = self._locutions(tokens, shares, wordlist)
        options = self._unseen.add(options, text, tokens, wordlist)
        model = self.ensemble.leader(shares, lambda model: self.uses("context") and model.context)
        if model and model.context:
            add_senses(options, model, model.context, forms, wordlist)
        occurrences = adaptation.occurrences(learning_forms(tokens)) if adaptation else {}
        if self.uses("analysis"):
            options = with_date_ranges(with_formula(options, tokens, wordlist), tokens, wordlist)
            uphold_negations(options, forms, wordlist)
            options = with_phrases(options, text, tokens, wordlist, partial(self._has_own_wording, forms, occurrences))
        options = with_learned(options, occurrences, tokens, wordlist)
        options = with_terms(options, tokens, terms, wordlist, self.reader.english_words.vocabulary)
        if adaptation:
            add_topic(options, adaptation.topic(), self.reader.english_words, wordlist)
        problem = Problem.pose(text, tokens, functions, wordlist, options)
        uphold_corrections(problem, occurrences, self._drafted)
        return problem

    def _drafted(self, example: Example) -> Sequence[str]:
        """As it would be with nothing learned, so that a correction stays one after the drafts have taken it up."""
        if example.draft is None:
            searches = (problem.solve(FAST_BEAM) for problem in self.pieces(example.pair[0]))
            said = (word for search in searches for word in target_words(search.problem, best_path(search.lattice)[0]))
            example.draft = tuple(intern(word.spelling.lower()) for word in said)
        return example.draft

    def _has_own_wording(self, forms: Sequence[str], occurrences: Occurrences, first: int, size: int) -> bool:
        own = [model for model in self.ensemble.models if not model.is_bundled]
        return (first, size) in occurrences or bool(own and translations(own, forms[first : first + size]))

    def _feature_functions(self, shares: np.ndarray, adaptation: OnlineAdaptation | None) -> FeatureFunctions:
        ensemble = self.ensemble
        neural = ensemble.leader(shares, lambda model: model.has(NETWORK)) if self.uses("neural") else None
        return FeatureFunctions(
            ensemble,
            self.reader,
            shares,
            self.weights,
            class_model=ensemble.leader(shares, ensemble.class_tables.__contains__) if self.uses("classes") else None,
            network=neural.network if neural else None,
            word_model=ensemble.leader(shares) if self.settings.words else None,
            cache=adaptation.cache if adaptation else None,
        )

    def _locutions(self, tokens: Sequence[Token], shares: np.ndarray, wordlist: Wordlist) -> Options:
        most = FAST_RENDERINGS if self.settings.fast else FULL_RENDERINGS
        parts = [
            locution_options(
                model.locutions,
                model.french.vocabulary.encode(token.form for token in tokens),
                tokens,
                model.english.vocabulary,
                wordlist,
                most,
            )
            for model in self.ensemble.models
        ]
        options = parts[0] if len(parts) == 1 else mix_options(parts, shares)
        options = without_wrong_endings(options, tokens, wordlist)
        return options if self.uses("gaps") else options.take(options.cover & options.cover + 1 == 0)

    @cached_property
    def _infertile(self) -> dict[Model, np.ndarray]:
        return {
            model: infertile_words(model.channel, model.english.counts, model.english.vocabulary)
            for model in self.ensemble.models
        }


def _relative_renderings(models: Sequence[Model], form: str) -> list[tuple[tuple[str, ...], float]]:
    found = translations(models, [form])[:RELATIVE_RENDERINGS]
    return [(words, probability) for words, probability in found if not any(map(is_marker, words))]
