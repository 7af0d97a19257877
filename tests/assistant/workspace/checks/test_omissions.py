import pytest

from assistant.workspace.checks.omissions import aligners_of, omissions

LEASE = "Le locataire paie le loyer chaque mois, sauf si le propriétaire accepte un autre délai, et garde les reçus."


@pytest.fixture(scope="module")
def aligners():
    return aligners_of([])


@pytest.mark.parametrize(
    ("french", "english", "lost"),
    [
        (
            LEASE,
            "The tenant pays the rent every month, unless the owner agrees to another date, and keeps the receipts.",
            None,
        ),
        (LEASE, "The tenant pays the rent every month, and keeps the receipts.", "propriétaire accepte"),
        (LEASE, "The tenant pays the rent every month, unless the owner agrees to another date.", "garde les reçus"),
        ("Il pleut des cordes depuis ce matin.", "It has been pouring since this morning.", None),
        ("Nous ne signons pas le contrat.", "We won’t sign the contract.", None),
        ("Nous ne signons pas le contrat.", "We decline to sign the contract.", None),
    ],
)
def test_a_lost_clause_is_found_and_a_free_translation_is_let_be(aligners, french, english, lost):
    subjects = [problem.subject for problem in omissions(french, english, aligners)]
    assert [lost in subject for subject in subjects] == [True] if lost else subjects == []


def test_french_that_a_term_translates_is_not_lost(aligners):
    french, english = "Il paie la taxe sur la valeur ajoutée des marchandises importées.", "He pays Zorp."
    assert list(omissions(french, english, aligners))
    assert not list(omissions(french, english, aligners, [(8, len(french))]))
