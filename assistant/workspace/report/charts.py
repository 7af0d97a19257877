"""Bar charts as SVG, plain enough for both a browser and Qt to draw."""

from html import escape
from typing import NamedTuple

HEIGHT = 170
_ABOVE, _BELOW = 20, 24  # room for the values, and for the labels
_MAX_BAR_WIDTH = 44
_LETTER = 6.6  # the width of a digit at the charts' type size


class Bar(NamedTuple):
    label: str
    value: float | None
    text: str


class BarChart(NamedTuple):
    """The scale reaches at least `top`."""

    title: str
    bars: list[Bar]
    top: float = 0

    @property
    def description(self) -> str:
        return "; ".join(f"{bar.label}: {bar.text}" for bar in self.bars)


class Inks(NamedTuple):
    bar: str
    negative: str
    text: str
    rule: str


def svg(chart: BarChart, inks: Inks, width: int = 460) -> str:
    """Each bar carries its value, so there is no axis to read. Where they would collide, only some are labelled."""
    values = [bar.value or 0 for bar in chart.bars]
    top, bottom = max([chart.top, *values]), min([0, *values])
    scale = (HEIGHT - _ABOVE - _BELOW) / (top - bottom or 1)
    zero, slot = _ABOVE + top * scale, width / max(1, len(values))
    thickness = min(_MAX_BAR_WIDTH, 0.7 * slot)
    longest = max((max(len(bar.label), len(bar.text)) for bar in chart.bars), default=0)
    every = int((longest + 1) * _LETTER / slot) + 1
    shapes = [f'<line x1="0" x2="{width}" y1="{zero:.1f}" y2="{zero:.1f}" stroke="{inks.rule}"/>']
    for place, (bar, value) in enumerate(zip(chart.bars, values, strict=True)):
        middle, upper = (place + 0.5) * slot, zero - max(value, 0) * scale
        shapes.append(
            f'<rect x="{middle - thickness / 2:.1f}" y="{upper:.1f}" width="{thickness:.1f}" rx="2" '
            f'height="{abs(value) * scale:.1f}" fill="{inks.bar if value >= 0 else inks.negative}"/>'
        )
        if place % every == every // 2:
            shapes += [_text(middle, upper - 6, bar.text, inks), _text(middle, HEIGHT - 7, bar.label, inks)]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {HEIGHT}" role="img" '
        f'aria-label="{escape(chart.description)}" font-family="sans-serif" font-size="11">{"".join(shapes)}</svg>'
    )


def _text(x: float, y: float, text: str, inks: Inks) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="middle" fill="{inks.text}">{escape(text)}</text>'
