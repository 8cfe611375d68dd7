// The judgments `run` and `exec`: from an expression or a tactic to a stream of lists of goals.
#include <algorithm>

#include "oracle/ltac/modern/engines.h"
#include "oracle/ltac/modern/natural/judgments.h"
#include "oracle/proof/focus.h"

namespace ltac::modern {

/// `action(i, goal)` in each goal, first to last, with the goals that they leave joined.
template <class Action>
Successes Judgments::each(Goals goals, const Action& action) {
  if (goals.size() == 1) return action(0, goals.only());
  Span<Goal> all = spread(goals);
  return fold(0, all.size(), Goals(), [=, this](std::size_t i, Goals done) {
    return map(action(i, all[i]), [this, done](Goals left) { return concat(arena_, done, left); });
  });
}

/// Evaluates `expr`, and gives its value to `action`: once if it is shared, else goal by goal.
template <class Action>
Successes Judgments::consume(Goals goals, Expr expr, Env env, const Action& action) {
  return then(eval(goals, expr, env), [=, this](const Yield<Value>& yield) {
    if (!yield.local) {
      fire("USE-SHARED", expr);
      return action(yield.goals, yield.value);
    }
    fire(yield.goals.empty() ? NaturalRule("USE-NONE") : NaturalRule("USE-LOCAL"), expr);
    return each(yield.goals,
                [=](std::size_t i, Goal goal) { return action(Goals(goal), yield.at(i)); });
  });
}

/// What the handler `where` does with a failure.
template <class Alternative>
Successes Judgments::handle(Level level, Expr where, const Alternative& alternative) {
  if (level > 0) {
    fire("LOWER", where);
    run_.tell(&Tracer::lowered, where);
    return Failure{level - 1};
  }
  fire("CATCH", where);
  run_.tell(&Tracer::caught, where);
  return alternative();
}

Successes Judgments::run(Goals goals, Expr expr, Env env) {
  Budget::Deeper deeper(run_);
  if (!run_.spend()) return kFatal;
  if (run_.tracer() == nullptr) [[likely]] {
    return run_form(goals, expr, env);
  }
  return traced("run", goals, expr, env, [&] { return run_form(goals, expr, env); });
}

Successes Judgments::run_form(Goals goals, Expr expr, Env env) {
  if (is_ready(expr, env)) {
    fire("RUN-TACTIC", expr);
    return exec(goals, expr, env);
  }
  return consume(goals, expr, env, [=, this](Goals left, const Value& value) {
    return run_value(left, expr, env, value);
  });
}

Successes Judgments::run_value(Goals goals, Expr where, Env env, const Value& value) {
  if (value.kind != ValueKind::Tactic) {
    return raise("RUN-OTHER", {.cause = Cause::NotTactic, .where = where, .value = value});
  }
  fire("RUN-VALUE", where);
  if (is_spent(value)) return Successes(goals);
  return enter(goals, closure_of(value), env);
}

Successes Judgments::exec(Goals goals, Expr tactic, Env env) {
  Span<Expr> kids = tactic->kids;
  switch (tactic->kind) {
    case ExprKind::Idtac: return idtac(goals, tactic, env);
    case ExprKind::Fail:
    case ExprKind::GlobalFail: return fail(goals, tactic, env);
    case ExprKind::Then:
      fire("THEN", tactic);
      return then(run(goals, kids[0], env),
                  [=, this](Goals left) { return run(left, kids[1], env); });
    case ExprKind::Do: return iterate(goals, tactic, env);
    case ExprKind::Each: return branch(goals, tactic, kids, env);
    case ExprKind::Only: return only(goals, tactic, env);
    case ExprKind::Once: fire("ONCE", tactic); return once(run(goals, kids[0], env));
    case ExprKind::ExactlyOnce: return exactly_once(goals, tactic, env);
    case ExprKind::Guard:
      if (!goals.empty() && !guard_holds(tactic, env)) {
        return raise("GUARD-FAIL", {Cause::Other, tactic});
      }
      fire("GUARD", tactic);
      return Successes(goals);
    case ExprKind::AssertSucceeds:
      fire("SUCCEEDS", tactic);
      return map(once(run(goals, kids[0], env)), [goals](Goals) { return goals; });
    case ExprKind::AssertFails:
      return consume(goals, kids[0], env, [=, this](Goals left, const Value& value) {
        return each(left, [=, this](std::size_t, Goal goal) {
          return assert_fails(goal, tactic, env, value);
        });
      });
    case ExprKind::Info: run_.unsupported("Coq 8.16 has no tactical info"); return kFatal;
    case ExprKind::First:
    case ExprKind::Solve:
      if (kids.empty()) return raise("FIRST-NONE", {Cause::NoOption, tactic});
      [[fallthrough]];
    default:
      fire(goals.empty() ? NaturalRule("EACH-NONE") : NaturalRule("EACH"), tactic);
      return each(goals, [=, this](std::size_t, Goal goal) { return exec_in(goal, tactic, env); });
  }
}

Successes Judgments::exec_in(Goal goal, Expr tactic, Env env) {
  Span<Expr> kids = tactic->kids;
  auto second = [=, this] { return run(Goals(goal), kids[1], env); };
  switch (tactic->kind) {
    case ExprKind::Dispatch:
      fire("THENS", tactic);
      return then(run(Goals(goal), kids[0], env),
                  [=, this](Goals left) { return branch(left, tactic, kids.subspan(1), env); });
    case ExprKind::Or:
      fire("PLUS", tactic);
      return plus(run(Goals(goal), kids[0], env),
                  [=, this](Level level) { return handle(level, tactic, second); });
    case ExprKind::Try: {
      fire("TRY", tactic);
      Successes tried = run(Goals(goal), kids[0], env);
      if (!tried.failed()) return tried;
      return handle(tried.failure.level, tactic, [goal] { return Successes(Goals(goal)); });
    }
    case ExprKind::OrElse: {
      fire("ORELSE", tactic);
      Successes tried = progress(goal, tactic, kids[0], env);
      return tried.failed() ? handle(tried.failure.level, tactic, second) : tried;
    }
    case ExprKind::First:
    case ExprKind::Solve: return first(goal, tactic, env);
    case ExprKind::TryIf: return try_if(goal, tactic, env);
    case ExprKind::Progress: return progress(goal, tactic, kids[0], env);
    case ExprKind::Repeat: return repeat(goal, tactic, env);
    case ExprKind::Abstract: return abstract(goal, tactic, env);
    default: return atom(goal, tactic, env, 0);
  }
}

Successes Judgments::idtac(Goals goals, Expr tactic, Env env) {
  MessageNeeds needs = needs_of(tactic->message, env);
  if (needs.unbound && !(needs.goal && goals.empty())) {
    return raise("MESSAGE-UNBOUND", {Cause::Other, tactic});
  }
  if (needs.goal) {
    fire("IDTAC-LOCAL", tactic);
    for (Goal goal : spread(goals)) run_.print(goal, tactic->message, env);
  } else {
    fire("IDTAC-SHARED", tactic);
    run_.print(nullptr, tactic->message, env);
  }
  return Successes(goals);
}

Successes Judgments::fail(Goals goals, Expr tactic, Env env) {
  MessageNeeds needs = needs_of(tactic->message, env);
  bool global = tactic->kind == ExprKind::GlobalFail;
  if (!needs.goal || !goals.empty()) {
    if (needs.unbound) return raise("MESSAGE-UNBOUND", {Cause::Other, tactic});
    std::optional<Level> level = tactic->kids.empty() ? 0 : integer_of(tactic->kids[0], env);
    if (!level)
      return raise("FAIL-FATAL", {.cause = Cause::NotInteger, .where = tactic, .fatal = true});
    Goal goal = goals.size() == 1 ? goals.only() : nullptr;
    if (global) return raise("GFAIL", {Cause::Fail, tactic, goal, *level});
    if (!goals.empty()) return raise("FAIL", {Cause::Fail, tactic, goal, *level});
  }
  fire("FAIL-NONE", tactic);
  return Successes(goals);
}

Successes Judgments::iterate(Goals goals, Expr tactic, Env env) {
  std::optional<std::int64_t> count = integer_of(tactic->kids[0], env);
  if (!count)
    return raise("DO-FATAL", {.cause = Cause::NotInteger, .where = tactic, .fatal = true});
  fire("DO", tactic);
  return fold(0, *count, goals,
              [=, this](std::size_t, Goals left) { return run(left, tactic->body(), env); });
}

Successes Judgments::branch(Goals goals, Expr tactic, Span<Expr> branches, Env env) {
  auto mismatch = [=, this](Goals) -> Successes {
    return raise("BRANCH-MISMATCH", {Cause::GoalCount, tactic});
  };
  if (tactic->number != kNoEllipsis) {
    if (goals.size() + 1 < branches.size()) return mismatch(goals);
    fire("BRANCH-ELLIPSIS", tactic);
    std::size_t repeated = tactic->number;
    std::size_t copies = goals.size() + 1 - branches.size();
    return each(goals, [=, this](std::size_t i, Goal goal) {
      std::size_t index = i < repeated ? i : i < repeated + copies ? repeated : i + 1 - copies;
      return run(Goals(goal), branches[index], env);
    });
  }
  auto in_turn = [=, this](std::size_t i, Goal goal) { return run(Goals(goal), branches[i], env); };
  if (goals.size() == branches.size()) {
    fire("BRANCH", tactic);
    return each(goals, in_turn);
  }
  // Coq pairs goals and branches two at a time, and runs them until one list is too short.
  Span<Goal> all = spread(goals);
  std::size_t paired = std::min(all.size(), branches.size()) / 2 * 2;
  return then(each(Goals(all.first(paired)), in_turn), mismatch);
}

Successes Judgments::only(Goals goals, Expr tactic, Env env) {
  if (!run_.spend(goals.size() * tactic->selector->ranges.size())) return kFatal;
  std::optional<Selection> selection = select_goals(arena_, *tactic->selector, spread(goals));
  if (!selection) return raise("ONLY-MISSING", {Cause::Other, tactic});
  fire("ONLY", tactic);
  return map(run(Goals(selection->selected), tactic->body(), env), [this, others = *selection](
                                                                       Goals left) {
    return concat(arena_, concat(arena_, Goals(others.before), left), Goals(others.after));
  });
}

Successes Judgments::exactly_once(Goals goals, Expr tactic, Env env) {
  Successes stream = run(goals, tactic->body(), env);
  if (!stream.succeeded) return stream;
  Successes others = resume(stream.rest, 0);
  if (others.succeeded) return raise("UNIQUE-SECOND", {Cause::Other, tactic});
  if (others.failure.fatal) return others;
  fire("UNIQUE", tactic);
  return once(stream);
}

Successes Judgments::assert_fails(Goal goal, Expr tactic, Env env, const Value& value) {
  Successes tried = run_value(Goals(goal), tactic, env, value);
  if (tried.succeeded) return raise("FAILS-NOT", {Cause::Other, tactic, goal});
  if (tried.failure.fatal) return tried;
  fire("FAILS", tactic);
  return handle(tried.failure.level, tactic, [goal] { return Successes(Goals(goal)); });
}

Successes Judgments::atom(Goal goal, Expr tactic, Env env, std::uint32_t success) {
  const Primitive& primitive = *tactic->primitive;
  std::optional<Goals> left = run_.execute(goal, primitive, env, success);
  if (!left) return raise("ATOM-FAIL", {Cause::Atomic, tactic, goal, 0, env});
  if (primitive.kind != PrimitiveKind::Constructor ||
      !leaves_choice(run_, goal, primitive, env, success)) {
    fire("ATOM", tactic);
    return Successes(*left);
  }
  fire("ATOM-CHOICE", tactic);
  return cons(*left, [=, this](Level level) {
    return handle(level, tactic, [&] { return atom(goal, tactic, env, success + 1); });
  });
}

Successes Judgments::first(Goal goal, Expr tactic, Env env) {
  for (Expr option : tactic->kids) {
    fire("FIRST", tactic);
    Successes tried = tactic->kind == ExprKind::Solve ? complete(goal, tactic, option, env)
                                                      : run(Goals(goal), option, env);
    if (!tried.failed()) return tried;
    Successes handled = handle(tried.failure.level, tactic, [] { return Successes(Goals()); });
    if (!handled.succeeded) return handled;
  }
  return raise("FIRST-NONE", {Cause::NoOption, tactic, goal});
}

Successes Judgments::try_if(Goal goal, Expr tactic, Env env) {
  Span<Expr> kids = tactic->kids;
  Successes condition = run(Goals(goal), kids[0], env);
  if (condition.failed()) {
    fire("IF-ELSE", tactic);
    return handle(condition.failure.level, tactic, [&] { return run(Goals(goal), kids[2], env); });
  }
  return then(condition, [=, this](Goals left) {
    fire("IF-THEN", tactic);
    return run(left, kids[1], env);
  });
}

Successes Judgments::progress(Goal goal, Expr where, Expr expr, Env env) {
  return then(run(Goals(goal), expr, env), [=, this](Goals left) -> Successes {
    if (run_.unchanged(goal, left)) return raise("PROGRESS-NOT", {Cause::NoProgress, where, goal});
    fire("PROGRESS", where);
    return Successes(left);
  });
}

Successes Judgments::repeat(Goal goal, Expr tactic, Env env) {
  Budget::Deeper deeper(run_);
  Successes step = progress(goal, tactic, tactic->body(), env);
  if (step.failed()) {
    fire("REPEAT-STOP", tactic);
    return handle(step.failure.level, tactic, [goal] { return Successes(Goals(goal)); });
  }
  return then(step, [=, this](Goals left) {
    fire("REPEAT", tactic);
    return each(left, [=, this](std::size_t, Goal next) { return repeat(next, tactic, env); });
  });
}

Successes Judgments::complete(Goal goal, Expr where, Expr expr, Env env) {
  return then(run(Goals(goal), expr, env), [=, this](Goals left) -> Successes {
    if (!left.empty()) return raise("COMPLETE-NOT", {Cause::Other, where, goal});
    fire("COMPLETE", where);
    return Successes(left);
  });
}

Successes Judgments::abstract(Goal goal, Expr tactic, Env env) {
  fire("ABSTRACT", tactic);
  Successes proof = complete(goal, tactic, tactic->body(), env);
  if (!proof.failure.fatal || run_.halted()) return once(proof);
  fire("ABSTRACT-FATAL", tactic);
  run_.tell(&Tracer::caught, tactic);
  run_.tell(&Tracer::raised, Raise{last_fatal_.cause, last_fatal_.where, goal});
  return Failure{0};
}

const Engine& natural_engine() {
  static constexpr Engine kEngine{
      "natural", Dialect::Coq816, kNaturalRules, [](Run& run, Goals focus, Expr tactic) {
        Successes stream = Judgments(run).run(focus, tactic, nullptr);
        return stream.succeeded ? Result(stream.first) : Result::failure(stream.failure.level);
      }};
  return kEngine;
}

}  // namespace ltac::modern
