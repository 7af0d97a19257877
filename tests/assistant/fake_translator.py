"""A word-for-word stand-in for the engine, so that the window's tests are quick and their drafts foreseeable."""

import re
import threading
from typing import NamedTuple

from engine.base.values import Candidate, Draft, DraftRequest, DraftSource, EnglishEntry, Link
from engine.providers.protocol import Operation, ProviderInput
from engine.providers.runner import PendingWork
from engine.providers.selection import ProviderSelection

WORD = re.compile(r"\{\d+\}|\w+['’]?|[^\w\s]")
DICTIONARY = {
    "le": ["the"], "la": ["the"], "les": ["the"], "un": ["a"], "une": ["a"], "est": ["is"], "et": ["and"],
    "voici": ["here is"], "merci": ["thanks"], "bonjour": ["hello"], "chat": ["cat"], "chien": ["dog", "hound"],
    "demande": ["request", "application", "demand"], "lettre": ["letter"], "dort": ["sleeps"], "mange": ["eats"],
    "ici": ["here"], "couleur": ["colour"], "arrive": ["arrives"],
}  # fmt: skip
FATAL = "panne"


class FakeResult(NamedTuple):
    """Like `DraftResult`, whose module is slow to import."""

    draft: Draft
    source: DraftSource = DraftSource.ENGINE
    original: str = ""
    provider: str = ""
    pending: PendingWork | None = None


class FakeNeuralModel:
    """It answers while `gate` is open. Drafts then take each word's second translation, and continuations its third."""

    is_remote = False

    def __init__(self, name):
        self.name, self.provider = name, self
        self.gate = threading.Event()
        self.answered, self.batches, self.cancelled = set(), [], []

    def answer(self, questions, cancel):
        self.batches.append(questions)
        while not self.gate.wait(0.001):
            if cancel.is_set():
                self.cancelled.append(questions)
                return
        self.answered.update(questions)


class FakeTranslator:
    """Unknown words are copied and doubted. A sentence with the word in FATAL raises. A match is drafted anew."""

    def __init__(self):
        self.variety = None
        self.learned = []
        self.terms = {}
        self.hints = {}
        self.document = ()
        self.nmt = None
        self.providers = ProviderSelection()

    def set_document(self, sentences):
        self.document = sentences

    def set_nmt(self, model, *, wait=True):
        self.nmt = FakeNeuralModel(model) if model else None

    def add_provider(self, provider, *, wait=True):
        self.providers.add(provider)

    def request(self, french, **fields):
        return DraftRequest(french, **fields)

    def draft(self, request):
        french = request.french
        self.hints[french] = request.hint
        if request.matches:
            return FakeResult(self._draft(french, 0), DraftSource.MATCH, request.matches[0][1])
        remote, pending = self._ask_remote(request, Operation.PROPOSE)
        if remote:
            return FakeResult(self._linked(french, remote), DraftSource.PROVIDER, remote, request.provider)
        if (pending := pending or self._neural_work(french)) or not self.nmt:
            return FakeResult(self._draft(french, 0), pending=pending)
        draft = self._draft(french, 1)
        return FakeResult(draft, DraftSource.PROVIDER, draft.text, self.nmt.name)

    def continue_draft(self, request, typed):
        pending = self._neural_work(request.french, typed)
        words = self._draft(request.french, 2 if self.nmt and not pending else 0).text.split(" ")
        last = typed.count(" ")
        begun = typed.rsplit(" ", 1)[-1]
        word = words[last] if last < len(words) and words[last].startswith(begun) else begun
        text = typed + " ".join([word[len(begun) :], *words[last + 1 :]])
        return FakeResult(self._linked(request.french, text), pending=pending)

    def redraft_rest(self, request, typed):
        rest, pending = self._ask_remote(request, Operation.CONTINUE, typed)
        if rest:
            return FakeResult(self._linked(request.french, typed + rest), DraftSource.PROVIDER)
        ours = self.continue_draft(request, typed)
        return ours._replace(pending=pending or ours.pending)

    def translate(self, french, matches=None, hint=None):
        return self.draft(DraftRequest(french, hint=hint or "")).draft

    def complete(self, french, typed):
        return self.continue_draft(DraftRequest(french), typed).draft

    def alternatives(self, french, count=10):
        drafts = (self._draft(getattr(french, "french", french), rank) for rank in range(count))
        return list({draft.text: draft for draft in drafts}.values())

    def align(self, french, english):
        links, free = [], list(WORD.finditer(english))
        for word in WORD.finditer(french):
            known = {part.lower() for choice in self._choices(word[0]) for part in choice.split()}
            if found := next((other for other in free if other[0].lower() in known), None):
                free.remove(found)
                links.append(Link(word.span(), found.span()))
        return links

    def candidates(self, french, offset, end=None):
        for word in WORD.finditer(getattr(french, "french", french)):
            if word.start() <= offset < word.end():
                return [Candidate(text, 0.5**n, word.span()) for n, text in enumerate(self._choices(word[0]), 1)]
        return []

    def lookup(self, french):
        return self.candidates(french, 0)

    def lookup_english(self, word):
        sources = [french for french, choices in DICTIONARY.items() if word.lower() in choices]
        return EnglishEntry({french: 1 / len(sources) for french in sources}, {1: 1.0} if sources else {})

    def learn(self, french, english):
        self.learned.append((french, english))

    def forget(self, french, english):
        if (french, english) in self.learned:
            self.learned.remove((french, english))

    def forget_all(self):
        self.learned.clear()

    def set_terms(self, terms, forbidden=()):
        self.terms = {term.french: term.english or term.french for term in terms}

    def _linked(self, french, english):
        return Draft(english, tuple(self.align(french, english)))

    def _neural_work(self, french, typed=None):
        question = french, None if typed is None else typed[: typed.rfind(" ") + 1]
        return PendingWork(self.nmt, (question,)) if self.nmt and question not in self.nmt.answered else None

    def _ask_remote(self, request, operation, typed=""):
        """The answer, or else the work that would bring it."""
        item = ProviderInput(request, english=typed)
        for runner in self.providers.runners(request):
            if operation in runner.provider.operations and runner.provider.accepts(item):
                calls = (runner.call(operation, item),)
                if answers := runner.known(calls):
                    return answers[0], None
                return "", PendingWork(runner, calls) if runner.is_available else None
        return "", None

    def _choices(self, word):
        folded = word.lower()
        if folded in self.terms:
            return [self.terms[folded]]
        taught = [
            english_word.lower()
            for french, english in reversed(self.learned)
            for french_word, english_word in zip(WORD.findall(french), WORD.findall(english), strict=False)
            if french_word.lower() == folded and len(WORD.findall(french)) == len(WORD.findall(english))
        ]
        choices = list(dict.fromkeys(taught + DICTIONARY.get(folded, [word])))
        return [choice.replace("colour", "color") for choice in choices] if self.variety == "american" else choices

    def _draft(self, french, rank):
        if FATAL in french:
            raise RuntimeError(f"cannot translate {french}")
        text, links, doubts = "", [], []
        for word in WORD.finditer(french):
            choices = self._choices(word[0])
            english = choices[min(rank, len(choices) - 1)]
            if text and (english[0].isalnum() or english[0] == "{"):
                text += " "
            links.append(Link(word.span(), (len(text), len(text) + len(english))))
            if english == word[0] and english.isalpha():
                doubts.append(links[-1].english)
            text += english if text else english[0].upper() + english[1:]
        return Draft(text, tuple(links), tuple(doubts))
