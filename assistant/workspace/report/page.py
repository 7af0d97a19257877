"""The report as one HTML page that needs no other file. Whatever comes from a document is escaped."""

from collections.abc import Iterable, Iterator
from html import escape
from importlib.resources import files

from assistant.workspace.memory.similarity import differences
from assistant.workspace.report.charts import Inks, svg
from assistant.workspace.report.figures import ConfirmedSentence, Report
from assistant.workspace.report.phrasing import NOTHING, RULES, Phrasing
from assistant.workspace.report.sections import Section, charts, headline, sections

_INKS = Inks("var(--accent)", "var(--bad)", "var(--faint)", "var(--rule)")
_CORRECTIONS = 10


def page(report: Report, say: Phrasing) -> Iterator[str]:
    yield opening(say("Effort report"), _period(report), report.name or say("All documents"), say)
    yield tiles(headline(report, say))
    yield '<div class="charts">\n'
    for chart in charts(report, say):
        yield f"<figure><figcaption>{escape(chart.title)}</figcaption>{svg(chart, _INKS)}</figure>\n"
    yield "</div>\n"
    yield from map(section_html, sections(report, say))
    yield _corrections(report, say)
    yield f"<h2>{escape(say('How it is counted'))}</h2>\n"
    yield f'<ul class="rules">{"".join(f"<li>{escape(say(rule))}</li>" for rule in RULES)}</ul>\n'
    yield from _sentences(report, say)
    yield f"<script>\n{_resource('page.js')}</script>\n</body>\n</html>\n"


def opening(title: str, dates: str, name: str, say: Phrasing) -> str:
    """A page as far as its heading."""
    title, name = escape(title), escape(name)
    return (
        f'<!DOCTYPE html>\n<html lang="{say.language}">\n<head>\n<meta charset="utf-8">\n'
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


def _corrections(report: Report, say: Phrasing) -> str:
    repeated = [each for each in report.corrections if each.times > 1][:_CORRECTIONS]
    rows = tuple((f"{each.old} → {each.new}", say.number(each.times)) for each in repeated)
    return section_html(Section(say("Commonest corrections"), ("", say("Times")), rows)) if rows else ""


def _sentences(report: Report, say: Phrasing) -> Iterator[str]:
    if not report.sentences:
        return
    texts = (say("French"), say("First draft and final text"))
    numbers = (say("Strokes"), say("Saving"), say("Keys"), say("Time"))
    sortable = [f'<th align="right"><button>{escape(name)}</button></th>' for name in ("#", *numbers)]
    header = [sortable[0], *(f'<th align="left">{escape(name)}</th>' for name in texts), *sortable[1:]]
    yield (
        f"<h2>{escape(say('Sentences'))}</h2>\n"
        f"<p><del>{escape(say('deleted'))}</del> <ins>{escape(say('inserted'))}</ins></p>\n"
        f'<table id="sentences" cellspacing="0" width="100%">\n<thead><tr>{"".join(header)}</tr></thead>\n<tbody>\n'
    )
    for order, sentence in enumerate(report.sentences):
        yield _sentence(order, sentence, report, say)
    yield "</tbody>\n</table>\n"


def _sentence(order: int, sentence: ConfirmedSentence, report: Report, say: Phrasing) -> str:
    f = sentence.figures
    place, *numbers = (
        f'<td align="right" data-order="{value}">{escape(text)}</td>'
        for value, text in (
            (order, str(sentence.number or NOTHING)),
            (f.strokes, say.number(f.strokes)),
            (round(f.saving or 0, 4), say.percent(f.saving)),
            (f.keys, say.number(f.keys)),
            (round(f.seconds, 1), say.duration(f.seconds)),
        )
    )
    document = f"{report.names[sentence.document]} · " if report.has_several_documents else ""
    remarks = document + say.remarks(sentence.origin, sentence.grade)
    return (
        f'<tr>{place}<td lang="fr">{escape(sentence.french)}</td>'
        f'<td><span lang="en">{marked(sentence.first_draft, sentence.english)}</span>'
        f"<small>{escape(remarks)}</small></td>{''.join(numbers)}</tr>\n"
    )
