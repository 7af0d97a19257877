"""Presentations: PowerPoint's (`pptx`) and OpenDocument's (`odp`)."""

from collections.abc import Iterable

from assistant.documents.model.passages import Passage
from assistant.documents.model.structure import BlockKind


def set_kind(passages: list[Passage], kind: BlockKind) -> list[Passage]:
    for passage in passages:
        passage.structure = passage.structure._replace(kind=kind, level=int(kind is BlockKind.HEADING), numbered=False)
    return passages


def set_slide(passages: Iterable[Passage], number: int) -> None:
    for passage in passages:
        passage.structure = passage.structure._replace(slide=number)
