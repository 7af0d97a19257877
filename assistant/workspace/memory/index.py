"""The two full-text indexes of a memory, and the queries that keep look-ups short at half a million pairs.

`words` holds the folded words of both sides, for the concordance.

`bigrams` holds the French word pairs, for fuzzy matches. One edit spoils at most two of a sentence's n + 1 bigrams, so
a sentence over 50% alike shares some, and the lists of bigrams are far shorter than those of words. A row's key is
(length, id): a query skips the sentences too short or too long to match.
"""

import heapq
import math
import sqlite3
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from assistant.workspace.memory.similarity import bare, folded_words

TABLES = """
CREATE VIRTUAL TABLE words USING fts5(french, english, content='', columnsize=0, tokenize='ascii');
CREATE VIRTUAL TABLE bigrams USING fts5(french, content='', columnsize=0, detail='none', tokenize='ascii');
"""
MAX_POSTINGS = 60_000  # read for one look-up, shared among its bigrams: only the commonest are cut short
MAX_BIGRAMS = 200
_ID_BITS = 40

Row = tuple[int, str, str]  # id, French, English


def add(connection: sqlite3.Connection, rows: Sequence[Row]) -> None:
    words, bigrams = _entries(rows)
    connection.executemany("INSERT INTO words (rowid, french, english) VALUES (?, ?, ?)", words)
    connection.executemany("INSERT INTO bigrams (rowid, french) VALUES (?, ?)", bigrams)


def remove(connection: sqlite3.Connection, rows: Sequence[Row]) -> None:
    words, bigrams = _entries(rows)
    connection.executemany("INSERT INTO words (words, rowid, french, english) VALUES ('delete', ?, ?, ?)", words)
    connection.executemany("INSERT INTO bigrams (bigrams, rowid, french) VALUES ('delete', ?, ?)", bigrams)


def neighbours(connection: sqlite3.Connection, words: list[str], least: float, count: int) -> list[int]:
    """The ids of the sentences that share most bigrams with these bare words, by Dice's coefficient."""
    length = len(words)
    bigrams = _bigrams(words)[:MAX_BIGRAMS]
    shortest, longest = math.floor(length * least), math.ceil(length / least)
    shared: Counter[int] = Counter()
    query = "SELECT rowid FROM bigrams WHERE bigrams MATCH ? AND rowid >= ? AND rowid < ? ORDER BY rowid {} LIMIT ?"
    most = MAX_POSTINGS // len(bigrams) // 2
    cursor = connection.cursor()
    cursor.row_factory = None
    # Read outwards from the sentence's own length, so that a list cut short keeps its likeliest part.
    for order, low, high in (("ASC", length, longest + 1), ("DESC", shortest, length)):
        for bigram in bigrams:
            found = cursor.execute(query.format(order), (f'"{bigram}"', low << _ID_BITS, high << _ID_BITS, most))
            shared.update([key for (key,) in found])
    best = heapq.nlargest(count, shared.items(), key=lambda item: item[1] / (length + (item[0] >> _ID_BITS) + 2))
    return [key & ((1 << _ID_BITS) - 1) for key, _ in best]


def containing(connection: sqlite3.Connection, phrase: Sequence[str], side: str | None, count: int) -> list[int]:
    """The ids of the newest pairs that hold these folded words in a row. A word that ends in * is a beginning."""
    expression = " + ".join(f'"{word[:-1]}"*' if word.endswith("*") else f'"{word}"' for word in phrase)
    query = "SELECT rowid FROM words WHERE words MATCH ? ORDER BY rowid DESC LIMIT ?"
    return [row[0] for row in connection.execute(query, (f"{side}: {expression}" if side else expression, count))]


def _entries(rows: Sequence[Row]) -> tuple[list[Row], list[tuple[int, str]]]:
    words, bigrams = [], []
    for key, french, english in rows:
        folded = folded_words(french)
        words.append((key, " ".join(folded), " ".join(folded_words(english))))
        bigrams.append((len(folded) << _ID_BITS | key, " ".join(_bigrams(bare(folded)))))
    # SQLite writes out a piece of index whenever a key is smaller than the one before.
    return words, sorted(bigrams)


def _bigrams(words: list[str]) -> list[str]:
    # SQLite's ASCII tokenizer takes the middle dot for a letter.
    return list(dict.fromkeys(map("·".join, pairwise(["", *words, ""]))))
