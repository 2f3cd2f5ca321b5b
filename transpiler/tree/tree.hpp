// The core tree: a program with its macros expanded and its names resolved.
//
// It is what the expander yields, and what CPS conversion and the interpreter consume. Operands and
// initialisers are evaluated from left to right. The tree nests no deeper than the expander's
// limit, and whatever walks it runs on a stack that is large enough for that.
#pragma once

#include <deque>
#include <string>
#include <unordered_set>
#include <variant>
#include <vector>

#include "primitives/table/table.hpp"
#include "source/span.hpp"
#include "tree/datum.hpp"
#include "tree/foreign.hpp"

namespace scm2cpp::tree {

// A variable's identity is its address.
struct Variable {
  std::string name;
  source::Span span;
  bool is_global = false;    // Bound at the top level of the program or of a library.
  bool is_assigned = false;  // The target of an Assign, or of more than one Define.
  bool is_label = false;     // Holds a Lambda that is a label.
  // In the interaction environment: it takes the place of an import, so it may be assigned before
  // it is defined.
  bool replaces_import = false;
};

struct Expression;

struct Constant {
  const Datum* datum;
};

// A global variable that no Define binds is unbound: referring to it or assigning it is an error.
struct Reference {
  Variable* variable;
  // In the interaction environment: the import that the name means while the variable has no value.
  const Expression* fallback = nullptr;
};

struct PrimitiveReference {
  const Primitive* primitive;
};

struct Assign {
  Variable* variable;
  const Expression* value;
};

// Initialises a variable. Stands only directly in a Body or in the Program.
struct Define {
  Variable* variable;
  const Expression* value;
};

struct If {
  const Expression* test;
  const Expression* consequent;
  const Expression* alternative;
};

// Compares the key with each datum by eqv?. The first match wins.
struct Case {
  struct Clause {
    std::vector<const Datum*> data;
    const Expression* body;
  };
  const Expression* key;
  std::vector<Clause> clauses;
  const Expression* otherwise;
};

struct Formals {
  std::vector<Variable*> required;
  Variable* rest = nullptr;
};

// `lambda` has one clause, `case-lambda` any number.
struct Lambda {
  struct Clause {
    Formals formals;
    const Expression* body;
  };
  std::string name;  // That of the variable it is bound to; empty if there is none.
  std::vector<Clause> clauses;
  // A built-in macro made it just to jump to. Backtraces count it as part of the procedure around
  // it.
  bool is_label = false;
};

struct Call {
  const Expression* procedure;
  std::vector<const Expression*> arguments;
};

// Its value is that of the last expression; it has at least one.
struct Sequence {
  std::vector<const Expression*> expressions;
};

// Binds in order. Variables are unique, so this serves `let` and `let*` alike.
struct Let {
  struct Binding {
    Variable* variable;
    const Expression* value;
  };
  std::vector<Binding> bindings;
  const Expression* body;
};

// `letrec*` in general: Defines and other expressions in any order, ending with an expression.
// Every variable defined is in scope throughout, and using it before its Define runs is an error.
struct Body {
  std::vector<const Expression*> forms;
};

// Binds the values of the producer to the formals.
struct Receive {
  Formals formals;
  const Expression* producer;
  const Expression* body;
};

struct Expression {
  // What a built-in macro introduces has the span of the macro's use.
  source::Span span;
  std::variant<Constant, Reference, PrimitiveReference, Assign, Define, If, Case, Lambda, Call,
               Sequence, Let, Body, Receive>
      form;
};

// Owns a tree's nodes, which keep their addresses.
struct Arena {
  std::deque<Datum> data;
  std::deque<Variable> variables;
  std::deque<Expression> expressions;
  // The data that have a datum label. Each is one object, however many constants hold it.
  std::unordered_set<const Datum*> labelled;
  ForeignInterface foreign;
};

struct Program {
  Arena arena;
  // The top-level forms of the libraries, each after those it imports, and then of the program.
  // Definitions in the built-in libraries that nothing refers to are left out.
  std::vector<const Expression*> forms;
};

}  // namespace scm2cpp::tree
