#include "core/fixtures.hpp"
#include "core/memory/symbol_sweeping.hpp"
#include "core/objects/records.hpp"
#include "core/objects/symbols.hpp"
#include "core/settings.hpp"
#include "primitives/printer/printer.hpp"
#include "startup/literals.hpp"

namespace scm2cpp::testing {
namespace {

std::string decoded(std::string_view encoding) {
  return std::string(print_to_text(decode_literal(encoding), Notation::shared));
}

}  // namespace

TEST_CASE("sizes have binary units") {
  CHECK(parse_size("4096") == 4096);
  CHECK(parse_size("3k") == 3072);
  CHECK(parse_size("512M") == std::size_t{512} << 20);
  CHECK(parse_size("2GB") == std::size_t{2} << 30);
  CHECK(parse_size("99999999999999999999999T") > std::size_t{1} << 50);
  for (const char* wrong : {"", "0", "M", "-1", "1.5G", "12X", "1MM"})
    CHECK_FALSE(parse_size(wrong));
}

TEST_CASE("a symbol is the hash of its name") {
  const std::string_view name("a\0b", 3);
  CHECK(intern(name) == hash_symbol(name.data(), name.size()));
  CHECK(symbol_name(intern(name)) == name);
  CHECK(symbol_name(intern("")).empty());
}

TEST_CASE_FIXTURE(StartedRuntime, "two names with one hash are two symbols, even after a sweep") {
  const std::string_view first = "\xE5\x29\xCA\xC7\x63\x27\xAD\xB5";
  const std::string_view second = "\x0F\x96\xED\x5C\x25\x38\x67\xEB";
  REQUIRE(hash_symbol(first.data(), first.size()) == hash_symbol(second.data(), second.size()));
  const Value unheld = intern(first);
  const Root held(intern(second));
  CHECK(held.get() != unheld);
  for (int index = 0; !symbols_need_sweeping(); ++index) {
    static_cast<void>(intern("filler " + std::to_string(index)));
  }
  collect(CollectionKind::major);
  CHECK(intern(second) == held.get());
  CHECK(symbol_name(held.get()) == second);
  CHECK(symbol_name(intern(first)) == first);
}

TEST_CASE_FIXTURE(StartedRuntime, "strings convert from and to UTF-8") {
  CHECK(is_narrow(string_from_utf8("café")));
  const Value wide = string_from_utf8("aλ€𝄞");
  CHECK(length_of(wide) == 4);
  CHECK(string_at(wide, 3) == U'𝄞');
  CHECK(string_to_utf8(wide) == "aλ€𝄞");
  char buffer[5];
  CHECK(copy_as_utf8(wide, buffer) == 3);
  // A stray continuation byte, an overlong NUL, a surrogate and a sequence that is cut short.
  CHECK(string_to_utf8(string_from_utf8("\x80|\xC0\x80|\xED\xA0\x80|\xE2\x82")) == "�|��|���|��");
}

TEST_CASE_FIXTURE(StartedRuntime, "a string is widened in place, whatever its age and size") {
  for (const std::size_t length : {std::size_t{20}, large_object_words * sizeof(Value)}) {
    const Root string(string_from_utf8(std::string(length, 'x')));
    collect(CollectionKind::minor);
    set_string_at(string.get(), 1, U'λ');
    collect(CollectionKind::major);
    CHECK(string_to_utf8(string.get()) == "xλ" + std::string(length - 2, 'x'));
  }
}

TEST_CASE_FIXTURE(StartedRuntime, "each record type is new, even with the same name and fields") {
  const Value fields[] = {intern("x"), intern("y")};
  const Value first = new_record_key(intern("point"), fields);
  const Value second = new_record_key(intern("point"), fields);
  const Value record = allocate_record(first);
  CHECK(is_record(record, first));
  CHECK_FALSE(is_record(record, second));
  CHECK(record_size(record) == 2);
  CHECK(symbol_name(record_type_name(second)) == "point");
  CHECK(record_field_names(second)[1] == fields[1]);
}

TEST_CASE_FIXTURE(StartedRuntime, "literals are decoded") {
  CHECK(decoded("t f n 12i 7m 97c 6)") == "(#t #f () 12 -7 #\\a)");
  CHECK(decoded("4609434218613702656d") == "1.5");
  CHECK(decoded("3\"a b3'fooe 2u\x01\x02 4]") == "#(\"a b\" foo #<eof> #u8(1 2))");
  CHECK(decoded("1i 2i 3i 2.") == "(1 2 . 3)");
  CHECK(decoded("p 1i 0@ 0! 0@") == "#0=(1 . #0#)");
  CHECK(decoded("2w 0@ t 0! 0@") == "#0=#(#0# #t)");
  CHECK(decoded("1i 1) = 0@ 0@ 2)") == "(#0=(1) #0#)");
}

}  // namespace scm2cpp::testing
