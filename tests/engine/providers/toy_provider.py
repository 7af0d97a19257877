"""A remote provider that answers from a dictionary, and records what it is asked."""

import threading

from engine.providers.protocol import Operation, Provider


class ToyProvider(Provider):
    """It answers while `gate` is open, after raising each of `faults` in turn."""

    is_remote = True
    operations = frozenset({Operation.PROPOSE, Operation.CONTINUE})

    def __init__(self, answers=(), name="toy", faults=()):
        self.name = self.fingerprint = name
        self.answers, self.faults, self.batches = dict(answers), list(faults), []
        self.gate, self.asked = threading.Event(), threading.Event()
        self.gate.set()

    def propose(self, items):
        self.batches.append([item.request.french for item in items])
        self.asked.set()
        self.gate.wait()
        if self.faults:
            raise self.faults.pop(0)
        return [self.answers.get(french, french.upper()) for french in self.batches[-1]]

    def continue_text(self, item):
        (english,) = self.propose([item])
        return " ".join(english.split(" ")[item.english.count(" ") :])
