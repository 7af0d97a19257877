"""Changing a few places of a hint, and leaving every other character as it was."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.base.values import Draft, Link, Span, Unresolved, Variety
from engine.drafting.hints.reading import LinkedHint
from engine.drafting.writer import DOUBTFUL, TargetWord
from engine.text.common.folding import capitalised
from engine.text.common.markers import OPEN_QUOTE
from engine.text.english.articles import indefinite_article
from engine.text.english.casing import SENTENCE_ENDS
from engine.text.english.synthesis import Typography, synthesise
from engine.text.english.variety import respell


class WordEdit(NamedTuple):
    """The hint's words from `start` to `stop` give way to others. Either may be none."""

    start: int
    stop: int
    words: Sequence[TargetWord]


class Mark(NamedTuple):
    """A place that is left to the translator: the hint's words there, if any, and the French that they lack."""

    english: range
    french: Span
    old_french: str = ""


class _Piece(NamedTuple):
    word: TargetWord  # spelled as it will stand
    form: str  # as synthesis knows it, which tells an opening quote from a closing one
    place: int | None  # in the hint, unless the word is new
    space: str | None  # before it, where that is settled


def splice(
    hint: LinkedHint, edits: Sequence[WordEdit], variety: Variety | None, doubtful: set[int], marks: Sequence[Mark] = ()
) -> Draft:
    """Of two edits that overlap, the earlier in `edits` is made. `doubtful` holds places in the hint."""
    pieces = list(_pieces(hint, _apart(edits), variety))
    text, links, doubts = hint.text[: hint.words[0].start], [], []
    spans: dict[int | None, Span] = {}
    for n, piece in enumerate(pieces):
        text += _space(pieces[n - 1], piece) if n else ""
        spans[piece.place] = span = len(text), len(text := text + _written(hint, pieces, n, variety))
        links += [Link(french, span, piece.word.confidence) for french in dict.fromkeys(piece.word.french)]
        if piece.place in doubtful or (
            piece.place is None and piece.word.confidence < DOUBTFUL and piece.form[0].isalnum()
        ):
            doubts.append(span)
    unresolved = tuple(Unresolved(_marked(mark.english, spans), mark.french, mark.old_french) for mark in marks)
    return Draft(text + hint.text[hint.words[-1].end :], tuple(links), tuple(doubts), unresolved=unresolved)


def _marked(english: range, spans: dict[int | None, Span]) -> Span:
    if kept := [spans[i] for i in english if i in spans]:
        return kept[0][0], kept[-1][1]
    end = max((span[1] for i, span in spans.items() if i is not None and i < english.start), default=0)
    return end, end


def _apart(edits: Sequence[WordEdit]) -> list[WordEdit]:
    made: list[WordEdit] = []
    for edit in edits:
        if all(edit.stop <= other.start or other.stop <= edit.start for other in made):
            made.append(edit)
    return sorted(made, key=lambda edit: edit[:2])


def _pieces(hint: LinkedHint, edits: Sequence[WordEdit], variety: Variety | None) -> Iterator[_Piece]:
    confidence = {i: sureness for _, i, sureness in sorted(hint.links, key=lambda link: link[2])}
    done, joins = 0, True
    for edit in (*edits, WordEdit(len(hint.words), len(hint.words), ())):
        for i in range(done, edit.start):
            french = tuple(hint.french[j][:2] for j in hint.french_of[i])
            word = TargetWord(hint.spelling(i), False, french, confidence.get(i, 1.0))
            if not i or hint.words[i].start >= hint.words[i - 1].end:  # intermediate text has several tokens a word
                yield _Piece(word, _form(hint, i), i, _space_before(hint, i) if i > done or joins else None)
        joins = bool(edit.words) and _swaps_words(hint, edit)
        yield from _new_pieces(hint, edit, variety, _space_before(hint, edit.start) if joins and edit.start else None)
        done = edit.stop


def _swaps_words(hint: LinkedHint, edit: WordEdit) -> bool:
    """Words in place of words keep the spaces on both sides."""
    old = [hint.spelling(i) for i in range(edit.start, edit.stop)]
    edges = [*old[:1], *old[-1:], edit.words[0].spelling, edit.words[-1].spelling]
    return bool(old) and all(edge[0].isalnum() for edge in edges)


def _new_pieces(hint: LinkedHint, edit: WordEdit, variety: Variety | None, space: str | None) -> Iterator[_Piece]:
    kept = {k for k, word in enumerate(edit.words) if word.kept}
    style = Typography.of(hint.french_text, variety)._replace(capital=False, shouted=hint.text.isupper())
    text, spans = synthesise([word.spelling for word in edit.words], style, kept=kept)
    end = 0
    for k in sorted(range(len(spans)), key=spans.__getitem__):
        spelling = text[slice(*spans[k])]
        if any(quote in hint.text for quote in "’“"):
            spelling = edit.words[k].spelling if spelling == '"' else spelling.replace("'", "’")
        if spelling:
            word = edit.words[k]._replace(spelling=spelling, kept=True)
            yield _Piece(word, edit.words[k].spelling, None, text[end : spans[k][0]] if end else space)
            end = spans[k][1]


def _form(hint: LinkedHint, i: int) -> str:
    return hint.words[i].rendering or hint.words[i].form


def _space_before(hint: LinkedHint, i: int) -> str:
    return hint.text[hint.words[i - 1].end : hint.words[i].start] if i else ""


def _space(previous: _Piece, piece: _Piece) -> str:
    if piece.space is not None and piece.place != 0:
        return piece.space
    _, (first, second) = synthesise([previous.form, piece.form], Typography(variety="british"))
    return " " * (second[0] > first[1])


def _written(hint: LinkedHint, pieces: Sequence[_Piece], n: int, variety: Variety | None) -> str:
    """With the variety's spelling, and with its capital and its article repaired if its neighbours have changed."""
    word, form, place, _ = pieces[n]
    text = word.spelling
    was_first = place is not None and _opens([_form(hint, i) for i in range(place)])
    is_first = _opens([piece.form for piece in pieces[:n]]) and _starts_with_capital(hint)
    if was_first and text == capitalised(form) != form:
        text = form
    if not word.kept:
        text = respell(text, variety)
    following = next((piece for piece in pieces[n + 1 : n + 3] if piece.form != OPEN_QUOTE), None)
    if form in ("a", "an") and following and (place is None or following.place not in (place + 1, place + 2)):
        article = indefinite_article(following.word.spelling, form)
        text = article if text.islower() else article.upper() if hint.text.isupper() else capitalised(article)
    stays_capital = was_first and is_first and word.spelling[0].isupper()
    return capitalised(text) if stays_capital or (is_first and not was_first and text[:2].islower()) else text


def _opens(before: Sequence[str]) -> bool:
    """Whether a word after these opens a sentence."""
    for form in reversed(before):
        if form in SENTENCE_ENDS or any(map(str.isalnum, form)):
            return form in SENTENCE_ENDS
    return True


def _starts_with_capital(hint: LinkedHint) -> bool:
    firsts = (next((char for char in text if char.isalnum()), "") for text in (hint.text, hint.french_text))
    return any(map(str.isupper, firsts))


def french_spans(hint: LinkedHint, positions: Sequence[int]) -> tuple[Span, ...]:
    return tuple(hint.french[j][:2] for j in positions)
