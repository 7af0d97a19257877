import pytest

from engine.text.english.articles import indefinite_article
from engine.text.english.casing import true_case
from engine.text.english.synthesis import Typography, synthesise
from engine.text.tokens.tokeniser import english_tokens

ARTICLES = """an_apple a_European a_one-off an_heir a_hotel a_user an_unusual a_unique an_unimportant an_8% an_11
    a_110 an_MP a_UN an_EU a_BBC an_FBI an_X-ray a_Ukrainian an_umbrella"""


@pytest.mark.parametrize(
    ("french", "words", "text"),
    [
        ("Pourquoi pas ?", "why not ?", "Why not?"),
        ("Il a dit : « Je refuse. »", "he said : “ we refuse . ”", 'He said: "We refuse."'),
        ("Le mot : « non ».", "the word : “ no ” .", 'The word: "no."'),
        ("« Toi ? » dit-il. Oui.", "“ you ? ” he said . yes .", '"You?" he said. Yes.'),
        ("Oui.", "it 's 3.5 % ( a 5 ‐ year high ) , etc. .", "It's 3.5% (a 5-year high), etc."),
        ("Un.", "a hour , an union and a “ old ” MP", 'An hour, a union and an "old" MP'),
        ("En €.", "in € only , from $ 5", "In € only, from $5"),
        ("une amende;", "a fine ;", "a fine;"),
        ("a) Les frais", "(a) the costs", "(a) The costs"),
        ("(DE) Oui", "( DE ) yes", "(DE) Yes"),
        ("1. Ouvrez", "1 . open", "1. Open"),
        ("90 jours après.", "90 days later .", "90 days later."),
        ("VOIR LE SITE", "see www.example.org now", "SEE www.example.org NOW"),
        ("L'iPhone", "iPhone and / or", "iPhone and/or"),
        ("Oui – non", "yes - no", "Yes – no"),
        ("Un <b>mot</b>", "one <b> word </b> !", "One <b>word</b>!"),
        ("", "", ""),
    ],
)
def test_text_follows_english_typography_and_the_look_of_the_french(french, words, text):
    assert synthesise(words.split(), Typography.of(french)).text == text


@pytest.mark.parametrize(
    "text", ["I don't know John's well-known 20-year-old.", 'The members\' "view," (e.g. 5%) of $3.50!', "Wait... no"]
)
def test_tokens_join_back_exactly_and_keep_their_spans(text):
    tokens = english_tokens(text)
    written = synthesise([token.rendering or token.form for token in tokens], Typography())
    assert written == (text, [(token.start, token.end) for token in tokens])


def test_british_english_keeps_the_stop_outside_and_terms_keep_their_spelling():
    words = ["the", "“", "color", "center", "”", "."]
    assert synthesise(words, Typography(variety="british"), kept={3}).text == 'The "colour center".'


def test_a_moved_stop_keeps_its_own_span():
    text, spans = synthesise(["“", "no", "”", "."], Typography())
    assert [text[start:end] for start, end in spans] == ['"', "No", '"', "."]


@pytest.mark.parametrize(
    ("typed", "begun", "words", "text"),
    [
        ("We  saw", 0, "it .", "We  saw it."),
        ("We saw ", 0, "it .", "We saw it."),
        ("We saw", 0, ", too", "We saw, too"),
        ("We saw th", 2, "them .", "We saw them."),
        ("th", 2, "they left", "they left"),
        ("Yes. ", 0, "he left", "Yes. He left"),
        ('He said "', 0, "no ”", 'He said "no"'),
        ("He said “it", 0, "'s so ”", "He said “it’s so”"),
        ("It is a", 1, "an big one", "It is an big one"),
        ("The col", 3, "color", "The color"),
    ],
)
def test_typed_text_is_continued_unchanged(typed, begun, words, text):
    assert synthesise(words.split(), Typography(), typed=typed, begun=begun).text == text


def test_a_word_that_is_begun_is_not_respelled_against_the_typist():
    assert synthesise(["center"], Typography(variety="british"), typed="The cente", begun=5).text == "The center"


@pytest.mark.parametrize("phrase", ARTICLES.split())
def test_the_article_goes_by_sound(phrase):
    article, word = phrase.split("_")
    assert indefinite_article(word) == article


def test_true_case_lowers_only_the_capitals_that_a_place_gave():
    ranks = {word: rank for rank, word in enumerate(["the", "Paris", "us", "end", "US", "The", "paris"])}
    assert true_case(["“", "The", "End", ".", "Paris", ".", "US"], ranks) == [
        "“",
        "the",
        "End",
        ".",
        "Paris",
        ".",
        "US",
    ]
    assert true_case(["THE", "PARIS", "END"], ranks) == ["the", "Paris", "end"]
