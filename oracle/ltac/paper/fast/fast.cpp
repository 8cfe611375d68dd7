#include "oracle/ltac/paper/fast/fast.h"

#include "oracle/ltac/paper/fast/rules.h"
#include "oracle/ltac/paper/fast/state.h"
#include "oracle/ltac/syntax/expand.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::paper::fast {
namespace {

const Closure& closure_of(const Value& value) { return *static_cast<const Closure*>(value.code); }

/// Each method takes a step and says what comes next. Nothing recurses.
class Machine : State {
 public:
  explicit Machine(Run& run)
      : State{Stack<Frame>(run.arena()), Stack<std::uint32_t>(run.arena()),
              Stack<Goal>(run.arena())},
        run_(run),
        arena_(run.arena()) {}

  template <bool Traced>
  Result finish(Goal first, Expr tactic) {
    goal = first;
    expr = tactic;
    push(FrameKind::Bottom);
    for (Mode mode = Mode::Eval; mode != Mode::Done;) {
      if (!run_.spend()) return Result::halted();
      if constexpr (Traced) {
        run_.tracer()->state([this, mode](Notation& n) { return describe(n, *this, mode); });
      }
      switch (mode) {
        case Mode::Eval: mode = eval(); break;
        case Mode::Value: mode = give_value(); break;
        case Mode::Goals: mode = give_goals(); break;
        default: mode = jump();
      }
    }
    return frames.size() == 0 ? Result::failure(level) : Result(Goals(finished.from(0)));
  }

 private:
  Mode eval() {
    if (use == Use::Keep && is_tactic(expr->kind)) {
      return by("delay").yield(close(ValueKind::Tactic, expr, scope));
    }
    switch (expr->kind) {
      case ExprKind::Variable: return variable();
      case ExprKind::Integer: return by("integer").yield(Value::of_integer(expr->number));
      case ExprKind::Unit: return by("unit").yield({});
      case ExprKind::Fun: return by("function").yield(close(ValueKind::Function, expr, scope));
      case ExprKind::Defined:
        return by("defined").go(run_.definition(expr->name).expanded, nullptr, use);
      case ExprKind::Let: by("let").push(FrameKind::Let).inner = scope; return kid(0, Use::Keep);
      case ExprKind::LetRec: return by("let_rec").let_rec();
      case ExprKind::Apply:
        by("apply").push(FrameKind::Apply).values = arena_.array<Value>(expr->kids.size()).data();
        return kid(0, Use::Keep);
      case ExprKind::MatchGoal: return by("match_goal").search(0, nullptr, std::nullopt);
      case ExprKind::MatchTerm: by("match_term").push(FrameKind::Subject); return kid(0, Use::Keep);
      case ExprKind::Query:
        if (auto v = run_.evaluate(goal, *expr->primitive, env(expr))) return by("query").yield(*v);
        return by("query.fail").fail();
      case ExprKind::Atomic:
        if (auto gs = run_.execute(goal, *expr->primitive, env(expr)))
          return by("atomic").leave(*gs);
        return by("atomic.fail").fail();
      case ExprKind::Idtac:
        return run_.print(goal, expr->message, env(expr)) ? by("idtac").leave(Goals(goal))
                                                          : by("idtac").fail();
      case ExprKind::Fail:
        if (auto n = expr->kids.empty() ? 0 : integer(expr->kids[0])) return by("fail").fail(*n);
        return by("fail.other").fail();
      case ExprKind::Then:
      case ExprKind::Dispatch: by("then").push(FrameKind::Then); return kid(0);
      case ExprKind::First: return by("first").option(0);
      case ExprKind::Progress: by("progress").push(FrameKind::Progress); return kid(0);
      case ExprKind::Repeat: by("repeat").push_handler(FrameKind::Repeat); return kid(0);
      case ExprKind::Do:
        if (auto n = integer(expr->kids[0])) return round(*n);
        return by("do.other").fail();
      default: return refuse("the paper dialect has no such form");
    }
  }

  Mode variable() {
    const Value* found = find(scope, expr->name);
    if (found == nullptr) return refuse("a variable is not bound");
    if (found->kind != ValueKind::Recursive) return by("variable").yield(*found);
    return by("recursive").go(closure_of(*found).expr, closure_of(*found).scope, use);
  }

  Mode let_rec() {
    std::span<Closure> closures = arena_.array<Closure>(expr->names.size());
    if (!run_.spend(closures.size())) return Mode::Fail;
    for (std::size_t i = 0; i < closures.size(); ++i) {
      Value recursive = Value::of_code(ValueKind::Recursive, &closures[i]);
      scope = extend(arena_, scope, expr->names[i], recursive);
    }
    for (std::size_t i = 0; i < closures.size(); ++i) closures[i] = {expr->kids[i], scope};
    return go(expr->body(), scope, use);
  }

  /// Finds the next instance, from the clause `i` on. That one starts anew unless it is `resumed`.
  Mode search(std::uint32_t i, Term subject, std::optional<Matcher> resumed) {
    for (; i < expr->kids.size() && run_.spend(); ++i, resumed.reset()) {
      Expr clause = expr->kids[i];
      const Match* match = run_.next(resumed ? *resumed : start(clause, subject));
      if (match == nullptr) continue;
      Frame& frame = by("instance").push_handler(FrameKind::Clause, i);
      frame.matcher = match->rest;
      frame.subject = subject;
      return go(clause->body(), bind_all(scope, clause->names, match->values.data()),
                (expr->flags & kLazyMatch) != 0 ? Use::Keep : Use::Execute);
    }
    return by("no_clause").fail();
  }

  Matcher start(Expr clause, Term subject) {
    if (subject != nullptr) return run_.start(goal, subject, *clause->pattern, env(clause));
    return run_.start(goal, *clause->pattern, env(clause), (expr->flags & kReverseMatch) != 0);
  }

  Mode option(std::uint32_t i) {
    if (i == expr->kids.size()) return by("no_option").fail();
    if (expr->flags == kFallback && i + 1 == expr->kids.size()) return by("fallback").kid(i);
    push_handler(FrameKind::First, i);
    return kid(i);
  }

  Mode round(std::int64_t rounds) {
    if (rounds <= 0) return by("do.zero").leave(Goals(goal));
    by("do.more").push(FrameKind::Do).rounds = rounds - 1;
    return kid(1);
  }

  // A value meets the top frame.

  Mode give_value() {
    Frame& frame = frames.top();
    resume(frame);
    switch (frame.kind) {
      case FrameKind::Let:
        by("Let.value");
        frame.inner = extend(arena_, frame.inner, expr->names[frame.index], value);
        if (++frame.index < expr->names.size()) return kid(frame.index, Use::Keep);
        return go(expr->body(), frames.pop().inner, use);
      case FrameKind::Apply:
        if (frame.index == 0 && value.kind != ValueKind::Function) return by("call.other").fail();
        by("Apply.value");
        frame.values[frame.index] = value;
        if (++frame.index < expr->kids.size()) return kid(frame.index, Use::Keep);
        frames.pop();
        return call(closure_of(frame.values[0]), {frame.values + 1, frame.index - 1});
      case FrameKind::Excess:
        if (value.kind != ValueKind::Function) return by("call.other").fail();
        frames.pop();
        return call(closure_of(value), {frame.values, frame.index});
      case FrameKind::Subject:
        if (value.kind != ValueKind::Term) return by("Subject.other").fail();
        frames.pop();
        return by("Subject.term").search(1, value.term, std::nullopt);
      default: pop_handler(); return by("Clause.value").yield(value);
    }
  }

  Mode call(const Closure& function, std::span<Value> arguments) {
    Span<Name> names = function.expr->names.subspan(function.bound);
    if (arguments.size() < names.size()) {
      Scope inner = bind_all(function.scope, names.first(arguments.size()), arguments.data());
      auto bound = static_cast<std::uint32_t>(function.bound + arguments.size());
      return by("call.fewer").yield(close(ValueKind::Function, function.expr, inner, bound));
    }
    Scope inner = bind_all(function.scope, names, arguments.data());
    if (arguments.size() == names.size()) {
      return by("call.exact").go(function.expr->body(), inner, use);
    }
    auto excess = static_cast<std::uint32_t>(arguments.size() - names.size());
    by("call.more").push(FrameKind::Excess, excess).values = &arguments[names.size()];
    return go(function.expr->body(), inner, Use::Keep);
  }

  // Goals meet the top frame: they are those above its height.

  Mode give_goals() {
    Frame& frame = frames.top();
    resume(frame);
    switch (frame.kind) {
      case FrameKind::Bottom: by("done"); return Mode::Done;
      case FrameKind::Then:
        if (expr->kind == ExprKind::Then) return by("Then.goals").each(frame, expr->kids[1]);
        if (finished.size() - frame.height + 2 < expr->kids.size()) return by("Then.count").fail();
        return by("Then.branches").each(frame, expr, 1);
      case FrameKind::Do: return by("Do.goals").each(frame, expr, 0, frame.rounds);
      case FrameKind::Each: return by("Each.goals").next_goal(frame);
      case FrameKind::Progress:
        if (unchanged(frame)) return by("Progress.same").fail();
        frames.pop();
        return by("Progress.changed").succeed();
      case FrameKind::Repeat:
        if (unchanged(frame)) return by("Repeat.same").fail();
        handlers.pop();
        return by("Repeat.changed").each(frame, expr);
      case FrameKind::First: pop_handler(); return by("First.goals").succeed();
      case FrameKind::Clause: pop_handler(); return by("Clause.goals").succeed();
      default: return by("not_value").fail();
    }
  }

  bool unchanged(const Frame& frame) {
    return run_.unchanged(frame.goal, Goals(finished.from(frame.height)));
  }

  /// Turns the top frame into one that runs something in each of its goals: the branches of `what`
  /// if `branch` is not 0, else so many rounds of it if there is such a count, else `what` itself.
  Mode each(Frame& frame, Expr what, std::uint32_t branch = 0, std::int64_t rounds = kNoRounds) {
    Span<Goal> goals = finished.from(frame.height);
    finished.cut(frame.height);
    if (goals.empty()) {
      frames.pop();
      return succeed();
    }
    frame.kind = FrameKind::Each;
    frame.expr = expr = what;
    frame.index = branch;
    frame.rounds = rounds;
    frame.pending = static_cast<std::uint32_t>(goals.size());
    // The first goal is taken before anything can overwrite it.
    frame.goals = goals.size() == 1 ? goals.data() : arena_.copy(goals).data();
    return next_goal(frame);
  }

  Mode next_goal(Frame& frame) {
    goal = *frame.goals++;
    if (--frame.pending == 0) frames.pop();
    if (frame.rounds != kNoRounds) return round(frame.rounds);
    if (frame.index == 0) return go(expr, scope, Use::Require);
    // From the branch before `..` on, the goals that are left pick the branch, from the end.
    std::int64_t branch = frame.index++;
    if (std::int64_t repeated = expr->number + 1; branch >= repeated) {
      branch = std::max(repeated, std::ssize(expr->kids) - 1 - frame.pending);
    }
    return kid(static_cast<std::uint32_t>(branch));
  }

  // Each handler lowers a level by one, so a failure of level n belongs to the n-th from the top.

  Mode jump() {
    if (level >= handlers.size()) {
      level -= handlers.size();
      frames.cut(0);
      by("escape");
      return Mode::Done;
    }
    handlers.cut(handlers.size() - static_cast<std::uint32_t>(level));
    frames.cut(handlers.pop() + 1);
    const Frame& frame = frames.pop();
    finished.cut(frame.height);
    resume(frame);
    switch (frame.kind) {
      case FrameKind::First: return by("First.catch").option(frame.index + 1);
      case FrameKind::Repeat: return by("Repeat.catch").leave(Goals(goal));
      default: return by("Clause.catch").search(frame.index, frame.subject, frame.matcher);
    }
  }

  // What can come next.

  Machine& by(Rule rule) {
    run_.fire(rule, expr);
    return *this;
  }
  Mode go(Expr next, Scope next_scope, Use next_use) {
    expr = next;
    scope = next_scope;
    use = next_use;
    return Mode::Eval;
  }
  Mode kid(std::uint32_t index, Use next_use = Use::Require) {
    return go(expr->kids[index], scope, next_use);
  }
  Mode yield(Value result) {
    if (result.kind == ValueKind::Tactic && use != Use::Keep) {
      return by("force").go(closure_of(result).expr, closure_of(result).scope, use);
    }
    if (use == Use::Require) return by("not_tactic").fail();
    value = result;
    return Mode::Value;
  }
  Mode leave(Goals goals) {
    if (goals.size() == 1) {
      finished.push() = goals.only();
    } else {
      for (Goal left : goals.flat(arena_)) finished.push() = left;
    }
    return succeed();
  }
  static Mode succeed() { return Mode::Goals; }
  Mode fail(Level at = 0) {
    level = at;
    return Mode::Fail;
  }
  Mode refuse(std::string_view reason) {
    run_.unsupported(reason);
    return fail();
  }

  // Frames and scopes.

  Frame& push(FrameKind kind, std::uint32_t index = 0) {
    Frame& frame = frames.push();
    frame.kind = kind;
    frame.use = use;
    frame.index = index;
    frame.height = finished.size();
    frame.expr = expr;
    frame.scope = scope;
    frame.goal = goal;
    return frame;
  }
  Frame& push_handler(FrameKind kind, std::uint32_t index = 0) {
    handlers.push() = frames.size();
    return push(kind, index);
  }
  void pop_handler() {
    handlers.pop();
    frames.pop();
  }
  void resume(const Frame& frame) {
    go(frame.expr, frame.scope, frame.use);
    if (frame.kind != FrameKind::Each) goal = frame.goal;
  }

  Value close(ValueKind kind, Expr code, Scope in, std::uint32_t bound = 0) {
    return Value::of_code(kind, arena_.make<Closure>(code, in, bound));
  }
  Scope bind_all(Scope outer, Span<Name> names, const Value* values) {
    for (Name name : names) outer = extend(arena_, outer, name, *values++);
    return outer;
  }
  Env env(Expr form) { return env_for(arena_, scope, form); }
  std::optional<std::int64_t> integer(Expr atom) const {
    if (atom->kind == ExprKind::Integer) return atom->number;
    const Value* found = find(scope, atom->name);
    if (found == nullptr || found->kind != ValueKind::Integer) return std::nullopt;
    return found->integer;
  }

  static constexpr std::int64_t kNoRounds = -1;

  Run& run_;
  Arena& arena_;
};

/// A tree is built leaves first, so most of a small one lies just before its root. Asking for all
/// of it at once costs one wait for memory, and not one for each node.
void prefetch_tree(Expr root) {
  constexpr std::uintptr_t kCacheLine = 64;
  constexpr std::uintptr_t kLines = 40;
  auto end = reinterpret_cast<std::uintptr_t>(root);
  for (std::uintptr_t line = 0; line < kLines; ++line) {
    __builtin_prefetch(reinterpret_cast<const void*>(end - line * kCacheLine));
  }
}

/// With every step inlined, the state lives in registers and each step jumps straight to the next.
[[gnu::flatten]] Result run_untraced(Run& run, Goal goal, Expr tactic) {
  prefetch_tree(tactic);
  return Machine(run).finish<false>(goal, tactic);
}

Result run_fast(Run& run, Goals focus, Expr tactic) {
  if (run.tracer() == nullptr) return run_untraced(run, focus.only(), tactic);
  return Machine(run).finish<true>(focus.only(), tactic);
}

}  // namespace
}  // namespace ltac::paper::fast

const ltac::Engine& ltac::paper::fast_engine() {
  static const Engine engine{"fast", Dialect::Paper, fast::kRules, fast::run_fast};
  return engine;
}
