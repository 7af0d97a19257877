"""What a reviser learns from: French, our draft of it, and the right English."""

import json
import random
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

from engine.corpus.reading import Pair
from engine.providers.neural.network import Network
from engine.providers.neural.pieces import END, decode

T = TypeVar("T")

SHARD = 1000  # sentences; an interrupted run loses at most one shard
WORDS = range(4, 33)  # of an English sentence; longer ones cost more and teach no more
MIN_OVERLAP = 0.45  # Dice's coefficient
INTO_FRENCH = "translate English to French: "


class NmtExample(NamedTuple):
    french: str
    english: str
    draft: str = ""


def sample(items: Iterable[T], count: int, seed: str) -> list[T]:
    """Up to `count` different items, in random order. A larger sample starts with the smaller one."""
    pool = list(dict.fromkeys(items))
    random.Random(seed).shuffle(pool)
    return pool[:count]


def is_sentence(english: str) -> bool:
    return english.count(" ") + 1 in WORDS


def back_translated(network: Network, sentences: Sequence[str]) -> list[Pair]:
    """Pairs whose French is t5-small's translation (Sennrich and others 2016). Cut or looping ones are left out."""
    sources = [[*network.source.encode(INTO_FRENCH + english), END] for english in sentences]
    results = network.translator.translate_batch(
        sources, beam_size=1, max_batch_size=64, max_decoding_length=80, disable_unk=True
    )
    pairs = zip((decode(result.hypotheses[0]) for result in results), sentences, strict=True)
    return [(fr, en) for fr, en in pairs if 0.9 < len(fr) / len(en) < 1.6 and fr[-1] == en[-1]]


def is_close(example: NmtExample) -> bool:
    """A translation that shares few words with our draft is too free to learn from: it would teach invention."""
    wanted, drafted = (set(re.findall(r"\w+", text.lower())) for text in (example.english, example.draft))
    return 2 * len(wanted & drafted) >= MIN_OVERLAP * (len(wanted) + len(drafted))


def in_shards(
    items: Sequence[T], make: Callable[[Sequence[T]], list[NmtExample]], folder: Path
) -> Iterator[list[NmtExample]]:
    """`make(items)`, a shard at a time and only when it is asked for. Those that `folder` holds are not made again."""
    folder.mkdir(parents=True, exist_ok=True)
    for start in range(0, len(items), SHARD):
        shard = items[start : start + SHARD]
        path = folder / f"{start}-{start + len(shard)}.json"
        if not path.exists():
            unfinished = path.with_suffix(".part")
            unfinished.write_text(json.dumps(make(shard)), "utf-8")
            unfinished.replace(path)
        yield [NmtExample(*fields) for fields in json.loads(path.read_bytes())]
