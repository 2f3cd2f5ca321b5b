// The parts of scm2cpp/foreign_types.hpp and scm2cpp/host.hpp that are out of line.
#include "core/memory/natives.hpp"
#include "core/objects/utf8.hpp"
#include "primitives/foreign/boundary.hpp"
#include "primitives/numbers/exactness.hpp"
#include "primitives/printer/printer.hpp"
#include "primitives/support/lists.hpp"
#include "primitives/text/strings.hpp"

namespace scm2cpp {
namespace foreign {

// A library that is opened with RTLD_LOCAL has a runtime of its own, with another heap.
struct Handle {
  Root root;
  const Runtime* runtime;
  std::string (*print)(const Root& root);
};

namespace {

std::string print_root(const Root& root) {
  const RuntimeLock lock;
  return std::string(print_to_text(root.get(), Notation::write));
}

// Whichever thread drops the last reference unlinks the root.
std::shared_ptr<Handle> share_between_threads(Handle* handle) {
  return {handle, [](Handle* dropped) {
            const RuntimeLock lock;
            delete dropped;
          }};
}

// ---- Pointers. ----

void destroy_pointer(Native* native);

// Each has a type of its own, so that it prints with the name of what it points at.
struct ForeignPointer : Native {
  ForeignPointer(const void* address, const Pointee& pointee, std::shared_ptr<const void> owner)
      : Native{&own_type},
        own_type{pointee.name, destroy_pointer},
        address(address),
        pointee(pointee),
        owner(std::move(owner)) {}

  NativeType own_type;
  const void* address;
  const Pointee& pointee;
  std::shared_ptr<const void> owner;
};

void destroy_pointer(Native* native) { delete static_cast<ForeignPointer*>(native); }

// The bytes that an owned object is charged as. Its real size is unknown, and it may hold something
// scarce, such as a file.
constexpr std::size_t price_of_ownership = 2048;

}  // namespace

Object Handles::hold(Value value) {
  Object object;
  if (value != false_value)
    object.handle_ = share_between_threads(new Handle{Root(value), &runtime(), print_root});
  return object;
}

Value Handles::value_of(const Object& object) {
  if (object.handle_ == nullptr) return false_value;
  if (!is_ours(object)) {
    throw std::invalid_argument(
        "this Object belongs to another copy of the Scheme runtime; libraries share one only if "
        "they are opened with RTLD_GLOBAL");
  }
  return object.handle_->root.get();
}

bool Handles::is_ours(const Object& object) {
  return object.handle_ == nullptr || object.handle_->runtime == &runtime();
}

std::int64_t signed_of(Value value, const char* expected) {
  const std::optional<std::int64_t> number = to_int64(value);
  if (!number) reject(value, expected);
  return *number;
}

std::uint64_t unsigned_of(Value value, const char* expected) {
  const std::optional<std::uint64_t> number = to_uint64(value);
  if (!number) reject(value, expected);
  return *number;
}

Value make_signed(std::int64_t number) { return make_integer(number); }
Value make_unsigned(std::uint64_t number) { return make_unsigned_integer(number); }

double real_of(Value value) {
  if (!is_real(value)) reject(value, "a real number");
  return to_double(value);
}

std::string text_of(Value value) {
  if (!is_string(value)) reject(value, "a string");
  const Range all = whole_string(value);
  return is_ascii_string(value, all) ? std::string(narrow_text(value, all)) : string_to_utf8(value);
}

Value make_text(std::string_view utf8) {
  if (valid_utf8_prefix(utf8) != utf8.size()) reject(Bytevector::to_scheme(utf8), "text in UTF-8");
  return string_from_utf8(utf8);
}

Bytes view_of(Value value) {
  if (!has_kind(value, Kind::bytevector)) reject(value, "a bytevector");
  return {bytes_of(value), length_of(value)};
}

std::size_t length_of_list(Value value) {
  RepeatDetector detector;
  Value rest = value;
  while (is_pair(rest) && !detector.repeats(rest)) rest = cdr_of(rest);
  if (rest != empty_list) reject(value, "a list");
  return detector.steps();
}

void* address_in(Value value, const Pointee& wanted) {
  if (has_kind(value, Kind::native) && native_of(value)->type->destroy == destroy_pointer) {
    const auto& pointer = *static_cast<const ForeignPointer*>(native_of(value));
    const bool is_same_type =
        wanted.identity == nullptr || wanted.identity == pointer.pointee.identity;
    if (is_same_type && (wanted.is_const || !pointer.pointee.is_const)) {
      return const_cast<void*>(pointer.address);
    }
  }
  reject(value, (std::string("a pointer to ") + wanted.name).c_str());
}

Value make_pointer(const void* address, const Pointee& pointee, std::shared_ptr<const void> owner) {
  if (address == nullptr) return false_value;
  charge_external_bytes(owner == nullptr ? sizeof(ForeignPointer) : price_of_ownership);
  return make_native(new ForeignPointer(address, pointee, std::move(owner)));
}

Value publish(Value& slot, Value procedure) {
  if (!is_procedure(std::exchange(slot, procedure))) add_static_root(slot);
  return void_value;
}

}  // namespace foreign

StringArgument::operator const char*() const {
  if (find('\0') != npos)
    throw std::invalid_argument("a string that holds a NUL cannot be a const char*");
  return c_str();
}

std::string Object::to_string() const {
  return handle_ == nullptr ? "#f" : handle_->print(handle_->root);
}

bool operator==(const Object& left, const Object& right) {
  const foreign::RuntimeLock lock;
  if (!left || !right) return !left && !right;
  return left.handle_->root.get() == right.handle_->root.get();
}

}  // namespace scm2cpp
