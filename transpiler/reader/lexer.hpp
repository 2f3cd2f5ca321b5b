// The tokens of R7RS, pulled one at a time from text that may still be arriving.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "source/diagnostics.hpp"

namespace scm2cpp::reader {

enum class TokenKind : std::uint8_t {
  end,
  // More text could change the next token. Nothing from `begin` on has been used.
  incomplete,
  open,             // ( or [
  open_vector,      // #(
  open_bytevector,  // #u8(, #f64( and so on. `number` is the Kind.
  close,            // ) or ]
  dot,
  abbreviation,   // Such as ' or #,@. `text` is the symbol that it stands for.
  datum_comment,  // #;
  label,          // #N=
  reference,      // #N#
  boolean,
  integer,    // A short one in decimal, which fits in a fixnum.
  character,  // `number` is its code.
  string,
  symbol,
  // `text` starts as a number would. If it is not a number, it is a symbol, or an error if it
  // starts with #.
  numeric_word,
  // A malformed datum: `fault` says why, and `text` is the part of the input to blame.
  invalid,
  // A string, symbol or comment that runs to the end of the text. `text` is its opening delimiter.
  unclosed,
};

struct Token {
  TokenKind kind = TokenKind::end;
  source::Message fault{};
  std::size_t begin = 0;
  std::size_t end = 0;
  std::int64_t number = 0;
  // With escapes replaced and case folded. Lasts until the next token, or as long as the input if
  // it is a part of that.
  std::string_view text;
};

// Source code may have been through an editor or a web page, so there a #! line at the start is
// skipped, Unicode's spaces are whitespace, and curly quotes are recognised. Data are taken as is.
enum class Dialect : bool { data, source };

// Whether the text is all there is, or more may follow it.
enum class Supply : bool { partial, whole };

class Lexer {
 public:
  explicit Lexer(Dialect dialect) : dialect_(dialect) {}
  Lexer(Dialect dialect, std::string_view text) : dialect_(dialect) { start(text, Supply::whole); }

  // Goes to the start of new text. Tokens' offsets count from there.
  void start(std::string_view text, Supply supply);

  // Skips whitespace, directives and all comments but #;
  [[nodiscard]] Token next();

  // The token as it was written.
  [[nodiscard]] std::string_view spelling(const Token& token) const {
    return text_.substr(token.begin, token.end - token.begin);
  }

  // The directives #!fold-case and #!no-fold-case change this too.
  [[nodiscard]] bool folds_case() const { return folds_case_; }
  void set_folds_case(bool folds) { folds_case_ = folds; }

 private:
  bool finish_hash_word(Token& token);
  void finish_character(Token& token);
  void finish_quoted(Token& token);
  void fold_case(Token& token);

  Dialect dialect_;
  Supply supply_ = Supply::whole;
  bool folds_case_ = false;
  std::string_view text_;
  std::size_t position_ = 0;
  std::string scratch_;
};

// The message of an invalid or unclosed token.
[[nodiscard]] std::string describe_fault(const Token& token);

}  // namespace scm2cpp::reader
