"""The weights in `engine.search.hint_weights`."""

import re
from itertools import chain

from engine.base.progress import Progress
from engine.drafting.hints.reading import read_hint
from engine.search import hint_weights
from engine.search.features import named_weights, weight_vector
from engine.training.risk import Drafts
from engine.training.tuning import climb, list_drafts
from engine.translator import Translator

ROUNDS = 3
TYPING_SCALES = 0.05, 0.15, 0.3, 0.6
_WORD = re.compile(r"\w+|[^\w\s]")


def tune_hints(translator: Translator, documents: list[list[list[str]]], progress: Progress) -> None:
    """a hint's features, for the expected BLEU of the search's best drafts"""
    drafter, linker, *_ = translator.pipeline

    def list_all() -> list[Drafts]:
        lists = []
        for french, reference, text, *_ in chain(*documents):
            hint = read_hint(french, text, translator.models, drafter.reader, linker)
            pieces = list(drafter.pieces(french, hint=hint.for_search() if hint else None))
            lists += [list_drafts(drafter, pieces[0], reference)] if len(pieces) == 1 else []
        return lists

    free = weight_vector(hint_weights.DRAFTING) != 0
    progress.note(str(named_weights(climb(drafter, list_all, free, ROUNDS, progress), free)))


def tune_typing(translator: Translator, documents: list[list[list[str]]], progress: Progress) -> None:
    """how much a hint counts once the typist has left it, for the most next words foreseen"""
    shipped = hint_weights.TYPING_SCALE
    for scale in TYPING_SCALES:
        hint_weights.TYPING_SCALE, right = scale, []
        for french, reference, hint, *_ in chain(*documents):
            translator.translate(french, hint=hint)
            for word in _WORD.finditer(reference):
                offered = _WORD.match(translator.complete(french, reference[: word.start()]).text, word.start())
                right.append(offered is not None and offered[0] == word[0])
        progress.note(f"TYPING_SCALE = {scale}: {sum(right) / len(right):.2%} of next words")
    hint_weights.TYPING_SCALE = shipped
