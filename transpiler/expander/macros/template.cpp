#include "expander/macros/template.hpp"

#include <algorithm>

namespace scm2cpp::expander {

namespace {

class TemplateCompiler {
 public:
  TemplateCompiler(Context& context, const Vocabulary& vocabulary,
                   const PatternVariableFinder& find_variable)
      : context_(context), vocabulary_(vocabulary), find_variable_(find_variable) {}

  Template compile_whole(const Syntax& syntax) {
    const TemplateNode& root = context_.make(compile(syntax));
    return {&root, context_.make_span(variables_)};
  }

 private:
  using Kind = TemplateNode::Kind;

  [[nodiscard]] bool is_ellipsis(const Syntax& syntax) const {
    return !is_escaped_ && vocabulary_.is_ellipsis(syntax);
  }

  TemplateNode compile(const Syntax& syntax) {
    const Nesting nesting(context_, syntax);
    context_.charge(2);
    if (syntax.name()) return compile_identifier(syntax);
    if (const auto* vector = syntax.vector()) {
      return {.kind = Kind::vector, .syntax = &syntax, .items = compile_items(vector->items)};
    }
    // A circular literal is inserted as it is.
    if (!syntax.pair()) return {.kind = Kind::atom, .syntax = &syntax};
    const SyntaxList items = items_of(syntax);
    if (syntax.is_list() && items.size() == 2 && is_ellipsis(*items[0])) {
      const Override escaped(is_escaped_, true);
      return compile(*items[1]);
    }
    TemplateNode list{.kind = Kind::list, .syntax = &syntax, .items = compile_items(items)};
    if (!syntax.is_list()) list.part = &context_.make(compile(tail_of(syntax)));
    return list;
  }

  TemplateNode compile_identifier(const Syntax& identifier) {
    const PatternVariable* variable = find_variable_(*identifier.name());
    if (!variable) {
      if (is_ellipsis(identifier)) context_.reject(Message::misplaced_ellipsis, identifier);
      return {.kind = Kind::atom, .syntax = &identifier};
    }
    const std::size_t depth = variable->ellipses.size();
    if (depth > repetitions_.size()) {
      context_
          .report(Message::too_few_ellipses, identifier, identifier.name()->text, depth,
                  repetitions_.size())
          .note(Message::defined_here, variable->identifier->span, identifier.name()->text);
      throw Rejected{};
    }
    const std::size_t occurrence = variables_.size();
    variables_.push_back(variable);
    if (depth > 0) repetitions_.back().waiting.push_back(occurrence);
    return {.kind = Kind::variable, .syntax = &identifier, .occurrence = occurrence};
  }

  std::span<const TemplateNode> compile_items(SyntaxSpan items) {
    std::vector<TemplateNode> nodes;
    for (std::size_t i = 0; i < items.size();) {
      std::size_t end = i + 1;
      while (end < items.size() && is_ellipsis(*items[end])) ++end;
      const Nesting nesting(context_, *items[i], end - i - 1);
      repetitions_.resize(repetitions_.size() + end - i - 1);
      TemplateNode node = compile(*items[i]);
      while (++i < end) node = close_repetition(node, *items[i]);
      nodes.push_back(node);
    }
    return context_.make_span(nodes);
  }

  // A variable is stepped by the innermost ellipses around it, as in R6RS. But in ((a b) ... ...),
  // from a pattern ((a b ...) ...), `a` goes with the outer one, as in SRFI 149.
  void assign_waiting() {
    const std::vector<std::size_t> waiting = std::move(repetitions_.back().waiting);
    const std::size_t levels = repetitions_.size();
    for (const std::size_t occurrence : waiting) {
      const std::span<const std::size_t> own = variables_[occurrence]->ellipses;
      const auto is_deeper_sibling = [&](std::size_t other) {
        const std::span<const std::size_t> theirs = variables_[other]->ellipses;
        return theirs.size() == levels && theirs[own.size() - 1] == own.back();
      };
      context_.charge_effort(own.size() < levels ? waiting.size() : 0);
      const bool is_outer =
          own.size() == levels || std::any_of(waiting.begin(), waiting.end(), is_deeper_sibling);
      const std::size_t first = is_outer ? 0 : levels - own.size();
      for (std::size_t i = 0; i < own.size(); ++i) {
        repetitions_[first + i].stepped.push_back(occurrence);
      }
    }
  }

  TemplateNode close_repetition(const TemplateNode& repeated, const Syntax& ellipsis) {
    assign_waiting();
    const std::vector<std::size_t> stepped = std::move(repetitions_.back().stepped);
    repetitions_.pop_back();
    if (stepped.empty()) context_.reject(Message::nothing_to_repeat, ellipsis);
    context_.charge(stepped.size());
    return {.kind = Kind::repetition,
            .syntax = &ellipsis,
            .part = &context_.make(repeated),
            .stepped = context_.make_span(stepped)};
  }

  struct OpenRepetition {
    std::vector<std::size_t> waiting;  // Occurrences that have this as their innermost ellipsis.
    std::vector<std::size_t> stepped;
  };

  Context& context_;
  const Vocabulary& vocabulary_;
  const PatternVariableFinder& find_variable_;
  std::vector<const PatternVariable*> variables_;
  std::vector<OpenRepetition> repetitions_;
  bool is_escaped_ = false;
};

class Instantiator {
 public:
  Instantiator(Context& context, const Template& compiled, std::vector<const Match*> matches,
               const MacroStep& step)
      : context_(context), template_(compiled), matches_(std::move(matches)), step_(step) {}

  const Syntax& build(const TemplateNode& node) {
    if (node.kind == Kind::variable) return *matches_[node.occurrence]->syntax();
    if (const Name* name = node.syntax->name()) {
      return make(node, Syntax::Identifier{&context_.alias(*name, step_, *step_.scope)});
    }
    if (node.kind == Kind::atom) return make(node, node.syntax->form);
    const Nesting nesting(context_, {step_.use, step_.parent, {}});
    return node.kind == Kind::list ? build_list(node) : build_vector(node);
  }

 private:
  using Kind = TemplateNode::Kind;

  [[nodiscard]] source::Span span_of(const TemplateNode& node) const {
    return step_.is_builtin ? step_.use : node.syntax->span;
  }
  const Syntax& make(const TemplateNode& node, const decltype(Syntax::form)& form) {
    return context_.make_syntax({span_of(node), &step_, form});
  }

  // The list that `rest ...` stands for, if the match has it ready.
  [[nodiscard]] const Syntax* ready_list(const TemplateNode& node) const {
    if (node.kind != Kind::repetition || node.part->kind != Kind::variable) return nullptr;
    return matches_[node.part->occurrence]->syntax();
  }

  const Syntax& build_list(const TemplateNode& node) {
    std::span<const TemplateNode> nodes = node.items;
    const Syntax* tail = node.part || nodes.size() < 2 ? nullptr : ready_list(nodes.back());
    if (tail) nodes = nodes.first(nodes.size() - 1);
    SyntaxList items;
    for (const TemplateNode& item : nodes) append(item, items);
    if (!tail) tail = node.part ? &build(*node.part) : &make(node, Syntax::Empty{});
    return context_.make_list(items, *tail, span_of(node), &step_);
  }

  const Syntax& build_vector(const TemplateNode& node) {
    SyntaxList items;
    for (const TemplateNode& item : node.items) append(item, items);
    context_.charge(items.size());
    return make(node, Syntax::Vector{context_.make_span(items)});
  }

  void append(const TemplateNode& node, SyntaxList& items) {
    context_.charge_effort(2);
    if (node.kind != Kind::repetition) return items.push_back(&build(node));
    std::vector<const Match*> outer;
    for (const std::size_t occurrence : node.stepped) outer.push_back(matches_[occurrence]);
    const std::size_t count = outer.front()->items().size();
    for (std::size_t j = 1; j < outer.size(); ++j) {
      if (outer[j]->items().size() != count) reject_lengths(node, j);
    }
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t j = 0; j < outer.size(); ++j) {
        matches_[node.stepped[j]] = &outer[j]->items()[i];
      }
      append(*node.part, items);
    }
    for (std::size_t j = 0; j < outer.size(); ++j) matches_[node.stepped[j]] = outer[j];
  }

  [[noreturn]] void reject_lengths(const TemplateNode& node, std::size_t other) {
    const auto name = [&](std::size_t j) {
      return template_.occurrences[node.stepped[j]]->identifier->name()->text;
    };
    const auto count = [&](std::size_t j) { return matches_[node.stepped[j]]->items().size(); };
    context_.reject(Message::unequal_repetitions, make(node, Syntax::Empty{}), name(0), name(other),
                    count(0), count(other));
  }

  Context& context_;
  const Template& template_;
  std::vector<const Match*> matches_;
  const MacroStep& step_;
};

}  // namespace

Template compile_template(Context& context, const Syntax& syntax, const Vocabulary& vocabulary,
                          const PatternVariableFinder& find_variable) {
  return TemplateCompiler(context, vocabulary, find_variable).compile_whole(syntax);
}

const Syntax& instantiate(Context& context, const Template& compiled,
                          std::vector<const Match*> matches, const MacroStep& step) {
  return Instantiator(context, compiled, std::move(matches), step).build(*compiled.root);
}

}  // namespace scm2cpp::expander
