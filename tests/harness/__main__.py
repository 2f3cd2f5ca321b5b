"""Runs the tests that go through the scm2cpp program. docs/development.md describes them."""

import argparse
import io
import os
import shutil
import signal
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Literal

from modes import MODES
from pages import check_page, has_examples
from programs import check_golden, check_program, update_golden
from workspace import ROOT, TestFailure, TestSkipped, Workspace, kill_running_commands

PROGRAMS = ["tests/programs/**/*.scm", "golden/*.scm", "examples/*.scm"]
PAGES = ["tests/commands/*.md", "README.md", "docs/*.md", "examples/*/README.md"]


def find_tests() -> list[str]:
    """A test's name is its path within the project."""

    def names(patterns: Sequence[str]) -> list[str]:
        paths = (path for pattern in patterns for path in sorted(ROOT.glob(pattern)))
        return [str(path.relative_to(ROOT)) for path in paths]

    pages = [name for name in names(PAGES) if has_examples(ROOT / name)]
    return pages + [name for name in names(PROGRAMS) if "/support/" not in name]


def check(name: str, workspace: Workspace, options: argparse.Namespace) -> None:
    path = ROOT / name
    if path.suffix == ".md":
        check_page(path, workspace)
    elif not name.startswith("golden/"):
        check_program(path, name, workspace, options.modes)
    elif options.update:
        update_golden(path, workspace)
    else:
        check_golden(path, name, workspace, options.modes)


def run_test(name: str, options: argparse.Namespace) -> Literal["passed", "failed", "skipped"]:
    workspace = Workspace(options.build.resolve(), Path(tempfile.mkdtemp(prefix="scm2cpp-test-")))
    start = time.monotonic()
    try:
        check(name, workspace, options)
    except TestFailure as failure:
        print(f"FAIL {name}: {failure}\n", flush=True)
        return "failed"
    except TestSkipped as reason:
        print(f"skip {name}: {reason}", flush=True)
        return "skipped"
    finally:
        if options.keep:
            print(f"kept {workspace.folder}")
        else:
            shutil.rmtree(workspace.folder)
    print(f"ok   {name} ({time.monotonic() - start:.1f} s)", flush=True)
    return "passed"


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev test", description=__doc__)
    parser.add_argument(
        "patterns", nargs="*", help="run the tests whose paths contain any of these"
    )
    parser.add_argument("--exact", action="store_true", help="a pattern is a whole path")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build tree")
    parser.add_argument(
        "--modes",
        type=lambda text: text.split(","),
        default=["plain"],
        help=f"standard, full, or some of {','.join(MODES)}",
    )
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("--keep", action="store_true", help="keep each test's temporary folder")
    parser.add_argument("--update", action="store_true", help="rewrite the golden files")
    parser.add_argument("--list", action="store_true", help="only print the tests' names")
    options = parser.parse_intermixed_args()
    for mode in options.modes:
        if mode not in ["standard", "full", *MODES]:
            parser.error(f"unknown mode '{mode}'")
    return options


def main() -> int:
    options = parse_options()
    names = options.patterns if options.exact else find_tests()
    if options.patterns:
        names = [name for name in names if any(pattern in name for pattern in options.patterns)]
    if options.list:
        print(*names, sep="\n")
        return 0
    if not names:
        print("no test matches", file=sys.stderr)
        return 1
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with ThreadPoolExecutor(options.jobs) as pool:
        try:
            verdicts = Counter(pool.map(lambda name: run_test(name, options), names))
        except KeyboardInterrupt:
            pool.shutdown(wait=False, cancel_futures=True)
            kill_running_commands()
            return 1
    skipped = f", {verdicts['skipped']} skipped" if verdicts["skipped"] else ""
    print(f"{verdicts['passed']} passed, {verdicts['failed']} failed{skipped}")
    return 1 if verdicts["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
