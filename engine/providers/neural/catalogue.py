"""The published models that can be installed by name."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import resources
from engine.base.messages import Message

WEIGHTS = "model.safetensors"


class Published(NamedTuple):
    """`files` has the SHA-256 of each, or None where the hub's own checksum must do."""

    name: str
    repository: str
    revision: str
    files: Mapping[str, str | None]
    megabytes: int  # to download
    licence: str
    summary: Message
    score: Message | None = None
    difference: Path | None = None  # ours, which is added to the downloaded weights


OPUS_MT = Published(
    "opus-mt-fr-en",
    "Helsinki-NLP/opus-mt-fr-en",
    "c4aed37b318c763fd177aa449b44e3b783cc6c02",
    {
        "config.json": None,
        "source.spm": "78d0e717c77053f1c4b856d8661d9cb87c64f083a35418c087b9146300e4f585",
        "target.spm": "173e9f493a668fe396d599e28d414a201193094e6ffd7a4678e5aab0f6d3d838",
        "vocab.json": "945c604346ce15ce4aff9001001e7f925e336d942c4087017f191871162cbdc4",
        WEIGHTS: "6e3837f34b903802c3d0d670362b997cee6e87584a1108eb3fa89e4625e4424a",
    },
    300,
    "Apache-2.0",
    Message("Recommended, and the quickest. From the University of Helsinki."),
    Message("BLEU {n:.1f} on news, as published", n=33.9),
)
OPUS_MT_BIG = Published(
    "opus-mt-tc-big-fr-en",
    "Helsinki-NLP/opus-mt-tc-big-fr-en",
    "5fa3b3c9fa3bcd65fbf31206c3ec7419c9d9cd7d",
    dict.fromkeys(OPUS_MT.files),
    460,
    "CC BY 4.0",
    Message("The best published scores, and three times as slow. From the University of Helsinki."),
    Message("BLEU {n:.1f} on news, as published", n=34.8),
)
REVISER = Published(
    "reviser",
    "google-t5/t5-small",
    "df1b051c49625cf57a3d0d8d3863ed4d13564fe4",
    {
        "config.json": "530e25060e3a8d5f7b0fcf53bfea9f3601165161f3b1914676e98d97cf07bcf1",
        "spiece.model": "d60acb128cf7b7f2536e8f38a5b18a05535c9e14c7a355904270e15b0945ea86",
        WEIGHTS: "bd944e5f1b3ad9b70dd9d00010a517059e19265671076b8b0a4a58d9491842bc",
    },
    243,
    "Apache-2.0, CC BY-SA 4.0",
    Message("Corrects the English of our own drafts. Trained for Truchement, from Google's T5."),
    Message("BLEU {n:.1f} on a sample of news, as measured ({m:.1f} without it)", n=29.4, m=29.0),
    difference=resources.FOLDER / "reviser" / "difference.safetensors",
)
FLAN = Published(
    "flan-t5-base",
    "google/flan-t5-base",
    "7bcac572ce56db69c1ea7c8af255c5d7c9672fc2",
    {
        "config.json": "7c1853dbfa0e4aac093eb109a358b6ab25fe86b7c15185a91322f0ed26f0f940",
        "spiece.model": "d60acb128cf7b7f2536e8f38a5b18a05535c9e14c7a355904270e15b0945ea86",
        WEIGHTS: "1dfb70afdcedceb9f9fae2f9b68e004ad934361fb35b9b2bd50b45ea90790fc8",
    },
    990,
    "Apache-2.0",
    Message("A weak and slow translator that helps to choose among our own drafts. From Google."),
)

CATALOGUE = {model.name: model for model in (OPUS_MT, OPUS_MT_BIG, REVISER, FLAN)}
LISTED = OPUS_MT.name, OPUS_MT_BIG.name, REVISER.name  # in the window
OFFERED = OPUS_MT, REVISER  # at the first start
