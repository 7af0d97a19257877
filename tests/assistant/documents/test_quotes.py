import pytest

from assistant.documents import Tag, Tagged
from assistant.documents.projection.quotes import with_curly_quotes


@pytest.mark.parametrize(
    ("straight", "curly"),
    [
        ('''He said: "I can't."''', "He said: “I can’t.”"),
        ("the workers' ('own') rights", "the workers’ (‘own’) rights"),
        ('''"'No,' she said"''', "“‘No,’ she said”"),
        ("in the '90s, '2020' was far off", "in the ’90s, ‘2020’ was far off"),
        ('the end of a quotation."', "the end of a quotation.”"),
        ('"...and ".docx" files', "“...and “.docx” files"),
        ('"yes"/"no" "', "“yes”/“no” ”"),
        ('Use role="img" in <a href="x">, not "alt".', 'Use role="img" in <a href="x">, not “alt”.'),
        ("""See "https://example.org/l'eau".""", "See “https://example.org/l'eau”."),
        ("“Already” curly", "“Already” curly"),
        ("", ""),
    ],
)
def test_quotes_curl_towards_their_words(straight, curly):
    assert with_curly_quotes(Tagged(straight)).text == curly


def test_a_placeholder_counts_as_a_word_and_keeps_its_place():
    name, file = Tag(0, 1, "alone", text="%s"), Tag(0, 2, "alone", text='"a"')
    curled = with_curly_quotes(Tagged.of([name, "'s file \"", file, '" is open']))
    assert curled == Tagged.of([name, "’s file “", file, "” is open"])
