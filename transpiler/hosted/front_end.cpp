#include "hosted/front_end.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "core/runtime.hpp"
#include "platform/large_stack.hpp"
#include "support/override.hpp"

namespace scm2cpp::hosted {
namespace {

void append_library_path(std::vector<std::string>& folders) {
  const char* const path = std::getenv("SCM2CPP_LIBRARY_PATH");
  for (std::string_view rest = path == nullptr ? "" : path; !rest.empty();) {
    const std::string_view folder = rest.substr(0, rest.find(':'));
    if (!folder.empty()) folders.emplace_back(folder);
    rest.remove_prefix(std::min(folder.size() + 1, rest.size()));
  }
}

}  // namespace

FrontEnd& FrontEnd::instance() {
  return runtime().front_end != nullptr ? *runtime().front_end
                                        : start({}, source::WarningPolicy::ignore);
}

FrontEnd& FrontEnd::start(expander::Options options, source::WarningPolicy warnings) {
  runtime().front_end = new FrontEnd(std::move(options), warnings);
  return *runtime().front_end;
}

FrontEnd::FrontEnd(expander::Options options, source::WarningPolicy warnings)
    : warnings_(warnings),
      in_progress_(warnings),
      finished_(warnings),
      globals_(runtime().compiled_parts->globals,
               [this](const tree::Variable& variable) { return session_->key_of(variable); }) {
  append_library_path(options.appended_folders);
  options.evaluator = &evaluator_;
  const auto has_binding = [](std::string_view key) {
    return runtime().compiled_parts->globals.contains(key);
  };
  with_expander([&] {
    session_.emplace(sources_, in_progress_, options,
                     expander::CompiledProgram{runtime().compiled_parts->sources, has_binding, [] {
                                                 return runtime().compiled_parts->forms_begun;
                                               }});
  });
}

void FrontEnd::with_expander(const std::function<void()>& work) {
  source::Diagnostics outer = std::exchange(in_progress_, source::Diagnostics(warnings_));
  const Override deeper(depth_, depth_ + 1);
  run_on_large_stack(work);
  finished_ = std::exchange(in_progress_, std::move(outer));
}

reader::ReadResult FrontEnd::read(source::FileId file, const reader::Options& options) {
  finished_.clear();
  return reader::read_file(file, sources_, syntax_, finished_, options);
}

Environment FrontEnd::interaction_environment() {
  Environment environment{};
  with_expander([&] { environment = session_->interaction_environment(); });
  return environment;
}

std::optional<Environment> FrontEnd::make_environment(Value import_sets) {
  std::deque<tree::Datum> data;
  std::vector<const tree::Datum*> sets;
  for (Value rest = import_sets; is_pair(rest); rest = cdr_of(rest)) {
    sets.push_back(&to_datum(car_of(rest), data, nullptr));
  }
  std::optional<Environment> environment;
  with_expander([&] { environment = session_->make_environment(sets); });
  return environment;
}

std::vector<std::string> FrontEnd::names(Environment environment) {
  std::vector<std::string> result;
  with_expander([&] { result = session_->names(environment); });
  return result;
}

void FrontEnd::generate(expander::Session::Code code, std::size_t embedded_before) {
  code_ = generate_code(code.forms, globals_, sources_);
  tree_ = std::move(code.storage);
  if (code.is_retained) embedded_in_macros_ = embedded_.size();
  embedded_to_keep_ = std::max(embedded_before, embedded_in_macros_);
}

void FrontEnd::compile(Value form, Environment environment) {
  const std::size_t embedded_before = embedded_.size();
  std::deque<tree::Datum> data;
  const tree::Datum& datum = to_datum(form, data, &embedded_);
  with_expander([&] {
    generate(session_->expand(datum, environment, embedded_.size() > embedded_before),
             embedded_before);
  });
}

void FrontEnd::compile(const reader::Syntax& form, Environment environment) {
  const std::size_t embedded_before = embedded_.size();
  with_expander([&] { generate(session_->expand(form, environment), embedded_before); });
}

bool FrontEnd::enter_script_form(std::size_t index) {
  const std::size_t embedded_before = embedded_.size();
  bool has_code = false;
  with_expander([&] {
    std::optional<expander::Session::Code> code = session_->enter_script_form(index);
    has_code = code.has_value();
    if (has_code) generate(std::move(*code), embedded_before);
  });
  return has_code;
}

Value FrontEnd::take_thunk() {
  const Value thunk = instantiate(code_, values_);
  embedded_.truncate(embedded_to_keep_);
  tree_.reset();
  return thunk;
}

}  // namespace scm2cpp::hosted
