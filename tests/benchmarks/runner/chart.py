"""Time ratios as an SVG dot plot: a row for each program, on a logarithmic axis."""

import math
from collections.abc import Iterator, Sequence
from statistics import geometric_mean

from comparison import Row, ratios, seconds

WIDTH = 760
LEFT = 140
RIGHT = 30
TOP = 64
ROW_HEIGHT = 20
# These stay distinct under the common kinds of colour blindness.
COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9"]


def text(x: float, y: float, words: str, anchor: str) -> str:
    return f'<text x="{x:.1f}" y="{y + 4:.1f}" text-anchor="{anchor}">{words}</text>'


def line(x1: float, y1: float, x2: float, y2: float, colour: str) -> str:
    return f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" stroke="{colour}"/>'


def dot(x: float, y: float, series: int) -> str:
    radius = 5.5 if series == 0 else 3.5
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{COLOURS[series]}"/>'


def shapes(rows: Sequence[Row], names: Sequence[str]) -> Iterator[str]:
    logarithms = [math.log2(r) for name in names for r in ratios(rows, name, seconds)]
    low, high = math.floor(min([-1, *logarithms])), math.ceil(max([1, *logarithms]))

    def position(ratio: float) -> float:
        return LEFT + (math.log2(ratio) - low) / (high - low) * (WIDTH - LEFT - RIGHT)

    yield text(10, 16, "Time ÷ Chez Scheme; left is faster", "start")
    for series, name in enumerate(names):
        yield dot(290 + 95 * series, 16, series)
        yield text(300 + 95 * series, 16, name, "start")

    for power in range(low, high + 1):
        x = position(2.0**power)
        yield text(x, TOP - 22, f"{2**power}" if power >= 0 else f"1/{2**-power}", "middle")
        bottom = TOP + len(rows) * ROW_HEIGHT + 10
        yield line(x, TOP - 10, x, bottom, "#444" if power == 0 else "#ddd")

    groups: list[tuple[str, Sequence[Row]]] = [(r.program.name, [r]) for r in rows]
    for index, (label, group) in enumerate([*groups, ("geometric mean", rows)]):
        y = TOP + index * ROW_HEIGHT
        yield text(LEFT - 14, y, label, "end")
        yield line(LEFT, y, WIDTH - RIGHT, y, "#eee")
        for series, name in enumerate(names):
            if values := ratios(group, name, seconds):
                yield dot(position(geometric_mean(values)), y, series)


def chart(rows: Sequence[Row], names: Sequence[str]) -> str:
    """The first name is drawn larger than the others."""
    height = TOP + (len(rows) + 1) * ROW_HEIGHT
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}"'
            ' font-family="sans-serif" font-size="13">',
            '<rect width="100%" height="100%" fill="white"/>',
            *shapes(rows, names),
            "</svg>\n",
        ]
    )
