"""What the reviser is trained on, within the folder of corpora. Its card credits each of these files."""

import lzma
import random
from collections.abc import Iterator, Sequence
from pathlib import Path

from engine.providers.neural.network import Network
from engine.training.nmt.examples import NmtExample, back_translated, in_shards, is_close, is_sentence, sample
from engine.translator import Translator

# Each file's share of the examples, in percent.
PAIRS = {
    "train/europarl-4": 9,
    "train/canada-regulations": 2,
    "train/tatoeba": 4,
    "train/abstracts": 3,
    "train/gc-blogs": 6,
    "train/django-docs": 1,
    "broad/wiki-news": 5,
    "broad/gc-programs": 3,
    "broad/gc-services": 2,
    "broad/gc-guides": 3,
    "broad/gc-science": 1,
    "broad/esco-jobs": 2,
    "broad/mozilla-legal": 2,
    "broad/mozilla-marketing": 3,
    "broad/ms-finance": 2,
    "broad/ms-sales-projects": 2,
    "broad/odoo": 2,
    "broad/manuals": 2,
    "broad/open-standards": 1,
    "broad/dialogues": 3,
}
ENGLISH = {
    "wikinews": 12,
    "wikipedia-2021": 9,
    "openstax-business": 6,
    "openstax-society": 5,
    "openstax-science": 3,
    "medquad": 2,
    "govuk": 2,
    "handbooks": 3,
}


def bundled_examples(data: Path, count: int, seed: int, base: Network, folder: Path) -> Iterator[list[NmtExample]]:
    """About `count` examples, which are kept in `folder`. `base` is t5-small, which puts the English into French."""
    chosen: list[NmtExample] = []
    for name, share in PAIRS.items():
        pairs = (NmtExample(*line.split("\t")[:2]) for line in _lines(data / f"{name}.tsv.xz"))
        chosen += sample((pair for pair in pairs if is_sentence(pair.english)), count * share // 100, f"{seed}{name}")
    for name, share in ENGLISH.items():
        sentences = filter(is_sentence, _lines(data / "english" / f"{name}.txt.xz"))
        chosen += [NmtExample("", english) for english in sample(sentences, count * share // 100, f"{seed}{name}")]
    random.Random(seed).shuffle(chosen)
    translator = Translator.load(fast=True)

    def drafted(shard: Sequence[NmtExample]) -> list[NmtExample]:
        pairs = [(each.french, each.english) for each in shard if each.french]
        pairs += back_translated(base, [each.english for each in shard if not each.french])
        drafts = translator.draft_all(french for french, _ in pairs)
        return [NmtExample(*pair, draft.text) for pair, draft in zip(pairs, drafts, strict=True)]

    for shard in in_shards(chosen, drafted, folder / f"{seed}-{count}"):
        yield list(filter(is_close, shard))


def _lines(path: Path) -> list[str]:
    with lzma.open(path, "rt", encoding="utf-8", newline="\n") as file:
        return [line.rstrip("\n") for line in file]
