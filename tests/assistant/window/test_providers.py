"""A remote provider in the real window, against a mock on loopback."""

import time

import pytest

from assistant.window.dialogs import prompts
from assistant.window.editor.signs import badge, describe
from assistant.workspace.drafting.queue import REMOTE_AHEAD
from assistant.workspace.editing.segment import Origin
from assistant.workspace.report import read_report
from engine import Translator
from engine.providers.remote.ledger import sent_totals
from tests.mock_providers import KEY, serving, use_memory_keyring
from tests.toy import toy_pairs

PAIRS = dict(toy_pairs(40, seed=5))
FRENCH = list(PAIRS)[:12]
THEIRS = {french: english.replace("The ", "That ").replace("A ", "One ") for french, english in PAIRS.items()}
TEXT = "\n\n".join(FRENCH)


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setattr("engine.base.network.FIRST_DELAY", 0.001)
    with serving("openai", THEIRS) as server:
        yield server


@pytest.fixture(scope="module")
def translator():
    return Translator.load(fast=True)


@pytest.fixture
def begin(start, translator):
    def load(*_):
        translator.forget_all()
        return translator

    return lambda text=TEXT, real=False: start(text, load=load) if real else start(text)


def allow(user, name="mine", *, settle=True):
    user.window.commands["providers"].trigger()
    dialog = user.window.providers.dialog
    dialog.consent.allowed[name].click()
    dialog.reject()
    user.window.activateWindow()
    user.wait(user.editor.hasFocus)
    if settle:
        user.settle()


def indicator(user):
    return user.window.providers.indicator.text()


def test_a_client_without_consent_causes_no_request_at_all(begin, server, save_as):
    settings, user = server.add(), begin()
    clients = user.window.references.clients
    user.window.references.memories.create("Other")
    clients.change("Other", provider="mine", allowed_providers=(settings.identity,))
    clients.change(user.view.document.memory, provider="mine", compared_engines=("", "mine"))
    user, path = begin(), save_as("out.txt")
    user.type("So ")
    user.press("Ctrl+R", "Ctrl+Return", "Ctrl+Shift+R", "Ctrl+E")
    user.wait(path.exists)
    user.window.commands["draft_job"].trigger()
    user.settle()
    assert server.connections == 0
    assert indicator(user) == "Truchement · on this computer"


def test_a_provider_is_set_up_and_tested_in_one_dialog(begin, server, monkeypatch):
    server.key, keyring, user = KEY, use_memory_keyring(monkeypatch), begin()
    user.window.providers.indicator.click()
    user.window.providers.dialog.add_button.click()
    setup = user.window.providers.dialog.setup
    setup.kind.setCurrentIndex(setup.kind.findData("openai"))
    setup.url.setText(server.url)
    setup.test_button.click()
    user.wait(lambda: "key is missing or was refused" in setup.message.text())
    setup.key.setText(KEY)
    setup.test_button.click()
    user.wait(lambda: "The black cat" in setup.message.text())
    assert (setup.model.currentText(), setup.destination.text()) == ("small", "The text stays on this computer.")
    setup.save_button.click()
    user.settle()
    assert (list(keyring.keys.values()), setup.key.text()) == ([KEY], "")
    assert not set(server.translated) & set(FRENCH)
    allow(user, "Language model")
    assert (user.english, indicator(user)) == (THEIRS[FRENCH[0]], "Language model · on this computer")


def test_a_few_sentences_are_sent_and_the_rest_only_on_request_and_none_twice(begin, server, save_as, monkeypatch):
    server.add()
    user, path, questions = begin(), save_as("out.txt"), []
    allow(user)
    user.press("Ctrl+E")
    user.wait(path.exists)
    assert sorted(server.translated) == sorted(FRENCH[: 1 + REMOTE_AHEAD])
    assert (user.segment.origin, user.segment.engine) == (Origin.PROVIDER, "mine")

    monkeypatch.setattr(prompts, "confirm", lambda _, question, __: questions.append(question) or len(questions) > 1)
    user.window.commands["draft_job"].trigger()
    user.settle()
    assert f"up to {sum(map(len, FRENCH[1 + REMOTE_AHEAD :])):,} characters" in questions[0]
    assert len(server.translated) == 1 + REMOTE_AHEAD
    user.window.commands["draft_job"].trigger()
    user.wait(lambda: user.rows == [THEIRS[french] for french in FRENCH])

    user = begin()
    user.press("Ctrl+End")
    assert sorted(server.translated) == sorted(FRENCH)
    assert sent_totals(user.view.document.memory)["mine"].french == sum(map(len, FRENCH))


def test_withdrawn_consent_ends_the_requests(begin, server):
    server.add()
    user = begin()
    allow(user)
    allow(user)
    sent = len(server.requests)
    user.press("Ctrl+End")
    assert (len(server.requests), indicator(user)) == (sent, "Truchement · on this computer")


def test_only_the_clients_own_matches_and_notes_are_sent(begin, server):
    server.add()
    user = begin("Le juge triste cherche un facteur noir.", real=True)
    references, client = user.window.references, user.view.document.memory
    references.memories.create("Other").add([("Le juge triste voit un chien noir.", "A secret wording.")], "a.tmx")
    references.memories.share("Other", True)
    references.memories[client].add([("Le juge triste suit un cheval noir.", "Our own wording.")], "b.tmx")
    references.clients.change(client, style_notes="Be brief.")
    assert len(references.memories.matches(user.segment.source.text, client)) == 2
    allow(user)
    user.press("Ctrl+A")
    user.type("The ")
    user.press("Ctrl+R")
    sent = str(server.requests)
    assert "Our own wording" in sent and "Be brief" in sent and "secret" not in sent and "chien" not in sent


def test_ctrl_r_has_the_provider_finish_the_sentence_and_typing_asks_it_nothing(begin, server):
    server.add()
    french = "Le magasin est fermé le dimanche."
    server.drafts[french] = "The shop stays shut on Sundays."
    user = begin(french, real=True)
    allow(user)
    user.press("Ctrl+A")
    user.type("Our store ")
    assert len(server.requests) == 1
    user.press("Ctrl+R")
    assert user.english == "Our store stays shut on Sundays."
    assert user.view.drafts.queue.offers[user.segment].draft.links


def test_a_fault_is_shown_once_and_our_drafts_go_on(begin, server):
    server.add()
    server.faults, user, failures = ["quota"], begin(), []
    user.window.engine.provider_failed.connect(failures.append)
    allow(user)
    user.press("Ctrl+End")
    assert (len(failures), len(server.requests), user.segment.origin) == (1, 1, Origin.ENGINE)
    assert "mine: the account's quota is spent" in user.window.notices.text("provider")
    user.window.providers.restart()
    user.settle()
    assert (user.english, user.window.notices.text("provider")) == (THEIRS[FRENCH[-1]], "")


def test_nothing_waits_for_a_server_that_never_answers(begin, server):
    server.add()
    server.faults, user = ["silent"] * 50, begin()
    allow(user, settle=False)
    user.wait(lambda: server.requests)
    user.press("Ctrl+End", settle=False)
    user.wait(lambda: user.segment.source.text == FRENCH[-1] and user.english)
    user.type("So ", settle=False)
    assert user.english.startswith("So ")
    started = time.monotonic()
    assert user.window.close()
    assert time.monotonic() - started < 10  # far from the two minutes that the request may last


def test_a_blind_comparison_hides_the_engine_and_reaches_the_report(begin, server):
    server.add()
    user = begin()
    allow(user)
    consent = user.window.providers.dialog.consent
    consent.engine.setCurrentIndex(consent.engine.count() - 1)
    consent.engine.activated.emit(consent.engine.currentIndex())
    user.settle()
    assert indicator(user).startswith("Blind: Truchement, mine")
    for _ in FRENCH:
        assert "mine" not in describe(user.segment) and badge(user.segment) not in ("MT", "NMT")
        user.press("Ctrl+Return")
    user.window.autosave.save()
    report = read_report(user.window.workspace.path)
    blind = [sentence for sentence in report.sentences if sentence.blind]
    assert {sentence.engine for sentence in blind} == {"", "mine"}
    assert all(sentence.first_draft == THEIRS[sentence.french] for sentence in blind if sentence.engine)
    assert [(pair.engine, pair.baseline) for pair in report.comparison] == [("mine", "")]
