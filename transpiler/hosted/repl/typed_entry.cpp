#include "hosted/repl/typed_entry.hpp"

#include <algorithm>

#include "reader/lexer.hpp"

namespace scm2cpp::hosted {

void TypedEntry::end_datum() {
  if (depth_ == 0 && data_awaited_ > 0) --data_awaited_;
}

void TypedEntry::add_line(std::string_view line) {
  using reader::TokenKind;
  text_ += line;
  reader::Lexer lexer(reader::Dialect::source);
  lexer.start(std::string_view(text_).substr(scanned_), reader::Supply::partial);
  for (;;) {
    switch (const reader::Token token = lexer.next(); token.kind) {
      case TokenKind::incomplete: scanned_ += token.begin; return;
      case TokenKind::open:
      case TokenKind::open_vector:
      case TokenKind::open_bytevector: ++depth_; break;
      case TokenKind::close:
        if (depth_ > 0) --depth_;
        end_datum();
        break;
      case TokenKind::abbreviation:
      case TokenKind::label:
        if (depth_ == 0) data_awaited_ = std::max<std::size_t>(data_awaited_, 1);
        break;
      case TokenKind::datum_comment:
        if (depth_ == 0) ++data_awaited_;
        break;
      default: end_datum(); break;
    }
  }
}

}  // namespace scm2cpp::hosted
