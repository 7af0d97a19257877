"""The weights in `engine.search.weights.LEARNING`."""

from engine.base.progress import Progress
from engine.learning.adaptation import OnlineAdaptation
from engine.search.features import named_weights, weight_vector
from engine.search.weights import LEARNING
from engine.training.risk import Drafts
from engine.training.tuning import climb, list_drafts
from engine.translator import Translator

ROUNDS = 3


def tune_learning(translator: Translator, documents: list[list[list[str]]], progress: Progress) -> None:
    """what is learned; each FILE is a document in order, whose sentences are drafted and then learned"""
    drafter, linker, *_ = translator.pipeline

    def list_all() -> list[Drafts]:
        lists = []
        for document in documents:
            adaptation = OnlineAdaptation(drafter.reader, linker)
            for french, english in {row[0]: row[1] for row in document}.items():
                pieces = list(drafter.pieces(french, adaptation=adaptation))
                lists += [list_drafts(drafter, pieces[0], english)] if len(pieces) == 1 else []
                adaptation.learn(french, english)
        return lists

    free = weight_vector(LEARNING) != 0
    progress.note(str(named_weights(climb(drafter, list_all, free, ROUNDS, progress), free)))
