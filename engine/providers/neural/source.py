"""A segment as a network should read it: one sentence at a time, with plain capitals and stand-ins for literals."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import count

import regex

from engine.base.values import Draft, Span
from engine.text.common.folding import capitalised, fold, plain
from engine.text.common.function_words import FRENCH
from engine.text.common.lexicon import english_lemma, french_lemma
from engine.text.common.markers import CODE, NAME
from engine.text.facts.protection import unreadable_parts
from engine.text.french.cutting import cut
from engine.text.tokens.access_keys import with_access_key, without_english_key, without_french_key
from engine.text.tokens.sentences import split_sentences
from engine.text.tokens.tokeniser import Token

MAX_WORDS = 90  # in one go; networks cut longer sentences short
MAX_LENGTH = 4000  # characters of a segment
MIN_SHOUTED = 4  # letters; shorter words in capitals are mostly acronyms
EM_DASH = "—"  # a stand-in would read as a noun, so a network that lacks it is given a hyphen

# A stand-in is a code like those of the training text, which networks have learned to copy.
_STAND_IN = re.compile(r"(?P<before> ?)(?P<name>X\d+)(?P<after> ?)")
_JOINT = re.compile(r"(?<=\w)\0+(?=\w)")  # where a stand-in would run into a word
_PLAIN_CODE = re.compile(r"[^\W_]{1,10}(?:-\d{1,4})?")  # G20, mp3 and COVID-19 mean something to a network
_UNREADABLE = regex.compile(
    r"[\p{Extended_Pictographic}\p{Co}\p{Cs}\p{So}--[°©®]]|[\p{L}--[\p{Latin}\p{Common}]]", regex.V1
)
_LEADING_DASH = re.compile(r"[-–—]\s*")


def is_latin_text(character: str) -> bool:
    """What any network for French and English is likely to hold."""
    return not _UNREADABLE.match(character)


class NetworkInput:
    """`sentences` is empty if there is nothing to translate. `can_hold` tells the characters that the network can."""

    def __init__(self, french: str, tokens: Sequence[Token], can_hold: Callable[[str], bool] = is_latin_text) -> None:
        self.french, self._tokens = french, tokens
        self._literals: dict[str, str] = {}  # by stand-in
        self._touches: dict[str, tuple[bool, bool]] = {}  # whether it did, on its left and on its right
        self._changes: dict[Span, str] = {}
        self._shouted: list[Span] = []
        self._lacks_dash = EM_DASH in french and not can_hold(EM_DASH)
        self._text = without_french_key(french)
        self._protect_literals(can_hold)
        words = [token for token in tokens if token.form[0].isalpha()]
        self.is_shouted = "".join(french[token.start : token.end] for token in words).isupper()
        self._lower_capitals()
        spans = list(self._sentences()) if words and len(french) <= MAX_LENGTH else []
        self.sentences = [self._read(span) for span in spans]
        self._cuts = len(spans) - len(split_sentences(french))

    def english(self, translations: Sequence[str]) -> str:
        """The network's translations of `sentences` as one text, with the literals put back."""
        return self.restored(" ".join(map(_like, self.sentences, translations)).strip())

    def finished(self, draft: Draft) -> Draft:
        """A draft of the network's words, with the capitals and the access key that it was not shown."""
        text = draft.text
        spans = [link.english for link in draft.links if link.french in self._shouted]
        if self.is_shouted and self._shouted:
            kept = {link.english for link in draft.links if self._changes.get(link.french) in self._literals}
            spans = [word.span() for word in re.finditer(r"\w+", text)]
            spans = [span for span in spans if not any(start <= span[0] < end for start, end in kept)]
        for start, end in spans:
            if len(upper := text[start:end].upper()) == end - start:
                text = text[:start] + upper + text[end:]
        return with_access_key(replace(draft, text=text), self.french)

    def pairs(self, english: str) -> list[tuple[str, str]]:
        """Each sentence with its English. If the two are not divided alike, the whole with the whole."""
        parts = [self.masked(english[start:end]) for start, end in split_sentences(english, "en")]
        if len(parts) == len(self.sentences):
            return list(zip(self.sentences, parts, strict=True))
        return [(" ".join(self.sentences), self.masked(english))]

    def under_way(self, typed: str) -> tuple[str, str]:
        """The sentence that is being translated, and what has been typed of it."""
        if self._cuts:
            return " ".join(self.sentences), self.masked(typed)
        starts = [start for start, _ in split_sentences(typed + "A", "en")][: len(self.sentences)]
        return self.sentences[len(starts) - 1], self.masked(typed[starts[-1] :])

    def masked(self, english: str) -> str:
        """Our English as the network would have written it."""
        stand_ins = {literal: stand_in for stand_in, literal in self._literals.items()}
        if stand_ins:
            literals = "|".join(map(re.escape, sorted(stand_ins, key=len, reverse=True)))
            english = re.sub(literals, lambda literal: f"\0{stand_ins[literal[0]]}\0", english)
        english = _tidy(without_english_key(english))
        return capitalised(english.lower()) if self.is_shouted and self._shouted else english

    def restored(self, english: str) -> str:
        """A literal that touched a word in the French, as a tag does, touches the word beside it again."""

        def restore(found: re.Match[str]) -> str:
            if (name := found["name"]) not in self._literals:
                return found[0]
            left, right = self._touches.get(name, (False, False))
            return found["before"] * (not left) + self._literals[name] + found["after"] * (not right)

        if self._lacks_dash and " - " not in self.french:
            english = re.sub(r"(?<!\S)-(?!\S)", EM_DASH, english)
        return _STAND_IN.sub(restore, english)

    def _protect_literals(self, can_hold: Callable[[str], bool]) -> None:
        codes = {
            (start, end): rendering or self.french[start:end]
            for start, end, form, rendering in self._tokens
            if form == CODE and not _PLAIN_CODE.fullmatch(self.french[start:end])
        }
        inside = {offset for span in codes for offset in range(*span)}
        rest = "".join(" " if offset in inside else character for offset, character in enumerate(self._text))
        literals = codes | unreadable_parts(rest, lambda character: character == EM_DASH or can_hold(character))
        unused = (name for n in count(1) if (name := f"X{n}") not in self.french)
        stand_ins: dict[str, str] = {}
        starts = {start for start, _ in literals}
        for (start, end), literal in sorted(literals.items()):
            if literal not in stand_ins:
                stand_ins[literal] = next(unused)
            self._changes[start, end] = name = stand_ins[literal]
            self._touches[name] = self.french[:start][-1:].isalnum(), self.french[end:][:1].isalnum() or end in starts
        self._literals = {stand_in: literal for literal, stand_in in stand_ins.items()}

    def _is_protected(self, span: Span) -> bool:
        return any(start < span[1] and span[0] < end for start, end in self._changes)

    def _lower_capitals(self) -> None:
        """Networks loop on words in capitals. The analysis has already found their accents."""
        words = [token for token in self._tokens if self._is_capitals(token) and not self._is_protected(token[:2])]
        if self.is_shouted and not self.french.isupper():  # misled by a literal, the analysis sees names everywhere
            common = (word._replace(form=fold(self.french[word.start : word.end])) for word in words)
            words = [
                plain_word if word.form == NAME and french_lemma(plain_word.form) else word
                for word, plain_word in zip(words, common, strict=True)
            ]
        sure = [word for word in words if word.end - word.start >= MIN_SHOUTED and french_lemma(word.form)]
        for word in words if sure else ():
            written = self.french[word.start : word.end]
            if word.form in FRENCH or word.form[-1] == "'" or french_lemma(word.form):
                if word in sure or self._is_in_run(word, sure):
                    self._changes[word.start, word.end] = word.form
                    self._shouted.append((word.start, word.end))
            elif word.form == NAME and len(written) > MIN_SHOUTED:
                self._changes[word.start, word.end] = written.title()

    def _is_capitals(self, token: Token) -> bool:
        return self.french[token.start : token.end].isupper()

    def _is_in_run(self, word: Token, others: Sequence[Token]) -> bool:
        """Whether no small letter stands between this word and one of the others."""
        stretches = (self.french[min(word.start, other.start) : max(word.end, other.end)] for other in others)
        return any(map(str.isupper, stretches))

    def _sentences(self) -> Iterator[Span]:
        for start, end in split_sentences(self.french):
            tokens = [token for token in self._tokens if start <= token.start < end]
            for piece in cut(tokens, MAX_WORDS):
                yield tokens[piece.start].start, max(token.end for token in tokens[piece.start : piece.stop])

    def _read(self, span: Span) -> str:
        (done, end), text = span, ""
        for (start, stop), change in sorted(self._changes.items()):
            if done <= start < end:
                text, done = f"{text}{self._text[done:start]}\0{change}\0", stop
        text += self._text[done:end]
        text = _tidy(text.replace(EM_DASH, " - ") if self._lacks_dash else text)
        return capitalised(text) if self.french[span[0]].isupper() else text


def _tidy(text: str) -> str:
    """Half of a surrogate pair would stop the tokeniser."""
    spaced = _JOINT.sub(" ", plain(text)).replace("\0", "")
    return " ".join(spaced.encode(errors="ignore").decode().split())


def _like(french: str, english: str) -> str:
    """Trained on subtitles, a network makes a line of dialogue of any label: a dash, a capital and a full stop."""
    if (dash := _LEADING_DASH.match(english)) and not _LEADING_DASH.match(french):
        english = english[dash.end() :]
    if french[-1:].isalnum() and re.search(r"(?<![.\w])\w+\.$", english):
        english = english[:-1]
    if french[:1].isupper():
        return capitalised(english)
    first = english.partition(" ")[0]
    is_common = (
        first != "I" and first.istitle() and first not in french and (english_lemma(first.lower()) or "").islower()
    )
    return english[0].lower() + english[1:] if french[:1].islower() and is_common else english
