import pytest

from engine.text.english.questions import as_question


@pytest.mark.parametrize(
    ("french", "draft", "question"),
    [
        ("Le prix est-il juste ?", "the price [is] fair ?", "is the price fair ?"),
        ("Le maire a-t-il signé ?", "the mayor [has] signed ?", "has the mayor signed ?"),
        ("Le maire a-t-il un plan ?", "the mayor [has] a plan ?", "does the mayor have a plan ?"),
        ("Le maire viendra-t-il ?", "the mayor will [come] ?", "will the mayor come ?"),
        ("Le maire vint-il ?", "the mayor [came] ?", "did the mayor come ?"),
        ("Les prix montent-ils ?", "prices [rise] ?", "do prices rise ?"),
        ("Le prix monte-t-il ?", "the price [rise] ?", "does the price rise ?"),
        ("Le prix monte-t-il ?", "does the price [rises] ?", "does the price rise ?"),
        ("Le prix ne monte-t-il pas ?", "the price does not [rise] ?", "does the price not rise ?"),
        ("Le maire peut-il venir ?", "the mayor [may] come ?", "can the mayor come ?"),
        ("Les prix sont-ils justes ?", "prices [are] {they} fair ?", "are prices fair ?"),
        ("Pourquoi le prix monte-t-il ?", "why the price [rises] ?", "why does the price rise ?"),
        ("En mai, le prix est-il juste ?", "in May , the price [is] fair ?", "in May , is the price fair ?"),
        (
            "Le prix, qui est bas, est-il juste ?",
            "the price , which is low , [is] fair ?",
            "is the price , which is low , fair ?",
        ),
        ("Test 1 : Le prix est-il juste ?", "test 1 : the price [is] fair ?", "test 1 : is the price fair ?"),
        ("Est-ce que les prix sont justes ?", "do the prices are fair ?", "are the prices fair ?"),
        ("Est-il juste ?", "[is] {it} fair ?", None),
        ("Salut, comment allez-vous ?", "hello , how [are] {you} ?", None),
        ("En y pensant, est-il juste ?", "looking back , [is] {it} fair ?", None),
        ("Quel prix paie-t-il ?", "what price does {he} [pay] ?", None),
        ("Le prix est juste ?", "the price is fair ?", None),
        ("Le prix est juste, dit-il.", "the price is fair , {he} [says] .", None),
    ],
)
def test_the_auxiliary_goes_before_the_subject(french, draft, question):
    """Square brackets mark the English of the inverted verb, and braces that of its pronoun."""
    hyphen = french.find("-")
    spans = {"[": [(french.rfind(" ", 0, hyphen) + 1, hyphen)], "{": [(hyphen, french.find(" ", hyphen))]}
    words = [word.strip("[]{}") for word in draft.split()]
    links = [spans.get(word[0], []) for word in draft.split()]
    links[0] = links[0] or [(0, 1)]
    assert [word for word, _ in as_question(french, words, links)] == (question.split() if question else words)
