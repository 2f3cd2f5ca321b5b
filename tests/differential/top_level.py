"""Random scripts that define and redefine names directly, by `eval` and by `load`.

Wherever its forms are put, a script must print what it does with all of them in the main file: when
compiled, when loaded and when piped to the REPL. Each has a process of its own, since it redefines
built-in names.
"""

import os
import random
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from toolchain import BROKEN, RUN_SECONDS, BuildFailure, Toolchain

STEPS = 40
# Each can be called with one list. `assert` is a macro that a later procedure may replace.
BUILT_INS = ["car", "cdr", "length", "reverse", "null?", "last", "first", "list->vector", "vector"]
PRELUDE = """(define (show thunk) (write (guard (e (#t 'error)) (thunk))) (newline))
(define (run form) (eval form (interaction-environment)))
"""
CLOSED_PRELUDE = PRELUDE.splitlines(True)[0]


class Forms:
    """Makes groups of forms. A name calls only those before it in a ranking, so every call ends."""

    def __init__(self, chooser: random.Random) -> None:
        self.random = chooser
        self.ranking = [*BUILT_INS, *(f"name{i}" for i in range(12))]
        self.random.shuffle(self.ranking)
        self.bound = set(BUILT_INS)
        self.ever_macros: set[str] = set()
        self.has_own_assert = False
        self.count = 0

    def below(self, name: str) -> list[str]:
        return self.ranking[: self.ranking.index(name)]

    def body(self, name: str, *callees: str) -> str:
        choices = [each for each in self.below(name) if each in self.bound]
        chosen = [*callees, *self.random.sample(choices, min(len(choices), 1 if callees else 2))]
        calls = [f"({each} x)" for each in chosen]
        self.count += 1
        if len(calls) == 1 and self.random.random() < 0.5:
            return calls[0]
        return f"(list {self.count} {' '.join(calls)})"

    def macro(self, name: str) -> str:
        self.ever_macros.add(name)
        form = f"(define-syntax {name} (syntax-rules () ((_ x) {self.body(name)})))"
        self.bound.add(name)
        return form

    def procedure(self, name: str, *callees: str) -> str:
        form = f"(define ({name} x) {self.body(name, *callees)})"
        self.bound.add(name)
        return form

    def with_hidden_state(self, name: str) -> list[str]:
        """A macro defines a variable that only hygiene keeps apart from the others of its name."""
        self.ever_macros.add(name)
        self.bound.add(name)
        return [
            "(define-syntax define-counter (syntax-rules () ((_ name) (begin (define n 0)"
            " (define-syntax name (syntax-rules () ((_ x) (begin (set! n (+ n 1)) n))))))))",
            f"(define-counter {name})",
        ]

    def group(self) -> list[str]:
        name = self.random.choice(self.ranking)
        unbound = [each for each in self.below(name) if each not in self.bound]
        chance = self.random.random()
        if chance < 0.12 and unbound:
            later = self.random.choice(unbound)
            user = f"(define ({name} x) {self.body(name, later)})"
            forms = [user, self.macro(later) if chance < 0.06 else self.procedure(later)]
            self.bound.add(name)
            return forms
        if chance < 0.15 and not self.has_own_assert:
            self.has_own_assert = True
            return [self.procedure(name, "assert"), "(define (assert x) (list 'asserted x))"]
        if chance < 0.2:
            return self.with_hidden_state(name)
        if chance < 0.35:
            return [self.macro(name)]
        if chance < 0.55 and name in self.bound - self.ever_macros:
            wrapper = f"(let ((old {name})) (lambda (x) (list 'wrapped (old x))))"
            return [f"({self.random.choice(['define', 'set!'])} {name} {wrapper})"]
        return [self.procedure(name)]

    def show(self) -> list[str]:
        names = self.random.sample(sorted(self.bound), 3)
        return [f"(show (lambda () ({name} '(1 2))))" for name in names]


@dataclass
class Script:
    """The same forms twice: all in `plain`, and spread over `files` from main.scm on."""

    plain: str = CLOSED_PRELUDE
    files: dict[str, str] = field(default_factory=lambda: {"main.scm": PRELUDE})

    def add_file(self, text: str) -> str:
        name = f"part{len(self.files)}.scm"
        self.files[name] = text
        return name

    def place(self, forms: list[str], chooser: random.Random) -> str:
        """Text that has the effect of the forms."""
        text = "".join(form + "\n" for form in forms)
        chance = chooser.random()
        if chance < 0.5:
            return text
        if chance < 0.65:
            return "".join(f"(run '{form})\n" for form in forms)
        if chance < 0.75:
            return f'(load (string-append "{self.add_file(text)}"))\n'
        return f'(load "{self.add_file(self.place(forms, chooser))}")\n'


def make_script(seed: int) -> Script:
    chooser = random.Random(seed)
    forms, script = Forms(chooser), Script()
    for _ in range(STEPS):
        for group in (forms.group(), forms.show()):
            script.plain += "".join(form + "\n" for form in group)
            placed = script.place(group, chooser)
            script.files["main.scm"] += placed
    return script


def outcomes_of(tools: Toolchain, script: Script) -> dict[str, str]:
    """What the script prints in each way of running it."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for path, text in {**script.files, "plain.scm": script.plain}.items():
            (folder / path).write_text(text)

        def output(way: str, source: str, typed: str = "", stress: str = "0") -> str:
            try:
                result = subprocess.run(
                    tools.command_for(way, folder / source),
                    input=typed,
                    capture_output=True,
                    text=True,
                    cwd=folder,
                    env={**os.environ, "SCM2CPP_GC_STRESS": stress},
                    timeout=RUN_SECONDS,
                )
            except (BuildFailure, subprocess.TimeoutExpired) as failure:
                return f"{BROKEN} {failure}"
            return result.stdout + (f"{BROKEN} {result.stderr[:600]}" if result.stderr else "")

        return {
            "plain, -O2": output("-O2", "plain.scm"),
            "plain, --repl": output("--repl", "", script.plain),
            "--repl": output("--repl", "", script.files["main.scm"]),
            "loaded": output("--repl", "", '(load "main.scm")', stress="1"),
            "-O0": output("-O0", "main.scm", stress="1"),
            "-O2": output("-O2", "main.scm"),
        }


def agrees(tools: Toolchain, seed: int) -> bool:
    """Prints the first line that differs, if one does."""
    script = make_script(seed)
    outcomes = outcomes_of(tools, script)
    expected = outcomes["plain, -O2"].splitlines()
    if len(expected) != 3 * STEPS:
        print(f"script {seed}, plain: {outcomes['plain, -O2'][-600:]}", flush=True)
        return False
    for way, outcome in outcomes.items():
        lines = outcome.splitlines()
        if lines == expected:
            continue
        pairs = zip([*expected, "the end"], [*lines, "the end"])
        line, (wanted, got) = next(item for item in enumerate(pairs, 1) if len(set(item[1])) > 1)
        print(f"script {seed}, {way}, line {line}: {got[:300]}\n  not {wanted[:300]}", flush=True)
        return False
    return True


def save_script(seed: int, folder: Path) -> None:
    script = make_script(seed)
    folder.mkdir(parents=True, exist_ok=True)
    for path, text in {**script.files, "plain.scm": script.plain}.items():
        (folder / path).write_text(text)
