#include "expander/libraries/library.hpp"

#include <array>

#include "expander/core/suggestions.hpp"
#include "expander/libraries/features.hpp"
#include "expander/libraries/libraries.hpp"

namespace scm2cpp::expander {
namespace {

constexpr Keyword library_keyword{.name = "define-library", .shape = library_shape};

// Declarations are known by their spelling, since a library starts with no bindings.
constexpr std::array library_declarations{
    Keyword{.name = "export", .shape = "(export name ... (rename inner outer) ...)"},
    Keyword{.name = "import", .shape = "(import (library name) ...)"},
    Keyword{.name = "begin", .shape = "(begin form ...)"},
    Keyword{.name = "include", .shape = "(include \"file\" ...)"},
    Keyword{.name = "include-ci", .shape = "(include-ci \"file\" ...)"},
    Keyword{.name = "include-library-declarations",
            .shape = "(include-library-declarations \"file\" ...)"},
    Keyword{.name = "cond-expand", .shape = "(cond-expand (requirement declaration ...) ...)"},
    Keyword{.name = "re-export", .shape = "(re-export (library name) ...)"},
};

}  // namespace

Library::Library(Context& context, Libraries& libraries, std::string name, Search search)
    : context_(context),
      libraries_(libraries),
      name_(std::move(name)),
      top_(context,
           search == Search::builtin ? TopLevel::Kind::builtin_library : TopLevel::Kind::library),
      definitions_(context, top_) {}

void Library::take_declarations(const Syntax& definition) {
  const Form whole(context_, library_keyword, definition, top_.scope());
  const SyntaxSpan declarations = whole.operands_from(1);
  SyntaxList pending(declarations.rbegin(), declarations.rend());
  bool is_sound = true;
  while (!pending.empty()) {
    const Syntax& declaration = *pending.back();
    pending.pop_back();
    try {
      take_declaration(declaration, pending);
    } catch (const Rejected&) {
      context_.charge(Context::cost_of_rejection);
      is_sound = false;
    }
  }
  if (!is_sound) throw Rejected{};
}

void Library::take_declaration(const Syntax& declaration, SyntaxList& pending) {
  const Keyword* keyword = nullptr;
  for (const Keyword& each : library_declarations) {
    if (declaration.starts_with(each.name)) keyword = &each;
  }
  if (!keyword || (keyword->name == "re-export" && !is_builtin())) {
    context_.report(Message::unknown_declaration, declaration, abbreviate(declaration))
        .note(Message::right_shape, {}, library_shape);
    throw Rejected{};
  }
  const Form form(context_, *keyword, declaration, top_.scope());
  const SyntaxSpan operands = form.operands_from(0);
  const auto append = [](SyntaxList& list, SyntaxSpan more) {
    list.insert(list.end(), more.begin(), more.end());
  };
  if (keyword->name == "export") {
    for (const Syntax* specification : operands) take_export(form, *specification);
  } else if (keyword->name == "re-export") {
    for (const Syntax* set : operands)
      re_exports_.emplace_back(context_, libraries_, *set, Search::builtin);
  } else if (keyword->name == "import") {
    append(imports_, operands);
  } else if (keyword->name == "begin") {
    append(body_, operands);
  } else if (keyword->name == "include" || keyword->name == "include-ci") {
    append(body_, libraries_.include(form));
  } else {
    const SyntaxList more =
        keyword->name == "cond-expand" ? choose_by_features(form) : libraries_.include(form);
    pending.insert(pending.end(), more.rbegin(), more.rend());
  }
}

void Library::take_export(const Form& form, const Syntax& specification) {
  constexpr std::string_view shape = "a name or (rename inner outer)";
  const Syntax* inner = &specification;
  const Syntax* outer = &specification;
  if (!specification.name()) {
    if (!specification.starts_with("rename")) form.reject_part(specification, shape);
    const SyntaxList parts = form.list(specification, shape, 3, 3);
    inner = &form.identifier(*parts[1], "a name");
    outer = &form.identifier(*parts[2], "a name");
  }
  const Name& name = symbol_of(*outer->name());
  const auto [entry, is_new] = exports_.try_emplace(&name, Export{inner, Unbound{}});
  if (is_new) {
    export_order_.push_back(&name);
  } else if (entry->second.identifier->name() != inner->name()) {
    context_.report(Message::duplicate_export, *outer, name.text)
        .note(Message::first_bound_here, entry->second.identifier->span, name.text);
  }
}

void Library::add_export(const Name& name, const Binding& binding) {
  exports_.emplace(&name, Export{nullptr, binding});
  export_order_.push_back(&name);
}

void Library::scan() {
  if (is_scanned_) return;
  is_scanned_ = true;
  context_.retain();
  const Override surroundings(context_.surroundings, {});
  libraries_.import_into(top_, imports_);
  definitions_.scan(body_);
}

void Library::expand() {
  scan();
  const Override surroundings(context_.surroundings, {});
  for (const Name* name : export_order_) static_cast<void>(find_export(*name));
  if (is_compiled) return;
  for (DeferredForm& form : forms()) form.expand(context_);
}

Binding Library::resolve_export(const Syntax& identifier) {
  scan();
  const Name& name = *identifier.name();
  const Binding binding = resolve(name, top_.scope()).binding;
  if (is_bound(binding)) return binding;
  const bool is_allowed = context_.options.allow_unbound;
  const Message message =
      is_allowed ? Message::undefined_export_allowed : Message::undefined_export;
  suggest_spelling(context_.report(message, identifier, name_, name.text), name.text, top_.names());
  return top_.unbound_variable(name, identifier.span).first;
}

bool Library::exports(const Name& name) {
  if (exports_.contains(&name)) return true;
  for (ImportSet& set : re_exports_) {
    if (set.offers(name)) return true;
  }
  return false;
}

Binding Library::find_export(const Name& name) {
  if (const auto found = exports_.find(&name); found != exports_.end()) {
    Export& entry = found->second;
    if (!is_bound(entry.binding)) entry.binding = resolve_export(*entry.identifier);
    return entry.binding;
  }
  for (ImportSet& set : re_exports_) {
    if (const Binding binding = set.find(name); is_bound(binding)) return binding;
  }
  return Unbound{};
}

std::vector<const Name*> Library::exported_names() {
  std::vector<const Name*> names = export_order_;
  for (ImportSet& set : re_exports_) {
    const std::vector<const Name*> more = set.names();
    names.insert(names.end(), more.begin(), more.end());
  }
  return names;
}

void reject_r6rs_library(Context& context, const Syntax& form) {
  context.report(Message::r6rs_library, *form.pair()->first)
      .note(Message::right_shape, {}, library_shape);
  throw Abandoned{};
}

}  // namespace scm2cpp::expander
