"""Builds and runs a file of programs in each way, and gives the line that each one prints."""

import os
import shlex
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from generator import Program, file_text

PRELUDE = (Path(__file__).parent / "prelude.scm").read_text()
WAYS = ("--repl", "-O0", "-O2")
BUILD_SECONDS = 900
RUN_SECONDS = 60
# Stress eases as a process goes on, so an executable is started afresh after this many programs.
STRESSED_AT_ONCE = 4
# Less than the garbage of shapes/garbage.shapes, so that a missing poll exhausts the heap.
COMPILED_HEAP = "8M"
# Starts the outcome of a program that did not print its line.
BROKEN = "broken:"


class BuildFailure(Exception):
    pass


def build_step(command: list[str]) -> str:
    result = subprocess.run(
        command, capture_output=True, text=True, errors="replace", timeout=BUILD_SECONDS
    )
    if result.returncode != 0:
        raise BuildFailure(f"{Path(command[0]).name}: {result.stderr[:600]}")
    return result.stdout


def lines_printed(
    command: list[str], source: Path, numbers: range, settings: dict[str, str]
) -> list[str]:
    """Runs some programs of a file, and starts it again after each one that crashes or hangs."""
    lines: list[str] = []
    while len(lines) < len(numbers):
        environment = {**os.environ, **settings}
        environment["FIRST_PROGRAM"] = str(numbers[len(lines)])
        environment["LAST_PROGRAM"] = str(numbers[-1])
        try:
            result = subprocess.run(
                command,
                input=source.read_bytes(),
                capture_output=True,
                env=environment,
                timeout=RUN_SECONDS,
            )
            output, ending = result.stdout, f"status {result.returncode} {result.stderr[:300]!r}"
        except subprocess.TimeoutExpired as expired:
            output, ending = expired.stdout or b"", "no end"
        for line in output.decode(errors="replace").split("\n")[:-1]:
            number, _, outcome = line.partition(" ")
            if number != str(numbers.start + len(lines)):
                break
            lines.append(outcome)
        if len(lines) < len(numbers):
            lines.append(f"{BROKEN} {ending}")
    return lines


def lines_either_way(command: list[str], source: Path, count: int, is_compiled: bool) -> list[str]:
    """Under stress the collector runs, and the C++ stack is dropped, where they seldom would."""
    numbers = range(count)
    limits = {"SCM2CPP_MAX_HEAP": COMPILED_HEAP} if is_compiled else {}
    plain = lines_printed(command, source, numbers, {**limits, "SCM2CPP_GC_STRESS": "0"})
    step = STRESSED_AT_ONCE if is_compiled else count
    stressed: list[str] = []
    for at in range(0, count, step):
        stressed += lines_printed(
            command, source, numbers[at : at + step], {"SCM2CPP_GC_STRESS": "1"}
        )
    return [a if a == b else f"{BROKEN} {a}, but under stress {b}" for a, b in zip(plain, stressed)]


@dataclass(frozen=True)
class Toolchain:
    scm2cpp: str
    compiler: list[str]

    def command_for(self, way: str, source: Path) -> list[str]:
        if way == "--repl":
            return [self.scm2cpp, "--repl", "-w"]
        code, program = str(source.with_suffix(".cpp")), str(source.with_suffix(""))
        build_step(
            [self.scm2cpp, way, "-w", "--verify", "--allow-unbound", str(source), "-o", code]
        )
        flags = shlex.split(build_step([self.scm2cpp, "--cxxflags", "--libs"]))
        build_step([*self.compiler, code, *flags, "-o", program])
        return [program]

    def outcomes(self, way: str, programs: list[Program]) -> list[str]:
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, "programs.scm")
            source.write_text(PRELUDE + file_text(programs))
            try:
                command = self.command_for(way, source)
                return lines_either_way(command, source, len(programs), way != "--repl")
            except BuildFailure as failure:
                if len(programs) == 1:
                    return [f"{BROKEN} {failure}"]
        half = len(programs) // 2
        return self.outcomes(way, programs[:half]) + self.outcomes(way, programs[half:])

    def compare(self, ways: tuple[str, ...], programs: list[Program]) -> list[tuple[str, ...]]:
        """For each program, its outcome in each way."""
        return list(zip(*(self.outcomes(way, programs) for way in ways)))
