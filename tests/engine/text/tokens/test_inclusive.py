import pytest

from engine.text.tokens.tokeniser import french_forms

MASCULINES = {
    "étudiants": "étudiant.e.s étudiant·e·s étudiant(e)s étudiant-e-s étudiant.es étudiant/e/s étudiant(e)(s) "
    "étudiant(es) étudiant·es étudiant•e•s ÉTUDIANT.E.S étudiant[e]s",
    "acteurs": "acteur.rice.s acteur·trice·s acteurs·rices acteur(trice)s acteur-rice-s",
    "directeur": "directeur/trice directeur·rice",
    "tous": "tou·te·s tous.tes tou(te)s",
    "citoyens": "citoyen-ne-s citoyen.ne.s",
    "actifs": "actif·ve·s",
    "nombreux": "nombreux·ses",
    "locaux": "local·e·s locaux·ales",
    "sous-traitants": "sous-traitant.e.s",
    "cher": "Cher(ère) cher·e",
    "un": "un.e un(e)",
    "le": "le·la",
    "ils": "ils/elles ils·elles",
}


@pytest.mark.parametrize(("masculine", "spellings"), MASCULINES.items())
def test_inclusive_spellings_read_as_the_masculine(masculine, spellings):
    for spelling in spellings.split():
        assert french_forms(f"d'{spelling}.") == ["d'", masculine, "."], spelling


@pytest.mark.parametrize(
    ("text", "forms"),
    [("google.es", "<code>"), ("ouvrez-le", "ouvrez -le"), ("est-elle", "est -elle"), ("il/elle", "il / elle")],
)
def test_what_only_looks_inclusive(text, forms):
    assert french_forms(text) == forms.split()
