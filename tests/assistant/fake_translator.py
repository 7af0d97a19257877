"""A word-for-word stand-in for the engine, so that the window's tests are quick and their drafts foreseeable."""

import re
import threading

from engine.base.values import Candidate, Draft, EnglishEntry, Link
from engine.providers.runner import PendingWork

WORD = re.compile(r"\{\d+\}|\w+['’]?|[^\w\s]")
DICTIONARY = {
    "le": ["the"], "la": ["the"], "les": ["the"], "un": ["a"], "une": ["a"], "est": ["is"], "et": ["and"],
    "voici": ["here is"], "merci": ["thanks"], "bonjour": ["hello"], "chat": ["cat"], "chien": ["dog", "hound"],
    "demande": ["request", "application", "demand"], "lettre": ["letter"], "dort": ["sleeps"], "mange": ["eats"],
    "ici": ["here"], "couleur": ["colour"], "arrive": ["arrives"],
}  # fmt: skip
FATAL = "panne"


class FakeNeuralModel:
    """It answers while `gate` is open. Drafts then take each word's second translation, and continuations its third."""

    def __init__(self):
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
    """Unknown words are copied and doubted. A sentence with the word in FATAL raises."""

    def __init__(self):
        self.variety = None
        self.learned = []
        self.terms = {}
        self.hints = {}
        self.document = ()
        self.nmt = None

    def set_document(self, sentences):
        self.document = sentences

    def set_nmt(self, name, wait=True):
        self.nmt = FakeNeuralModel() if name else None

    def neural_request(self, french, typed=None):
        question = french, None if typed is None else typed[: typed.rfind(" ") + 1]
        return PendingWork(self.nmt, (question,)) if self.nmt and question not in self.nmt.answered else None

    def is_neural(self, french):
        return bool(self.nmt) and not self.neural_request(french)

    def translate(self, french, matches=None, hint=None):
        if hint is not None:
            self.hints[french] = hint
        return self._draft(french, int(self.is_neural(french)))

    def alternatives(self, french, count=10):
        return list({draft.text: draft for draft in (self._draft(french, rank) for rank in range(count))}.values())

    def complete(self, french, typed):
        is_neural = self.nmt and not self.neural_request(french, typed)
        words = self._draft(french, 2 if is_neural else 0).text.split(" ")
        last = typed.count(" ")
        begun = typed.rsplit(" ", 1)[-1]
        word = words[last] if last < len(words) and words[last].startswith(begun) else begun
        text = typed + " ".join([word[len(begun) :], *words[last + 1 :]])
        return Draft(text, tuple(self.align(french, text)))

    def align(self, french, english):
        links, free = [], list(WORD.finditer(english))
        for word in WORD.finditer(french):
            known = {part.lower() for choice in self._choices(word[0]) for part in choice.split()}
            if found := next((other for other in free if other[0].lower() in known), None):
                free.remove(found)
                links.append(Link(word.span(), found.span()))
        return links

    def candidates(self, french, offset, end=None):
        for word in WORD.finditer(french):
            if word.start() <= offset < word.end():
                return [Candidate(text, 0.5**n, word.span()) for n, text in enumerate(self._choices(word[0]), 1)]
        return []

    def lookup(self, french_words):
        return self.candidates(french_words, 0)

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

    def set_terms(self, terms):
        self.terms = {term.french: term.english or term.french for term in terms}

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
