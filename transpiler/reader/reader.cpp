#include "reader/reader.hpp"

#include <algorithm>
#include <cstdio>
#include <functional>

#include "primitives/numbers/numerals.hpp"
#include "reader/balance.hpp"
#include "reader/lexer.hpp"
#include "reader/syntax_builder.hpp"
#include "source/utf8.hpp"

namespace scm2cpp::reader {
namespace {

using source::Message;
using source::Span;

std::string in_hexadecimal(std::uint16_t number) {
  char text[sizeof "0xFFFF"];
  std::snprintf(text, sizeof text, "0x%02X", number);
  return text;
}

// In UTF-16, every other byte of ASCII text is zero.
bool is_unmarked_utf16(std::string_view text) {
  constexpr std::size_t sample_size = 64;
  const std::string_view sample = text.substr(0, sample_size);
  const auto zeros = static_cast<std::size_t>(std::ranges::count(sample, '\0'));
  return zeros >= 2 && zeros > sample.size() / 3 && zeros <= (sample.size() + 1) / 2 + 2 &&
         sample.substr(0, 2).find('\0') != std::string_view::npos;
}

// Feeds the tokens of a file to a builder.
class FileReader {
 public:
  FileReader(source::FileId file, const source::SourceMap& sources, SyntaxArena& arena,
             source::Diagnostics& diagnostics, const Options& options)
      : file_(file),
        text_(sources.file(file).text),
        stray_bytes_(sources.file(file).stray_bytes),
        diagnostics_(diagnostics),
        nesting_limit_(options.nesting_limit),
        lexer_(Dialect::source, text_),
        builder_(sources, arena, diagnostics) {
    lexer_.set_folds_case(options.fold_case);
  }

  ReadResult read() {
    ReadResult result;
    Token token = lexer_.next();
    for (; token.kind != TokenKind::end && token.kind != TokenKind::unclosed;
         token = lexer_.next()) {
      check_encoding(token);
      take(token);
      if (builder_.depth() > nesting_limit_) {
        diagnostics_.report(Message::data_too_deep, span_of(token), nesting_limit_);
        is_balanced_ = true;
        return result;
      }
    }
    result.folds_case = lexer_.folds_case();
    result.forms = builder_.finish();
    if (token.kind == TokenKind::unclosed || builder_.depth() > 0) is_balanced_ = false;
    return result;
  }

  [[nodiscard]] bool is_balanced() const { return is_balanced_; }

 private:
  using Construct = SyntaxBuilder::Construct;

  [[nodiscard]] Span span_of(std::string_view part) const {
    const auto begin = static_cast<std::uint32_t>(part.data() - text_.data());
    return {file_, begin, begin + static_cast<std::uint32_t>(part.size())};
  }
  [[nodiscard]] Span span_of(const Token& token) const { return span_of(lexer_.spelling(token)); }

  std::string_view lasting_text(const Token& token) {
    const std::less_equal<> precedes;
    const bool is_in_file = precedes(text_.data(), token.text.data()) &&
                            precedes(token.text.data(), text_.data() + text_.size());
    return is_in_file ? token.text : builder_.keep(token.text);
  }

  void take(const Token& token) {
    const Span span = span_of(token);
    switch (token.kind) {
      case TokenKind::open: return builder_.open(Construct::list, span);
      case TokenKind::open_vector: return builder_.open(Construct::vector, span);
      case TokenKind::open_bytevector:
        return builder_.open_bytevector(span, static_cast<scm2cpp::Kind>(token.number));
      case TokenKind::datum_comment: return builder_.open(Construct::comment, span);
      case TokenKind::close: return take_closer(token);
      case TokenKind::dot: return builder_.add_dot(span);
      case TokenKind::abbreviation: return take_abbreviation(token);
      case TokenKind::label: return builder_.open_label(span, token.number);
      case TokenKind::reference: return builder_.add_reference(span, token.number);
      case TokenKind::boolean: return builder_.add_atom(span, Syntax::Boolean{token.number != 0});
      case TokenKind::integer: return builder_.add_atom(span, Syntax::Fixnum{token.number});
      case TokenKind::character:
        return builder_.add_atom(span, Syntax::Character{static_cast<char32_t>(token.number)});
      case TokenKind::string: return builder_.add_atom(span, Syntax::String{lasting_text(token)});
      case TokenKind::symbol: return builder_.add_atom(span, Syntax::Symbol{lasting_text(token)});
      case TokenKind::numeric_word: return take_numeric_word(token);
      case TokenKind::invalid: return take_invalid(token);
      case TokenKind::end:
      case TokenKind::incomplete:
      case TokenKind::unclosed: return;
    }
  }

  void take_closer(const Token& token) {
    const std::string_view opener = builder_.close(span_of(token));
    if (opener.empty() || (opener == "[") != (lexer_.spelling(token) == "]")) is_balanced_ = false;
  }

  void take_abbreviation(const Token& token) {
    const std::string_view spelling = lexer_.spelling(token);
    if (!is_ascii(spelling) && !builder_.is_in_comment()) {
      diagnostics_.report(Message::curly_quote, span_of(token), spelling);
    }
    builder_.open_abbreviation(span_of(token), token.text);
  }

  void take_numeric_word(const Token& token) {
    using Kind = ScannedNumeral::Kind;
    const Span span = span_of(token);
    const ScannedNumeral numeral = scan_numeral(token.text);
    switch (numeral.kind) {
      case Kind::fixnum: return builder_.add_atom(span, Syntax::Fixnum{numeral.fixnum});
      case Kind::flonum: return builder_.add_atom(span, Syntax::Flonum{numeral.flonum});
      case Kind::other: return builder_.add_atom(span, Syntax::Numeral{lasting_text(token)});
      case Kind::not_a_numeral:
        if (!token.text.starts_with('#')) {
          return builder_.add_atom(span, Syntax::Symbol{lasting_text(token)});
        }
        diagnostics_.report(Message::bad_number, span, token.text);
        break;
      case Kind::undefined: diagnostics_.report(Message::undefined_number, span, token.text); break;
      case Kind::too_large: diagnostics_.report(Message::number_too_large, span, token.text); break;
    }
    builder_.add_invalid(span);
  }

  void take_invalid(const Token& token) {
    const Span span = span_of(token.text);
    source::Diagnostic& error =
        diagnostics_.add({token.fault, source::Severity::error, span, describe_fault(token), {}});
    if (token.fault == Message::unknown_character) error.note(Message::character_spelling, span);
    if (token.fault == Message::unknown_escape) error.note(Message::backslash_spelling, span);
    if (token.text.starts_with("#:")) {
      error.note(Message::keyword_spelling, span, token.text.substr(2));
    }
    if (token.text == "#vu8") error.note(Message::bytevector_spelling, span);
    builder_.add_invalid(span_of(token));
  }

  // Reports a stray byte in the token. Those in comments are harmless, and any before the token
  // must have been in one.
  void check_encoding(const Token& token) {
    bool is_excused = builder_.is_in_comment();
    for (; !stray_bytes_.empty() && stray_bytes_.front().offset < token.end;
         stray_bytes_ = stray_bytes_.subspan(1)) {
      const source::StrayByte& stray = stray_bytes_.front();
      if (is_excused || stray.offset < token.begin) continue;
      const Span span{file_, stray.offset, stray.offset};
      if (stray.value > UINT8_MAX) {
        diagnostics_.report(Message::broken_utf16, span, in_hexadecimal(stray.value));
      } else {
        diagnostics_.report(Message::not_utf8, span, in_hexadecimal(stray.value))
            .note(Message::save_as_utf8, span);
      }
      is_excused = true;  // One error a token is enough.
    }
  }

  source::FileId file_;
  std::string_view text_;
  std::span<const source::StrayByte> stray_bytes_;  // Those not yet passed.
  source::Diagnostics& diagnostics_;
  std::size_t nesting_limit_;
  Lexer lexer_;
  SyntaxBuilder builder_;
  bool is_balanced_ = true;
};

}  // namespace

ReadResult read_file(source::FileId file, const source::SourceMap& sources, SyntaxArena& arena,
                     source::Diagnostics& diagnostics, const Options& options) {
  if (is_unmarked_utf16(sources.file(file).text)) {
    diagnostics.report(Message::unmarked_utf16, {file, 0, 0});
    return {{}, false, false};
  }

  source::Diagnostics in_data;
  FileReader reader(file, sources, arena, in_data, options);
  ReadResult result = reader.read();
  source::Diagnostics in_delimiters;
  const std::size_t trusted_end =
      reader.is_balanced() ? SIZE_MAX : explain_imbalance(file, sources, in_delimiters);
  result.ok = reader.is_balanced() && !in_data.has_errors();

  std::vector<const source::Diagnostic*> found;
  for (const source::Diagnostic& each : in_data.all()) {
    if (each.span.begin < trusted_end) found.push_back(&each);
  }
  const bool is_cut_short = in_data.is_full() && found.size() == in_data.all().size();
  for (const source::Diagnostic& each : in_delimiters.all()) found.push_back(&each);
  std::ranges::stable_sort(found, {}, [](const auto* each) { return each->span.begin; });
  for (const source::Diagnostic* each : found) diagnostics.add(*each);
  if (is_cut_short || in_delimiters.is_full()) diagnostics.count_unshown_error();
  return result;
}

}  // namespace scm2cpp::reader
