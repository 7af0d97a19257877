"""A neural model's `ModelWeights`, by grid search. Its proposals and scores are cached, so a second run is quick."""

import re
from collections.abc import Iterator
from itertools import chain, product

from sacrebleu.metrics import BLEU

from engine.base.progress import Progress
from engine.drafting.completion import Completer
from engine.drafting.pipeline import SentenceState
from engine.drafting.providers import completion, rescoring
from engine.drafting.providers.client import ProviderClient
from engine.providers.protocol import ModelWeights
from engine.translator import Translator

SCORES, WORDS = (0, 0.2, 0.3, 0.45, 0.6, 0.8, 1.2), (0, -0.3, 0.3, 0.6, 1.0)
SHARES, OUR_FLOORS, THEIR_FLOORS = (0, 0.4, 0.5, 0.6, 0.7, 0.8, 1), (0.001, 0.005, 0.02, 0.1), (1e-4, 0.001, 0.01)
SHOWN = 5


def tune_rescoring(translator: Translator, documents: list[list[list[str]]], progress: Progress) -> None:
    """the weight of a neural model's scores of our best drafts, for BLEU"""
    drafter, lists, references = translator.drafter, [], []
    for state, client, english in _sentences(translator, documents):
        search = state.inputs[0].solve(drafter.beam)
        _, listed = rescoring.best_hypotheses(drafter, search, state.writer, client.provider.weights.rescored)
        if scores := client.scores([hypothesis.text for hypothesis in listed]):
            lists.append((listed, scores))
            references.append(english)
    bleu, results = BLEU(references=[references]), {}
    for score, words in product(SCORES, WORDS):
        chosen = [rescoring.choose(*each, ModelWeights(score=score, words=words)).text for each in lists]
        results[f"score={score}, words={words}"] = bleu.corpus_score(chosen, None).score
    _show(results, "BLEU", progress)


def tune_next_words(translator: Translator, documents: list[list[list[str]]], progress: Progress) -> None:
    """a neural model's share in the choice of the next word, with no letter of it typed or one"""
    completer, choices = Completer(translator.drafter.reader), []
    for state, client, english in _sentences(translator, documents):
        both = completion.ProviderCompleter(completer, state.inputs[0], state.writer, client)
        for word, letters in product(re.finditer(r"(?<= )[^\W\d]+(?:-\w+)*", english), (0, 1)):
            ours = completer.completions(state.inputs[0], english[: word.start() + letters], state.writer)
            if ours.head == english[: word.start()] and (prediction := client.prediction(ours.head)):
                choices.append((both.next_words(ours, prediction), word[0]))
    results = {}
    for share, floors in product(SHARES, product(OUR_FLOORS, THEIR_FLOORS)):
        weights = ModelWeights(next_word=share, floors=floors)
        chosen = ((completion.choose(words, weights), wanted) for words, wanted in choices)
        right = sum(word is not None and word.text.strip().lower() == wanted.lower() for word, wanted in chosen)
        results[f"next_word={share}, floors={floors}"] = 100 * right / len(choices)
    _show(results, f"% of {len(choices)} next words", progress)


def _sentences(
    translator: Translator, documents: list[list[list[str]]]
) -> Iterator[tuple[SentenceState, ProviderClient, str]]:
    """Each has been drafted, so its one input to the decoder has the model's proposal as a hint."""
    for french, english, *_ in chain(*documents):
        request = translator.request(french)
        state = SentenceState(translator.pipeline, request, translator.providers.runners(request))
        state.result(waits=True)
        if len(state.inputs) == 1 and (client := next(state.clients(waits=True), None)):
            yield state, client, english


def _show(results: dict[str, float], unit: str, progress: Progress) -> None:
    """The best settings, and the first, in which the model has no part."""
    for setting in dict.fromkeys(
        [*sorted(results, key=results.__getitem__, reverse=True)[:SHOWN], next(iter(results))]
    ):
        progress.note(f"{results[setting]:.2f} {unit}: {setting}")
