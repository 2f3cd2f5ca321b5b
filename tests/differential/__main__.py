"""Runs seeded random programs in the interpreter, and compiled with the optimiser off and on.

Any program on which the three disagree is reduced to a small one, and shown.
"""

import argparse
import shlex
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import top_level
from census import print_census
from generator import Generator, Program
from idioms import TOPICS
from toolchain import BROKEN, WAYS, Toolchain

VARIANTS_AT_ONCE = 40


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


def report(
    tools: Toolchain, seed: int, program: Program, outcomes: tuple[str, ...], is_reduced: bool
) -> None:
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
    parser.add_argument(
        "--scripts", type=int, default=10, help="how many scripts that use eval and load to try"
    )
    parser.add_argument(
        "--save-script", type=Path, metavar="FOLDER", help="write the files of the seed's script"
    )
    parser.add_argument("--batch", type=int, default=200, help="how many go in one C++ file")
    parser.add_argument("--jobs", type=int, default=1, help="how many files to build at once")
    parser.add_argument(
        "--cxx",
        default="c++ -O2 -Wall -Wextra -Werror",
        help="the C++ compiler and its options; generated code takes detours only if it optimises",
    )
    parser.add_argument("--reduce", type=int, default=3, help="how many failures to reduce")
    parser.add_argument(
        "--topics",
        nargs="+",
        choices=list(TOPICS),
        default=list(TOPICS),
        help="use only these files of idioms",
    )
    parser.add_argument(
        "--census", action="store_true", help="count the idioms and their paths; compare nothing"
    )
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    tools = Toolchain(str(Path(options.scm2cpp).resolve()), shlex.split(options.cxx))
    seeds = range(options.seed, options.seed + options.count)
    if options.save_script:
        top_level.save_script(options.seed, options.save_script)
        return 0
    if options.census:
        print_census(tools, seeds, options.topics)
        return 0
    batches = [seeds[at : at + options.batch] for at in range(0, len(seeds), options.batch)]

    def program(seed: int) -> Program:
        return Generator(seed, options.topics).program()

    def run_batch(batch: range) -> list[tuple[str, ...]]:
        return tools.compare(WAYS, [program(seed) for seed in batch])

    wrong = errors = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        for batch, results in zip(batches, pool.map(run_batch, batches)):
            for seed, outcomes in zip(batch, results):
                errors += outcomes[0].endswith("error")
                if is_wrong(outcomes):
                    wrong += 1
                    report(tools, seed, program(seed), outcomes, wrong <= options.reduce)
    print(f"{len(seeds)} programs, {errors} of which end in an error: {wrong} disagreements")
    script_seeds = range(options.seed, options.seed + options.scripts)
    with ThreadPoolExecutor(options.jobs) as pool:
        agreed = sum(pool.map(lambda seed: top_level.agrees(tools, seed), script_seeds))
    print(f"{options.scripts} scripts: {options.scripts - agreed} disagreements")
    return 1 if wrong or agreed < options.scripts else 0


if __name__ == "__main__":
    sys.exit(main())
