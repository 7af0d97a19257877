"""The report as plain text, JSON, CSV or a page."""

import csv
import io
import json
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from assistant.documents.containers.delimited import disarm
from assistant.documents.containers.files import refuse_overwrite, write_atomically
from assistant.workspace.report.figures import ConfirmedSentence, Figures, Report
from assistant.workspace.report.page import page
from assistant.workspace.report.phrasing import RULES, Phrasing
from assistant.workspace.report.sections import Section, headline, sections, time_ratio_remark
from engine.base.errors import InputError

ENGLISH = Phrasing()
_COLUMNS = (
    *("level", "document", "name", *Figures._fields, "saving", "words_per_hour"),
    *("origin", "unaided", "grade", "fluency", "adequacy", "french", "first_draft", "english", "note"),
)


def export(report: Report, path: Path, say: Phrasing = ENGLISH) -> None:
    """Write the file whole or not at all, in the format that its suffix names."""
    for original in report.originals:
        refuse_overwrite(path, original)
    match path.suffix.lower():
        case ".html" | ".htm":
            chunks = page(report, say)
        case ".csv":
            chunks = iter(["\ufeff", as_csv(report, say)])  # without the mark, Excel does not see that it is UTF-8
        case ".json":
            chunks = iter([as_json(report), "\n"])
        case _:
            raise InputError("a report is written as .html, .csv or .json", path)
    write_atomically(path, (chunk.encode(errors="replace") for chunk in chunks))


def as_text(report: Report) -> str:
    say = ENGLISH
    lines = [report.name or say("All documents"), ""]
    lines += [f"{value:>12}  {label}" for value, label in headline(report, say)]
    for section in [
        *sections(report, say),
        Section(say("How it is counted"), remarks=tuple(say(rule) for rule in RULES)),
    ]:
        lines += ["", section.title, *aligned(section)]
        lines += [textwrap.fill(each, 110, initial_indent="  ", subsequent_indent="    ") for each in section.remarks]
    return "\n".join(lines).replace("\xa0", " ")


def as_json(report: Report) -> str:
    names = report.names
    content = {
        "document": report.name,
        **_figures(report.total),
        "sessions": [
            {
                "document": names[session.document],
                "started": session.started.isoformat(timespec="seconds"),
                "ended": session.ended.isoformat(timespec="seconds"),
                **_figures(session.figures),
            }
            for session in report.sessions
        ],
        "days": [{"day": day.isoformat(), **_figures(figures)} for day, figures in report.days.items()],
        "documents": [{"document": names[key], **_figures(figures)} for key, figures in report.documents.items()],
        "origins": {origin: _figures(figures) for origin, figures in report.origins.items()},
        "grades": report.grades,
        "fluency": {"mean": report.fluency.value, "sentences": report.fluency.sentences},
        "adequacy": {"mean": report.adequacy.value, "sentences": report.adequacy.sentences},
        "time_ratio": report.time_ratio._asdict(),
        "corrections": [{"draft": each.old, "final": each.new, "times": each.times} for each in report.corrections],
        "sentences": [{"number": sentence.number, **_sentence(sentence, report)} for sentence in report.sentences],
        "rules": RULES,
    }
    return json.dumps(content, ensure_ascii=False, indent=2)


def as_csv(report: Report, say: Phrasing = ENGLISH) -> str:
    """One table. Its column `level` tells the total, the sessions, the sentences and the rules apart."""
    stream = io.StringIO()
    writer = csv.DictWriter(stream, _COLUMNS)
    writer.writeheader()
    for row in _rows(report, say):
        writer.writerow({name: disarm(value) if isinstance(value, str) else value for name, value in row.items()})
    return stream.getvalue()


def _rows(report: Report, say: Phrasing) -> Iterator[dict[str, Any]]:
    yield {"level": "total", "document": report.name, **_figures(report.total)}
    for origin, figures in report.origins.items():
        yield {"level": "origin", "origin": origin, **_figures(figures)}
    for key, figures in report.documents.items() if report.has_several_documents else ():
        yield {"level": "document", "document": report.names[key], **_figures(figures)}
    for day, figures in report.days.items():
        yield {"level": "day", "name": day.isoformat(), **_figures(figures)}
    for session in report.sessions:
        where = {"document": report.names[session.document], "name": f"{session.started:%Y-%m-%d %H:%M:%S}"}
        yield {"level": "session", **where, **_figures(session.figures)}
    for sentence in report.sentences:
        yield {"level": "sentence", "name": sentence.number, **_sentence(sentence, report)}
    yield {"level": "time_ratio", "note": time_ratio_remark(report.time_ratio, say)}
    for rule in RULES:
        yield {"level": "rule", "note": say(rule)}


def _figures(figures: Figures) -> dict[str, Any]:
    speed = figures.words_per_hour
    return {
        **figures._asdict(),
        "seconds": round(figures.seconds, 2),
        "saving": figures.saving,
        "words_per_hour": speed and round(speed, 1),
    }


def _sentence(sentence: ConfirmedSentence, report: Report) -> dict[str, Any]:
    fields = ("french", "first_draft", "english", "origin", "unaided", "grade", "fluency", "adequacy")
    texts = {name: getattr(sentence, name) for name in fields}
    return {"document": report.names[sentence.document], **texts, **_figures(sentence.figures)}


def aligned(section: Section) -> Iterator[str]:
    rows = [section.header, *section.rows] if section.rows else []
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for label, *cells in rows:
        yield "  ".join(["", label.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]).rstrip()
