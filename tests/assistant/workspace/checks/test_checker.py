from contextlib import closing

import pytest

from assistant.documents import Document, Tag, Tagged
from assistant.documents.exchange.glossaries import Forbidden
from assistant.workspace.checks.checker import Checker
from assistant.workspace.checks.sentence import CheckedSentence
from assistant.workspace.memory.glossary import Glossary, GlossaryEntry


@pytest.fixture
def glossary(home):
    with closing(Glossary(home)) as glossary:
        yield glossary


def said(glossary, french, english, **options):
    problems = Checker(glossary, "british").check(Tagged(french), Tagged(english), **options)
    return [(problem.kind, problem.subject) for problem in problems]


@pytest.mark.parametrize(
    ("french", "english", "expected"),
    [
        ("Voulez-vous continuer ?", "Do you want to continue", [("punctuation", "?")]),
        ("Voulez-vous continuer ?", "Do you want to continue.", [("punctuation", "?")]),
        ("Il dort.", "He sleeps", [("punctuation", ".")]),
        ("Le titre", "The title.", [("punctuation", ".")]),
        ("Nom :", "Name", [("punctuation", ":")]),
        ("Merci !", "Thank you.", []),
        ("Il dit : « Viens. »", "He says, “Come”.", []),
        ("à 15 h", "at 3 p.m.", []),
        ("le bail;", "the lease; and", []),
        ("Il dort ici.", "He  sleeps here.", [("spacing", "He  sleeps")]),
        ("Nom     Prénom", "Surname     First name", []),
        ("Attention : il dort.", "Warning : he sleeps.", [("spacing", "Warning :")]),
        ("Oui, merci.", "Yes,thank you.", [("spacing", "Yes,thank")]),
        ("Il dort. Elle lit.", "He sleeps.She reads.", [("spacing", "sleeps.She")]),
        ("Il dort (ici).", "He sleeps ( here).", [("spacing", "( here")]),
        ("Il dort (ici).", "He sleeps (here.", [("brackets", "(")]),
        ("Il dit « oui ».", 'He says "yes.', [("brackets", '"')]),
        ("Il dit « oui ».", "He says «yes».", [("brackets", "«")]),
        ("« Il dort.", "“He sleeps.", []),  # the quotation goes on in the next sentence
        ("a) le bail", "(a) the lease", []),
        ("Un écran de 15 pouces", 'A 15" screen', []),
        ("Merci de votre visite.", "Merci de votre visite.", [("untranslated", "Merci de votre visite")]),
        ("Enregistrer", "Enregistrer", [("untranslated", "Enregistrer")]),
        ("CONDITIONS GÉNÉRALES", "CONDITIONS GÉNÉRALES", [("untranslated", "CONDITIONS GÉNÉRALES")]),
        (
            "Il part sans prévenir personne.",
            "He leaves sans prévenir personne.",
            [("untranslated", "sans prévenir personne")],
        ),
        ("Contact", "Contact", []),
        ("Pierre Boulanger", "Pierre Boulanger", []),
        ("Il dirige la Banque de France.", "He runs the Banque de France.", []),
        ("La fin.", "The the end.", [("doubled", "The the")]),
        ("Il en avait assez à Bora Bora.", "He had had enough in Bora Bora.", []),
        ("Voir l’article R. 123-4.", "See article A. 123-4.", [("reference", "R. 123-4")]),
        ("Voir l’article L. 123-4.", "See L. article 123-4.", [("reference", "L. 123-4")]),
        ("Voir l’article L. 123-4.", "See Article L.123-4.", []),
        (
            "Ouvrez C:\\Clients\\bail.docx ici.",
            "Open C:\\Customers\\bail.docx here.",
            [("code", "C:\\Clients\\bail.docx")],
        ),
        ("Fait le ________ par ________.", "Done on ________ by.", [("code", "________")]),
        ("Il habite à Tours.", "He lives in Tower.", [("name", "Tours")]),
        ("Il habite à Londres.", "He lives in London.", []),
        ("Il dort.", " ", [("empty", "")]),
    ],
)
def test_what_is_pointed_out_and_what_is_let_be(glossary, french, english, expected):
    assert said(glossary, french, english) == expected


def test_the_end_of_a_half_typed_sentence_is_not_judged(glossary):
    assert said(glossary, "Il dort (à Tours) ?", "Is he sleeping (in", finished=False) == []


def test_the_gravest_come_first(glossary):
    glossary.put([GlossaryEntry("contrat de travail", "employment contract"), GlossaryEntry("Zed Plus", None)])
    french = "Les 2 contrats de travail Zed Plus sont rompus."
    assert said(glossary, french, "The the 3 work contracs.") == [
        *[("number", "2"), ("term", "contrats de travail"), ("term", "Zed Plus")],
        *[("doubled", "The the"), ("spelling", "contracs")],
    ]
    assert said(glossary, french, "The 2 Zed Plus employment contracts are void.") == []
    glossary.accept_word("contracs")
    assert said(glossary, "Voilà.", "Contracs.") == []


def test_forbidden_terms(glossary):
    glossary.put([GlossaryEntry("préavis", "notice period")])
    glossary.forbid([Forbidden("utilise", instead="use"), Forbidden("notice", "préavis")])
    glossary.forbid([Forbidden("tool")], "Another client")
    assert said(glossary, "Il emploie un outil.", "He Utilised a tool.") == [("forbidden", "Utilised")]
    assert said(glossary, "Les préavis.", "The notices.") == [("term", "préavis"), ("forbidden", "notices")]
    assert said(glossary, "Le préavis.", "The notice period.") == said(glossary, "Un avis.", "A notice.") == []


def test_a_placeholder_keeps_its_neighbours_apart(glossary):
    first, second = Tag(0, 1, "alone", text="%s"), Tag(0, 2, "alone", text="%d")
    source = Tagged.of(["De ", first, " à ", second, " ici"])
    target = Tagged.of(["To ", first, " to ", second, " heer"])
    (problem,) = Checker(glossary, None).check(source, target)
    assert (problem.kind, target.text[slice(*problem.english)]) == ("spelling", "heer")
    (problem,) = Checker(glossary, None).check(source, Tagged.of(["From ", first, " here"]))
    assert str(problem) == "Tag: “<2/>” is missing"


def found(glossary, sentences):
    return [(each.sentence.number, str(each.problem)) for each in Checker(glossary, None).findings(sentences)]


def test_one_french_with_two_translations_and_the_reverse(glossary):
    rows = [
        ("a", "Le chat dort.", "The cat sleeps."),
        ("a", "Le\xa0chat dort.", "The cat is sleeping."),
        ("b", "Le matou dort.", "The cat sleeps."),
        ("b", "LE CHAT DORT.", "The cat sleeps."),
    ]
    sentences = [CheckedSentence(Tagged(fr), Tagged(en), file, n) for n, (file, fr, en) in enumerate(rows, 1)]
    assert found(glossary, sentences) == [
        (2, "Inconsistent: “The cat sleeps.” translates the same French in sentence 1"),
        (3, "Inconsistent: “Le chat dort.” has the same English in sentence 1 of a"),
    ]
    assert found(glossary, [sentences[0], sentences[1]._replace(exception=True)]) == []


def test_an_ignored_problem_stays_so_while_the_rest_of_the_sentence_changes(glossary):
    checker, sentence = Checker(glossary, None), CheckedSentence(Tagged("Il a 2 chats."), Tagged("He has cats."))
    (finding,) = checker.findings([sentence])
    edited = sentence._replace(target=Tagged("On Mondays he has cats."), ignored=frozenset([finding.problem.key]))
    assert [(each.problem.subject, each.is_ignored) for each in checker.findings([edited])] == [
        ("2", True),
        ("Mondays", False),
    ]


FILM = """1
00:00:01,000 --> 00:00:02,200
Je ne savais pas que ta sœur

2
00:00:02,300 --> 00:00:09,000
avait vendu la maison.

3
00:00:10,000 --> 00:00:19,000
- Tu viens ?
- Non.
"""


def test_subtitles_are_checked_cue_by_cue(glossary):
    first, second, third = Document(FILM.encode(), "a.srt").segments
    targets = [
        Tagged.of(
            [
                "I didn’t know that your sister ",
                *first.source.tags,
                "had sold the house that we all loved so very much.",
            ]
        ),
        Tagged("Are you coming along with the rest of us?"),
        Tagged("No."),
    ]
    sentences = [
        CheckedSentence(segment.source, target, "a.srt", number, segment.paragraph, segment.limits)
        for number, (segment, target) in enumerate(zip((first, second, third), targets, strict=True), 1)
    ]
    assert found(glossary, sentences) == [
        (1, "Reading speed: 25 characters a second: 30 in 1.2 s, and the limit is 20"),
        (2, "Line length: 43 characters, and the limit is 42"),
    ]
