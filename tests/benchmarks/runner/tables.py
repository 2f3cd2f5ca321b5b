"""Results as Markdown tables, padded so that they also read well in a terminal."""

from collections.abc import Callable, Sequence
from statistics import geometric_mean, median

from comparison import Metric, Row, megabytes, ratios, seconds
from implementations import CHEZ

Summary = Callable[[list[float]], float]


def markdown(lines: Sequence[Sequence[str]]) -> str:
    """The first line is the heading. All columns but the first are aligned right."""
    widths = [max(3, *map(len, column)) for column in zip(*lines)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]

    def padded(cells: Sequence[str]) -> str:
        rest = (cell.rjust(width) for cell, width in zip(cells[1:], widths[1:]))
        return "| " + " | ".join([cells[0].ljust(widths[0]), *rest]) + " |\n"

    return "".join(map(padded, [lines[0], rule, *lines[1:]]))


def figure(number: float | None) -> str:
    return "–" if number is None else f"{number:.2f}"


def summaries(rows: Sequence[Row]) -> list[tuple[str, Summary, Sequence[Row]]]:
    without_floats = [row for row in rows if row.program.group != "float"]
    kernels = [row for row in rows if row.program.group == "kernel"]
    lines: list[tuple[str, Summary, Sequence[Row]]] = [
        ("Geometric mean", geometric_mean, rows),
        ("Median", median, rows),
        ("Worst", max, rows),
    ]
    if 0 < len(without_floats) < len(rows):
        lines.append(("Geometric mean, no floats", geometric_mean, without_floats))
        lines.append(("Median, no floats", median, without_floats))
    if 0 < len(kernels) < len(rows):
        lines.append(("Geometric mean, kernels", geometric_mean, kernels))
    return lines


def ratio_table(rows: Sequence[Row], names: Sequence[str], metric: Metric, unit: str) -> str:
    lines = [["Program", f"Chez, {unit}", *names]]
    for row in rows:
        chez = row.samples.get(CHEZ.name)
        cells = [figure(row.ratio(name, metric)) for name in names]
        lines.append([row.program.name, figure(metric(chez) if chez else None), *cells])
    for title, summarise, subset in summaries(rows):
        columns = [ratios(subset, name, metric) for name in names]
        cells = [figure(summarise(column) if column else None) for column in columns]
        lines.append([f"**{title}**", "", *cells])
    return markdown(lines)


def comparison_tables(title: str, rows: Sequence[Row], names: Sequence[str]) -> str:
    return (
        f"### {title}: time ÷ Chez\n\n{ratio_table(rows, names, seconds, 's')}\n"
        f"### {title}: peak memory ÷ Chez\n\n{ratio_table(rows, names, megabytes, 'MB')}"
    )
