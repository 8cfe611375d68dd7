#include "fuzz/replay/story/narrator.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/ltac/explain/constructs.h"
#include "oracle/ltac/modern/values.h"
#include "oracle/trace/trace.h"

namespace ltac::replay {

using trace::clip;

Place Narrator::place_of(const Scene& scene, Expr form) {
  for (const Scene* around = &scene; around->expr != nullptr; form = nullptr) {
    if (form == nullptr) form = std::exchange(around, around->parent)->expr;
    auto [known, is_new] = places_.try_emplace(form->at);
    if (is_new) known->second = sentence_.trees().place_of(form);
    if (!known->second.file.empty()) return known->second;
  }
  return sentence_.place;
}

std::string Narrator::form(Expr expr) {
  auto [known, is_new] = places_.try_emplace(expr->at);
  if (is_new) known->second = sentence_.trees().place_of(expr);
  std::string written = expr->kind == ExprKind::Clause ? "" : sources_.text_at(known->second);
  return clip(written.empty() ? sentence_.trees().text_of(expr) : written, width_);
}

std::string Narrator::clause(const Scene& scene) {
  Span<Expr> kids = scene.parent->expr->kids;
  auto position = std::find(kids.begin(), kids.end(), scene.expr) - kids.begin();
  std::string pattern = form(scene.expr);
  if (scene.parent->expr->kind == ExprKind::MatchTerm && pattern.starts_with("|- "))
    pattern.erase(0, 3);
  return fmt::format("clause {}, `{}`",
                     position + (scene.parent->expr->kind == ExprKind::MatchGoal), pattern);
}

std::string Narrator::value(View view, const Value& value) {
  switch (value.kind) {
    case ValueKind::Integer: return std::to_string(value.integer);
    case ValueKind::Unit: return "()";
    case ValueKind::Tactic:
    case ValueKind::Function:
    case ValueKind::Recursive:
      return fmt::format("ltac:({})", form(modern::closure_of(value).expr));
    default: return clip(sentence_.layer().text_of(view, value), width_);
  }
}

std::vector<std::string> Narrator::bindings(const Scene& scene) {
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < scene.instance.names.size(); ++i) {
    lines.push_back(fmt::format("{} := {}", scene.instance.names[i].text(),
                                value(scene.view, scene.instance.values[i])));
  }
  return lines;
}

std::vector<std::string> Narrator::variables(View view, Env env, std::set<Env>& known) {
  std::vector<std::string> lines;
  for (Env each = env; each != nullptr && known.insert(each).second; each = each->outer) {
    if (lookup(env, each->name) != &each->value) continue;
    lines.insert(lines.begin(),
                 fmt::format("{} := {}", each->name.text(), value(view, each->value)));
  }
  return lines;
}

std::vector<std::string> Narrator::goals(View view) {
  std::vector<std::string> sequents;
  for (const GoalText& goal : sentence_.layer().text_of(view)) {
    std::string hyps;
    for (const auto& [name, type] : goal.hyps) {
      hyps += fmt::format("{}{} : {}", hyps.empty() ? "" : ", ", name, clip(type, width_));
    }
    sequents.push_back(fmt::format("{}{}⊢ {}", clip(hyps, 4 * width_), hyps.empty() ? "" : " ",
                                   clip(goal.concl, 2 * width_)));
  }
  return sequents;
}

std::string Narrator::error(const Failure& failure) {
  return clip(sentence_.layer().text_of_error(failure.error), 4 * width_);
}

std::string Narrator::cause(const Failure& failure) {
  const Raise& raise = failure.raise;
  Expr where = raise.where;
  std::string_view keyword = explain::keyword_of(where->kind, where->flags);
  std::string error = this->error(failure);
  switch (raise.cause) {
    case Cause::Fail: return fmt::format("`{}` is reached", form(where));
    case Cause::Atomic:
    case Cause::Query: return fmt::format("`{}` fails: {}", form(where), error);
    case Cause::NoOption: return fmt::format("`{}` has no option left", keyword);
    case Cause::NoClause:
      return fmt::format("`{}` {}{}", keyword,
                         error.empty() ? "has no clause left" : "cannot read a pattern: ", error);
    case Cause::NoProgress: return fmt::format("`{}` makes no progress", form(where->kids[0]));
    case Cause::GoalCount: return explain::misfit(where, raise.value.integer);
    case Cause::NotTactic:
      return fmt::format("`{}` is run, but its value is no tactic", form(where));
    case Cause::NotFunction: return fmt::format("`{}` applies what is no function", form(where));
    case Cause::NotInteger: return fmt::format("`{}` needs an integer", form(where));
    case Cause::NotTerm:
      return fmt::format("`{}` needs a closed term, not {}", keyword,
                         value(failure.view, raise.value));
    default: break;
  }
  switch (where->kind) {
    case ExprKind::Solve: return "the option of `solve` leaves a goal";
    case ExprKind::ExactlyOnce: return "`exactly_once` finds a second success";
    default: return fmt::format("`{}` names a variable that is not bound", form(where));
  }
}

}  // namespace ltac::replay
