// A program's interface to C++, as the forms of (scm2cpp foreign) declare it.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "primitives/table/table.hpp"
#include "source/span.hpp"

namespace scm2cpp::tree {

struct Variable;

// C++ that the user wrote in a string. The span is that of the string.
struct CppText {
  std::string text;
  source::Span span;
};

struct ForeignType {
  enum class Kind : std::uint8_t {
    bool_,
    int_,
    int64,
    size,
    double_,
    char_,
    void_,
    string,
    bytevector,
    object,
    list,
    vector,     // Its one part is the type of the items.
    procedure,  // Its parts are the result and then the parameters.
    pointer,
    owned,
  };

  Kind kind;
  std::vector<ForeignType> parts = {};
  CppText pointee = {};

  [[nodiscard]] bool mentions(Kind wanted) const {
    bool found = kind == wanted;
    for (const ForeignType& part : parts) found = found || part.mentions(wanted);
    return found;
  }
};

// A primitive made for one program: it calls a C++ function, or hands an exported procedure to C++.
// It owns what its Primitive points to, so it must not move.
struct ForeignPrimitive {
  std::string name;
  std::string cpp_name;
  std::vector<TypeUnion> parameters;
  Primitive primitive;
};

struct ForeignFunction {
  enum class Reentry : std::uint8_t { unstated, leaf, reentrant };

  ForeignType type;  // A procedure.
  CppText callable;
  Reentry reentry = Reentry::unstated;
  ForeignPrimitive stub = {};
};

struct ExportedFunction {
  ForeignType type;  // A procedure.
  Variable* variable;
  source::Span span;  // Of the whole form.
  std::string cpp_name;
  std::vector<std::string> parameter_names;  // In C++.
  ForeignPrimitive publisher = {};
};

struct ForeignInterface {
  std::vector<CppText> declarations;
  std::deque<ForeignFunction> functions;
  std::deque<ExportedFunction> exports;

  [[nodiscard]] bool empty() const {
    return declarations.empty() && functions.empty() && exports.empty();
  }
};

}  // namespace scm2cpp::tree
