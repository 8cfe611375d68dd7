// An interpreter of the `paper` dialect with one fault switched on. It has environments, as most
// real implementations do, and shares no control flow with the engines.
#pragma once

#include "fuzz/ltac/faults/faults.h"
#include "oracle/ltac/run/run.h"
#include "oracle/proof/rule.h"

namespace ltac::fuzz {

class Faulty {
 public:
  /// `fault` is an index into kFaults.
  Faulty(Run& run, RuleId fault, Goal first_goal)
      : run_(run), arena_(run.arena()), fault_(fault), first_goal_(first_goal) {}

  Result run(Goal goal, Expr expr, Env env);

 private:
  struct Closure {
    Expr code;
    Env env;
    std::size_t given = 0;  ///< Parameters that a partial application has bound.
  };

  /// What the construct at hand lies within.
  struct Within {
    bool repeat = false;
    bool match = false;
    bool call_in_repeat = false;
  };

  bool has(RuleOf<kFaults> fault) const { return static_cast<RuleId>(fault) == fault_; }

  /// Calls `inner` with one more flag of `within_` set.
  template <class Inner>
  Result inside(bool& flag, bool value, Inner inner) {
    bool outer = std::exchange(flag, flag || value);
    Result result = inner();
    flag = outer;
    return result;
  }

  // faulty_tactics.cpp
  Result run_value(Goal goal, Result evaluated, Env env);
  Result exec(Goal goal, Expr tactic, Env env);
  Result fail(Expr tactic, Env env);
  Result first(Goal goal, Expr tactic, Env env);
  Result progress(Goal goal, Result result);
  Result then(Goal goal, Expr tactic, Env env);
  Result repeat(Goal goal, Expr tactic, Env env, std::size_t round, const Result* evaluated);
  Result do_times(Goal goal, Expr body, Env env, Level count);
  Result branch(Goal goal, Expr tactic, Env env);
  template <class Each>
  Result seq(Goals goals, Each each);

  // faulty_values.cpp
  Result eval(Goal goal, Expr expr, Env env);
  Result variable(Goal goal, Name name, Env env);
  Result let(Goal goal, Expr expr, Env env);
  Env unfold(Expr let_rec, Env env);
  Result application(Goal goal, Expr expr, Env env);
  std::optional<Result> arguments(Goal goal, Span<Expr> exprs, Env env, std::span<Value> values);
  Result apply(Goal goal, Result head, std::span<Value> values, Env caller);
  Result match(Goal goal, Expr expr, Env env);
  Result instance(Goal goal, Expr match, Expr body, Env env);
  Env extend(Env env, Span<Name> names, Span<Value> values, bool shadows);
  Result close(ValueKind kind, Expr code, Env env, std::size_t given = 0);

  // faulty_logic.cpp
  Result atomic(Goal goal, const Primitive& tactic, Env env);
  Result query(Goal goal, const Primitive& expression, Env env);
  bool unchanged(Goal before, Goals after);
  const Pattern* distort(const Pattern& pattern, Env env);

  Run& run_;
  Arena& arena_;
  RuleId fault_;
  Goal first_goal_;
  Within within_;
};

inline Result failure(Level level) { return Result::failure(level); }

}  // namespace ltac::fuzz
