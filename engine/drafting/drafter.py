"""From a French sentence to a finished search. Drafting changes nothing here, so several threads may draft at once."""

from collections.abc import Iterator, Sequence
from sys import intern

import numpy as np

from engine.base.values import Variety
from engine.drafting.assembly import option_gatherer
from engine.drafting.field_weights import DICTIONARY_FEATURES, field_weights
from engine.drafting.settings import DecoderSettings
from engine.drafting.writer import RoughDraft, Writer, target_words
from engine.learning.adaptation import OnlineAdaptation, learning_forms
from engine.learning.example import Example
from engine.model.ensemble import Ensemble, FieldShares, shares_of
from engine.model.model import NETWORK
from engine.model.reader import Reader
from engine.search import hint_weights, weights
from engine.search.confidence import word_confidences
from engine.search.decoder_input import DecoderInput, FeatureFunctions, SearchResult
from engine.search.features import FIELD_FEATURES, HINT_FEATURES, ORIENTATION_WEIGHTS, Feature, weight_vector
from engine.search.hint import Hint
from engine.search.lattice import best_path
from engine.search.ranking import BEST, Ranking, rank
from engine.search.scorers.corrections import Correction, enforce_corrections, find_corrections
from engine.search.second_pass import rerank
from engine.search.sentence import Sentence
from engine.search.stack import Beam
from engine.text.french.cutting import cut
from engine.text.terms import TermMatch
from engine.text.tokens.tokeniser import Token, french_forms

FULL_BEAM = Beam(extensions=1000, hypotheses=110, margin=11.0)
FAST_BEAM = Beam(extensions=200, hypotheses=30, margin=8.0)
MAX_PIECE_LENGTH = 120  # French words in one search
DOCUMENT_SAMPLE = 300  # sentences, which are enough to tell its fields
MAX_SAMPLED_LENGTH = 500  # characters of each


class Drafter:
    def __init__(self, ensemble: Ensemble, reader: Reader, settings: DecoderSettings) -> None:
        self.ensemble, self.reader, self.settings = ensemble, reader, settings
        self.beam = FAST_BEAM if settings.fast else FULL_BEAM
        self._gatherer = option_gatherer(ensemble, reader, settings)
        self._document: FieldShares = {}
        self._largest = largest = max(ensemble.models, key=lambda model: model.manifest.pairs)
        untuned = weights.FIXED | weights.LEARNING | hint_weights.DRAFTING
        defaults = weights.WORDS if settings.words else weights.LOCUTIONS
        self.weights = weight_vector(defaults | largest.manifest.weights.get(settings.channel, {}) | untuned)
        self.tunable = weight_vector(untuned) == 0
        self.field_weights = field_weights(largest, settings.channel, self.weights, self.tunable)
        functions = self._feature_functions(np.ones(len(ensemble.models)), {}, None)
        # The weight of a model of English that is missing or switched off goes to the n-gram model.
        for feature, function in ((Feature.CLASSES, functions.class_model), (Feature.NEURAL, functions.network)):
            if function is None:
                self.weights[Feature.LANGUAGE] += self.weights[feature]
                self.weights[feature] = 0
        if not self.settings.uses("reordering"):
            self.weights[ORIENTATION_WEIGHTS], self.tunable[ORIENTATION_WEIGHTS] = 0, False
            self.field_weights[:, ORIENTATION_WEIGHTS] = 0

    def set_document(self, sentences: Sequence[str]) -> None:
        """From now on, the fields of this French weigh on those of each sentence."""
        sample = sentences[:: len(sentences) // DOCUMENT_SAMPLE + 1]
        forms = [form for sentence in sample for form in french_forms(sentence[:MAX_SAMPLED_LENGTH])]
        self._document = self.ensemble.field_shares(forms, {}) if len(sample) > 1 else {}

    def field_shares(self, fields: FieldShares) -> np.ndarray:
        """The shares by which the rows of `field_weights` are added to `weights`."""
        return fields.get(self._largest, np.zeros(len(self.field_weights), np.float32))

    def pieces(
        self,
        french: str,
        terms: Sequence[TermMatch] = (),
        adaptation: OnlineAdaptation | None = None,
        hint: Hint | None = None,
        banned: frozenset[str] = frozenset(),
    ) -> Iterator[DecoderInput]:
        """The sentence's one decoder input, or several if it is very long, or none if it has no words."""
        tokens = self.reader.french(french)
        for piece in cut(tokens, MAX_PIECE_LENGTH):
            yield self._build_input(
                french, tokens[piece.start : piece.stop], terms, adaptation, hint and hint.piece(piece), banned
            )

    def rank(self, search: SearchResult, count: int = BEST) -> Ranking:
        """The best different drafts, after the second pass if there is one."""
        ranking, uses = rank(search, count), self.settings.uses
        if not self.settings.has_second_pass:
            return ranking
        grammar = self.ensemble.leader(search.input.functions.shares, lambda model: uses("grammar") and model.grammar)
        return rerank(ranking, grammar, uses("perturbation"))

    def writer(self, french: str, variety: Variety | None) -> Writer:
        return Writer(french, variety, self.reader.intermediate, "repairs" in self.settings.parts)

    def best(self, search: SearchResult) -> RoughDraft:
        """The words of the best draft, each with its confidence, and its score."""
        if self.settings.has_second_pass:
            ranking = self.rank(search)
            search, path, score = ranking.search, ranking.paths[0], float(ranking.scores[0])
        else:
            path, score = best_path(search.lattice)
        words = zip(target_words(search.input, path), word_confidences(search, path).tolist(), strict=True)
        return RoughDraft([word._replace(confidence=confidence) for word, confidence in words], score)

    def rough_drafts(self, search: SearchResult, count: int) -> list[RoughDraft]:
        ranking = self.rank(search, count)
        scored = zip(ranking.paths[:count], ranking.scores.tolist(), strict=False)
        return [RoughDraft(target_words(ranking.search.input, path), score) for path, score in scored]

    def corrections(self, inputs: Sequence[DecoderInput], adaptation: OnlineAdaptation) -> Iterator[Correction]:
        """Those that bear on the pieces of one sentence, at their positions in the whole."""
        offset = 0
        for decoder_input in inputs:
            occurrences = adaptation.occurrences(learning_forms(decoder_input.tokens))
            for correction in find_corrections(decoder_input, occurrences, self._drafted) if occurrences else ():
                yield correction._replace(first=offset + correction.first)
            offset += len(decoder_input.tokens)

    def _build_input(
        self,
        text: str,
        tokens: Sequence[Token],
        terms: Sequence[TermMatch],
        adaptation: OnlineAdaptation | None,
        hint: Hint | None,
        banned: frozenset[str],
    ) -> DecoderInput:
        forms = [token.form for token in tokens]
        shares = shares_of(self.ensemble.models, forms)
        fields = self.ensemble.field_shares(forms, self._document) if self.settings.uses("fields") else {}
        occurrences = adaptation.occurrences(learning_forms(tokens)) if adaptation else {}
        topic = adaptation.topic() if adaptation else None
        sentence = Sentence(text, tokens, shares, terms, occurrences, topic, hint, fields, banned)
        options, functions = self._gatherer.gather(sentence), self._feature_functions(shares, fields, adaptation, hint)
        decoder_input = DecoderInput.build_input(text, tokens, functions, sentence.wordlist, options)
        enforce_corrections(decoder_input, occurrences, self._drafted)
        return decoder_input

    def _drafted(self, example: Example) -> Sequence[str]:
        """As it would be with nothing learned, so that a correction stays one after the drafts have taken it up."""
        if example.draft is None:
            searches = (decoder_input.solve(FAST_BEAM) for decoder_input in self.pieces(example.pair[0]))
            words = (word for search in searches for word in target_words(search.input, best_path(search.lattice)[0]))
            example.draft = tuple(intern(word.spelling.lower()) for word in words)
        return example.draft

    def _feature_functions(
        self, shares: np.ndarray, fields: FieldShares, adaptation: OnlineAdaptation | None, hint: Hint | None = None
    ) -> FeatureFunctions:
        ensemble, weights = self.ensemble, self.weights + self.field_shares(fields) @ self.field_weights
        weights[HINT_FEATURES] *= hint.weight if hint else 1
        # What only one model knows must not outvote a client's model on its own subject.
        weights[DICTIONARY_FEATURES] *= shares @ [model.headwords is not None for model in ensemble.models]
        weights[FIELD_FEATURES] *= shares @ [model in fields for model in ensemble.models]
        neural = ensemble.leader(shares, lambda model: model.has(NETWORK)) if self.settings.uses("neural") else None
        return FeatureFunctions(
            ensemble,
            self.reader,
            shares,
            weights,
            class_model=ensemble.leader(shares, ensemble.class_tables.__contains__)
            if self.settings.uses("classes")
            else None,
            network=neural.network if neural else None,
            word_model=ensemble.leader(shares) if self.settings.words else None,
            cache=adaptation.cache if adaptation else None,
            fields=fields,
            hint=hint,
        )
