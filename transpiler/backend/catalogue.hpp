// The things that the functions of a unit share: their own names, and the constants, globals,
// origins and primitives that they use. Each is declared only if something asks for its name.
//
// A name comes from the Scheme name or from the content, never from a count of what went before,
// so an edit to one procedure leaves the C++ of the others as it was.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "backend/spelling.hpp"
#include "cps/ir.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::backend {

using namespace cps;
// The runtime has types of these names too.
using cps::Function;
using cps::Origin;
using cps::Site;

class Catalogue {
 public:
  Catalogue(const Program& program, const source::SourceMap& sources);

  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] const source::SourceMap& sources() const { return sources_; }

  // The user's procedures in the order of the source, then the library's.
  [[nodiscard]] const std::vector<FunctionId>& functions() const { return functions_; }
  // The C++ function. What goes with it has another letter in place of the `f`: its entry `e`, its
  // ProcedureInfo `p`, its static closure `c`, its routine `r`, its sites `s` and its frames `k`.
  [[nodiscard]] std::string function_name(FunctionId id, char letter = 'f') const;
  // True if the function is its own entry, because nothing calls it by name.
  [[nodiscard]] bool is_own_entry(const Function& function) const;

  // An expression for anything but a local variable.
  [[nodiscard]] std::string operand(Var var, Representation representation);
  [[nodiscard]] std::string primitive(const Primitive& primitive);
  [[nodiscard]] std::string origin(OriginId id);
  // Zero in the standard library, whose lines are never reported.
  [[nodiscard]] source::Position position(OriginId origin, source::Span span) const;

  // `specifier` goes before each variable: "inline " where several files share them.
  [[nodiscard]] std::string primitive_declarations() const;
  [[nodiscard]] std::string data_definitions(std::string_view specifier) const;
  // The tables of scm2cpp/unit.hpp, and the Unit itself.
  [[nodiscard]] std::string unit_definition(std::size_t largest_frame) const;

 private:
  void name_functions();
  std::string constant(Var var);
  std::string symbol(const std::string& name);
  std::string literal(Var var);
  std::string global(Var var);

  const Program& program_;
  const source::SourceMap& sources_;
  Identifiers identifiers_;
  std::vector<FunctionId> functions_;
  IdMap<FunctionId, std::string> function_names_;
  IdMap<FunctionId, bool> is_called_by_name_;
  IdMap<Var, std::string> names_;
  IdMap<OriginId, std::string> origin_names_;

  // By C++ name, which is the order that they are declared in.
  std::map<std::string_view, const Primitive*> primitives_;
  std::map<std::string, OriginId> origins_;
  std::map<std::string, std::string> symbols_;
  std::map<std::string, std::string> literals_;
  std::set<std::string> globals_;
  bool has_numeral_ = false;
};

}  // namespace scm2cpp::backend
