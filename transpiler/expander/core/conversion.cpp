#include "expander/core/conversion.hpp"

#include <unordered_map>

#include "expander/core/context.hpp"

namespace scm2cpp::expander {
namespace {

using tree::Datum;

// Remembers what became of data that may be met again, and closes the cycles among them.
template <class Source>
class SharedPieces {
 public:
  explicit SharedPieces(Context& context) : context_(context) {}

  // Null if the piece is new. A piece that is still being converted is referred to by a Cycle.
  const Syntax* find(const Source& source, const Syntax& model) {
    const auto found = pieces_.find(&source);
    if (found == pieces_.end()) return nullptr;
    Piece& piece = found->second;
    if (piece.result) {
      context_.arena->labelled.emplace(piece.result, nullptr);
      return piece.result;
    }
    if (!piece.cycle) {
      piece.cycle = &context_.make(Syntax{model.span, model.origin, Syntax::Cycle{nullptr}});
    }
    return piece.cycle;
  }
  void begin(const Source& source) { pieces_.emplace(&source, Piece{}); }
  const Syntax& finish(const Source& source, const Syntax& result) {
    Piece& piece = pieces_[&source];
    piece.result = &result;
    if (piece.cycle) piece.cycle->form = Syntax::Cycle{&result};
    return result;
  }

 private:
  struct Piece {
    const Syntax* result = nullptr;
    Syntax* cycle = nullptr;
  };

  Context& context_;
  std::unordered_map<const Source*, Piece> pieces_;
};

// The reader has bounded the nesting, so this recursion needs no count of its own.
class ReaderConverter {
 public:
  explicit ReaderConverter(Context& context) : context_(context), shared_(context) {}

  const Syntax& convert(const reader::Syntax& source) {
    const auto visit = [&](const auto& form) -> const Syntax& { return make(form, source.span); };
    if (!source.is_labelled) return std::visit(visit, source.form);
    if (const Syntax* known = shared_.find(source, {source.span, nullptr, {}})) return *known;
    shared_.begin(source);
    return shared_.finish(source, std::visit(visit, source.form));
  }

 private:
  using Read = reader::Syntax;
  using Span = source::Span;

  const Syntax& literal(Datum datum, Span span) {
    return context_.make_syntax(
        {span, nullptr, Syntax::Literal{&context_.make_datum(std::move(datum))}});
  }
  SyntaxList convert_all(std::span<const Read* const> sources) {
    SyntaxList items;
    items.reserve(sources.size());
    for (const Read* item : sources) items.push_back(&convert(*item));
    return items;
  }

  const Syntax& make(Read::Boolean form, Span span) {
    return literal({form.value ? Datum::Special::true_value : Datum::Special::false_value}, span);
  }
  const Syntax& make(Read::Fixnum form, Span span) {
    return literal({Datum::Fixnum{form.value}}, span);
  }
  const Syntax& make(Read::Flonum form, Span span) {
    return literal({Datum::Flonum{form.value}}, span);
  }
  const Syntax& make(Read::Numeral form, Span span) {
    return literal({Datum::Numeral{std::string(form.text)}}, span);
  }
  const Syntax& make(Read::Character form, Span span) {
    return literal({Datum::Character{form.code}}, span);
  }
  const Syntax& make(Read::String form, Span span) {
    return literal({Datum::String{std::string(form.utf8)}}, span);
  }
  const Syntax& make(Read::Bytevector form, Span span) {
    return literal({Datum::Bytevector{std::string(form.bytes), form.kind}}, span);
  }
  const Syntax& make(Read::Symbol form, Span span) {
    return context_.make_syntax({span, nullptr, Syntax::Identifier{&context_.intern(form.utf8)}});
  }
  const Syntax& make(Read::List form, Span span) {
    const SyntaxList items = convert_all(form.items);
    if (!form.tail) return context_.make_list(items, span, nullptr);
    return context_.make_list(items, convert(*form.tail), span, nullptr);
  }
  const Syntax& make(Read::Vector form, Span span) {
    const SyntaxSpan items = context_.make_span(convert_all(form.items));
    return context_.make_syntax({span, nullptr, Syntax::Vector{items}});
  }
  const Syntax& make(Read::LabelReference form, Span span) {
    const Syntax* known = shared_.find(*form.target, {span, nullptr, {}});
    // A label in a datum comment has not been met.
    return known ? *known : convert(*form.target);
  }

  Context& context_;
  SharedPieces<Read> shared_;
};

class DatumConverter {
 public:
  DatumConverter(Context& context, const Syntax& model, const Recogniser& recogniser)
      : context_(context), model_(model), recogniser_(recogniser), shared_(context) {}

  const Syntax& convert(const Datum& datum) {
    const auto* vector = std::get_if<Datum::Vector>(&datum.form);
    if (!vector && !std::holds_alternative<Datum::Pair>(datum.form)) return atom(datum);
    if (const Syntax* known = shared_.find(datum, model_)) return *known;
    const Nesting nesting(context_, model_);
    if (!vector) return list(datum);
    shared_.begin(datum);
    SyntaxList items;
    for (const Datum* item : vector->items) items.push_back(&convert(*item));
    return shared_.finish(datum, make(Syntax::Vector{context_.make_span(items)}));
  }

 private:
  template <class Kind>
  const Syntax& make(Kind form) {
    return context_.make_syntax({model_.span, model_.origin, form});
  }

  const Syntax& atom(const Datum& datum) {
    if (const Syntax* converted = recogniser_.atom ? recogniser_.atom(datum) : nullptr)
      return *converted;
    if (const auto* symbol = std::get_if<Datum::Symbol>(&datum.form)) {
      return make(Syntax::Identifier{&context_.intern(symbol->utf8)});
    }
    const auto* special = std::get_if<Datum::Special>(&datum.form);
    if (special && *special == Datum::Special::empty_list) return make(Syntax::Empty{});
    return make(Syntax::Literal{&context_.make_datum(datum)});
  }

  const Syntax& list(const Datum& datum) {
    std::vector<const Datum*> pairs;
    SyntaxList items;
    const Datum* rest = &datum;
    do {
      const auto& pair = std::get<Datum::Pair>(rest->form);
      shared_.begin(*rest);
      pairs.push_back(rest);
      items.push_back(&convert(*pair.first));
      rest = pair.rest;
    } while (std::holds_alternative<Datum::Pair>(rest->form) && !shared_.find(*rest, model_));
    const Syntax* result = &convert(*rest);
    for (std::size_t i = items.size(); i-- > 0;) {
      const SyntaxSpan item(&items[i], 1);
      const Syntax* known = recogniser_.pair ? recogniser_.pair(*items[i], *result) : nullptr;
      result = known ? known : &context_.make_list(item, *result, model_.span, model_.origin);
      shared_.finish(*pairs[i], *result);
    }
    return *result;
  }

  Context& context_;
  const Syntax& model_;
  const Recogniser& recogniser_;
  SharedPieces<Datum> shared_;
};

class Quoter {
 public:
  explicit Quoter(Context& context) : context_(context) {}

  const Datum& quote(const Syntax& syntax) {
    const Datum* result = reserve(syntax);
    while (!unfilled_.empty()) {
      const auto [source, datum] = unfilled_.back();
      unfilled_.pop_back();
      fill(*source, *datum);
    }
    return *result;
  }

 private:
  const Datum* reserve(const Syntax& syntax) {
    if (const Name* name = syntax.name()) return &context_.make_datum(*name->symbol);
    Arena& arena = *context_.arena;
    const auto label = arena.labelled.find(&syntax);
    const bool is_labelled = label != arena.labelled.end();
    if (const auto* literal = std::get_if<Syntax::Literal>(&syntax.form)) {
      if (is_labelled) arena.tree.labelled.insert(literal->datum);
      return literal->datum;
    }
    if (const auto* cycle = std::get_if<Syntax::Cycle>(&syntax.form)) {
      return reserve(*cycle->target);
    }
    if (syntax.is_empty()) return &context_.make_datum({Datum::Special::empty_list});
    Datum*& datum = is_labelled ? label->second : data_[&syntax];
    if (!datum) {
      datum = &context_.make_datum({});
      unfilled_.emplace_back(&syntax, datum);
      if (is_labelled) arena.tree.labelled.insert(datum);
    }
    return datum;
  }

  void fill(const Syntax& syntax, Datum& datum) {
    if (const auto* pair = syntax.pair()) {
      datum.form = Datum::Pair{reserve(*pair->first), reserve(*pair->rest)};
      return;
    }
    context_.charge(syntax.vector()->items.size());
    auto& items = datum.form.emplace<Datum::Vector>().items;
    for (const Syntax* item : syntax.vector()->items) items.push_back(reserve(*item));
  }

  Context& context_;
  std::unordered_map<const Syntax*, Datum*> data_;
  std::vector<std::pair<const Syntax*, Datum*>> unfilled_;
};

}  // namespace

const Syntax& from_reader(Context& context, const reader::Syntax& syntax) {
  return ReaderConverter(context).convert(syntax);
}

const Syntax& from_datum(Context& context, const Datum& datum, const Syntax& model,
                         const Recogniser& recogniser) {
  return DatumConverter(context, model, recogniser).convert(datum);
}

const Datum& to_datum(Context& context, const Syntax& syntax) {
  return Quoter(context).quote(syntax);
}

}  // namespace scm2cpp::expander
