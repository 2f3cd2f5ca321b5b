// Quasiquotation. A list of any length becomes one flat call, and whatever holds no unquote stays
// a constant.
#include <array>
#include <utility>

#include "expander/core/form.hpp"
#include "expander/forms/keywords.hpp"

namespace scm2cpp::expander {
namespace {

class Quasiquoter {
 public:
  explicit Quasiquoter(const Form& form) : form_(form), context_(form.context()) {}

  // Null if the syntax is constant. `level` counts the quasiquotes within the outermost.
  tree::Expression* expand(const Syntax& syntax, std::size_t level) {
    context_.charge(1);
    if (!syntax.pair() && !syntax.vector()) return nullptr;
    const Nesting nesting(context_, syntax);
    if (const auto* vector = syntax.vector()) {
      const Syntax& items = context_.make_list(vector->items, syntax.span, syntax.origin);
      const tree::Expression* list = expand_list(items, level, Tail::plain);
      return list ? TreeBuilder(context_, syntax.span)
                        .call_primitive(PrimitiveId::list_to_vector, {list})
                  : nullptr;
    }
    if (is_use(syntax, "quasiquote")) return expand_list(syntax, level + 1, Tail::plain);
    const bool is_unquote = starts(syntax, "unquote");
    if (!is_unquote && !starts(syntax, "unquote-splicing")) {
      return expand_list(syntax, level, Tail::may_be_unquoted);
    }
    if (level > 0) return expand_list(syntax, level - 1, Tail::plain);
    // `(unquote) is the list of one symbol.
    if (syntax.length() == 1) return nullptr;
    if (!is_unquote) form_.reject(Message::misplaced_splice, syntax, ",@");
    return form_.expand(*form_.list(syntax, "one expression after `unquote`", 2, 2)[1]);
  }

 private:
  // (a . ,b) is read as (a unquote b), but #(a unquote b) has three items.
  enum class Tail : bool { plain, may_be_unquoted };

  struct Piece {
    const Syntax* pair;       // The list from this item on.
    tree::Expression* value;  // Null if the item is constant.
    bool is_spliced;
  };

  // Runs of constant items are quoted together from this length on.
  static constexpr std::size_t long_run = 8;

  [[nodiscard]] bool starts(const Syntax& syntax, std::string_view keyword) const {
    return syntax.pair() && is_keyword(*syntax.pair()->first, form_.scope(), keyword);
  }
  [[nodiscard]] bool is_use(const Syntax& syntax, std::string_view keyword) const {
    return syntax.length() == 2 && syntax.is_list() && starts(syntax, keyword);
  }
  [[nodiscard]] bool is_quotation(const Syntax& syntax) const {
    return is_use(syntax, "unquote") || is_use(syntax, "unquote-splicing") ||
           is_use(syntax, "quasiquote");
  }

  // As in R6RS, an item may unquote several expressions at once.
  void add_pieces(const Syntax& list, std::size_t level, std::vector<Piece>& pieces) {
    const Syntax& item = *list.pair()->first;
    const bool may_unquote = level == 0 && item.is_list() && item.length() > 1;
    const bool is_spliced = may_unquote && starts(item, "unquote-splicing");
    if (!is_spliced && !(may_unquote && starts(item, "unquote"))) {
      return pieces.push_back({&list, expand(item, level), false});
    }
    for (const Syntax* expression : items_of(*item.pair()->rest)) {
      pieces.push_back({&list, form_.expand(*expression), is_spliced});
    }
  }

  tree::Expression* expand_list(const Syntax& list, std::size_t level, Tail tail_kind) {
    std::vector<Piece> pieces;
    const Syntax* rest = &list;
    for (; rest->pair(); rest = rest->pair()->rest) {
      if (tail_kind == Tail::may_be_unquoted && is_quotation(*rest)) break;
      add_pieces(*rest, level, pieces);
    }
    const tree::Expression* tail = expand(*rest, level);
    for (; !tail && !pieces.empty() && !pieces.back().value; pieces.pop_back()) {
      rest = pieces.back().pair;
    }
    const TreeBuilder build(context_, list.span);
    if (pieces.empty()) return tail ? build.sequence({tail}) : nullptr;
    if (!tail && !rest->is_empty()) tail = build.quote(*rest);
    return join(build, pieces, tail);
  }

  // `tail` is null for the empty list.
  tree::Expression* join(const TreeBuilder& build, std::span<const Piece> pieces,
                         const tree::Expression* tail) {
    Expressions lists;
    Expressions items;
    const auto add_list = [&](const tree::Expression* list) {
      if (!items.empty())
        lists.push_back(build.call_primitive(PrimitiveId::list, std::exchange(items, {})));
      if (list) lists.push_back(list);
    };
    for (std::size_t i = 0; i < pieces.size();) {
      SyntaxList run;
      for (; i < pieces.size() && !pieces[i].value; ++i)
        run.push_back(pieces[i].pair->pair()->first);
      if (run.size() >= long_run) {
        add_list(build.quote(context_.make_list(run, {}, nullptr)));
      } else {
        for (const Syntax* constant : run) items.push_back(build.quote(*constant));
      }
      if (i == pieces.size()) break;
      const Piece& piece = pieces[i++];
      if (piece.is_spliced) {
        add_list(piece.value);
      } else {
        items.push_back(piece.value);
      }
    }
    if (!tail && items.empty()) {
      tail = lists.back();
      lists.pop_back();
    }
    if (tail && items.size() < long_run) {
      // The items just before the tail are put onto it without a copy.
      for (; !items.empty(); items.pop_back()) {
        tail = build.call_primitive(PrimitiveId::cons, {items.back(), tail});
      }
    }
    add_list(tail);
    return lists.size() == 1 ? build.sequence(lists)
                             : build.call_primitive(PrimitiveId::append, lists);
  }

  const Form& form_;
  Context& context_;
};

// (quasiquote template)
tree::Expression* expand_quasiquote(const Form& form) {
  form.expect_at_most(1);
  const Syntax& quoted = form.operand(0, "a template");
  tree::Expression* expanded = Quasiquoter(form).expand(quoted, 0);
  return expanded ? expanded : form.builder().quote(quoted);
}

constexpr std::array quasiquote_forms{
    Keyword{.name = "quasiquote",
            .shape = "`(datum ,expression ,@expression ...)",
            .expand = expand_quasiquote},
    Keyword{.name = "unquote", .shape = "`(datum ,expression ...)"},
    Keyword{.name = "unquote-splicing", .shape = "`(datum ,@expression ...)"},
};

}  // namespace

std::span<const Keyword> quasiquote_keywords() { return quasiquote_forms; }

}  // namespace scm2cpp::expander
