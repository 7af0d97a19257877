import pytest

from tests.assistant.documents.samples import exported, load


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Le chat. Il dort.\tThe cat. It sleeps.\nBonjour\t\n",
            [("Le chat. Il dort.", "The cat. It sleeps."), ("Bonjour", None)],
        ),
        ("id\tEnglish\tFrançais\n1\tCat\tChat\n\n", [("Chat", "Cat")]),
        ("Mon titre\n\nLe chat\tThe cat\n", [("Le chat", "The cat")]),
        ("The cat is here\tLe chat est là\n", [("Le chat est là", "The cat is here")]),
        ('"Oui", dit-il.\t"Yes," he said.\n"Non"\t"No"\n', [('"Oui", dit-il.', '"Yes," he said.'), ('"Non"', '"No"')]),
        ('"Le ""chat"""\t"The ""cat"""\n', [('Le "chat"', 'The "cat"')]),
        ("Oui, il dort.\nNon, il rêve.\n", [("Oui, il dort.", None), ("Non, il rêve.", None)]),
    ],
)
def test_drafts_are_read_from_the_english_column(text, expected):
    assert [(s.source.text, s.target and s.target.text) for s in load(text, "a.tsv").segments] == expected


def test_only_the_english_cells_change(tmp_path):
    text = 'sep=;\r\nFR;EN;Note\r\nUn;One;"a;b"\r\n"Deux"\r\nTrois;;c\r\n'
    written = exported(text, "a.csv", tmp_path, ['A; "b"', "Two", "=1+2"]).decode()
    assert written == 'sep=;\r\nFR;EN;Note\r\nUn;"A; ""b""";"a;b"\r\n"Deux";"Two"\r\nTrois;\'=1+2;c\r\n'
