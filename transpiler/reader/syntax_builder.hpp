// Puts atoms and delimiters together into syntax objects, on a stack of its own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "reader/syntax.hpp"
#include "source/diagnostics.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::reader {

// Reports faults of structure and carries on. The caller must check that delimiters pair up.
class SyntaxBuilder {
 public:
  // What has been opened and waits for data.
  enum class Construct : std::uint8_t { list, vector, bytevector, abbreviation, comment, label };

  SyntaxBuilder(const source::SourceMap& sources, SyntaxArena& arena,
                source::Diagnostics& diagnostics)
      : sources_(sources), arena_(arena), diagnostics_(diagnostics) {}

  template <class Form>
  void add_atom(source::Span span, Form form) {
    complete(make({span, false, form}));
  }
  // Stands in for a datum that has been reported as malformed.
  void add_invalid(source::Span span);
  void add_dot(source::Span span);
  void add_reference(source::Span span, std::int64_t label);

  // For a list, vector or datum comment.
  void open(Construct construct, source::Span span);
  void open_bytevector(source::Span span, Kind kind);
  void open_abbreviation(source::Span span, std::string_view symbol);
  void open_label(source::Span span, std::int64_t label);
  // Closes the innermost list or vector, and returns its opening delimiter: empty if there is none.
  std::string_view close(source::Span span);

  [[nodiscard]] std::size_t depth() const { return open_.size(); }
  [[nodiscard]] bool is_in_comment() const { return open_comments_ > 0; }
  // A copy that lasts as long as the syntax.
  [[nodiscard]] std::string_view keep(std::string_view text);

  // Reports any prefix that still waits for its datum, and returns the top-level forms.
  [[nodiscard]] std::vector<const Syntax*> finish();

 private:
  struct OpenDatum {
    Construct construct;
    source::Span span;
    std::size_t first_item;  // In items_.
    source::Span dot = {};   // Empty until there is one.
    bool is_ended = false;   // What follows the dot has been read.
    // This list follows a dot, so its items are more items of the list around it.
    bool is_continuation = false;
    const Syntax* tail = nullptr;
    std::int64_t label = 0;
    Kind kind = Kind::bytevector;

    [[nodiscard]] bool has_dot() const { return dot.end != 0; }
  };
  struct Label {
    source::Span span;
    const Syntax* datum;
  };

  Syntax* make(const Syntax& syntax);
  OpenDatum& push(Construct construct, source::Span span);
  OpenDatum pop();
  void complete(const Syntax* datum);
  const Syntax* define_label(std::int64_t label, const Syntax* datum);
  void append(OpenDatum& opened, const Syntax* datum);
  void abandon_prefixes();
  std::span<const Syntax* const> take_items(std::size_t first);
  std::string_view take_bytes(std::size_t first, Kind kind);

  const source::SourceMap& sources_;
  SyntaxArena& arena_;
  source::Diagnostics& diagnostics_;

  std::vector<OpenDatum> open_;
  // The top-level forms so far, and above them the items of each open list.
  std::vector<const Syntax*> items_;
  std::size_t open_comments_ = 0;
  std::unordered_map<std::int64_t, Label> labels_;
  // The node of a labelled datum is made first, so that references inside it can point there.
  std::vector<Syntax*> unfinished_;
};

}  // namespace scm2cpp::reader
