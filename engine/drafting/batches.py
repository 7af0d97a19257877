"""Drafting many requests: on several threads, with providers asked about whole batches."""

import logging
import warnings
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from textwrap import shorten

from engine.base.blas import one_blas_thread
from engine.base.errors import InputError
from engine.base.threads import batched, in_order
from engine.base.values import Draft, DraftRequest, DraftSource, Unresolved
from engine.drafting.pipeline import DraftResult, Pipeline, SentenceState
from engine.drafting.providers.client import wait_for
from engine.providers.runner import PendingWork
from engine.providers.selection import ProviderSelection

_log = logging.getLogger(__name__)


def draft_many(
    pipeline: Pipeline, providers: ProviderSelection, requests: Iterable[DraftRequest], threads: int, size: int
) -> Iterator[DraftResult]:
    """Each thread takes `size` requests at a time."""
    pipeline = pipeline._replace(solve=lambda piece: piece.solve(pipeline.drafter.beam))  # it keeps no lattice

    def results(batch: Sequence[DraftRequest]) -> list[DraftResult]:
        started: dict[DraftRequest, SentenceState] = {}
        done: dict[DraftRequest, DraftResult] = {}
        work: list[PendingWork] = []

        def start(request: DraftRequest) -> None:
            started[request] = SentenceState(pipeline, request, providers.runners(request))
            work.extend(started[request].proposal_work())

        def finish(request: DraftRequest) -> None:
            done[request] = started.pop(request).result(waits=True)

        for step in (start, finish):
            for request in (request for request in dict.fromkeys(batch) if request not in done):
                try:
                    with pipeline.adaptation.temporarily_learned(request.matches):
                        step(request)
                except InputError:
                    raise  # a damaged model is no fault of the sentence's
                except Exception as error:
                    done[request] = _undrafted(request.french, error)
            wait_for(work if step is start else [])
        return [done[request] for request in batch]

    with one_blas_thread():
        SentenceState(pipeline, DraftRequest("a")).result(waits=False)  # so that no two threads load one part
        yield from chain.from_iterable(in_order(results, batched(requests, size), threads))


def _undrafted(french: str, error: Exception) -> DraftResult:
    _log.debug("a sentence of %d characters could not be drafted: %s", len(french), type(error).__name__)
    text = f"“{shorten(french, 60)}” could not be drafted ({type(error).__name__}), and stays in French"
    warnings.warn(text, RuntimeWarning, stacklevel=1)
    whole = 0, len(french)
    return DraftResult(Draft(french, unresolved=(Unresolved(whole, whole),)), DraftSource.NONE)
