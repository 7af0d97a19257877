"""Links between any French and any English, such as a draft that the translator has changed."""

from collections.abc import Sequence

from engine.base.values import Link
from engine.model.model import Model
from engine.model.reader import Reader, spaced_tokens
from engine.text.common.function_words import is_english_content, is_french_content
from engine.text.common.markers import NAME
from engine.text.tokens.tokeniser import Token

WordLink = tuple[int, int, float]  # French position, English position, confidence

NEARBY = 2  # English words from the links of an unlinked French word's neighbours
GUESSED = 0.3  # the confidence of a link made by position alone


class Linker:
    def __init__(self, models: Sequence[Model], reader: Reader) -> None:
        self._models, self._reader = models, reader

    def align(self, french: str, english: str) -> list[Link]:
        if self._reader.tokenized:
            sides = spaced_tokens(french), spaced_tokens(english)
            found = self._models[0].aligner.align(*([token.form for token in side] for side in sides))
        else:
            sides = self._reader.french(french), self._reader.english(english)
            found = self.link(*sides)
        # Intermediate text has several tokens for one word.
        links = {(sides[0][j][:2], sides[1][i][:2]): confidence for j, i, confidence in found}
        return [Link(*spans, float(confidence)) for spans, confidence in links.items()]

    def link(self, french: Sequence[Token], english: Sequence[Token]) -> list[WordLink]:
        if not french or not english:
            return []
        forms = [(token.rendering or "").lower() if token.form == NAME else token.form for token in french]
        english_forms = [token.form for token in english]
        model = max(self._models, key=lambda model: _known(model, forms, english_forms))
        links = _with_twins(model.aligner.align(forms, english_forms), french, english)
        content = list(map(is_french_content, forms)), list(map(is_english_content, english_forms))
        return sorted(links + _leftovers(links, *content))


def _known(model: Model, french: Sequence[str], english: Sequence[str]) -> int:
    return sum(form in model.french.vocabulary for form in french) + sum(
        form in model.english.vocabulary for form in english
    )


def _with_twins(links: list[WordLink], french: Sequence[Token], english: Sequence[Token]) -> list[WordLink]:
    """The aligner sees only markers; a number that stands once on each side is surely the same number."""
    french_places: dict[str, list[int]] = {}
    english_places: dict[str, list[int]] = {}
    for places, tokens in ((french_places, french), (english_places, english)):
        for position, token in enumerate(tokens):
            if token.rendering:
                places.setdefault(token.rendering, []).append(position)
    twins = {
        js[0]: english_places[text][0]
        for text, js in french_places.items()
        if len(js) == len(english_places.get(text, ())) == 1
    }
    taken = set(twins.values())
    return [link for link in links if link[0] not in twins and link[1] not in taken] + [
        (j, i, 1.0) for j, i in twins.items()
    ]


def _leftovers(links: list[WordLink], french_content: list[bool], english_content: list[bool]) -> list[WordLink]:
    """A term that the translator chose may be new to the model. It is then the content word left over nearby."""
    english_of: dict[int, list[int]] = {-1: [-1], len(french_content): [len(english_content)]}
    for j, i, _ in links:
        english_of.setdefault(j, []).append(i)
    free = {i for i, content in enumerate(english_content) if content} - {i for _, i, _ in links}
    guessed = []
    for j in (j for j, content in enumerate(french_content) if content and j not in english_of):
        before = next(english_of[k] for k in range(j, -2, -1) if k in english_of)[-1]
        after = next(english_of[k] for k in range(j, len(french_content) + 1) if k in english_of)[0]
        nearby = [i for i in range(before - NEARBY, before + NEARBY + 1) if i in free]
        nearby += [i for i in range(after - NEARBY, after + NEARBY + 1) if i in free]
        if nearby:
            i = min(nearby, key=lambda i: abs(i - before - 1) + abs(i - after + 1))
            free.remove(i)
            guessed.append((j, i, GUESSED))
    unlinked = {j for j, content in enumerate(french_content) if content} - english_of.keys() - {j for j, *_ in guessed}
    if len(unlinked) == len(free) == 1:  # however far apart: a compound's head goes from first to last
        guessed.append((unlinked.pop(), free.pop(), GUESSED))
    return guessed
