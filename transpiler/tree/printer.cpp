#include "tree/printer.hpp"

#include <algorithm>
#include <unordered_map>

#include "tree/datum_printer.hpp"

namespace scm2cpp::tree {
namespace {

// An atom, or a list that goes on one line if it fits. If it does not, its first `heads` parts
// share a line and each other part has its own.
struct Document {
  std::string atom;
  std::vector<Document> parts;
  std::size_t heads = 0;
  std::size_t width = 0;
};

class TreePrinter {
 public:
  std::string print(const Program& program) {
    for (const Expression* form : program.forms) {
      write(lay_out(*form), 0);
      text_ += '\n';
    }
    return std::move(text_);
  }

 private:
  using Expressions = std::vector<const Expression*>;

  static constexpr std::size_t line_width = 100;
  static constexpr std::size_t max_indentation = 60;

  static Document atom(std::string text) {
    const std::size_t width = text.size();
    return {std::move(text), {}, 0, width};
  }
  static void add(Document& list, Document part) {
    list.width += part.width + 1;
    list.parts.push_back(std::move(part));
  }
  static Document list(std::size_t heads, const char* keyword = nullptr) {
    Document result{{}, {}, heads, 1};
    if (keyword) add(result, atom(keyword));
    return result;
  }

  void write(const Document& document, std::size_t indentation) {
    if (!document.atom.empty()) {
      text_ += document.atom;
      return;
    }
    const bool fits = indentation + document.width <= line_width;
    const std::size_t inner = std::min(indentation + 2, max_indentation);
    text_ += '(';
    for (std::size_t i = 0; i < document.parts.size(); ++i) {
      if (i > 0) text_ += fits || i < document.heads ? " " : "\n" + std::string(inner, ' ');
      write(document.parts[i], inner);
    }
    text_ += ')';
  }

  Document name_of(const Variable* variable) {
    const auto [entry, is_new] = names_.try_emplace(variable);
    if (is_new) {
      const std::size_t count = ++counts_[variable->name];
      entry->second = to_text(Datum{Datum::Symbol{variable->name}}) +
                      (count > 1 ? "." + std::to_string(count) : "");
    }
    return atom(entry->second);
  }

  Document lay_out(const Expression& expression) {
    return std::visit([this](const auto& form) { return this->lay_out_form(form); },
                      expression.form);
  }
  Document with(Document document, const std::vector<const Expression*>& parts) {
    for (const Expression* part : parts) add(document, lay_out(*part));
    return document;
  }
  static Document with(Document document, Document part) {
    add(document, std::move(part));
    return document;
  }
  Document ending(Document document, const Expression* part) {
    add(document, lay_out(*part));
    return document;
  }

  Document lay_out_formals(const Formals& formals) {
    if (formals.required.empty() && formals.rest) return name_of(formals.rest);
    Document document = list(SIZE_MAX);
    for (const Variable* variable : formals.required) add(document, name_of(variable));
    if (formals.rest) return with(with(std::move(document), atom(".")), name_of(formals.rest));
    return document;
  }

  static Document lay_out_form(const Constant& form) {
    const std::string text = to_text(*form.datum);
    const bool is_quoted = text[0] == '(' ||
                           std::holds_alternative<Datum::Symbol>(form.datum->form) ||
                           std::holds_alternative<Datum::Pair>(form.datum->form);
    return atom(is_quoted ? "'" + text : text);
  }
  Document lay_out_form(const Reference& form) { return name_of(form.variable); }
  static Document lay_out_form(const PrimitiveReference& form) {
    return atom("#%" + std::string(form.primitive->name));
  }
  Document lay_out_form(const Assign& form) {
    return ending(with(list(2, "set!"), name_of(form.variable)), form.value);
  }
  Document lay_out_form(const Define& form) {
    return ending(with(list(2, "define"), name_of(form.variable)), form.value);
  }
  Document lay_out_form(const If& form) {
    return with(list(2, "if"), Expressions{form.test, form.consequent, form.alternative});
  }
  Document lay_out_form(const Case& form) {
    Document document = ending(list(2, "case"), form.key);
    for (const Case::Clause& clause : form.clauses) {
      Document data = list(SIZE_MAX);
      for (const Datum* datum : clause.data) add(data, atom(to_text(*datum)));
      add(document, ending(with(list(1), std::move(data)), clause.body));
    }
    return with(std::move(document), ending(list(1, "else"), form.otherwise));
  }
  Document lay_out_form(const Lambda& form) {
    if (form.clauses.size() == 1) {
      const Lambda::Clause& clause = form.clauses[0];
      return ending(with(list(2, "lambda"), lay_out_formals(clause.formals)), clause.body);
    }
    Document document = list(1, "case-lambda");
    for (const Lambda::Clause& clause : form.clauses) {
      add(document, ending(with(list(1), lay_out_formals(clause.formals)), clause.body));
    }
    return document;
  }
  Document lay_out_form(const Call& form) {
    return with(ending(list(1), form.procedure), form.arguments);
  }
  Document lay_out_form(const Sequence& form) { return with(list(1, "begin"), form.expressions); }
  Document lay_out_form(const Let& form) {
    Document bindings = list(1);
    for (const auto& [variable, value] : form.bindings) {
      add(bindings, ending(with(list(2), name_of(variable)), value));
    }
    return ending(with(list(2, "let"), std::move(bindings)), form.body);
  }
  Document lay_out_form(const Body& form) { return with(list(1, "body"), form.forms); }
  Document lay_out_form(const Receive& form) {
    return with(with(list(2, "receive"), lay_out_formals(form.formals)),
                Expressions{form.producer, form.body});
  }

  std::unordered_map<const Variable*, std::string> names_;
  std::unordered_map<std::string, std::size_t> counts_;
  std::string text_;
};

}  // namespace

std::string to_text(const Program& program) { return TreePrinter().print(program); }

}  // namespace scm2cpp::tree
