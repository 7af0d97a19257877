"""The report laid out as headline figures, tables and charts, which the terminal, the page and the window all show."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from assistant.workspace.report.charts import Bar, BarChart
from assistant.workspace.report.figures import REASONABLE, Figures, Report, total
from assistant.workspace.report.phrasing import ORIGINS, Phrasing
from assistant.workspace.report.time_ratio import MIN_SENTENCES, TimeRatio

LATEST_BARS = 24


class Section(NamedTuple):
    """A table's first column is text, and the others are numbers."""

    title: str
    header: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    remarks: tuple[str, ...] = ()


def headline(report: Report, say: Phrasing) -> list[tuple[str, str]]:
    """(value, what it is)."""
    whole = report.total
    return [
        (say.percent(whole.saving), say("saved")),
        (say.number(whole.strokes), say("strokes, against {n} from scratch", n=say.number(whole.characters))),
        (say.number(whole.keys), say("keys pressed")),
        (say.duration(whole.seconds), say("of active time")),
        (say.number(whole.words_per_hour), say("words an hour")),
        (say.number(whole.confirmed), say("sentences confirmed")),
    ]


def charts(report: Report, say: Phrasing) -> list[BarChart]:
    """Over time, by day once there are several days and until then by session; and through the document."""
    if len(report.days) > 2:
        series, periods = say("by day"), [(f"{day:%d/%m}", figures) for day, figures in report.days.items()]
    else:
        series, periods = say("by session"), [(f"{s.started:%d/%m %H:%M}", s.figures) for s in report.sessions]
    periods = [(label, figures) for label, figures in periods if figures.confirmed][-LATEST_BARS:]
    stretches = [] if report.has_several_documents else _stretches(report)
    found = _charts(series, periods, say) if len(periods) > 1 else []
    if len(stretches) > 1:
        found += _charts(say("through the document"), stretches, say)[:2]
    return found or (_charts(series, periods, say)[:2] if periods else [])


def _charts(series: str, groups: list[tuple[str, Figures]], say: Phrasing) -> list[BarChart]:
    def chart(measure: str, name: str, written: Callable[[Any], str], top: float = 0) -> BarChart:
        values = [(label, getattr(figures, name)) for label, figures in groups]
        return BarChart(f"{measure}, {series}", [Bar(label, value, written(value)) for label, value in values], top)

    return [
        chart(say("Saving"), "saving", say.percent, top=1),
        chart(say("Words an hour"), "words_per_hour", say.number),
        chart(say("Keys"), "keys", say.number),
        chart(say("Time"), "seconds", say.duration),
    ]


def sections(report: Report, say: Phrasing) -> list[Section]:
    origins = [*(each for each in ORIGINS if each in report.origins), *sorted(report.origins.keys() - ORIGINS)]
    found = [_table(say("By source of the draft"), ((say.origin(each), report.origins[each]) for each in origins), say)]
    if report.has_several_documents:
        found.append(_table(say("By document"), ((report.names[k], f) for k, f in report.documents.items()), say))
    if 1 < len(report.days) < len(report.sessions):
        found.append(_table(say("By day"), ((day.isoformat(), f) for day, f in report.days.items()), say))
    found.append(_table(say("By session"), _sessions(report), say))
    found = [section for section in found if section.rows]
    if any(report.grades.values()):
        found.append(_grades(report.grades, say))
    if report.fluency.sentences or report.adequacy.sentences:
        means = ((say("Fluency"), report.fluency), (say("Adequacy"), report.adequacy))
        rows = tuple((name, say.number(mean.sentences), say.number(mean.value, 2)) for name, mean in means)
        found.append(Section(say("Fluency and adequacy"), ("", say("Sentences"), say("Mean, from 0 to 1")), rows))
    return [*found, Section(say("Time ratio"), remarks=(time_ratio_remark(report.time_ratio, say),))]


def _stretches(report: Report, most: int = 8, shortest: int = 5) -> list[tuple[str, Figures]]:
    """The document cut into runs of sentences, where the engine's learning shows."""
    placed = [sentence for sentence in report.sentences if sentence.number is not None]
    count = min(most, len(placed) // shortest)
    runs = [placed[len(placed) * part // count : len(placed) * (part + 1) // count] for part in range(count)]
    return [(f"{run[0].number}–{run[-1].number}", total(sentence.figures for sentence in run)) for run in runs]


def _sessions(report: Report) -> Iterable[tuple[str, Figures]]:
    for session in report.sessions:
        started = f"{session.started:%Y-%m-%d %H:%M}"
        yield (
            f"{started}  {report.names[session.document]}" if report.has_several_documents else started,
            session.figures,
        )


def _table(title: str, rows: Iterable[tuple[str, Figures]], say: Phrasing) -> Section:
    header = (
        *("", say("Sentences"), say("Words"), say("Strokes"), say("Characters"), say("Saving")),
        *(say("Keys"), say("Cursor keys"), say("Clicks"), say("Time"), say("Words an hour")),
    )
    return Section(title, header, tuple((label, *_cells(figures, say)) for label, figures in rows))


def _cells(f: Figures, say: Phrasing) -> tuple[str, ...]:
    return (
        *map(say.number, (f.confirmed, f.words, f.strokes, f.characters)),
        say.percent(f.saving),
        *map(say.number, (f.keys, f.cursor_keys, f.clicks)),
        say.duration(f.seconds),
        say.number(f.words_per_hour),
    )


def _grades(counts: Mapping[str, int], say: Phrasing) -> Section:
    """As in the 1990 paper's Figure 8."""
    graded = sum(counts.values())
    rows = [(say.grade(grade), say.number(n), say.percent(n / graded)) for grade, n in counts.items()]
    reasonable = say.percent(sum(counts[grade] for grade in REASONABLE) / graded)
    return Section(
        say("Grades of the drafts"),
        ("", say("Sentences"), say("Share")),
        (*rows, (say("Total"), say.number(graded), "")),
        (say("{share} are reasonable translations: exact, alternate or different.", share=reasonable),),
    )


def time_ratio_remark(ratio: TimeRatio, say: Phrasing) -> str:
    counts = {"aided": say.number(ratio.aided), "unaided": say.number(ratio.unaided)}
    if ratio.ratio is not None:
        value, low, high = (say.number(each, 2) for each in (ratio.ratio, ratio.low, ratio.high))
        return say(
            "With the aids, a word took {ratio} of the time that it took without (95% interval: {low} to {high}), "
            "over {aided} aided and {unaided} unaided sentences.",
            **{"ratio": value, "low": low, "high": high, **counts},
        )
    if ratio.aided or ratio.unaided:
        return say(
            "Too few sentences: {aided} aided and {unaided} unaided. A document needs {fewest} of each.",
            **{"fewest": MIN_SENTENCES, **counts},
        )
    return say("Too few sentences: none has been drawn to be translated without the aids.")
