"""Checks which folders of the runtime and the transpiler include which."""

import argparse
import os
import re
import sys
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

ROOT = Path(__file__).resolve().parents[2]

# The top folders. Each may include only those before it.
LAYERS = [
    PurePosixPath(folder)
    for folder in [
        "runtime-lib/include/scm2cpp",
        "runtime-lib/platform",
        "runtime-lib/core",
        "runtime-lib/primitives",
        "runtime-lib/startup",
        "transpiler/support",
        "transpiler/source",
        "transpiler/reader",
        "transpiler/tree",
        "transpiler/expander",
        "transpiler/cps",
        "transpiler/passes",
        "transpiler/backend",
        "transpiler/hosted",
        "transpiler/driver",
    ]
]

# The core tree is all that the later stages know of the front end, so it may not bring the rest.
FRONT_END = {"reader", "expander"}
APART_FROM_FRONT_END = {"tree", "cps", "passes", "backend"}

ONLY_SUBFOLDERS = {PurePosixPath("runtime-lib/primitives")}

SCHEME_SUFFIXES = {".scm", ".sld", ".sls"}


@dataclass(frozen=True)
class Include:
    """An `#include` of one of the project's files. Paths are relative to the project's root."""

    source: PurePosixPath
    line: int
    target: PurePosixPath

    @property
    def place(self) -> str:
        return f"{self.source}:{self.line}"


# For each folder and each other folder that it includes, the first line that does so.
Graph = dict[PurePosixPath, dict[PurePosixPath, Include]]


def layer_of(path: PurePosixPath) -> PurePosixPath | None:
    return next((layer for layer in LAYERS if path.is_relative_to(layer)), None)


def find_sources(root: Path) -> list[PurePosixPath]:
    """Every file that is not Scheme, so that no new suffix escapes the checks."""
    return [
        PurePosixPath(path.relative_to(root))
        for tree in ["runtime-lib", "transpiler"]
        for path in sorted((root / tree).rglob("*"))
        if path.is_file() and path.suffix not in SCHEME_SUFFIXES and not path.name.startswith(".")
    ]


def resolve(root: Path, source: PurePosixPath, spelling: str) -> PurePosixPath | None:
    """The file that `source` means by `spelling`, or None if it is another project's.

    A file under a top folder need not exist, since the build generates some.
    """
    beside = PurePosixPath(os.path.normpath(source.parent / spelling))
    if (root / beside).is_file():
        return beside
    for layer in LAYERS:
        if spelling.startswith(f"{layer.name}/"):
            return PurePosixPath(os.path.normpath(layer.parent / spelling))
    return None


def find_includes(root: Path, source: PurePosixPath) -> Iterator[Include]:
    text = (root / source).read_text(encoding="utf-8", errors="replace")
    for number, line in enumerate(text.split("\n"), 1):
        directive = re.match(r'\s*#\s*include\s*["<]([^">]+)', line)
        if directive and (target := resolve(root, source, directive[1])):
            yield Include(source, number, target)


def placement_faults(sources: Sequence[PurePosixPath]) -> Iterator[str]:
    for source in sources:
        if layer_of(source) is None:
            yield f"{source}: error: {source.parent} is not among the LAYERS of {Path(__file__).name}"
        elif source.parent in ONLY_SUBFOLDERS:
            yield f"{source}: error: a file of {source.parent} belongs in one of its subfolders"


def order_faults(includes: Sequence[Include]) -> Iterator[str]:
    for include in includes:
        user, used = layer_of(include.source), layer_of(include.target)
        if user is None or used is None:
            continue
        is_later = LAYERS.index(used) > LAYERS.index(user)
        if is_later or (user.name in APART_FROM_FRONT_END and used.name in FRONT_END):
            yield f"{include.place}: error: {user} may not use {used}"


def shortest_cycle(graph: Graph, start: PurePosixPath) -> list[Include]:
    """The fewest includes that lead from the folder `start` back to it. Empty if none do."""
    routes: dict[PurePosixPath, list[Include]] = {start: []}
    queue = deque([start])
    while queue:
        folder = queue.popleft()
        for used, include in graph.get(folder, {}).items():
            if used == start:
                return [*routes[folder], include]
            if used not in routes:
                routes[used] = [*routes[folder], include]
                queue.append(used)
    return []


def cycle_faults(includes: Sequence[Include]) -> Iterator[str]:
    """A folder's own files are one node of the graph, and each of its subfolders is another.

    A cycle through several top folders breaks their order too, and is reported as that.
    """
    graph: Graph = defaultdict(dict)
    for include in includes:
        user, used = include.source.parent, include.target.parent
        if user != used and layer_of(user) == layer_of(used):
            graph[user].setdefault(used, include)
    reported: set[frozenset[Include]] = set()
    for folder in sorted(graph):
        cycle = shortest_cycle(graph, folder)
        if cycle and frozenset(cycle) not in reported:
            reported.add(frozenset(cycle))
            route = " -> ".join(str(include.source.parent) for include in [*cycle, cycle[0]])
            steps = "".join(f"\n  {include.place}: includes {include.target}" for include in cycle)
            yield f"{folder}: error: folders include one another: {route}{steps}"


def layering_faults(root: Path) -> list[str]:
    sources = find_sources(root)
    includes = [include for source in sources for include in find_includes(root, source)]
    return [*placement_faults(sources), *order_faults(includes), *cycle_faults(includes)]


def main(arguments: Sequence[str]) -> int:
    argparse.ArgumentParser(description=__doc__).parse_args(arguments)
    faults = layering_faults(ROOT)
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
