"""Counts how often each idiom is made and run, and which ways its watched values go."""

import re
from collections import Counter

from generator import Generator
from toolchain import Toolchain

SIGHTING = re.compile(r"@([\w/-]+)=(\S+)")


def print_census(tools: Toolchain, seeds: range, topics: list[str]) -> None:
    """Each figure is a number of programs. Only the interpreter runs them."""
    generators = [Generator(seed, topics, is_watched=True) for seed in seeds]
    outcomes = tools.outcomes("--repl", [generator.program() for generator in generators])
    made = Counter(name for generator in generators for name in generator.idioms_made)
    seen = Counter(pair for outcome in outcomes for pair in set(SIGHTING.findall(outcome)))
    for name in (idiom.name for idiom in generators[0].idioms):
        counts = [
            f"{label.partition('/')[2]} {kind} {count}".strip()
            for (label, kind), count in sorted(seen.items())
            if label.partition("/")[0] == name
        ]
        print(f"{name:38}{', '.join([f'made {made[name]}', *counts])}")
