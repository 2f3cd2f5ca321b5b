#include "hosted/interpreter/primitive_code.hpp"

#include <string>
#include <unordered_map>
#include <utility>

#include "core/control/errors.hpp"
#include "core/control/trampoline.hpp"
#include "core/runtime.hpp"
#include "primitives/control/control_primitive.hpp"
#include "primitives/numbers/element_types.hpp"
#include "scm2cpp/failures.hpp"
#include "scm2cpp/operations.hpp"

namespace scm2cpp::hosted {
namespace {

template <std::size_t Index>
using Parameter = Value;

template <class Indices>
struct FixedCall;

template <std::size_t... Index>
struct FixedCall<std::index_sequence<Index...>> {
  using Function = Value(Parameter<Index>...);

  template <Function* Callee, std::size_t Required>
  static Value apply([[maybe_unused]] Arguments arguments) {
    return Callee(
        (Index < Required || Index < arguments.count ? arguments.items[Index] : absent)...);
  }
};

template <std::size_t Parameters>
using Fixed = FixedCall<std::make_index_sequence<Parameters>>;

}  // namespace
}  // namespace scm2cpp::hosted

namespace scm2cpp::primitives {

#define PRIMITIVE(name, function, least, most, ...) hosted::Fixed<most>::Function function;
#define VARIADIC(name, function, least, ...) Value function(Arguments);
#define CONTROL(name, object, ...) extern const StaticProcedure object;
#include "primitives/table/all.def"
#undef PRIMITIVE
#undef VARIADIC
#undef CONTROL

}  // namespace scm2cpp::primitives

namespace scm2cpp::hosted {
namespace {

constexpr PrimitiveCode primitive_codes[] = {
#define PRIMITIVE(name, function, least, most, ...) \
  {Fixed<most>::apply<primitives::function, least>, nullptr},
#define VARIADIC(name, function, least, ...) {primitives::function, nullptr},
#define CONTROL(name, object, ...) {nullptr, &primitives::object},
#include "primitives/table/all.def"
#undef PRIMITIVE
#undef VARIADIC
#undef CONTROL
};

std::size_t element_bytes_of(TypeUnion sequence) {
  if (sequence.has(TypeName::string) || sequence.has(TypeName::bytevector)) return 1;
  for (const ElementType& type : element_types) {
    if (type.kind != Kind::bytevector &&
        sequence == TypeUnion::parse(std::string(type.tag) + "vector"))
      return type.size;
  }
  return sizeof(Value);
}

// Collects if the sequence would otherwise be short of room. Returns the fill, which may have
// moved.
SCM2CPP_COLD Value make_room_for(Value* sp, const Primitive& maker, Value count, Value fill) {
  static constexpr FrameInfo frame{nullptr, nullptr, 1};
  sp[0] = fill;
  sp[1] = frame_word(frame);
  make_room(sp + 2, operations::words_for(count, element_bytes_of(maker.signature.result)));
  return sp[0];
}

// A primitive that is not a control primitive, made callable like any procedure.
class PrimitiveProcedure : ProcedureInfo {
 public:
  explicit PrimitiveProcedure(const Primitive& primitive)
      : ProcedureInfo{enter, &origin_,
                      arities_between(primitive.min_arguments, primitive.max_arguments)},
        primitive_(primitive),
        name_(primitive.name) {}
  PrimitiveProcedure(const PrimitiveProcedure&) = delete;
  PrimitiveProcedure& operator=(const PrimitiveProcedure&) = delete;

  [[nodiscard]] Value value() const { return procedure_value(object_); }

 private:
  static Value enter(Value* sp, Value self, Call call, Value first, Value second, Value third) {
    const auto& procedure = static_cast<const PrimitiveProcedure&>(procedure_info(self));
    if (!procedure.primitive_.accepts(argument_count(call))) fail_arity(sp, self, call);
    // The call leaves no frame, yet it is the place to report.
    if (const Site* site = call_site(call); site != nullptr && site->origin->file != nullptr) {
      machine.tail_call_sp = sp;
      machine.tail_call_site = site;
    }
    if (procedure.primitive_.has(Flag::makes_sequence) && operations::is_large(first)) {
      second =
          make_room_for(sp, procedure.primitive_, first, has_arguments(call, 2) ? second : absent);
    }
    at(sp, procedure.site_);
    return code_of(procedure.primitive_).apply(gather_arguments(call, first, second, third));
  }

  const Primitive& primitive_;
  std::string name_;
  Origin origin_{name_.c_str(), nullptr, 0};
  Site site_{&origin_, 0, 0, 0, name_.c_str()};
  StaticProcedure object_{*this};
};

}  // namespace

struct PrimitiveProcedures {
  std::unordered_map<const Primitive*, PrimitiveProcedure> made;
};

const PrimitiveCode& code_of(const Primitive& primitive) {
  static constexpr PrimitiveCode foreign_code{
      [](Arguments /*arguments*/) -> Value {
        raise_error(ErrorKind::general, "a C++ function can be called only from compiled code");
      },
      nullptr};
  if (primitive.is_foreign()) return foreign_code;
  return primitive_codes[static_cast<std::size_t>(primitive.id)];
}

Value procedure_of(const Primitive& primitive) {
  if (const StaticProcedure* control = code_of(primitive).control) return procedure_value(*control);
  return runtime()
      .primitive_procedures->made.try_emplace(&primitive, primitive)
      .first->second.value();
}

}  // namespace scm2cpp::hosted
