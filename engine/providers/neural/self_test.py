"""A model must translate a few plain sentences before it is installed.

That catches a model for other languages, and a checkpoint that our conversion has misread. The test is easy on
purpose: any working model passes it, however it words things.
"""

from pathlib import Path

from engine.base.errors import InputError
from engine.providers.neural.network import Network

CASES = (  # French, an English translation, and a word that every translation has
    ("Le chat est noir.", "The cat is black.", "black"),
    ("La maison est grande.", "The house is big.", "house"),
    ("Nous aimons la musique.", "We love music.", "music"),
    ("Le gouvernement a une nouvelle politique.", "The government has a new policy.", "government"),
    ("Il travaille avec mon père.", "He works with my father.", "father"),
)
FAILURES_ALLOWED = 1


def self_test(folder: Path, name: str) -> None:
    """Tries each thing that a model is asked to do: translating, scoring, predicting and continuing."""
    french, english, words = zip(*CASES, strict=True)
    try:
        network = Network(folder)
        drafts = network.translate(french, beam=2)
        right = network.score(list(zip(french, english, strict=True)))
        wrong = network.score(list(zip(french, english[1:] + english[:1], strict=True)))
        network.predict(french[0], "The cat")
        network.continuation(french[0], "The")
    except InputError:
        raise
    except (RuntimeError, ValueError, ImportError, MemoryError) as error:
        raise InputError("the model cannot run on this computer ({cause})", name, cause=error) from error
    failures = [
        n
        for n, draft in enumerate(drafts)
        if not (words[n] in draft.lower() and len(draft) < 3 * len(english[n]) and right[n] > wrong[n])
    ]
    if len(failures) > FAILURES_ALLOWED:
        raise InputError(
            "the model failed its test, and was not installed: for “{french}” it wrote “{english}”",
            name,
            french=french[failures[0]],
            english=drafts[failures[0]][:60],
        )
