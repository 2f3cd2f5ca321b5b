#include "tree/printer.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include "primitives/numbers/element_types.hpp"

namespace scm2cpp::tree {
namespace {

std::string hexadecimal(std::uint32_t code) {
  std::array<char, 8> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr};
}

std::string between_quotes(std::string_view text, char quote) {
  std::string result(1, quote);
  for (const char byte : text) {
    const auto code = static_cast<unsigned char>(byte);
    if (byte == quote || byte == '\\') result += '\\';
    if (byte == '\n') {
      result += "\\n";
    } else if (code < ' ' || code == 0x7F) {
      result += "\\x" + hexadecimal(code) + ";";
    } else {
      result += byte;
    }
  }
  return result + quote;
}

std::string symbol_text(const std::string& name) {
  const auto is_special = [](char byte) {
    return static_cast<unsigned char>(byte) <= ' ' ||
           std::string_view("()[]\"';`,|\\\x7F").find(byte) != std::string_view::npos;
  };
  const std::size_t digit = name.find_first_not_of("+-.");
  const bool is_numeric = digit < 3 && name[digit] >= '0' && name[digit] <= '9' &&
                          name.find_first_not_of("0123456789./e", digit) == std::string::npos;
  const bool needs_bars = name.empty() || name == "." || name[0] == '#' || is_numeric ||
                          std::any_of(name.begin(), name.end(), is_special);
  return needs_bars ? between_quotes(name, '|') : name;
}

struct AtomText {
  std::string operator()(Datum::Special special) const {
    constexpr std::array names{"#f", "#t", "()", "#<void>", "#<eof>"};
    return names[static_cast<std::size_t>(special)];
  }
  std::string operator()(Datum::Fixnum number) const { return std::to_string(number.value); }
  std::string operator()(Datum::Flonum number) const {
    if (std::isnan(number.value)) return "+nan.0";
    if (std::isinf(number.value)) return number.value > 0 ? "+inf.0" : "-inf.0";
    std::array<char, 32> digits{};
    std::string text(digits.data(),
                     std::to_chars(digits.data(), digits.data() + digits.size(), number.value).ptr);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
  }
  std::string operator()(const Datum::Numeral& number) const { return number.text; }
  std::string operator()(Datum::Character character) const {
    if (character.code == ' ') return "#\\space";
    if (character.code == '\n') return "#\\newline";
    if (character.code < ' ' || character.code > '~') return "#\\x" + hexadecimal(character.code);
    return std::string("#\\") + static_cast<char>(character.code);
  }
  std::string operator()(const Datum::String& text) const { return between_quotes(text.utf8, '"'); }
  std::string operator()(const Datum::Symbol& symbol) const { return symbol_text(symbol.utf8); }
  std::string operator()(const Datum::Bytevector& bytevector) const {
    return elements_to_text(bytevector.bytes, element_type_of(bytevector.kind));
  }
  std::string operator()(Datum::Embedded object) const {
    return "#<object " + std::to_string(object.index) + ">";
  }
  std::string operator()(Datum::Pair /*pair*/) const { return {}; }
  std::string operator()(const Datum::Vector& /*vector*/) const { return {}; }
};

class DatumPrinter {
 public:
  std::string print(const Datum& root) {
    find_shared(root);
    pending_.emplace_back(&root);
    while (!pending_.empty()) {
      const Task task = pending_.back();
      pending_.pop_back();
      if (const auto* text = std::get_if<std::string_view>(&task)) {
        text_ += *text;
      } else {
        print_one(*std::get<const Datum*>(task));
      }
    }
    return std::move(text_);
  }

 private:
  using Task = std::variant<const Datum*, std::string_view>;

  void find_shared(const Datum& root) {
    std::unordered_set<const Datum*> seen;
    for (std::vector<const Datum*> todo{&root}; !todo.empty();) {
      const Datum* datum = todo.back();
      todo.pop_back();
      const auto* pair = std::get_if<Datum::Pair>(&datum->form);
      const auto* vector = std::get_if<Datum::Vector>(&datum->form);
      if (!pair && !vector) continue;
      if (!seen.insert(datum).second) {
        shared_.insert(datum);
      } else if (pair) {
        todo.insert(todo.end(), {pair->first, pair->rest});
      } else {
        todo.insert(todo.end(), vector->items.begin(), vector->items.end());
      }
    }
  }

  void print_one(const Datum& datum) {
    if (shared_.contains(&datum)) {
      const auto [label, is_new] = labels_.try_emplace(&datum, labels_.size());
      text_ += "#" + std::to_string(label->second) + (is_new ? "=" : "#");
      if (!is_new) return;
    }
    if (const auto* vector = std::get_if<Datum::Vector>(&datum.form)) {
      return open("#(", vector->items, nullptr);
    }
    const auto* pair = std::get_if<Datum::Pair>(&datum.form);
    if (!pair) {
      text_ += std::visit(AtomText{}, datum.form);
      return;
    }
    std::vector<const Datum*> items;
    const Datum* rest = nullptr;
    for (; pair; pair = shared_.contains(rest) ? nullptr : std::get_if<Datum::Pair>(&rest->form)) {
      items.push_back(pair->first);
      rest = pair->rest;
    }
    const auto* special = std::get_if<Datum::Special>(&rest->form);
    open("(", items, special && *special == Datum::Special::empty_list ? nullptr : rest);
  }

  void open(std::string_view opener, const std::vector<const Datum*>& items, const Datum* tail) {
    text_ += opener;
    pending_.emplace_back(")");
    if (tail) pending_.insert(pending_.end(), {tail, " . "});
    for (std::size_t i = items.size(); i-- > 0;) {
      pending_.emplace_back(items[i]);
      if (i > 0) pending_.emplace_back(" ");
    }
  }

  std::unordered_set<const Datum*> shared_;
  std::unordered_map<const Datum*, std::size_t> labels_;
  std::vector<Task> pending_;
  std::string text_;
};

// Text that goes on one line if it fits, and otherwise has a line for each part after the heads.
struct Layout {
  std::string atom;
  std::vector<Layout> parts;
  std::size_t heads = 0;
  std::size_t width = 0;
};

class TreePrinter {
 public:
  std::string print(const Program& program) {
    for (const Expression* form : program.forms) {
      write(lay_out(*form), 0);
      text_ += '\n';
    }
    return std::move(text_);
  }

 private:
  using Expressions = std::vector<const Expression*>;

  static constexpr std::size_t line_width = 100;
  static constexpr std::size_t max_indentation = 60;

  static Layout atom(std::string text) {
    const std::size_t width = text.size();
    return {std::move(text), {}, 0, width};
  }
  static void add(Layout& list, Layout part) {
    list.width += part.width + 1;
    list.parts.push_back(std::move(part));
  }
  static Layout list(std::size_t heads, const char* keyword = nullptr) {
    Layout result{{}, {}, heads, 1};
    if (keyword) add(result, atom(keyword));
    return result;
  }

  void write(const Layout& layout, std::size_t indentation) {
    if (!layout.atom.empty()) {
      text_ += layout.atom;
      return;
    }
    const bool fits = indentation + layout.width <= line_width;
    const std::size_t inner = std::min(indentation + 2, max_indentation);
    text_ += '(';
    for (std::size_t i = 0; i < layout.parts.size(); ++i) {
      if (i > 0) text_ += fits || i < layout.heads ? " " : "\n" + std::string(inner, ' ');
      write(layout.parts[i], inner);
    }
    text_ += ')';
  }

  Layout name_of(const Variable* variable) {
    const auto [entry, is_new] = names_.try_emplace(variable);
    if (is_new) {
      const std::size_t count = ++counts_[variable->name];
      entry->second = symbol_text(variable->name) + (count > 1 ? "." + std::to_string(count) : "");
    }
    return atom(entry->second);
  }

  Layout lay_out(const Expression& expression) {
    return std::visit([this](const auto& form) { return this->lay_out_form(form); },
                      expression.form);
  }
  Layout with(Layout layout, const std::vector<const Expression*>& parts) {
    for (const Expression* part : parts) add(layout, lay_out(*part));
    return layout;
  }
  static Layout with(Layout layout, Layout part) {
    add(layout, std::move(part));
    return layout;
  }
  Layout ending(Layout layout, const Expression* part) {
    add(layout, lay_out(*part));
    return layout;
  }

  Layout lay_out_formals(const Formals& formals) {
    if (formals.required.empty() && formals.rest) return name_of(formals.rest);
    Layout layout = list(SIZE_MAX);
    for (const Variable* variable : formals.required) add(layout, name_of(variable));
    if (formals.rest) return with(with(std::move(layout), atom(".")), name_of(formals.rest));
    return layout;
  }

  static Layout lay_out_form(const Constant& form) {
    const std::string text = to_text(*form.datum);
    const bool is_quoted = text[0] == '(' ||
                           std::holds_alternative<Datum::Symbol>(form.datum->form) ||
                           std::holds_alternative<Datum::Pair>(form.datum->form);
    return atom(is_quoted ? "'" + text : text);
  }
  Layout lay_out_form(const Reference& form) { return name_of(form.variable); }
  static Layout lay_out_form(const PrimitiveReference& form) {
    return atom("#%" + std::string(form.primitive->name));
  }
  Layout lay_out_form(const Assign& form) {
    return ending(with(list(2, "set!"), name_of(form.variable)), form.value);
  }
  Layout lay_out_form(const Define& form) {
    return ending(with(list(2, "define"), name_of(form.variable)), form.value);
  }
  Layout lay_out_form(const If& form) {
    return with(list(2, "if"), Expressions{form.test, form.consequent, form.alternative});
  }
  Layout lay_out_form(const Case& form) {
    Layout layout = ending(list(2, "case"), form.key);
    for (const Case::Clause& clause : form.clauses) {
      Layout data = list(SIZE_MAX);
      for (const Datum* datum : clause.data) add(data, atom(to_text(*datum)));
      add(layout, ending(with(list(1), std::move(data)), clause.body));
    }
    return with(std::move(layout), ending(list(1, "else"), form.otherwise));
  }
  Layout lay_out_form(const Lambda& form) {
    if (form.clauses.size() == 1) {
      const Lambda::Clause& clause = form.clauses[0];
      return ending(with(list(2, "lambda"), lay_out_formals(clause.formals)), clause.body);
    }
    Layout layout = list(1, "case-lambda");
    for (const Lambda::Clause& clause : form.clauses) {
      add(layout, ending(with(list(1), lay_out_formals(clause.formals)), clause.body));
    }
    return layout;
  }
  Layout lay_out_form(const Call& form) {
    return with(ending(list(1), form.procedure), form.arguments);
  }
  Layout lay_out_form(const Sequence& form) { return with(list(1, "begin"), form.expressions); }
  Layout lay_out_form(const Let& form) {
    Layout bindings = list(1);
    for (const auto& [variable, value] : form.bindings) {
      add(bindings, ending(with(list(2), name_of(variable)), value));
    }
    return ending(with(list(2, "let"), std::move(bindings)), form.body);
  }
  Layout lay_out_form(const Body& form) { return with(list(1, "body"), form.forms); }
  Layout lay_out_form(const Receive& form) {
    return with(with(list(2, "receive"), lay_out_formals(form.formals)),
                Expressions{form.producer, form.body});
  }

  std::unordered_map<const Variable*, std::string> names_;
  std::unordered_map<std::string, std::size_t> counts_;
  std::string text_;
};

}  // namespace

std::string to_text(const Datum& datum) { return DatumPrinter().print(datum); }

std::string to_text(const Program& program) { return TreePrinter().print(program); }

}  // namespace scm2cpp::tree
