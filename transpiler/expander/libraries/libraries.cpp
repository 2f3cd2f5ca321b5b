#include "expander/libraries/libraries.hpp"

#include <algorithm>

#include "expander/keywords.hpp"
#include "expander/libraries/embedded.hpp"
#include "expander/suggestions.hpp"

namespace scm2cpp::expander {
namespace {

// These two have no file.
constexpr std::string_view primitives_path = "scm2cpp/primitives.sld";
constexpr std::string_view keywords_path = "scm2cpp/internal/keywords.sld";

}  // namespace

std::string library_name_of_path(std::string_view path) {
  std::string name = "(" + std::string(path.substr(0, path.rfind('.'))) + ")";
  std::replace(name.begin(), name.end(), '/', ' ');
  return name;
}

bool Libraries::builtin_exists(const std::string& path) {
  return path == primitives_path || path == keywords_path || files_.exists({path, path, true});
}

void Libraries::set_main_file(const std::string& path) {
  main_folder_ = path.substr(0, path.rfind('/') + 1);
}

Libraries::LibraryName Libraries::parse_name(const Syntax& name) {
  SyntaxList parts = items_of(name);
  // The version of an R6RS name, as in (rnrs control (6)), is ignored.
  if (parts.size() > 1 && parts.back()->is_list()) parts.pop_back();
  if (parts.empty() || !name.is_list()) {
    context_.reject(Message::bad_library_name, name, abbreviate(name));
  }
  LibraryName result;
  for (const Syntax* part : parts) {
    const auto* number = part->literal<tree::Datum::Fixnum>();
    if (!part->name() && (!number || number->value < 0)) {
      context_.reject(Message::bad_library_name, *part, abbreviate(name));
    }
    const std::string text =
        number ? std::to_string(number->value) : std::string(part->name()->text);
    result.text += (result.text.empty() ? "(" : " ") + text;
    result.path += text + "/";
  }
  result.text += ")";
  result.path.replace(result.path.size() - 1, 1, ".sld");
  return result;
}

std::vector<FileLocation> Libraries::candidates(const LibraryName& name, Search search) const {
  if (search == Search::builtin) return {};
  std::vector<std::string> folders = context_.options.prepended_folders;
  if (main_folder_) folders.push_back(*main_folder_);
  folders.insert(folders.end(), context_.options.appended_folders.begin(),
                 context_.options.appended_folders.end());
  std::vector<FileLocation> locations;
  if (files_.carries(name.path)) locations.push_back({name.path, name.path});
  for (const std::string& folder : folders) {
    const bool needs_slash = !folder.empty() && !folder.ends_with('/');
    locations.push_back({folder + (needs_slash ? "/" : "") + name.path, name.path});
  }
  return locations;
}

bool Libraries::exists(const Syntax& syntax, Search search) {
  const LibraryName name = parse_name(syntax);
  const std::vector<FileLocation> locations = candidates(name, search);
  return (search == Search::everywhere && declared_.contains(name.path)) ||
         std::any_of(locations.begin(), locations.end(),
                     [this](const FileLocation& each) { return files_.exists(each); }) ||
         builtin_exists(name.path);
}

Library& Libraries::import(const Syntax& syntax, Search search) {
  const LibraryName name = parse_name(syntax);
  if (search == Search::everywhere) {
    if (const auto known = imported_.find(name.path); known != imported_.end()) {
      return *known->second;
    }
    check_cycle(name, syntax);
    if (const auto found = declared_.find(name.path); found != declared_.end()) {
      return load_user(name, *found->second);
    }
  }
  for (const FileLocation& location : candidates(name, search)) {
    if (!files_.exists(location)) continue;
    return load_user(name, find_definition(files_.read(location, syntax), name, location, syntax));
  }
  if (!builtin_exists(name.path)) reject_missing(name, syntax, search);
  return load_builtin(name, syntax);
}

void Libraries::reject_missing(const LibraryName& name, const Syntax& syntax, Search search) {
  source::Diagnostic& diagnostic = context_.report(Message::missing_library, syntax, name.text);
  for (const FileLocation& location : candidates(name, search)) {
    diagnostic.note(Message::tried_path, {}, location.path);
  }
  diagnostic.note(Message::tried_builtin, {});
  // One SRFI is no misspelling of another.
  if (!name.path.starts_with("srfi/")) {
    std::vector<const Name*> known;
    for (const std::string& path : public_library_paths()) {
      known.push_back(&context_.intern(library_name_of_path(path)));
    }
    suggest_spelling(diagnostic, name.text, known);
  }
  throw Rejected{};
}

void Libraries::check_cycle(const LibraryName& name, const Syntax& cause) {
  const auto first = std::find(loading_.begin(), loading_.end(), name.text);
  if (first != loading_.end()) {
    std::string cycle;
    std::for_each(first, loading_.end(), [&](const std::string& each) { cycle += each + " -> "; });
    context_.reject(Message::import_cycle, cause, cycle + name.text);
  }
  if (loading_.size() >= context_.options.limits.include_depth) {
    context_.reject(Message::files_too_deep, cause, context_.options.limits.include_depth);
  }
}

const Syntax& Libraries::find_definition(const SyntaxList& forms, const LibraryName& name,
                                         const FileLocation& location, const Syntax& cause) {
  const Syntax* wanted = nullptr;
  const Syntax* other = nullptr;
  for (const Syntax* form : forms) {
    if (form->starts_with("library")) reject_r6rs_library(context_, *form);
    if (!form->starts_with("define-library") || form->length() < 2) {
      context_.reject(Message::outside_library, *form);
    }
    const Syntax& its_name = *form->pair()->rest->pair()->first;
    const LibraryName parsed = parse_name(its_name);
    if (parsed.path == name.path) {
      wanted = form;
    } else {
      // A file may hold further libraries, for the one that it is named after.
      declared_.emplace(parsed.path, form);
      other = &its_name;
    }
  }
  if (wanted) return *wanted;
  source::Diagnostic& diagnostic =
      context_.report(Message::library_not_in_file, cause, location.path, name.text);
  if (other) diagnostic.note(Message::defined_here, other->span, abbreviate(*other));
  throw Rejected{};
}

Library& Libraries::create(const std::string& name, Search search) {
  context_.retain();
  Library& library = *owned_.emplace_back(std::make_unique<Library>(context_, name, search));
  by_top_.emplace(&library.top(), &library);
  return library;
}

Library& Libraries::load_builtin(const LibraryName& name, const Syntax& cause) {
  if (const auto known = builtin_.find(name.path); known != builtin_.end()) return *known->second;
  Library& library = create(name.text, Search::builtin);
  if (name.path == primitives_path) {
    for (const Primitive& primitive : all_primitives()) {
      library.add_export(context_.intern(primitive.name), &primitive);
    }
  } else if (name.path == keywords_path) {
    for (const std::span<const Keyword> table : all_keywords()) {
      for (const Keyword& each : table) library.add_export(context_.intern(each.name), &each);
    }
  } else {
    const FileLocation location{name.path, name.path, true};
    library.declare(find_definition(files_.read(location, cause), name, location, cause));
  }
  builtin_.emplace(name.path, &library);
  return library;
}

Library& Libraries::load_user(const LibraryName& name, const Syntax& definition) {
  std::vector<std::string> loading = loading_;
  loading.push_back(name.text);
  const Override being_loaded(loading_, loading);
  Library& library = create(name.text, Search::everywhere);
  library.is_compiled = compiled_.contains(name.text);
  library.declare(definition);
  library.expand();
  imported_.emplace(name.path, &library);
  user_libraries_.push_back(&library);
  return library;
}

Library& Libraries::builtin(const std::string& path) {
  return load_builtin({library_name_of_path(path), path}, Syntax{});
}

Library& Libraries::internal(std::string_view name) {
  return builtin("scm2cpp/internal/" + std::string(name) + ".sld");
}

void Libraries::declare(const Syntax& definition) {
  context_.retain();
  if (definition.length() < 2) {
    context_.report(Message::missing_part, definition, "define-library", "a name")
        .note(Message::right_shape, {}, library_shape);
    throw Rejected{};
  }
  const LibraryName name = parse_name(*definition.pair()->rest->pair()->first);
  declared_[name.path] = &definition;
  imported_.erase(name.path);
}

void Libraries::check_unused() {
  const std::size_t used = user_libraries_.size();
  for (const auto& [path, definition] : declared_) {
    static_cast<void>(import(*definition->pair()->rest->pair()->first, Search::everywhere));
  }
  forget_after(used);
}

void Libraries::forget_after(std::size_t count) {
  for (; user_libraries_.size() > count; user_libraries_.pop_back()) {
    std::erase_if(imported_,
                  [&](const auto& entry) { return entry.second == user_libraries_.back(); });
  }
}

Library* Libraries::library_of(const TopLevel& top) const {
  const auto found = by_top_.find(&top);
  return found == by_top_.end() ? nullptr : found->second;
}

void Libraries::note_definition(Deferred& form, TopLevel& top) {
  // The forms of an interaction are run and dropped one by one.
  if (top.kind() == TopLevel::Kind::interaction) return;
  for (const tree::Variable* variable : form.variables()) {
    definitions_[variable] = {&form, &top, definition_count_};
  }
  ++definition_count_;
}

const Libraries::Definition* Libraries::definition_of(const tree::Variable& variable) const {
  const auto found = definitions_.find(&variable);
  return found == definitions_.end() ? nullptr : &found->second;
}

std::vector<std::string> public_library_paths() {
  std::vector<std::string> paths;
  for (const EmbeddedFile& file : embedded_files()) {
    const bool is_private =
        file.path.starts_with("scm2cpp/internal/") || file.path == "scm2cpp/syntax.sld";
    if (file.path.ends_with(".sld") && !is_private) paths.emplace_back(file.path);
  }
  return paths;
}

}  // namespace scm2cpp::expander
