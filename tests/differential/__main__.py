"""Runs seeded random programs in the interpreter, and compiled with the optimiser off and on.

Any program on which the three disagree is reduced to a small one, and shown.
"""

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from generator import Generator, Program

PRELUDE = (Path(__file__).parent / "prelude.scm").read_text()
WAYS = ("--repl", "-O0", "-O2")
BUILD_SECONDS = 900
RUN_SECONDS = 60
VARIANTS_AT_ONCE = 40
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


def lines_printed(command: list[str], source: Path, count: int, stress: bool) -> list[str]:
    """Runs a file of programs, and starts it again after each one that crashes or hangs."""
    lines: list[str] = []
    while len(lines) < count:
        environment = {**os.environ, "FIRST_PROGRAM": str(len(lines))}
        environment["SCM2CPP_GC_STRESS"] = str(int(stress))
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
            if number != str(len(lines)):
                break
            lines.append(outcome)
        if len(lines) < count:
            lines.append(f"{BROKEN} {ending}")
    return lines


def lines_either_way(command: list[str], source: Path, count: int) -> list[str]:
    """Under stress the collector runs, and the C++ stack is dropped, where they seldom would."""
    plain, stressed = (lines_printed(command, source, count, stress) for stress in (False, True))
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
            source.write_text(PRELUDE + "".join(p.text(n) for n, p in enumerate(programs)))
            try:
                return lines_either_way(self.command_for(way, source), source, len(programs))
            except BuildFailure as failure:
                if len(programs) == 1:
                    return [f"{BROKEN} {failure}"]
        half = len(programs) // 2
        return self.outcomes(way, programs[:half]) + self.outcomes(way, programs[half:])

    def compare(self, ways: tuple[str, ...], programs: list[Program]) -> list[tuple[str, ...]]:
        """For each program, its outcome in each way."""
        return list(zip(*(self.outcomes(way, programs) for way in ways)))


def is_wrong(outcomes: tuple[str, ...]) -> bool:
    return len(set(outcomes)) > 1 or outcomes[0].startswith(BROKEN)


def reduce(program: Program, check: Callable[[list[Program]], list[tuple[str, ...]]]) -> Program:
    """Takes the smallest variant that is still wrong, until there is none."""
    variants = program.smaller_variants()
    for start in range(0, len(variants), VARIANTS_AT_ONCE):
        batch = variants[start : start + VARIANTS_AT_ONCE]
        for variant, outcomes in zip(batch, check(batch)):
            if is_wrong(outcomes):
                return reduce(variant, check)
    return program


def report(tools: Toolchain, seed: int, outcomes: tuple[str, ...], is_reduced: bool) -> None:
    program = Generator(seed).program()
    if is_reduced:
        ways = ("--repl", "-O0" if outcomes[0] != outcomes[1] else "-O2")
        smaller = reduce(program, lambda batch: tools.compare(ways, batch))
        # A fault may show only in the company of other programs.
        if is_wrong(alone := tools.compare(WAYS, [smaller])[0]):
            program, outcomes = smaller, alone
    print(f"\nseed {seed}:\n{program.text(0)}", end="")
    for way, outcome in zip(WAYS, outcomes):
        print(f"  {way:7}{outcome[:600]}", flush=True)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev differential", description=__doc__)
    parser.add_argument("--scm2cpp", required=True, help="the program under test")
    parser.add_argument("--seed", type=int, default=0, help="that of the first program")
    parser.add_argument("--count", type=int, default=1000, help="how many programs to try")
    parser.add_argument("--batch", type=int, default=200, help="how many go in one C++ file")
    parser.add_argument("--jobs", type=int, default=1, help="how many files to build at once")
    parser.add_argument(
        "--cxx", default="c++ -O0 -Wall -Wextra -Werror", help="the C++ compiler and its options"
    )
    parser.add_argument("--reduce", type=int, default=3, help="how many failures to reduce")
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    tools = Toolchain(options.scm2cpp, shlex.split(options.cxx))
    seeds = range(options.seed, options.seed + options.count)
    batches = [seeds[at : at + options.batch] for at in range(0, len(seeds), options.batch)]

    def run_batch(batch: range) -> list[tuple[str, ...]]:
        return tools.compare(WAYS, [Generator(seed).program() for seed in batch])

    wrong = errors = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        for batch, results in zip(batches, pool.map(run_batch, batches)):
            for seed, outcomes in zip(batch, results):
                errors += outcomes[0].endswith("error")
                if is_wrong(outcomes):
                    wrong += 1
                    report(tools, seed, outcomes, wrong <= options.reduce)
    print(f"{len(seeds)} programs, {errors} of which end in an error: {wrong} disagreements")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
