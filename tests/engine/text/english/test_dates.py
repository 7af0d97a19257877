import pytest

from engine.text.english.dates import in_date_order


def reordered(french, english, variety):
    """Each English word is written with the French that it translates, after a slash."""
    words, sources = zip(*(word.partition("/")[::2] for word in english.split()), strict=True)
    links = [[(french.index(each), french.index(each) + len(each))] if each else [] for each in sources]
    return " ".join(word for word, _ in in_date_order(french, words, links, variety))


@pytest.mark.parametrize("english", ["on June/juin 27/27 , 2025/2025 .", "on 27/27 June/juin 2025/2025 ."])
def test_each_variety_gets_its_own_order(english):
    assert reordered("le 27 juin 2025.", english, "british") == "on 27 June 2025 ."
    assert reordered("le 27 juin 2025.", english, "american") == "on June 27 , 2025 ."


def test_two_dates_are_both_reordered_whichever_comes_first():
    french, english = "le 3 mai 2024 et le 9 juin", "June/juin 9/9 and May/mai 3/3 , 2024/2024"
    assert reordered(french, english, "british") == "9 June and 3 May 2024"


@pytest.mark.parametrize(
    ("french", "english"),
    [("en mai 12 personnes", "in May/mai 12/12 people"), ("du 6 au 10 mai", "from 6/6 to 10/10 May/mai")],
)
@pytest.mark.parametrize("variety", ["british", "american"])
def test_a_count_and_a_range_stay(french, english, variety):
    assert reordered(french, english, variety) == " ".join(word.partition("/")[0] for word in english.split())
