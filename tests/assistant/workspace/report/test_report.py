import ast
import csv
from contextlib import closing
from pathlib import Path

import pytest
from lxml import html

import assistant.workspace.report
from assistant.window.widgets.wording import catalogue
from assistant.workspace.editing.segment import GRADES, Origin
from assistant.workspace.report import Figures, read_report
from assistant.workspace.report.charts import Bar, BarChart, Inks, svg
from assistant.workspace.report.corrections import commonest_corrections
from assistant.workspace.report.export import as_text, export
from assistant.workspace.report.phrasing import ORIGINS, RULES, SPEED_RULES, Phrasing
from assistant.workspace.report.sections import EVERYTHING, Disclosure
from assistant.workspace.workspace import Workspace
from engine.base.errors import InputError
from engine.base.values import Link
from tests.assistant.worked_document import CHARACTERS, FRENCH, STROKES, worked_document


@pytest.fixture
def report(home, tmp_path):
    worked_document(tmp_path)
    return read_report(home / "work.sqlite", 1)


def test_totals_are_sums_and_count_effort_on_unconfirmed_sentences(report):
    words = sum(sentence.figures.words for sentence in report.sentences)
    assert report.total == Figures(
        4, words, STROKES, CHARACTERS, keys=69, cursor_keys=5, clicks=10, seconds=72, confirmed_keys=64
    )
    assert report.total.saving == 1 - STROKES / CHARACTERS
    assert report.total.key_saving == 1 - 64 / CHARACTERS  # not the keys of the sentence that is unfinished
    assert report.total.words_per_hour == 50 * words


def test_sessions_and_sources_of_drafts_are_apart(report):
    assert [(s.figures.confirmed, s.figures.strokes, s.figures.keys) for s in report.sessions] == [
        (2, 22, 24),
        (2, 40, 45),
    ]
    assert {origin: f.saving for origin, f in report.origins.items()} == {"engine": 1 - 22 / 40, "memory": 1, "none": 0}
    assert set(ORIGINS) >= set(Origin)


def test_grades_and_scores(report):
    assert report.grades == {"exact": 1, "alternate": 0, "different": 0, "wrong": 1, "ungrammatical": 0}
    assert (report.fluency, report.adequacy) == ((0.375, 4), (None, 0))
    assert "50% are reasonable" in as_text(report)


def test_a_documents_report_holds_nothing_of_another(home, tmp_path):
    for folder in ("one", "two"):
        (tmp_path / folder).mkdir()
        worked_document(tmp_path / folder)
    one, both = read_report(home / "work.sqlite", 2), read_report(home / "work.sqlite")
    assert (one.total.confirmed, list(one.names)) == (4, [2])
    assert (both.total.confirmed, [figures.strokes for figures in both.documents.values()]) == (8, [STROKES] * 2)


def test_corrections_are_counted_and_lead_back_to_the_french():
    found = commonest_corrections(
        [
            ("La demande.", "The demand.", "The request."),
            ("Oui.", "Yes we do so with much pleasure", "Certainly, and nothing could please us more"),
            ("Une demande, oui.", "A demand, yes.", "A request; yes indeed."),
        ]
    )
    assert [(each.old, each.new, each.times) for each in found] == [("demand", "request", 2)]
    assert found[0].french_term([Link((0, 3), (0, 1)), Link((4, 11), (2, 9))]) == "demande"


def test_the_page_stands_alone_and_text_stays_text(report, tmp_path):
    export(report, tmp_path / "report.html", shown=EVERYTHING)
    page = html.parse(tmp_path / "report.html").getroot()
    assert page.xpath("//*[@src or @href]") == []
    assert len(page.xpath("//script")) == 1
    assert page.xpath("//td[@lang='fr']/text()") == FRENCH[:4]
    assert page.xpath("//td//del/text()") == ["demand"] * 2
    assert page.xpath("//svg") and all(rule in page.text_content() for rule in RULES)


@pytest.mark.parametrize(("speed", "drafts"), [(False, False), (True, False), (False, True)])
def test_the_page_for_a_client_shows_speed_and_drafts_only_if_asked(report, tmp_path, speed, drafts):
    asked = {"shown": Disclosure(speed, drafts)} if speed or drafts else {}
    export(report, tmp_path / "report.html", **asked)
    source = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert all(text in source for text in ("Editing saved", "35%", "Typing saved", "33%", "request"))
    assert {text in source for text in ("an hour", "\xa0s<", "By session", 'data-order="28.0"')} == {speed}
    assert {text in source for text in (">demand<", "Wrong", "Fluency", "Commonest")} == {drafts}


def test_the_csv_holds_no_formula(report, tmp_path):
    export(report, tmp_path / "report.csv")
    with (tmp_path / "report.csv").open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert [row["french"] for row in rows if row["level"] == "sentence"] == [*FRENCH[:3], f"'{FRENCH[3]}"]
    assert rows[0]["strokes"] == str(STROKES)
    assert tuple(row["note"] for row in rows if row["level"] == "rule") == RULES + SPEED_RULES


def test_a_report_never_replaces_a_document(home, tmp_path):
    page = tmp_path / "page.html"
    page.write_text("<p>Bonjour.</p>")
    workspace = Workspace()
    workspace.open(page).close()
    workspace.close()
    with pytest.raises(InputError, match="original"):
        export(read_report(home / "work.sqlite"), page)
    assert page.read_text() == "<p>Bonjour.</p>"


def test_the_page_can_be_in_french(report, tmp_path):
    french = catalogue("fr", "window")
    export(report, tmp_path / "rapport.html", Phrasing(french.__getitem__, "fr"), EVERYTHING)
    assert "0,38" in (tmp_path / "rapport.html").read_text(encoding="utf-8")
    calls = [
        node
        for path in Path(assistant.workspace.report.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "self")
    ]
    written = {call.args[0].value for call in calls if isinstance(call.args[0], ast.Constant)}
    assert {*written, *ORIGINS.values(), *map(str.capitalize, GRADES)} - french.keys() == set()


def test_a_negative_bar_hangs_below_the_line():
    picture = html.fromstring(svg(BarChart("", [Bar("a", 0.5, ""), Bar("b", -0.25, "")], top=1), Inks(*"abcd")))
    zero = float(picture.find("line").get("y1"))
    up, down = ((float(bar.get("y")), float(bar.get("height"))) for bar in picture.findall("rect"))
    assert (sum(up), down[0], up[1]) == pytest.approx((zero, zero, 2 * down[1]), abs=0.2)


def test_near_matches_and_each_provider_are_sources_of_their_own(home, tmp_path):
    with closing(Workspace()) as workspace, closing(workspace.open(worked_document(tmp_path))) as document:
        document.change(document.segments[0], percent=85)
        document.change(document.segments[1], origin=Origin.PROVIDER, engine="DeepL")
        document.save()
    report = read_report(home / "work.sqlite", 1)
    assert list(report.sources) == [("match", ""), ("provider", "DeepL"), ("memory", ""), ("none", "")]
    assert "Near matches" in as_text(report) and "Drafts from DeepL" in as_text(report)
