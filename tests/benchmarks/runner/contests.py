"""Measures that set one time of ours against one other."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from tables import markdown


@dataclass(frozen=True)
class Contest:
    title: str
    ours: Callable[[], float]
    theirs: Callable[[], float]
    repeats: int = 1

    def line(self, runs: int) -> list[str]:
        turns = [(self.ours(), self.theirs()) for _ in range(runs * self.repeats)]
        ours, theirs = (min(times) for times in zip(*turns))
        return [self.title, duration(ours), duration(theirs), f"{ours / theirs:.2f}"]


def duration(seconds: float) -> str:
    for unit, scale in [("s", 1.0), ("ms", 1e3), ("µs", 1e6)]:
        if seconds * scale >= 1:
            return f"{seconds * scale:.3g} {unit}"
    return f"{seconds * 1e9:.3g} ns"


def contest_table(title: str, entries: Iterator[Contest], runs: int) -> str:
    lines = [contest.line(runs) for contest in entries]
    return f"### {title}\n\n" + markdown([["Measure", "Ours", "Other", "Ratio"], *lines])
