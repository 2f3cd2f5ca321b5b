"""The ways of building and running a Scheme test, and which of them each test gets."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass

from workspace import TestFailure


@dataclass(frozen=True)
class Recipe:
    """How to build. Modes that have the same recipe share one executable."""

    level: str = "-O2"  # That of scm2cpp's own optimiser.
    compiler: str = "g++"
    flags: tuple[str, ...] = ("-O0",)
    runtime: str = "lib"  # The folder of the build tree that is searched for archives first.


@dataclass(frozen=True)
class Mode:
    recipe: Recipe
    environment: tuple[tuple[str, str], ...] = ()
    emulator: tuple[str, ...] = ()
    # Whether a program's use of memory is what a user would see.
    has_true_memory: bool = True


SANITIZERS = ("-O0", "-g1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all")

MODES = {
    "plain": Mode(Recipe()),
    "stress": Mode(Recipe(), (("SCM2CPP_GC_STRESS", "1"),), has_true_memory=False),
    "unoptimised": Mode(Recipe(level="-O0", compiler="clang++")),
    "sanitize": Mode(
        Recipe(flags=SANITIZERS, runtime="lib/sanitized"),
        (("ASAN_OPTIONS", "detect_leaks=1:allocator_may_return_null=1"),),
        has_true_memory=False,
    ),
    "gcc-O2": Mode(Recipe(flags=("-O2",))),
    "clang-O2": Mode(Recipe(compiler="clang++", flags=("-O2",))),
    "clang-O0": Mode(Recipe(compiler="clang++")),
    "lto": Mode(Recipe(flags=("-O2", "-flto=auto"))),
    "aarch64": Mode(
        Recipe(compiler="aarch64-linux-gnu-g++", flags=("-O2", "-static"), runtime="aarch64/lib"),
        emulator=("qemu-aarch64",),
        has_true_memory=False,
    ),
}

CHEAP_MODES = ["plain", "stress", "unoptimised"]
COSTLY_MODES = ["sanitize", "gcc-O2", "clang-O2"]
FULL_MATRIX = [*CHEAP_MODES, *COSTLY_MODES, "clang-O0"]


def expand(request: str, test_name: str, wishes: Sequence[str]) -> list[str]:
    if request == "full" or (request == "standard" and "all" in wishes):
        return FULL_MATRIX
    if request == "standard":
        # The name picks the costly mode, so a test always gets the same one.
        costly = COSTLY_MODES[zlib.crc32(test_name.encode()) % len(COSTLY_MODES)]
        return [*CHEAP_MODES, costly, *(wish for wish in wishes if wish in MODES)]
    return [request]


def choose_modes(requests: Sequence[str], test_name: str, wishes: Sequence[str]) -> list[str]:
    """`requests` come from the command line, and `wishes` from the test's `modes` directive."""
    for wish in wishes:
        if wish != "all" and wish.removeprefix("no-") not in MODES:
            raise TestFailure(f"unknown mode '{wish}'; the modes are {', '.join(MODES)}")
    names = [name for request in requests for name in expand(request, test_name, wishes)]
    return [name for name in dict.fromkeys(names) if f"no-{name}" not in wishes]
