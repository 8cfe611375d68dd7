// The judgments `run` and `exec`: from an expression or a tactic to a stream of lists of goals.
#include <algorithm>

#include "oracle/ltac/modern/built_in.h"
#include "oracle/ltac/modern/engines.h"
#include "oracle/ltac/modern/natural/judgments.h"
#include "oracle/proof/focus.h"

namespace ltac::modern {
namespace {

Raise misfit(Expr tactic, Goals goals) {
  return {.cause = Cause::GoalCount, .where = tactic, .value = Value::of_integer(goals.size())};
}

}  // namespace

/// `action(i, goal)` in each goal that is not solved by its turn, with the goals that they leave
/// joined.
template <class Action>
Successes Judgments::each(View goals, const Action& action) {
  if (goals.size() == 1) return action(0, goals);
  Span<Goal> all = spread(goals);
  Successes joined = fold(0, all.size(), goals.with({}), [=, this](std::size_t i, View done) {
    View goal = layer_.now(done.with(Goals(all[i])));
    if (goal.empty()) {
      fire("SOLVED", nullptr);
      return Successes(done);
    }
    return map(action(i, goal), [this, done](View left) { return append(arena_, done, left); });
  });
  if (goals.state == State::Plain) return joined;
  return map(joined, [this](View left) { return layer_.unsolved(arena_, left); });
}

/// Gives each value of `stream` to `action`: once if it is shared, else goal by goal.
template <class T, class Action>
Successes Judgments::consume(const Stream<Yield<T>>& stream, Expr where, const Action& action) {
  return then(stream, [=, this](const Yield<T>& yield) {
    if (!yield.local) {
      fire("USE-SHARED", where);
      return action(yield.goals, yield.value);
    }
    fire(yield.goals.empty() ? NaturalRule("USE-NONE") : NaturalRule("USE-LOCAL"), where);
    return each(yield.goals, [=](std::size_t i, View goal) { return action(goal, yield.at(i)); });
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

Successes Judgments::run(View goals, Expr expr, Environment env) {
  Budget::Deeper deeper(run_);
  if (!run_.spend()) return kFatal;
  if (run_.tracer() == nullptr) [[likely]] {
    return run_form(goals, expr, env);
  }
  return traced("run", goals, expr, env, [&] { return run_form(goals, expr, env); });
}

Successes Judgments::run_form(View goals, Expr expr, Environment env) {
  if (is_ready(expr, env.bound, run_.quirks)) {
    fire("RUN-TACTIC", expr);
    return exec(goals, expr, env);
  }
  return consume(eval(goals, expr, env), expr, [=, this](View left, const Value& value) {
    return run_value(left, expr, env, value);
  });
}

Successes Judgments::run_value(View goals, Expr where, Environment env, const Value& value) {
  if (value.kind != ValueKind::Tactic) {
    return raise("RUN-OTHER", {.cause = Cause::NotTactic, .where = where, .value = value});
  }
  fire("RUN-VALUE", where);
  if (is_spent(value)) return Successes(goals);
  return enter(goals, closure_of(value), env);
}

Successes Judgments::exec(View goals, Expr tactic, Environment env) {
  Span<Expr> kids = tactic->kids;
  switch (tactic->kind) {
    case ExprKind::Idtac: return idtac(goals, tactic, env);
    case ExprKind::Fail:
    case ExprKind::GlobalFail: return fail(goals, tactic, env);
    case ExprKind::Then:
      fire("THEN", tactic);
      return then(run(goals, kids[0], env),
                  [=, this](View left) { return run(left, kids[1], env); });
    case ExprKind::Do: return iterate(goals, tactic, env);
    case ExprKind::Each: return branch(goals, tactic, kids, env);
    case ExprKind::Only: return only(goals, tactic, env);
    case ExprKind::Once: fire("ONCE", tactic); return once(run(goals, kids[0], env));
    case ExprKind::ExactlyOnce: return exactly_once(goals, tactic, env);
    case ExprKind::Guard:
      if (!(goals.empty() && has(Quirk::IdleGuard)) && !guard_holds(tactic, env.bound)) {
        return raise("GUARD-FAIL", {Cause::Other, tactic});
      }
      fire("GUARD", tactic);
      return Successes(goals);
    case ExprKind::AssertSucceeds:
      fire("SUCCEEDS", tactic);
      return map(once(run(goals, kids[0], env)), [goals](View) { return goals; });
    case ExprKind::AssertFails:
      return consume(eval(goals, kids[0], env), kids[0], [=, this](View left, const Value& value) {
        return each(left, [=, this](std::size_t, View goal) {
          return assert_fails(goal, tactic, env, value);
        });
      });
    case ExprKind::Info: run_.unsupported("Coq 8.16 has no tactical info"); return kFatal;
    case ExprKind::NotationCall: return notation(goals, tactic, env);
    case ExprKind::Leaf:
      if (!sees_all_goals(tactic)) break;
      return atom(goals, tactic, env, layer_.execute(goals, *tactic, env));
    case ExprKind::First:
    case ExprKind::Solve:
      if (!kids.empty() || !has(Quirk::EmptyFirst)) break;
      return raise("FIRST-NONE", {Cause::NoOption, tactic});
    default: break;
  }
  fire(goals.empty() ? NaturalRule("EACH-NONE") : NaturalRule("EACH"), tactic);
  return each(goals, [=, this](std::size_t, View goal) { return exec_in(goal, tactic, env); });
}

Successes Judgments::exec_in(View goal, Expr tactic, Environment env) {
  Span<Expr> kids = tactic->kids;
  auto second = [=, this] { return run(goal, kids[1], env); };
  switch (tactic->kind) {
    case ExprKind::Dispatch:
      fire("THENS", tactic);
      return then(run(goal, kids[0], env),
                  [=, this](View left) { return branch(left, tactic, kids.subspan(1), env); });
    case ExprKind::Or:
      fire("PLUS", tactic);
      return plus(run(goal, kids[0], env),
                  [=, this](Level level) { return handle(level, tactic, second); });
    case ExprKind::Try: {
      fire("TRY", tactic);
      Successes tried = run(goal, kids[0], env);
      if (!tried.failed()) return tried;
      return handle(tried.failure.level, tactic, [goal] { return Successes(goal); });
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
    default: return atom(goal, tactic, env, layer_.execute(goal, *tactic, env));
  }
}

Successes Judgments::idtac(View goals, Expr tactic, Environment env) {
  MessageNeeds needs = needs_of(tactic->message, env.bound);
  if (needs.unbound && !(needs.goal && goals.empty())) {
    return raise("MESSAGE-UNBOUND", {Cause::Other, tactic});
  }
  if (needs.goal) {
    fire("IDTAC-LOCAL", tactic);
    for (Goal goal : spread(goals)) layer_.print({goal, goals.state}, *tactic, env.bound);
  } else {
    fire("IDTAC-SHARED", tactic);
    layer_.print(goals.with({}), *tactic, env.bound);
  }
  return Successes(goals);
}

Successes Judgments::fail(View goals, Expr tactic, Environment env) {
  MessageNeeds needs = needs_of(tactic->message, env.bound);
  bool global = tactic->kind == ExprKind::GlobalFail;
  if (!needs.goal || !goals.empty()) {
    if (needs.unbound) return raise("MESSAGE-UNBOUND", {Cause::Other, tactic});
    std::optional<Level> level =
        tactic->kids.empty() ? 0 : natural_of(run_, tactic->kids[0], env.bound);
    if (!level) {
      return raise("FAIL-FATAL",
                   {.cause = Cause::NotInteger, .where = tactic, .fatal = has(Quirk::FatalLevel)});
    }
    Goal goal = goals.size() == 1 ? goals.only() : nullptr;
    if (global) return raise("GFAIL", {Cause::Fail, tactic, goal, *level});
    if (!goals.empty()) return raise("FAIL", {Cause::Fail, tactic, goal, *level});
  }
  fire("FAIL-NONE", tactic);
  return Successes(goals);
}

Successes Judgments::iterate(View goals, Expr tactic, Environment env) {
  std::optional<std::int64_t> count = natural_of(run_, tactic->kids[0], env.bound);
  if (!count) {
    return raise("DO-FATAL",
                 {.cause = Cause::NotInteger, .where = tactic, .fatal = has(Quirk::FatalCount)});
  }
  fire("DO", tactic);
  return fold(0, *count, goals,
              [=, this](std::size_t, View left) { return run(left, tactic->body(), env); });
}

Successes Judgments::branch(View goals, Expr tactic, Span<Expr> branches, Environment env) {
  auto mismatch = [=, this](View) -> Successes {
    return raise("BRANCH-MISMATCH", misfit(tactic, goals));
  };
  if (tactic->number != kNoEllipsis) {
    if (goals.size() + 1 < branches.size()) return mismatch(goals);
    fire("BRANCH-ELLIPSIS", tactic);
    std::size_t repeated = tactic->number;
    std::size_t copies = goals.size() + 1 - branches.size();
    return each(goals, [=, this](std::size_t i, View goal) {
      std::size_t index = i < repeated ? i : i < repeated + copies ? repeated : i + 1 - copies;
      return run(goal, branches[index], env);
    });
  }
  auto in_turn = [=, this](std::size_t i, View goal) { return run(goal, branches[i], env); };
  if (goals.size() == branches.size()) {
    fire("BRANCH", tactic);
    return each(goals, in_turn);
  }
  if (!has(Quirk::LateMismatch)) return mismatch(goals);
  // Coq pairs goals and branches two at a time, and runs them until one list is too short.
  Span<Goal> all = spread(goals);
  std::size_t paired = std::min(all.size(), branches.size()) / 2 * 2;
  return then(each(goals.with(Goals(all.first(paired))), in_turn), mismatch);
}

Successes Judgments::only(View goals, Expr tactic, Environment env) {
  if (!run_.spend(goals.size() * tactic->selector->ranges.size())) return kFatal;
  std::optional<Selection> selection = select_goals(arena_, *tactic->selector, spread(goals));
  if (!selection) return raise("ONLY-MISSING", misfit(tactic, goals));
  fire("ONLY", tactic);
  Successes inside = run(goals.with(Goals(selection->selected)), tactic->body(), env);
  return map(inside, [this, others = *selection](View left) {
    Goals all = concat(arena_, concat(arena_, Goals(others.before), left), Goals(others.after));
    return layer_.unsolved(arena_, left.with(all));
  });
}

Successes Judgments::exactly_once(View goals, Expr tactic, Environment env) {
  Successes stream = run(goals, tactic->body(), env);
  if (!stream.succeeded) return stream;
  Successes others = resume(stream.rest, 0);
  if (others.succeeded) return raise("UNIQUE-SECOND", {Cause::Other, tactic});
  if (others.failure.fatal) return others;
  fire("UNIQUE", tactic);
  return once(stream);
}

Successes Judgments::assert_fails(View goal, Expr tactic, Environment env, const Value& value) {
  Successes tried = run_value(goal, tactic, env, value);
  if (tried.succeeded) return raise("FAILS-NOT", {Cause::Other, tactic, goal.only()});
  if (tried.failure.fatal) return tried;
  fire("FAILS", tactic);
  return handle(tried.failure.level, tactic, [goal] { return Successes(goal); });
}

Successes Judgments::notation(View goals, Expr tactic, Environment env) {
  fire("NOTATION", tactic);
  auto run_body = [=, this](View left, Span<Value> values) -> Successes {
    Expr function = library_.body_of(*tactic);
    if (run_.halted()) return kFatal;
    return run(left, function->body(), env.with(supply(arena_, {function, env.bound}, values).env));
  };
  return consume(arguments(goals, tactic, env, nullptr), tactic, run_body);
}

Successes Judgments::atom(View goals, Expr tactic, Environment env, const Attempt& attempt) {
  if (!attempt.succeeded()) {
    Goal goal = goals.size() == 1 ? goals.only() : nullptr;
    bool fatal = attempt.fate == Fate::Fatal;
    return raise("ATOM-FAIL", {Cause::Atomic, tactic, goal, attempt.level, env.bound, {}, fatal});
  }
  if (attempt.retry == nullptr) {
    fire("ATOM", tactic);
    return Successes(attempt.view);
  }
  fire("ATOM-CHOICE", tactic);
  return cons(attempt.view, [=, this, retry = attempt.retry](Level level) -> Successes {
    Attempt next = (*retry)(level);
    if (next.fate == Fate::Passed) return Failure{level};
    bool is_lowered = next.fate == Fate::Failure && next.level == level - 1;
    return handle(is_lowered ? level : 0, tactic, [&] { return atom(goals, tactic, env, next); });
  });
}

Successes Judgments::first(View goal, Expr tactic, Environment env) {
  for (Expr option : tactic->kids) {
    fire("FIRST", tactic);
    Successes tried = tactic->kind == ExprKind::Solve ? complete(goal, tactic, option, env)
                                                      : run(goal, option, env);
    if (!tried.failed()) return tried;
    Successes handled = handle(tried.failure.level, tactic, [] { return Successes(View()); });
    if (!handled.succeeded) return handled;
  }
  return raise("FIRST-NONE", {Cause::NoOption, tactic, goal.only()});
}

Successes Judgments::try_if(View goal, Expr tactic, Environment env) {
  Span<Expr> kids = tactic->kids;
  Successes condition = run(goal, kids[0], env);
  if (condition.failed()) {
    fire("IF-ELSE", tactic);
    return handle(condition.failure.level, tactic, [&] { return run(goal, kids[2], env); });
  }
  return then(condition, [=, this](View left) {
    fire("IF-THEN", tactic);
    return run(left, kids[1], env);
  });
}

Successes Judgments::progress(View goal, Expr where, Expr expr, Environment env) {
  return then(run(goal, expr, env), [=, this](View left) -> Successes {
    if (layer_.unchanged(goal, left))
      return raise("PROGRESS-NOT", {Cause::NoProgress, where, goal.only()});
    fire("PROGRESS", where);
    return Successes(left);
  });
}

Successes Judgments::repeat(View goal, Expr tactic, Environment env) {
  Budget::Deeper deeper(run_);
  Successes step = progress(goal, tactic, tactic->body(), env);
  if (step.failed()) {
    fire("REPEAT-STOP", tactic);
    return handle(step.failure.level, tactic, [goal] { return Successes(goal); });
  }
  return then(step, [=, this](View left) {
    fire("REPEAT", tactic);
    return each(left, [=, this](std::size_t, View next) { return repeat(next, tactic, env); });
  });
}

Successes Judgments::complete(View goal, Expr where, Expr expr, Environment env) {
  return then(run(goal, expr, env), [=, this](View left) -> Successes {
    if (!left.empty()) return raise("COMPLETE-NOT", {Cause::Other, where, goal.only()});
    fire("COMPLETE", where);
    return Successes(left);
  });
}

Successes Judgments::abstract(View goal, Expr tactic, Environment env) {
  fire("ABSTRACT", tactic);
  Successes proof = complete(goal, tactic, tactic->body(), env);
  if (!proof.failure.fatal || run_.halted()) return once(proof);
  fire("ABSTRACT-FATAL", tactic);
  run_.tell(&Tracer::caught, tactic);
  run_.tell(&Tracer::raised, Raise{last_fatal_.cause, last_fatal_.where, goal.only()});
  return Failure{0};
}

Attempt Judgments::attempt_of(const Successes& stream) {
  struct Others final : Retry {
    Others(Judgments& engine, const Rest<View>* more) : judgments(engine), rest(more) {}
    Attempt operator()(Level level) const override {
      return judgments.attempt_of(judgments.resume(rest, level));
    }
    Judgments& judgments;
    const Rest<View>* rest;
  };
  if (!stream.succeeded) {
    return {stream.failure.fatal ? Fate::Fatal : Fate::Failure, stream.failure.level};
  }
  const Retry* retry = stream.rest == nullptr ? nullptr : arena_.make<Others>(*this, stream.rest);
  return {.fate = Fate::Success, .view = stream.first, .retry = retry};
}

namespace {

Attempt start(Setting setting, View view, Expr tactic, Environment env) {
  auto* judgments = setting.run.arena().make<Judgments>(setting);
  return judgments->attempt_of(judgments->run(view, tactic, env));
}

}  // namespace

const Engine& natural_engine() {
  static constexpr Engine kEngine{.name = "natural",
                                  .dialect = Dialect::Coq816,
                                  .rules = kNaturalRules,
                                  .run = over_built_in<start>,
                                  .start = start};
  return kEngine;
}

}  // namespace ltac::modern
