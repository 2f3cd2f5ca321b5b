// The types of (scm2cpp foreign), and how a value of each crosses to C++ and back.
//
// Each is a struct with:
//   Type                        a C++ value that owns its contents
//   Input                       how C++ passes one in a call to Scheme
//   from_scheme(value)          a Type
//   parameter(value)            what a C++ function receives, which may be a view
//   to_scheme(x)                from whatever C++ types suit
//
// A value that does not fit throws, so that the C++ objects made so far are destroyed.
#pragma once

#include <algorithm>
#include <limits>
#include <string_view>
#include <type_traits>
#include <vector>

#include "scm2cpp/heap.hpp"
#include "scm2cpp/host.hpp"

namespace scm2cpp {

// A string argument, which suits std::string, std::string_view and const char* alike.
struct StringArgument : std::string {
  // Throws if a NUL would cut it short.
  operator const char*() const;
  // For std::filesystem::path, without the cost of including it.
  template <class Path, class = decltype(Path::preferred_separator)>
  operator Path() const {
    return Path(static_cast<const char*>(*this));
  }
};

// A bytevector argument: a view, which suits a pointer to bytes, std::span and std::string_view.
// It is good for as long as the bytevector is alive.
class Bytes {
 public:
  Bytes(std::uint8_t* data, std::size_t size) : data_(data), size_(size) {}

  [[nodiscard]] std::uint8_t* data() const { return data_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::uint8_t* begin() const { return data_; }
  [[nodiscard]] std::uint8_t* end() const { return data_ + size_; }
  template <class Index>
  std::uint8_t& operator[](Index index) const {
    return data_[index];
  }

  operator std::uint8_t*() const { return data_; }
  operator std::string_view() const { return {reinterpret_cast<const char*>(data_), size_}; }
  operator std::vector<std::uint8_t>() const { return {begin(), end()}; }

 private:
  std::uint8_t* data_;
  std::size_t size_;
};

namespace foreign {

// What a pointer remembers of its type.
struct Pointee {
  const char* identity;  // The same address for the same type. Null for void.
  bool is_const;
  const char* name;
};

// ---- The parts that are out of line. ----

// `expected` reads like "a string".
[[noreturn]] SCM2CPP_COLD void reject(Value value, const char* expected);

struct Handles {
  [[nodiscard]] static Object hold(Value value);
  // Throws unless it is of this copy of the runtime.
  [[nodiscard]] static Value value_of(const Object& object);
  [[nodiscard]] static bool is_ours(const Object& object);
};

// These two are the slow paths of Integer, for values that are not fixnums in its range.
[[nodiscard]] std::int64_t signed_of(Value value, const char* expected);
[[nodiscard]] std::uint64_t unsigned_of(Value value, const char* expected);
[[nodiscard]] Value make_signed(std::int64_t number);
[[nodiscard]] Value make_unsigned(std::uint64_t number);
[[nodiscard]] double real_of(Value value);
[[nodiscard]] std::string text_of(Value value);
[[nodiscard]] Value make_text(std::string_view utf8);
[[nodiscard]] Bytes view_of(Value value);
[[nodiscard]] std::size_t length_of_list(Value value);
[[nodiscard]] void* address_in(Value value, const Pointee& wanted);
// The owner, if there is one, is released when the result is collected.
[[nodiscard]] Value make_pointer(const void* address, const Pointee& pointee,
                                 std::shared_ptr<const void> owner);

// ---- The types. ----

template <class Self, class Held, class Passed = const Held&>
struct Copied {
  using Type = Held;
  using Input = Passed;
  SCM2CPP_INLINE static Type parameter(Value value) { return Self::from_scheme(value); }
};

struct Void {
  using Type = void;
  static void from_scheme(Value /*value*/) {}
};

struct Bool : Copied<Bool, bool, bool> {
  SCM2CPP_INLINE static bool from_scheme(Value value) {
    if (SCM2CPP_UNLIKELY(!is_boolean(value))) reject(value, "a boolean");
    return is_true(value);
  }
  // A C function may return any integer but zero for true.
  template <class Truth>
  SCM2CPP_INLINE static Value to_scheme(const Truth& truth) {
    return make_boolean(static_cast<bool>(truth));
  }
};

template <class Number>
SCM2CPP_INLINE Value exact_integer(Number number) {
  static_assert(std::is_integral_v<Number> || std::is_enum_v<Number>,
                "the C++ value is no integer, and converting it could truncate it");
  static_assert(sizeof(Number) <= sizeof(Word), "the C++ integer has more than 64 bits");
  if constexpr (std::is_enum_v<Number>) {
    return exact_integer(static_cast<std::underlying_type_t<Number>>(number));
  } else if constexpr (std::is_signed_v<Number>) {
    return SCM2CPP_LIKELY(fits_fixnum(number)) ? make_fixnum(number) : make_signed(number);
  } else {
    const std::uint64_t wide = number;
    return SCM2CPP_LIKELY(wide <= fixnum_max) ? make_fixnum(static_cast<std::int64_t>(wide))
                                              : make_unsigned(wide);
  }
}

template <class Number>
struct Integer : Copied<Integer<Number>, Number, Number> {
  static constexpr const char* expected =
      std::is_unsigned_v<Number>      ? "an exact integer in the range of size"
      : sizeof(Number) < sizeof(Word) ? "an exact integer in the range of int"
                                      : "an exact integer in the range of int64";

  SCM2CPP_INLINE static Number from_scheme(Value value) {
    if constexpr (std::is_unsigned_v<Number>) {
      const bool is_small = is_fixnum(value) && fixnum_value(value) >= 0;
      return SCM2CPP_LIKELY(is_small) ? Number(fixnum_value(value)) : unsigned_of(value, expected);
    } else {
      const std::int64_t wide =
          SCM2CPP_LIKELY(is_fixnum(value)) ? fixnum_value(value) : signed_of(value, expected);
      if (SCM2CPP_UNLIKELY(static_cast<Number>(wide) != wide)) reject(value, expected);
      return static_cast<Number>(wide);
    }
  }
  template <class Actual>
  SCM2CPP_INLINE static Value to_scheme(Actual number) {
    const Value value = exact_integer(number);
    if constexpr (!std::is_same_v<Actual, Number>) from_scheme(value);
    return value;
  }
};

using Int = Integer<int>;
using Int64 = Integer<std::int64_t>;
using Size = Integer<std::size_t>;

struct Double : Copied<Double, double, double> {
  SCM2CPP_INLINE static double from_scheme(Value value) {
    return SCM2CPP_LIKELY(is_small_flonum(value)) ? small_flonum_value(value) : real_of(value);
  }
  SCM2CPP_INLINE static Value to_scheme(double number) { return make_flonum(number); }
};

// A double that generated code holds as one, and has checked.
struct RawDouble {
  SCM2CPP_INLINE static double parameter(double number) { return number; }
  SCM2CPP_INLINE static double to_scheme(double number) { return number; }
};

struct Char : Copied<Char, char32_t, char32_t> {
  static char32_t from_scheme(Value value) {
    if (SCM2CPP_UNLIKELY(!is_char(value))) reject(value, "a character");
    return char_value(value);
  }
  template <class Code>
  static Value to_scheme(Code code) {
    const Value number = exact_integer(code);
    const auto scalar = Word(fixnum_value(number));
    if (!is_fixnum(number) || scalar > 0x10FFFF || (scalar >= 0xD800 && scalar <= 0xDFFF)) {
      reject(number, "the code of a Unicode character");
    }
    return make_char(static_cast<char32_t>(scalar));
  }
};

struct String {
  using Type = std::string;
  using Input = std::string_view;

  static std::string from_scheme(Value value) { return text_of(value); }
  static StringArgument parameter(Value value) { return {text_of(value)}; }

  static Value to_scheme(std::string_view text) { return make_text(text); }
  static Value to_scheme(const std::string& text) { return make_text(text); }
  static Value to_scheme(const char* text) {
    return text == nullptr ? false_value : make_text(text);
  }
};

struct Bytevector {
  using Type = std::vector<std::uint8_t>;
  using Input = const Type&;

  static Type from_scheme(Value value) {
    const Bytes bytes = view_of(value);
    return {bytes.begin(), bytes.end()};
  }
  static Bytes parameter(Value value) { return view_of(value); }

  template <class Container>
  static Value to_scheme(const Container& bytes) {
    static_assert(sizeof *bytes.data() == 1, "a bytevector is made from a container of bytes");
    const Value bytevector = allocate_bytes(Kind::bytevector, bytes.size());
    std::copy_n(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(),
                bytes_of(bytevector));
    return bytevector;
  }
};

struct AnyObject : Copied<AnyObject, Object> {
  static Object from_scheme(Value value) { return Handles::hold(value); }
  static Value to_scheme(const Object& object) { return Handles::value_of(object); }
};

// The items of a temporary container are moved from, which owned pointers need.
template <class Item, class Container, class Add>
void convert_items(Container&& items, Add add) {
  for (auto&& item : items) {
    if constexpr (std::is_lvalue_reference_v<Container>) {
      add(Item::to_scheme(item));
    } else {
      add(Item::to_scheme(static_cast<std::remove_reference_t<decltype(item)>&&>(item)));
    }
  }
}

template <class Item>
struct List : Copied<List<Item>, std::vector<typename Item::Type>> {
  static std::vector<typename Item::Type> from_scheme(Value list) {
    std::vector<typename Item::Type> items;
    items.reserve(length_of_list(list));
    for (; is_pair(list); list = cdr_of(list)) items.push_back(Item::from_scheme(car_of(list)));
    return items;
  }
  template <class Container>
  static Value to_scheme(Container&& items) {
    Value list = empty_list;
    Value* end = &list;
    convert_items<Item>(std::forward<Container>(items), [&](Value item) {
      *end = make_pair(item, empty_list);
      end = &cdr_of(*end);
    });
    return list;
  }
};

template <class Item>
struct Vector : Copied<Vector<Item>, std::vector<typename Item::Type>> {
  static std::vector<typename Item::Type> from_scheme(Value vector) {
    if (!is_vector(vector)) reject(vector, "a vector");
    std::vector<typename Item::Type> items;
    items.reserve(vector_size(vector));
    for (std::size_t index = 0; index < vector_size(vector); ++index) {
      items.push_back(Item::from_scheme(vector_items(vector)[index]));
    }
    return items;
  }
  template <class Container>
  static Value to_scheme(Container&& items) {
    const Value vector = allocate_vector(std::size(items));
    Value* next = vector_items(vector);
    convert_items<Item>(std::forward<Container>(items), [&](Value item) { *next++ = item; });
    return vector;
  }
};

// Unlike typeid, this works for incomplete types and without run-time type information.
template <class Target>
struct [[gnu::visibility("default")]] TypeIdentity {
  static inline char tag = 0;
};

template <class Target, const char* name>
struct Pointer : Copied<Pointer<Target, name>, Target*, Target*> {
  static constexpr Pointee pointee{
      std::is_void_v<Target> ? nullptr : &TypeIdentity<std::remove_cv_t<Target>>::tag,
      std::is_const_v<Target>, name};

  static Target* from_scheme(Value value) {
    return value == false_value ? nullptr : static_cast<Target*>(address_in(value, pointee));
  }
  static Value to_scheme(Target* address) { return make_pointer(address, pointee, nullptr); }
};

template <class Target, const char* name>
struct Owned : Copied<Owned<Target, name>, Target*, std::unique_ptr<Target>> {
  static constexpr const Pointee& pointee = Pointer<Target, name>::pointee;

  static Target* from_scheme(Value value) {
    return static_cast<Target*>(address_in(value, pointee));
  }

  // A std::unique_ptr with any deleter converts to this.
  static Value to_scheme(std::shared_ptr<Target> owner) {
    Target* const address = owner.get();
    return make_pointer(address, pointee, std::move(owner));
  }
  template <class Actual>
  static Value to_scheme(Actual* address) {
    return to_scheme(std::shared_ptr<Target>(address));
  }
};

}  // namespace foreign
}  // namespace scm2cpp
