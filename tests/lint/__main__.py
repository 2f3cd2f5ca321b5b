"""Checks the layering of the folders, and runs clang-tidy on all the C++."""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from layering import ROOT, layering_faults


@dataclass
class Batch:
    """Sources that are checked as one translation unit.

    Most of clang-tidy's time goes to the standard headers, which it then reads only once.
    """

    sources: list[Path] = field(default_factory=list)
    flags: dict[str, None] = field(default_factory=dict)  # A set that keeps its order.


def find_batches(build: Path) -> dict[str, Batch]:
    """A batch for each folder that the build makes a target of."""
    batches: dict[str, Batch] = defaultdict(Batch)
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        source = Path(entry["file"])
        if source.is_relative_to(build) or "sanitized" in entry["command"]:
            continue
        parts = source.relative_to(ROOT).parent.parts
        batch = batches["/".join(parts[: 3 if parts[0] == "tests" else 2])]
        batch.sources.append(source)
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        prefixes = ("-I", "-isystem", "-D", "-std", "-Wall", "-Wextra")
        batch.flags.update((word, None) for word in words if word.startswith(prefixes))
    return batches


def standalone_sources(batches: dict[str, Batch]) -> list[Path]:
    """The programs among the examples and benchmarks, which the build does not compile."""
    built = {source for batch in batches.values() for source in batch.sources}
    patterns = ["examples/**/*.cpp", "tests/**/*.cpp"]
    paths = (path for pattern in patterns for path in sorted(ROOT.glob(pattern)))
    return [path for path in paths if path not in built and "CMakeFiles" not in path.parts]


def standalone_batch(source: Path, scm2cpp: Path, build: Path) -> Batch:
    """A host that includes NAME.hpp gets it from the NAME.scm beside it."""
    flags = ["-std=c++20", "-Wall", "-Wextra", f"-isystem{build}", f"-isystem{build}/include"]
    flags += [
        f"-I{ROOT / folder}" for folder in ["runtime-lib/include", "runtime-lib", "transpiler"]
    ]
    text = source.read_text(encoding="utf-8")
    for name in re.findall(r'#include "(\w+)\.hpp"', text):
        library = source.with_name(f"{name}.scm")
        if library.exists():
            outputs = ["-o", os.devnull, "--header", str(build / f"{name}.hpp")]
            subprocess.run([str(scm2cpp), str(library), *outputs, "--namespace", name], check=True)
    if "<libguile.h>" in text:
        guile = subprocess.check_output(["pkg-config", "--cflags-only-I", "guile-3.0"], text=True)
        flags += [flag.replace("-I", "-isystem", 1) for flag in guile.split()]
    return Batch([source], dict.fromkeys(flags))


def tidy(name: str, batch: Batch, build: Path) -> bool:
    unit = build / "batches" / (name.replace("/", "-") + ".cpp")
    unit.parent.mkdir(exist_ok=True)
    unit.write_text("".join(f'#include "{path}"\n' for path in batch.sources), encoding="utf-8")
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(unit)]
    result = subprocess.run(
        [*command, "--", *batch.flags], capture_output=True, text=True, check=False
    )
    if result.returncode == 0:
        print(f"clang-tidy: {name} is clean", flush=True)
    else:
        print(f"clang-tidy: {name} has faults\n{result.stdout}{result.stderr}", flush=True)
    return result.returncode == 0


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="./dev lint", description=__doc__)
    parser.add_argument("patterns", nargs="*", help="check the folders whose paths contain these")
    parser.add_argument("--build", type=Path, required=True, help="a configured build tree")
    parser.add_argument("--scm2cpp", type=Path, required=True, help="the built program")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    options = parser.parse_args(arguments)
    build = options.build.resolve()

    faults = layering_faults(ROOT)
    for fault in faults:
        print(fault)
    batches = find_batches(build)
    standalone = {str(path.relative_to(ROOT)): path for path in standalone_sources(batches)}
    patterns = options.patterns or [""]
    names = [name for name in [*batches, *standalone] if any(text in name for text in patterns)]
    for name in standalone.keys() & names:
        batches[name] = standalone_batch(standalone[name], options.scm2cpp, build)
    if not names:
        parser.error(f"no folder matches; the folders are {', '.join(batches)}")
    with ThreadPoolExecutor(options.jobs) as pool:
        clean = list(pool.map(lambda name: tidy(name, batches[name], build), names))
    return 0 if all(clean) and not faults else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
