#include "tree/datum_printer.hpp"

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

}  // namespace

std::string to_text(const Datum& datum) { return DatumPrinter().print(datum); }

}  // namespace scm2cpp::tree
