"""The report's words and numbers, in English or through the interface's catalogue."""

from collections.abc import Callable
from typing import NamedTuple

from assistant.workspace.report.figures import ConfirmedSentence

NOTHING = "–"

RULES = (
    "Fewest edits are the single-character deletions and insertions needed to turn the first draft into the confirmed "
    "text, tags left out: the strokes of IBM's 1990 paper. The first draft is the one on offer when the sentence was "
    "first edited or confirmed.",
    "Editing saved is 1 − fewest edits ÷ characters of the confirmed text, and can be negative. It is measured against "
    "the translator's own final text, which gives a higher figure than an independent translation would.",
    "Typing saved is 1 − keys pressed ÷ the same characters. Typing, deleting, pasting and taking a suggestion count "
    "one key each. Cursor keys and clicks are counted apart. Shift and dead keys are part of the character that they "
    "make.",
    "Totals are sums over confirmed sentences, not means of ratios. Sentences confirmed in bulk are left out.",
)
SPEED_RULES = (
    "Time is active time: pauses of over a minute are left out. Words an hour are French words confirmed ÷ time.",
    "A sentence counts for the session that last confirmed it. Time, cursor keys and clicks count in the session that "
    "spent them, on unconfirmed sentences too.",
    "The time ratio is time per word with the aids ÷ without, on sentences drawn at random, with a 95% interval.",
)
ORIGINS = {
    "engine": "Truchement's drafts",
    "neural": "Neural drafts",
    "provider": "Providers' drafts",
    "file": "Drafts from the file",
    "match": "Near matches",
    "memory": "Exact matches",
    "propagated": "Propagated repeats",
    "none": "From scratch",
}


def _as_written(text: str) -> str:
    return text


class Phrasing(NamedTuple):
    """Call it with English text and the values of its {fields}."""

    translate: Callable[[str], str] = _as_written
    language: str = "en"

    def __call__(self, text: str, /, **values: object) -> str:
        return self.translate(text).format(**values)

    def number(self, value: float | None, decimals: int = 0) -> str:
        if value is None:
            return NOTHING
        text = f"{round(value, decimals) + 0:,.{decimals}f}".replace("-", "−")
        return text.replace(",", "\u202f").replace(".", ",") if self.language == "fr" else text

    def percent(self, share: float | None) -> str:
        return NOTHING if share is None else self("{n}%", n=self.number(round(100 * share)))

    def duration(self, seconds: float) -> str:
        minutes, rest = divmod(round(seconds), 60)
        if minutes >= 60:
            return f"{minutes // 60}\xa0h\xa0{minutes % 60:02}\xa0min"
        if minutes >= 10:
            return f"{minutes}\xa0min"
        return f"{minutes}\xa0min\xa0{rest:02}\xa0s" if minutes else f"{rest}\xa0s"

    def listing(self, items: list[str]) -> str:
        return self("{first} and {last}", first=", ".join(items[:-1]), last=items[-1]) if items[1:] else "".join(items)

    def source(self, origin: str, provider: str = "") -> str:
        if provider:
            return self("Drafts from {name}", name=provider)
        return self(ORIGINS[origin]) if origin in ORIGINS else origin

    def engine(self, provider: str) -> str:
        return provider or "Truchement"

    def grade(self, grade: str) -> str:
        return self(grade.capitalize())

    def remarks(self, sentence: ConfirmedSentence) -> str:
        source = self.source(sentence.origin, sentence.engine)
        return f"{source} · {self.grade(sentence.grade)}" if sentence.grade else source

    def rules(self, *, speed: bool = True) -> tuple[str, ...]:
        return tuple(self(rule) for rule in RULES + SPEED_RULES * speed)
