#include "expander/libraries/libraries.hpp"

#include <algorithm>

#include "expander/core/suggestions.hpp"

namespace scm2cpp::expander {
namespace {

// These two libraries have no file: they are made from the tables of primitives and special forms.
constexpr std::string_view primitives_path = "scm2cpp/primitives.sld";
constexpr std::string_view keywords_path = "scm2cpp/internal/keywords.sld";

Search search_from(const TopLevel& importer) {
  return importer.is_builtin() ? Search::builtin : Search::everywhere;
}

}  // namespace

bool Libraries::builtin_exists(const std::string& path) {
  return path == primitives_path || path == keywords_path || files_.exists({path, path, true});
}

void Libraries::set_main_file(const std::string& path) {
  const auto folder_of = [](const std::string& file) {
    return file.substr(0, file.rfind('/') + 1);
  };
  main_folders_ = {folder_of(path)};
  if (const auto target = files_.link_target(path)) main_folders_.push_back(folder_of(*target));
}

std::vector<FileLocation> Libraries::candidates(const LibraryName& name, Search search) const {
  if (search == Search::builtin) return {};
  std::vector<std::string> folders = context_.options.prepended_folders;
  folders.insert(folders.end(), main_folders_.begin(), main_folders_.end());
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

bool Libraries::exists(const Syntax& syntax, const TopLevel& importer) {
  const Search search = search_from(importer);
  const LibraryName name = parse_library_name(context_, syntax);
  const std::vector<FileLocation> locations = candidates(name, search);
  return (search == Search::everywhere && declared_.contains(name.path)) ||
         std::any_of(locations.begin(), locations.end(),
                     [this](const FileLocation& each) { return files_.exists(each); }) ||
         builtin_exists(name.path);
}

Library& Libraries::import(const Syntax& syntax, Search search) {
  const LibraryName name = parse_library_name(context_, syntax);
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
  // A SRFI with a similar number is unrelated, so none is suggested.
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
    const LibraryName parsed = parse_library_name(context_, its_name);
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
  Library& library = *owned_.emplace_back(std::make_unique<Library>(context_, *this, name, search));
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
    for (const std::span<const Keyword> table : keywords_) {
      for (const Keyword& each : table) library.add_export(context_.intern(each.name), &each);
    }
  } else {
    const FileLocation location{name.path, name.path, true};
    library.take_declarations(find_definition(files_.read(location, cause), name, location, cause));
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
  library.take_declarations(definition);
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

Binding Libraries::internal_export(std::string_view library, const Name& name) {
  return internal(library).find_export(name);
}

// That library only exports: it has neither imports nor definitions.
const Scope& Libraries::empty_scope() { return internal("keywords").top().scope(); }

void Libraries::import_into(TopLevel& top, SyntaxSpan sets) {
  const std::size_t errors = context_.diagnostics.error_count();
  const std::size_t known_libraries = user_libraries_.size();
  bool is_sound = true;
  std::vector<std::unique_ptr<ImportSet>> loaded;
  for (const Syntax* syntax : sets) {
    loaded.push_back(std::make_unique<ImportSet>(context_, *this, *syntax, search_from(top)));
    try {
      if (!top.is_builtin()) loaded.back()->load();
    } catch (const Rejected&) {
      is_sound = false;
    }
  }
  const bool is_faulty = context_.diagnostics.error_count() > errors;
  const bool has_new_library = user_libraries_.size() > known_libraries;
  // At a prompt, the user will mend the library and import it again.
  // A library that only a loaded file imports is left out of the program, and runs when it is
  // loaded.
  if ((top.is_for_eval() && is_faulty) || (top.is_forecasting && (is_faulty || has_new_library))) {
    forget_after(known_libraries);
    is_sound = false;
  }
  if (!is_sound) throw Abandoned{};
  Library* importer = top.is_builtin() ? nullptr : library_of(top);
  top.tick();
  for (std::unique_ptr<ImportSet>& set : loaded) {
    if (importer) importer->note_import(*set->library());
    top.add_import(std::move(set));
  }
  top.tick();
}

void Libraries::declare(const Syntax& definition) {
  context_.retain();
  if (definition.length() < 2) {
    context_.report(Message::missing_part, definition, "define-library", "a name")
        .note(Message::right_shape, {}, library_shape);
    throw Rejected{};
  }
  const LibraryName name = parse_library_name(context_, *definition.pair()->rest->pair()->first);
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

Library* Libraries::find_exporter(const Name& name) {
  for (Library* library : user_libraries_) {
    if (library->exports(name)) return library;
  }
  for (const std::string& path : public_library_paths_by_preference()) {
    Library& library = builtin(path);
    if (library.exports(name)) return &library;
  }
  return nullptr;
}

std::string_view Libraries::exporter_of(const Name& name) {
  const Library* library = find_exporter(name);
  return library ? library->name() : std::string_view();
}

Binding Libraries::exported_binding(const Name& name) {
  Library* library = find_exporter(name);
  return library ? library->find_export(name) : Unbound{};
}

std::string_view Libraries::private_definer_of(const Name& name) {
  for (Library* library : user_libraries_) {
    if (!library->exports(name) && library->top().defines(name)) return library->name();
  }
  return {};
}

}  // namespace scm2cpp::expander
