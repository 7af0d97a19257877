"""Sorting a job's words into bands, by how much of each sentence is translated already."""

from collections import Counter
from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from assistant.workspace.editing.segment import Segment, State
from assistant.workspace.editing.words import count_words
from assistant.workspace.jobs.rates import BANDS, EXACT, MIN_PERCENTS, REPEATED, band_of
from assistant.workspace.memory import Memories
from engine import SILENT, Progress

_LEAST_SIMILARITY = (MIN_PERCENTS["75-84"] - 0.5) / 100  # percentages are rounded


class Count(NamedTuple):
    """Of one file, or of several. Locked words are not to be translated, and are in no band."""

    name: str
    bands: dict[str, int]
    segments: int = 0
    locked: int = 0

    @property
    def words(self) -> int:
        return sum(self.bands.values())


def total(counts: Sequence[Count]) -> Count:
    bands = {band: sum(count.bands[band] for count in counts) for band in BANDS}
    return Count("", bands, sum(count.segments for count in counts), sum(count.locked for count in counts))


def count_files(
    files: Sequence[tuple[str, list[Segment]]],
    memories: Memories,
    client: str,
    progress: Progress = SILENT,
    since: float | None = None,
) -> list[Count]:
    """Against the client's memories and the files' approved sentences. Work on the job itself changes nothing.

    With `since`, only the sentences that have arrived since then are counted, and the earlier work gives matches.
    """
    wanted = files
    if since:
        changed = ((name, [each for each in segments if (each.arrived or 0) >= since]) for name, segments in files)
        wanted = [(name, segments) for name, segments in changed if segments]
    own = {segment.id for _, segments in wanted for segment in segments}
    seen = {segment.wording for _, segments in files for segment in segments if since and segment.id not in own}
    counts = []
    progress.begin("Counting", sum(len(segments) for _, segments in wanted))
    with memories.consulting_also() as approved:
        for name, segments in files:
            approved.add(_approved_pairs(segments), name)
        for name, segments in wanted:
            bands, locked = Counter(dict.fromkeys(BANDS, 0)), []
            for segment in segments:
                if segment.state is State.LOCKED:
                    locked.append(count_words(segment.source.text))
                else:
                    bands[_band(segment, seen, memories, client, own)] += count_words(segment.source.text)
                    seen.add(segment.wording)
                progress.advance()
            counts.append(Count(name, dict(bands), len(segments) - len(locked), sum(locked)))
    return counts


def _approved_pairs(segments: Iterable[Segment]) -> list[tuple[str, str]]:
    return [(segment.source.text, segment.target.text) for segment in segments if segment.approved]


def _band(segment: Segment, seen: Container[str], memories: Memories, client: str, own: Container[int | None]) -> str:
    if segment.approved or segment.state is State.TRANSLATED:
        return EXACT
    if segment.wording in seen:
        return REPEATED
    ours = memories.best_percent(segment.source.text, client, _LEAST_SIMILARITY, besides=own)
    return band_of(max(ours, segment.provenance.match or 0))
