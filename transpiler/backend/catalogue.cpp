#include "backend/catalogue.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <tuple>

#include "backend/literal_encoder.hpp"
#include "scm2cpp/calls.hpp"
#include "support/overloaded.hpp"

namespace scm2cpp::backend {
namespace {

using tree::Datum;

std::string hexadecimal(std::uint64_t number) {
  std::array<char, 16> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), number, 16).ptr};
}

std::uint64_t hash_of(const std::string& text) {
  return bits_of(hash_symbol(text.data(), text.size()));
}

std::string character_constant(char32_t code) {
  const bool is_plain = code >= ' ' && code <= '~' && code != '\'' && code != '\\';
  return "make_char(" +
         (is_plain ? std::string{'\'', char(code), '\''} : "0x" + hexadecimal(code)) + ")";
}

std::string declaration_of(const Primitive& primitive) {
  const std::string name(primitive.cpp_name);
  switch (primitive.convention) {
    case Convention::control: return "extern const StaticProcedure " + name + ";\n";
    case Convention::variadic: return "Value " + name + "(Arguments);\n";
    default:
      return "Value " + name + "(" +
             joined(std::vector<std::string>(primitive.max_arguments, "Value")) + ");\n";
  }
}

// Returns what stands for the table in the Unit.
std::string add_table(std::string& text, const std::string& type, const std::string& name,
                      const std::vector<std::string>& rows) {
  if (rows.empty()) return "{}";
  text += "constexpr " + type + " " + name + "[] = {\n";
  for (const std::string& row : rows) text += "    " + row + ",\n";
  text += "};\n";
  return name;
}

}  // namespace

Catalogue::Catalogue(const Program& program, const source::SourceMap& sources)
    : program_(program), sources_(sources), functions_(program.live) {
  for (const FunctionId id : program.live) {
    for (const Block& block : program[id].blocks) is_called_by_name_[block.transfer.callee] = true;
  }
  const auto place = [&](FunctionId id) {
    const Origin& origin = program[program[id].origin];
    return std::tuple(origin.is_builtin, program[id].role == Role::top_level, origin.span.file,
                      origin.span.begin, program[program[id].self].name, id);
  };
  std::sort(functions_.begin(), functions_.end(),
            [&](FunctionId a, FunctionId b) { return place(a) < place(b); });
  name_functions();
}

// An inner function is named after the definition that it is in, too.
void Catalogue::name_functions() {
  for (const FunctionId id : functions_) {
    const Function& function = program_[id];
    std::string name(program_[function.self].name);
    if (function.role == Role::lambda) {
      const Function* outermost = &function;
      while (outermost->role == Role::lambda && outermost->enclosing != FunctionId::none) {
        outermost = &program_[outermost->enclosing];
      }
      name = std::string(program_[outermost->self].name) + "-" + (name.empty() ? "lambda" : name);
    }
    function_names_[id] = identifiers_.fresh("f", name.empty() ? "lambda" : name);
  }
}

std::string Catalogue::function_name(FunctionId id, char letter) const {
  std::string name = function_names_[id];
  name.front() = letter == 'e' && is_own_entry(program_[id]) ? 'f' : letter;
  return name;
}

// A library procedure's entry has the further job of noting where it was called from.
bool Catalogue::is_own_entry(const Function& function) const {
  if (function.is_dispatcher()) return true;
  const bool notes_caller =
      program_[function.origin].is_builtin && function.role == Role::definition;
  return function.escapes && !is_called_by_name_[function.id] && !function.is_simple &&
         !notes_caller && !function.arity.takes_more &&
         function.arity.required <= register_arguments;
}

std::string Catalogue::operand(Var var, Representation representation) {
  const Variable& variable = program_[var];
  const auto* flonum = program_.constant_as<Datum::Flonum>(var);
  if (variable.storage == Storage::constant && representation == Representation::raw_double) {
    // A constant that is no flonum is wanted as a double only after a check that it fails, so the
    // value is never used.
    return flonum != nullptr ? double_literal(flonum->value) : "0.0";
  }
  if (representation == Representation::mixed) {
    return flonum != nullptr ? "double_to_mixed(" + double_literal(flonum->value) + ")"
                             : "value_to_mixed(" + operand(var, Representation::value) + ")";
  }
  switch (variable.storage) {
    case Storage::constant: return constant(var);
    case Storage::procedure:
      return "procedure_value(" + function_name(program_.function_of(var), 'c') + ")";
    case Storage::builtin: return "procedure_value(" + primitive(*variable.primitive) + ")";
    default: return global(var);
  }
}

std::string Catalogue::constant(Var var) {
  const Datum* datum = program_[var].datum;
  if (datum == nullptr) return "unassigned";
  if (!names_[var].empty()) return names_[var];
  return names_[var] = std::visit(
             Overloaded{
                 [](Datum::Special special) -> std::string {
                   constexpr std::array names{"false_value", "true_value", "empty_list",
                                              "void_value", "eof_value"};
                   return names.at(static_cast<std::size_t>(special));
                 },
                 [](Datum::Fixnum number) {
                   return "make_fixnum(" + std::to_string(number.value) + ")";
                 },
                 [&](Datum::Flonum number) {
                   const bool needs_no_box = is_small_flonum(self_tag(number.value));
                   return needs_no_box ? "self_tag(" + double_literal(number.value) + ")"
                                       : literal(var);
                 },
                 [](Datum::Character character) { return character_constant(character.code); },
                 [&](const Datum::Symbol& name) { return symbol(name.utf8); },
                 [&](const auto&) { return literal(var); },
             },
             datum->form);
}

std::string Catalogue::symbol(const std::string& name) {
  std::string identifier = identifiers_.fresh("symbol", name);
  symbols_[identifier] = name;
  return identifier;
}

std::string Catalogue::literal(Var var) {
  EncodedLiteral encoded = encode_literal(*program_[var].datum);
  has_numeral_ |= encoded.has_numeral;
  std::string identifier = identifiers_.fresh("literal", hexadecimal(hash_of(encoded.text) >> 44));
  literals_[identifier] = std::move(encoded.text);
  return identifier;
}

std::string Catalogue::global(Var var) {
  if (names_[var].empty())
    globals_.insert(names_[var] = identifiers_.fresh("g", program_[var].name));
  return names_[var];
}

std::string Catalogue::primitive(const Primitive& primitive) {
  if (!primitive.is_foreign()) primitives_[primitive.cpp_name] = &primitive;
  return "primitives::" + std::string(primitive.cpp_name);
}

std::string Catalogue::origin(OriginId id) {
  if (origin_names_[id].empty()) {
    const std::string_view name = program_[id].name.value_or("top-level");
    origins_[origin_names_[id] = identifiers_.fresh("origin", name.empty() ? "lambda" : name)] = id;
  }
  return origin_names_[id];
}

source::Position Catalogue::position(OriginId origin, source::Span span) const {
  const Origin& place = program_[origin];
  if (place.is_builtin || place.span.file == source::FileId::none) return {};
  return sources_.locate(span.file == place.span.file ? span : place.span);
}

std::string Catalogue::primitive_declarations() const {
  if (primitives_.empty()) return "";
  std::string text = "namespace scm2cpp::primitives {\n";
  for (const auto& [name, primitive] : primitives_) text += declaration_of(*primitive);
  return text + "}  // namespace scm2cpp::primitives\n\n";
}

std::string Catalogue::data_definitions(std::string_view specifier) const {
  std::string text;
  const auto define = [&](const std::string& definition) {
    text += std::string(specifier) + definition + ";\n";
  };
  const auto end_group = [&](bool is_empty) { text += is_empty ? "" : "\n"; };
  for (const auto& [identifier, id] : origins_) {
    const Origin& origin = program_[id];
    const std::uint32_t line = position(id, origin.span).line;
    const std::string name = origin.name ? string_literal(*origin.name) : "nullptr";
    const std::string file =
        line == 0 ? "nullptr" : string_literal(sources_.file(origin.span.file).portable_name);
    define("constexpr Origin " + identifier + "{" + joined({name, file, std::to_string(line)}) +
           "}");
  }
  end_group(origins_.empty());
  for (const auto& [identifier, name] : symbols_) {
    define("constexpr Value " + identifier + "{0x" + hexadecimal(hash_of(name)) + "}");
  }
  end_group(symbols_.empty());
  for (const auto& [identifier, encoding] : literals_) define("Value " + identifier);
  for (const std::string& identifier : globals_) define("Value " + identifier);
  end_group(literals_.empty() && globals_.empty());
  return text;
}

std::string Catalogue::unit_definition(std::size_t largest_frame) const {
  std::vector<std::string> symbols;
  std::vector<std::string> literals;
  std::vector<std::string> globals;
  symbols.reserve(symbols_.size());
  literals.reserve(literals_.size());
  globals.reserve(globals_.size());
  for (const auto& [identifier, name] : symbols_) symbols.push_back(string_literal(name));
  for (const auto& [identifier, encoding] : literals_) {
    literals.push_back("{&" + identifier + ", " + string_literal(encoding) + "}");
  }
  for (const std::string& identifier : globals_) globals.push_back("&" + identifier);

  std::string text;
  std::vector<std::string> fields{function_name(program_.main), std::to_string(largest_frame),
                                  add_table(text, "Text", "symbols", symbols),
                                  add_table(text, "Literal", "literals", literals),
                                  add_table(text, "Value*", "globals", globals)};
  if (has_numeral_) fields.emplace_back("read_numeral");
  return text + "constexpr Unit unit{" + joined(fields) + "};\n";
}

}  // namespace scm2cpp::backend
