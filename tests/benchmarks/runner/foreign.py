"""The cost of a call from Scheme into C++, and of one from C++ into Scheme."""

import os
import shlex
from collections.abc import Callable, Iterator
from pathlib import Path

from contests import Contest
from processes import CXX, Failure, reported_seconds, run
from programs import BENCHMARKS, PROGRAMS

SOURCES = BENCHMARKS / "foreign"


def time_per_call(executable: Path, calls: int) -> Callable[[], float]:
    def measure() -> float:
        output = run([executable], None, {**os.environ, "BENCHMARK_SIZE": str(calls)})
        # Halving the level and adding 0, 1, 2 and so on converges on this.
        if f"result {2 * calls - 4}\n" not in output:
            raise Failure(f"{executable} gave a wrong result:\n{output}")
        return reported_seconds(output) / calls

    return measure


def contests(scm2cpp: Path, folder: Path) -> Iterator[Contest]:
    def build(name: str, *extras: str | Path) -> Path:
        source = SOURCES / f"{name}.cpp"
        run([CXX, "-O2", "-I", folder, source, *extras, "-o", folder / name])
        return folder / name

    folder.mkdir(parents=True, exist_ok=True)
    outward = folder / "scheme-to-cpp"
    run([scm2cpp, "-I", PROGRAMS, SOURCES / "scheme-to-cpp.scm", "--exe", outward])
    yield Contest(
        "A Scheme loop calling C++ ÷ the same loop in C++",
        time_per_call(outward, 100_000_000),
        time_per_call(build("cpp_to_cpp"), 100_000_000),
    )

    try:
        guile = shlex.split(run(["pkg-config", "--cflags", "--libs", "guile-3.0"]))
    except Failure:
        return
    options = ["--header", "filter.hpp", "--namespace", "filter"]
    run([scm2cpp, SOURCES / "filter.scm", "-o", "filter.cpp", *options], folder)
    flags = shlex.split(run([scm2cpp, "--cxxflags", "--libs"]))
    yield Contest(
        "A call from C++ into Scheme ÷ Guile's `scm_call_2`",
        time_per_call(build("cpp_to_scheme", folder / "filter.cpp", *flags), 5_000_000),
        time_per_call(build("cpp_to_guile", *guile), 5_000_000),
    )
