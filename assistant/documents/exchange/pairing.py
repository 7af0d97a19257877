"""Sentence pairs from a document and its old translation."""

from dataclasses import dataclass
from pathlib import Path

from assistant.documents.exchange.pairs import paragraphs_of
from engine import SILENT, InputError, Message, Progress
from engine.alignment import MAX_SENTENCES, SURE, Bead, Dictionary, pair_sentences
from engine.analysis import frenchness, read_lines

LINE_SUFFIXES = (".fr", ".en")  # as corpora are named: a sentence a line
MIN_PAIRED_SHARE = 0.1  # of the shorter text; unrelated texts have a few sentences that match by chance
_ONE_LINE = str.maketrans(dict.fromkeys("\t\n\v\f\r\x85\u2028\u2029", " "))


@dataclass(frozen=True)
class Pairing:
    french: list[str]
    english: list[str]
    beads: list[Bead]

    def texts(self, bead: Bead) -> tuple[str, str]:
        return " ".join(self.french[n] for n in bead.french), " ".join(self.english[n] for n in bead.english)

    @property
    def pairs(self) -> list[tuple[str, str]]:
        """Those that are sure enough to be kept in a memory, or trained on."""
        return [texts for bead in self.beads if bead.confidence >= SURE and all(texts := self.texts(bead))]

    @property
    def summary(self) -> str:
        french_alone = sum(len(bead.french) for bead in self.beads if not bead.english)
        english_alone = sum(len(bead.english) for bead in self.beads if not bead.french)
        doubtful = sum(bead.confidence < SURE for bead in self.beads if bead.french and bead.english)
        return (
            f"Pairs: {len(self.pairs):,}. Doubtful pairs: {doubtful:,}. "
            f"Sentences with no translation: {french_alone:,} French, {english_alone:,} English."
        )


def pair_documents(
    french_path: Path,
    english_path: Path,
    dictionary: Dictionary | None = None,
    *,
    by_line: bool = False,
    progress: Progress = SILENT,
) -> Pairing:
    """The documents may be of any two formats. `by_line` takes each line of a text file as one sentence."""
    french, english = _sentences(french_path, "fr", by_line), _sentences(english_path, "en", by_line)
    if french == english:
        raise InputError("this has the same text as {path}, not its translation", english_path, path=french_path)
    if frenchness(french) < 0 < frenchness(english):
        progress.note(
            Message(
                "{english} is the English and {french} the French; reading them so",
                english=french_path,
                french=english_path,
            )
        )
        french, english = _sentences(english_path, "fr", by_line), _sentences(french_path, "en", by_line)
    pairing = Pairing(french, english, pair_sentences(french, english, dictionary, progress))
    if len(pairing.pairs) < MIN_PAIRED_SHARE * min(sum(map(bool, side)) for side in (french, english)):
        raise InputError(
            "this does not seem to translate {path}: too few sentences match", english_path, path=french_path
        )
    return pairing


def _sentences(path: Path, language: str, by_line: bool) -> list[str]:
    if by_line or path.suffix.lower() in LINE_SUFFIXES:
        found = list(read_lines(path))
    else:
        found = [sentence for paragraph in paragraphs_of(path, language) for sentence in paragraph]
    if len(found) > MAX_SENTENCES:
        raise InputError("over the limit of {n:,} sentences; pair it in parts", path, n=MAX_SENTENCES)
    sentences = [sentence.translate(_ONE_LINE).strip() for sentence in found]
    if not any(sentences):
        raise InputError("there is no text in it", path)
    return sentences
