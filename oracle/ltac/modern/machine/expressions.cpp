// The machine's transitions from the modes `eval` and `yield`.
#include "oracle/ltac/modern/machine/machine.h"

namespace ltac::modern {
namespace {

bool gives_goals(const Frame& consumer) { return consumer.kind <= FrameKind::Expand; }

/// The arguments of a call travel from its last Argument frame to its Call frame as one value.
Value pack(const Arguments* arguments) { return Value::of_code(ValueKind::Opaque, arguments); }

Span<Value> unpack(Budget& budget, const Value& packed) {
  const auto* last = static_cast<const Arguments*>(packed.code);
  if (last == nullptr || !budget.spend(last->count)) return {};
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
      now_.env = definition_env(now_.env, run_.quirks);
      return eval(library_.body_of(*expr));
    case ExprKind::NumGoals:
      fire("eval-numgoals", expr);
      return yield({Value::of_integer(now_.goals.size())});
    case ExprKind::LeafValue:
      if (sees_all_goals(expr)) return query(expr);
      [[fallthrough]];
    case ExprKind::Query:
    case ExprKind::MatchGoal:
      fire("eval-in-each-goal", expr);
      push({expr->kind == ExprKind::MatchGoal ? FrameKind::Match : FrameKind::Query, expr,
            now_.env});
      return yield({.local = true});
    case ExprKind::Let:
      fire("eval-let", expr);
      if (expr->names.empty()) return eval(expr->body());
      push({.kind = FrameKind::Bind, .expr = expr, .env = now_.env, .inner = now_.env.bound});
      return eval(expr->kids[0]);
    case ExprKind::LetRec:
      fire("eval-let-rec", expr);
      if (run_.spend(expr->names.size())) enter(bind_recursively(arena_, expr, now_.env.bound));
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
      if (is_call(expr, run_.quirks)) {
        fire("eval-unfold", expr);
        return eval(unfold_call(arena_, expr, now_.env.bound));
      }
      fire("eval-value", expr);
      return yield({close(arena_, expr, now_.env.bound)});
  }
}

void Machine::eval_variable(Expr expr) {
  const Value* value = lookup(now_.env.bound, expr->name);
  if (value == nullptr) return query(expr);
  if (value->kind != ValueKind::Recursive) {
    fire("eval-variable", expr);
    return yield({*value});
  }
  fire("eval-recursive", expr);
  enter(closure_of(*value).env);
  eval(closure_of(*value).expr);
}

void Machine::take_answer(Expr query, const Attempt& answer) {
  if (!answer.succeeded()) return raise("yield-query-fails", query, answer);
  fire("yield-query", query);
  if (answer.retry != nullptr) offer(query).retry = answer.retry;
  now_.goals = answer.view;
  yield({answer.value});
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
  if (consumer.kind == FrameKind::Body && now_.values.each != nullptr && has(Quirk::EarlyCount)) {
    Expr bad = bad_count_among({now_.values.each, now_.goals.size()});
    if (bad != nullptr) return misuse(Quirk::FatalCount, "run-not-integer", bad);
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
  now_.goals = layer_.now({walk.goals[goal], now_.goals.state});
  if (!now_.goals.empty()) return consume(*walk.consumer, walk.values.at(goal), goal);
  fire("yield-solved-goal", walk.consumer->expr);
  gives_goals(*walk.consumer) ? done(now_.goals) : yield({.local = true});
}

void Machine::gather(const Frame& frame) {
  fire("yield-gather", frame.expr);
  const Walk& walk = *frame.harvest->walk;
  const Harvest* harvest =
      arena_.make<Harvest>(&walk, frame.harvest, now_.goals.size(), now_.values);
  View so_far = append(arena_, frame.goals, now_.goals);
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
  now_.goals = layer_.unsolved(arena_, so_far, values);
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
    case FrameKind::Query: return query(expr);
    case FrameKind::Bind: {
      fire("yield-bind", expr);
      Env inner = bind_named(arena_, frame.inner, expr->names[frame.number], value);
      std::size_t next = frame.number + 1;
      if (next < expr->names.size()) {
        push({.kind = frame.kind, .expr = expr, .env = frame.env, .number = next, .inner = inner});
      } else {
        enter(inner);
      }
      return eval(expr->kids[next]);
    }
    case FrameKind::Head: return take_head(expr, value);
    case FrameKind::Argument: {
      fire("yield-argument", expr);
      std::uint32_t count = frame.arguments == nullptr ? 1 : frame.arguments->count + 1;
      return next_argument(expr, arena_.make<Arguments>(value, frame.arguments, count));
    }
    case FrameKind::Expand: return expand(expr, unpack(run_, value));
    case FrameKind::Call: return call(expr, *frame.value, unpack(run_, value));
    case FrameKind::CallMore: return call(expr, value, {frame.surplus, frame.number});
    case FrameKind::Subject: {
      Term term = layer_.subject_of(now_.goals, value);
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
    return misuse(Quirk::FatalHead, "yield-bad-head", application);
  }
  fire("yield-head", application);
  push({.kind = FrameKind::Call,
        .expr = application,
        .env = now_.env,
        .value = arena_.make<Value>(head)});
  next_argument(application, nullptr);
}

/// Evaluates the argument of `call` that follows `arguments`, or yields them if they are all.
void Machine::next_argument(Expr call, const Arguments* arguments) {
  std::uint32_t count = arguments == nullptr ? 0 : arguments->count;
  if (count == arguments_of(call).size()) return yield({pack(arguments)});
  push({.kind = FrameKind::Argument, .expr = call, .env = now_.env, .arguments = arguments});
  eval(arguments_of(call)[count]);
}

void Machine::expand(Expr notation, Span<Value> arguments) {
  Expr function = library_.body_of(*notation);
  if (run_.halted()) return;
  fire("yield-notation", notation);
  enter(supply(arena_, {function, now_.env.bound}, arguments).env);
  run(function->body());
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
  for (; clause < match->kids.size() && run_.spend(); ++clause, matcher = nullptr) {
    Expr arm = match->kids[clause];
    if (matcher == nullptr)
      matcher = layer_.start(now_.goals, *match, *arm, subject, now_.env.bound);
    std::optional<Instance> found = layer_.next(matcher, *arm);
    if (!found) continue;
    fire("yield-instance", arm);
    if ((match->flags & kLazyMatch) == 0) {
      Choice& choice = offer(match, clause);
      choice.subject = subject;
      choice.matcher = found->rest;
    }
    push({FrameKind::Body, arm, now_.env});
    enter(bind_instance(arena_, *found, now_.env.bound));
    return eval(arm->body());
  }
  raise("yield-no-instance", match);
}

}  // namespace ltac::modern
