"""Compares scm2cpp with other Schemes, and prints the results as Markdown."""

import argparse
import sys
from pathlib import Path

import foreign
import toolchain
from chart import chart
from comparison import measure
from contests import contest_table
from implementations import CHEZ, OTHER_PEERS, Implementation, Scm2cpp
from processes import Failure
from programs import Program, find_programs
from tables import comparison_tables

# The filters that select something other than programs.
CONTESTS = {
    "toolchain": ("Building and starting", toolchain.contests),
    "foreign": ("Calls to and from C++", foreign.contests),
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument(
        "filters",
        nargs="*",
        metavar="FILTER",
        help="part of a program's name; a group (kernel, general, float, library); or "
        + " or ".join(CONTESTS)
        + ". The default is everything",
    )
    parser.add_argument("--build", type=Path, required=True, help="the build folder")
    parser.add_argument("--runs", type=int, default=3, help="keep the best of this many (3)")
    parser.add_argument(
        "--chez-only", action="store_true", help="leave out Gambit, CHICKEN and Guile"
    )
    parser.add_argument(
        "-O0",
        dest="unoptimised",
        action="store_true",
        help="add a column for scm2cpp without its optimiser",
    )
    parser.add_argument("--chart", type=Path, metavar="FILE", help="write an SVG chart")
    arguments = parser.parse_args()
    if arguments.runs < 1:
        parser.error("--runs must be at least 1")
    for word in arguments.filters:
        if word not in CONTESTS and not find_programs([word]):
            parser.error(f"no benchmark matches '{word}'")
    return arguments


def compare_programs(
    programs: list[Program], scm2cpp: Path, work: Path, arguments: argparse.Namespace
) -> bool:
    """Returns whether scm2cpp and Chez both ran every program correctly."""
    ours: list[Implementation] = [Scm2cpp(scm2cpp)]
    if arguments.unoptimised:
        ours.append(Scm2cpp(scm2cpp, optimise=False))
    others = [peer for peer in OTHER_PEERS if peer.is_installed() and not arguments.chez_only]
    names = [implementation.name for implementation in [*ours, *others]]
    rows = [measure(program, [CHEZ, *ours, *others], work, arguments.runs) for program in programs]

    general = [row for row in rows if row.program.group != "library"]
    library = [row for row in rows if row.program.group == "library"]
    for title, section in [("Programs", general), ("Libraries", library)]:
        if section:
            print(comparison_tables(title, section, names))
    if arguments.chart:
        arguments.chart.write_text(chart(general or library, names))
    return all(required.name in row.samples for required in [CHEZ, *ours] for row in rows)


def main() -> int:
    arguments = parse_arguments()
    scm2cpp = arguments.build.resolve() / "bin" / "scm2cpp"
    work = arguments.build.resolve() / "benchmarks"
    succeeded = compare_programs(find_programs(arguments.filters), scm2cpp, work, arguments)
    for word, (title, contests) in CONTESTS.items():
        if not arguments.filters or word in arguments.filters:
            try:
                print(contest_table(title, contests(scm2cpp, work / word), arguments.runs))
            except Failure as failure:
                print(failure, file=sys.stderr)
                succeeded = False
    return 0 if succeeded else 1


if __name__ == "__main__":
    sys.exit(main())
