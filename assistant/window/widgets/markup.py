"""Rich text for the aids. The user's text gets in only through these functions, which escape it."""

from collections.abc import Iterable
from html import escape

from assistant.window.widgets.theme import colours
from engine import Span


def style_sheet() -> str:
    """Nothing is told by colour alone: each mark has a weight or a line too."""
    c = colours()
    return f"""
        .faint {{ color: {c.faint}; }}
        .strong {{ font-weight: 600; }}
        .accent {{ color: {c.accent}; font-weight: 600; }}
        .warning {{ color: {c.warning}; font-weight: 600; }}
        .bar {{ background: {c.accent}; font-size: small; }}
        .found {{ background: {c.found}; font-weight: 600; }}
        .linked {{ background: {c.linked}; text-decoration: underline; }}
        .deleted {{ background: {c.deleted}; text-decoration: line-through; }}
        .inserted {{ background: {c.inserted}; text-decoration: underline; }}
        h2 {{ font-size: medium; font-weight: 600; margin-top: 22px; margin-bottom: 4px; }}
        th {{ color: {c.faint}; font-weight: normal; }}
        th, td {{ padding: 4px 7px; border-bottom: 1px solid {c.rule}; }}
        table {{ border-collapse: collapse; }}
    """


def styled(text: str, style: str) -> str:
    return f'<span class="{style}">{escape(text)}</span>'


def lines(*markup: str) -> str:
    return "<br>".join(filter(None, markup))


def highlighted(text: str, **styles: Iterable[Span]) -> str:
    """`text`, with the spans given under the name of each style."""
    parts, done = [], 0
    for start, end, style in sorted((*span, style) for style, spans in styles.items() for span in spans):
        if start >= done:
            parts += [escape(text[done:start]), styled(text[start:end], style)]
            done = end
    return "".join(parts) + escape(text[done:])


def changed(old: str, new: str) -> str:
    from assistant.workspace.report.page import marked

    return marked(old, new, styled("{}", "deleted"), styled("{}", "inserted"))
