"""One thing asked of a network."""

from typing import Literal, NamedTuple


class Question(NamedTuple):
    task: Literal["translate", "score", "predict", "continue"]
    french: str
    english: str = ""  # the draft to score, or the words typed so far
