#include "oracle/ltac/paper/machine/machine.h"

#include <algorithm>

#include "oracle/ltac/paper/machine/configuration.h"
#include "oracle/ltac/paper/machine/rules.h"
#include "oracle/ltac/paper/substitute.h"
#include "oracle/ltac/syntax/expand.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::paper::machine {
namespace {

using enum FrameKind;

Result failure(Level level = 0) { return Result::failure(level); }
Result lowered(Result result) { return failure(result.level() - 1); }

/// Each transition is a line `by(rule).next configuration`. Nothing recurses.
class Machine {
 public:
  explicit Machine(Run& run) : run_(run), arena_(run.arena()) {}

  template <bool Traced>
  Result finish(Goal goal, Expr tactic) {
    run(goal, tactic, {push({Nil})});
    while (now_.mode != Mode::GiveX || now_.stack->kind != Nil) {
      if (!run_.spend()) return Result::halted();
      if constexpr (Traced) {
        run_.tracer()->state([this](Notation& notation) { return describe(notation, now_); });
      }
      step();
    }
    return now_.result;
  }

 private:
  void step() {
    const Frame* s = now_.stack;
    Goal g = now_.goal;
    Expr e = now_.expr;
    switch (now_.mode) {
      case Mode::Eval: return step_eval(g, e, {s});
      case Mode::Clauses: return step_clauses(g, e, now_.index, now_.search.subject, {s});
      case Mode::Pattern: return step_pattern(g, e, now_.index, now_.search, {s});
      case Mode::Arguments: return step_arguments(g, e, now_.index, {s});
      case Mode::Exec: return step_exec(g, e, {s});
      case Mode::Options: return step_options(g, e, now_.index, {s});
      case Mode::Round: return step_progress(g, e, {s});
      case Mode::Sequence: return step_sequence(now_.goals, e, now_.index, {s});
      case Mode::EvalPlus: return by("eval+", e).eval(g, e, {push({EExec1, 0, g, e, s})});
      case Mode::Run: return by("run", e).eval(g, e, {push({EExpr, 0, g, e, s})});
      case Mode::GiveV: return pop_evaluation(*s, now_.result);
      case Mode::GiveA: return pop_arguments(*s, now_.result, now_.values);
      case Mode::GiveX: return pop_execution(*s, now_.result);
    }
  }

  // Figure 4, left: expressions.

  void step_eval(Goal g, Expr e, Sv s) {
    switch (e->kind) {
      case ExprKind::Apply:
        return by("eval.app", e).eval(g, e->kids[0], {push({App, 0, g, e, s.top})});
      case ExprKind::Let: {
        Frame* let = push({Let, 0, g, e, s.top});
        let->bound = arena_.array<Value>(e->names.size()).data();
        return by("eval.let", e).eval(g, e->kids[0], {let});
      }
      case ExprKind::MatchGoal: return step_clauses(g, e, 0, nullptr, s);
      case ExprKind::MatchTerm:
        return by("eval.match", e).eval(g, e->kids[0], {push({Subject, 0, g, e, s.top})});
      case ExprKind::LetRec: return by("eval.letrec", e).eval(g, unfold_let_rec(run_, e), s);
      case ExprKind::Defined:
        return by("eval.defined", e).eval(g, run_.definition(e->name).expanded, s);
      case ExprKind::Query:
        if (auto v = run_.evaluate(g, *e->primitive, e->env)) {
          return by("eval.query", e).give(s, Result(*v));
        }
        return by("eval.query.fail", e).give(s, failure());
      case ExprKind::Variable: return run_.unsupported("a variable is not bound");
      default: break;
    }
    Value v = value_of(e);
    if (v.kind == ValueKind::Recursive) return by("eval.recursive", e).eval(g, code_of(v), s);
    by("eval.value", e).give(s, Result(v));
  }

  void step_clauses(Goal g, Expr match, std::uint32_t i, Term subject, Sv s) {
    if (i == match->kids.size()) return by("mgoal.nil", match).give(s, failure());
    Expr clause = match->kids[i];
    Matcher m = subject != nullptr ? run_.start(g, subject, *clause->pattern, clause->env)
                                   : run_.start(g, *clause->pattern, clause->env,
                                                (match->flags & kReverseMatch) != 0);
    by("mgoal.cons", match).pattern(g, match, i, {subject, m}, s);
  }

  void step_pattern(Goal g, Expr match, std::uint32_t i, Search search, Sv s) {
    const Match* found = run_.next(search.matcher);
    if (found == nullptr) {
      now_.search = search;
      return by("pattern.done", match).go(Mode::Clauses, g, match, i + 1, s.top);
    }
    Expr clause = match->kids[i];
    Expr body = substitute(run_, clause->body(), clause->names, found->values);
    Frame* pat = push({Pat, i, g, match, s.top});
    pat->search = {search.subject, found->rest};
    if ((match->flags & kLazyMatch) != 0) return by("pattern.lazy", match).eval(g, body, {pat});
    by("pattern.match", match).go(Mode::EvalPlus, g, body, 0, pat);
  }

  void step_arguments(Goal g, Expr app, std::uint32_t i, Sa s) {
    if (i == app->kids.size()) return by("args.nil", app).give(s, arena_.array<Value>(i).last(0));
    by("args.cons", app).eval(g, app->kids[i], {push({Args, i + 1, g, app, s.top})});
  }

  // Figure 4, right: tactics.

  void step_exec(Goal g, Expr t, Sx s) {
    switch (t->kind) {
      case ExprKind::Idtac:
        return by("exec.idtac", t)
            .give(s, run_.print(g, t->message, t->env) ? Result(Goals(g)) : failure());
      case ExprKind::Fail: {
        Value level = t->kids.empty() ? Value::of_integer(0) : value_of(t->kids[0]);
        if (level.kind != ValueKind::Integer) return by("exec.fail.other", t).give(s, failure());
        return by("exec.fail", t).give(s, failure(level.integer));
      }
      case ExprKind::Atomic:
        if (auto gs = run_.execute(g, *t->primitive, t->env)) {
          return by("exec.atomic", t).give(s, Result(*gs));
        }
        return by("exec.atomic.fail", t).give(s, failure());
      case ExprKind::Progress: return step_progress(g, t, s);
      case ExprKind::First: return step_options(g, t, 0, s);
      case ExprKind::Then:
        return by("exec.semi", t).run(g, t->kids[0], {push({Semi, 0, g, t->kids[1], s.top})});
      case ExprKind::Repeat:
        return by("exec.repeat", t).go(Mode::Round, g, t, 0, push({Rep, 0, g, t, s.top}));
      case ExprKind::Dispatch:
        return by("exec.dispatch", t).run(g, t->kids[0], {push({Dispatch, 0, g, t, s.top})});
      case ExprKind::Do: return step_do(g, t, s);
      default: return run_.unsupported("the paper dialect has no such tactic");
    }
  }

  void step_progress(Goal g, Expr t, Sx s) {
    by("exec.progress", t).run(g, t->body(), {push({Prog, 0, g, t, s.top})});
  }

  void step_options(Goal g, Expr first, std::uint32_t i, Sx s) {
    if (i == first->kids.size()) return by("first.nil", first).give(s, failure());
    if (first->flags == kFallback && i + 1 == first->kids.size()) {
      return by("first.fallback", first).run(g, first->body(), s);
    }
    by("first.cons", first).run(g, first->kids[i], {push({First, i + 1, g, first, s.top})});
  }

  void step_do(Goal g, Expr t, Sx s) {
    Value count = value_of(t->kids[0]);
    if (count.kind != ValueKind::Integer) return by("exec.do.other", t).give(s, failure());
    if (count.integer <= 0) return by("exec.do.zero", t).give(s, Result(Goals(g)));
    Expr rest =
        with_kids(arena_, t, arena_.list({make_integer(arena_, count.integer - 1), t->body()}));
    by("exec.do.more", t).run(g, t->body(), {push({Semi, 0, g, rest, s.top})});
  }

  void step_sequence(Span<Goal> gs, Expr e, std::uint32_t branch, Sx s) {
    if (gs.empty()) return by("seq.nil", e).give(s, Result(Goals()));
    Frame* rest = push({Seq1, 0, nullptr, e, s.top});
    rest->pending = gs.subspan(1);
    if (branch == 0) return by("seq.cons", e).run(gs[0], e, {rest});
    // The branch before `..` takes goals for as long as there are more than the later ones need.
    auto repeats = [e](std::uint32_t kid) { return e->number + 1 == kid; };
    if (repeats(branch) && gs.size() < e->kids.size() - branch) ++branch;
    rest->index = repeats(branch) ? branch : branch + 1;
    by("seq.branch", e).run(gs[0], e->kids[branch], {rest});
  }

  // Figure 5.

  void pop_arguments(const Frame& f, Result r, std::span<Value> vs) {
    Expr at = f.expr;
    if (f.kind == Args2) {
      if (r.is_failure()) return by("Args2.fail", at).give(Sa{f.below}, r);
      std::span<Value> longer(vs.data() - 1, vs.size() + 1);
      longer[0] = f.value;
      return by("Args2.values", at).give(Sa{f.below}, longer);
    }
    Sv s{f.below};
    if (r.is_failure()) return by("Args1.fail", at).give(s, r);
    Expr function = code_of(f.value);
    Span<Name> xs = function->names;
    if (vs.size() < xs.size()) {
      return by("Args1.fewer", at).give(s, Result(apply_partially(run_, function, vs)));
    }
    Expr body = substitute(run_, function->body(), xs, vs.first(xs.size()));
    if (vs.size() == xs.size()) return by("Args1.exact", at).eval(f.goal, body, s);
    std::span<Expr> kids = arena_.array<Expr>(1 + vs.size() - xs.size());
    kids[0] = body;
    for (std::size_t i = 1; i < kids.size(); ++i) kids[i] = embed(arena_, vs[xs.size() + i - 1]);
    by("Args1.more", at).eval(f.goal, with_kids(arena_, at, kids), s);
  }

  // Figure 6.

  void pop_evaluation(const Frame& f, Result r) {
    Goal g = f.goal;
    Expr at = f.expr;
    Sv sv{f.below};
    bool is_function = r.is_value(ValueKind::Function);
    bool is_tactic = r.is_value(ValueKind::Tactic);
    switch (f.kind) {
      case Let: {
        if (r.is_goals()) return by("Let.goals", at).give(sv, failure());
        if (r.is_failure()) return by("Let.fail", at).give(sv, r);
        f.bound[f.index] = r.value();
        if (f.index + 1 == at->names.size()) {
          Span<Value> vs(f.bound, at->names.size());
          return by("Let.value", at).eval(g, substitute(run_, at->body(), at->names, vs), sv);
        }
        Frame* let = push(f);
        return by("Let.next", at).eval(g, at->kids[++let->index], {let});
      }
      case App:
        if (r.is_failure()) return by("App.fail", at).give(sv, r);
        if (r.is_goals()) return by("App.goals", at).give(sv, failure());
        if (is_tactic) return by("App.tactic", at).give(sv, failure());
        if (!is_function) return by("App.data", at).give(sv, failure());
        return by("App.function", at).go(Mode::Arguments, g, at, 1, hold(Args1, f, r.value()));
      case Args:
        if (r.is_goals()) return by("Args.goals", at).give(Sa{f.below}, failure());
        if (r.is_failure()) return by("Args.fail", at).give(Sa{f.below}, r);
        return by("Args.value", at).go(Mode::Arguments, g, at, f.index, hold(Args2, f, r.value()));
      case Subject:
        if (r.is_failure()) return by("Subject.fail", at).give(sv, r);
        if (!r.is_value(ValueKind::Term)) return by("Subject.other", at).give(sv, failure());
        now_.search.subject = r.value().term;
        return by("Subject.term", at).go(Mode::Clauses, g, at, 1, sv.top);
      case Pat:
        if (r.is_value()) return by("Pat.value", at).give(sv, r);
        if (r.is_goals()) return by("Pat.goals", at).give(sv, r);
        if (r.level() > 0) return by("Pat.lower", at).give(sv, lowered(r));
        return by("Pat.catch", at).pattern(g, at, f.index, f.search, sv);
      case EExec1:
        if (r.is_failure()) return by("EExec1.fail", at).give(sv, r);
        if (r.is_goals()) return by("EExec1.goals", at).give(sv, r);
        if (is_function) return by("EExec1.function", at).give(sv, r);
        if (!is_tactic) return by("EExec1.data", at).give(sv, r);
        return by("EExec1.tactic", at)
            .exec(g, code_of(r.value()), {push({EExec2, 0, g, at, sv.top})});
      default: {  // EExpr
        Sx sx{f.below};
        if (is_tactic) return by("EExpr.tactic", at).exec(g, code_of(r.value()), sx);
        if (r.is_failure()) return by("EExpr.fail", at).give(sx, r);
        if (r.is_goals()) return by("EExpr.goals", at).give(sx, r);
        if (is_function) return by("EExpr.function", at).give(sx, failure());
        return by("EExpr.data", at).give(sx, failure());
      }
    }
  }

  // Figure 7.

  void pop_execution(const Frame& f, Result r) {
    Goal g = f.goal;
    Expr at = f.expr;
    Sx s{f.below};
    switch (f.kind) {
      case Prog:
        if (r.is_failure()) return by("Prog.fail", at).give(s, r);
        if (run_.unchanged(g, r.goals())) return by("Prog.same", at).give(s, failure());
        return by("Prog.changed", at).give(s, r);
      case First:
        if (r.is_goals()) return by("First.goals", at).give(s, r);
        if (r.level() > 0) return by("First.lower", at).give(s, lowered(r));
        return by("First.catch", at).go(Mode::Options, g, at, f.index, s.top);
      case Semi:
        if (r.is_failure()) return by("Semi.fail", at).give(s, r);
        return by("Semi.goals", at).sequence(r.goals().flat(arena_), at, 0, s);
      case Dispatch:
        if (r.is_failure()) return by("Dispatch.fail", at).give(s, r);
        // Each kid needs a goal, but for the first and the one before `..`.
        if (r.goals().size() + 2 < at->kids.size())
          return by("Dispatch.count", at).give(s, failure());
        return by("Dispatch.goals", at).sequence(r.goals().flat(arena_), at, 1, s);
      case Rep:
        if (r.is_goals()) return by("Rep.goals", at).sequence(r.goals().flat(arena_), at, 0, s);
        if (r.level() > 0) return by("Rep.lower", at).give(s, lowered(r));
        return by("Rep.catch", at).give(s, Result(Goals(g)));
      case Seq1: {
        if (r.is_failure()) return by("Seq1.fail", at).give(s, r);
        Frame* join = push({Seq2, 0, nullptr, at, s.top});
        join->done = r.goals();
        return by("Seq1.goals", at).sequence(f.pending, at, f.index, {join});
      }
      case Seq2:
        if (r.is_failure()) return by("Seq2.fail", at).give(s, r);
        return by("Seq2.goals", at).give(s, Result(concat(arena_, f.done, r.goals())));
      default: return by("EExec2.result", at).give(Sv{f.below}, r);
    }
  }

  // The configurations that a transition can lead to.

  Machine& by(Rule rule, Expr where) {
    run_.fire(rule, where);
    return *this;
  }
  void go(Mode mode, Goal g, Expr e, std::uint32_t index, const Frame* stack) {
    now_.mode = mode;
    now_.goal = g;
    now_.expr = e;
    now_.index = index;
    now_.stack = stack;
  }
  void eval(Goal g, Expr e, Sv s) { go(Mode::Eval, g, e, 0, s.top); }
  void exec(Goal g, Expr t, Sx s) { go(Mode::Exec, g, t, 0, s.top); }
  void run(Goal g, Expr e, Sx s) { go(Mode::Run, g, e, 0, s.top); }
  void pattern(Goal g, Expr match, std::uint32_t clause, Search search, Sv s) {
    now_.search = search;
    go(Mode::Pattern, g, match, clause, s.top);
  }
  void sequence(Span<Goal> gs, Expr e, std::uint32_t branch, Sx s) {
    now_.goals = gs;
    go(Mode::Sequence, nullptr, e, branch, s.top);
  }
  void give(Mode mode, const Frame* stack, Result r) {
    now_.mode = mode;
    now_.stack = stack;
    now_.result = r;
  }
  void give(Sv s, Result r) { give(Mode::GiveV, s.top, r); }
  void give(Sx s, Result r) { give(Mode::GiveX, s.top, r); }
  void give(Sa s, Result failed) { give(Mode::GiveA, s.top, failed); }
  void give(Sa s, std::span<Value> vs) {
    now_.values = vs;
    give(Mode::GiveA, s.top, Result(Value{}));
  }

  Frame* push(const Frame& frame) { return arena_.make<Frame>(frame); }
  /// A frame that keeps `value`, in the place of `old`.
  Frame* hold(FrameKind kind, const Frame& old, Value value) {
    Frame* frame = push({kind, 0, old.goal, old.expr, old.below});
    frame->value = value;
    return frame;
  }

  Run& run_;
  Arena& arena_;
  Configuration now_;
};

/// With every transition inlined, each jumps straight to the next.
[[gnu::flatten]] Result run_untraced(Run& run, Goal goal, Expr tactic) {
  return Machine(run).finish<false>(goal, tactic);
}

Result run_machine(Run& run, Goals focus, Expr tactic) {
  if (run.tracer() == nullptr) return run_untraced(run, focus.only(), tactic);
  return Machine(run).finish<true>(focus.only(), tactic);
}

/// Each step of an engine that has environments may be a substitution here, through all the code
/// that is still to run.
Fuel allowance(Fuel spent) {
  spent = std::min(spent, Fuel{1} << 28);
  return 64 * spent + 1024 + spent * spent / 4;
}

}  // namespace
}  // namespace ltac::paper::machine

const ltac::Engine& ltac::paper::machine_engine() {
  static const Engine engine{"machine", Dialect::Paper, machine::kRules, machine::run_machine,
                             machine::allowance};
  return engine;
}
