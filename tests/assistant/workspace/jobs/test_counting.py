"""Words by band, what they cost, and the files that a quote is written to."""

import csv
import json
from contextlib import closing
from decimal import Decimal

import pytest

from assistant.documents import Document
from assistant.window.widgets.wording import catalogue
from assistant.workspace.editing.revision import read_segments
from assistant.workspace.editing.words import count_words
from assistant.workspace.jobs import quote_files
from assistant.workspace.jobs.counting import Count, count_files, total
from assistant.workspace.jobs.hours import Forecast
from assistant.workspace.jobs.quote import Quote, hours_remark
from assistant.workspace.jobs.rates import BANDS, Rates, band_of
from assistant.workspace.memory import Memories
from assistant.workspace.report.phrasing import Phrasing
from engine.base.errors import InputError

KNOWN = "Le locataire verse au bailleur un dépôt de garantie de 900 euros avant la remise des clés."
XLIFF = """<xliff version="1.2"><file source-language="fr" target-language="en"><body>
<trans-unit id="1"><source>Rangez la télécommande dans le tiroir.</source></trans-unit>
<trans-unit id="2"><source>Rangez la télécommande dans le tiroir.</source>
  <target state="final">Stow the handset in the drawer.</target></trans-unit>
<trans-unit id="3"><source>Rangez la télécommande dans le placard.</source></trans-unit>
<trans-unit id="4" translate="no"><source>Ne touchez pas.</source></trans-unit>
</body></file></xliff>"""
HOSTILE = "=1+1 <script>alert(1)</script>"


@pytest.fixture
def count(home):
    def count(**files):
        documents = {name: Document(text.encode(), name) for name, text in files.items()}
        read = [(name, read_segments(document, document.segments)) for name, document in documents.items()]
        return count_files(read, memories, "Acme")

    with closing(Memories(home)) as memories:
        memories["Acme"].add([(KNOWN, "English.")], "old.tmx")
        memories["Other"].add([("Il pleut.", "It rains.")], "old.tmx")
        yield count


def filled(count):
    return {band: words for band, words in count.bands.items() if words}


def quote_of(name="a.txt", **fields):
    bands = dict(zip(BANDS, (10, 10, 10, 10, 10, 1000), strict=True))
    return Quote(name, name, [Count(name, bands, 9, 4)] * 2, Rates(Decimal("0.125"), currency=name), **fields)


@pytest.mark.parametrize(
    ("text", "words"), [("L’été, c’est-à-dire juin !", 3), ("1\u202f250,50\xa0€", 2), ("« – »", 0), ("a\tb\nc", 3)]
)
def test_the_counting_rule(text, words):
    assert count_words(text) == words


@pytest.mark.parametrize(
    ("percent", "band"), [(100, "exact"), (99, "95-99"), (95, "95-99"), (94, "85-94"), (75, "75-84"), (74, "new")]
)
def test_the_edges_of_the_bands(percent, band):
    assert band_of(percent) == band


@pytest.mark.parametrize(
    ("text", "band"),
    [
        (KNOWN.replace(" euros", "\xa0euros"), "exact"),
        (KNOWN.replace("900", "750"), "95-99"),
        (KNOWN.replace("bailleur", "notaire").replace("clés", "lieux"), "85-94"),
        (KNOWN.replace("avant la remise des clés", "avant son entrée"), "75-84"),
        ("Le locataire verse un acompte.", "new"),
        ("Il pleut.", "new"),  # another client's
    ],
)
def test_a_sentence_goes_by_its_best_match(count, text, band):
    assert filled(count(a=text)[0]) == {band: count_words(text)}


def test_a_first_occurrence_is_no_repeat_and_repeats_run_across_files(count):
    first, second = count(a="Note : il neige.\n\nNote\xa0: il neige.", b="Note : il neige.")
    assert (filled(first), filled(second)) == ({"new": 3, "repeated": 3}, {"repeated": 3})
    assert (total([first, second]).words, total([first, second]).segments) == (9, 3)


def test_what_a_file_holds_as_approved_is_matched_and_what_is_locked_is_not_counted(count):
    (counted,) = count(**{"a.xlf": XLIFF})
    assert (filled(counted), counted.segments) == ({"exact": 12, "75-84": 6}, 3)


def test_the_price_is_exact_to_the_cent_and_has_its_minimum():
    rates = Rates(Decimal("0.115"), Decimal(20))
    assert rates.price({"new": 1000, "repeated": 4}) == Decimal("115.12")  # 115.115
    assert rates.price({"new": 10}) == 20 and Rates().price({"new": 10}) is None
    assert Rates.load(rates.dump()) == rates


def test_names_stay_text_and_the_hours_stay_private(tmp_path):
    quote = quote_of(HOSTILE, forecast=Forecast(7, 5, 9, 4, {}), unreadable={HOSTILE: "damaged"})
    for name in ("quote.html", "quote.csv"):
        quote_files.export(quote, tmp_path / name, [])
    page, table = ((tmp_path / name).read_text("utf-8-sig") for name in ("quote.html", "quote.csv"))
    assert "<script" not in page and "&lt;script&gt;" in page and "2,049 weighted words × 0.125" in page
    assert "active work" not in page + table and "7\xa0h" in hours_remark(quote.forecast, Phrasing())
    rows = list(csv.DictReader(table.splitlines()))
    assert not [cell for row in rows for cell in row.values() if cell.startswith("=")]
    assert (rows[2]["words"], rows[2]["price"]) == ("2100", "256.13")
    assert json.loads(quote_files.as_json(quote))["hours"]["low"] == 5


def test_the_quote_can_be_in_french(tmp_path):
    say = Phrasing(catalogue("fr", "window").__getitem__, "fr")
    quote_files.export(quote_of(unreadable={"b": "damaged"}), tmp_path / "devis.html", [], say)
    assert "256,13" in (tmp_path / "devis.html").read_text("utf-8")
    assert all(hours_remark(each, say) for each in (None, Forecast(7, 5, 9, 4, {})))


def test_a_quote_never_overwrites_an_original(tmp_path):
    (page := tmp_path / "page.html").write_text("<p>Bonjour.</p>")
    with pytest.raises(InputError, match="original"):
        quote_files.export(quote_of(), page, [page])
