"""Linkages read off Universal Dependencies trees, and the counts from them that start the grammar's training."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from engine.base.messages import Message
from engine.base.storage import load_part, pack_words, save_arrays, unpack_words
from engine.base.vocabulary import RESERVED, UNKNOWN, Vocabulary
from engine.language.grammar import chart
from engine.language.grammar.estimation import Tally, empty_tally, merge
from engine.text.tagging.treebanks import TreebankRow

_FORMAT = 1
_MAX_WORDS = 20_000
_CLOSERS = {"(": ")", "[": "]", "{": "}", "“": "”"}
_QUOTES = {"``": "“", "''": "”"}  # by Penn tag; the treebank's own quotation marks are mostly straight


class LongLink(NamedTuple):
    left: int
    right: int
    connector: int


class Seed(NamedTuple):
    """The treebank's counts, over its own words in lower case."""

    vocabulary: Vocabulary
    tally: Tally

    def save(self, path: Path) -> None:
        arrays = {"seed_format": np.array([_FORMAT]), "words": pack_words(self.vocabulary.words)}
        save_arrays(path, arrays | self.tally._asdict())

    @classmethod
    def load(cls, path: Path) -> Self:
        arrays = load_part(path, Message("a link grammar's starting point"), _FORMAT, "seed_format")
        del arrays["seed_format"]
        return cls(Vocabulary(unpack_words(arrays.pop("words"))), Tally(**arrays))

    def over(self, words: Sequence[str]) -> Tally:
        """The same counts with the ids of another vocabulary. A word's commonest casing takes them."""
        places = {word.lower(): number for number, word in reversed(list(enumerate(words)))}
        ids = np.array([places.get(word, UNKNOWN) for word in self.vocabulary.words])
        lefts, connectors, rights = chart.split_keys(self.tally.links)
        links = chart.join_keys(ids[lefts], connectors, ids[rights])
        tally = empty_tally(len(words))._replace(links=links, weights=self.tally.weights)
        np.add.at(tally.disjuncts, ids, self.tally.disjuncts)
        np.add.at(tally.chances, ids, self.tally.chances)
        np.add.at(tally.closings, ids, self.tally.closings)
        return merge([tally])


def estimate_seed(trees: Iterable[Sequence[TreebankRow]]) -> Seed:
    sentences = [(_forms(tree), linkage(tree)) for tree in trees]
    frequency = Counter(form for forms, _ in sentences for form in forms if form not in RESERVED)
    vocabulary = Vocabulary([*RESERVED, *(form for form, count in frequency.most_common(_MAX_WORDS) if count > 1)])
    tally, links = empty_tally(len(vocabulary)), []
    for forms, long_links in sentences:
        words = vocabulary.encode(forms)
        _tally_choices(words, long_links, tally)
        links += [(words[left], connector, words[right]) for left, right, connector in long_links]
    keys = chart.join_keys(*np.array(links, np.int64).reshape(-1, 3).T)
    return Seed(vocabulary, merge([tally._replace(links=keys, weights=np.ones(len(keys)))]))


def linkage(tree: Sequence[TreebankRow]) -> list[LongLink]:
    """The long links, by position from 0. Where two cannot both stand, the one proposed first does."""
    links: list[LongLink] = []
    for link in (*_pairs(tree), *sorted(_dependencies(tree), key=lambda link: link.connector)):
        if link.right > link.left + 1 and not any(_clash(link, other) for other in links):
            links.append(link)
    return sorted(links)


def _clash(a: LongLink, b: LongLink) -> bool:
    a, b = sorted((a, b))
    return a.left == b.left or b.left < a.right <= b.right


def _forms(tree: Sequence[TreebankRow]) -> list[str]:
    return [_QUOTES.get(node.xpos, node.form.lower()) for node in tree]


def _pairs(tree: Sequence[TreebankRow]) -> Iterator[LongLink]:
    """Brackets and quotation marks, *either … or*, commas round a phrase, and the two ends of a question."""
    forms = _forms(tree)
    openers: list[int] = []
    for position, form in enumerate(forms):
        if form in _CLOSERS:
            openers.append(position)
        elif openers and form == _CLOSERS[forms[openers[-1]]]:
            yield LongLink(openers.pop(), position, chart.PAIR)
    for left, right in combinations(range(len(tree)), 2):
        first, second = tree[left], tree[right]
        commas = forms[left] == forms[right] == "," and first.head == second.head
        if commas or (first.relation, second.relation) == ("cc:preconj", "cc"):
            yield LongLink(left, right, chart.PAIR)
    if forms[-1:] == ["?"]:
        yield LongLink(0, len(forms) - 1, chart.PAIR)


def _dependencies(tree: Sequence[TreebankRow]) -> Iterator[LongLink]:
    """Universal Dependencies hang function words on content words. Here the one that comes first predicts the other."""
    auxiliaries, markers = defaultdict(list), defaultdict(list)
    for position, node in enumerate(tree):
        relation = node.relation.partition(":")[0]
        if relation in ("aux", "cop") and position < node.head - 1:
            auxiliaries[node.head - 1].append(position)
        elif relation in ("case", "mark", "cc") and position < node.head - 1:
            markers[node.head - 1].append(position)
    for position, node in enumerate(tree):
        head, relation = node.head - 1, node.relation.partition(":")[0]
        if relation == "nsubj":
            plural = node.xpos in ("NNS", "NNPS") or node.form.lower() in ("i", "we", "you", "they")
            verb = [*auxiliaries[head], head][0]
            yield LongLink(position, verb, chart.PLURAL_SUBJECT if plural else chart.SINGULAR_SUBJECT)
        if auxiliaries[position]:
            yield LongLink(auxiliaries[position][-1], position, chart.AUXILIARY)
        if markers[position]:
            yield LongLink(markers[position][-1], position, chart.PREPOSITION)
        if head >= 0 and markers[position]:
            yield LongLink(head, markers[position][0], chart.MODIFIER)
        elif head >= 0 and relation in ("obj", "xcomp"):
            yield LongLink(head, position, chart.OBJECT)


def _tally_choices(words: np.ndarray, links: list[LongLink], tally: Tally) -> None:
    opened = {link.left: link for link in links}
    stack: list[LongLink] = []
    for position, word in enumerate(words):
        arrival = chart.SHORT
        if stack and position > stack[-1].left + 1:
            tally.chances[words[position - 1], stack[-1].connector] += 1
            if stack[-1].right == position:
                arrival = stack.pop().connector
                tally.closings[words[position - 1], arrival] += 1
        if position in opened:
            stack.append(opened[position])
        tally.disjuncts[word, arrival, opened[position].connector if position in opened else chart.SHORT] += 1
