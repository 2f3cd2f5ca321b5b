"""How long the user waits: for a build, for the transpiler, and for a program to start."""

import os
import shutil
from collections.abc import Callable, Iterator
from pathlib import Path

from contests import Contest
from processes import CXX, Command, run, wall_time

HELLO = '(display "hello")\n(newline)\n'
HELLO_WITH_SRFIS = (
    "(import (scheme base) (scheme write) (srfi 1) (srfi 13) (srfi 69))\n"
    '(display (string-join (take (list "hello" "there") 1)))\n'
    "(display (hash-table-size (make-hash-table)))\n"
)
HELLO_IN_C = '#include <stdio.h>\nint main(void) { puts("hello"); }\n'

# The commands that take milliseconds are run this many times more often than the rest.
QUICK_REPEATS = 30


def recursive_procedures(count: int) -> str:
    """A program of that many small recursive procedures, each used twice."""
    bodies = [
        "(if (null? xs) n (+ (* (car xs) {i}) (f{i} (cdr xs) n)))",
        "(cond ((null? xs) '()) ((> (car xs) n) (cons {i} (f{i} (cdr xs) n)))"
        " (else (f{i} (cdr xs) (+ n 1))))",
        "(if (pair? xs) (f{i} (cdr xs) (remainder (+ n (car xs) {i}) 1009)) n)",
        "(if (< n 1) (length xs) (max (f{i} (cons {i} xs) (- n 1)) (f{i} xs (- n 2))))",
    ]
    procedure = (
        "(define (f{i} xs n)\n  {body})\n"
        "(display (list (f{i} data 3) (f{i} (cdr data) (car data))))\n"
    )
    return "(define data (list 5 1 4 2 3))\n" + "".join(
        procedure.format(i=i, body=bodies[i % len(bodies)].format(i=i)) for i in range(count)
    )


def write_inputs(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in {
        "hello.scm": HELLO,
        "srfis.scm": HELLO_WITH_SRFIS,
        "500.scm": recursive_procedures(500),
        "5000.scm": recursive_procedures(5000),
        "plain.c": HELLO_IN_C,
        "empty.cpp": "int main() {}\n",
    }.items():
        (folder / name).write_text(text)


def contests(scm2cpp: Path, folder: Path) -> Iterator[Contest]:
    environment = {**os.environ, "XDG_CACHE_HOME": str(folder / "cache")}

    def timed(*command: str | Path) -> Callable[[], float]:
        return lambda: wall_time(command, folder, environment)

    def transpile(source: str) -> Callable[[], float]:
        return timed(scm2cpp, source, "-o", "out.cpp")

    write_inputs(folder)
    preparations: list[Command] = [
        [scm2cpp, "hello.scm", "--exe", "hello"],
        [scm2cpp, "--run", "hello.scm"],
        ["cc", "-O2", "plain.c", "-o", "hello-c"],
    ]
    for command in preparations:
        run(command, folder, environment)

    yield Contest(
        "Start hello ÷ the same in C", timed("./hello"), timed("./hello-c"), QUICK_REPEATS
    )
    if shutil.which("guile"):
        yield Contest(
            "Cached `--run` of hello ÷ Guile",
            timed(scm2cpp, "--run", "hello.scm"),
            timed("guile", "hello.scm"),
            QUICK_REPEATS,
        )
    yield Contest(
        "Transpile hello ÷ build an empty `main`",
        transpile("hello.scm"),
        timed(CXX, "empty.cpp", "-o", "empty"),
        QUICK_REPEATS,
    )
    yield Contest(
        "Transpile with SRFI 1, 13 and 69 ÷ hello",
        transpile("srfis.scm"),
        transpile("hello.scm"),
        QUICK_REPEATS,
    )
    yield Contest("Transpile 5,000 procedures ÷ 500", transpile("5000.scm"), transpile("500.scm"))
    if shutil.which("csc"):
        for title, source in [("hello", "hello.scm"), ("500 procedures", "500.scm")]:
            yield Contest(
                f"`--exe` on {title} ÷ `csc -O3`",
                timed(scm2cpp, source, "--exe", "ours"),
                timed("csc", "-O3", source, "-o", "theirs"),
            )
