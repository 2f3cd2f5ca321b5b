"""Runs the fuzzer of a build tree, then prints its executions and the edges that it covered."""

import collections
import hashlib
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LONGEST_INPUT = 600
MEASURED = ("transpiler/reader/", "transpiler/hosted/read.cpp", "transpiler/expander/")
FUNCTION = re.compile(r"COVERED_FUNC: hits: \d+ edges: (\d+)/(\d+) .* (\S+):\d+$")


def write_seeds(folder: Path) -> None:
    """Cuts the tests and the examples into top-level forms, since short inputs run fastest."""
    folder.mkdir(exist_ok=True)
    for source in ("tests/programs", "tests/commands", "examples", "docs"):
        for path in (ROOT / source).rglob("*"):
            if path.suffix not in (".scm", ".sld", ".md"):
                continue
            text = re.sub(rb"(?m)(^|\s);.*$", b"", path.read_bytes())
            for form in re.findall(rb"(?m)^\(.*(?:\n +.*)*", text):
                seed = re.sub(rb"\s+", b" ", form)
                if len(seed) <= LONGEST_INPUT:
                    (folder / hashlib.sha1(seed).hexdigest()).write_bytes(seed)


def print_coverage(report: str) -> None:
    """Inlined code counts towards the function that it is in. The edges include those that only a
    sanitizer's finding or an exception would take, so no run reaches them all."""
    covered: collections.Counter[str] = collections.Counter()
    total: collections.Counter[str] = collections.Counter()
    functions: collections.Counter[str] = collections.Counter()
    entered: collections.Counter[str] = collections.Counter()
    for match in filter(None, map(FUNCTION.search, report.splitlines())):
        for part in MEASURED:
            _, found, rest = match[3].partition(part)
            if found:
                subfolder = [part + rest.split("/")[0] + "/"] if "/" in rest else []
                for name in [part, *subfolder]:
                    covered[name] += int(match[1])
                    total[name] += int(match[2])
                    functions[name] += 1
                    entered[name] += match[1] != "0"
    if not total:
        sys.exit("the fuzzer reported no coverage; is llvm-symbolizer installed?")
    for name, edges in sorted(total.items()):
        print(
            f"{name:32} {covered[name]:5} of {edges:5} edges ({covered[name] / edges:.0%}),"
            f" {entered[name]} of {functions[name]} functions"
        )


def main(build: Path, seconds: str) -> int:
    corpus, seeds = build / "corpus", build / "seeds"
    corpus.mkdir(exist_ok=True)
    write_seeds(seeds)
    fuzzer = [
        str(build / "bin/front_end_fuzzer"),
        f"-max_len={LONGEST_INPUT}",
        "-timeout=20",
        f"-artifact_prefix={build}/",
        str(corpus),
        str(seeds),
    ]
    # With this many edges, the entropic schedule takes most of the time for itself.
    options = [f"-max_total_time={seconds}", f"-dict={ROOT}/tests/fuzz/scheme.dict"]
    options += ["-entropic=0", "-print_final_stats=1", "-print_coverage=1"]
    log = build / "fuzz.log"
    print(f"fuzzing for {seconds} seconds; progress is in {log}", flush=True)
    with log.open("w") as stream:
        status = subprocess.run(fuzzer + options, stderr=stream, check=False).returncode
    report = log.read_text(errors="replace")
    if status != 0:
        print(report.rpartition(" exec/s: ")[2].partition("COVERAGE:")[0])
    for name, value in re.findall(r"(?m)^stat::(\w+): +(\d+)", report):
        print(f"{name.replace('_', ' '):32} {value}")
    print_coverage(report)
    return status


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2]))
