// The user's own C++ stands in the global namespace, under #line directives and at the column that
// it has in the Scheme source, so that the C++ compiler reports a mistake where it was made.
#include "backend/foreign.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include "backend/foreign_spelling.hpp"
#include "backend/spelling.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::backend {
namespace {

using tree::ForeignFunction;
using TypeKind = tree::ForeignType::Kind;

bool is_leaf(const ForeignFunction& function) {
  return function.stub.primitive.convention == Convention::fixed;
}

bool is_qualified_name(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](unsigned char byte) {
    return std::isalnum(byte) != 0 || byte == '_' || byte == ':';
  });
}

std::span<const tree::ForeignType> parameter_types(const tree::ForeignType& procedure) {
  return std::span(procedure.parts).subspan(1);
}

// Names that no C++ of the user's is likely to have.
std::vector<std::string> argument_names(const tree::ForeignType& procedure) {
  std::vector<std::string> names;
  for (std::size_t i = 1; i < procedure.parts.size(); ++i)
    names.push_back("scm2cpp_" + std::to_string(i));
  return names;
}

std::string leaf_prototype(const ForeignFunction& function) {
  const auto held_as = [](const tree::ForeignType& type) -> std::string {
    return type.kind == TypeKind::double_ ? "double " : "Value ";
  };
  std::vector<std::string> parameters = argument_names(function.type);
  for (std::size_t i = 0; i < parameters.size(); ++i)
    parameters[i].insert(0, held_as(function.type.parts[i + 1]));
  return "[[maybe_unused]] inline " + held_as(function.type.parts[0]) + function.stub.cpp_name +
         "(" + joined(parameters) + ")";
}

std::string among_primitives(const std::string& text) {
  return "namespace scm2cpp::primitives {\nnamespace {\n" + text +
         "}  // namespace\n}  // namespace scm2cpp::primitives\n\n";
}

class EpilogueWriter {
 public:
  EpilogueWriter(const tree::ForeignInterface& interface, const source::SourceMap& sources,
                 const Options& options)
      : interface_(interface), sources_(sources), options_(options) {}

  std::string write() {
    std::string declarations;
    for (const tree::CppText& each : interface_.declarations)
      declarations += in_place(each) + "\n\n";
    std::string exports;
    std::string callables;
    std::string stubs;
    for (const tree::ExportedFunction& exported : interface_.exports) {
      exports += export_definition(exported);
      stubs += "Value " + exported.publisher.cpp_name +
               "(Value procedure) { return foreign::publish(" + slot_of(exported) +
               ", procedure); }\n";
    }
    for (const ForeignFunction& function : interface_.functions) {
      callables += callable_definition(function);
      stubs += line_directive(function.callable.span) +
               (is_leaf(function) ? leaf_stub(function) : reentrant_stub(function));
    }
    return "\n#include <scm2cpp/foreign.hpp>\n\n" + state_and_main() + declarations +
           pointee_definitions_ + in_export_namespace(exports) + "namespace {\n" + callables +
           "}  // namespace\n\n" + among_primitives(stubs);
  }

 private:
  [[nodiscard]] std::string line_directive(source::Span span) const {
    const std::string& file = sources_.file(span.file).portable_name;
    return "#line " + std::to_string(std::max(sources_.locate(span).line, 1U)) + " " +
           string_literal(file, SIZE_MAX / 2) + "\n";
  }

  // A comment at its end must take nothing else with it. Otherwise the line goes on, since a
  // directive would part a macro from its arguments.
  [[nodiscard]] std::string in_place(const tree::CppText& cpp) const {
    constexpr std::uint32_t widest_indentation = 200;
    const std::string indentation(std::min(sources_.locate(cpp.span).column, widest_indentation),
                                  ' ');
    const bool may_end_in_comment = cpp.text.find("//") != std::string::npos;
    return "\n" + line_directive(cpp.span) + indentation + cpp.text +
           (may_end_in_comment ? "\n" : "");
  }

  // ---- Types, as scm2cpp/foreign_types.hpp names them. ----

  std::string pointee_arguments(const tree::CppText& pointee) {
    const auto [entry, is_new] =
        pointees_.emplace(pointee.text, std::to_string(pointees_.size() + 1));
    const std::string type = "scm2cpp_type_" + entry->second;
    const std::string name = "scm2cpp_name_" + entry->second;
    if (is_new) {
      pointee_definitions_ += "using " + type + " =" + in_place(pointee) + ";\nconstexpr char " +
                              name + "[] = " + string_literal(pointee.text) + ";\n";
    }
    return type + ", " + name;
  }

  std::string converter(const tree::ForeignType& type, bool raw_doubles = false) {
    static constexpr const char* names[] = {
        "Bool",       "Int",       "Int64", "Size",   "Double",    "Char",    "Void", "String",
        "Bytevector", "AnyObject", "List",  "Vector", "Procedure", "Pointer", "Owned"};
    has_bytevectors_ |= type.kind == TypeKind::bytevector;
    if (raw_doubles && type.kind == TypeKind::double_) return "scm2cpp::foreign::RawDouble";
    std::string name =
        std::string("scm2cpp::foreign::") + names[static_cast<std::size_t>(type.kind)];
    if (type.kind >= TypeKind::pointer) return name + "<" + pointee_arguments(type.pointee) + ">";
    return type.parts.empty() ? name : name + converters_of_parts(type);
  }

  std::string converters_of_parts(const tree::ForeignType& type, bool raw_doubles = false) {
    std::vector<std::string> parts;
    parts.reserve(type.parts.size());
    for (const tree::ForeignType& part : type.parts) parts.push_back(converter(part, raw_doubles));
    return "<" + joined(parts) + ">";
  }

  // ---- From Scheme to C++. ----

  static std::string callable_name(const ForeignFunction& function) {
    return "scm2cpp_" + function.stub.cpp_name;
  }

  // The text is followed by the arguments as it stands, so that a macro, a constructor, `new` and
  // argument-dependent lookup all work. A text or container is returned by reference if it is one.
  std::string callable_definition(const ForeignFunction& function) {
    std::vector<std::string> arguments = argument_names(function.type);
    std::vector<std::string> parameters;
    for (const tree::ForeignType& type : parameter_types(function.type)) {
      parameters.push_back("[[maybe_unused]] scm2cpp::foreign::Parameter<" + converter(type) +
                           ">& " + arguments[parameters.size()]);
    }
    const TypeKind result = function.type.parts[0].kind;
    const bool may_be_large = result >= TypeKind::string && result <= TypeKind::vector;
    std::string call = in_place(function.callable);
    if (function.callable.text.starts_with('&')) {
      arguments.insert(arguments.begin(), call);
      call = "scm2cpp::foreign::invoke_member";
    } else if (function.callable.text.starts_with('*')) {
      call = "(" + call + ")";
    }
    std::string definition = line_directive(function.callable.span) +
                             (may_be_large ? "inline decltype(auto) " : "inline auto ") +
                             callable_name(function) + "(" + joined(parameters) + ") { return " +
                             call + "(" + joined(arguments) + "); }\n";
    if (!is_qualified_name(function.callable.text)) return definition;
    return "SCM2CPP_FORBID_OBJECTS_IN_ELLIPSIS\n" + definition + "#pragma GCC diagnostic pop\n";
  }

  std::string leaf_stub(const ForeignFunction& function) {
    std::vector<std::string> arguments = argument_names(function.type);
    arguments.insert(arguments.begin(), callable_name(function));
    return leaf_prototype(function) + " { return foreign::call_leaf" +
           converters_of_parts(function.type, true) + "(" + joined(arguments) + "); }\n";
  }

  std::string reentrant_stub(const ForeignFunction& function) {
    const std::string& name = function.stub.cpp_name;
    return "Value enter_" + name +
           "(Value* sp, Value self, Call call, Value first, Value second, Value third) { return "
           "foreign::call_reentrant" +
           converters_of_parts(function.type) + "(" + callable_name(function) +
           ", sp, self, call, first, second, third); }\n" + "constexpr Origin origin_" + name +
           "{" + string_literal(function.stub.name) + ", nullptr, 0};\n" +
           "constexpr ProcedureInfo info_" + name + "{enter_" + name + ", &origin_" + name +
           ", exactly(" + std::to_string(function.stub.primitive.min_arguments) + ")};\n" +
           "[[maybe_unused]] const StaticProcedure " + name + "{info_" + name + "};\n";
  }

  // ---- From C++ to Scheme. ----

  static std::string slot_of(const tree::ExportedFunction& exported) {
    return "scm2cpp_export_" + exported.cpp_name;
  }

  std::string export_definition(const tree::ExportedFunction& exported) {
    const std::vector<std::string> names = argument_names(exported.type);
    std::vector<std::string> arguments{"scm2cpp_library", slot_of(exported),
                                       string_literal(exported.variable->name)};
    for (const std::string& name : names) arguments.push_back("std::move(" + name + ")");
    return line_directive(exported.span) + "[[gnu::visibility(\"default\")]] " +
           prototype_of(exported, names) + " { return scm2cpp::foreign::call_export" +
           converters_of_parts(exported.type) + "(" + joined(arguments) + "); }\n";
  }

  // In a program, they are there for its own C++ to call.
  [[nodiscard]] std::string in_export_namespace(const std::string& text) const {
    const std::string name = options_.host_namespace.value_or("exported");
    return name.empty() || text.empty()
               ? text
               : "namespace " + name + " {\n" + text + "}  // namespace " + name + "\n\n";
  }

  [[nodiscard]] std::string state_and_main() const {
    const std::string unit = std::string(generated_namespace) + "::unit";
    const bool is_program = !options_.host_namespace;
    std::string text = "namespace {\n[[maybe_unused]] scm2cpp::foreign::Library scm2cpp_library{" +
                       (is_program ? "nullptr" : "&" + unit) + "};\n";
    for (const tree::ExportedFunction& exported : interface_.exports)
      text += "scm2cpp::Value " + slot_of(exported) + ";\n";
    if (has_bytevectors_)
      text += "[[maybe_unused]] const bool scm2cpp_pins = scm2cpp::foreign::pin_bytevectors();\n";
    text += "}  // namespace\n";
    if (!is_program) return text;
    return text + "\nint main(int argc, char** argv) { return scm2cpp::foreign::run_main(" + unit +
           ", argc, argv); }\n";
  }

  const tree::ForeignInterface& interface_;
  const source::SourceMap& sources_;
  const Options& options_;
  std::map<std::string, std::string> pointees_;  // The number in the names that stand for each.
  std::string pointee_definitions_;
  bool has_bytevectors_ = false;
};

}  // namespace

std::string foreign_prologue(const tree::ForeignInterface& interface) {
  std::string text;
  for (const ForeignFunction& function : interface.functions) {
    text += (is_leaf(function) ? leaf_prototype(function)
                               : "extern const StaticProcedure " + function.stub.cpp_name) +
            ";\n";
  }
  for (const tree::ExportedFunction& exported : interface.exports) {
    text += "[[maybe_unused]] Value " + exported.publisher.cpp_name + "(Value procedure);\n";
  }
  return text.empty() ? text : among_primitives(text);
}

std::string foreign_epilogue(const tree::ForeignInterface& interface,
                             const source::SourceMap& sources, const Options& options) {
  return EpilogueWriter(interface, sources, options).write();
}

}  // namespace scm2cpp::backend
