#include "startup/literals.hpp"

#include "core/objects/strings.hpp"
#include "core/objects/symbols.hpp"
#include "core/runtime.hpp"

namespace scm2cpp {

struct LiteralScratch {
  GrowingArray<Value> literal_stack;
  GrowingArray<Value> shared_literals;
};

namespace {

// The encoding comes from the transpiler, and is trusted.
class LiteralDecoder {
 public:
  LiteralDecoder(std::string_view encoding, NumeralReader numeral_reader)
      : rest(encoding), numeral_reader(numeral_reader) {}

  Value decode() {
    literal_stack.resize(0);
    shared_literals.resize(0);
    while (!rest.empty()) {
      Word number = 0;
      char code = take(1)[0];
      for (; code >= '0' && code <= '9'; code = take(1)[0]) number = number * 10 + (code - '0');
      obey(code, number);
    }
    return literal_stack.pop();
  }

 private:
  void obey(char code, Word number) {
    switch (code) {
      case ' ': return;
      case 'p': return shared_literals.push(make_pair(void_value, void_value));
      case 'w': return shared_literals.push(make_blank_vector(number));
      case '=': return shared_literals.push(literal_stack.pop());
      case 'k': return change_kind(static_cast<Kind>(number));
      case '!': return fill(shared_literals[number]);
      default: return literal_stack.push(build(code, number));
    }
  }

  Value build(char code, Word number) {
    switch (code) {
      case 't': return true_value;
      case 'f': return false_value;
      case 'n': return empty_list;
      case 'v': return void_value;
      case 'e': return eof_value;
      case 'i': return make_fixnum(static_cast<std::int64_t>(number));
      case 'm': return make_fixnum(-static_cast<std::int64_t>(number));
      case 'c': return make_char(static_cast<char32_t>(number));
      case 'd': return make_flonum(double_from_bits(number));
      case '#': return numeral_reader(take(number).data(), number);
      case '"': return string_from_utf8(take(number));
      case '\'': return intern(take(number));
      case 'u': return make_bytes(take(number));
      case ')': return pop_list(number, empty_list);
      case '.': return pop_list(number, literal_stack.pop());
      case ']': return pop_vector(number);
      case '@': return shared_literals[number];
      default: fatal_error({"a quoted constant is damaged"});
    }
  }

  std::string_view take(std::size_t size) {
    const std::string_view taken(rest.data(), size);
    rest.remove_prefix(size);
    return taken;
  }

  static Value make_bytes(std::string_view bytes) {
    const Value bytevector = allocate_bytes(Kind::bytevector, bytes.size());
    std::copy(bytes.begin(), bytes.end(), bytes_of(bytevector));
    return bytevector;
  }

  void change_kind(Kind kind) {
    const Value vector = literal_stack.pop();
    header_of(vector) = make_header(kind, length_of(vector));
    literal_stack.push(vector);
  }

  static Value make_blank_vector(std::size_t size) {
    const Value vector = allocate_vector(size);
    std::fill_n(vector_items(vector), size, void_value);
    return vector;
  }

  Value pop_list(std::size_t length, Value list) {
    for (; length > 0; --length) list = make_pair(literal_stack.pop(), list);
    return list;
  }

  Value pop_vector(std::size_t size) {
    const Value vector = allocate_vector(size);
    fill(vector);
    return vector;
  }

  void fill(Value object) {
    Value* const fields = is_pair(object) ? &car_of(object) : vector_items(object);
    for (std::size_t count = is_pair(object) ? 2 : vector_size(object); count > 0; --count) {
      fields[count - 1] = literal_stack.pop();
    }
  }

  GrowingArray<Value>& literal_stack = runtime().literal_scratch->literal_stack;
  GrowingArray<Value>& shared_literals = runtime().literal_scratch->shared_literals;
  std::string_view rest;
  NumeralReader numeral_reader;
};

}  // namespace

Value decode_literal(std::string_view encoding, NumeralReader numeral_reader) {
  return LiteralDecoder(encoding, numeral_reader).decode();
}

}  // namespace scm2cpp
