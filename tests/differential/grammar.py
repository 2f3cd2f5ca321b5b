"""The shapes that random programs are made of, by the type of their value.

A shape is Scheme text with holes. Each ?name in it becomes a fresh identifier.

    {int}            an expression of that type; T is the type being made, and A any one type
    {T x:int y=int}  the same, where ?x and ?y are in scope, and only ?x may be assigned
    {T -}            the same, with no procedure or continuation in scope
    {@int} {!int}    a variable in scope, and one that may be assigned

Every program ends, and its values stay small: a loop counts down a variable that nothing assigns, a
procedure reaches only those made before it, a continuation is re-entered a counted number of times,
and whatever multiplies or appends has one operand of bounded size. Larger shapes are in shapes/;
idioms.py reads them.
"""

VALUE_TYPES = ["int", "int", "int", "num", "flo", "bool", "list", "vec", "str", "point", "flovec"]
# proc takes one number and returns one, and anyproc takes any count of them.
PROCEDURE_TYPES = ["proc", "anyproc", "intproc", "floproc", "listproc"]
# An escape is a continuation that takes a number. A mark is a variable to keep one in.
CONTROL_TYPES = PROCEDURE_TYPES + ["folder", "escape", "mark"]

# Types whose values will also do.
SUBTYPES = {"num": ["int", "int", "flo"], "proc": ["anyproc"], "any": VALUE_TYPES}

EDGES = [
    2**30,
    2**31,
    2**32,
    2**53,
    2**59,
    2**60,
    2**60,
    2**60,
    2**61,
    2**63,
    2**64,
]
SMALL = [str(n) for n in (-7, -3, -2, -1, -1, 0, 0, 1, 1, 1, 2, 2, 3, 4, 5, 8, 10, 255)]
NEAR_EDGES = [str(s * e + d) for e in EDGES for s in (1, -1) for d in (-1, 0, 1)]

LEAVES: dict[str, list[str]] = {
    "int": SMALL * 8 + NEAR_EDGES,
    "small": ["0", "1", "2", "3", "4"],
    "index": ["0", "0", "1", "1", "2"] * 8 + ["3", "-1"],
    "offset": ["0", "1", "2", "2", "3", "3", "4", "-1"],
    # A small step always moves one of these, and may take it out of the fixnums.
    "near": ["0", "0.5", "1/3"] + [str(s * (2**60 - d)) for s in (1, 1, -1) for d in (0, 1, 3)],
    # What code that expects a fixnum may be given.
    "wild": "2 1152921504606846975 -1152921504606846977 1.5 2.0 +nan.0 1/2 'a #f".split(),
    # The greatest is more than the C++ stack may hold.
    "depth": ["0", "1", "2", "3", "9", "17", "40", "130"] * 2 + ["700", "6000"],
    # Procedures that call a thunk which returns a number.
    "extent": ["directly", "wound", "wound", "rebound", "guarded", "handled", "buried"],
    "flo": "0.0 -0.0 1.0 -1.0 0.5 2.5 -3.5 0.1 1e10 1e-30 1e300 9007199254740992.0".split() * 2
    + "1152921504606846976.0 +inf.0 -inf.0 +nan.0".split(),
    "num": SMALL + ["1/2", "-7/3", "1.5"],
    "bool": ["#t", "#f"],
    "char": ["#\\a", "#\\Z", "#\\x3bb", "#\\xe9"],
    "list": ["(list 1 2 3)", "(list 4)", "(list 0.5 -2)", "(list 9 8 7 6)", "(list)"],
    "vec": ["(vector 1 2 3)", "(make-vector 3 0)", "(vector 0.5 1.5 2.5)"],
    "str": ['(string-copy "abc")', "(make-string 3 #\\x3bb)"],
    "flovec": ["(f64vector 0.5 -1.0 1e300)", "(make-f64vector 3 0.0)"],
    "point": ["(make-point 1 2)", "(make-point 0.5 -1)"],
    "any": ["'a", "'b", "#f", "'()", "1", "#\\a"],
    "effect": ["(trace 'here)"],
    "proc": ["-", "abs", "(lambda (n) n)"],
    "anyproc": ["+", "(lambda all (length all))"],
    "intproc": ["+", "-", "min"],
    "floproc": ["+", "*"],
    "listproc": ["reverse", "list-copy"],
}

# For every type.
CONTROL = [
    "(if {bool} {T} {T})",
    "(if {bool} {T} {T})",
    "(begin {effect} {T})",
    "(let ((?x {A})) {T x:A})",
    "(let ((?x {A})) {effect x:A} {T x:A})",
    "(let ((?x {int}) (?y {A})) {T x:int y:A})",
    "(let* ((?x {num}) (?y {A x:num})) {T x:num y:A})",
    "(let ((?x {any})) (cond ((exact-integer? ?x) {T x=int}) ((pair? ?x) {T x=list}) (else {T})))",
    "(let ((?x {any})) (if (and (real? ?x) (inexact? ?x)) {T x=flo} {T}))",
    "(let ((?x {int})) (if (and (<= 0 ?x) (< ?x 4)) {T x=index x=int} {T x=int}))",
    "(cond ({bool} {T}) ((memv {int} {list}) => (lambda (?x) {T x:list})) (else {T}))",
    "(case {any} ((0 1 a) {T}) ((2 #\\a () 0.5 1152921504606846976) {T}) (else {T}))",
    "((lambda (?x . ?rest) {T x:A rest:list}) {A} {num} {num})",
    "(apply (lambda (?x ?y . ?rest) {T x:num y:num rest:list}) {num} {num} {list})",
    "(let () (define ?x {A -}) (define (?f ?n) {num x:A n:num}) {T x:A f=proc})",
    "(let-values (((?x ?y) (if {bool} (values {A} {int}) (values {A} {int})))) {T x:A y:int})",
    "(let-values (((?x . ?rest) (apply values {num} {list}))) {T x:num rest:list})",
    "(let-values (((?q ?r) (floor/ {int} {int}))) {T q:int r:int})",
    "(call-with-values (lambda () (values {A} {flo})) (lambda (?x ?y) {T x:A y:flo}))",
    "(let ?loop ((?i {small}) (?x {T})) (if (> ?i 0) (?loop (- ?i 1) {T i=int x:T}) ?x))",
    "(do ((?i 0 (+ ?i 1)) (?x {A} {A i=int x:A})) ((>= ?i {small}) {T i=int x:A})"
    " {effect i=int i=index x:A})",
    "(let ?deep ((?i {small})) (if (= ?i 0) {T} (let ((?x (?deep (- ?i 1)))) {T i=int x:T})))",
    "(letrec ((?even (lambda (?i ?x) (if (= ?i 0) ?x (?odd (- ?i 1) {T x:T}))))"
    " (?odd (lambda (?j ?y) (if (< ?j 1) {T y:T} (?even (- ?j 1) ?y))))) (?even {small} {T}))",
    "(dynamic-wind (lambda () {effect -}) (lambda () {T}) (lambda () {effect -}))",
    "(guard (?e ((number? ?e) {T e:num})) {T})",
    "(guard (?e (#t (trace (describe ?e)) {T})) {T})",
    "(with-exception-handler (lambda (?e) (if (number? ?e) {num - e:num} (raise ?e)))"
    " (lambda () {T}))",
    "(parameterize ((setting {num})) {T})",
    "(force (delay {T}))",
    # Loops whose counters have ranges that can be proved, or nearly.
    "(let ((?v {vec})) (do ((?i 0 (+ ?i 1)) (?x {T} (let ((?y (vector-ref ?v ?i)))"
    " {T i=int i=index x:T y:num v=vec}))) ((= ?i (vector-length ?v)) ?x)))",
    "(let ((?v {vec})) (let ?loop ((?i (- (vector-length ?v) {small})) (?x {T})) (if (< ?i 0) ?x"
    " (?loop (- ?i 1) (let ((?y (vector-ref ?v ?i))) {T i=index x:T y:num v=vec})))))",
    "(let ((?v {vec})) (do ((?i {index} (+ ?i 2))) ((> ?i (vector-length ?v)) {T})"
    " (when {bool i=int} (vector-set! ?v ?i {num i=int v=vec}))))",
    "(let ((?a {int})) (do ((?i ?a (+ ?i 1)) (?x {T} {T i=int x:T})) ((>= ?i (+ ?a 3)) ?x)))",
    "(let ((?a {int})) (do ((?i ?a (- ?i 2)) (?x {T} {T i=int x:T})) ((< ?i (- ?a 3)) ?x)))",
    "(let ?walk ((?l {list}) (?x {T})) (if (null? ?l) ?x"
    " (?walk (cdr ?l) (let ((?y (car ?l))) {T x:T y:num}))))",
    "(let ?swap ((?i {small}) (?x {num}) (?y {flo})) (if (zero? ?i) {T x:num y:num}"
    " (?swap (- ?i 1) ?y ?x)))",
    "(let ((?x {num})) (if (< ?x {int}) {T x=num} {T x=num}))",
    "(let ((?x {A})) (let ((?f (lambda () (set! ?x {A x=A}) {num})) (?y ?x))"
    " {effect} (trace (list ?x (?f) ?x ?y)) {T x:A}))",
    "(if {bool} {T} ({@escape} {num}))",
] + [f"(let ((?f {{{kind}}})) {{T f:{kind}}})" for kind in PROCEDURE_TYPES]

SHAPES: dict[str, list[str]] = {
    "int": [
        *["(+ {int} {int})", "(- {int} {int})", "(+ {@int} 1)", "(- {@int} 1)"] * 2,
        "(+ {int} {int} {int})",
        "(- {int})",
        "(abs {int})",
        "(* {int} (remainder {int} 1152921504606846977))",
        "(* {int} {small})",
        "(square (modulo {int} 2147483659))",
        *[f"({name} {{int}} {{int}})" for name in "quotient remainder modulo min max gcd".split()],
        "(quotient {int} 4)",
        "(floor-quotient {int} {int})",
        "(bitwise-ior {int} {int})",
        "(bitwise-not {int})",
        "(bitwise-and {int} 255)",
        "(arithmetic-shift {int} {small})",
        "(arithmetic-shift {int} -3)",
        "(* (modulo {int} 1073741827) (modulo {int} 1073741827))",
        "(bytevector-u8-ref (bytevector 1 (modulo {int} 257) 3) {index})",
        "(let ?tree ((?i {small})) (if (< ?i 2) {int i=int}"
        " (+ (?tree (- ?i 1)) (?tree (- ?i 2)))))",
        "(modulo {int} 8)",
        "(remainder {int} -1)",
        "(bitwise-and {int} {int})",
        "(bitwise-xor {int} {int})",
        "(arithmetic-shift {int} (- (modulo {int} 130) 65))",
        "(exact (round {num}))",
        "(length {list})",
        "(vector-length {vec})",
        "(string-length {str})",
        "(char->integer {char})",
        *["({@intproc} {int} {int})"] * 3,
        "(do ((?i 1152921504606846973 (+ ?i 1)) (?n 0 (+ ?n 1))) ((> ?n {small}) {int i=int}))",
    ],
    "flo": [
        *[f"({name} {{flo}} {{flo}})" for name in "+ - * / min max".split()],
        *[f"({name} {{flo}})" for name in "- abs floor round truncate square sin".split()],
        "(+ {flo} {int})",
        "(+ (* {flo} {flo}) {flo})",
        "(sqrt (abs {flo}))",
        "(inexact {num})",
        "(f64vector-ref {flovec} {index})",
        "(* {flo} 0.5)",
        *["({@floproc} {flo} {flo})"] * 3,
    ],
    "num": [
        *[f"({name} {{num}} {{num}})" for name in "+ - max".split()],
        "(* {num} {small})",
        "(* {num} {flo})",
        "(/ {num} {small})",
        "(floor {num})",
        "(- {num})",
        "(abs {num})",
        "(min {num} {num})",
        "(+ {num} 1)",
        "(* 2.0 {num})",
        "(/ {num} {flo})",
        "(sqrt (abs {num}))",
        "({@folder} {proc} {num} {list})",
        # A sum that starts exact, and may or may not become a flonum.
        "(do ((?i 0 (+ ?i 1)) (?sum 0 (+ ?sum (* {num i=int} 0.5)))) ((= ?i {small}) ?sum))",
        "(car {list})",
        "(list-ref {list} {index})",
        *["(vector-ref {vec} {index})", "({@proc} {num})"] * 2,
        "(point-x {point})",
        "(point-y {point})",
        "({proc} {num})",
        "({@anyproc})",
        "({@anyproc} {num} {num})",
        "({@anyproc} {num} {num} {num} {num} {num} {num} {num} {num})",
        "(apply {anyproc} {num} {list})",
        "(fold (lambda (?x ?sum) {num x:num sum:num}) {num} {list})",
        "(setting)",
        "(raise-continuable {num})",
        "(call/cc (lambda (?k) {num k=escape}))",
        *["(call/cc (lambda (?k) (set! {@mark} ?k) {num}))"] * 6,
        *[
            "(let ((?k #f) (?n 0)) (let ((?x {num k=mark})) (set! ?n (+ ?n 1))"
            " (if (and ?k (< ?n 3)) (?k {num x=num}) ?x)))"
        ]
        * 3,
        # Each turn of a loop has variables of its own.
        "(do ((?i 0 (+ ?i 1)) (?x {num} ?x) (?all '() (cons (lambda () {num i=int x:num}) ?all)))"
        " ((= ?i 3) (apply + (map (lambda (?f) (?f)) ?all))))",
    ],
    "bool": [
        *[f"({name} {{int}} {{int}})" for name in "= < > <= >=".split()],
        *[f"({name} {{num}} {{num}})" for name in "= < >=".split()],
        *[f"({name} {{flo}} {{flo}})" for name in "= < <=".split()],
        *[f"({name} {{any}})" for name in "pair? null? integer? vector? point? not".split()],
        *[f"({name} {{num}})" for name in "zero? negative? exact?".split()],
        "(< {int} {int} {int})",
        "(even? {int})",
        "(eqv? {int} {num})",
        "(equal? {int} {any})",
        "(eq? {@vec} {vec})",
        "(char<? {char} {char})",
        "(string=? {str} {str})",
        "(and {bool} {bool})",
        "(or {bool} {bool})",
        "(not {bool})",
    ],
    "index": ["(modulo {int} 3)", "(- {index} 1)", "(min 2 (abs {int}))"],
    "char": ["(string-ref {str} {index})", "(integer->char (+ 32 (modulo {int} 900)))"],
    "list": [
        *["(cons {num} {list})", "({@listproc} {list})"] * 2,
        "(list {num} {num})",
        "(cdr {list})",
        "(reverse {list})",
        "(append {list} (list {num}))",
        "`(1 ,{num} ,@{list})",
        "(map {proc} {list})",
        "(map {anyproc} {list} {list})",
        "(filter (lambda (?x) {bool x:num}) {list})",
        "(vector->list {vec})",
    ],
    "vec": [
        "(vector {num} {num} {num})",
        "(make-vector 3 {num})",
        "(vector-map {proc} {vec})",
        "(list->vector {list})",
    ],
    "str": [
        "(number->string {num})",
        "(string-append {str} (string {char}))",
        "(substring {str} {index} (string-length {str}))",
        "(string {char} {char} {char})",
    ],
    "point": ["(make-point {num} {num})"],
    "extent": [
        "(lambda (?f) (at-depth {depth} ?f))",
        "(lambda (?f) ({extent} (lambda () ({extent} ?f))))",
    ],
    "flovec": ["(f64vector {flo} {flo} {num})"],
    "any": ["(and {bool} {any})", "(or {any} {any})"],
    "effect": [
        *["(trace {any})", "(set! {!A} {A})", "(set! {!int} {int})", "(set! {!num} {num})"] * 3,
        "(set! {!proc} (lambda (?x) {num - x:num}))",
        "(vector-set! {vec} {index} {num})",
        "(vector-set! {@vec} {index} {num})",
        "(vector-fill! {@vec} {num})",
        "(f64vector-set! {@flovec} {index} {num})",
        "(set-car! {@list} {num})",
        "(string-set! {@str} {index} {char})",
        "(set-point-x! {@point} {num})",
        "(when {bool} {effect} {effect})",
        "(for-each (lambda (?x) {effect x:num}) {list})",
        "(when {bool} (raise {num}))",
        '(unless {bool} (error "failed" {any}))',
        "{any}",
    ],
    "proc": [
        *["(lambda (?x) {num x:num})"] * 3,
        "(let ((?n {int})) (lambda (?x) (set! ?n (+ ?n 1)) {num x:num n:int}))",
    ],
    "anyproc": [
        "(lambda ?all {num all:list})",
        "(case-lambda (() {num}) ((?x) {num x:num}) ((?y ?z . ?rest) {num y:num z:num rest:list}))",
    ],
    "intproc": ["(lambda (?x ?y) {int x:int y:int})"],
    "floproc": ["(lambda (?x ?y) {flo x:flo y:flo})"],
    "listproc": ["(lambda (?x) {list x:list})"],
}

# Calls that are wrong whatever their operands. One stands now and then for any expression.
MISTAKES = ["{any}", "({@proc} {num} {num})", "({@intproc} {int})", "({num} {num})"]

# Top-level definitions of ?it, with its type, and whether it may be assigned.
DEFINITIONS = [
    (
        "(define (?it ?f ?x ?l) (if (pair? ?l) (?it ?f (let ((?y (?f (car ?l))))"
        " {num x:num y:num}) (cdr ?l)) ?x))",
        "folder",
        False,
    ),
    (
        "(define (?it ?f ?x ?l) (if (null? ?l) ?x (+ (?f {num x=num}) (?it ?f ?x (cdr ?l)))))",
        "folder",
        False,
    ),
    ("(define (?it ?x) {num x:num})", "proc", True),
    ("(define (?it ?x ?y) {int x:int y:int})", "intproc", False),
    ("(define (?it ?x ?y) {flo x:flo y:flo})", "floproc", False),
    ("(define (?it ?x) {list x:list})", "listproc", False),
    ("(define (?it . ?all) {num all:list})", "anyproc", False),
    (
        "(define (?it ?i ?x) (if (< 0 ?i 5) (let ((?y (?it (- ?i 1) {int i=int x:int})))"
        " {int x:int y:int}) {int i=int x:int}))",
        "intproc",
        False,
    ),
    (
        "(define (?it ?i ?x) (if (< 0.0 ?i 5.0) (?it (- ?i 1.0) {flo i=flo x:flo}) ?x))",
        "floproc",
        False,
    ),
]
