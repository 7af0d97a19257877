"""Reading French and English text: encodings, sentences, words and languages. It is quick to import."""

from engine.corpus.reading import read_lines
from engine.measures.strokes import Tally, strokes
from engine.text.common.encodings import Encoding, decode, decode_lines, decode_stream
from engine.text.common.folding import fold, plain
from engine.text.common.function_words import ENGLISH, FRENCH, is_english_content, is_french_content
from engine.text.common.language import frenchness, guess_language, is_plainly_english, word_signs
from engine.text.common.lexicon import english_lemma, french_lemma
from engine.text.common.markers import NUMBER
from engine.text.common.word_sets import word_set
from engine.text.common.words import LETTERS, WORD
from engine.text.english.articles import indefinite_article
from engine.text.english.variety import respell
from engine.text.tokens.codes import BLANK
from engine.text.tokens.sentences import split_sentences
from engine.text.tokens.tokeniser import english_tokens, french_tokens, is_marker

__all__ = [
    "BLANK",
    "ENGLISH",
    "FRENCH",
    "LETTERS",
    "NUMBER",
    "WORD",
    "Encoding",
    "Tally",
    "decode",
    "decode_lines",
    "decode_stream",
    "english_lemma",
    "english_tokens",
    "fold",
    "french_lemma",
    "french_tokens",
    "frenchness",
    "guess_language",
    "indefinite_article",
    "is_english_content",
    "is_french_content",
    "is_marker",
    "is_plainly_english",
    "plain",
    "read_lines",
    "respell",
    "split_sentences",
    "strokes",
    "word_set",
    "word_signs",
]
