#include <algorithm>

#include "fuzz/ltac/faults/faulty.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::fuzz {

Result Faulty::close(ValueKind kind, Expr code, Env env, std::size_t given) {
  return Result(Value::of_code(kind, arena_.make<Closure>(code, env, given)));
}

Env Faulty::extend(Env env, Span<Name> names, Span<Value> values, bool shadows) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (shadows || lookup(env, names[i]) == nullptr) env = bind(arena_, env, names[i], values[i]);
  }
  return env;
}

Result Faulty::eval(Goal goal, Expr expr, Env env) {
  Budget::Deeper deeper(run_);
  if (!run_.spend()) return Result::halted();
  switch (expr->kind) {
    case ExprKind::Variable: return variable(goal, expr->name, env);
    case ExprKind::Integer: return Result(Value::of_integer(expr->number));
    case ExprKind::Unit: return Result(Value{});
    case ExprKind::Fun: return close(ValueKind::Function, expr, env);
    case ExprKind::Apply: return application(goal, expr, env);
    case ExprKind::Let: return let(goal, expr, env);
    case ExprKind::LetRec: return eval(goal, expr->body(), unfold(expr, env));
    case ExprKind::MatchGoal:
    case ExprKind::MatchTerm: return match(goal, expr, env);
    case ExprKind::Query: return query(goal, *expr->primitive, env);
    case ExprKind::Defined: {
      const Definition* definition = &run_.definition(expr->name);
      while (has("redefinition-ignored") && definition->redefines) {
        definition = find_definition(definition->older, expr->name);
      }
      return eval(goal, definition->expanded, nullptr);
    }
    default: return close(ValueKind::Tactic, expr, env);
  }
}

Result Faulty::variable(Goal goal, Name name, Env env) {
  const Value* value = lookup(env, name);
  if (value == nullptr) return failure(0);
  if (value->kind != ValueKind::Recursive) return Result(*value);
  const auto& delayed = *static_cast<const Closure*>(value->code);
  return eval(goal, delayed.code, delayed.env);
}

Env Faulty::unfold(Expr let_rec, Env env) {
  std::span<Closure> closures = arena_.array<Closure>(let_rec->names.size());
  for (std::size_t i = 0; i < closures.size(); ++i) {
    env = bind(arena_, env, let_rec->names[i], Value::of_code(ValueKind::Recursive, &closures[i]));
  }
  for (std::size_t i = 0; i < closures.size(); ++i) {
    closures[i] = {let_rec->kids[has("mutual-recursion-takes-first") ? 0 : i], env};
  }
  return env;
}

Result Faulty::let(Goal goal, Expr expr, Env env) {
  Env inner = env;
  for (std::size_t step = 0; step < expr->names.size(); ++step) {
    std::size_t i = has("with-right-to-left") ? expr->names.size() - 1 - step : step;
    Expr bound = expr->kids[i];
    Result result = has("let-by-name") && bound->kind == ExprKind::MatchGoal
                        ? close(ValueKind::Recursive, bound, env)
                        : eval(goal, bound, has("with-is-sequential") ? inner : env);
    if (result.is_failure()) return has("let-resets-level") ? failure(0) : result;
    if (result.is_goals()) {
      if (!has("let-accepts-goals")) return failure(0);
      result = close(ValueKind::Tactic, make_expr(arena_, ExprKind::Idtac, {}), env);
    }
    inner =
        extend(inner, expr->names.subspan(i), {&result.value(), 1}, !has("let-does-not-shadow"));
  }
  return eval(goal, expr->body(), inner);
}

Result Faulty::application(Goal goal, Expr expr, Env env) {
  Result head = eval(goal, expr->kids[0], env);
  if (head.is_failure()) return head;
  bool is_function = head.is_value(ValueKind::Function);
  if (!is_function && !has("arguments-before-head")) return failure(0);
  Span<Expr> exprs = expr->kids.subspan(1);
  if (has("extra-arguments-late")) {
    const auto& function = *static_cast<const Closure*>(head.value().code);
    if (std::size_t arity = function.code->names.size() - function.given; arity < exprs.size()) {
      std::span<Expr> rest = arena_.copy(expr->kids.subspan(arity));
      rest[0] = with_kids(arena_, expr, expr->kids.first(arity + 1));
      return eval(goal, with_kids(arena_, expr, rest), env);
    }
  }
  std::span<Value> values = arena_.array<Value>(exprs.size());
  if (std::optional<Result> failed = arguments(goal, exprs, env, values)) return *failed;
  return apply(goal, head, values, env);
}

std::optional<Result> Faulty::arguments(Goal goal, Span<Expr> exprs, Env env,
                                        std::span<Value> values) {
  for (std::size_t step = 0; step < exprs.size(); ++step) {
    std::size_t i = has("arguments-right-to-left") ? exprs.size() - 1 - step : step;
    Result result = eval(goal, exprs[i], env);
    if (has("arguments-executed") && result.is_value(ValueKind::Tactic))
      result = run_value(goal, result, env);
    if (result.is_failure()) return has("argument-resets-level") ? failure(0) : result;
    if (result.is_goals()) {
      if (!has("argument-accepts-goals")) return failure(0);
      result = close(ValueKind::Tactic, make_expr(arena_, ExprKind::Idtac, {}), env);
    }
    values[i] = result.value();
  }
  return std::nullopt;
}

Result Faulty::apply(Goal goal, Result head, std::span<Value> values, Env caller) {
  if (!head.is_value(ValueKind::Function)) return failure(0);
  const auto& function = *static_cast<const Closure*>(head.value().code);
  Span<Name> names = function.code->names.subspan(function.given);
  bool partial = values.size() < names.size();
  if (partial && has("partial-application-fails")) return failure(0);
  if (partial && has("partial-application-reversed")) std::reverse(values.begin(), values.end());
  bool dynamic = function.given == 0 &&
                 (has("dynamic-functions") || (partial && has("dynamic-partial-application")));
  Env env = extend(dynamic ? caller : function.env, names,
                   values.first(std::min(values.size(), names.size())),
                   !has("parameter-does-not-shadow"));
  if (partial)
    return close(ValueKind::Function, function.code, env, function.given + values.size());

  Result result = inside(within_.call_in_repeat, within_.repeat,
                         [&] { return eval(goal, function.code->body(), env); });
  std::span<Value> extra = values.subspan(names.size());
  if (extra.empty() || has("extra-arguments-dropped")) return result;
  if (result.is_failure()) return has("over-application-resets-level") ? failure(0) : result;
  if (has("extra-arguments-reversed")) std::reverse(extra.begin(), extra.end());
  return apply(goal, result, extra, caller);
}

Result Faulty::match(Goal goal, Expr expr, Env env) {
  Span<Expr> clauses = expr->kids;
  Term subject = nullptr;
  if (expr->kind == ExprKind::MatchTerm) {
    Result result = eval(goal, clauses[0], env);
    if (result.is_failure()) return has("subject-resets-level") ? failure(0) : result;
    if (!result.is_value(ValueKind::Term)) return failure(0);
    subject = result.value().term;
    clauses = clauses.subspan(1);
  }
  bool reverse = ((expr->flags & kReverseMatch) != 0 && !has("reverse-ignored")) !=
                 has("oldest-hypothesis-first");
  bool commits = (expr->flags & kLazyMatch) != 0 && has("lazymatch-commits");
  for (std::size_t step = 0; step < clauses.size(); ++step) {
    Expr clause = clauses[has("clauses-reversed") ? clauses.size() - 1 - step : step];
    const Pattern& pattern = *distort(*clause->pattern, env);
    Matcher matcher = subject == nullptr ? run_.start(goal, pattern, env, reverse)
                                         : run_.start(goal, subject, pattern, env);
    std::size_t tried = 0;
    for (const Match* found = run_.next(matcher); found != nullptr;
         found = run_.next(found->rest)) {
      Env inner = extend(env, pattern.binders, found->values, !has("pattern-does-not-shadow"));
      Result result =
          inside(within_.match, true, [&] { return instance(goal, expr, clause->body(), inner); });
      if (!result.is_failure() || commits) return result;
      if (result.level() > 0 && !has("match-catches-all")) {
        bool keeps = has("match-keeps-level") || (has("later-clause-keeps-level") && step > 0) ||
                     (has("later-instance-keeps-level") && tried > 0) ||
                     (has("term-match-keeps-level") && subject != nullptr) ||
                     (has("closure-in-repeat-keeps-level") && within_.call_in_repeat);
        return keeps ? result : failure(result.level() - 1);
      }
      ++tried;
      if (has("one-instance") || (has("one-subterm") && pattern.concl.in_context)) break;
    }
    if (has("one-clause") && tried > 0) break;
  }
  return failure(0);
}

Result Faulty::instance(Goal goal, Expr match, Expr body, Env env) {
  Result result = eval(goal, body, env);
  bool lazy =
      (match->flags & kLazyMatch) != 0 ? !has("lazymatch-runs-tactic") : has("match-delays-tactic");
  if (lazy || !result.is_value()) return result;
  return result.is_value(ValueKind::Tactic) || has("match-refuses-values")
             ? run_value(goal, result, env)
             : result;
}

}  // namespace ltac::fuzz
