// The primitives behind `eval` and `load`. (scm2cpp internal eval) is their other half.
#include <cstring>
#include <new>

#include "core/control/conditions.hpp"
#include "core/control/stack.hpp"
#include "core/objects/message.hpp"
#include "core/objects/strings.hpp"
#include "core/objects/symbols.hpp"
#include "hosted/front_end.hpp"
#include "primitives/control/control_primitive.hpp"

namespace scm2cpp::hosted {
namespace {

// A stretch of LoadedFiles::forms.
struct FormRange {
  std::size_t first = 0;
  std::size_t count = 0;
};

// Macros and sites refer to a file's text for good, so a file that has not changed is read once.
struct LoadedFiles {
  std::vector<const reader::Syntax*> forms;
  std::map<std::pair<std::string, std::string>, FormRange> by_path_and_bytes;
};

Value make_environment_key() {
  const Value fields[] = {intern_forever("%number")};
  return new_record_key(intern_forever("environment"), fields);
}

}  // namespace

struct EvalState {
  Value environment_key = make_environment_key();
  std::map<Environment, Root> environment_objects;
  LoadedFiles loaded_files;
  std::string message;  // Of the error object that is being made, which may raise.
};

namespace {

// ---- Environments, which are records that hold the expander's number for them. ----

Value environment_object(Environment environment) {
  Root& object = runtime().eval->environment_objects[environment];
  if (object.get() == false_value) {
    object.set(allocate_record(runtime().eval->environment_key));
    fields_of(object.get())[0] = make_fixnum(static_cast<std::int64_t>(environment));
  }
  return object.get();
}

Environment expect_environment(std::string_view who, Value object) {
  if (!is_record(object, runtime().eval->environment_key)) {
    raise_error_from(ErrorKind::assertion, who, "expected an environment",
                     make_pair(object, empty_list));
  }
  return static_cast<Environment>(fixnum_value(fields_of(object)[0]));
}

// ---- Calling the front end, which has C++ objects, from primitives, which may raise. ----

// Runs work that has C++ objects of its own, and raises only once they are gone.
template <class Work>
auto with_front_end(std::string_view who, Work work) {
  constexpr std::size_t max_depth = 100;
  std::string_view problem = "macro transformers that evaluate macro uses are nested too deeply";
  try {
    if (FrontEnd& front_end = FrontEnd::instance(); front_end.depth() < max_depth) {
      return work(front_end);
    }
  } catch (const std::bad_alloc&) {
    problem = "out of memory";
  }
  raise_error_from(ErrorKind::resource, who, problem, empty_list);
}

// An error object for the first error among the diagnostics. #f if there is none.
Value condition_for(std::string_view who, ErrorKind kind) {
  FrontEnd& front_end = FrontEnd::instance();
  std::string& message = runtime().eval->message;
  message.clear();
  for (const source::Diagnostic& diagnostic : front_end.diagnostics().all()) {
    if (diagnostic.severity != source::Severity::error || !message.empty()) continue;
    message = render(diagnostic, front_end.sources());
    constexpr std::string_view label = "error: ";
    message.erase(message.find(label), label.size()).insert(0, ": ").insert(0, who).pop_back();
  }
  return message.empty() ? false_value : make_error(kind, string_from_utf8(message), empty_list);
}

// Returns what was compiled, in the form that table/hosted.def describes.
Value deliver_prepared(Value* sp, std::string_view who) {
  const Value condition = condition_for(who, ErrorKind::general);
  const Value prepared = make_pair(FrontEnd::instance().take_thunk(), condition);
  // The trampoline makes room for the new code's frames, however large they are.
  resume_with(sp, prepared);
}

Value enter_environment(Value* /*sp*/, Value /*self*/, Call /*call*/, Value import_sets,
                        Value /*second*/, Value /*third*/) {
  const std::optional<Environment> environment =
      with_front_end("environment", [=](FrontEnd& front_end) {
        return import_sets == false_value ? front_end.interaction_environment()
                                          : front_end.make_environment(import_sets);
      });
  if (!environment) raise_condition(condition_for("environment", ErrorKind::general));
  return environment_object(*environment);
}

Value enter_prepare(Value* sp, Value /*self*/, Call /*call*/, Value form, Value environment,
                    Value /*third*/) {
  const Environment where = expect_environment("eval", environment);
  with_front_end("eval", [=](FrontEnd& front_end) { front_end.compile(form, where); });
  return deliver_prepared(sp, "eval");
}

// Until something has been evaluated, nothing can have changed, so the front end is not started.
Value enter_script_form(Value* sp, Value /*self*/, Call /*call*/, Value number, Value /*second*/,
                        Value /*third*/) {
  const std::size_t index = expect_index(number, number, SIZE_MAX);
  const bool has_code =
      runtime().front_end != nullptr && with_front_end("eval", [=](FrontEnd& front_end) {
        return front_end.enter_script_form(index);
      });
  std::size_t& begun = runtime().compiled_parts->forms_begun;
  begun = std::max(begun, index + 1);
  return has_code ? deliver_prepared(sp, "eval") : false_value;
}

// ---- Files. ----

// Null if the file cannot be read, which sets `error`, or has faults in it.
std::optional<FormRange> read_forms(FrontEnd& front_end, const std::string& path,
                                    std::error_code& error) {
  LoadedFiles& files = runtime().eval->loaded_files;
  auto key = std::pair(path, source::read_bytes(path, error));
  if (error) return std::nullopt;
  if (const auto known = files.by_path_and_bytes.find(key);
      known != files.by_path_and_bytes.end()) {
    return known->second;
  }
  const reader::ReadResult result = front_end.read(front_end.sources().add(path, path, key.second));
  if (!result.ok) return std::nullopt;
  const FormRange range{files.forms.size(), result.forms.size()};
  files.forms.insert(files.forms.end(), result.forms.begin(), result.forms.end());
  return files.by_path_and_bytes[std::move(key)] = range;
}

Value enter_prepare_form(Value* sp, Value /*self*/, Call /*call*/, Value number, Value environment,
                         Value /*third*/) {
  const Environment where = expect_environment("load", environment);
  const std::vector<const reader::Syntax*>& forms = runtime().eval->loaded_files.forms;
  const reader::Syntax& form = *forms[expect_index(number, number, forms.size())];
  with_front_end("load", [&](FrontEnd& front_end) { front_end.compile(form, where); });
  return deliver_prepared(sp, "load");
}

constexpr ControlPrimitive<PrimitiveId::eval_environment, enter_environment> environment_row;
constexpr ControlPrimitive<PrimitiveId::eval_prepare, enter_prepare> prepare_row;
constexpr ControlPrimitive<PrimitiveId::eval_enter_form, enter_script_form> script_form_row;
constexpr ControlPrimitive<PrimitiveId::eval_prepare_form, enter_prepare_form> prepare_form_row;

}  // namespace
}  // namespace scm2cpp::hosted

namespace scm2cpp::primitives {

extern const StaticProcedure eval_environment = hosted::environment_row.procedure();
extern const StaticProcedure eval_enter_form = hosted::script_form_row.procedure();
extern const StaticProcedure eval_prepare = hosted::prepare_row.procedure();
extern const StaticProcedure eval_prepare_form = hosted::prepare_form_row.procedure();

Value eval_read_file(Value path) {
  expect_string(path);
  std::error_code error;
  const std::optional<hosted::FormRange> range =
      hosted::with_front_end("load", [&](hosted::FrontEnd& front_end) {
        return hosted::read_forms(front_end, string_to_utf8(path), error);
      });
  if (error) {
    raise_error_from(ErrorKind::file, "load",
                     join_text({"cannot read the file (", std::strerror(error.value()), ")"}),
                     make_pair(path, empty_list));
  }
  if (!range) raise_condition(hosted::condition_for("load", ErrorKind::read));
  Value numbers = empty_list;
  for (std::size_t next = range->first + range->count; next > range->first; --next) {
    numbers = make_pair(make_fixnum(static_cast<std::int64_t>(next - 1)), numbers);
  }
  return numbers;
}

Value register_source(Value name, Value text) {
  expect_string(name);
  expect_string(text);
  runtime().compiled_parts->sources.push_back({string_to_utf8(name), string_to_utf8(text)});
  return void_value;
}

Value script_location(Value key, Value is_written) {
  expect_string(key);
  const Value location = make_pair(false_value, false_value);
  car_of(location) = location;
  hosted::Global& global = runtime().compiled_parts->globals[string_to_utf8(key)].location;
  global.share(location);
  global.may_be_set = is_true(is_written);
  return location;
}

Value register_binding(Value key, Value getter, Value setter) {
  const std::string_view name = symbol_name(expect_symbol(key));
  expect_procedure(getter);
  hosted::CompiledGlobal& global = runtime().compiled_parts->globals[std::string(name)];
  global.getter.set(getter);
  if (is_true(setter)) global.setter.set(setter);
  return void_value;
}

}  // namespace scm2cpp::primitives
