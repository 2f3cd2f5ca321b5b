#include "hosted/interpreter/sites.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <tuple>

#include "core/runtime.hpp"

namespace scm2cpp::hosted {

struct SiteTables {
  std::set<std::string, std::less<>> texts;
  std::map<std::tuple<const char*, const char*, std::uint32_t>, Origin> origins;
  std::map<std::tuple<const Origin*, std::int32_t, std::uint16_t, const char*>, Site> sites;
};

namespace {

// Equal texts get the same address, so the other tables can compare addresses.
const char* lasting(std::string_view text) {
  auto& texts = runtime().sites->texts;
  const auto found = texts.find(text);
  return (found != texts.end() ? found : texts.emplace(text).first)->c_str();
}

const Origin& origin_named(const char* name, source::Span span, const source::SourceMap& sources) {
  auto& origins = runtime().sites->origins;
  const source::SourceFile& file = sources.file(span.file);
  Origin origin{name, span.file == source::FileId::none ? "<eval>" : nullptr, 0};
  if (!file.is_builtin) origin = {name, lasting(file.path), sources.locate(span).line};
  return origins.try_emplace({origin.name, origin.file, origin.line}, origin).first->second;
}

}  // namespace

const Origin& procedure_origin(const tree::Lambda& lambda, source::Span span, const Origin& outer,
                               const source::SourceMap& sources) {
  const bool is_within_builtin = outer.file == nullptr && outer.name != nullptr &&
                                 span.file != source::FileId::none &&
                                 sources.file(span.file).is_builtin;
  if (lambda.is_label || is_within_builtin) return outer;
  return origin_named(lasting(lambda.name), span, sources);
}

const Origin& top_level_origin(source::Span span, const source::SourceMap& sources) {
  return origin_named(nullptr, span, sources);
}

const Site& site_in(const Origin& origin, std::string_view operation, source::Span span,
                    const source::SourceMap& sources) {
  auto& sites = runtime().sites->sites;

  Site site{&origin, 0, 0, 0, operation.empty() ? nullptr : lasting(operation)};
  if (const source::SourceFile& file = sources.file(span.file); !file.is_builtin) {
    // A macro can put code from one file into a procedure of another.
    if (origin.file == nullptr || file.path != origin.file) {
      site.origin = &origin_named(origin.name, span, sources);
    }
    const source::Position position = sources.locate(span);
    site.line = static_cast<std::int32_t>(position.line - site.origin->line);
    site.column = static_cast<std::uint16_t>(std::min<std::uint32_t>(position.column, UINT16_MAX));
  }
  return sites.try_emplace({site.origin, site.line, site.column, site.operation}, site)
      .first->second;
}

}  // namespace scm2cpp::hosted
