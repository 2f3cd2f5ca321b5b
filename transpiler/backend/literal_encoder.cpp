#include "backend/literal_encoder.hpp"

#include <bit>
#include <unordered_map>
#include <utility>
#include <vector>

#include "support/overloaded.hpp"

namespace scm2cpp::backend {
namespace {

using tree::Datum;

std::vector<const Datum*> parts_of(const Datum& datum) {
  if (const auto* pair = std::get_if<Datum::Pair>(&datum.form)) return {pair->first, pair->rest};
  if (const auto* vector = std::get_if<Datum::Vector>(&datum.form)) return vector->items;
  return {};
}

bool has_identity(const Datum& datum) {
  const auto& form = datum.form;
  return std::holds_alternative<Datum::Pair>(form) || std::holds_alternative<Datum::Vector>(form) ||
         std::holds_alternative<Datum::String>(form) ||
         std::holds_alternative<Datum::Bytevector>(form);
}

std::string counted(std::uint64_t number, char code) { return std::to_string(number) + code; }

class LiteralEncoder {
 public:
  EncodedLiteral encode(const Datum& root) {
    count_references(root);
    pending_.push_back({&root, ""});
    while (!pending_.empty()) {
      const Task task = std::move(pending_.back());
      pending_.pop_back();
      task.datum == nullptr ? write(task.code) : write_datum(*task.datum);
    }
    return std::move(result_);
  }

 private:
  // A piece of pending work: a datum to write, or the code that builds an object from the data just
  // written.
  struct Task {
    const Datum* datum;
    std::string code;
  };

  void count_references(const Datum& root) {
    for (std::vector<const Datum*> pending{&root}; !pending.empty();) {
      const Datum* datum = pending.back();
      pending.pop_back();
      if (!has_identity(*datum) || ++references_[datum] > 1) continue;
      for (const Datum* part : parts_of(*datum)) pending.push_back(part);
    }
  }

  [[nodiscard]] bool is_shared(const Datum& datum) const {
    return has_identity(datum) && references_.at(&datum) > 1;
  }

  void write(const std::string& code) { result_.text += code; }

  void write_after(const std::vector<const Datum*>& parts, std::string code) {
    pending_.push_back({nullptr, std::move(code)});
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) pending_.push_back({*part, ""});
  }

  void write_datum(const Datum& datum) {
    if (!is_shared(datum)) return write_unshared(datum);
    const auto [entry, is_new] = shared_.emplace(&datum, shared_.size());
    const std::string reference = counted(entry->second, '@');
    if (!is_new) return write(reference);
    const std::vector<const Datum*> parts = parts_of(datum);
    if (parts.empty()) {
      pending_.push_back({nullptr, "=" + reference});
      return write_unshared(datum);
    }
    write(std::holds_alternative<Datum::Pair>(datum.form) ? "p" : counted(parts.size(), 'w'));
    write_after(parts, counted(entry->second, '!') + reference);
  }

  void write_list(const Datum& list) {
    std::vector<const Datum*> items;
    const Datum* rest = &list;
    do {
      const auto& pair = std::get<Datum::Pair>(rest->form);
      items.push_back(pair.first);
      rest = pair.rest;
    } while (std::holds_alternative<Datum::Pair>(rest->form) && !is_shared(*rest));
    const auto* end = std::get_if<Datum::Special>(&rest->form);
    const bool is_proper = end != nullptr && *end == Datum::Special::empty_list;
    const std::string code = counted(items.size(), is_proper ? ')' : '.');
    if (!is_proper) items.push_back(rest);
    write_after(items, code);
  }

  void write_bytevector(const Datum::Bytevector& bytevector) {
    const std::string kind =
        bytevector.kind == Kind::bytevector ? "" : counted(Word(bytevector.kind), 'k');
    write(counted(bytevector.bytes.size(), 'u') + bytevector.bytes + kind);
  }

  void write_bytes(const std::string& bytes, char code) {
    write(counted(bytes.size(), code) + bytes);
  }

  void write_unshared(const Datum& datum) {
    std::visit(
        Overloaded{
            [&](Datum::Special special) { write({"ftnve"[static_cast<int>(special)]}); },
            [&](Datum::Fixnum number) {
              write(number.value < 0 ? counted(-number.value, 'm') : counted(number.value, 'i'));
            },
            [&](Datum::Flonum number) {
              write(counted(std::bit_cast<std::uint64_t>(number.value), 'd'));
            },
            [&](const Datum::Numeral& numeral) {
              result_.has_numeral = true;
              write_bytes(numeral.text, '#');
            },
            [&](Datum::Character character) { write(counted(character.code, 'c')); },
            [&](const Datum::String& string) { write_bytes(string.utf8, '"'); },
            [&](const Datum::Symbol& symbol) { write_bytes(symbol.utf8, '\''); },
            [&](const Datum::Bytevector& bytevector) { write_bytevector(bytevector); },
            [&](const Datum::Pair&) { write_list(datum); },
            [&](const Datum::Vector& vector) {
              write_after(vector.items, counted(vector.items.size(), ']'));
            },
            [&](Datum::Embedded) { write("v"); },
        },
        datum.form);
  }

  EncodedLiteral result_;
  std::vector<Task> pending_;
  std::unordered_map<const Datum*, std::size_t> references_;
  std::unordered_map<const Datum*, std::size_t> shared_;
};

}  // namespace

EncodedLiteral encode_literal(const tree::Datum& datum) { return LiteralEncoder().encode(datum); }

}  // namespace scm2cpp::backend
