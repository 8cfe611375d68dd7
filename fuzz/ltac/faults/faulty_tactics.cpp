#include <algorithm>

#include "fuzz/ltac/faults/faulty.h"
#include "oracle/ltac/syntax/expand.h"

namespace ltac::fuzz {
namespace {

std::optional<Level> number(Expr atom, Env env) {
  if (atom->kind == ExprKind::Integer) return atom->number;
  const Value* value = lookup(env, atom->name);
  if (value == nullptr || value->kind != ValueKind::Integer) return std::nullopt;
  return value->integer;
}

Result lowered(Result result) {
  return result.is_failure() && result.level() > 0 ? failure(result.level() - 1) : result;
}

}  // namespace

Result Faulty::run(Goal goal, Expr expr, Env env) {
  return run_value(goal, eval(goal, expr, env), env);
}

Result Faulty::run_value(Goal goal, Result evaluated, Env env) {
  if (!evaluated.is_value()) return evaluated;
  if (evaluated.is_value(ValueKind::Tactic)) {
    const auto& closure = *static_cast<const Closure*>(evaluated.value().code);
    return exec(goal, closure.code, has("dynamic-tactics") ? env : closure.env);
  }
  bool runs = evaluated.is_value(ValueKind::Integer)
                  ? has("integer-runs")
                  : evaluated.is_value(ValueKind::Function) && has("function-runs");
  return runs ? Result(Goals(goal)) : failure(0);
}

Result Faulty::exec(Goal goal, Expr tactic, Env env) {
  Budget::Deeper deeper(run_);
  if (!run_.spend()) return Result::halted();
  switch (tactic->kind) {
    case ExprKind::Atomic: return atomic(goal, *tactic->primitive, env);
    case ExprKind::Idtac:
      return run_.print(goal, tactic->message, env) ? Result(Goals(goal)) : failure(0);
    case ExprKind::Fail: return fail(tactic, env);
    case ExprKind::First: return first(goal, tactic, env);
    case ExprKind::Then: return then(goal, tactic, env);
    case ExprKind::Dispatch: return branch(goal, tactic, env);
    case ExprKind::Repeat:
      return inside(within_.repeat, true, [&] { return repeat(goal, tactic, env, 1, nullptr); });
    case ExprKind::Progress: {
      Result result = run(goal, tactic->body(), env);
      if (has("progress-never-fails")) return result;
      return progress(goal, has("progress-lowers-level") ? lowered(result) : result);
    }
    case ExprKind::Do: {
      std::optional<Level> count = number(tactic->kids[0], env);
      if (!count) return failure(0);
      Result result =
          do_times(goal, tactic->body(), env, *count - (has("do-one-short") && *count > 2 ? 1 : 0));
      return has("do-lowers-level") ? lowered(result) : result;
    }
    default: run_.unsupported("the paper dialect does not have this tactical");
  }
  return Result::halted();
}

Result Faulty::fail(Expr tactic, Env env) {
  if (tactic->kids.empty()) return failure(0);
  if (has("fail-ignores-variable") && tactic->kids[0]->kind == ExprKind::Variable)
    return failure(0);
  Level level = number(tactic->kids[0], env).value_or(has("fail-of-non-integer") ? 1 : 0);
  if (has("level-is-a-byte")) level %= 256;
  if (has("level-saturates")) level = std::min<Level>(level, 7);
  return failure(level);
}

Result Faulty::first(Goal goal, Expr tactic, Env env) {
  bool is_or_else = tactic->flags == paper::kFallback;
  for (std::size_t i = 0; i < tactic->kids.size(); ++i) {
    if (i == 3 && has("first-tries-three")) break;
    Expr option = tactic->kids[i];
    bool last = i + 1 == tactic->kids.size();
    if (is_or_else && !last && has("orelse-without-progress")) option = option->body();
    Result result = run(goal, option, env);
    bool unhandled = is_or_else ? !has("orelse-lowers-both") : has("first-last-keeps-level");
    if (result.is_goals() || (last && unhandled)) return result;
    if (result.level() == 0 || has("first-catches-all")) continue;
    if (has("first-keeps-level")) return result;
    if (has("first-resets-level")) return failure(0);
    bool twice = has("three-handlers-lower-twice") && within_.repeat && within_.match;
    return lowered(twice ? lowered(result) : result);
  }
  return failure(0);
}

Result Faulty::progress(Goal goal, Result result) {
  return result.is_goals() && unchanged(goal, result.goals()) ? failure(0) : result;
}

/// Joins `each(goal, index)` over the goals.
template <class Each>
Result Faulty::seq(Goals list, Each each) {
  Span<Goal> goals = list.flat(arena_);
  Goals left;
  std::optional<Result> failed;
  for (std::size_t step = 0; step < goals.size(); ++step) {
    std::size_t i = has("goals-right-to-left") ? goals.size() - 1 - step : step;
    if (has("equal-goals-merged") && i > 0 && same_goal(goals[i], goals[i - 1])) continue;
    bool skipped = (has("first-goal-only") && i > 0) || (has("ninth-goal-skipped") && i >= 8);
    Result result = skipped ? Result(Goals(goals[i])) : each(goals[i], i);
    if (result.is_failure()) {
      if (!failed) failed = has("later-goal-resets-level") && i > 0 ? failure(0) : result;
      if (has("goes-on-after-failure")) continue;
      break;
    }
    bool prepends = has("goals-right-to-left") || has("results-reversed");
    left = prepends ? concat(arena_, result.goals(), left) : concat(arena_, left, result.goals());
  }
  return failed.value_or(Result(left));
}

Result Faulty::then(Goal goal, Expr tactic, Env env) {
  Expr second = tactic->kids[1];
  if (has("breadth-first") && second->kind == ExprKind::Then) {
    Expr front = make_expr(arena_, ExprKind::Then, {tactic->kids[0], second->kids[0]});
    return exec(goal, make_expr(arena_, ExprKind::Then, {front, second->kids[1]}), env);
  }
  Result result = run(goal, tactic->kids[0], env);
  if (result.is_failure()) return result;
  if (has("runs-without-goals") && result.goals().empty()) {
    Result anyway = run(goal, second, env);
    return anyway.is_failure() ? anyway : result;
  }
  if (has("evaluated-once") && !result.goals().empty()) {
    Result once = eval(goal, second, env);
    return seq(result.goals(), [&](Goal each, std::size_t) { return run_value(each, once, env); });
  }
  return seq(result.goals(), [&](Goal each, std::size_t) { return run(each, second, env); });
}

/// `evaluated` is what the body gave in the round before.
Result Faulty::repeat(Goal goal, Expr tactic, Env env, std::size_t round, const Result* evaluated) {
  Budget::Deeper deeper(run_);
  if (!run_.spend()) return Result::halted();
  bool reuses = has("repeat-evaluates-once") && evaluated != nullptr && evaluated->is_value();
  Result body = reuses ? *evaluated : eval(goal, tactic->body(), env);
  Result result = progress(goal, run_value(goal, body, env));
  if (result.is_failure()) {
    if (result.level() == 0 || has("repeat-catches-all")) return Result(Goals(goal));
    bool keeps = has("repeat-keeps-level") || (has("repeat-late-keeps-level") && round >= 3);
    return keeps ? result : lowered(result);
  }
  if (has("repeat-once") || (has("repeat-eight-times") && round == 8)) return result;
  result = seq(result.goals(), [&](Goal each, std::size_t i) {
    bool stops = has("repeat-first-goal-only") && i > 0;
    return stops ? Result(Goals(each)) : repeat(each, tactic, env, round + 1, &body);
  });
  return has("repeat-lowers-each-round") ? lowered(result) : result;
}

Result Faulty::do_times(Goal goal, Expr body, Env env, Level count) {
  Budget::Deeper deeper(run_);
  if (count <= 0) return Result(Goals(goal));
  Result result = run(goal, body, env);
  if (result.is_failure()) return result;
  return seq(result.goals(), [&](Goal each, std::size_t i) {
    return do_times(each, body, env, has("do-first-goal-only") && i > 0 ? 0 : count - 1);
  });
}

Result Faulty::branch(Goal goal, Expr tactic, Env env) {
  Result result = run(goal, tactic->kids[0], env);
  if (result.is_failure()) return result;
  Span<Expr> branches = tactic->kids.subspan(1);
  auto ellipsis = static_cast<std::size_t>(tactic->number);
  std::size_t count = result.goals().size();
  if (count + 1 < branches.size()) {
    if (!has("spare-branches-ignored")) return failure(0);
    return seq(result.goals(),
               [&](Goal each, std::size_t i) { return run(each, branches[i], env); });
  }
  return seq(result.goals(), [&](Goal each, std::size_t i) {
    if (has("branches-reversed")) i = count - 1 - i;
    std::size_t after = has("ellipsis-hides-the-rest") ? 0 : branches.size() - 1 - ellipsis;
    std::size_t chosen = i < ellipsis        ? i
                         : i + after < count ? ellipsis
                                             : branches.size() - (count - i);
    return run(each, branches[chosen], env);
  });
}

}  // namespace ltac::fuzz
