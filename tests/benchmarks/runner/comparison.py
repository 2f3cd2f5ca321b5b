"""Runs every program under every implementation, and works out the ratios to Chez."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from implementations import CHEZ, Implementation
from processes import Command, Failure, Sample, run_benchmark
from programs import Program

Metric = Callable[[Sample], float]


def seconds(sample: Sample) -> float:
    return sample.seconds


def megabytes(sample: Sample) -> float:
    return sample.megabytes


@dataclass
class Row:
    """One program's best samples, by the name of each implementation that ran it."""

    program: Program
    samples: dict[str, Sample] = field(default_factory=dict)

    def ratio(self, name: str, metric: Metric) -> float | None:
        if name not in self.samples or CHEZ.name not in self.samples:
            return None
        return metric(self.samples[name]) / metric(self.samples[CHEZ.name])


def ratios(rows: Sequence[Row], name: str, metric: Metric) -> list[float]:
    return [ratio for row in rows if (ratio := row.ratio(name, metric)) is not None]


def report_failure(name: str, program: Program, failure: Failure) -> None:
    print(f"{name} cannot run {program.name}: {failure}\n", file=sys.stderr)


def build_all(
    program: Program, implementations: Sequence[Implementation], work: Path
) -> dict[str, Command]:
    commands = {}
    for implementation in implementations:
        folder = work / implementation.name.lower().replace(" ", "")
        folder.mkdir(parents=True, exist_ok=True)
        try:
            commands[implementation.name] = implementation.build(program, folder)
        except Failure as failure:
            report_failure(implementation.name, program, failure)
    return commands


def measure(
    program: Program, implementations: Sequence[Implementation], work: Path, runs: int
) -> Row:
    """The implementations take turns, so that a noisy spell falls on them all."""
    commands = build_all(program, implementations, work)
    row = Row(program)
    for _ in range(runs):
        for name, command in list(commands.items()):
            try:
                sample = run_benchmark(command)
                row.samples[name] = sample.best_of(row.samples.get(name, sample))
            except Failure as failure:
                report_failure(name, program, failure)
                del commands[name]
                row.samples.pop(name, None)
    times = (f"{name} {sample.seconds:.3f} s" for name, sample in row.samples.items())
    print(f"{program.name}: {', '.join(times)}", file=sys.stderr)
    return row
