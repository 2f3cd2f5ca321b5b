// Printing the values that contain others, and the procedures of (scheme write).
#include "primitives/printer/printer.hpp"

#include "core/control/conditions.hpp"
#include "core/objects/symbols.hpp"
#include "core/objects/utf8.hpp"
#include "core/runtime.hpp"
#include "primitives/printer/atoms.hpp"
#include "primitives/printer/labels.hpp"

namespace scm2cpp {
namespace {

// A container whose opening has been printed.
struct Unfinished {
  Value container;   // In a list, the pair whose car was started last.
  std::size_t done;  // The number of its parts that have been started.
};

SCM2CPP_INLINE void print_leaf(OutputPort& port, Value value, Notation notation,
                               std::size_t limit) {
  const Quoting quoting = notation == Notation::display ? Quoting::none : Quoting::readable;
  print_atom(port, value, quoting, limit != SIZE_MAX ? limit + 1 : limit);
}

}  // namespace

// It is kept in the Runtime, since its working memory must outlive a raise.
class Printer {
 public:
  // Where print_to_text() prints.
  OutputPort& text_port() { return text_port_; }

  // `root` has parts. Stops once the port's buffer holds more than `limit` bytes.
  void print_container(OutputPort& port, Value root, Notation notation, std::size_t limit) {
    port_ = &port;
    notation_ = notation;
    limit_ = limit;
    // At least one part in two adds a byte to the text, so no more parts than this are printed.
    labels_.choose(root, notation_, limit_ != SIZE_MAX ? 2 * limit_ + 2 : limit_);
    unfinished_.reset();
    start(root);
    while (!unfinished_.empty() && port_->contents().size() <= limit_) {
      if (is_pair(unfinished_.top().container)) {
        continue_list(unfinished_.top());
      } else {
        continue_fields(unfinished_.top());
      }
    }
  }

 private:
  // Prints all of an atom or of a reference to a label, and the opening of anything else.
  void start(Value value) {
    if (printed_parts(value).size() == 0) return print_leaf(*port_, value, notation_, limit_);
    if (const std::optional<Labels::Use> label = labels_.use(value)) {
      port_->put('#');
      print_integer(*port_, label->number);
      port_->put(label->is_first ? '=' : '#');
      if (!label->is_first) return;
    }
    print_opening(value);
    unfinished_.push({value, 0});
  }

  void print_opening(Value container) {
    if (is_pair(container)) return port_->put('(');
    if (is_vector(container)) return port_->put("#(");
    if (has_kind(container, Kind::values)) return port_->put("#<values ");
    if (is_error(container)) return port_->put("#<error ");
    port_->put("#<");
    print_record_type_name(*port_, record_key(container));
    port_->put(' ');
  }

  void finish(char closing) {
    port_->put(closing);
    unfinished_.pop();
  }

  void continue_list(Unfinished& list) {
    const Value rest = cdr_of(list.container);
    if (list.done == 0) {
      list.done = 1;
      start(car_of(list.container));
    } else if (list.done == 2 || rest == empty_list) {
      finish(')');
    } else if (is_pair(rest) && !labels_.has_label(rest)) {
      port_->put(' ');
      list.container = rest;
      start(car_of(rest));
    } else {
      port_->put(" . ");
      list.done = 2;
      start(rest);
    }
  }

  void continue_fields(Unfinished& object) {
    const Value container = object.container;
    const Arguments parts = printed_parts(container);
    if (object.done == parts.size()) return finish(is_vector(container) ? ')' : '>');
    if (object.done > 0) port_->put(' ');
    if (has_kind(container, Kind::record) && !is_error(container)) {
      port_->put(symbol_name(record_field_names(record_key(container))[object.done]));
      port_->put(": ");
    }
    start(parts[object.done++]);
  }

  OutputPort* port_ = nullptr;
  Notation notation_ = Notation::write;
  std::size_t limit_ = 0;
  Labels labels_;
  ScratchStack<Unfinished> unfinished_;
  OutputPort text_port_{Medium::memory, Content::text, no_descriptor, {}};
};

namespace {

SCM2CPP_INLINE void print_up_to(OutputPort& port, Value value, Notation notation,
                                std::size_t limit) {
  if (printed_parts(value).size() == 0) return print_leaf(port, value, notation, limit);
  runtime().printer->print_container(port, value, notation, limit);
}

Value print_on(Value port, Value value, Notation notation) {
  print(expect_output_port(port, Content::text), value, notation);
  return void_value;
}

}  // namespace

void print(OutputPort& port, Value value, Notation notation) {
  print_up_to(port, value, notation, SIZE_MAX);
  port.finish();
}

std::string_view print_to_text(Value value, Notation notation, std::size_t limit) {
  OutputPort& text_port = runtime().printer->text_port();
  text_port.clear();
  print_up_to(text_port, value, notation, limit);
  if (text_port.contents().size() > limit) {
    while (limit > 0 && is_continuation_byte(text_port.contents()[limit])) --limit;
    text_port.clear(limit);
    text_port.put("...");
  }
  return text_port.contents();
}

namespace primitives {

Value display(Value value, Value port) { return print_on(port, value, Notation::display); }
Value write(Value value, Value port) { return print_on(port, value, Notation::write); }
Value write_shared(Value value, Value port) { return print_on(port, value, Notation::shared); }
Value write_simple(Value value, Value port) { return print_on(port, value, Notation::simple); }

}  // namespace primitives
}  // namespace scm2cpp
