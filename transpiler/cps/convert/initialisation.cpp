#include "cps/convert/initialisation.hpp"

#include <algorithm>
#include <tuple>

#include "support/overloaded.hpp"

namespace scm2cpp::cps {
namespace {

constexpr std::size_t never = SIZE_MAX;

// A mention, in one form of a body, of a variable that the body defines.
struct Mention {
  const tree::Expression* expression;
  const tree::Variable* variable;
  std::size_t definition;  // The index of the form that defines it.
  bool is_under_lambda;
};

struct FormFacts {
  std::vector<Mention> mentions;
  bool makes_call = false;
  // The index of the form before or during which this one is evaluated.
  std::size_t evaluated_at = never;
};

struct OpenBody {
  std::vector<FormFacts> forms;
  std::size_t current = 0;
  std::size_t lambda_depth = 0;
};

class InitialisationAnalysis {
 public:
  Initialisation run(const tree::Program& program) {
    visit_body(program.forms);
    return std::move(result_);
  }

 private:
  struct Home {
    OpenBody* body;
    std::size_t index;
  };

  void visit_body(std::span<const tree::Expression* const> forms) {
    OpenBody body{std::vector<FormFacts>(forms.size()), 0, lambda_depth_};
    for (std::size_t i = 0; i < forms.size(); ++i) {
      if (const auto* define = std::get_if<tree::Define>(&forms[i]->form)) {
        homes_.emplace(define->variable, Home{&body, i});
      }
    }
    for (; body.current < forms.size(); ++body.current) {
      const std::size_t calls_before = calls_;
      const std::size_t captures_before = captures_;
      const tree::Expression& form = *forms[body.current];
      visit(form);
      body.forms[body.current].makes_call = calls_ != calls_before;
      // An initialiser that captures its continuation may return again, and must then assign the
      // same variable, so the variable needs a cell.
      const auto* define = std::get_if<tree::Define>(&form.form);
      if (define != nullptr && captures_ != captures_before)
        result_.bound_early.insert(define->variable);
    }
    place_procedures(forms, body.forms);
    find_checks(forms, body.forms);
  }

  void place_procedures(std::span<const tree::Expression* const> forms,
                        std::vector<FormFacts>& facts) {
    for (std::size_t i = 0; i < forms.size(); ++i) {
      if (defines_procedure(*forms[i])) continue;
      facts[i].evaluated_at = i;
      std::vector<std::size_t> reached{i};
      for (std::size_t next = 0; next < reached.size(); ++next) {
        for (const Mention& mention : facts[reached[next]].mentions) {
          FormFacts& target = facts[mention.definition];
          if (target.evaluated_at != never || !defines_procedure(*forms[mention.definition])) {
            continue;
          }
          target.evaluated_at = i;
          reached.push_back(mention.definition);
        }
      }
      std::sort(reached.begin() + 1, reached.end());
      for (const std::size_t index : std::span(reached).subspan(1)) {
        result_.procedures_before[forms[i]].push_back(&std::get<tree::Define>(forms[index]->form));
      }
    }
  }

  // The body of a lambda cannot run until some form makes a call.
  void find_checks(std::span<const tree::Expression* const> forms,
                   const std::vector<FormFacts>& facts) {
    std::vector<std::size_t> next_call(forms.size() + 1, never);
    for (std::size_t i = forms.size(); i-- > 0;) {
      next_call[i] = facts[i].makes_call ? i : next_call[i + 1];
    }
    for (const FormFacts& form : facts) {
      if (form.evaluated_at == never) continue;
      for (const Mention& mention : form.mentions) {
        if (form.evaluated_at > mention.definition) continue;
        if (!defines_procedure(*forms[mention.definition])) {
          result_.bound_early.insert(mention.variable);
        }
        if (!mention.is_under_lambda || next_call[form.evaluated_at] <= mention.definition) {
          result_.checked_uses.insert(mention.expression);
          result_.checked_variables.insert(mention.variable);
        }
      }
    }
  }

  void note_mention(const tree::Expression& expression, const tree::Variable* variable) {
    const auto found = homes_.find(variable);
    if (found == homes_.end()) return;
    OpenBody& body = *found->second.body;
    body.forms[body.current].mentions.push_back(
        {&expression, variable, found->second.index, lambda_depth_ > body.lambda_depth});
  }

  void visit_lambda(const tree::Lambda& lambda) {
    const std::pair outside{calls_, captures_};
    ++lambda_depth_;
    for (const tree::Lambda::Clause& clause : lambda.clauses) visit(*clause.body);
    --lambda_depth_;
    std::tie(calls_, captures_) = outside;
  }

  // A primitive that fails runs a handler, which may run anything. The top level has no handler.
  void visit_call(const tree::Call& call) {
    const auto* reference = std::get_if<tree::PrimitiveReference>(&call.procedure->form);
    if (reference == nullptr || reference->primitive->convention == Convention::control ||
        (lambda_depth_ > 0 && reference->primitive->effect != Effect::total)) {
      ++calls_;
    }
    visit(*call.procedure);
    visit_all(call.arguments);
  }

  void visit_all(const std::vector<const tree::Expression*>& expressions) {
    for (const tree::Expression* expression : expressions) visit(*expression);
  }

  void visit(const tree::Expression& expression) {
    std::visit(Overloaded{
                   [&](const tree::Constant&) {},
                   [&](const tree::Reference& form) { note_mention(expression, form.variable); },
                   [&](const tree::PrimitiveReference& form) {
                     if (!form.primitive->may_capture()) return;
                     result_.may_reenter = true;
                     ++captures_;
                   },
                   [&](const tree::Assign& form) {
                     note_mention(expression, form.variable);
                     visit(*form.value);
                   },
                   [&](const tree::Define& form) { visit(*form.value); },
                   [&](const tree::If& form) {
                     visit_all({form.test, form.consequent, form.alternative});
                   },
                   [&](const tree::Case& form) {
                     visit(*form.key);
                     for (const tree::Case::Clause& clause : form.clauses) visit(*clause.body);
                     visit(*form.otherwise);
                   },
                   [&](const tree::Lambda& form) { visit_lambda(form); },
                   [&](const tree::Call& form) { visit_call(form); },
                   [&](const tree::Sequence& form) { visit_all(form.expressions); },
                   [&](const tree::Let& form) {
                     for (const tree::Let::Binding& binding : form.bindings) visit(*binding.value);
                     visit(*form.body);
                   },
                   [&](const tree::Body& form) { visit_body(form.forms); },
                   [&](const tree::Receive& form) {
                     visit_all({form.producer, form.body});
                   },
               },
               expression.form);
  }

  Initialisation result_;
  std::unordered_map<const tree::Variable*, Home> homes_;
  std::size_t lambda_depth_ = 0;
  // Outside any lambda: the calls so far, and the mentions of call/cc.
  std::size_t calls_ = 0;
  std::size_t captures_ = 0;
};

}  // namespace

bool defines_procedure(const tree::Expression& form) {
  const auto* define = std::get_if<tree::Define>(&form.form);
  return define != nullptr && !define->variable->is_assigned &&
         std::holds_alternative<tree::Lambda>(define->value->form);
}

Initialisation analyse_initialisation(const tree::Program& program) {
  return InitialisationAnalysis().run(program);
}

}  // namespace scm2cpp::cps
