"""One suite for every implementation of the providers' protocol."""

from dataclasses import replace

import pytest

from engine.base.values import Draft, DraftRequest
from engine.providers.neural.opening import open_neural
from engine.providers.protocol import Operation, ProviderInput
from engine.providers.remote import open_provider
from engine.providers.runner import PendingWork, ProviderRunner, serve
from engine.text.tokens.tokeniser import french_tokens
from tests.engine.providers.toy_provider import ToyProvider
from tests.mock_providers import KEY, KINDS, serving
from tests.toy_marian import write_checkpoint
from tests.toy_t5 import write_reviser

DRAFTS = {"Le chien regarde la voiture.": "The hound watches the automobile.", "Le chien dort.": "The hound sleeps."}
ITEMS = [ProviderInput(DraftRequest(french), french_tokens(french), Draft(DRAFTS[french])) for french in DRAFTS]


@pytest.fixture(params=["toy", "marian", "reviser", *KINDS])
def provider(request, tmp_path):
    if request.param == "toy":
        yield ToyProvider(DRAFTS)
    elif request.param == "marian":
        yield open_neural(write_checkpoint(tmp_path / "toy"))
    elif request.param == "reviser":
        yield open_neural(write_reviser(tmp_path / "reviser"))
    else:
        with serving(request.param, DRAFTS) as server:
            server.key = KEY
            yield (remote := open_provider(server.settings(), key=KEY))
            remote.close()


def answers(provider, operation, items):
    runner = ProviderRunner(provider)
    calls = tuple(runner.call(operation, item) for item in items)
    serve([PendingWork(runner, calls)])
    return runner.known(calls)


def test_it_proposes_in_order_and_is_not_asked_again_at_the_next_start(provider, monkeypatch):
    assert answers(provider, Operation.PROPOSE, ITEMS) == list(DRAFTS.values())
    monkeypatch.setattr(provider, "propose", pytest.fail)
    assert answers(provider, Operation.PROPOSE, ITEMS[::-1]) == list(DRAFTS.values())[::-1]


def test_its_cache_key_follows_the_french_and_not_the_neighbours(provider):
    moved = replace(ITEMS[0], request=replace(ITEMS[0].request, before=("Bonjour.",)))
    first, second, again = (provider.cache_key(Operation.PROPOSE, item) for item in (*ITEMS, moved))
    assert first == again != second


def test_it_does_all_that_it_declares(provider):
    kinds = {Operation.PROPOSE: str, Operation.SCORE: float, Operation.CONTINUE: str}
    for operation in provider.operations:
        (answer,) = answers(provider, operation, [replace(ITEMS[0], english="The hound")])
        assert isinstance(answer, kinds[operation]) if operation in kinds else answer.likeliest(" ", 3)
    assert provider.is_remote or not provider.leaves_computer
