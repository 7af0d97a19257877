"""The report as one HTML page that needs no other file. Whatever comes from a document is escaped."""

from collections.abc import Iterable, Iterator
from html import escape
from importlib.resources import files

from assistant.workspace.memory.similarity import differences
from assistant.workspace.report.charts import Inks, svg
from assistant.workspace.report.figures import ConfirmedSentence, Report
from assistant.workspace.report.phrasing import NOTHING, Phrasing
from assistant.workspace.report.sections import Disclosure, Section, charts, headline, savings, sections

_INKS = Inks("var(--accent)", "var(--bad)", "var(--faint)", "var(--rule)")
_CORRECTIONS = 10


def page(report: Report, tr: Phrasing, shown: Disclosure) -> Iterator[str]:
    yield opening(tr("Effort report"), _period(report) * shown.speed, report.name or tr("All documents"), tr)
    yield '<ul class="headline savings">'
    for value, name, meaning in savings(report, tr):
        yield f"<li><b>{escape(value)}</b> <strong>{escape(name)}</strong> <p>{escape(meaning)}</p></li>"
    yield "</ul>\n"
    yield tiles(headline(report, tr, shown))
    yield '<div class="charts">\n'
    for chart in charts(report, tr, shown):
        yield f"<figure><figcaption>{escape(chart.title)}</figcaption>{svg(chart, _INKS)}</figure>\n"
    yield "</div>\n"
    yield from map(section_html, sections(report, tr, shown))
    if shown.drafts:
        yield _corrections(report, tr)
    yield f"<h2>{escape(tr('How it is counted'))}</h2>\n"
    yield f'<ul class="rules">{"".join(f"<li>{escape(rule)}</li>" for rule in tr.rules(speed=shown.speed))}</ul>\n'
    yield from _sentences(report, tr, shown)
    yield f"<script>\n{_resource('page.js')}</script>\n</body>\n</html>\n"


def opening(title: str, dates: str, name: str, tr: Phrasing) -> str:
    """A page as far as its heading."""
    title, name = escape(title), escape(name)
    return (
        f'<!DOCTYPE html>\n<html lang="{tr.language}">\n<head>\n<meta charset="utf-8">\n'
        f'<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{title}: {name}</title>\n<style>\n{_resource('page.css')}</style>\n</head>\n<body>\n"
        f"<header><p>{title}{dates}</p><h1>{name}</h1></header>\n"
    )


def tiles(figures: Iterable[tuple[str, str]]) -> str:
    items = (f"<li><b>{escape(value)}</b> {escape(label)}</li>" for value, label in figures)
    return f'<ul class="headline">{"".join(items)}</ul>\n'


def section_html(section: Section) -> str:
    """In markup that Qt's rich text understands too."""
    parts = [f"<h2>{escape(section.title)}</h2>"]
    if section.rows:
        width = ' width="100%"' if len(section.header) > 3 else ""
        rows = [_row("th", section.header), *(_row("td", row) for row in section.rows)]
        parts += [f'<table cellspacing="0"{width}>', *rows, "</table>"]
    parts += [f"<p>{escape(remark)}</p>" for remark in section.remarks]
    return "\n".join(parts) + "\n"


def marked(old: str, new: str, deleted: str = "<del>{}</del>", inserted: str = "<ins>{}</ins>") -> str:
    """`new`, with what left `old` and what came in set in those templates."""
    parts = []
    for change in differences(old, new):
        if change.old == change.new:
            parts.append(escape(change.new))
            continue
        for text, template in ((change.old, deleted), (change.new, inserted)):
            if words := text.lstrip():
                parts += [" " * (words != text), template.format(escape(words))]
    return "".join(parts)


def _resource(name: str) -> str:
    return (files("resources") / "report" / name).read_text("utf-8")


def _period(report: Report) -> str:
    days = sorted({min(report.days), max(report.days)}) if report.days else []
    return " · " * bool(days) + " – ".join(day.isoformat() for day in days)


def _row(tag: str, cells: Iterable[str]) -> str:
    sides = (f'<{tag} align="{"right" if i else "left"}">{escape(cell)}</{tag}>' for i, cell in enumerate(cells))
    return f"<tr>{''.join(sides)}</tr>"


def _corrections(report: Report, tr: Phrasing) -> str:
    repeated = [each for each in report.corrections if each.times > 1][:_CORRECTIONS]
    rows = tuple((f"{each.old} → {each.new}", tr.number(each.times)) for each in repeated)
    return section_html(Section(tr("Commonest corrections"), ("", tr("Times")), rows)) if rows else ""


def _sentences(report: Report, tr: Phrasing, shown: Disclosure) -> Iterator[str]:
    if not report.sentences:
        return
    texts = (tr("French"), tr("First draft and final text") if shown.drafts else tr("English"))
    numbers = (
        tr("Fewest edits"),
        tr("Editing saved"),
        tr("Keys pressed"),
        tr("Typing saved"),
        *[tr("Time")] * shown.speed,
    )
    sortable = [f'<th align="right"><button>{escape(name)}</button></th>' for name in ("#", *numbers)]
    header = [sortable[0], *(f'<th align="left">{escape(name)}</th>' for name in texts), *sortable[1:]]
    yield f"<h2>{escape(tr('Sentences'))}</h2>\n"
    if shown.drafts:
        yield f"<p><del>{escape(tr('deleted'))}</del> <ins>{escape(tr('inserted'))}</ins></p>\n"
    yield f'<table id="sentences" cellspacing="0" width="100%">\n<thead><tr>{"".join(header)}</tr></thead>\n<tbody>\n'
    for order, sentence in enumerate(report.sentences):
        yield _sentence(order, sentence, report, tr, shown)
    yield "</tbody>\n</table>\n"


def _sentence(order: int, sentence: ConfirmedSentence, report: Report, tr: Phrasing, shown: Disclosure) -> str:
    f = sentence.figures
    place, *numbers = (
        f'<td align="right" data-order="{value}">{escape(text)}</td>'
        for value, text in (
            (order, str(sentence.number or NOTHING)),
            (f.strokes, tr.number(f.strokes)),
            (round(f.saving or 0, 4), tr.percent(f.saving)),
            (f.keys, tr.number(f.keys)),
            (round(f.key_saving or 0, 4), tr.percent(f.key_saving)),
            *[(round(f.seconds, 1), tr.duration(f.seconds))] * shown.speed,
        )
    )
    document = f"{report.names[sentence.document]} · " if report.has_several_documents else ""
    remarks = document + tr.remarks(sentence if shown.drafts else sentence._replace(grade=None))
    english = marked(sentence.first_draft, sentence.english) if shown.drafts else escape(sentence.english)
    return (
        f'<tr>{place}<td lang="fr">{escape(sentence.french)}</td>'
        f'<td><span lang="en">{english}</span><small>{escape(remarks)}</small></td>{"".join(numbers)}</tr>\n'
    )
