"""Input that once cost a whole run: a word with no option, a sentence that fails, a text with no end."""

import pytest

from engine.base.values import DraftRequest, DraftSource
from engine.drafting import long_texts
from engine.drafting.drafter import Drafter
from engine.drafting.long_texts import split_long
from engine.search.gathering import OptionGatherer


def test_a_word_whose_every_option_is_removed_is_still_drafted(bundled, monkeypatch):
    assert "jenny" in bundled.translate("Il a acheté un jenny.").text
    monkeypatch.setattr(OptionGatherer, "_allowed", lambda _, sentence, options: options.take(options.first < 0))
    assert len(bundled.translate("Aucune option ne reste ici.").links) >= 6


def test_a_sentence_that_fails_costs_only_itself(bundled, monkeypatch):
    def best(drafter, search):
        return 1 / 0 if "panne" in search.input.text else sound(drafter, search)

    sound = Drafter.best
    monkeypatch.setattr(Drafter, "best", best)
    with pytest.warns(RuntimeWarning, match="“Une panne.” could not be drafted"):
        results = list(bundled.draft_many(map(DraftRequest, ["Oui.", "Une panne.", "Non."]), threads=2))
    assert [result.draft.text for result in results] == ["Yes.", "Une panne.", "No."]
    assert results[1].source is DraftSource.NONE and results[1].draft.unresolved


@pytest.mark.parametrize("count", [0, -1])
def test_no_alternatives_may_be_asked_for(bundled, count):
    assert bundled.alternatives("Bonjour à tous.", count) == []


@pytest.mark.parametrize("unit", ["le chat dort ", "un, deux ", "Oui. ", "x", "1 000 ", "a\n"])
def test_a_long_text_is_cut_into_bounded_parts_that_lose_only_spaces(unit):
    text = unit * (20_000 // len(unit))
    parts = split_long(text)
    assert max(end - start for start, end in parts) <= long_texts.MAX_PART
    assert "".join("".join(text[slice(*part)] for part in parts).split()) == "".join(text.split())


def test_a_long_text_has_links_candidates_and_completions_like_any_other(bundled, monkeypatch):
    monkeypatch.setattr(long_texts, "MAX_WHOLE", 60)
    monkeypatch.setattr(long_texts, "MAX_PART", 50)
    french = "le chat dort dans le jardin, le chien mange dans la cuisine, et les enfants jouent dans la rue"
    draft, street = bundled.translate(french), french.index("rue")
    assert ((street, street + 3), "street") in {(link.french, draft.text[slice(*link.english)]) for link in draft.links}
    assert (best := bundled.candidates(french, street)[0]).text == "street" and best.french == (street, street + 3)
    assert bundled.complete(french, "our cat ").text.endswith("street") and bundled.alternatives(french) == [draft]
