"""The report's words and numbers, in English or through the interface's catalogue."""

from collections.abc import Callable
from typing import NamedTuple

NOTHING = "–"

RULES = (
    "Strokes are the fewest single-character deletions and insertions that turn the first draft into the confirmed "
    "text, tags left out. The first draft is the one on offer when the sentence was first edited or confirmed.",
    "Saving is 1 − strokes ÷ characters of the confirmed text, and can be negative. It is measured against the "
    "translator's own final text, which gives a higher figure than an independent translation would.",
    "Keys are what was really pressed: typing, deleting, pasting and taking a suggestion count one each. Cursor keys "
    "and clicks are counted apart. Shift and dead keys are part of the character that they make.",
    "Time is active time: pauses of over a minute are left out. Words an hour are French words confirmed ÷ time.",
    "Totals are sums over sentences, not means of ratios. A sentence counts for the session that last confirmed it. "
    "Keys and time count in the session that spent them, on unconfirmed sentences too.",
    "The time ratio is time per word with the aids ÷ without, on sentences drawn at random, with a 95% interval.",
)
ORIGINS = {
    "engine": "Truchement's drafts",
    "neural": "Neural drafts",
    "file": "Drafts from the file",
    "memory": "Memory matches",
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

    def origin(self, origin: str) -> str:
        return self(ORIGINS[origin]) if origin in ORIGINS else origin

    def grade(self, grade: str) -> str:
        return self(grade.capitalize())

    def remarks(self, origin: str, grade: str | None) -> str:
        return f"{self.origin(origin)} · {self.grade(grade)}" if grade else self.origin(origin)
