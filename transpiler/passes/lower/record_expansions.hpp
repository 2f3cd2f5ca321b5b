// What the primitives of records consist of, for open_code.cpp.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "cps/instruction_builder.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {

// They are open-coded only where the key is seen being made, for only then are the fields known.
class RecordExpander {
 public:
  explicit RecordExpander(const Program& program);

  // Returns the result; or none, having added nothing, to leave the call as it is.
  Var expand(InstructionBuilder& builder, PrimitiveId id, std::span<const Var> operands) const;

 private:
  using Names = std::vector<std::string_view>;

  static std::optional<Names> field_names(const tree::Datum* list);
  [[nodiscard]] std::optional<std::size_t> field_count(Var key) const;
  Var field_index(InstructionBuilder& builder, Var key, Var field) const;
  Var access(InstructionBuilder& builder, Op op, std::span<const Var> operands) const;

  const Program& program_;
  IdMap<Var, std::optional<Names>> fields_;  // Of keys.
  IdMap<Var, Var> keys_;                     // Of record types.
};

}  // namespace scm2cpp::passes
