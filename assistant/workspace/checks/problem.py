"""What a check finds."""

from typing import Literal, NamedTuple

from engine import Message, Span

Kind = Literal[
    "empty", "negation", "opposite", "number", "date", "reference", "code", "name", "term", "forbidden", "tag",
    "omitted", "untranslated", "inconsistent", "length", "overflow", "speed", "line", "punctuation", "brackets",
    "spacing", "doubled", "spelling",
]  # fmt: skip

KINDS: dict[Kind, Message] = {  # the gravest first
    "empty": Message("No English"),
    "negation": Message("Negation"),
    "opposite": Message("Opposite"),
    "number": Message("Number"),
    "date": Message("Date or time"),
    "reference": Message("Reference"),
    "code": Message("Code"),
    "name": Message("Name"),
    "term": Message("Term"),
    "forbidden": Message("Forbidden term"),
    "tag": Message("Tag"),
    "omitted": Message("Left out?"),
    "untranslated": Message("Still in French"),
    "inconsistent": Message("Inconsistent"),
    "length": Message("Too long"),
    "overflow": Message("May overflow its box"),
    "speed": Message("Reading speed"),
    "line": Message("Line length"),
    "punctuation": Message("End punctuation"),
    "brackets": Message("Bracket or quotation mark"),
    "spacing": Message("Spacing"),
    "doubled": Message("Doubled word"),
    "spelling": Message("Spelling"),
}


class Problem(NamedTuple):
    """`subject` is the user's text concerned, and `remedy` what should stand in the English, where that is known."""

    kind: Kind
    subject: str = ""
    french: Span | None = None
    english: Span | None = None
    remedy: str | None = None
    remark: str = ""  # a message, which reads on from the subject

    @property
    def key(self) -> str:
        """What is stored when it is ignored. It outlasts other edits of the sentence, but not a new length or fact."""
        depends_on_remark = not self.subject or (self.french and self.english and self.kind in ("number", "date"))
        figures = self.remark.values.values() if isinstance(self.remark, Message) and depends_on_remark else ()
        return " ".join([self.kind, *self.subject.split(), *map(str, figures)])

    def __str__(self) -> str:
        details = " ".join(filter(None, (self.subject and f"“{' '.join(self.subject.splitlines())}”", self.remark)))
        name = KINDS[self.kind]
        return f"{name}{'' if name.endswith('?') else ':'} {details}" if details else name


def gravest_first(problems: list[Problem]) -> list[Problem]:
    return sorted(problems, key=lambda problem: list(KINDS).index(problem.kind))
