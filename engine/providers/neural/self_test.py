"""A model must translate or revise a few plain sentences before it is installed.

That catches a model for other languages, and a checkpoint that our conversion has misread. The test is easy on
purpose: any working model passes it, however it words things.
"""

from pathlib import Path

from engine.base.errors import InputError
from engine.providers.neural.manifest import REVISING, NeuralManifest
from engine.providers.neural.network import Network
from engine.providers.neural.reviser.network import ReviserNetwork

CASES = (  # French, an English translation, and a word that every translation has
    ("Le chat est noir.", "The cat is black.", "black"),
    ("La maison est grande.", "The house is big.", "house"),
    ("Nous aimons la musique.", "We love music.", "music"),
    ("Le gouvernement a une nouvelle politique.", "The government has a new policy.", "government"),
    ("Il travaille avec mon père.", "He works with my father.", "father"),
)
FAILURES_ALLOWED = 1


REVISIONS = (  # French, a draft with a fault of grammar, and what every sound revision has in its place
    ("Les enfants jouent dans le jardin.", "The children plays in the garden.", "play in the garden"),
    ("Elle a acheté une voiture rouge.", "She bought a car red.", "red car"),
    ("Il a trois enfants.", "He has three child.", "three children"),
    ("Nous aimons la musique.", "We love music.", "music."),
    ("Le chat est noir.", "The cat is black.", "The cat is black."),
)


def self_test(folder: Path, name: str) -> None:
    """Tries each thing that a model is asked to do."""
    is_reviser = NeuralManifest.read(folder).architecture == REVISING
    try:
        failures = _failed_revisions(folder) if is_reviser else _failed_translations(folder)
    except InputError:
        raise
    except (RuntimeError, ValueError, ImportError, MemoryError) as error:
        raise InputError("the model cannot run on this computer ({cause})", name, cause=error) from error
    if len(failures) > FAILURES_ALLOWED:
        raise InputError(
            "the model failed its test, and was not installed: for “{french}” it wrote “{english}”",
            name,
            french=failures[0][0],
            english=failures[0][1][:60],
        )


def _failed_translations(folder: Path) -> list[tuple[str, str]]:
    french, english, words = zip(*CASES, strict=True)
    network = Network(folder)
    drafts = network.translate(french, beam=2)
    right = network.score(list(zip(french, english, strict=True)))
    wrong = network.score(list(zip(french, english[1:] + english[:1], strict=True)))
    network.predict(french[0], "The cat")
    network.continuation(french[0], "The")
    return [
        (french[n], draft)
        for n, draft in enumerate(drafts)
        if not (words[n] in draft.lower() and len(draft) < 3 * len(english[n]) and right[n] > wrong[n])
    ]


def _failed_revisions(folder: Path) -> list[tuple[str, str]]:
    revisions = ReviserNetwork(folder).revise([case[:2] for case in REVISIONS])
    return [
        (french, revision.revised.text)
        for (french, _, wanted), revision in zip(REVISIONS, revisions, strict=True)
        if wanted not in revision.revised.text or not revision.revised.text.endswith(".")
    ]
