"""The query sheet: the translator's notes, each with its sentence and space for the client's answer."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from assistant.documents.exchange.handouts import HANDOUT_SUFFIXES, Heading, export_table, is_handout
from engine import InputError

QUERY_HEADINGS = (
    Heading("File", 20),
    Heading("Sentence", 14),
    Heading("French", 45, "fr-FR"),
    Heading("English", 45),
    Heading("Query", 40),
    Heading("Answer", 40),
)


class Query(NamedTuple):
    file: str
    sentence: int
    french: str
    english: str
    note: str


def write_queries(path: Path, queries: Iterable[Query], title: str = "") -> int:
    """Write in the format that the suffix names, and count the queries."""
    if not is_handout(path):
        raise InputError("end the name of a query sheet in {suffixes}", path, suffixes=", ".join(HANDOUT_SUFFIXES))
    return export_table(path, QUERY_HEADINGS, ([*map(str, query), ""] for query in queries), title)
