"""One French with two translations, and one English for two different sentences."""

from collections.abc import Iterator, Sequence

from assistant.workspace.checks.problem import Problem
from assistant.workspace.checks.sentence import CheckedSentence
from assistant.workspace.memory.similarity import canonical, folded_words
from engine import Message

_STRAIGHT = str.maketrans("“”‘", '""\'')


def inconsistencies(sentences: Sequence[CheckedSentence]) -> Iterator[tuple[int, Problem]]:
    """Each with the index of the later sentence. An exception that the translator made passes."""
    by_french: dict[str, tuple[str, CheckedSentence]] = {}
    by_english: dict[str, tuple[str, CheckedSentence]] = {}
    for index, sentence in enumerate(sentences):
        french, english = canonical(sentence.source.reading), wording(sentence.target.reading)
        if sentence.exception or not english:
            continue
        its_english, first = by_french.setdefault(french, (english, sentence))
        if its_english != english:
            remark = Message("translates the same French in {where}", where=_place(first, sentence))
            yield index, Problem("inconsistent", its_english, remedy=first.target.text, remark=remark)
        its_french, first = by_english.setdefault(english, (french, sentence))
        if its_french != french and folded_words(its_french) != folded_words(french):
            remark = Message("has the same English in {where}", where=_place(first, sentence))
            yield index, Problem("inconsistent", its_french, remark=remark)


def unlike_the_memory(sentence: CheckedSentence, translations: Sequence[str]) -> Iterator[Problem]:
    """`translations` are the memory's exact matches, best first."""
    if translations and sentence.target.text and wording(sentence.target.text) not in map(wording, translations):
        remark = Message("translates the same French in the memory")
        yield Problem("inconsistent", translations[0], remedy=translations[0], remark=remark)


def wording(english: str) -> str:
    """An export may curl the quotation marks of one sentence and not of another."""
    return canonical(english).translate(_STRAIGHT)


def _place(other: CheckedSentence, seen_from: CheckedSentence) -> Message:
    if other.file == seen_from.file:
        return Message("sentence {n}", n=other.number)
    return Message("sentence {n} of {file}", n=other.number, file=other.file)
