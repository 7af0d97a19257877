"""Continue what the translator has typed.

The decoder is run with the typed words given (see `search.sources.typed`), under a narrow beam.
"""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from rapidfuzz.distance import Indel

from engine.base.values import Draft, Link, Variety
from engine.base.vocabulary import RESERVED, Vocabulary
from engine.drafting.next_words import Completions, Typed
from engine.drafting.writer import Writer
from engine.model.reader import Reader
from engine.search.decoder_input import DecoderInput, SearchResult
from engine.search.features import weight_vector
from engine.search.hint_weights import typing_shifts
from engine.search.options import Wordlist, join
from engine.search.sources.typed import SentenceLexicon, agreeing, improvised
from engine.search.stack import Beam
from engine.text.common.folding import without_accents
from engine.text.common.function_words import is_english_content
from engine.text.common.markers import NAME
from engine.text.english.variety import respell
from engine.text.tokens.tokeniser import is_marker

BEAM = Beam(extensions=120, hypotheses=24, margin=9.0)
# Added to the weights. Typed words are not held to the distortion limit, so a jump must cost more than in a draft.
SHIFTS = {"distance": 0.4, "neural": 0.2}
COMMONEST = 30  # words of the vocabulary tried for a begun word, beside those that the French suggests
SUGGESTED = 20
INDEXED = 60_000  # words that a begun word may turn out to be
SORTED_BY = 24  # letters
MAX_TYPED_WORDS = 200  # words; beyond this the draft's own ending is offered
REMEMBERED = 8  # searches; each answer of a neural model comes back to the same ones
LOOK_BACK = 4  # tokens that the start of one word may look like: €2.5 b


class Completer:
    def __init__(self, reader: Reader) -> None:
        english, counts = reader.english_words
        self._reader, self._english = reader, english
        commonest = np.argsort(-counts, kind="stable")[:INDEXED].tolist()
        words = [english.words[word] for word in commonest if english.words[word][0].isalpha()]
        # numpy sorts without holding up the window's thread.
        self._ranks = np.argsort(np.array([word.lower() for word in words], f"U{SORTED_BY}"), kind="stable")
        self._words = [words[rank] for rank in self._ranks.tolist()]
        self._keys = [word.lower() for word in self._words]
        self._input: DecoderInput | None = None
        self._recent: dict[tuple[str, bool], Completions] = {}

    @property
    def vocabulary(self) -> Vocabulary:
        return self._english

    def completions(
        self, decoder_input: DecoderInput, text: str, writer: Writer, *, whole: bool = False
    ) -> Completions:
        """`whole` means that the last word of `text` is not to be lengthened."""
        if decoder_input is not self._input or len(self._recent) > REMEMBERED:
            self._input, self._recent = decoder_input, {}
        if (text, whole) not in self._recent:
            typed = Typed(self._reader.english(text), "") if whole else self._read(text, decoder_input.wordlist)
            self._recent[text, whole] = Completions(
                self._search(decoder_input, typed, writer.variety), text, typed, writer
            )
        return self._recent[text, whole]

    def _read(self, text: str, wordlist: Wordlist) -> Typed:
        tokens = self._reader.english(text)
        unusual = [_key(spelling) for spelling in wordlist.spellings if not spelling.isalpha()]
        for k in range(max(0, len(tokens) - LOOK_BACK), len(tokens)):
            tail = text[tokens[k].start :]
            key = _key(tail)
            if (
                any(spelling.startswith(key) and spelling != key for spelling in unusual)
                and len(key) == len(tail)
                and (tail[0].isalnum() or len(tail) > 1 or tail in "'’$€£")
            ):
                return Typed(tokens[:k], tail)
        if tokens and tokens[-1].end == len(text) and text[-1].isalnum():
            return Typed(tokens[:-1], text[tokens[-1].start :])
        return Typed(tokens, "")

    def _search(self, decoder_input: DecoderInput, typed: Typed, variety: Variety | None) -> SearchResult:
        ensemble, wordlist = decoder_input.functions.ensemble, decoder_input.wordlist.copy()
        model = ensemble.leader(decoder_input.functions.shares) or ensemble.models[0]
        lexicon = SentenceLexicon.of(model, decoder_input)
        words = [self._number(token.form, token.rendering, wordlist) for token in typed.words]
        stages = list(range(len(words)))
        if typed.begun:
            suggested = [
                model.english.vocabulary.words[word] for word in lexicon.english[np.argsort(-lexicon.direct)].tolist()
            ]
            endings = self._endings(typed.begun, suggested, decoder_input, wordlist, variety)
            words, stages = words + endings, stages + [len(words)] * len(endings)
        if not words:
            return decoder_input.solve(BEAM)
        content = np.array([is_english_content(wordlist.spellings[word]) for word in words])
        fitting, fitting_stages = agreeing(decoder_input.options, _allowed(wordlist, words, typed, variety))
        made_up, made_up_stages = improvised(
            decoder_input, model, lexicon, wordlist, np.array(words), np.array(stages), content
        )
        count = stages[-1] + 1
        shifts = weight_vector(SHIFTS) + typing_shifts(decoder_input.functions.weights)
        extended = decoder_input.extended(wordlist, join(fitting, made_up)).reweighted(shifts)
        all_stages = np.concatenate([np.full(decoder_input.options.size, count), fitting_stages, made_up_stages])
        return extended.solve(BEAM, count, all_stages)

    def _number(self, form: str, spelling: str | None, wordlist: Wordlist) -> int:
        if form not in self._english and form[0].isupper():
            return wordlist.number(NAME, form)
        return wordlist.number(form, spelling)

    def _endings(
        self,
        begun: str,
        suggested: Sequence[str],
        decoder_input: DecoderInput,
        wordlist: Wordlist,
        variety: Variety | None,
    ) -> list[int]:
        """The words that `begun` may become: those that the French suggests, the commonest, and itself."""
        key = _key(begun)
        forms = [form for form in dict.fromkeys(suggested) if form.lower().startswith(key) and not is_marker(form)][
            :SUGGESTED
        ]
        forms += self._starting_with(key, COMMONEST)
        for token in decoder_input.tokens:
            if (stem := without_accents(token.form)[:5]).startswith(key) and len(stem) > 3:
                forms += self._starting_with(stem, 3)
        numbers = [
            wordlist.number(form) for form in dict.fromkeys(forms) if respell(form, variety).lower().startswith(key)
        ]
        surfaces = [decoder_input.text[token.start : token.end] for token in decoder_input.tokens]
        numbers += [wordlist.number(NAME, word) for word in surfaces if word[0].isupper() and word.startswith(begun)]
        if not numbers or not begun.isalpha():
            (token, *_) = self._reader.english(begun)
            numbers.append(wordlist.number(token.form, begun))
        return list(dict.fromkeys(numbers))

    def _starting_with(self, key: str, most: int) -> list[str]:
        start, end = bisect_left(self._keys, key), bisect_left(self._keys, key + "\U0010ffff")
        return [self._words[start + k] for k in np.argsort(self._ranks[start:end])[:most]]


def follow_draft(draft: Draft, typed: str) -> Draft:
    """The typed text, then whatever of the draft comes after the part that it most resembles."""
    blocks = [block for block in Indel.opcodes(typed, draft.text[: 2 * len(typed)]) if block.tag == "equal"]
    last = max(blocks, key=lambda block: (block.src_end - block.src_start > 3, block.src_end), default=None)
    cut = last.dest_end + len(typed) - last.src_end if last else 0
    start = draft.text.find(" ", max(0, cut - 1)) + 1 or len(draft.text)
    head = typed if typed[-1:].isspace() or start == len(draft.text) else typed + " "
    shift = len(head) - start
    links = (
        Link(link.french, (link.english[0] + shift, link.english[1] + shift))
        for link in draft.links
        if link.english[0] >= start
    )
    return Draft(head + draft.text[start:], tuple(links))


def _allowed(wordlist: Wordlist, words: list[int], typed: Typed, variety: Variety | None) -> np.ndarray:
    """[typed position, word]: whether the word is what was typed there, whatever its case or variety."""
    kinds: dict[str, int] = {}
    kind_of = np.array([kinds.setdefault(_neutral(spelling), len(kinds)) for spelling in wordlist.spellings])
    allowed = kind_of[words[: len(typed.words)], None] == kind_of
    if typed.begun:
        key = _key(typed.begun)
        shown = (
            spelling if word in wordlist.kept else _shown(spelling, variety)
            for word, spelling in enumerate(wordlist.spellings)
        )
        allowed = np.vstack([allowed, [spelling.lower().startswith(key) for spelling in shown]])
    allowed[:, : len(RESERVED)] = False
    return allowed


def _key(text: str) -> str:
    return text.lower().replace("’", "'")


@lru_cache(1 << 15)
def _neutral(spelling: str) -> str:
    return respell(_key(spelling), "american")


_shown = lru_cache(1 << 15)(respell)
