// Each judgment of the paper is a method, and each rule fires under its name once its premises
// hold. docs/semantics.md has the rules, with those for the forms that the paper leaves out.
#include "oracle/ltac/paper/natural.h"

#include "oracle/ltac/paper/substitute.h"
#include "oracle/ltac/syntax/expand.h"
#include "oracle/ltac/syntax/script.h"
#include "oracle/proof/rule.h"

namespace ltac::paper {
namespace {

constexpr Profile kLtac = Profile::Ltac;

// clang-format off
constexpr RuleInfo kRules[] = {
    // Figure 1.
    {"EEX1"}, {"EEX2"}, {"EEX3"}, {"EEX4"}, {"EEV1"}, {"EEV2"}, {"EEV3"}, {"EEV4"},
    // Figure 2.
    {"IDTAC"}, {"FAIL"}, {"FIRST1"}, {"FIRST2"}, {"FIRST3"}, {"FIRST4"},
    {"PROGR1"}, {"PROGR2"}, {"PROGR3"}, {"SEMI1"}, {"SEMI2"}, {"REP1"}, {"REP2"}, {"REP3"},
    {"SEQ1"}, {"SEQ2"}, {"SEQ3"}, {"SEQ4"},
    // Figure 3.
    {"VAL"}, {"APP1"}, {"APP2"}, {"APP3"}, {"APP4"}, {"APP5"},
    {"ARGS1"}, {"ARGS2"}, {"ARGS3"}, {"ARGS4"}, {"ARGS5"}, {"LET1"}, {"LET2"}, {"LET3"},
    {"MG1"}, {"MG2"}, {"PAT1"}, {"PAT2"}, {"PAT3"}, {"PAT4"},
    // What the figures need and lack.
    {"APP_HEAD1"}, {"APP_HEAD2"}, {"FAIL_KIND"}, {"ATOM1"}, {"ATOM2"},
    // The rest of the manual.
    {"ORELSE", kLtac}, {"BRANCH1", kLtac}, {"BRANCH2", kLtac}, {"BRANCH3", kLtac},
    {"DO_KIND", kLtac}, {"DO1", kLtac}, {"DO2", kLtac}, {"DO3", kLtac},
    {"LETREC", kLtac}, {"REC", kLtac}, {"DEF", kLtac}, {"QUERY1", kLtac}, {"QUERY2", kLtac},
    {"MT1", kLtac}, {"MT2", kLtac}, {"MT3", kLtac}, {"LAZY", kLtac},
};
// clang-format on

using Rule = RuleOf<kRules>;

Result failure(Level level) { return Result::failure(level); }

class Natural {
 public:
  explicit Natural(Run& run) : run_(run), arena_(run.arena()) {}

  /// G ▷ e ⇓ r
  Result run(Goal goal, Expr expr) { return judge<&Natural::run_rules>("run", goal, expr); }

 private:
  /// G ▷ e ↓vx r
  Result eval_extended(Goal goal, Expr expr) {
    return judge<&Natural::eval_extended_rules>("eval+", goal, expr);
  }
  /// G ▷ t ↓x r
  Result exec(Goal goal, Expr tactic) { return judge<&Natural::exec_rules>("exec", goal, tactic); }
  /// G ▷ e ↓v r
  Result eval(Goal goal, Expr expr) { return judge<&Natural::eval_rules>("eval", goal, expr); }

  /// Derives a judgment by its rules, and shows it to a tracer.
  template <Result (Natural::*Rules)(Goal, Expr)>
  Result judge(std::string_view form, Goal goal, Expr expr) {
    if (run_.tracer() == nullptr) [[likely]] {
      return (this->*Rules)(goal, expr);
    }
    run_.tracer()->enter(form, Goals(goal), expr, nullptr);
    return concluded((this->*Rules)(goal, expr));
  }
  Result concluded(Result result) {
    run_.tell(&Tracer::leave, result);
    return result;
  }

  Result fired(Rule rule, Expr where, Result result) {
    run_.fire(rule, where);
    return result;
  }
  void fired(Rule rule, Expr where, std::size_t times = 1) {
    while (times-- > 0) run_.fire(rule, where);
  }

  // Rules at which a failure begins, is lowered, or ends.
  Result raised(Rule rule, Cause cause, Expr where, Goal goal, Level level = 0, Value value = {}) {
    if (Tracer* tracer = run_.tracer()) [[unlikely]] {
      tracer->raised({cause, where, goal, level, where->env, value});
    }
    return fired(rule, where, failure(level));
  }
  Result lowered(Rule rule, Expr where, Result result) {
    run_.tell(&Tracer::lowered, where);
    return fired(rule, where, failure(result.level() - 1));
  }
  void caught(Rule rule, Expr where) {
    run_.tell(&Tracer::caught, where);
    fired(rule, where);
  }

  // Figure 1: evaluation, then execution.

  Result run_rules(Goal goal, Expr expr) {
    Result result = eval(goal, expr);
    if (result.is_goals()) return fired("EEX1", expr, result);
    if (result.is_failure()) return fired("EEX3", expr, result);
    if (!result.is_value(ValueKind::Tactic)) {
      return raised("EEX4", Cause::NotTactic, expr, goal, 0, result.value());
    }
    return fired("EEX2", expr, exec(goal, code_of(result.value())));
  }

  Result eval_extended_rules(Goal goal, Expr expr) {
    Result result = eval(goal, expr);
    if (result.is_goals()) return fired("EEV1", expr, result);
    if (result.is_failure()) return fired("EEV3", expr, result);
    if (!result.is_value(ValueKind::Tactic)) return fired("EEV4", expr, result);
    return fired("EEV2", expr, exec(goal, code_of(result.value())));
  }

  // Figure 2: execution.

  Result exec_rules(Goal goal, Expr tactic) {
    Budget::Deeper deeper(run_);
    if (!run_.spend()) return Result::halted();
    switch (tactic->kind) {
      case ExprKind::Atomic: return atomic(goal, tactic);
      case ExprKind::Idtac: return idtac(goal, tactic);
      case ExprKind::Fail: return fail(goal, tactic);
      case ExprKind::First: return first(goal, tactic);
      case ExprKind::Progress: return progress(goal, tactic);
      case ExprKind::Then: return semi(goal, tactic);
      case ExprKind::Repeat: return repeat(goal, tactic);
      case ExprKind::Dispatch: return branch(goal, tactic);
      case ExprKind::Do: return do_times(goal, tactic);
      default: run_.unsupported("the paper dialect does not have this tactical");
    }
    return Result::halted();
  }

  Result atomic(Goal goal, Expr tactic) {
    std::optional<Goals> goals = run_.execute(goal, *tactic->primitive, tactic->env);
    if (!goals) return raised("ATOM2", Cause::Atomic, tactic, goal);
    return fired("ATOM1", tactic, Result(*goals));
  }

  Result idtac(Goal goal, Expr tactic) {
    bool printed = run_.print(goal, tactic->message, tactic->env);
    if (!printed) return raised("IDTAC", Cause::Other, tactic, goal);
    return fired("IDTAC", tactic, Result(Goals(goal)));
  }

  Result fail(Goal goal, Expr tactic) {
    Value level = tactic->kids.empty() ? Value::of_integer(0) : value_of(tactic->kids[0]);
    if (level.kind != ValueKind::Integer)
      return raised("FAIL_KIND", Cause::NotInteger, tactic, goal);
    return raised("FAIL", Cause::Fail, tactic, goal, level.integer);
  }

  Result first(Goal goal, Expr tactic) {
    bool has_fallback = tactic->flags == kFallback;
    for (Expr option : tactic->kids.first(tactic->kids.size() - (has_fallback ? 1 : 0))) {
      Result result = run(goal, option);
      if (result.is_goals()) return fired("FIRST2", tactic, result);
      if (result.level() > 0) return lowered("FIRST3", tactic, result);
      caught("FIRST4", tactic);
    }
    if (has_fallback) return fired("ORELSE", tactic, run(goal, tactic->body()));
    return raised("FIRST1", Cause::NoOption, tactic, goal);
  }

  /// `progress e`, where e is the body of `tactic`.
  Result progress(Goal goal, Expr tactic) {
    Result result = run(goal, tactic->body());
    if (result.is_failure()) return fired("PROGR1", tactic, result);
    if (run_.unchanged(goal, result.goals()))
      return raised("PROGR2", Cause::NoProgress, tactic, goal);
    return fired("PROGR3", tactic, result);
  }

  Result semi(Goal goal, Expr tactic) {
    Result result = run(goal, tactic->kids[0]);
    if (result.is_failure()) return fired("SEMI1", tactic, result);
    return fired("SEMI2", tactic, seq(result.goals(), tactic->kids[1]));
  }

  Result repeat(Goal goal, Expr tactic) {
    Result result = progress(goal, tactic);
    if (result.is_goals()) return fired("REP3", tactic, seq(result.goals(), tactic));
    if (result.level() > 0) return lowered("REP2", tactic, result);
    caught("REP1", tactic);
    return Result(Goals(goal));
  }

  Result branch(Goal goal, Expr tactic) {
    Result result = run(goal, tactic->kids[0]);
    if (result.is_failure()) return fired("BRANCH1", tactic, result);
    Span<Expr> branches = tactic->kids.subspan(1);
    std::size_t count = result.goals().size();
    if (count + 1 < branches.size()) {
      return raised("BRANCH2", Cause::GoalCount, tactic, goal, 0, Value::of_integer(count));
    }
    auto branch_of = [&](std::size_t i) {
      auto ellipsis = static_cast<std::size_t>(tactic->number);
      if (i < ellipsis) return branches[i];
      return branches[std::max(ellipsis + count, i + branches.size()) - count];
    };
    return fired("BRANCH3", tactic, seq(result.goals(), tactic, branch_of));
  }

  Result do_times(Goal goal, Expr tactic) {
    Value count = value_of(tactic->kids[0]);
    if (count.kind != ValueKind::Integer) return raised("DO_KIND", Cause::NotInteger, tactic, goal);
    if (count.integer <= 0) return fired("DO1", tactic, Result(Goals(goal)));
    Result result = run(goal, tactic->body());
    if (result.is_failure()) return fired("DO2", tactic, result);
    Span<Expr> again = arena_.list({make_integer(arena_, count.integer - 1), tactic->body()});
    return fired("DO3", tactic, seq(result.goals(), with_kids(arena_, tactic, again)));
  }

  /// Gs ▷ e ↓seq r
  Result seq(Goals goals, Expr expr) {
    return seq(goals, expr, [expr](std::size_t) { return expr; });
  }

  /// The same, with the expression `expr_for(i)` in goal i.
  template <class ExprFor>
  Result seq(Goals goals, Expr where, ExprFor expr_for) {
    run_.tell(&Tracer::enter, "seq", goals, where, nullptr);
    Goals left;
    std::size_t done = 0;
    for (Goal goal : goals.flat(arena_)) {
      Result result = run(goal, expr_for(done));
      if (result.is_failure()) {
        fired("SEQ2", where);
        fired("SEQ3", where, done);
        return concluded(result);
      }
      left = concat(arena_, left, result.goals());
      ++done;
    }
    fired("SEQ1", where);
    fired("SEQ4", where, done);
    return concluded(Result(left));
  }

  // Figure 3: evaluation.

  Result eval_rules(Goal goal, Expr expr) {
    Budget::Deeper deeper(run_);
    if (!run_.spend()) return Result::halted();
    switch (expr->kind) {
      case ExprKind::Apply: return app(goal, expr);
      case ExprKind::Let: return let(goal, expr);
      case ExprKind::MatchGoal: return match(goal, expr, expr->kids, nullptr);
      case ExprKind::MatchTerm: return match_term(goal, expr);
      case ExprKind::Query: return query(goal, expr);
      case ExprKind::LetRec: return fired("LETREC", expr, eval(goal, unfold_let_rec(run_, expr)));
      case ExprKind::Defined:
        return fired("DEF", expr, eval(goal, run_.definition(expr->name).expanded));
      default: break;
    }
    Value value = value_of(expr);
    if (value.kind == ValueKind::Recursive) return fired("REC", expr, eval(goal, code_of(value)));
    return fired("VAL", expr, Result(value));
  }

  Result app(Goal goal, Expr expr) {
    Result head = eval(goal, expr->kids[0]);
    if (head.is_failure()) return fired("APP_HEAD1", expr, head);
    if (head.is_goals()) return raised("APP_HEAD2", Cause::NotFunction, expr, goal);
    if (!head.is_value(ValueKind::Function)) return raised("APP1", Cause::NotFunction, expr, goal);

    std::span<Value> values = arena_.array<Value>(expr->kids.size() - 1);
    if (std::optional<Level> level = args(goal, expr, values)) {
      return fired("APP2", expr, failure(*level));
    }
    Expr function = code_of(head.value());
    std::size_t arity = function->names.size();
    if (values.size() < arity) {
      return fired("APP3", expr, Result(apply_partially(run_, function, values)));
    }
    Expr body = substitute(run_, function->body(), function->names, values.first(arity));
    if (values.size() == arity) return fired("APP4", expr, eval(goal, body));

    std::span<Expr> rest = arena_.array<Expr>(1 + values.size() - arity);
    rest[0] = body;
    for (std::size_t i = arity; i < values.size(); ++i)
      rest[1 + i - arity] = embed(arena_, values[i]);
    return fired("APP5", expr, eval(goal, with_kids(arena_, expr, rest)));
  }

  /// G ▷ es ↓args r. Fills `values`, or gives the level of the failure.
  std::optional<Level> args(Goal goal, Expr app, std::span<Value> values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      Result result = eval(goal, app->kids[1 + i]);
      if (!result.is_value()) {
        result = result.is_failure() ? fired("ARGS2", app, result)
                                     : raised("ARGS3", Cause::RanTactic, app, goal);
        fired("ARGS4", app, i);
        return result.level();
      }
      values[i] = result.value();
    }
    fired("ARGS1", app);
    fired("ARGS5", app, values.size());
    return std::nullopt;
  }

  Result let(Goal goal, Expr expr) {
    std::span<Value> values = arena_.array<Value>(expr->names.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      Result result = eval(goal, expr->kids[i]);
      if (result.is_failure()) return fired("LET1", expr, result);
      if (result.is_goals()) return raised("LET2", Cause::RanTactic, expr, goal);
      values[i] = result.value();
    }
    return fired("LET3", expr, eval(goal, substitute(run_, expr->body(), expr->names, values)));
  }

  Result query(Goal goal, Expr expr) {
    std::optional<Value> value = run_.evaluate(goal, *expr->primitive, expr->env);
    if (!value) return raised("QUERY2", Cause::Query, expr, goal);
    run_.tell(&Tracer::answered, expr, goal, *value);
    return fired("QUERY1", expr, Result(*value));
  }

  Result match_term(Goal goal, Expr expr) {
    Result subject = eval(goal, expr->kids[0]);
    if (subject.is_failure()) return fired("MT1", expr, subject);
    if (!subject.is_value(ValueKind::Term)) return raised("MT2", Cause::NotTerm, expr, goal);
    return fired("MT3", expr, match(goal, expr, expr->kids.subspan(1), subject.value().term));
  }

  /// Tries `clauses` on `subject`, or on the goal if that is null.
  Result match(Goal goal, Expr expr, Span<Expr> clauses, Term subject) {
    for (Expr clause : clauses) {
      fired("MG2", expr);
      bool reverse = (expr->flags & kReverseMatch) != 0;
      Matcher matcher = subject == nullptr
                            ? run_.start(goal, *clause->pattern, clause->env, reverse)
                            : run_.start(goal, subject, *clause->pattern, clause->env);
      if (std::optional<Result> result = pattern(goal, expr, clause, matcher)) return *result;
    }
    return raised("MG1", Cause::NoClause, expr, goal);
  }

  /// G ▷ m · e · cls ↓pattern r, or nothing where PAT1 goes on to the other clauses.
  std::optional<Result> pattern(Goal goal, Expr expr, Expr clause, Matcher matcher) {
    while (const Match* match = run_.next(matcher)) {
      run_.tell(&Tracer::tried, expr, clause, goal, Instance{clause->names, match->values});
      Expr body = substitute(run_, clause->body(), clause->names, match->values);
      Result result = (expr->flags & kLazyMatch) != 0 ? fired("LAZY", expr, eval(goal, body))
                                                      : eval_extended(goal, body);
      if (!result.is_failure()) return fired("PAT2", expr, result);
      if (result.level() > 0) return lowered("PAT3", expr, result);
      caught("PAT4", expr);
      matcher = match->rest;
    }
    fired("PAT1", expr);
    return std::nullopt;
  }

  Run& run_;
  Arena& arena_;
};

}  // namespace

const Engine& natural_engine() {
  static constexpr Engine kEngine{
      .name = "natural",
      .dialect = Dialect::Paper,
      .rules = kRules,
      .run = [](Run& run, Goals focus,
                Expr tactic) { return Natural(run).run(focus.only(), tactic); },
      // Substitution walks the program, which an engine with environments never does.
      .allowance = [](Fuel spent) { return 64 * spent + 1024 + spent * spent / 4; },
  };
  return kEngine;
}

}  // namespace ltac::paper
