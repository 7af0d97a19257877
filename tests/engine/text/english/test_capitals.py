import re

import pytest

from engine.text.english.capitals import with_capitals


@pytest.mark.parametrize(
    ("french", "draft", "english"),
    [
        ("Payer le Prestataire", "pay/0 the/2 provider/2", "pay the Provider"),
        ("Payer le CLIENT", "pay/0 the/1 customer/2", "pay the CUSTOMER"),
        ("Voir la PAC", "see/0 the/1 policy/2", "see the policy"),  # an acronym, not a stressed word
        ("niveau AA", "level/0 aa/1", "level AA"),
        ("attribut role", "ROLE/1 attribute/0", "role attribute"),
        ("code html", "HTML/1 code/0", "HTML code"),
        ("2 Méthode technique", "2/0 technical/2 method/1", "2 Technical method"),
        ("Critère 1.5 Pour tous", "criterion/0 1.5/1 for/2 all/3", "criterion 1.5 For all"),
        ("Note : Si oui", "note/0 :/1 if/2 so/3", "note : If so"),
        ("Note : si oui", "note/0 :/1 if/2 so/3", "note : if so"),
        ("Source : Dupont seul", "source/0 :/1 only/3 Dupont/2", "source : only Dupont"),
    ],
)
def test_capitals_come_from_the_french(french, draft, english):
    """Each English word is followed by the index of its French."""
    spans = [word.span() for word in re.finditer(r"\S+", french)]
    words, places = zip(*(word.split("/") for word in draft.split()), strict=True)
    assert with_capitals(french, words, [[spans[int(place)]] for place in places], ()) == english.split()
