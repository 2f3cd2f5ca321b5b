// Which top-level form defines each global variable.
#pragma once

#include <cstddef>
#include <unordered_map>

#include "tree/tree.hpp"

namespace scm2cpp::expander {

class DeferredForm;
class TopLevel;

struct GlobalDefinition {
  DeferredForm* form;
  TopLevel* top;
  std::size_t order;  // Larger for a form that comes later in its top level.
};

class GlobalDefinitions {
 public:
  void add(DeferredForm& form, TopLevel& top);
  // Null if nothing defines the variable.
  [[nodiscard]] const GlobalDefinition* find(const tree::Variable& variable) const;

 private:
  std::unordered_map<const tree::Variable*, GlobalDefinition> definitions_;
  std::size_t form_count_ = 0;
};

}  // namespace scm2cpp::expander
