"""Compiles the runtime, the transpiler and generated code for other systems, with `zig c++`.

Nothing is linked or run. The headers of the libraries that scm2cpp uses are this machine's.
"""

import argparse
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# RISC-V stands for the processors that the platform layer has no assembly for.
TARGETS = ["x86_64-linux-musl", "aarch64-macos", "riscv64-linux-musl"]

# Only these are borrowed from each folder that CMake found, since glibc's headers are there too.
BORROWED_HEADERS = {
    "GMP_INCLUDE_DIR": ["gmp*.h"],
    "Unistring_INCLUDE_DIR": ["uni[ctnw]*.h", "unistring/*.h", "boost"],
    "Editline_INCLUDE_DIR": ["histedit.h"],
}

# Between them they use every public header. A library for a host is transpiled with --header.
PROGRAMS = ["golden/*.scm", "examples/*.scm", "tests/programs/foreign/[cflt]*.scm"]
LIBRARIES = ["tests/benchmarks/foreign/filter.scm"]


@dataclass
class Unit:
    name: str
    source: Path
    flags: list[str]


def borrow_headers(build: Path, folder: Path) -> None:
    cache = (build / "CMakeCache.txt").read_text(encoding="utf-8")
    places = dict(re.findall(r"^(\w+):PATH=(.*)$", cache, re.MULTILINE))
    (folder / "unistring").mkdir(parents=True)
    # libunistring writes this one to suit the C library that it is built with.
    (folder / "unistring/stdint.h").write_text("#include <stdint.h>\n", encoding="utf-8")
    for variable, patterns in BORROWED_HEADERS.items():
        place = Path(places[variable])
        for path in (path for pattern in patterns for path in place.glob(pattern)):
            link = folder / path.relative_to(place)
            if not link.exists():
                link.symlink_to(path)


def source_units(build: Path, work: Path) -> Iterator[Unit]:
    """A unit for each top folder, which includes all of its sources."""
    sources: dict[str, list[Path]] = defaultdict(list)
    flags: dict[str, dict[str, None]] = defaultdict(dict)  # Sets that keep their order.
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        source = Path(entry["file"])
        if source.is_relative_to(build):
            continue
        name = "/".join(source.relative_to(ROOT).parts[:2])
        sources[name].append(source)
        for word in shlex.split(entry["command"].replace("-isystem ", "-isystem")):
            if word.startswith(("-I", "-D", "-std")) or "dragonbox" in word:
                flags[name][word] = None
    for name, paths in sources.items():
        unit = work / (name.replace("/", "-") + ".cpp")
        unit.write_text("".join(f'#include "{path}"\n' for path in paths), encoding="utf-8")
        yield Unit(name, unit, ["-O0", *flags[name]])


def generated_units(scm2cpp: Path, work: Path) -> Iterator[Unit]:
    flags = shlex.split(subprocess.check_output([str(scm2cpp), "--cxxflags"], text=True))
    for pattern in PROGRAMS + LIBRARIES:
        for source in sorted(ROOT.glob(pattern)):
            name = str(source.relative_to(ROOT))
            unit = work / (name.replace("/", "-") + ".cpp")
            command = [str(scm2cpp), "-w", "-A", str(ROOT / "tests/programs/support"), str(source)]
            if pattern in LIBRARIES:
                command += ["--header", str(unit.with_suffix(".hpp")), "--namespace", "library"]
            subprocess.run([*command, "-o", str(unit)], check=True)
            # Only optimised code takes detours.
            level = "-O2" if name.startswith("golden/") else "-O0"
            yield Unit(name, unit, [level, *flags, f"-iquote{source.parent}"])


def compiles(unit: Unit, target: str, work: Path) -> bool:
    """Makes an object file, since -fsyntax-only would pass over the assembly."""
    command = ["zig", "c++", "-target", target, "-g0", "-fno-sanitize=all", *unit.flags]
    command += ["-Wall", "-Wextra", "-Werror", "-Wno-nullability-completeness"]
    command += ["-DBOOST_NO_CXX98_FUNCTION_BASE"]  # Boost 1.74 uses what libc++ has removed.
    command += [f"-isystem{work / 'borrowed'}", "-c", str(unit.source)]
    command += ["-o", str(unit.source.with_suffix(f".{target}.o"))]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    verdict = "compiles" if result.returncode == 0 else f"has faults\n{result.stderr}"
    print(f"{target}: {unit.name} {verdict}", flush=True)
    return result.returncode == 0


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="./dev portability", description=__doc__)
    parser.add_argument("patterns", nargs="*", help="check the units whose paths contain these")
    parser.add_argument("--target", action="append", help=f"instead of {' and '.join(TARGETS)}")
    parser.add_argument("--build", type=Path, required=True, help="a tree without tests or batches")
    parser.add_argument("--scm2cpp", type=Path, required=True, help="the built program")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args(arguments)
    build = options.build.resolve()

    work = build / "units"
    shutil.rmtree(work, ignore_errors=True)
    work.mkdir()
    borrow_headers(build, work / "borrowed")
    units = [*source_units(build, work), *generated_units(options.scm2cpp, work)]
    units = [unit for unit in units if any(text in unit.name for text in options.patterns or [""])]
    if not units:
        parser.error("no unit matches")
    jobs = [(unit, target) for target in options.target or TARGETS for unit in units]
    with ThreadPoolExecutor(options.jobs) as pool:
        results = list(pool.map(lambda job: compiles(job[0], job[1], work), jobs))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
