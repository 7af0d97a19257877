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
from assistant.workspace.report.comparison import EnginePair
from assistant.workspace.report.figures import ConfirmedSentence, Figures, Report
from assistant.workspace.report.page import page
from assistant.workspace.report.phrasing import Phrasing
from assistant.workspace.report.sections import (
    FOR_CLIENT,
    Disclosure,
    Section,
    headline,
    savings,
    sections,
    time_ratio_remark,
    verdict,
)
from engine import InputError

ENGLISH = Phrasing()
_COLUMNS = (
    *("level", "document", "name", "confirmed", "words", "strokes", "characters"),
    *("keys", "cursor_keys", "clicks", "seconds", "saving", "words_per_hour"),
    *("origin", "unaided", "grade", "fluency", "adequacy", "french", "first_draft", "english", "note"),
    *("confirmed_keys", "key_saving", "engine", "blind"),
)
# The JSON's fields keep their released names, so its rules use those names and not the page's.
_JSON_RULES = (
    "Strokes are the fewest single-character deletions and insertions that turn the first draft into the confirmed "
    "text, tags left out. The first draft is the one on offer when the sentence was first edited or confirmed.",
    "Saving is 1 − strokes ÷ characters of the confirmed text, and can be negative. It is measured against the "
    "translator's own final text, which gives a higher figure than an independent translation would.",
    "Keys are what was really pressed: typing, deleting, pasting and taking a suggestion count one each. Cursor keys "
    "and clicks are counted apart. Shift and dead keys are part of the character that they make.",
    "Time is active time: pauses of over a minute are left out. Words an hour are French words confirmed ÷ time.",
    "Totals are sums over sentences, not means of ratios. A sentence counts for the session that last confirmed it. "
    "Keys and time count in the session that spent them, on unconfirmed sentences too.",
    "The time ratio is time per word with the aids ÷ without, on sentences drawn at random, with a 95% interval.",
)


def export(report: Report, path: Path, tr: Phrasing = ENGLISH, shown: Disclosure = FOR_CLIENT) -> None:
    """In the format that the suffix names. The page is the copy for a client; CSV and JSON hold all the data."""
    for original in report.originals:
        refuse_overwrite(path, original)
    match path.suffix.lower():
        case ".html" | ".htm":
            chunks = page(report, tr, shown)
        case ".csv":
            chunks = iter(["\ufeff", as_csv(report, tr)])  # without the mark, Excel does not see that it is UTF-8
        case ".json":
            chunks = iter([as_json(report), "\n"])
        case _:
            raise InputError("a report is written as .html, .csv or .json", path)
    write_atomically(path, (chunk.encode(errors="replace") for chunk in chunks))


def as_text(report: Report) -> str:
    tr = ENGLISH
    lines = [report.name or tr("All documents"), ""]
    for value, name, meaning in savings(report, tr):
        lines.append(textwrap.fill(f"{value:>12}  {name}. {meaning}", 110, subsequent_indent=" " * 14))
    lines += [f"{value:>12}  {label}" for value, label in headline(report, tr)]
    for section in [*sections(report, tr), Section(tr("How it is counted"), remarks=tr.rules())]:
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
        "engines": {ENGLISH.engine(name): _figures(figures) for name, figures in report.engines.items()},
        "comparison": list(map(_pair, report.comparison)),
        "corrections": [{"draft": each.old, "final": each.new, "times": each.times} for each in report.corrections],
        "sentences": [{"number": sentence.number, **_sentence(sentence, report)} for sentence in report.sentences],
        "rules": _JSON_RULES,
        "page_rules": ENGLISH.rules(),
    }
    return json.dumps(content, ensure_ascii=False, indent=2)


def as_csv(report: Report, tr: Phrasing = ENGLISH) -> str:
    """One table. Its column `level` tells the total, the sessions, the sentences and the rules apart."""
    stream = io.StringIO()
    writer = csv.DictWriter(stream, _COLUMNS)
    writer.writeheader()
    for row in _rows(report, tr):
        writer.writerow({name: disarm(value) if isinstance(value, str) else value for name, value in row.items()})
    return stream.getvalue()


def _rows(report: Report, tr: Phrasing) -> Iterator[dict[str, Any]]:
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
    yield {"level": "time_ratio", "note": time_ratio_remark(report.time_ratio, tr)}
    for name, figures in report.engines.items():
        yield {"level": "engine", "engine": tr.engine(name), **_figures(figures)}
    for pair in report.comparison:
        yield {"level": "comparison", "note": verdict(pair, tr)}
    for rule in tr.rules():
        yield {"level": "rule", "note": rule}


def _figures(figures: Figures) -> dict[str, Any]:
    speed = figures.words_per_hour
    return {
        **figures._asdict(),
        "seconds": round(figures.seconds, 2),
        "saving": figures.saving,
        "key_saving": figures.key_saving,
        "words_per_hour": speed and round(speed, 1),
    }


def _sentence(sentence: ConfirmedSentence, report: Report) -> dict[str, Any]:
    fields = (
        "french",
        "first_draft",
        "english",
        "origin",
        "unaided",
        "grade",
        "fluency",
        "adequacy",
        "engine",
        "blind",
    )
    texts = {name: getattr(sentence, name) for name in fields}
    return {"document": report.names[sentence.document], **texts, **_figures(sentence.figures)}


def _pair(pair: EnginePair) -> dict[str, Any]:
    names = {"engine": ENGLISH.engine(pair.engine), "baseline": ENGLISH.engine(pair.baseline)}
    ratios = {measure: ratio._asdict() if ratio else None for measure, ratio in pair.ratios.items()}
    return {**names, "sentences": pair.sentences, **ratios}


def aligned(section: Section) -> Iterator[str]:
    rows = [section.header, *section.rows] if section.rows else []
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for label, *cells in rows:
        yield "  ".join(["", label.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]).rstrip()
