// A missing delimiter comes to light far from where it belongs, often at the end of the file. The
// indentation shows where: a line that starts no further right than the list it is in was probably
// meant to be outside that list. This second look at the tokens runs only when there is an error.
#include "reader/balance.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "reader/lexer.hpp"

namespace scm2cpp::reader {
namespace {

using source::Message;
using source::Span;

class BalanceChecker {
 public:
  BalanceChecker(source::FileId file, const source::SourceMap& sources,
                 source::Diagnostics& diagnostics)
      : file_(file), sources_(sources), diagnostics_(diagnostics), text_(sources.file(file).text) {}

  std::size_t run() {
    Lexer lexer(Dialect::source, text_);
    for (Token token = lexer.next(); token.kind != TokenKind::end; token = lexer.next()) {
      if (token.kind == TokenKind::unclosed) return report_unclosed(token);
      if (token.kind == TokenKind::close) {
        close(token);
      } else {
        visit(token);
      }
      previous_ = span(token.begin, token.end);
    }
    report_open_lists();
    return text_.size();
  }

 private:
  struct Opener {
    Span span;
    std::size_t column;
    std::string_view closer;
  };
  // A place where the next line's indentation suggests that a closing delimiter is missing or
  // extra.
  struct Doubt {
    Span span;
    std::uint32_t line;
    std::string_view closer;
  };

  [[nodiscard]] Span span(std::size_t begin, std::size_t end) const {
    return {file_, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
  }
  [[nodiscard]] std::uint32_t line_at(std::size_t offset) const {
    return sources_.locate(span(offset, offset)).line;
  }
  // Counted from zero, with the tabs of the line's indentation expanded.
  [[nodiscard]] std::size_t column_at(std::size_t offset) const {
    constexpr std::size_t tab_stop = 8;
    constexpr std::size_t deepest_indentation = 256;
    const Span here = span(offset, offset);
    const std::size_t characters = sources_.locate(here).column - 1;
    const std::string_view start =
        sources_.text(sources_.line_of(here)).substr(0, std::min(characters, deepest_indentation));
    std::size_t width = 0;
    for (const char byte : start) width += byte == '\t' ? tab_stop - width % tab_stop : 1;
    return width + characters - start.size();
  }

  void visit(const Token& token) {
    const std::size_t column = column_at(token.begin);
    if (is_lost_ && column == 0) {
      open_.clear();
      is_lost_ = false;
    }
    if (previous_.end > 0 && line_at(token.begin) > line_at(previous_.end)) {
      check_indentation(token, column);
    }
    if (token.kind == TokenKind::open || token.kind == TokenKind::open_vector ||
        token.kind == TokenKind::open_bytevector) {
      open_.push_back(
          {span(token.begin, token.end), column, text_[token.begin] == '[' ? "]" : ")"});
    }
    if (!runaway_string_ && seems_runaway(token)) runaway_string_ = token.begin;
  }

  // The token is the first of its line.
  void check_indentation(const Token& token, std::size_t column) {
    if (open_.empty()) {
      if (column == 0) {
        early_close_.reset();
      } else if (!early_close_ && is_closer(text_[previous_.begin])) {
        early_close_ = Doubt{previous_, line_at(token.begin), ""};
      }
    } else if (column <= open_.back().column && previous_ != open_.back().span) {
      missing_closers_.push_back(
          {span(previous_.end, previous_.end), line_at(token.begin), open_.back().closer});
    }
  }

  static bool is_closer(char byte) { return byte == ')' || byte == ']'; }

  // Whether a string has probably lost its closing quote: it has several lines, and either its
  // first line ends like code or a word follows it with no space between.
  [[nodiscard]] bool seems_runaway(const Token& token) const {
    const std::string_view string = text_.substr(token.begin, token.end - token.begin);
    const std::size_t line_end = string.find('\n');
    if (!string.starts_with('"') || line_end == std::string_view::npos) return false;
    const bool touches_word =
        token.end < text_.size() &&
        std::string_view(" \t\n()[];").find(text_[token.end]) == std::string_view::npos;
    return touches_word || is_closer(string[line_end - 1]);
  }

  void close(const Token& token) {
    const Span here = span(token.begin, token.end);
    const std::string_view closer = sources_.text(here);
    if (open_.empty()) {
      if (!is_lost_) report_surplus(here);
      return;
    }
    const Opener opener = open_.back();
    open_.pop_back();
    if (closer == opener.closer || is_lost_) return;
    diagnostics_.report(Message::mismatched_closer, opener.span, sources_.text(opener.span), closer)
        .note(Message::expected_closer, here, opener.closer);
    is_lost_ = true;
  }

  void report_surplus(Span closer) {
    source::Diagnostic& error =
        diagnostics_.report(Message::unexpected_closer, closer, sources_.text(closer));
    if (early_close_) error.note(Message::closed_early, early_close_->span, early_close_->line);
    early_close_.reset();
    is_lost_ = true;
  }

  // If a top-level form is left open, the later ones are read as its items. An open list that is
  // indented no further than the first is taken for such a form, and gets an error of its own.
  void report_open_lists() {
    if (is_lost_) return;
    for (const Opener& opener : open_) {
      if (&opener != &open_.front() && opener.column > open_.front().column) continue;
      source::Diagnostic& error =
          diagnostics_.report(Message::unclosed_list, opener.span, sources_.text(opener.span));
      const auto doubt = std::ranges::upper_bound(
          missing_closers_, opener.span.end, {}, [](const Doubt& each) { return each.span.begin; });
      if (doubt != missing_closers_.end()) {
        error.note(Message::closer_missing_here, doubt->span, doubt->line, doubt->closer);
      } else {
        const auto count = static_cast<std::size_t>(&open_.back() - &opener) + 1;
        error.note(Message::text_ends_inside, span(previous_.end, previous_.end),
                   std::to_string(count) + (count == 1 ? " list" : " lists"));
      }
    }
  }

  std::size_t report_unclosed(const Token& token) {
    const Span delimiter = span(token.begin, token.begin + token.text.size());
    if (token.fault == Message::unclosed_string) return report_unclosed_string(delimiter);
    source::Diagnostic& error = diagnostics_.report(token.fault, delimiter);
    const std::size_t inner = text_.find("#|", delimiter.end);
    if (token.fault == Message::unclosed_comment && inner != std::string_view::npos) {
      error.note(Message::nested_comment, span(inner, inner + 2));
    }
    return token.begin;
  }

  std::size_t report_unclosed_string(Span last_quote) {
    const std::size_t start = runaway_string_.value_or(last_quote.begin);
    const Span opening = span(start, start + 1);
    source::Diagnostic& error = diagnostics_.report(Message::unclosed_string, opening);
    const std::string_view line = sources_.text(span(start, sources_.line_of(opening).end));
    constexpr std::string_view curly = "\u201D";
    if (const std::size_t found = line.find(curly); found != std::string_view::npos) {
      error.note(Message::curly_double_quote, span(start + found, start + found + curly.size()),
                 curly);
    } else {
      const std::size_t end = start + line.find_last_not_of(")] \t") + 1;
      error.note(Message::quote_missing_here, span(end, end));
    }
    if (runaway_string_) error.note(Message::quote_left_over, last_quote);
    return start;
  }

  source::FileId file_;
  const source::SourceMap& sources_;
  source::Diagnostics& diagnostics_;
  std::string_view text_;

  Span previous_;
  std::vector<Opener> open_;
  std::vector<Doubt> missing_closers_;
  std::optional<Doubt> early_close_;
  std::optional<std::size_t> runaway_string_;
  // After an error the count of open lists is a guess, until a form starts at the left margin.
  bool is_lost_ = false;
};

}  // namespace

std::size_t explain_imbalance(source::FileId file, const source::SourceMap& sources,
                              source::Diagnostics& diagnostics) {
  return BalanceChecker(file, sources, diagnostics).run();
}

}  // namespace scm2cpp::reader
