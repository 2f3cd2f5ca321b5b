"""Checks that the archives have no mutable variable outside the Runtime, but for a known few."""

import argparse
import re
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

# runtime-lib/core/runtime.hpp gives the reason for each.
EXPECTED = {
    "scm2cpp::machine",
    "scm2cpp::main_runtime",
    "scm2cpp::this_thread",
    "scm2cpp::large_stack()::unmapper",
}

# What is in .data.rel.ro is constant once the loader has filled in its pointers.
WRITABLE_SECTION = re.compile(r"\.[lt]?(bss|data)\b(?!\.rel\.ro)")
# The compiler's own: for exceptions, for <iostream>, and for sanitizers and coverage.
NOT_OURS = re.compile(r"DW\.ref\.|std::__ioinit$|__|\.L")


def mutable_variables(nm: str, archive: Path) -> Iterator[tuple[str, str]]:
    """Each variable's name, and the member of the archive that defines it."""
    command = [nm, "--demangle", "--defined-only", "--format=sysv", str(archive)]
    member = archive.name
    for line in subprocess.check_output(command, text=True).split("\n"):
        if heading := re.match(r"Symbols from (?:.*\[)?([^\]]*)\]?:", line):
            member = heading[1]
        name, *columns = (column.strip() for column in line.rsplit("|", 6))
        if columns and WRITABLE_SECTION.match(columns[-1]) and not NOT_OURS.match(name):
            name = name.removeprefix("guard variable for ").replace("(anonymous namespace)::", "")
            yield name, member


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="tests/globals", description=__doc__)
    parser.add_argument("archives", nargs="+", type=Path)
    parser.add_argument("--nm", default="nm")
    options = parser.parse_args(arguments)

    found = dict(
        entry for archive in options.archives for entry in mutable_variables(options.nm, archive)
    )
    for name in sorted(found.keys() - EXPECTED):
        print(f"{found[name]}: error: {name} is mutable; make it constexpr, or put it in Runtime")
        print("note: g++ makes a constexpr std::array writable unless its type is spelled in full")
    for name in sorted(EXPECTED - found.keys()):
        print(f"error: {name} was expected, and is not in the archives")
    return 0 if found.keys() == EXPECTED else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
