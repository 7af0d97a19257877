"""The report laid out as headline figures, tables and charts, which the terminal, the page and the window all show."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from assistant.workspace.report.charts import Bar, BarChart
from assistant.workspace.report.comparison import MEASURES, EnginePair
from assistant.workspace.report.figures import REASONABLE, Figures, Report, total
from assistant.workspace.report.phrasing import NOTHING, ORIGINS, Phrasing
from assistant.workspace.report.ratios import MIN_SENTENCES, Ratio
from assistant.workspace.report.time_ratio import TimeRatio

LATEST_BARS = 24


class Disclosure(NamedTuple):
    """What a copy shows besides the savings. A client who knew the translator's speed could bargain with it."""

    speed: bool = True
    drafts: bool = True


EVERYTHING, FOR_CLIENT = Disclosure(), Disclosure(speed=False, drafts=False)


class Section(NamedTuple):
    """A table's first column is text, and the others are numbers."""

    title: str
    header: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    remarks: tuple[str, ...] = ()


def savings(report: Report, tr: Phrasing) -> list[tuple[str, str, str]]:
    """(value, name, what it counts), the paper's measure first."""
    whole = report.total
    counts = {
        "edits": tr.number(whole.strokes),
        "keys": tr.number(whole.confirmed_keys),
        "n": tr.number(whole.characters),
    }
    editing = tr(
        "What the drafts were worth. Correcting them takes at least {edits} one-character edits, "
        "for a text of {n} characters.",
        **counts,
    )
    typing = tr(
        "What it really took. {keys} keys were pressed, with second thoughts and suggestions taken, "
        "for the same {n} characters.",
        **counts,
    )
    return [
        (tr.percent(whole.saving), tr("Editing saved"), editing),
        (tr.percent(whole.key_saving), tr("Typing saved"), typing),
    ]


def headline(report: Report, tr: Phrasing, shown: Disclosure = EVERYTHING) -> list[tuple[str, str]]:
    """(value, what it is)."""
    whole = report.total
    done = [(tr.number(whole.confirmed), tr("sentences confirmed")), (tr.number(whole.words), tr("French words"))]
    speed = [(tr.duration(whole.seconds), tr("of active time")), (tr.number(whole.words_per_hour), tr("words an hour"))]
    return done + speed * shown.speed


def charts(report: Report, tr: Phrasing, shown: Disclosure = EVERYTHING) -> list[BarChart]:
    """Over time, by day once there are several days and until then by session; and through the document."""
    if len(report.days) > 2:
        series, periods = tr("by day"), [(f"{day:%d/%m}", figures) for day, figures in report.days.items()]
    else:
        series, periods = tr("by session"), [(f"{s.started:%d/%m %H:%M}", s.figures) for s in report.sessions]
    periods = [(label, figures) for label, figures in periods if figures.confirmed][-LATEST_BARS:]
    stretches = [] if report.has_several_documents else _stretches(report)
    found = _charts(series, periods, tr) if len(periods) > 1 and shown.speed else []
    if len(stretches) > 1:
        found += _charts(tr("through the document"), stretches, tr)[:2]
    return found


def sections(report: Report, tr: Phrasing, shown: Disclosure = EVERYTHING) -> list[Section]:
    def table(title: str, rows: Iterable[tuple[str, Figures]]) -> Section:
        return _table(title, rows, tr, shown)

    order = [*ORIGINS]
    sources = sorted(report.sources, key=lambda each: (order.index(each[0]) if each[0] in order else len(order), each))
    found = [table(tr("By source of the draft"), ((tr.source(*each), report.sources[each]) for each in sources))]
    if report.has_several_documents:
        found.append(table(tr("By document"), ((report.names[key], f) for key, f in report.documents.items())))
    if shown.speed:
        found[:0] = _comparison(report, tr)
        if 1 < len(report.days) < len(report.sessions):
            found.append(table(tr("By day"), ((day.isoformat(), f) for day, f in report.days.items())))
        found.append(table(tr("By session"), _sessions(report)))
    found = [section for section in found if section.rows]
    if shown.drafts and any(report.grades.values()):
        found.append(_grades(report.grades, tr))
    if shown.drafts and (report.fluency.sentences or report.adequacy.sentences):
        means = ((tr("Fluency"), report.fluency), (tr("Adequacy"), report.adequacy))
        rows = tuple((name, tr.number(mean.sentences), tr.number(mean.value, 2)) for name, mean in means)
        found.append(Section(tr("Fluency and adequacy"), ("", tr("Sentences"), tr("Mean, from 0 to 1")), rows))
    if shown.speed and (report.time_ratio.aided or report.time_ratio.unaided):
        found.append(Section(tr("Time ratio"), remarks=(time_ratio_remark(report.time_ratio, tr),)))
    return found


def time_ratio_remark(ratio: TimeRatio, tr: Phrasing) -> str:
    counts = {"aided": tr.number(ratio.aided), "unaided": tr.number(ratio.unaided)}
    if ratio.ratio is not None:
        value, low, high = (tr.number(each, 2) for each in (ratio.ratio, ratio.low, ratio.high))
        return tr(
            "With the aids, a word took {ratio} of the time that it took without (95% interval: {low} to {high}), "
            "over {aided} aided and {unaided} unaided sentences.",
            **{"ratio": value, "low": low, "high": high, **counts},
        )
    if ratio.aided or ratio.unaided:
        return tr(
            "Too few sentences: {aided} aided and {unaided} unaided. A document needs {fewest} of each.",
            **{"fewest": MIN_SENTENCES, **counts},
        )
    return tr("Too few sentences: none has been drawn to be translated without the aids.")


def verdict(pair: EnginePair, tr: Phrasing) -> str:
    names = {"engine": tr.engine(pair.engine), "baseline": tr.engine(pair.baseline)}
    if min(pair.sentences) < MIN_SENTENCES:
        return tr(
            "Too little to tell: {n} sentences from {engine} and {m} from {baseline}. Each needs {fewest}.",
            **{"n": pair.sentences[0], "m": pair.sentences[1], "fewest": MIN_SENTENCES, **names},
        )
    gains = dict(zip(MEASURES, (tr("fewer edits"), tr("fewer keys"), tr("less time")), strict=True))
    findings = [
        tr("{engine} needed {gains} than {baseline}.", engine=tr.engine(one), baseline=tr.engine(other), gains=won)
        for one, other in ((pair.engine, pair.baseline), (pair.baseline, pair.engine))
        if (won := tr.listing([gains[measure] for measure in MEASURES if pair.winner(measure) == one]))
    ]
    unclear = tr("Too little to tell between {engine} and {baseline}: the differences could be chance.", **names)
    return " ".join(findings) or unclear


def _comparison(report: Report, tr: Phrasing) -> list[Section]:
    def interval(ratio: Ratio | None) -> str:
        if ratio is None:
            return NOTHING
        value, low, high = (tr.number(each, 2) for each in ratio)
        return tr("{ratio} ({low} to {high})", ratio=value, low=low, high=high)

    engines = ((tr.engine(name), figures) for name, figures in sorted(report.engines.items()))
    verdicts = tuple(verdict(pair, tr) for pair in report.comparison)
    totals = _table(tr("Which engine saves the most?"), engines, tr, EVERYTHING)
    rows = tuple(
        (f"{tr.engine(pair.engine)} ÷ {tr.engine(pair.baseline)}", *(interval(pair.ratios[m]) for m in MEASURES))
        for pair in report.comparison
        if any(pair.ratios.values())
    )
    return [
        totals._replace(remarks=verdicts or (tr("Too little to tell: no document has drafts from two engines yet."),)),
        Section(
            tr("Effort per word, one engine against another"),
            ("", tr("Fewest edits"), tr("Keys pressed"), tr("Time")),
            rows,
            (tr("Under 1, the first engine needs less. The intervals in brackets all hold together 95 times in 100."),),
        ),
    ]


def _charts(series: str, groups: list[tuple[str, Figures]], tr: Phrasing) -> list[BarChart]:
    def chart(measure: str, name: str, written: Callable[[Any], str], top: float = 0) -> BarChart:
        values = [(label, getattr(figures, name)) for label, figures in groups]
        return BarChart(f"{measure}, {series}", [Bar(label, value, written(value)) for label, value in values], top)

    return [
        chart(tr("Editing saved"), "saving", tr.percent, top=1),
        chart(tr("Typing saved"), "key_saving", tr.percent, top=1),
        chart(tr("Words an hour"), "words_per_hour", tr.number),
        chart(tr("Time"), "seconds", tr.duration),
    ]


def _stretches(report: Report, most: int = 8, shortest: int = 5) -> list[tuple[str, Figures]]:
    """The document cut into runs of sentences, where the engine's learning shows."""
    placed = [sentence for sentence in report.sentences if sentence.number is not None]
    count = min(most, len(placed) // shortest)
    runs = [placed[len(placed) * part // count : len(placed) * (part + 1) // count] for part in range(count)]
    return [(f"{run[0].number}–{run[-1].number}", total(sentence.figures for sentence in run)) for run in runs]


def _sessions(report: Report) -> Iterable[tuple[str, Figures]]:
    for session in report.sessions:
        document = f"  {report.names[session.document]}" if report.has_several_documents else ""
        yield f"{session.started:%Y-%m-%d %H:%M}{document}", session.figures


def _table(title: str, rows: Iterable[tuple[str, Figures]], tr: Phrasing, shown: Disclosure) -> Section:
    columns: dict[str, Callable[[Figures], str]] = {
        tr("Sentences"): lambda f: tr.number(f.confirmed),
        tr("Words"): lambda f: tr.number(f.words),
        tr("Characters"): lambda f: tr.number(f.characters),
        tr("Fewest edits"): lambda f: tr.number(f.strokes),
        tr("Editing saved"): lambda f: tr.percent(f.saving),
        tr("Keys pressed"): lambda f: tr.number(f.confirmed_keys),
        tr("Typing saved"): lambda f: tr.percent(f.key_saving),
        tr("Cursor moves"): lambda f: tr.number(f.cursor_keys + f.clicks),
    }
    if shown.speed:
        columns[tr("Time")] = lambda f: tr.duration(f.seconds)
        columns[tr("Words an hour")] = lambda f: tr.number(f.words_per_hour)
    cells = tuple((label, *(cell(figures) for cell in columns.values())) for label, figures in rows)
    return Section(title, ("", *columns), cells)


def _grades(counts: Mapping[str, int], tr: Phrasing) -> Section:
    """As in the 1990 paper's Figure 8."""
    graded = sum(counts.values())
    rows = [(tr.grade(grade), tr.number(n), tr.percent(n / graded)) for grade, n in counts.items()]
    reasonable = tr.percent(sum(counts[grade] for grade in REASONABLE) / graded)
    return Section(
        tr("Grades of the drafts"),
        ("", tr("Sentences"), tr("Share")),
        (*rows, (tr("Total"), tr.number(graded), "")),
        (tr("{share} are reasonable translations: exact, alternate or different.", share=reasonable),),
    )
