"""Makes random programs from the grammar, and smaller variants of a program."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass

import grammar
from idioms import TOPICS, Idiom

HOLE = re.compile(r"\{([^{}]*)\}")
FRESH_NAME = re.compile(r"(?<![\w>=<-])\?(\w+)")
# Ends each top-level name, so that many programs can share a file.
SUFFIX = "~"


@dataclass(frozen=True)
class Node:
    """An expression: text, with smaller expressions in it."""

    type: str
    parts: tuple["str | Node", ...]

    def __str__(self) -> str:
        return "".join(map(str, self.parts))

    def descendants(self) -> Iterator["Node"]:
        for part in self.parts:
            if isinstance(part, Node):
                yield part
                yield from part.descendants()

    def with_a_part_simplified(self) -> Iterator["Node"]:
        for index, part in enumerate(self.parts):
            if isinstance(part, Node):
                for simpler in part.simplifications():
                    parts = (*self.parts[:index], simpler, *self.parts[index + 1 :])
                    yield Node(self.type, parts)

    def simplifications(self) -> Iterator["Node"]:
        """Shapes are kept whole, so these are well formed and end, though a name may be unbound."""
        yield Node(self.type, (grammar.LEAVES[self.type][0],))
        fitting = {self.type, *grammar.SUBTYPES.get(self.type, [])}
        yield from (node for node in self.descendants() if node.type in fitting)
        yield from self.with_a_part_simplified()


@dataclass(frozen=True)
class Program:
    definitions: tuple[Node, ...]
    body: Node

    def text(self, number: int) -> str:
        forms = [*map(str, self.definitions), f"(run {number} (lambda () {self.body}))"]
        return "\n".join(forms).replace(SUFFIX, f"-{number}") + "\n"

    def smaller_variants(self) -> list["Program"]:
        variants = [Program(self.definitions, body) for body in self.body.simplifications()]
        for index, definition in enumerate(self.definitions):
            before, after = self.definitions[:index], self.definitions[index + 1 :]
            variants.append(Program(before + after, self.body))
            for simpler in definition.with_a_part_simplified():
                variants.append(Program((*before, simpler, *after), self.body))
        size = len(self.text(0))
        by_text = {variant.text(0): variant for variant in variants}
        return [by_text[text] for text in sorted(by_text, key=len) if len(text) < size]


def file_text(programs: list[Program]) -> str:
    """Plain definitions come first: after a call, the optimiser fears that they may run twice."""
    forms = [form for n, each in enumerate(programs) for form in each.text(n).splitlines(True)]
    return "".join(sorted(forms, key=lambda form: not form.startswith("(define")))


@dataclass(frozen=True)
class Variable:
    name: str
    type: str
    is_assignable: bool


Scope = tuple[Variable, ...]


class Generator:
    """The same seed gives the same program."""

    MISTAKE_RATE = 0.004
    OPAQUE_RATE = 0.35
    CONTROL_RATE = 0.35
    IDIOM_RATE = 0.15
    # The share of programs whose whole body is an idiom, which no earlier error can then skip.
    LEAD_RATE = 0.75
    # An idiom uses up one unit of a program's size for each so many of its parentheses.
    PARENTHESES_PER_UNIT = 2

    def __init__(self, seed: int, topics: list[str], is_watched: bool = False) -> None:
        self.random = random.Random(seed)
        self.names = 0
        self.idioms = [idiom for topic in topics for idiom in TOPICS[topic]]
        self.is_watched = is_watched
        self.idioms_made: set[str] = set()

    def program(self) -> Program:
        scope: Scope = ()
        definitions: list[Node] = []
        for _ in range(self.random.randrange(4)):
            name = self.fresh("g") + SUFFIX
            chance = self.random.random()
            idioms = [idiom for idiom in self.idioms if idiom.is_definition]
            if chance < self.IDIOM_RATE and idioms:
                idiom = self.random.choice(idioms)
                shape, kind, is_assignable = self.shape_of(idiom), idiom.type, False
            elif chance < 0.4:
                kind = self.random.choice(grammar.VALUE_TYPES)
                shape = f"(define ?it {self.random.choice(grammar.LEAVES[kind])})"
                is_assignable = True
            else:
                shape, kind, is_assignable = self.random.choice(grammar.DEFINITIONS)
            definitions.append(self.fill(shape.replace("?it", name), kind, "any", scope, 10))
            scope += (Variable(name, kind, is_assignable),)
        # The body ends by using each global, so that none of them is dead code.
        uses = " ".join(USES.get(each.type, "%s") % each.name for each in scope)
        size = self.random.choice([15, 30, 50])
        return Program(tuple(definitions), self.use_all(uses, scope, size))

    def use_all(self, uses: str, scope: Scope, size: int) -> Node:
        idiom = self.idiom("any", scope, size) if self.random.random() < self.LEAD_RATE else None
        main = idiom or self.expression(self.random.choice(["any", "num"]), scope, size)
        rest = self.fill(f"(list {uses})", "any", "any", scope, 1)
        return Node("any", ("(begin (trace ", main, ") ", rest, ")"))

    def fresh(self, stem: str) -> str:
        self.names += 1
        return f"{stem}{self.names}"

    def shape_of(self, idiom: Idiom) -> str:
        self.idioms_made.add(idiom.name)
        return idiom.shape(self.random, self.is_watched)

    def idiom(self, kind: str, scope: Scope, size: int) -> Node | None:
        fitting = {kind, "T", *grammar.SUBTYPES.get(kind, [])}
        idioms = [each for each in self.idioms if each.type in fitting and not each.is_definition]
        if not idioms:
            return None
        idiom = self.random.choice(idioms)
        shape = self.shape_of(idiom)
        left = max(size - shape.count("(") // self.PARENTHESES_PER_UNIT, size // 2)
        other = self.random.choice(grammar.VALUE_TYPES)
        return self.fill(shape, kind if idiom.type == "T" else idiom.type, other, scope, left)

    def expression(self, kind: str, scope: Scope, size: int) -> Node:
        if size > 6 and kind in grammar.VALUE_TYPES and self.random.random() < self.IDIOM_RATE:
            if node := self.idiom(kind, scope, size):
                return node
        if kind in grammar.SUBTYPES and self.random.random() < (0.9 if kind == "any" else 0.3):
            return self.expression(self.random.choice(grammar.SUBTYPES[kind]), scope, size)
        while size > 1 and kind in grammar.SHAPES:
            shape = self.random.choice(self.shapes_for(kind))
            other = self.random.choice(grammar.VALUE_TYPES)
            holes = [hole.replace("A", other) for hole in HOLE.findall(shape)]
            if all(candidates(hole, scope) for hole in holes if hole[0] in "@!"):
                return self.fill(shape, kind, other, scope, size)
        variables = candidates("@" + kind, scope)
        if variables and self.random.random() < 0.75:
            return Node(kind, (self.random.choice(variables),))
        leaf = self.random.choice(grammar.LEAVES[kind])
        return Node(
            kind, (f"(opaque {leaf})" if self.random.random() < self.OPAQUE_RATE else leaf,)
        )

    def shapes_for(self, kind: str) -> list[str]:
        chance = self.random.random()
        if kind in grammar.PROCEDURE_TYPES or kind in ("effect", "extent"):
            return grammar.SHAPES[kind]
        if chance < self.MISTAKE_RATE:
            return grammar.MISTAKES
        return grammar.CONTROL if chance < self.CONTROL_RATE else grammar.SHAPES[kind]

    def fill(self, shape: str, kind: str, other: str, scope: Scope, size: int) -> Node:
        names = {stem: self.fresh(stem) for stem in FRESH_NAME.findall(shape)}
        pieces = HOLE.split(FRESH_NAME.sub(lambda match: names[match[1]], shape))
        weights = [self.random.random() + 0.1 for _ in pieces[1::2]]
        parts: list[str | Node] = [pieces[0]]
        for hole, weight, text in zip(pieces[1::2], weights, pieces[2::2]):
            wanted, *bindings = hole.replace("T", kind).replace("A", other).split()
            if wanted[0] in "@!":
                parts.append(self.random.choice(candidates(wanted, scope)))
            else:
                share = round((size - 1) * weight / sum(weights))
                parts.append(self.expression(wanted, extend(scope, bindings, names), share))
            parts.append(text)
        return Node(kind, tuple(parts))


USES = {
    "proc": "(%s {num})",
    "anyproc": "(%s {num} {num})",
    "intproc": "(%s {int} {int})",
    "floproc": "(%s {flo} {flo})",
    "listproc": "(%s {list})",
    "folder": "(%s {proc} {num} {list})",
}


def candidates(hole: str, scope: Scope) -> list[str]:
    """The variables that can fill a hole such as @int or !int."""
    kind = hole[1:]
    if hole[0] == "!":
        return [each.name for each in scope if each.type == kind and each.is_assignable]
    return [each.name for each in scope if each.type == kind]


def extend(scope: Scope, bindings: list[str], names: dict[str, str]) -> Scope:
    for binding in bindings:
        if binding == "-":
            scope = tuple(each for each in scope if each.type not in grammar.CONTROL_TYPES)
        else:
            stem, mark, kind = re.split("([:=])", binding)
            scope += (Variable(names[stem], kind, mark == ":"),)
    return scope
