"""Batching, caching, cancelling and retrying, around a provider that does none of them."""

import threading

import pytest

from engine import InputError
from engine.base import network
from engine.base.network import Fault, NetworkError
from engine.base.values import DraftRequest
from engine.providers import runner as running
from engine.providers.cache import delete_client_cache
from engine.providers.protocol import Operation, ProviderInput
from engine.providers.runner import PendingWork, ProviderRunner, serve
from tests.engine.providers.toy_provider import ToyProvider


@pytest.fixture(autouse=True)
def no_delay(monkeypatch):
    monkeypatch.setattr(network, "FIRST_DELAY", 0)


def work(runner, *frenches, **fields):
    items = (ProviderInput(DraftRequest(french, **fields)) for french in frenches)
    return PendingWork(runner, tuple(runner.call(Operation.PROPOSE, item) for item in items))


def answers(runner, *frenches, **fields):
    serve([pending := work(runner, *frenches, **fields)])
    return runner.known(pending.calls)


def test_a_batch_keeps_to_its_limits_and_to_one_client():
    provider = ToyProvider()
    provider.batch_size, provider.batch_characters = 2, 5
    runner = ProviderRunner(provider)
    serve([work(runner, "c", "b", "c", "a", "longer", client="A"), work(runner, "d", client="B")])
    assert provider.batches == [["c", "b"], ["a"], ["longer"], ["d"]]


def test_a_local_provider_is_given_like_lengths_together():
    provider = ToyProvider()
    provider.is_remote, provider.batch_size = False, 2
    assert answers(ProviderRunner(provider), "aaa", "b", "cccc", "d") == ["AAA", "B", "CCCC", "D"]
    assert provider.batches == [["b", "d"], ["aaa", "cccc"]]


def test_an_answer_is_kept_between_starts_for_its_client_whatever_the_context():
    provider = ToyProvider()
    answers(ProviderRunner(provider), "a", client="A")
    answers(ProviderRunner(provider), "a", client="A", before=("b",), matches=(("c", "d"),))
    assert len(provider.batches) == 1
    answers(ProviderRunner(provider), "a", client="B")
    answers(ProviderRunner(provider), "a", client="A", variety="british")
    delete_client_cache("A")
    answers(ProviderRunner(provider), "a", client="A")
    assert len(provider.batches) == 4


def test_nothing_is_sent_that_the_provider_no_longer_accepts():
    pending = work(runner := ProviderRunner(provider := ToyProvider()), "a")
    provider.accepts = lambda item: False
    serve([pending])
    assert not provider.batches and runner.known(pending.calls) is None


def test_cancelling_does_not_wait_for_a_silent_server_and_its_late_answer_is_not_paid_for_twice():
    runner, cancel = ProviderRunner(provider := ToyProvider()), threading.Event()
    provider.gate.clear()
    (thread := threading.Thread(target=serve, args=([work(runner, "a")], cancel))).start()
    provider.asked.wait()
    cancel.set()
    thread.join()
    threading.Timer(0.05, provider.gate.set).start()
    assert answers(runner, "a") == ["A"] and provider.batches == [["a"]]


def test_a_passing_fault_is_retried():
    provider = ToyProvider(faults=[NetworkError.of(fault, "toy") for fault in (Fault.RATE_LIMIT, Fault.CUT)])
    assert answers(ProviderRunner(provider), "a") == ["A"] and len(provider.batches) == 3


def test_a_fault_that_lasts_is_reported_once_and_the_provider_is_asked_again_after_a_pause(monkeypatch):
    monkeypatch.setattr(running, "PAUSE", 0)
    faults = [NetworkError.of(Fault.SERVER, "toy") for _ in range(2 * network.ATTEMPTS)]
    runner = ProviderRunner(ToyProvider(faults=faults))
    with pytest.raises(NetworkError, match="out of order"):
        answers(runner, "a")
    assert answers(runner, "a") is None
    assert answers(runner, "a") == ["A"]


@pytest.mark.parametrize("fault", [NetworkError.of(Fault.KEY, "toy"), KeyError("bug")])
def test_any_other_fault_stops_it_but_leaves_its_answers(fault):
    runner = ProviderRunner(provider := ToyProvider())
    answers(runner, "a")
    provider.faults.append(fault)
    with pytest.raises(InputError, match="toy"):
        answers(runner, "b")
    assert (answers(runner, "a"), answers(runner, "b"), len(provider.batches)) == (["A"], None, 2)
    assert work(runner, "b").is_settled
