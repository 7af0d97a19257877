"""Finding and replacing in the other files of a job."""

from typing import NamedTuple

from assistant.workspace.editing.search import Search
from assistant.workspace.jobs.job import Job
from assistant.workspace.jobs.rewriting import Rewrite
from engine import Span


class JobHit(NamedTuple):
    """A hit in another file, with all that its find bar needs to go on."""

    segment: int
    span: Span
    search: Search
    replacement: str | None  # None if the bar is only finding


def next_elsewhere(job: Job, search: Search, forward: bool) -> tuple[int, Span] | None:
    """A segment's id and a span, in the nearest file after the one on the screen, or before it."""
    numbers = list(job.names())[:: 1 if forward else -1]
    here = numbers.index(job.shown.id) if job.shown and job.shown.id in numbers else 0
    for number in numbers[here + 1 :] + numbers[:here]:
        with job.visit(number) as document:
            for segment in document.segments if forward else reversed(document.segments):
                if spans := search.spans(segment):
                    return segment.id, spans[0 if forward else -1]
    return None


def replace_in_every_file(job: Job, search: Search, text: str, rewrite: Rewrite) -> int:
    """Returns how many times. If the search has a fault, no file is changed."""
    planned, total = {}, 0
    for document in job.documents():
        replacements, count = search.replacements(document.segments, text)
        planned[document.id], total = {segment.id: english for segment, english in replacements.items()}, total + count
    if search.fault:
        return 0
    for number, english in planned.items():
        if english:
            rewrite(number, english)
    return total
