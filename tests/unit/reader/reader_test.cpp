#include <doctest/doctest.h>

#include "reader/lexer.hpp"
#include "reader/reading.hpp"

namespace scm2cpp::reader::testing {

TEST_CASE("atoms") {
  CHECK(data("#t #f #true #false #T") == "#t #f #t #f #t");
  CHECK(data("0 -17 +4 #xFF #e1e2 1152921504606846975") ==
        "i:0 i:-17 i:4 i:255 i:100 i:1152921504606846975");
  CHECK(data("1.5 .5 -2e3 +inf.0 #i1") == "f:1.5 f:0.5 f:-2000 f:inf f:1");
  CHECK(data("1152921504606846976 1/3 +i") == "n:1152921504606846976 n:1/3 n:+i");
  CHECK(data("+ - ... 1+ ->x .a a.b x' λ age: +.") == "+ - ... 1+ ->x .a a.b x' λ age: +.");
}

TEST_CASE("characters") {
  CHECK(data(R"(#\a #\A #\x #\λ #\( #\  #\; #\')") == "c:97 c:65 c:120 c:955 c:40 c:32 c:59 c:39");
  CHECK(data(R"(#\alarm #\backspace #\delete #\escape #\newline #\null #\return #\space #\tab)") ==
        "c:7 c:8 c:127 c:27 c:10 c:0 c:13 c:32 c:9");
  CHECK(data(R"(#\x41 #\x0 #\x10FFFF #\Space)") == "c:65 c:0 c:1114111 c:32");
  CHECK(data(R"x((#\)))x") == "(c:41)");
}

TEST_CASE("strings and symbols between bars") {
  CHECK(data(R"("a\a\b\t\n\r\"\\\|z")") == "\"a\a\b\t\n\r\"\\|z\"");
  CHECK(data(R"("\x41;\x3bb;" "")") == "\"Aλ\" \"\"");
  CHECK(data("\"one \\ \t\n   two\"") == "\"one two\"");
  CHECK(data("\"one\ntwo\"") == "\"one\ntwo\"");
  CHECK(data(R"(|a b| |\x41;\|| |12| a|b|)") == "a b A| 12 a b");
}

TEST_CASE("lists, vectors and abbreviations") {
  CHECK(data("() (a (b) . c) [a [b]]") == "() (a (b) . c) (a (b))");
  CHECK(data("(a . (b . (c . d))) (a . ()) (a . 'b)") == "(a b c . d) (a) (a quote b)");
  CHECK(data("#(a #()) #u8(0 #xff) #u8()") == "#(a #()) u8:0:255 u8");
  CHECK(data("#S16(-2 1) #f32(1.0)") == "s16:254:255:1:0 f32:0:0:128:63");
  CHECK(data("'a `(b ,c ,@d) ''e") ==
        "(quote a) (quasiquote (b (unquote c) (unquote-splicing d))) (quote (quote e))");
  CHECK(data("#'a #`b #,c #,@d") ==
        "(syntax a) (quasisyntax b) (unsyntax c) (unsyntax-splicing d)");
  CHECK(data("(a\"b\"c;d\n,e)") == "(a \"b\" c (unquote e))");
}

TEST_CASE("comments and directives") {
  CHECK(data("a ; b\nc #| d #| e |# f |# g #||# h ;") == "a c g h");
  CHECK(data("(a #;b #; #;(c) d e . #;f g #;h) #;i") == "(a e . g)");
  CHECK(data("(a . #;(b) (c) #;(d)) '#;x y") == "(a c) (quote y)");
  CHECK(data("Ab #!fold-case Ab |Ab| Straße #\\A #!no-fold-case Ab") == "Ab ab Ab strasse c:65 Ab");
  CHECK(data("ABC", {.fold_case = true}) == "abc");
  CHECK(data("#!/usr/bin/env -S scm2cpp --run\na") == "a");
  CHECK(data("#! /bin/scheme\n#!r7rs a") == "a");
}

TEST_CASE("datum labels") {
  CHECK(data("(#0=(a) #0#)") == "(@4=(a) label@4)");
  CHECK(data("#1=(a . #1#)") == "@3=(a . label@3)");
  CHECK(data("(a . #0=(b #0#))") == "(a . @8=(b label@8))");
  CHECK(data("#0=#1=#(#0# #1#)") == "@6=#(label@6 label@6)");
  CHECK(data("(#0=a #1=#0# #1#)") == "(@4=a label@4 label@4)");
  CHECK(data("#0=a #0=b") == "@3=a @8=b");
}

TEST_CASE("spans cover each datum") {
  const Reading reading("  (f 'x\n \"λ\")");
  const Syntax& list = *reading.result.forms.at(0);
  const auto items = std::get<Syntax::List>(list.form).items;
  CHECK(reading.sources.text(list.span) == "(f 'x\n \"λ\")");
  CHECK(reading.sources.text(items[1]->span) == "'x");
  CHECK(reading.sources.locate(items[2]->span) == source::Position{2, 2});
}

TEST_CASE("files as people save them") {
  using std::string_literals::operator""s;
  CHECK(data("\xEF\xBB\xBF(a)") == "(a)");
  CHECK(data("\xEF\xBB\xBF#!/bin/x\r\na") == "a");
  CHECK(data("; c\r\"x\r\ny\rz\"\r\n") == "\"x\ny\nz\"");
  CHECK(data("\xFF\xFE(\0\xBB\x03)\0"s) == "(λ)");
  CHECK(data("\xFE\xFF\0a\xD8\x3D\xDE\x00"s) == "a😀");
  CHECK(data("\xFF\xFE\0\0a\0\0\0"s) == "a");
  CHECK(data("(a\u00A0b\f\tc\u2003\u3000d\uFEFF) \"\u00A0\"\x1A") == "(a b c d) \"\u00A0\"");
  CHECK(data("; caf\xE9\n#| \xFF |# #;(\xE9) a") == "a");
  CHECK(data("(’a ‘b)") == "((quote a) (quote b))");
}

TEST_CASE("nesting is limited, and length is not") {
  CHECK(Reading(repeated("(", max_nesting) + repeated(")", max_nesting)).result.ok);
  CHECK(Reading(repeated("(a . ", max_nesting) + "b" + repeated(")", max_nesting)).result.ok);
  CHECK(Reading(repeated("#|", 200'000) + repeated("|#", 200'000)).result.ok);
  CHECK(complaints("((((a))))", {.nesting_limit = 3}) ==
        "1:4 data are nested more than 3 levels deep");
  CHECK_FALSE(Reading(repeated("'", 1'000'000) + "a").result.ok);
}

TEST_CASE("the lexer asks for more text only where that could change the token") {
  const auto first_kind = [](std::string_view text) {
    Lexer lexer(Dialect::data);
    lexer.start(text, Supply::partial);
    return lexer.next().kind;
  };
  for (const char* text : {"", " ", "ab", "12", ",", "#", "#\\a", "#u8", "\"a\\", "; a", "#| |"}) {
    CAPTURE(text);
    CHECK(first_kind(text) == TokenKind::incomplete);
  }
  CHECK(first_kind(")") == TokenKind::close);
  CHECK(first_kind("\"a\"") == TokenKind::string);
  CHECK(first_kind("ab\n") == TokenKind::symbol);
}

TEST_CASE("faults in the bytes of a file") {
  using std::string_literals::operator""s;
  CHECK(complaints("(a \"caf\xE9\xE9\")") ==
        "1:8 the byte 0xE9 is not valid UTF-8\n"
        "1:8 the file may be in a legacy encoding such as Latin-1; save it as UTF-8");
  CHECK(complaints("\xFF\xFE\x3D\xD8"s) ==
        "1:1 the code unit 0xD83D is half of a UTF-16 surrogate pair");
  CHECK(complaints("(\0a\0)\0"s) ==
        "1:1 this looks like UTF-16 with no byte-order mark; save the file as UTF-8");
  CHECK(complaints("a\x01") ==
        "1:2 the control character U+0001 cannot stand outside a string or a comment");
  CHECK(complaints("(f ’a)") == "1:4 the curly quote ’ is read as the straight quote '");
  CHECK(complaints("(f “a (b”)") ==
        "1:4 the curly quote “ cannot delimit a string; use the straight quote \"");
  CHECK(complaints("#lang racket") ==
        "1:1 `#lang` lines belong to Racket; an R7RS program starts with `(import ...)`");
}

TEST_CASE("faults in tokens") {
  CHECK(complaints("#!eof #tru") ==
        "1:1 `#!eof` is not R7RS syntax\n1:7 `#tru` is not R7RS syntax");
  CHECK(complaints("#:age") ==
        "1:1 `#:age` is not R7RS syntax\n1:1 keywords are ordinary symbols here, such as 'age:");
  CHECK(complaints("#vu8(1)") ==
        "1:1 `#vu8` is not R7RS syntax\n1:1 a bytevector is written #u8(1 2 3)");
  CHECK(complaints("#\\spcae") ==
        "1:1 `#\\spcae` is not a character\n"
        "1:1 write one character, a name such as #\\space, or a code such as #\\x3BB");
  CHECK(complaints("\"a\\d\"") ==
        "1:3 `\\d` is not an escape sequence\n1:3 write \\\\ for a backslash");
  CHECK(complaints("\"\\x41\"") ==
        "1:2 `\\x41` needs hexadecimal digits and then a semicolon, as in \\x3BB;");
  CHECK(complaints("#\\xD800 \"\\x100000041;\"") ==
        "1:1 `#\\xD800` is not the code of a Unicode character\n"
        "1:10 `\\x100000041;` is not the code of a Unicode character");
  CHECK(complaints("#b102") == "1:1 `#b102` is not a valid number");
  CHECK(complaints("1/0") == "1:1 `1/0` has the shape of a number, but no value");
  CHECK(complaints("#e1e9999999999") == "1:1 `#e1e9999999999` is too large to be an exact number");
}

TEST_CASE("faults in the structure of data") {
  CHECK(complaints("(a ') #;") ==
        "1:4 `'` must be followed by a datum\n1:7 `#;` must be followed by a datum");
  CHECK(complaints("(a .)") == "1:4 `.` must be followed by a datum");
  const std::string dot = " a dot can stand only before the last datum of a list, as in (a b . c)";
  CHECK(complaints("(. a) #(a . b) .") == "1:2" + dot + "\n1:11" + dot + "\n1:16" + dot);
  CHECK(complaints("(a . b c d)") == "1:8 only one datum can follow the dot in a list");
  CHECK(complaints("(a . (b) c)") == "1:10 only one datum can follow the dot in a list");
  CHECK(complaints("#u8(1 256)") ==
        "1:7 each element of a bytevector must be an exact integer from 0 to 255, not `256`");
  CHECK(complaints("#f64(1 a)") ==
        "1:8 each element of an f64vector must be a real number, not `a`");
  CHECK(complaints("#1=a #1#") == "1:6 no `#1=` comes before this reference in the same datum");
  CHECK(complaints("(#1=a #1=b)") ==
        "1:7 the label `#1=` is defined twice in one datum\n1:2 the label is first defined here");
  CHECK(complaints("#0=#0#") == "1:1 the label `#0=` stands for nothing but itself");
}

TEST_CASE("a missing closer is placed by the indentation") {
  CHECK(complaints("(define (f x)\n  (let ((y 1)\n    (+ x y)))\n(f 1)\n") ==
        "1:1 this `(` is never closed\n"
        "2:14 the indentation of line 3 suggests that a `)` is missing here");
  CHECK(complaints("(define (f)\n\t(g)\n(ok)\n(define (h) ; c\n  (k)\n(ok)") ==
        "1:1 this `(` is never closed\n"
        "2:5 the indentation of line 3 suggests that a `)` is missing here\n"
        "4:1 this `(` is never closed\n"
        "5:6 the indentation of line 6 suggests that a `)` is missing here");
  CHECK(complaints("(a (b\n") ==
        "1:1 this `(` is never closed\n1:6 the text ends here, with 2 lists still to close");
}

TEST_CASE("a wrong or surplus closer is one error") {
  CHECK(complaints("(let ([a (f 1]) a)\n(b]") ==
        "1:10 this `(` is closed by `]`\n1:14 expected `)` here\n"
        "2:1 this `(` is closed by `]`\n2:3 expected `)` here");
  CHECK(complaints("(a)))") == "1:4 this `)` has nothing to close");
  CHECK(complaints("(define (f)\n  (g))\n  (h))") ==
        "3:6 this `)` has nothing to close\n"
        "2:6 the indentation of line 3 suggests that this closes its form too early");
}

TEST_CASE("a lost quote is traced to the string that lost it") {
  CHECK(complaints("(f \"one)\n(g \"two #3\")\n") ==
        "1:4 this string is never closed\n1:8 its closing quote may be missing on this line\n"
        "2:11 from there on the quotes pair up wrongly, and this one is left over");
  CHECK(complaints("(f \"one”)") ==
        "1:4 this string is never closed\n"
        "1:8 the curly quote ” cannot delimit a string; use the straight quote \"");
  CHECK(complaints("(a |b)") == "1:4 this `|` starts a symbol that is never closed");
  CHECK(complaints("#| a\n#| b |#") ==
        "1:1 this `#|` comment is never closed\n"
        "2:1 comments nest, so this one needs a `|#` of its own");
}

}  // namespace scm2cpp::reader::testing
