// The lexical grammar, in Boost.Spirit X3. This is the only file that includes it.
//
// No rule is recursive, so no input can exhaust the stack: lists nest in the builders, and comments
// by a counter. The rules work on bytes and spell out their sets, because X3's character classes
// assert on bytes outside ASCII.
#include "reader/lexer.hpp"

#include <unicase.h>

#include <algorithm>
#include <array>
#include <boost/spirit/home/x3/auxiliary.hpp>
#include <boost/spirit/home/x3/char.hpp>
#include <boost/spirit/home/x3/core.hpp>
#include <boost/spirit/home/x3/directive.hpp>
#include <boost/spirit/home/x3/nonterminal.hpp>
#include <boost/spirit/home/x3/numeric/int.hpp>
#include <boost/spirit/home/x3/numeric/uint.hpp>
#include <boost/spirit/home/x3/operator.hpp>
#include <boost/spirit/home/x3/string/literal_string.hpp>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <new>
#include <optional>

#include "primitives/numbers/element_types.hpp"
#include "source/utf8.hpp"

namespace scm2cpp::reader {
namespace {

namespace x3 = boost::spirit::x3;
using source::Message;

// ---- Sets of bytes. ----

class ByteSet {
 public:
  constexpr explicit ByteSet(std::string_view members) {
    for (const char byte : members) members_[static_cast<unsigned char>(byte)] = true;
  }
  [[nodiscard]] constexpr ByteSet with_range(unsigned first, unsigned last) const {
    ByteSet set = *this;
    for (unsigned byte = first; byte <= last; ++byte) set.members_[byte] = true;
    return set;
  }
  [[nodiscard]] constexpr bool contains(char byte) const {
    return members_[static_cast<unsigned char>(byte)];
  }

 private:
  std::array<bool, 256> members_{};
};

constexpr ByteSet no_bytes("");
constexpr ByteSet spaces(" \t\n\r\f\v");
constexpr ByteSet blanks(" \t");
constexpr ByteSet line_ends("\n\r");
constexpr ByteSet decimal_digits("0123456789");
constexpr ByteSet hex_digits("0123456789abcdefABCDEF");
constexpr ByteSet number_starts("0123456789+-.");
constexpr ByteSet number_prefixes("bodxeiBODXEI");
constexpr ByteSet integer_tags("usUS");
constexpr ByteSet flonum_tags("fF");
constexpr ByteSet delimiters = ByteSet(" ()[]\";|,`\x7F").with_range(0, 0x1F);
constexpr ByteSet delimiters_and_non_ascii = delimiters.with_range(0x80, 0xFF);
constexpr ByteSet continuation_bytes = no_bytes.with_range(0x80, 0xBF);
constexpr ByteSet non_ascii = no_bytes.with_range(0x80, 0xFF);
constexpr ByteSet exotic_space_starts = ByteSet("\x1A").with_range(0x80, 0xFF);
constexpr ByteSet string_stops("\"\\");
constexpr ByteSet symbol_stops("|\\");
// The last byte of U+2000 to U+200B, U+2028, U+2029 and U+202F.
constexpr ByteSet typographic_spaces = ByteSet("\xA8\xA9\xAF").with_range(0x80, 0x8B);

template <bool Wanted>
struct ByteParser : x3::char_parser<ByteParser<Wanted>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  constexpr explicit ByteParser(const ByteSet& bytes) : set(&bytes) {}
  template <class Context>
  [[nodiscard]] bool test(char byte, const Context& /*context*/) const {
    return set->contains(byte) == Wanted;
  }

  const ByteSet* set;
};

constexpr ByteParser<true> one_of(const ByteSet& set) { return ByteParser<true>(set); }
constexpr ByteParser<false> none_of(const ByteSet& set) { return ByteParser<false>(set); }

// ---- What the rules yield. ----

// Finer than TokenKind: some lexemes are skipped, and some are decoded further.
enum class Lexeme : std::uint8_t {
  token,
  word,
  quoted,
  character,
  hash_word,
  element_tag,
  line_comment,
  block_comment
};

struct Scan {
  Dialect dialect;
  Token& token;
  Lexeme lexeme = Lexeme::token;
};

template <TokenKind Kind, Lexeme Class = Lexeme::token>
constexpr auto yields = x3::eps[([](auto& context) {
  x3::_val(context).token.kind = Kind;
  x3::_val(context).lexeme = Class;
})];

template <Lexeme Class>
constexpr auto is_a = yields<TokenKind::invalid, Class>;

template <TokenKind Kind, Message Fault>
constexpr auto fails =
    x3::eps[([](auto& context) { x3::_val(context).token.fault = Fault; })] >> yields<Kind>;

constexpr auto stands_for(std::string_view symbol) {
  return x3::eps[([symbol](auto& context) { x3::_val(context).token.text = symbol; })] >>
         yields<TokenKind::abbreviation>;
}

constexpr auto keep_number = [](auto& context) {
  x3::_val(context).token.number = x3::_attr(context);
};
constexpr auto in_source = x3::eps[(
    [](auto& context) { x3::_pass(context) = x3::_val(context).dialect == Dialect::source; })];

// ---- The grammar. ----

using x3::lit;

constexpr auto any_byte = none_of(no_bytes);
constexpr auto any_character = any_byte >> *one_of(continuation_bytes);

// The no-break space and its kin, a stray byte-order mark, and the Ctrl-Z that ends a DOS file.
constexpr auto exotic_space = (lit("\u00A0") | (lit("\xE2\x80") >> one_of(typographic_spaces)) |
                               lit("\u3000") | lit("\uFEFF") | lit('\x1A')) >>
                              in_source;
constexpr auto whitespace = *(one_of(spaces) | (&one_of(exotic_space_starts) >> exotic_space));

constexpr auto constituent =
    none_of(delimiters_and_non_ascii) | (&one_of(non_ascii) >> !exotic_space >> any_byte);
constexpr auto rest_of_line = *none_of(line_ends);

// Eighteen digits always fit in a fixnum.
constexpr x3::int_parser<std::int64_t, 10, 1, 18> short_integer{};
constexpr x3::uint_parser<std::int64_t, 10, 1, 18> label_number{};

constexpr auto parenthesis = ((lit('(') | lit('[')) >> yields<TokenKind::open>) |
                             ((lit(')') | lit(']')) >> yields<TokenKind::close>);

constexpr auto numeric = &one_of(number_starts) >>
                         ((short_integer[keep_number] >> !constituent >>
                           yields<TokenKind::integer>) |
                          (lit('.') >> !constituent >> yields<TokenKind::dot>) |
                          (+constituent >> yields<TokenKind::numeric_word, Lexeme::word>));

template <char Quote, const ByteSet& Stops, TokenKind Kind, Message Unclosed>
constexpr auto quoted = lit(Quote) >> *(none_of(Stops) | (lit('\\') >> -any_byte)) >>
                        ((lit(Quote) >> yields<Kind, Lexeme::quoted>) |
                         fails<TokenKind::unclosed, Unclosed>);

constexpr auto abbreviation =
    (lit('\'') >> stands_for("quote")) | (lit('`') >> stands_for("quasiquote")) |
    (lit(",@") >> stands_for("unquote-splicing")) | (lit(',') >> stands_for("unquote"));

constexpr auto syntax_abbreviation =
    (lit('\'') >> stands_for("syntax")) | (lit('`') >> stands_for("quasisyntax")) |
    (lit(",@") >> stands_for("unsyntax-splicing")) | (lit(',') >> stands_for("unsyntax"));

constexpr auto character =
    lit('\\') >> -(one_of(delimiters) | (any_character >> *constituent)) >> is_a<Lexeme::character>;

constexpr auto label = &one_of(decimal_digits) >> label_number[keep_number] >>
                       ((lit('=') >> yields<TokenKind::label>) |
                        (lit('#') >> yields<TokenKind::reference>));

constexpr auto wide_size = lit("32") | lit("64");
constexpr auto element_tag = (one_of(integer_tags) >> (lit('8') | lit("16") | wide_size)) |
                             (one_of(flonum_tags) >> wide_size);

constexpr auto hash_syntax =
    lit('#') >>
    (character | (lit('(') >> yields<TokenKind::open_vector>) |
     (lit(';') >> yields<TokenKind::datum_comment>) | (lit('|') >> is_a<Lexeme::block_comment>) |
     (element_tag >> lit('(') >> yields<TokenKind::open_bytevector, Lexeme::element_tag>) |
     syntax_abbreviation | label | (*constituent >> is_a<Lexeme::hash_word>));

// Text in curly quotes is one faulty token, up to its likely end, so its words cause no more
// errors.
constexpr auto curly_double_quote = lit("\u201C") | lit("\u201D") | lit("\u201E");
constexpr auto any_double_quote = curly_double_quote | lit('"');
constexpr auto curly_quotation =
    &one_of(non_ascii) >> in_source >>
    (((lit("\u2018") | lit("\u2019")) >> stands_for("quote")) |
     (curly_double_quote >> -(*(none_of(line_ends) - any_double_quote) >> any_double_quote) >>
      fails<TokenKind::invalid, Message::curly_double_quote>));

constexpr auto lexeme = parenthesis | numeric |
                        quoted<'"', string_stops, TokenKind::string, Message::unclosed_string> |
                        hash_syntax | abbreviation | curly_quotation |
                        (+constituent >> yields<TokenKind::symbol, Lexeme::word>) |
                        (lit(';') >> rest_of_line >> is_a<Lexeme::line_comment>) |
                        quoted<'|', symbol_stops, TokenKind::symbol, Message::unclosed_symbol> |
                        (any_byte >> fails<TokenKind::invalid, Message::control_character>);

constexpr auto shebang = lit("#!") >> (lit('/') | lit(' ')) >> rest_of_line;

constexpr auto comment_text = *(any_byte - lit("#|") - lit("|#"));

constexpr auto line_end = lit("\r\n") | one_of(line_ends);
constexpr auto line_continuation = *one_of(blanks) >> line_end >> *one_of(blanks);

// ---- Running the rules. ----

// Removes what the parser matches from the front of the text. Its actions see `state` as _val.
template <class Parser, class State = const x3::unused_type>
bool consume(std::string_view& text, const Parser& parser, State& state = x3::unused) {
  const char* position = text.data();
  const char* const end = position + text.size();
  if (!parser.parse(position, end, x3::unused, state, x3::unused)) return false;
  text = {position, static_cast<std::size_t>(end - position)};
  return true;
}

// Consumes the rest of a comment whose #| has been read. False if it never ends.
bool consume_block_comment(std::string_view& text) {
  for (std::size_t depth = 1; depth > 0;) {
    consume(text, comment_text);
    if (text.empty()) return false;
    depth = text.front() == '#' ? depth + 1 : depth - 1;
    text.remove_prefix(2);
  }
  return true;
}

// Consumes hexadecimal digits. One that overflows gives INT64_MAX, which is no character either.
std::optional<std::int64_t> consume_code(std::string_view& text) {
  const std::string_view digits = text;
  if (!consume(text, +one_of(hex_digits))) return std::nullopt;
  std::uint32_t code = 0;
  const char* position = digits.data();
  return x3::parse(position, text.data(), x3::hex, code) ? code : INT64_MAX;
}

char ascii_lower(char byte) { return byte >= 'A' && byte <= 'Z' ? char(byte - 'A' + 'a') : byte; }

bool equals_ignoring_case(std::string_view text, std::string_view lower_case) {
  return std::ranges::equal(text, lower_case, {}, ascii_lower);
}

// The opener is one such as #u8(.
std::int64_t kind_opened_by(std::string_view opener) {
  const auto* const type = std::ranges::find_if(element_types, [=](const ElementType& each) {
    return equals_ignoring_case(opener.substr(1, opener.size() - 2), each.tag);
  });
  return static_cast<std::int64_t>(type->kind);
}

struct CharacterName {
  std::string_view name;
  char32_t code;
};

// Those of R7RS, then those that other Schemes have made common.
constexpr CharacterName character_names[] = {
    {"space", ' '},   {"newline", '\n'},  {"tab", '\t'},       {"return", '\r'},
    {"null", 0},      {"alarm", '\a'},    {"backspace", '\b'}, {"delete", 0x7F},
    {"escape", 0x1B}, {"nul", 0},         {"altmode", 0x1B},   {"esc", 0x1B},
    {"page", '\f'},   {"linefeed", '\n'}, {"rubout", 0x7F},    {"vtab", '\v'}};

std::optional<char> simple_escape(char letter) {
  constexpr std::string_view letters = "abtnrfv\"\\|";
  constexpr std::string_view meanings = "\a\b\t\n\r\f\v\"\\|";
  const std::size_t index = letters.find(letter);
  if (index == std::string_view::npos) return std::nullopt;
  return meanings[index];
}

// Consumes what follows a backslash, and appends what it means.
std::optional<Message> consume_escape(std::string_view& text, std::string& meaning) {
  if (consume(text, line_continuation)) return std::nullopt;
  if (consume(text, lit('x') | lit('X'))) {
    const std::optional<std::int64_t> code = consume_code(text);
    if (!code || !consume(text, lit(';'))) return Message::bad_hex_escape;
    if (!is_scalar_value(*code)) return Message::not_a_scalar_value;
    source::append_utf8(meaning, static_cast<char32_t>(*code));
    return std::nullopt;
  }
  const std::optional<char> byte = simple_escape(text.front());
  consume(text, any_character);
  if (!byte) return Message::unknown_escape;
  meaning += *byte;
  return std::nullopt;
}

void reject(Token& token, Message fault, std::string_view culprit) {
  token.kind = TokenKind::invalid;
  token.fault = fault;
  token.text = culprit;
}

// Whether no further text could extend the lexeme, so that a live port need not be asked for more.
bool ends_itself(const Scan& scan) {
  return scan.token.kind == TokenKind::close || scan.lexeme == Lexeme::quoted;
}

}  // namespace

void Lexer::start(std::string_view text, Supply supply) {
  text_ = text;
  supply_ = supply;
  if (dialect_ == Dialect::source) consume(text, shebang);
  position_ = text_.size() - text.size();
}

Token Lexer::next() {
  for (;;) {
    Token token;
    Scan scan{dialect_, token};
    std::string_view rest = text_.substr(position_);
    consume(rest, whitespace, scan);
    token.begin = text_.size() - rest.size();
    consume(rest, lexeme, scan);
    if (scan.lexeme == Lexeme::block_comment && !consume_block_comment(rest)) {
      scan.lexeme = Lexeme::token;
      token.kind = TokenKind::unclosed;
      token.fault = Message::unclosed_comment;
    }
    position_ = token.end = text_.size() - rest.size();
    if (rest.empty() && supply_ == Supply::partial && !ends_itself(scan)) {
      position_ = token.end = token.begin;
      token.kind = TokenKind::incomplete;
      return token;
    }

    switch (scan.lexeme) {
      case Lexeme::line_comment:
      case Lexeme::block_comment: continue;
      case Lexeme::hash_word:
        if (!finish_hash_word(token)) continue;
        break;
      case Lexeme::character: finish_character(token); break;
      case Lexeme::element_tag: token.number = kind_opened_by(spelling(token)); break;
      case Lexeme::quoted: finish_quoted(token); break;
      case Lexeme::word:
        token.text = spelling(token);
        if (folds_case_) fold_case(token);
        break;
      case Lexeme::token:
        if (token.kind == TokenKind::invalid || token.kind == TokenKind::unclosed) {
          const std::string_view text = spelling(token);
          const bool is_comment = token.fault == Message::unclosed_comment;
          token.text = text.substr(0, is_comment ? 2 : source::leading_character(text).size);
        }
        break;
    }
    return token;
  }
}

// Booleans, numbers with a prefix, and directives. False for a directive, which is no token.
bool Lexer::finish_hash_word(Token& token) {
  const std::string_view word = spelling(token);
  const auto is = [word](std::string_view name) { return equals_ignoring_case(word, name); };
  if (is("#t") || is("#f") || is("#true") || is("#false")) {
    token.kind = TokenKind::boolean;
    token.number = ascii_lower(word[1]) == 't' ? 1 : 0;
  } else if (word.size() > 1 && number_prefixes.contains(word[1])) {
    token.kind = TokenKind::numeric_word;
    token.text = word;
  } else if (is("#!fold-case") || is("#!no-fold-case")) {
    folds_case_ = is("#!fold-case");
    return false;
  } else if (is("#!r6rs") || is("#!r7rs")) {
    return false;
  } else {
    reject(token, is("#lang") ? Message::language_line : Message::unknown_hash_syntax, word);
  }
  return true;
}

// #\a, #\space or #\x3BB
void Lexer::finish_character(Token& token) {
  const auto accept = [&token](std::int64_t code) {
    token.kind = TokenKind::character;
    token.number = code;
  };
  const std::string_view name = spelling(token).substr(2);
  if (!name.empty()) {
    const source::Utf8Character first = source::leading_character(name);
    if (first.size == name.size()) return accept(first.code);
  }
  for (const CharacterName& known : character_names) {
    if (equals_ignoring_case(name, known.name)) return accept(known.code);
  }
  std::string_view digits = name;
  if (consume(digits, lit('x') | lit('X'))) {
    if (const std::optional<std::int64_t> code = consume_code(digits); code && digits.empty()) {
      if (is_scalar_value(*code)) return accept(*code);
      return reject(token, Message::not_a_scalar_value, spelling(token));
    }
  }
  reject(token, Message::unknown_character, spelling(token));
}

// "text" or |text|
void Lexer::finish_quoted(Token& token) {
  std::string_view rest = text_.substr(token.begin + 1, token.end - token.begin - 2);
  if (std::ranges::none_of(rest, [](char byte) { return byte == '\\' || byte == '\r'; })) {
    token.text = rest;
    return;
  }
  scratch_.clear();
  while (!rest.empty()) {
    const std::string_view before = rest;
    if (consume(rest, lit('\\'))) {
      if (const std::optional<Message> fault = consume_escape(rest, scratch_)) {
        return reject(token, *fault, before.substr(0, before.size() - rest.size()));
      }
    } else if (token.kind == TokenKind::string && consume(rest, line_end)) {
      scratch_ += '\n';
    } else {
      scratch_ += rest.front();
      rest.remove_prefix(1);
    }
  }
  token.text = scratch_;
}

void Lexer::fold_case(Token& token) {
  if (is_ascii(token.text)) {
    scratch_.resize(token.text.size());
    std::ranges::transform(token.text, scratch_.begin(), ascii_lower);
  } else {
    std::size_t size = 0;
    const std::unique_ptr<std::uint8_t, decltype(&std::free)> folded(
        u8_casefold(reinterpret_cast<const std::uint8_t*>(token.text.data()), token.text.size(),
                    nullptr, nullptr, nullptr, &size),
        std::free);
    if (!folded) throw std::bad_alloc();
    scratch_.assign(folded.get(), folded.get() + size);
  }
  token.text = scratch_;
}

std::string describe_fault(const Token& token) {
  if (token.fault != Message::control_character) {
    return source::format(token.fault, {source::Argument(token.text)});
  }
  char name[sizeof "U+0000"];
  std::snprintf(name, sizeof name, "U+%04X", static_cast<unsigned char>(token.text.front()));
  return source::format(token.fault, {source::Argument(name)});
}

}  // namespace scm2cpp::reader
