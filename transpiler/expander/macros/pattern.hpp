// The patterns of syntax-rules and syntax-case.
#pragma once

#include <unordered_map>

#include "expander/core/form.hpp"

namespace scm2cpp::expander {

// What a pattern variable matched.
class Match {
 public:
  Match() = default;
  explicit Match(const Syntax& syntax) : syntax_(&syntax) {}

  // For a variable under no ellipsis, what it matched. Under an ellipsis this is null, unless the
  // variable matched the whole rest of a list, which it then is.
  [[nodiscard]] const Syntax* syntax() const { return syntax_; }
  // Under an ellipsis, a match for each repetition.
  [[nodiscard]] const std::vector<Match>& items() const;
  void add(Match item) { items_.push_back(std::move(item)); }

 private:
  const Syntax* syntax_ = nullptr;
  mutable std::vector<Match> items_;
};

struct Pattern {
  enum class Kind : std::uint8_t { anything, variable, keyword, constant, list, vector };

  Kind kind = Kind::anything;
  const Syntax* syntax = nullptr;
  // The indices of its variables are the half-open range between these two.
  std::size_t first_variable = 0;
  std::size_t end_variable = 0;
  // (before ... repeated <ellipsis> after ... . tail)
  std::span<const Pattern> before = {};
  const Pattern* repeated = nullptr;
  std::span<const Pattern> after = {};
  const Pattern* tail = nullptr;
};

// The identifiers that are special in the patterns and templates of one form.
struct Vocabulary {
  const Scope* scope = nullptr;
  SyntaxList literals;
  const Name* custom_ellipsis = nullptr;

  [[nodiscard]] bool is_literal(const Syntax& syntax) const;
  [[nodiscard]] bool is_ellipsis(const Syntax& syntax) const;
};

// The operand of a form that is its list of literals.
[[nodiscard]] SyntaxList literals_of(const Form& form, std::size_t index);

// Compiles one pattern, and collects its variables.
class PatternCompiler {
 public:
  PatternCompiler(const Form& form, const Vocabulary& vocabulary)
      : form_(form), vocabulary_(vocabulary) {}

  [[nodiscard]] Pattern compile(const Syntax& syntax);
  [[nodiscard]] const std::vector<PatternVariable*>& variables() const { return variables_; }
  // Null if the name is no variable of the pattern.
  [[nodiscard]] const PatternVariable* find(const Name& name) const;

 private:
  Pattern::Kind compile_identifier(const Syntax& identifier);
  void compile_items(SyntaxSpan items, Pattern& pattern);

  const Form& form_;
  const Vocabulary& vocabulary_;
  std::vector<PatternVariable*> variables_;
  std::unordered_map<const Name*, const PatternVariable*> by_name_;
  std::vector<std::size_t> ellipses_;
  std::size_t ellipsis_count_ = 0;
};

class Matcher {
 public:
  // A keyword of the pattern means what it does in `pattern_scope`.
  Matcher(Context& context, const Scope& pattern_scope, const Scope& input_scope)
      : context_(context), pattern_scope_(pattern_scope), input_scope_(input_scope) {}

  // On success, matches() has an entry for each variable.
  [[nodiscard]] bool match(const Pattern& pattern, const Syntax& input);
  [[nodiscard]] std::span<const Match> matches() const { return matches_; }

 private:
  bool match_part(const Pattern& pattern, const Syntax& input);
  bool match_list(const Pattern& pattern, const Syntax& input);
  bool match_each(std::span<const Pattern> patterns, const Syntax*& rest);
  bool match_repeated(const Pattern& pattern, std::size_t count, const Syntax*& rest);

  Context& context_;
  const Scope& pattern_scope_;
  const Scope& input_scope_;
  std::vector<Match> matches_;
};

}  // namespace scm2cpp::expander
