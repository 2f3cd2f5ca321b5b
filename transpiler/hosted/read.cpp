// `read`: builds heap data from the tokens on a port, and stops at the end of one datum.
//
// Lists nest on an explicit stack, so depth is limited by memory alone. Nothing moves while a
// primitive runs, so that stack holds plain values.
#include <algorithm>
#include <string>
#include <unordered_map>

#include "core/control/errors.hpp"
#include "core/objects/strings.hpp"
#include "core/objects/symbols.hpp"
#include "core/runtime.hpp"
#include "primitives/numbers/element_types.hpp"
#include "primitives/numbers/formatting.hpp"
#include "primitives/numbers/number.hpp"
#include "primitives/numbers/numerals.hpp"
#include "primitives/ports/port.hpp"
#include "primitives/printer/printer.hpp"
#include "primitives/support/scratch.hpp"
#include "reader/lexer.hpp"

namespace scm2cpp::hosted {
namespace {

using reader::Token;
using reader::TokenKind;
using source::Message;

// Raising skips destructors, so this is kept in the Runtime, and each `read` starts it afresh.
class DatumReader {
 public:
  Value read(InputPort& port) {
    start(port);
    for (std::size_t count = 1;; ++count) {
      if (count % tokens_per_check == 0) {
        require_external_room(open_.size() * sizeof(Open) + items_.size() * sizeof(Value));
      }
      const Token token = next_token();
      if (token.kind == TokenKind::end && open_.empty()) return eof_value;
      const Value datum = complete(take(token));
      if (datum == absent) continue;
      if (!labels_.empty()) patch_references();
      return datum;
    }
  }

 private:
  // What has been opened and waits for data.
  struct Open {
    TokenKind kind;
    char delimiter;
    std::int64_t number;     // The token's.
    std::size_t first_item;  // In items_.
    std::size_t dot = 0;     // The size of items_ at the dot, which follows an item. Else zero.
    // The symbol of an abbreviation, or the placeholder of a label.
    Value detail = false_value;

    [[nodiscard]] bool is_prefix() const {
      return kind == TokenKind::abbreviation || kind == TokenKind::datum_comment ||
             kind == TokenKind::label;
    }
  };

  void start(InputPort& port) {
    port_ = &port;
    lexer_.start(port.text(), reader::Supply::partial);
    lexer_.set_folds_case(port.folds_case());
    consumed_ = 0;
    open_.reset();
    items_.reset();
    if (!labels_.empty()) forget_labels();
  }

  void forget_labels() {
    labels_ = decltype(labels_)();
    references_.reset();
  }

  // The port is always just past the token, so that a `read` after an error makes progress.
  Token next_token() {
    for (;;) {
      const Token token = lexer_.next();
      port_->consume_text(token.end - consumed_);
      consumed_ = token.end;
      token_size_ = token.end - token.begin;
      port_->set_folds_case(lexer_.folds_case());
      if (token.kind != TokenKind::incomplete) return token;
      const bool has_more = read_more();
      lexer_.start(port_->text(), has_more ? reader::Supply::partial : reader::Supply::whole);
      consumed_ = 0;
    }
  }

  // An unfinished token is scanned again from its start. So that a huge one takes linear time, this
  // reads until the text has doubled. But the token may have ended, and the writer of a pipe be
  // waiting for an answer, so it waits for more only about as long as scanning again would take.
  bool read_more() {
    const std::size_t wanted = 2 * port_->text().size();
    for (;;) {
      if (!port_->read_more_text()) return false;
      const std::size_t size = port_->text().size();
      const auto milliseconds = static_cast<int>(size / bytes_per_millisecond);
      if (size >= wanted || milliseconds == 0 || !port_->has_more_within(milliseconds)) return true;
    }
  }

  // The datum that the token completes, or `absent`.
  Value take(const Token& token) {
    switch (token.kind) {
      case TokenKind::symbol: return intern(token.text);
      case TokenKind::integer: return make_fixnum(token.number);
      case TokenKind::string: return string_from_utf8(token.text);
      case TokenKind::boolean: return make_boolean(token.number != 0);
      case TokenKind::character: return make_char(static_cast<char32_t>(token.number));
      case TokenKind::numeric_word: return number_or_symbol(token.text);
      case TokenKind::close: return close(lexer_.spelling(token).front());
      case TokenKind::reference: return refer(token.number);
      case TokenKind::dot: take_dot(); break;
      case TokenKind::abbreviation: open(token).detail = intern(token.text); break;
      case TokenKind::label: open_label(token); break;
      case TokenKind::open:
      case TokenKind::open_vector:
      case TokenKind::open_bytevector:
      case TokenKind::datum_comment: open(token); break;
      case TokenKind::invalid:
      case TokenKind::unclosed: message_ = describe_fault(token); raise_message();
      case TokenKind::incomplete:
      case TokenKind::end: fail(Message::input_ends_early);
    }
    return absent;
  }

  Value number_or_symbol(std::string_view word) {
    using Kind = ScannedNumeral::Kind;
    const ScannedNumeral numeral = scan_numeral(word);
    switch (numeral.kind) {
      case Kind::fixnum: return make_fixnum(numeral.fixnum);
      case Kind::flonum: return make_flonum(numeral.flonum);
      case Kind::other: return parse_number(word);
      case Kind::undefined: fail(Message::undefined_number, word);
      case Kind::too_large: fail(Message::number_too_large, word);
      case Kind::not_a_numeral: break;
    }
    if (word.starts_with('#')) fail(Message::bad_number, word);
    return intern(word);
  }

  Open& open(const Token& token) {
    open_.push({token.kind, lexer_.spelling(token).back(), token.number, items_.size()});
    return open_.top();
  }

  void take_dot() {
    if (open_.empty() || open_.top().kind != TokenKind::open || open_.top().dot != 0 ||
        open_.top().first_item == items_.size()) {
      fail(Message::misplaced_dot);
    }
    open_.top().dot = items_.size();
  }

  // Hands a datum to whatever waits for it. Returns the whole datum, if this was its end.
  Value complete(Value datum) {
    while (datum != absent && !open_.empty()) {
      if (!open_.top().is_prefix()) {
        if (open_.top().dot != 0 && items_.size() > open_.top().dot)
          fail(Message::datum_after_tail);
        items_.push(datum);
        return absent;
      }
      const Open prefix = open_.pop();
      if (prefix.kind == TokenKind::abbreviation) {
        datum = make_pair(prefix.detail, join(datum, empty_list));
      } else if (prefix.kind == TokenKind::label) {
        if (datum == prefix.detail) fail(Message::label_of_itself, prefix.number);
        fields_of(prefix.detail)[0] = datum;
      } else {
        datum = absent;
        if (open_.empty()) forget_labels();
      }
    }
    return datum;
  }

  Value close(char closer) {
    if (open_.empty()) fail(Message::unexpected_closer, std::string_view(&closer, 1));
    const Open opened = open_.pop();
    if (opened.is_prefix() || (opened.dot != 0 && opened.dot == items_.size())) {
      fail(Message::datum_expected, std::string_view(&closer, 1));
    }
    if ((opened.delimiter == '[') != (closer == ']')) {
      fail(Message::mismatched_closer, std::string_view(&opened.delimiter, 1),
           std::string_view(&closer, 1));
    }
    if (opened.kind == TokenKind::open_vector) return take_vector(opened.first_item);
    if (opened.kind == TokenKind::open_bytevector) {
      return take_bytevector(opened.first_item, element_type_of(static_cast<Kind>(opened.number)));
    }
    Value list = opened.dot != 0 ? items_.pop() : empty_list;
    while (items_.size() > opened.first_item) list = join(items_.pop(), list);
    return list;
  }

  Value join(Value first, Value rest) {
    const Value pair = make_pair(first, rest);
    if (!labels_.empty()) {
      note_if_reference(car_of(pair));
      note_if_reference(cdr_of(pair));
    }
    return pair;
  }

  Value take_vector(std::size_t first) {
    const Value vector = allocate_vector(items_.size() - first);
    while (items_.size() > first) {
      Value& item = vector_items(vector)[items_.size() - first - 1];
      item = items_.pop();
      note_if_reference(item);
    }
    return vector;
  }

  Value take_bytevector(std::size_t first, const ElementType& type) {
    bytes_.clear();
    for (std::size_t index = first; index < items_.size(); ++index) {
      const Value item = items_[index];
      if (!is_number(item) || !append_element(bytes_, type, number_to_text(item))) {
        constexpr std::size_t longest_shown = 40;
        const std::string_view text = print_to_text(item, Notation::write, longest_shown);
        fail(Message::bad_element, type.vector, type.element, text);
      }
    }
    while (items_.size() > first) items_.pop();
    const Value bytevector = allocate_bytes(type.kind, bytes_.size());
    std::ranges::copy(bytes_, bytes_of(bytevector));
    return bytevector;
  }

  // A label is a cell, which no datum can be. It stands for its datum until that is complete.
  static bool is_placeholder(Value value) { return has_kind(value, Kind::cell); }

  static Value resolve(Value value) {
    while (is_placeholder(value) && fields_of(value)[0] != unassigned) value = fields_of(value)[0];
    return value;
  }

  void open_label(const Token& token) {
    const Value placeholder = allocate_object(Kind::cell, 1);
    fields_of(placeholder)[0] = unassigned;
    if (!labels_.try_emplace(token.number, placeholder).second) {
      fail(Message::duplicate_label, token.number);
    }
    open(token).detail = placeholder;
  }

  Value refer(std::int64_t label) {
    const auto found = labels_.find(label);
    if (found == labels_.end()) fail(Message::undefined_label, label);
    return resolve(found->second);
  }

  void note_if_reference(Value& field) {
    if (is_placeholder(field)) references_.push(&field);
  }

  void patch_references() {
    while (!references_.empty()) {
      Value& field = *references_.pop();
      store(field, resolve(field));
    }
  }

  template <class... Types>
  [[noreturn]] void fail(Message message, const Types&... arguments) {
    message_ = source::format(message, {source::Argument(arguments)...});
    raise_message();
  }

  [[noreturn]] void raise_message() {
    message_.append(" (at byte ").append(std::to_string(port_->offset() - token_size_));
    if (!port_->name().empty()) message_.append(" of ").append(port_->name());
    raise_error(ErrorKind::read, message_ += ')');
  }

  // How often the stacks, which are outside the heap, are held to its limit.
  static constexpr std::size_t tokens_per_check = std::size_t{1} << 14;
  static constexpr std::size_t bytes_per_millisecond = std::size_t{1} << 16;

  InputPort* port_ = nullptr;
  reader::Lexer lexer_{reader::Dialect::data};
  std::size_t consumed_ = 0;  // How much of the lexer's text the port has been moved past.
  std::size_t token_size_ = 0;
  ScratchStack<Open> open_;
  ScratchStack<Value> items_;
  std::unordered_map<std::int64_t, Value> labels_;
  ScratchStack<Value*> references_;  // The fields that hold a placeholder.
  std::string bytes_;
  std::string message_;
};

}  // namespace

struct ReadState {
  DatumReader reader;
};

}  // namespace scm2cpp::hosted

namespace scm2cpp::primitives {

Value read(Value port) {
  InputPort& input = expect_input_port(port, Content::text);
  return runtime().read->reader.read(input);
}

}  // namespace scm2cpp::primitives
