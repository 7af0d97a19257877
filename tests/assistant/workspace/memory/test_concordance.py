from contextlib import closing

import pytest

from assistant.workspace.memory import Memories
from assistant.workspace.memory.concordance import search, translation
from engine.base.values import Link

PAIRS = [
    ("Le contrat de travail est rompu.", "The employment contract is terminated."),
    ("Les contrats de travail sont écrits.", "Employment contracts are in writing."),
    ("L’œuvre est un travail d'Été.", "The work is a summer job."),
    ("La table est mise.", "The table is laid."),
]


@pytest.fixture
def memory(home):
    with closing(Memories(home)) as memories:
        memories["Acme"].add(PAIRS, "file")
        yield memories["Acme"]


def found(hits):
    return [
        [hit.pair.french[slice(*span)] for span in hit.french] + [hit.pair.english[slice(*s)] for s in hit.english]
        for hit in hits
    ]


@pytest.mark.parametrize(
    ("text", "side", "expected"),
    [
        ("contrat de travail", None, [["contrat de travail"], ["contrats de travail"]]),  # as typed, then inflected
        ("contrats de travail", None, [["contrats de travail"], ["contrat de travail"]]),
        ("l'oeuvre", None, [["L’œuvre"]]),
        ("ete", None, [["Été"]]),
        ("summer job", None, [["summer job"]]),
        ("summer job", "french", []),
        ("table", None, [["table", "table"]]),
        ("table", "english", [["table"]]),
        ("travail de", None, []),
        ('" OR french: *', None, []),
        ("?", None, []),
    ],
)
def test_search(memory, text, side, expected):
    assert found(search([memory], text, side)) == expected


def test_the_newest_are_kept(memory):
    assert [hit.pair.french for hit in search([memory], "est", count=2)] == [PAIRS[3][0], PAIRS[2][0]]


def test_the_translation_follows_the_links_in_either_direction(memory):
    links = [Link((3, 10), (15, 23)), Link((14, 21), (4, 14)), Link((26, 31), (27, 37))]
    assert translation(search([memory], "contrat de travail")[0], links) == ([], [(4, 14), (15, 23)])
    assert translation(search([memory], "terminated")[0], links) == ([(26, 31)], [])
