"""Glossaries and revised review tables, laid out as people do."""

from datetime import datetime, time

import openpyxl
import pytest
from openpyxl.comments import Comment

from assistant.documents import Tag, Tagged
from assistant.documents.containers.number_formats import shown_value
from assistant.documents.exchange.glossaries import Entry, Forbidden, glossary_tables, read_glossary, write_glossary
from assistant.documents.exchange.job_xliff import write_job_xliff
from assistant.documents.exchange.layouts import ColumnUse, TableLayout, UnclearColumns
from assistant.documents.exchange.queries import Query, write_queries
from assistant.documents.exchange.recognition import handout_kind
from assistant.documents.exchange.review import Reviewed, read_review, review_tables, write_job_review, write_review

FRENCH, OLD, NEW = "Le loyer est payable chaque mois.", "The rent is payable each month.", "The rent is due each month."


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "a.csv").write_text(text.replace("¶", "\n"), "utf-8")
        return tmp_path / "a.csv"

    return save


def terms(glossary):
    return {entry.french: [each.english for each in entry.translations] for entry in glossary.entries}


@pytest.mark.parametrize(
    "table",
    [
        "FR;ANG¶bail;lease¶loyer;rent",
        "Français;English;;Français;English¶bail;lease;;loyer;rent",
        "EN;FR;Note;EN;FR¶lease;bail;droit;rent;loyer",
        "Terme français;Traduction proposée;Traduction validée¶bail;rental;lease¶loyer;fee;rent",
        "French;Approved translation;Suggested translation¶bail;lease;rental¶loyer;;rent",
        "Français;English;Statut¶bail;rental;à valider¶bail;lease;Validé¶loyer;rent;",
        "Français;English;Validé¶bail;rental;non¶bail;lease;oui¶loyer;rent;oui",
        "Français;Traduction proposée;Validée¶bail;rental;lease¶loyer;fee;rent",
        "Français;English¶bail (n. m.);lease¶loyer [nm];rent (n.)",
    ],
)
def test_layouts_of_a_glossary(table, saved):
    assert terms(read_glossary(saved(table))) == {"bail": ["lease"], "loyer": ["rent"]}


@pytest.mark.parametrize(
    "table",
    [
        "Français;English;Statut¶salarié;worker;interdit¶salarié;employee;validé",
        "FR;EN;Avis¶salarié;employee;Approved¶salarié;worker;Do not use",
        "FR;EN;Statut¶salarié;worker;✗¶salarié;employee;✓",
        "FR;EN;Commentaire¶salarié;worker;INTERDIT¶salarié;employee;",
        "French;English (preferred);English (rejected)¶salarié;employee;worker",
        "FR;EN;Interdit¶salarié;worker;x¶salarié;employee;non",
        "FR;EN;Traduction à éviter¶salarié;employee;worker",
    ],
)
def test_a_forbidden_term_is_not_approved(table, saved):
    glossary = read_glossary(saved(table))
    assert (glossary.entries, glossary.forbidden) == ([Entry("salarié", "employee")], [Forbidden("worker", "salarié")])


@pytest.mark.parametrize(
    "table",
    [
        "Français;English¶facture;bill / invoice",
        "Français;English¶facture;bill¶facture;invoice¶facture;bill",
        "Français;English;Synonyme anglais¶facture;bill;invoice",
        "Français;English 1;English 2¶facture;bill;invoice",
        "Français;English;Status¶facture;invoice;admitted¶facture;bill;preferred",
    ],
)
def test_several_translations(table, saved):
    assert terms(read_glossary(saved(table))) == {"facture": ["bill", "invoice"]}


def test_a_slash_of_the_term_itself_divides_nothing(saved):
    glossary = read_glossary(saved("Français;English¶entrée / sortie;input / output¶et/ou;and/or"))
    assert terms(glossary) == {"entrée / sortie": ["input / output"], "et/ou": ["and/or"]}


@pytest.mark.parametrize(
    ("variety", "english"), [("british", ["lift"]), ("american", ["elevator"]), (None, ["elevator", "lift"])]
)
def test_the_variety_picks_the_column(variety, english, saved):
    glossary = read_glossary(saved("Français;English (US);en-GB¶ascenseur;elevator;lift¶bail;lease;"), variety)
    assert terms(glossary) == {"ascenseur": english, "bail": ["lease"]}
    assert "two Englishes" in glossary.warnings[0]


def test_parts_of_speech_and_notes(saved):
    glossary = read_glossary(saved("FR;EN;Nature;Domaine¶avoir;credit note;n.m.;compta¶avoir;have;verbe;"))
    assert glossary.entries == [Entry("avoir", "credit note", "compta", "noun"), Entry("avoir", "have", "", "verb")]


def test_what_is_passed_over_is_reported_and_can_be_picked(saved):
    path = saved("Français;English;Choix du client¶bail;rental;the tenancy")
    (table,) = glossary_tables(path)
    assert not table.layout.sure
    assert read_glossary(path).warnings == ["These columns were not read: Choix du client."]
    layout = TableLayout((ColumnUse.FRENCH, ColumnUse.IGNORED, ColumnUse.ENGLISH), 1)
    assert terms(read_glossary(path, tables=[table._replace(layout=layout)])) == {"bail": ["the tenancy"]}


def test_a_refusal_offers_the_tables(saved):
    with pytest.raises(UnclearColumns) as refusal:
        read_glossary(saved("Deutsch;English¶Mutter;nut"))
    assert refusal.value.tables[0].grid.rows[1] == ["Mutter", "nut"]


def test_a_glossary_in_word(tmp_path):
    write_review(tmp_path / "a.docx", [("bail", "lease")])
    assert terms(read_glossary(tmp_path / "a.docx")) == {"bail": ["lease"]}


@pytest.mark.parametrize("heading", ["Revised", "Correction", "Version révisée", "English (final)", "Marie", ""])
def test_the_revisers_column_wins_where_it_is_filled(heading, saved):
    path = saved(f"French;English;{heading}¶{FRENCH};{OLD};{NEW}¶Oui.;Yes.;OK¶Non.;No.;")
    assert read_review(path) == [Reviewed(FRENCH, NEW), Reviewed("Oui.", "Yes."), Reviewed("Non.", "No.")]


def test_other_words_of_the_reviser_are_comments_and_a_doubt(saved):
    path = saved(f"French;English;Marie¶{FRENCH};{OLD};Trop littéral")
    assert read_review(path) == [Reviewed(FRENCH, OLD, "Trop littéral")]
    assert not review_tables(path)[0].layout.sure


def test_a_workbooks_comments_and_shown_values(tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["French", "English"], ["15 %", 0.15]):
        workbook.active.append(row)
    workbook.active["B2"].number_format, workbook.active["B2"].comment = "0%", Comment("Check the rate", "")
    workbook.save(tmp_path / "a.xlsx")
    assert read_review(tmp_path / "a.xlsx") == [Reviewed("15 %", "15%", "Check the rate")]


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (0.155, "0.0%", "15.5%"),
        (1250.5, "[$€-2]#,##0.00", "€1,250.50"),
        (1250.5, '#,##0.00\\ "€"', "1,250.50 €"),
        (-3, '"£"#,##0_);[Red]\\("£"#,##0\\)', "(£3)"),
        (-2.5, "0", "-3"),
        (0.1 + 0.2, "General", "0.3"),
        (1200, "General", "1200"),
        (0.5, "# ?/?", "0.5"),
        (datetime(2026, 3, 3), "dddd d mmmm yyyy", "Tuesday 3 March 2026"),
        (datetime(2026, 3, 3), "[$-409]mmm\\ d\\,\\ yy;@", "Mar 3, 26"),
        (time(14, 5), "h:mm AM/PM", "2:05 PM"),
    ],
)
def test_shown_values(value, code, shown):
    assert shown_value(value, code) == shown


@pytest.mark.parametrize("suffix", [".docx", ".xlsx", ".csv", ".html"])
def test_our_own_tables_are_recognised(suffix, tmp_path):
    path = tmp_path / f"a{suffix}"
    write_job_review(path, [("b/bail.docx", FRENCH, OLD)])
    assert (handout_kind(path), read_review(path)) == ("review", [Reviewed(FRENCH, OLD, "", "b/bail.docx")])
    write_review(path, [(FRENCH, OLD)])
    assert handout_kind(path) == "review"
    write_queries(path, [Query("a.txt", 1, FRENCH, OLD, "Monthly?")])
    assert handout_kind(path) == "queries"
    write_review(path, [(FRENCH, "")])
    assert handout_kind(path) is None


def test_a_glossary_is_no_review_table(tmp_path):
    write_glossary(tmp_path / "a.csv", [Entry("bail", "lease")])
    assert handout_kind(tmp_path / "a.csv") is None


def test_a_job_goes_out_as_xliff_and_comes_back(tmp_path):
    bold, end, name = Tag(0, 1, "open", "bold"), Tag(0, 1, "close", "bold"), Tag(0, 2, "alone", "placeholder", "%s")
    source, target = (
        Tagged.of(["Un ", bold, "mot", end, " de ", name]),
        Tagged.of([name, "’s <", bold, "word", end, ">"]),
    )
    files = {"a.txt": [(1, source, target, True, "Why?")], "b.txt": [(2, Tagged("Un. Deux."), Tagged(""))]}
    path = tmp_path / "a.xlf"
    assert write_job_xliff(path, files) == 2
    path.write_text(path.read_text("utf-8").replace("</note>", "</note><note>Because.</note>"), "utf-8")
    first, second = read_review(path)
    assert first[:4] == ("Un mot de %s", "%s’s <word>", "Because.", "a.txt")
    assert str(first.tagged) == str(target)
    assert (second, handout_kind(path)) == (Reviewed("Un. Deux.", "", "", "b.txt"), "review")
