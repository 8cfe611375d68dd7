// The machine's loop, and its transitions from the modes `run`, `done` and `fail`.
#include <algorithm>

#include "oracle/ltac/modern/built_in.h"
#include "oracle/ltac/modern/engines.h"
#include "oracle/ltac/modern/machine/machine.h"

namespace ltac::modern {
namespace {

Span<Expr> branches_of(Expr tactic) {
  return tactic->kind == ExprKind::Dispatch ? tactic->kids.subspan(1) : tactic->kids;
}

/// The machine that a success left behind, to be run again from a failure.
class Resumption final : public Retry {
 public:
  Resumption(Setting setting, Choice* failure) : setting_(setting), failure_(failure) {}

  Attempt operator()(Level level) const override {
    return Machine(setting_, {.mode = Mode::Fail, .level = level, .failure = failure_}).finish();
  }

 private:
  Setting setting_;
  Choice* failure_;
};

Attempt start(Setting setting, View view, Expr tactic, Environment env) {
  return Machine(setting, {.goals = view, .expr = tactic, .env = env}).finish();
}

}  // namespace

Attempt Machine::finish() {
  while (run_.spend()) {
    if (Tracer* tracer = run_.tracer()) [[unlikely]] {
      tracer->state([this](Notation& notation) { return describe(notation, now_); });
    }
    switch (now_.mode) {
      case Mode::Run: step_run(); break;
      case Mode::Eval: step_eval(); break;
      case Mode::Yield: step_yield(); break;
      case Mode::Done:
        if (now_.success == nullptr) {
          Setting setting{run_, layer_, library_};
          const Retry* others =
              now_.failure == nullptr ? nullptr : arena_.make<Resumption>(setting, now_.failure);
          return {.fate = Fate::Success, .view = now_.goals, .retry = others};
        }
        step_done();
        break;
      case Mode::Fail:
        if (now_.failure == nullptr) return {aborted_ ? Fate::Fatal : Fate::Failure, now_.level};
        step_fail();
        break;
    }
  }
  return {Fate::Fatal};
}

void Machine::step_run() {
  Expr expr = now_.expr;
  if (!is_ready(expr, now_.env.bound, run_.quirks)) {
    fire("run-expression", expr);
    push({FrameKind::Execute, expr, now_.env});
    return eval(expr);
  }
  switch (expr->kind) {
    case ExprKind::Idtac:
    case ExprKind::Fail:
    case ExprKind::GlobalFail: return run_message(expr);
    case ExprKind::Then:
      fire("run-then", expr);
      push({FrameKind::Then, expr->kids[1], now_.env});
      return run(expr->kids[0]);
    case ExprKind::Do: return run_do(expr);
    case ExprKind::Each: return run_branches(expr);
    case ExprKind::Only: return run_only(expr);
    case ExprKind::Once:
      fire("run-once", expr);
      push({.kind = FrameKind::Cut, .expr = expr, .choice = now_.failure});
      return run(expr->body());
    case ExprKind::ExactlyOnce:
      fire("run-exactly-once", expr);
      offer(expr).armed = false;
      push({.kind = FrameKind::Unique, .expr = expr, .choice = now_.failure});
      return run(expr->body());
    case ExprKind::Guard:
      if (!(now_.goals.empty() && has(Quirk::IdleGuard)) && !guard_holds(expr, now_.env.bound)) {
        return raise("run-guard-false", expr);
      }
      fire("run-guard", expr);
      return done(now_.goals);
    case ExprKind::AssertSucceeds:
      fire("run-assert-succeeds", expr);
      push({.kind = FrameKind::Restore, .expr = expr, .choice = now_.failure, .goals = now_.goals});
      return run(expr->body());
    case ExprKind::AssertFails:
      fire("run-assert-fails", expr);
      push({FrameKind::Refute, expr, now_.env});
      return eval(expr->body());
    case ExprKind::Info: return run_.unsupported("Coq 8.16 has no tactical info");
    case ExprKind::NotationCall:
      fire("run-notation", expr);
      push({FrameKind::Expand, expr, now_.env});
      return next_argument(expr, nullptr);
    case ExprKind::Leaf:
      if (!sees_all_goals(expr)) break;
      return take_attempt(expr, layer_.execute(now_.goals, *expr, now_.env));
    case ExprKind::First:
    case ExprKind::Solve:
      if (expr->kids.empty() && has(Quirk::EmptyFirst)) return raise("run-no-option", expr);
      break;
    default: break;
  }
  if (now_.goals.size() == 1) return run_in_goal(expr);
  fire("run-each-goal", expr);
  push({FrameKind::Enter, expr, now_.env});
  yield({.local = true});
}

void Machine::run_in_goal(Expr tactic) {
  auto watch_progress = [&] {
    push({.kind = FrameKind::Progress, .expr = tactic, .goals = now_.goals});
  };
  auto commit = [&](Choice& handler) {
    push({.kind = FrameKind::Commit, .expr = tactic, .choice = &handler});
  };
  switch (tactic->kind) {
    case ExprKind::Atomic:
    case ExprKind::Leaf: return take_attempt(tactic, layer_.execute(now_.goals, *tactic, now_.env));
    case ExprKind::First:
    case ExprKind::Solve: return run_option(tactic, 0);
    case ExprKind::Dispatch:
      fire("run-thens", tactic);
      push({FrameKind::Thens, tactic, now_.env});
      break;
    case ExprKind::Or:
      fire("run-plus", tactic);
      offer(tactic);
      break;
    case ExprKind::Try:
      fire("run-try", tactic);
      commit(offer(tactic));
      break;
    case ExprKind::OrElse:
      fire("run-orelse", tactic);
      commit(offer(tactic));
      watch_progress();
      break;
    case ExprKind::TryIf: {
      fire("run-tryif", tactic);
      Choice& handler = offer(tactic);
      push({FrameKind::Then, tactic->kids[1], now_.env});
      commit(handler);
      break;
    }
    case ExprKind::Repeat: {
      fire("run-repeat", tactic);
      Choice& handler = offer(tactic);
      push({FrameKind::Then, tactic, now_.env});
      commit(handler);
      watch_progress();
      break;
    }
    case ExprKind::Abstract:
      fire("run-abstract", tactic);
      push({.kind = FrameKind::Abstract, .expr = tactic, .choice = now_.failure});
      push({FrameKind::Complete, tactic});
      break;
    default:
      fire("run-progress", tactic);
      watch_progress();
      break;
  }
  run(tactic->kids[0]);
}

void Machine::run_message(Expr tactic) {
  MessageNeeds needs = needs_of(tactic->message, now_.env.bound);
  bool skipped = needs.goal && now_.goals.empty();
  if (needs.unbound && !skipped) return raise("run-unbound", tactic);
  if (tactic->kind == ExprKind::Idtac) {
    fire("run-idtac", tactic);
    if (!needs.goal) {
      layer_.print(now_.goals.with({}), *tactic, now_.env.bound);
    } else if (run_.spend(now_.goals.size())) {
      for (Goal goal : now_.goals.flat(arena_)) {
        layer_.print({goal, now_.goals.state}, *tactic, now_.env.bound);
      }
    }
    return done(now_.goals);
  }
  std::optional<Level> level = 0;
  if (!tactic->kids.empty() && !skipped) level = natural_of(run_, tactic->kids[0], now_.env.bound);
  if (!level) return misuse(Quirk::FatalLevel, "run-not-integer", tactic);
  if (skipped || (tactic->kind == ExprKind::Fail && now_.goals.empty())) {
    fire("run-fail-no-goal", tactic);
    return done(now_.goals);
  }
  raise("run-fail", tactic, *level);
}

void Machine::run_do(Expr tactic) {
  std::optional<std::int64_t> rounds = natural_of(run_, tactic->kids[0], now_.env.bound);
  if (!rounds) return misuse(Quirk::FatalCount, "run-not-integer", tactic);
  fire("run-do", tactic);
  if (*rounds > 0) push({FrameKind::Do, tactic, now_.env, static_cast<std::size_t>(*rounds)});
  done(now_.goals);
}

void Machine::run_branches(Expr tactic) {
  std::size_t goals = now_.goals.size();
  std::size_t branches = branches_of(tactic).size();
  if (tactic->number != kNoEllipsis && goals < branches - 1) {
    return raise("run-too-few-goals", tactic);
  }
  if (tactic->number == kNoEllipsis && goals != branches) {
    // Coq finds out only after it has run as many whole pairs of branches as it can.
    fire("run-mismatch", tactic);
    if (!run_.spend(goals)) return;
    std::size_t paired = has(Quirk::LateMismatch) ? std::min(goals, branches) / 2 * 2 : 0;
    now_.goals = now_.goals.with(Goals(now_.goals.flat(arena_).first(paired)));
    push({FrameKind::Mismatch, tactic});
  } else {
    fire("run-branches", tactic);
  }
  push({FrameKind::Branch, tactic, now_.env, goals});
  yield({.local = true});
}

void Machine::run_branch(const Frame& frame, std::size_t goal) {
  Span<Expr> branches = branches_of(frame.expr);
  auto repeated = static_cast<std::size_t>(frame.expr->number);
  if (frame.expr->number == kNoEllipsis || goal < repeated) return run(branches[goal]);
  std::size_t from_end = frame.number - goal;
  run(from_end < branches.size() - repeated ? branches[branches.size() - from_end]
                                            : branches[repeated]);
}

void Machine::run_only(Expr tactic) {
  if (!run_.spend(now_.goals.size() * tactic->selector->ranges.size())) return;
  std::optional<Selection> selection =
      select_goals(arena_, *tactic->selector, now_.goals.flat(arena_));
  if (!selection) return raise("run-no-such-goal", tactic);
  fire("run-only", tactic);
  push({.kind = FrameKind::Unfocus,
        .expr = tactic,
        .selection = arena_.make<Selection>(*selection)});
  now_.goals = now_.goals.with(Goals(selection->selected));
  run(tactic->body());
}

void Machine::take_attempt(Expr leaf, const Attempt& attempt) {
  if (!attempt.succeeded()) return raise("run-atom-fails", leaf, attempt);
  if (attempt.retry != nullptr) {
    fire("run-atom-choice", leaf);
    offer(leaf).retry = attempt.retry;
  } else {
    fire("run-atom", leaf);
  }
  done(attempt.view);
}

/// The leaf itself decides what becomes of the failure.
void Machine::retry(const Choice& choice) {
  Attempt next = (*choice.retry)(now_.level);
  if (next.fate == Fate::Passed) return fire("fail-skip", choice.expr);
  if (next.fate == Fate::Failure && next.level == now_.level - 1) {
    return raise("fail-lower", choice.expr, next.level);
  }
  fire("fail-catch", choice.expr);
  now_.success = choice.success;
  now_.goals = choice.goals;
  is_tactic(choice.expr->kind) ? take_attempt(choice.expr, next) : take_answer(choice.expr, next);
}

void Machine::run_option(Expr tactic, std::uint32_t index) {
  if (index == tactic->kids.size()) return raise("run-no-option", tactic);
  fire("run-option", tactic);
  push({.kind = FrameKind::Commit, .expr = tactic, .choice = &offer(tactic, index)});
  if (tactic->kind == ExprKind::Solve) push({FrameKind::Complete, tactic});
  run(tactic->kids[index]);
}

void Machine::run_value(Expr where, const Value& value) {
  if (value.kind != ValueKind::Tactic) return raise("yield-not-tactic", where);
  fire("yield-execute", where);
  if (is_spent(value)) return done(now_.goals);
  enter(closure_of(value).env);
  run(closure_of(value).expr);
}

void Machine::refute(const Frame& frame, const Value& value) {
  if (now_.goals.size() != 1) {
    push(frame);
    return yield({.value = value, .local = true});
  }
  fire("yield-refute", frame.expr);
  push({.kind = FrameKind::Refuted, .expr = frame.expr, .choice = offer(frame.expr).older});
  run_value(frame.expr, value);
}

void Machine::step_done() {
  const Frame& frame = pop();
  Expr expr = frame.expr;
  now_.env = frame.env;
  switch (frame.kind) {
    case FrameKind::Then: fire("done-then", expr); return run(expr);
    case FrameKind::Thens: return run_branches(expr);
    case FrameKind::NextGoal: {
      fire("done-next-goal", expr);
      View so_far = append(arena_, frame.goals, now_.goals);
      std::size_t next = frame.number + 1;
      if (next == frame.walk->goals.size()) return done(layer_.unsolved(arena_, so_far));
      push({.kind = frame.kind, .expr = expr, .number = next, .walk = frame.walk, .goals = so_far});
      return visit(*frame.walk, next);
    }
    case FrameKind::Do:
      fire("done-do", expr);
      if (frame.number > 1) push({FrameKind::Do, expr, frame.env, frame.number - 1});
      return run(expr->body());
    case FrameKind::Commit:
      fire("done-commit", expr);
      frame.choice->armed = false;
      if (now_.failure == frame.choice) now_.failure = frame.choice->older;
      return;
    case FrameKind::Progress:
      if (layer_.unchanged(frame.goals, now_.goals)) return raise("done-no-progress", expr);
      return fire("done-progress", expr);
    case FrameKind::Complete:
      if (!now_.goals.empty()) return raise("done-incomplete", expr);
      return fire("done-complete", expr);
    case FrameKind::Mismatch: return raise("done-mismatch", expr);
    case FrameKind::Unfocus: {
      fire("done-unfocus", expr);
      Goals front = concat(arena_, Goals(frame.selection->before), now_.goals);
      Goals all = concat(arena_, front, Goals(frame.selection->after));
      return done(layer_.unsolved(arena_, now_.goals.with(all)));
    }
    case FrameKind::Unique:
      if (frame.choice->armed) {
        now_.failure = frame.choice->older;
        return raise("done-second-success", expr);
      }
      frame.choice->armed = true;
      frame.choice->goals = now_.goals;
      return raise("done-probe", expr);
    case FrameKind::Restore:
      fire("done-restore", expr);
      now_.failure = frame.choice;
      return done(frame.goals);
    case FrameKind::Refuted: now_.failure = frame.choice; return raise("done-refuted", expr);
    case FrameKind::Ran: fire("done-body", expr); return yield({spent_tactic(), nullptr, true});
    default: now_.failure = frame.choice; return fire("done-cut", expr);
  }
}

void Machine::step_fail() {
  const Choice& choice = *std::exchange(now_.failure, now_.failure->older);
  Expr where = choice.expr;
  if (!choice.armed) return fire("fail-skip", where);
  if (where->kind == ExprKind::ExactlyOnce) {
    fire("fail-unique", where);
    return resume(choice);
  }
  if (choice.retry != nullptr) return retry(choice);
  if (now_.level > 0) return raise("fail-lower", where, now_.level - 1);
  fire("fail-catch", where);
  resume(choice);
}

void Machine::resume(const Choice& choice) {
  Expr where = choice.expr;
  now_.goals = choice.goals;
  now_.env = choice.env;
  now_.success = choice.success;
  switch (where->kind) {
    case ExprKind::MatchGoal:
    case ExprKind::MatchTerm: return search(where, choice.index, choice.subject, choice.matcher);
    case ExprKind::First:
    case ExprKind::Solve: return run_option(where, choice.index + 1);
    case ExprKind::Or:
    case ExprKind::OrElse:
    case ExprKind::TryIf: return run(where->kids.back());
    default: return done(choice.goals);
  }
}

/// A fatal error drops every choice, or only those made inside the innermost `abstract`.
void Machine::abort(MachineRule rule, Expr where) {
  raise(rule, where);
  now_.failure = nullptr;
  for (const Frame* frame = now_.success; frame != nullptr && run_.spend(); frame = frame->next) {
    if (frame->kind == FrameKind::Abstract) {
      now_.failure = frame->choice;
      return fire("fail-abstract", frame->expr);
    }
  }
  aborted_ = true;
}

const Engine& machine_engine() {
  static constexpr Engine kEngine{.name = "machine",
                                  .dialect = Dialect::Coq816,
                                  .rules = kMachineRules,
                                  .run = over_built_in<start>,
                                  .start = start};
  return kEngine;
}

}  // namespace ltac::modern
