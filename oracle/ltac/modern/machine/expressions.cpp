// The machine's transitions from the modes `eval` and `yield`.
#include "oracle/ltac/modern/machine/machine.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::modern {
namespace {

bool gives_goals(const Frame& consumer) { return consumer.kind <= FrameKind::Refute; }

/// The arguments of a call travel from its last Argument frame to its Call frame as one value.
Value pack(const Arguments* arguments) { return Value::of_code(ValueKind::Unit, arguments); }

Span<Value> unpack(Budget& budget, const Value& packed) {
  const auto* last = static_cast<const Arguments*>(packed.code);
  if (!budget.spend(last->count)) return {};
  std::span<Value> values = budget.arena().array<Value>(last->count);
  for (; last != nullptr; last = last->earlier) values[last->count - 1] = last->value;
  return values;
}

}  // namespace

void Machine::step_eval() {
  Expr expr = now_.expr;
  switch (expr->kind) {
    case ExprKind::Variable: return eval_variable(expr);
    case ExprKind::Defined:
      fire("eval-defined", expr);
      now_.env = definition_env(arena_, now_.env);
      return eval(run_.definition(expr->name).lowered);
    case ExprKind::NumGoals:
      fire("eval-numgoals", expr);
      return yield({Value::of_integer(now_.goals.size())});
    case ExprKind::Query:
    case ExprKind::MatchGoal:
      fire("eval-in-each-goal", expr);
      push({expr->kind == ExprKind::Query ? FrameKind::Query : FrameKind::Match, expr, now_.env});
      return yield({.local = true});
    case ExprKind::Let:
      fire("eval-let", expr);
      push({.kind = FrameKind::Bind, .expr = expr, .env = now_.env, .inner = now_.env});
      return eval(expr->kids[0]);
    case ExprKind::LetRec:
      fire("eval-let-rec", expr);
      if (run_.spend(expr->names.size())) now_.env = bind_recursively(arena_, expr, now_.env);
      return eval(expr->body());
    case ExprKind::Apply:
      fire("eval-application", expr);
      push({FrameKind::Head, expr, now_.env});
      return eval(expr->kids[0]);
    case ExprKind::MatchTerm:
      fire("eval-subject", expr);
      push({FrameKind::Match, expr, now_.env});
      push({FrameKind::Subject, expr});
      return eval(expr->kids[0]);
    default:
      if (is_call(expr)) {
        fire("eval-unfold", expr);
        return eval(unfold_call(arena_, expr, now_.env));
      }
      fire("eval-value", expr);
      return yield({close(arena_, expr, now_.env)});
  }
}

void Machine::eval_variable(Expr expr) {
  const Value* value = lookup(now_.env, expr->name);
  if (value == nullptr)
    return run_.unsupported("the value of a name that its pattern left unbound");
  if (value->kind != ValueKind::Recursive) {
    fire("eval-variable", expr);
    return yield({*value});
  }
  fire("eval-recursive", expr);
  enter(closure_of(*value).env);
  eval(closure_of(*value).expr);
}

void Machine::step_yield() {
  const Frame& frame = pop();
  switch (frame.kind) {
    case FrameKind::Localize: now_.values.local = true; return fire("yield-localize", frame.expr);
    case FrameKind::Gather: return gather(frame);
    case FrameKind::Cut: now_.failure = frame.choice; return fire("yield-cut", frame.expr);
    default:
      if (now_.values.local || frame.kind == FrameKind::Subject) return walk(frame);
      return consume(frame, Value(now_.values.value), 0);
  }
}

/// Starts to give `consumer` the goals one by one.
void Machine::walk(const Frame& consumer) {
  Expr where = consumer.expr;
  if (now_.goals.empty()) {
    fire("yield-no-goal", where);
    return gives_goals(consumer) ? done(now_.goals) : yield({.local = true});
  }
  if (now_.goals.size() == 1) {
    fire("yield-one-goal", where);
    if (!gives_goals(consumer) && now_.success->kind != FrameKind::Localize) {
      push({FrameKind::Localize, where});
    }
    return consume(consumer, Value(now_.values.at(0)), 0);
  }
  if (!run_.spend(now_.goals.size())) return;
  if (consumer.kind == FrameKind::Body && now_.values.each != nullptr) {
    Expr bad = bad_count_among({now_.values.each, now_.goals.size()});
    if (bad != nullptr) return abort("run-not-integer", bad);
  }
  fire("yield-many-goals", where);
  const Walk* walk = arena_.make<Walk>(&consumer, now_.goals.flat(arena_), now_.values);
  if (gives_goals(consumer)) {
    push({.kind = FrameKind::NextGoal, .expr = where, .walk = walk});
  } else {
    push({.kind = FrameKind::Gather, .expr = where, .harvest = arena_.make<Harvest>(walk)});
  }
  visit(*walk, 0);
}

void Machine::visit(const Walk& walk, std::size_t goal) {
  now_.goals = Goals(walk.goals[goal]);
  consume(*walk.consumer, walk.values.at(goal), goal);
}

void Machine::gather(const Frame& frame) {
  fire("yield-gather", frame.expr);
  const Walk& walk = *frame.harvest->walk;
  const Harvest* harvest =
      arena_.make<Harvest>(&walk, frame.harvest, now_.goals.size(), now_.values);
  Goals so_far = concat(arena_, frame.goals, now_.goals);
  std::size_t next = frame.number + 1;
  if (next < walk.goals.size()) {
    push({.kind = frame.kind,
          .expr = frame.expr,
          .number = next,
          .harvest = harvest,
          .goals = so_far});
    return visit(walk, next);
  }
  if (!run_.spend(so_far.size() + next)) return;
  Value* values = arena_.array<Value>(so_far.size()).data() + so_far.size();
  for (; harvest != nullptr; harvest = harvest->earlier) {
    values -= harvest->count;
    for (std::size_t i = 0; i < harvest->count; ++i) values[i] = harvest->values.at(i);
  }
  now_.goals = so_far;
  yield({.each = values, .local = true});
}

void Machine::consume(const Frame& frame, const Value& value, std::size_t goal) {
  Expr expr = frame.expr;
  now_.env = frame.env;
  switch (frame.kind) {
    case FrameKind::Execute: return run_value(expr, value);
    case FrameKind::Enter: return run(expr);
    case FrameKind::Branch: return run_branch(frame, goal);
    case FrameKind::Refute: return refute(frame, value);
    case FrameKind::Query: {
      std::optional<Value> found = answer(run_, now_.goals.only(), expr, frame.env);
      if (!found) return raise("yield-query-fails", expr);
      fire("yield-query", expr);
      return yield({*found});
    }
    case FrameKind::Bind: {
      fire("yield-bind", expr);
      Env inner = bind_named(arena_, frame.inner, expr->names[frame.number], value);
      std::size_t next = frame.number + 1;
      if (next < expr->names.size()) {
        push({.kind = frame.kind, .expr = expr, .env = frame.env, .number = next, .inner = inner});
      } else {
        now_.env = inner;
      }
      return eval(expr->kids[next]);
    }
    case FrameKind::Head: return take_head(expr, value);
    case FrameKind::Argument: return take_argument(frame, value);
    case FrameKind::Call: return call(expr, *frame.value, unpack(run_, value));
    case FrameKind::CallMore: return call(expr, value, {frame.surplus, frame.number});
    case FrameKind::Subject: {
      Term term = subject_of(run_, now_.goals.only(), value);
      if (term == nullptr) return raise("yield-not-term", expr);
      fire("yield-subject", expr);
      return yield({Value::of_term(term)});
    }
    case FrameKind::Match:
      fire("yield-match", expr);
      if ((expr->flags & (kLazyMatch | kMultiMatch)) == 0) {
        push({.kind = FrameKind::Cut, .expr = expr, .choice = now_.failure});
      }
      if (expr->kind == ExprKind::MatchGoal) return search(expr, 0, nullptr, nullptr);
      return search(expr, 1, value.term, nullptr);
    default:
      if (value.kind != ValueKind::Tactic) {
        fire("yield-body-value", expr);
        return yield({value});
      }
      fire("yield-body-tactic", expr);
      push({FrameKind::Ran, expr});
      enter(closure_of(value).env);
      return run(closure_of(value).expr);
  }
}

void Machine::take_head(Expr application, const Value& head) {
  if (!is_applicable(head) && application->kids[0]->kind != ExprKind::Defined) {
    return abort("yield-bad-head", application);
  }
  fire("yield-head", application);
  push({.kind = FrameKind::Call,
        .expr = application,
        .env = now_.env,
        .value = arena_.make<Value>(head)});
  push({.kind = FrameKind::Argument, .expr = application, .env = now_.env, .arguments = nullptr});
  eval(application->kids[1]);
}

void Machine::take_argument(const Frame& frame, const Value& value) {
  fire("yield-argument", frame.expr);
  std::uint32_t count = frame.arguments == nullptr ? 1 : frame.arguments->count + 1;
  const Arguments* arguments = arena_.make<Arguments>(value, frame.arguments, count);
  if (count + 1 == frame.expr->kids.size()) return yield({pack(arguments)});
  push({.kind = frame.kind, .expr = frame.expr, .env = frame.env, .arguments = arguments});
  eval(frame.expr->kids[count + 1]);
}

void Machine::call(Expr where, const Value& function, Span<Value> arguments) {
  if (function.kind != ValueKind::Function) return raise("yield-not-function", where);
  Closure callee = supply(arena_, closure_of(function), arguments);
  if (!callee.missing().empty()) {
    fire("yield-partial", where);
    return yield({Value::of_code(ValueKind::Function, arena_.make<Closure>(callee))});
  }
  Span<Value> surplus = arguments.subspan(callee.given - closure_of(function).given);
  if (surplus.empty()) {
    fire("yield-call", where);
  } else {
    fire("yield-call-more", where);
    push({.kind = FrameKind::CallMore,
          .expr = where,
          .env = now_.env,
          .number = surplus.size(),
          .surplus = surplus.data()});
  }
  enter(callee.env);
  eval(callee.expr->body());
}

/// Looks for the next instance, from kid `clause` of `match` on. A null `matcher` starts that one.
void Machine::search(Expr match, std::uint32_t clause, Term subject, Matcher matcher) {
  Goal goal = now_.goals.only();
  for (; clause < match->kids.size() && run_.spend(); ++clause, matcher = nullptr) {
    Expr arm = match->kids[clause];
    if (matcher == nullptr && subject != nullptr) {
      matcher = run_.start(goal, subject, *arm->pattern, now_.env);
    } else if (matcher == nullptr) {
      matcher = run_.start(goal, *arm->pattern, now_.env, (match->flags & kReverseMatch) != 0);
    }
    const Match* found = run_.next(matcher);
    if (found == nullptr) continue;
    fire("yield-instance", arm);
    if ((match->flags & kLazyMatch) == 0) {
      Choice& choice = offer(match, clause);
      choice.subject = subject;
      choice.matcher = found->rest;
    }
    push({FrameKind::Body, arm, now_.env});
    now_.env = bind_instance(arena_, arm, found->values, now_.env);
    return eval(arm->body());
  }
  raise("yield-no-instance", match);
}

}  // namespace ltac::modern
