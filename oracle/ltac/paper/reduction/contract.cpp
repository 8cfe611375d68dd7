// Figures 8 and 9: a line `by(rule, contractum)` for each rule.
#include "oracle/ltac/paper/reduction/closure.h"
#include "oracle/ltac/paper/reduction/rules.h"
#include "oracle/ltac/paper/substitute.h"
#include "oracle/ltac/syntax/expand.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::paper::reduction {
namespace {

Result value(Value v) { return Result(v); }
Result goals(Goals gs) { return Result(gs); }
Result bottom(Level level = 0) { return Result::failure(level); }

/// Writes only the fields that the form has. Copying the whole of a closure that was just built
/// would stall the processor for longer than the rest of a step takes.
void plug(Closure& hole, const Closure& c) {
  hole.form = c.form;
  hole.left = c.left;
  hole.right = c.right;
  hole.index = c.index;
  hole.goal = c.goal;
  hole.expr = c.expr;
  if (c.form == Form::Let) hole.bound = c.bound;
  if (c.form == Form::Sequence || c.form == Form::Branches) hole.goals = c.goals;
  if (c.form == Form::Clauses || c.form == Form::Mgoal || c.form == Form::Meval) {
    hole.search = c.search;
  }
}

void plug(Closure& hole, const Result& r) {
  hole.form = Form::Result;
  hole.goal = nullptr;
  hole.left = hole.right = nullptr;
  hole.result = r;
}

/// The contraction of one redex.
class Contraction {
 public:
  Contraction(Run& run, Closure& redex)
      : run_(run), arena_(run.arena()), c_(redex), g_(redex.goal), e_(redex.expr) {}

  void contract() {
    switch (c_.form) {
      case Form::Expression: return expression();
      case Form::Clauses: return clauses(c_.index, c_.search.subject);
      case Form::Mgoal: return next_instance();
      case Form::Arguments: return arguments();
      case Form::Tactic: return tactic();
      case Form::Options: return options(c_.index);
      case Form::Sequence:
        if (c_.goals.empty()) return by("seq_end", goals({}));
        return by("seq_cons", first_goal_then_rest(e_, 0));
      case Form::Branches: return branches();
      default: return around(c_.left->result);
    }
  }

 private:
  // Closures of source terms: the goal moves inwards.

  void expression() {
    switch (e_->kind) {
      case ExprKind::Apply: {
        Closure app = over(Form::Apply, closed(e_->kids[0]));
        app.right = put({Form::Arguments, 1, g_, e_});
        return by("prop_app", app);
      }
      case ExprKind::Let: {
        Closure let = over(Form::Let, closed(e_->kids[0]));
        let.bound = arena_.array<Value>(e_->names.size()).data();
        return by("prop_let", let);
      }
      case ExprKind::MatchGoal: return clauses(0, nullptr);
      case ExprKind::MatchTerm: return by("prop_match", over(Form::Subject, closed(e_->kids[0])));
      case ExprKind::LetRec: return by("letrec", closed(unfold_let_rec(run_, e_)));
      case ExprKind::Defined: return by("unfold_def", closed(run_.definition(e_->name).expanded));
      case ExprKind::Query:
        if (auto v = run_.evaluate(g_, *e_->primitive, e_->env)) return by("query_val", value(*v));
        return by("query_bot", bottom());
      case ExprKind::Variable: return stuck("a variable is not bound");
      default: break;
    }
    Value v = value_of(e_);
    if (v.kind == ValueKind::Recursive) return by("unfold_rec", closed(code_of(v)));
    return by("goal_val", value(v));
  }

  void clauses(std::uint32_t i, Term subject) {
    if (i == e_->kids.size()) return by("mg_nil", bottom());
    Expr clause = e_->kids[i];
    bool reverse = (e_->flags & kReverseMatch) != 0;
    Matcher m = subject == nullptr ? run_.start(g_, *clause->pattern, clause->env, reverse)
                                   : run_.start(g_, subject, *clause->pattern, clause->env);
    return by("prop_mg", searching(Form::Mgoal, i, {subject, m}));
  }

  void next_instance() {
    const Match* match = run_.next(c_.search.matcher);
    if (match == nullptr) return by("mg_none", searching(Form::Clauses, c_.index + 1, c_.search));
    Expr clause = e_->kids[c_.index];
    Closure meval = searching(Form::Meval, c_.index, {c_.search.subject, match->rest});
    Closure body = closed(substitute(run_, clause->body(), clause->names, match->values));
    bool lazy = (e_->flags & kLazyMatch) != 0;
    meval.left = put(lazy ? body : over(Form::Exec1, body));
    return by(lazy ? Rule("mg_lazy") : Rule("mg_match"), meval);
  }

  void arguments() {
    if (c_.index == e_->kids.size()) return by("prop_args_nil", {Form::Nil});
    Closure cons = over(Form::Cons, closed(e_->kids[c_.index]));
    cons.right = put({Form::Arguments, c_.index + 1, g_, e_});
    return by("prop_args_cons", cons);
  }

  void tactic() {
    switch (e_->kind) {
      case ExprKind::Idtac:
        return by("idtac", run_.print(g_, e_->message, e_->env) ? goals(Goals(g_)) : bottom());
      case ExprKind::Fail: {
        Value n = e_->kids.empty() ? Value::of_integer(0) : value_of(e_->kids[0]);
        if (n.kind != ValueKind::Integer) return by("fail_nint", bottom());
        return by("fail", bottom(n.integer));
      }
      case ExprKind::Atomic:
        if (auto gs = run_.execute(g_, *e_->primitive, e_->env)) return by("atomic_gs", goals(*gs));
        return by("atomic_bot", bottom());
      case ExprKind::Progress: return by("prop_progress", over(Form::Progress, exec(e_->body())));
      case ExprKind::Repeat:
        return by("prop_repeat", over(Form::Repeat, over(Form::Progress, exec(e_->body()))));
      case ExprKind::Then: return by("prop_semi", semi(e_->kids[0], e_->kids[1]));
      case ExprKind::First: return options(0);
      case ExprKind::Dispatch: return by("prop_dispatch", over(Form::Dispatch, exec(e_->kids[0])));
      case ExprKind::Do: {
        Value n = value_of(e_->kids[0]);
        if (n.kind != ValueKind::Integer) return by("do_nint", bottom());
        if (n.integer <= 0) return by("do_zero", goals(Goals(g_)));
        Span<Expr> fewer = arena_.list({make_integer(arena_, n.integer - 1), e_->body()});
        return by("do_succ", semi(e_->body(), with_kids(arena_, e_, fewer)));
      }
      default: return stuck("the paper dialect has no such tactic");
    }
  }

  void options(std::uint32_t i) {
    if (i == e_->kids.size()) return by("prop_first_nil", bottom());
    bool last = i + 1 == e_->kids.size();
    if (last && e_->flags == kFallback) return by("first_fallback", exec(e_->body()));
    return by("prop_first_cons", over(Form::First, exec(e_->kids[i]), i + 1));
  }

  void branches() {
    if (c_.goals.empty()) return by("branch_end", goals({}));
    std::uint32_t i = c_.index;
    bool repeated = i == e_->number + 1;
    std::size_t later = e_->kids.size() - i - 1;
    if (repeated && c_.goals.size() > later) {
      return by("branch_cons", first_goal_then_rest(e_->kids[i], i));
    }
    if (repeated) ++i;
    return by("branch_cons", first_goal_then_rest(e_->kids[i], i + 1));
  }

  // Closures around a result.

  void around(const Result& r) {
    bool failed = r.is_failure();
    bool passes = failed && r.level() > 0;
    switch (c_.form) {
      case Form::Apply:
        if (failed) return by("app_l_bot", r);
        if (!r.is_value(ValueKind::Function)) return by("app_l_nval", bottom());
        if (c_.right->is_result()) return by("beta_bot", c_.right->result);
        return beta(code_of(r.value()));
      case Form::Cons:
        if (failed) return by("args_bot", r);
        if (r.is_goals()) return by("args_goals", bottom());
        return by("varg_bot", c_.right->result);
      case Form::Let:
        if (failed) return by("let_bot", r);
        if (r.is_goals()) return by("let_gs", bottom());
        return bind_value(r.value());
      case Form::Subject:
        if (failed) return by("match_bot", r);
        if (!r.is_value(ValueKind::Term)) return by("match_nterm", bottom());
        return by("match_term", searching(Form::Clauses, 1, {r.value().term, nullptr}));
      case Form::Meval:
        if (r.is_value()) return by("mg_val", r);
        if (r.is_goals()) return by("mg_gs", r);
        if (passes) return by("mg_botS", bottom(r.level() - 1));
        return by("mg_bot0", searching(Form::Mgoal, c_.index, c_.search));
      case Form::Exec1:
        if (!r.is_value()) return by("exec1_res", r);
        if (!r.is_value(ValueKind::Tactic)) return by("exec1_val", r);
        return by("exec1_tac", over(Form::Eval, {Form::Tactic, 0, g_, code_of(r.value())}));
      case Form::Eval: return by("eval_res", r);
      case Form::Exec:
        if (!r.is_value()) return by("execg_res", r);
        if (!r.is_value(ValueKind::Tactic)) return by("execg_val", bottom());
        return by("execg_tac", {Form::Tactic, 0, g_, code_of(r.value())});
      case Form::Progress:
        if (failed) return by("progress_bot", r);
        if (run_.unchanged(g_, r.goals())) return by("progress_eq", bottom());
        return by("progress_neq", r);
      case Form::Repeat:
        if (passes) return by("repeat_botS", bottom(r.level() - 1));
        if (failed) return by("repeat_bot0", goals(Goals(g_)));
        return by("repeat_gs", in_each(Form::Sequence, r.goals().flat(arena_), 0));
      case Form::First:
        if (passes) return by("first_botS", bottom(r.level() - 1));
        if (failed) return by("first_bot0", {Form::Options, c_.index, g_, e_});
        return by("first_gs", r);
      case Form::Semi:
        if (failed) return by("seq_bot_l", r);
        return by("seq_gs", in_each(Form::Sequence, r.goals().flat(arena_), 0));
      case Form::Dispatch:
        if (failed) return by("dispatch_bot", r);
        if (!branches_fit(r.goals().size())) return by("dispatch_count", bottom());
        return by("dispatch_gs", in_each(Form::Branches, r.goals().flat(arena_), 1));
      default:  // Join
        if (failed) return by("seq_bot_head", r);
        if (!c_.right->is_goals()) return by("seq_bot_r", c_.right->result);
        return by("seq_app", goals(concat(arena_, r.goals(), c_.right->result.goals())));
    }
  }

  void beta(Expr function) {
    std::span<Value> vs = arena_.array<Value>(e_->kids.size() - 1);
    const Closure* list = c_.right;
    for (Value& v : vs) v = std::exchange(list, list->right)->left->result.value();
    Span<Name> xs = function->names;
    if (vs.size() < xs.size()) return by("beta_v<", value(apply_partially(run_, function, vs)));
    Expr body = substitute(run_, function->body(), xs, vs.first(xs.size()));
    if (vs.size() == xs.size()) return by("beta_v=", closed(body));
    std::span<Expr> kids = arena_.array<Expr>(vs.size() - xs.size() + 1);
    auto kid = kids.begin();
    *kid++ = body;
    for (Value v : vs.subspan(xs.size())) *kid++ = embed(arena_, v);
    return by("beta_v>", closed(with_kids(arena_, e_, kids)));
  }

  void bind_value(Value v) {
    std::span<Value> vs(c_.bound, e_->names.size());
    vs[c_.index] = v;
    std::uint32_t next = c_.index + 1;
    if (next == vs.size()) return by("let_v", closed(substitute(run_, e_->body(), e_->names, vs)));
    Closure let = over(Form::Let, closed(e_->kids[next]), next);
    let.bound = c_.bound;
    return by("let_with", let);
  }

  /// Only the branch before `..` may go without a goal.
  bool branches_fit(std::size_t count) const { return count + 1 >= e_->kids.size() - 1; }

  // The parts of contracta.

  template <class Contractum = Closure>
  void by(Rule rule, const Contractum& contractum) {
    run_.fire(rule, e_);
    plug(c_, contractum);
  }
  void stuck(std::string_view reason) { run_.unsupported(reason); }
  Closure* put(const Closure& closure) {
    Closure* place = arena_.array<Closure>(1).data();
    plug(*place, closure);
    return place;
  }
  Closure closed(Expr e) const { return {Form::Expression, 0, g_, e}; }
  Closure exec(Expr e) { return exec(g_, e); }
  Closure exec(Goal g, Expr e) { return {Form::Exec, 0, g, e, put({Form::Expression, 0, g, e})}; }
  Closure over(Form form, const Closure& inner, std::uint32_t index = 0) {
    return {form, index, g_, e_, put(inner)};
  }
  Closure semi(Expr before, Expr after) { return {Form::Semi, 0, g_, after, put(exec(before))}; }
  Closure searching(Form form, std::uint32_t clause, Search search) const {
    return {.form = form, .index = clause, .goal = g_, .expr = e_, .search = search};
  }
  Closure in_each(Form form, Span<Goal> gs, std::uint32_t branch) const {
    return {.form = form, .index = branch, .expr = e_, .goals = gs};
  }
  Closure first_goal_then_rest(Expr e, std::uint32_t next_branch) {
    Closure join = over(Form::Join, exec(c_.goals[0], e));
    join.right = put(in_each(c_.form, c_.goals.subspan(1), next_branch));
    return join;
  }

  Run& run_;
  Arena& arena_;
  Closure& c_;
  Goal g_;
  Expr e_;
};

}  // namespace

Closure* inject(Arena& arena, Goal goal, Expr expr) {
  Closure* inner = arena.make<Closure>(Form::Expression, 0U, goal, expr);
  return arena.make<Closure>(Form::Exec, 0U, goal, expr, inner);
}

void contract_and_plug(Run& run, Decomposition split) { Contraction(run, *split.redex).contract(); }

// With every rule inlined, a contractum is built where it is plugged.
[[gnu::flatten]] Result reduce(Run& run, Closure* root) {
  while (!root->is_result()) {
    Decomposition split = decompose(root);
    if (!run.spend(1 + split.depth / kClosuresPerFuel)) return Result::halted();
    if (run.tracer() != nullptr) [[unlikely]] {
      show(*run.tracer(), *root, *split.redex);
    }
    contract_and_plug(run, split);
  }
  return root->result;
}

}  // namespace ltac::paper::reduction
