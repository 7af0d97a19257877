"""The reviser as a provider. What it proposes is checked by `engine.drafting.providers.guards`."""

from collections.abc import Sequence, Set
from itertools import islice
from typing import NamedTuple

from engine.base.values import Span
from engine.providers.neural.model import InstalledModel
from engine.providers.neural.prediction import Prediction
from engine.providers.neural.reviser.network import BATCH, ReviserNetwork
from engine.providers.neural.reviser.source import ReviserInput
from engine.providers.protocol import NextWords, Operation, ProviderInput
from engine.text.tokens.sentences import split_sentences

MAX_SENTENCE = 520  # characters of French; the time grows faster than the length, and the network has seen none longer
MAX_SEGMENT = 4000
MIN_WORDS = 3


class _Sentence(NamedTuple):
    french: str
    draft: str
    span: Span  # of the draft, in that of the segment


class Reviser(InstalledModel[ReviserNetwork]):
    reads_draft = True
    batch_size, batch_characters = BATCH, 5000

    def load(self) -> ReviserNetwork:
        return ReviserNetwork(self.folder)

    @property
    def operations(self) -> Set[Operation]:
        return {Operation.PROPOSE, Operation.PREDICT, Operation.CONTINUE}

    def accepts(self, item: ProviderInput) -> bool:
        """It was trained on neither labels nor text in capitals."""
        french = item.request.french
        return len(french) <= MAX_SEGMENT and len(french.split()) >= MIN_WORDS and not french.isupper()

    def propose(self, items: Sequence[ProviderInput]) -> list[str]:
        groups = [_sentences(item) for item in items]
        revisions = iter(self.network().revise([sentence[:2] for group in groups for sentence in group]))
        proposals = []
        for item, group in zip(items, groups, strict=True):
            text = item.draft.text if item.draft else ""
            for sentence, revision in reversed(list(zip(group, islice(revisions, len(group)), strict=True))):
                text = text[: sentence.span[0]] + revision.text() + text[sentence.span[1] :]
            proposals.append(text)
        return proposals

    def predict(self, item: ProviderInput) -> NextWords | None:
        if (typing := _under_way(item)) is None:
            return None
        return _MaskedPrediction(self.network().predict(*typing), typing[0])

    def continue_text(self, item: ProviderInput) -> str:
        return self.network().continuation(*typing) if (typing := _under_way(item)) else ""


class _MaskedPrediction(NamedTuple):
    prediction: Prediction
    text: ReviserInput

    def likeliest(self, start: str, count: int) -> list[str]:
        return self.prediction.likeliest(start, count)

    def probability(self, text: str) -> float:
        return self.prediction.probability(text[: len(text) - len(text.lstrip())] + self.text.masked(text))


def _divided(item: ProviderInput) -> list[_Sentence]:
    """Each sentence with its draft. If the two are not divided alike, the whole with the whole."""
    french, draft = item.request.french, item.draft.text if item.draft else ""
    sources, spans = split_sentences(french), split_sentences(draft, "en")
    if len(sources) != len(spans):
        sources, spans = [(0, len(french))], [(0, len(draft))]
    return [
        _Sentence(french[slice(*source)], draft[slice(*span)], span)
        for source, span in zip(sources, spans, strict=True)
    ]


def _is_readable(sentence: _Sentence) -> bool:
    return bool(sentence.draft.strip()) and max(len(sentence.french), len(sentence.draft)) <= MAX_SENTENCE


def _sentences(item: ProviderInput) -> list[_Sentence]:
    return list(filter(_is_readable, _divided(item)))


def _under_way(item: ProviderInput) -> tuple[ReviserInput, str] | None:
    """The sentence that is being translated, and what has been typed of it."""
    sentences = _divided(item)
    starts = [start for start, _ in split_sentences(item.english + "A", "en")][: len(sentences)]
    if not starts or not _is_readable(sentence := sentences[len(starts) - 1]):
        return None
    return ReviserInput(sentence.french, sentence.draft), item.english[starts[-1] :]
