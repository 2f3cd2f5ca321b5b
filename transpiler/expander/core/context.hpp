// What every part of the expander needs: storage, symbols, diagnostics and the limits.
#pragma once

#include <functional>
#include <memory>
#include <memory_resource>
#include <optional>
#include <type_traits>
#include <unordered_map>
#include <unordered_set>

#include "expander/core/binding.hpp"
#include "expander/core/global_definitions.hpp"
#include "expander/core/options.hpp"
#include "expander/core/rejection.hpp"
#include "expander/core/services.hpp"
#include "source/diagnostics.hpp"
#include "support/override.hpp"

namespace scm2cpp::expander {

using source::Message;

// Holds what is made while a program, or one form given to `eval`, is expanded.
struct Arena {
  std::pmr::monotonic_buffer_resource memory;
  tree::Arena tree;
  std::vector<std::unique_ptr<Macro>> macros;
  // The syntax that a datum label refers to, and its datum once it has been quoted.
  std::unordered_map<const Syntax*, tree::Datum*> labelled;
  // Something that outlives the form, such as a macro or a library, has been put here.
  bool is_retained = false;
};

// A call in the user's code, to be checked once every definition is known.
struct WrittenCall {
  const tree::Expression* call;
  const Syntax* syntax;
};

// For the key of each record type, functions that make its procedures hold on to the value that the
// key has when they are defined. See forms/record_reentry.hpp.
using RecordParts = std::unordered_map<const tree::Variable*, std::vector<std::function<void()>>>;

class Context {
 public:
  // What encloses the code that is being expanded.
  struct Surroundings {
    std::size_t phase = 0;  // The number of macro transformers around it.
    bool is_in_procedure = false;
  };

  Context(source::SourceMap& source_map, source::Diagnostics& reported, Options chosen,
          std::span<const Keyword> declaration_keywords);
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  source::SourceMap& sources;
  source::Diagnostics& diagnostics;
  const Options options;
  std::shared_ptr<Arena> arena;
  // `import` and its kin. They are known by spelling, so that they work whatever is imported.
  const std::span<const Keyword> declarations;
  // The Expander that owns this context sets these two before anything is expanded.
  LibraryServices* libraries = nullptr;
  TransformerServices* transformers = nullptr;
  GlobalDefinitions global_definitions;
  Surroundings surroundings;
  std::vector<WrittenCall> written_calls;
  // Empty unless the whole program will be seen. Each part then holds on to its key at once.
  std::optional<RecordParts> record_parts;
  // Unbound variables, already reported, that were probably meant as keywords.
  std::unordered_set<const tree::Variable*> mistaken_keywords;

  // Storage. Nothing made here is ever destroyed, only released with the arena.
  template <class Type>
  Type& make(const Type& value) {
    static_assert(std::is_trivially_destructible_v<Type>);
    return *new (arena->memory.allocate(sizeof(Type), alignof(Type))) Type(value);
  }
  template <class Type>
  std::span<const Type> make_span(const std::vector<Type>& values) {
    static_assert(std::is_trivially_destructible_v<Type>);
    Type* copy = std::pmr::polymorphic_allocator<Type>(&arena->memory).allocate(values.size());
    std::uninitialized_copy(values.begin(), values.end(), copy);
    return {copy, values.size()};
  }
  tree::Datum& make_datum(tree::Datum datum);
  tree::Variable& make_variable(std::string_view name, source::Span span);
  // Keeps the arena for as long as the context, since something in it outlives the current form.
  void retain() const { arena->is_retained = true; }

  // Names and syntax.
  const Name& intern(std::string_view text);
  // The same step gives the same alias each time, unless `scope` gives the name another meaning.
  const Name& alias(const Name& original, const MacroStep& step, const Scope& scope);
  const Syntax& make_syntax(const Syntax& syntax);
  const Syntax& make_list(SyntaxSpan items, const Syntax& tail, source::Span span,
                          const MacroStep* origin);
  const Syntax& make_list(SyntaxSpan items, source::Span span, const MacroStep* origin);

  // Reports a fault at the code that the user wrote, with notes on the macros that led from there.
  template <class... Types>
  source::Diagnostic& report(Message message, const Syntax& at, const Types&... arguments) {
    return note_macros(diagnostics.report(message, written_span(at), arguments...), at);
  }
  template <class... Types>
  [[noreturn]] void reject(Message message, const Syntax& at, const Types&... arguments) {
    report(message, at, arguments...);
    throw Rejected{};
  }
  source::Diagnostic& note_macros(source::Diagnostic& diagnostic, const Syntax& at) const;
  // The span of the syntax, or of the macro use in the source that it came from.
  [[nodiscard]] static source::Span written_span(const Syntax& syntax);
  [[nodiscard]] bool is_builtin(source::Span span) const;

  // Counts pieces of syntax against the limit on size. Going past it is blamed on the latest form.
  void charge(std::size_t pieces) { charge_effort(pieces * effort_per_piece); }
  // Counts steps that take time but keep no memory.
  void charge_effort(std::size_t steps) {
    effort_ += steps;
    if (effort_ / effort_per_piece > size_limit_) refuse_size();
  }
  void allow_for_source(std::size_t bytes) {
    size_limit_ += bytes * options.limits.expansion_size_per_byte;
  }
  // Charged for each Rejected that is caught. Throwing is slow, and an error that is repeated does
  // not count towards the limit on errors, so nothing else would stop a macro that fails for ever.
  static constexpr std::size_t cost_of_rejection = 200;
  void set_latest_form(const Syntax& form) { latest_form_ = &form; }
  void reset_size() {
    effort_ = 0;
    latest_form_ = nullptr;
  }

 private:
  friend class Nesting;
  static constexpr std::size_t effort_per_piece = 8;

  [[noreturn]] void refuse_size();

  std::deque<Name> symbols_;
  std::deque<tree::Datum> symbol_data_;
  std::unordered_map<std::string_view, const Name*> names_;
  std::size_t size_limit_ = options.limits.expansion_size;
  std::size_t effort_ = 0;
  std::size_t nesting_ = 0;
  const Syntax* latest_form_ = nullptr;
};

// Counts levels against the limit on nesting while it lives. Every recursion goes through one.
class Nesting {
 public:
  Nesting(Context& context, const Syntax& at, std::size_t levels = 1);
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { context_.nesting_ -= levels_; }

 private:
  Context& context_;
  std::size_t levels_;
};

}  // namespace scm2cpp::expander
