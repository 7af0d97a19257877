import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.drafting.writer import TargetWord, Writer
from engine.text.tokens.tokeniser import french_tokens


def written(french, draft, typed=""):
    """Each word of the draft is followed by the position of its French, if it has any: `cost:2`."""
    spans = [token[:2] for token in french_tokens(french)]
    words = (word.partition(":") for word in draft.split())
    target = [TargetWord(word, False, (spans[int(j)],) if j else ()) for word, _, j in words]
    return Writer(french, None).write(target, typed=typed).text


@pytest.mark.parametrize(
    ("french", "draft", "english"),
    [
        ("ouvrez l'onglet Détails", "open:0 the:1 tab:2 details:3", "open the Details tab"),
        ("dans le champ Nom du moteur", "in:0 the:1 field:2 engine:5 name:3", "in the Engine name field"),
        ("la section « avis »", "the:0 section:1 “:2 notice:3 ”:4", 'the "notice" section'),
        ("un traitement médical", "a:0 treatment:1 medical:2", "a medical treatment"),
        ("les agents vendent du pain", "the:0 agents:1 selling:2 bread:4", "the agents sell bread"),
        ("nous gardons le pain", "we:0 keeps:1 the:2 bread:3", "we keep the bread"),
        ("Remplacez le nom", "replacing:0 the:1 name:2", "Replace the name"),
        ("Fumer est interdit", "smoke:0 is:1 forbidden:2", "Smoking is forbidden"),
        ("aucun lien ne peut exister", "no:0 link:1 cannot:3 exist:4", "no link can exist"),
        ("il ne peut avoir aucun droit", "he:0 cannot:2 have:3 no:4 right:5", "he cannot have any right"),
        ("je ne travaille que pour vivre", "I:0 don't:1 work:2 to:4 live:5", "I work only to live"),
        ("la répartition ou distribution", "the:0 distribution:1 or:2 distribution:3", "the distribution"),
        ("voir les Conditions générales", "see:0 the:1 general:3 conditions:2", "see the General Conditions"),
        ("tapez « Centres d'appel »", "type:0 “:1 call:4 centres:2 ”:5", 'type "Call centres"'),
    ],
)
def test_a_fault_that_both_languages_show_is_repaired(french, draft, english):
    assert written(french, draft) == english


@pytest.mark.parametrize(
    ("french", "draft"),
    [
        ("un projet de loi", "a:0 draft:1 law:3"),
        ("les places disponibles", "the:0 seats:1 available:2"),
        ("il faut rendre les données publiques", "we:0 must:1 make:2 the:3 data:4 public:5"),
        ("les gens qui vendent du pain", "people:1 selling:3 bread:5"),
        ("le client peut payer", "the:0 customer:1 can:2 pay:3"),
        ("je ne pense pas que Paul vienne", "I:0 don't:1 think:2 Paul:5 comes:6"),
        ("très très loin", "very:0 very:1 far:2"),
    ],
)
def test_good_english_stays(french, draft):
    assert written(french, draft).split() == [word.partition(":")[0] for word in draft.split()]


def test_what_follows_the_typing_is_repaired_too():
    assert written("ouvrez l'onglet Détails", "the:1 tab:2 details:3", "click ") == "click the Details tab"


FRENCH = "Remplacez le champ « Nom » : ils ne vendent que des clés de sécurité rouges et aucun onglet Aide"
ENGLISH = "the field name “ ” not no of keys red selling and / tab replacing cannot"


@settings(derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.sampled_from(ENGLISH.split()), st.sampled_from(["", *range(19)])), max_size=12))
def test_any_draft_keeps_its_nouns(words):
    text = written(FRENCH, " ".join(f"{word}:{j}" for word, j in words)).lower()
    assert all(word in text for word, _ in words if word in ("field", "tab", "red"))
