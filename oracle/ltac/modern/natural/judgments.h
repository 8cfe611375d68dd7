// The three judgments of the natural semantics: `eval` is in evaluate.cpp, and `run` and `exec`
// are in execute.cpp.
#pragma once

#include <string_view>

#include "oracle/ltac/modern/calls.h"
#include "oracle/ltac/modern/natural/rules.h"
#include "oracle/ltac/modern/natural/stream.h"
#include "oracle/ltac/modern/values.h"
#include "oracle/ltac/run/run.h"

namespace ltac::modern {

/// A success of evaluation: the goals that are left, and either one value that they share or a
/// local value for each.
template <class T>
struct Yield {
  Goals goals;
  bool local = false;
  T value{};
  const T* values = nullptr;  ///< One for each goal, or null if `value` serves them all.

  const T& at(std::size_t index) const { return values == nullptr ? value : values[index]; }
};

using Successes = Stream<Goals>;
using Values = Stream<Yield<Value>>;

class Judgments : Streams {
 public:
  explicit Judgments(Run& run) : Streams(run), run_(run), arena_(run.arena()) {}

  Successes run(Goals goals, Expr expr, Env env);

 private:
  struct Argument;
  struct Search;
  struct Instance;

  // Evaluation.
  Values eval(Goals goals, Expr expr, Env env);
  Values eval_form(Goals goals, Expr expr, Env env);
  Values variable(Goals goals, Expr expr, Env env);
  Values query(Goal goal, Expr expr, Env env);
  Values let(Goals goals, Expr expr, Env outer, Env inner, std::size_t index);
  Values application(Goals goals, Expr expr, Env env);
  Stream<Yield<Span<Value>>> arguments(Goals goals, Expr expr, Env env, const Argument* last);
  Values call(Goals goals, Expr where, Env env, Value function, Span<Value> arguments);
  Values match_term(Goals goals, Expr expr, Env env);
  Values pick(const Search& search);
  Stream<Instance> instances(Search search);
  Values body(Goal goal, const Instance& instance);

  template <class T, class Next, class Out = std::invoke_result_t<Next, Goals, T>>
  Out use(const Stream<Yield<T>>& stream, Expr where, const Next& next);
  template <class T, class Next, class Out = std::invoke_result_t<Next, Goals, T>>
  Out locally(const Yield<T>& yield, Expr where, const Next& next);

  // Execution.
  Successes run_form(Goals goals, Expr expr, Env env);
  Successes enter(Goals goals, const Closure& tactic, Env caller) {
    return run(goals, tactic.expr, entered_from(arena_, tactic.env, caller));
  }
  Successes run_value(Goals goals, Expr where, Env env, const Value& value);
  Successes exec(Goals goals, Expr tactic, Env env);
  Successes exec_in(Goal goal, Expr tactic, Env env);
  Successes idtac(Goals goals, Expr tactic, Env env);
  Successes fail(Goals goals, Expr tactic, Env env);
  Successes iterate(Goals goals, Expr tactic, Env env);
  Successes branch(Goals goals, Expr tactic, Span<Expr> branches, Env env);
  Successes only(Goals goals, Expr tactic, Env env);
  Successes exactly_once(Goals goals, Expr tactic, Env env);
  Successes assert_fails(Goal goal, Expr tactic, Env env, const Value& value);
  Successes atom(Goal goal, Expr tactic, Env env, std::uint32_t success);
  Successes first(Goal goal, Expr tactic, Env env);
  Successes try_if(Goal goal, Expr tactic, Env env);
  Successes progress(Goal goal, Expr where, Expr expr, Env env);
  Successes repeat(Goal goal, Expr tactic, Env env);
  Successes complete(Goal goal, Expr where, Expr expr, Env env);
  Successes abstract(Goal goal, Expr tactic, Env env);

  template <class Action>
  Successes each(Goals goals, const Action& action);
  template <class Action>
  Successes consume(Goals goals, Expr expr, Env env, const Action& action);
  template <class Alternative>
  Successes handle(Level level, Expr where, const Alternative& alternative);

  void fire(NaturalRule rule, Expr where) { run_.fire(rule, where); }

  Failure raise(NaturalRule rule, const Raise& raise) {
    fire(rule, raise.where);
    run_.tell(&Tracer::raised, raise);
    if (raise.fatal) last_fatal_ = raise;
    return {raise.level, raise.fatal};
  }

  /// `goals` as an array. Laying it out takes fuel.
  Span<Goal> spread(Goals goals) {
    return run_.spend(goals.size()) ? goals.flat(arena_) : Span<Goal>();
  }

  /// Shows a tracer one judgment for each success that is asked of the stream that `derive` gives.
  template <class Derive, class Out = std::invoke_result_t<Derive>>
  Out traced(std::string_view form, Goals goals, Expr expr, Env env, const Derive& derive) {
    run_.tracer()->enter(form, goals, expr, env);
    Out out = derive();
    run_.tracer()->leave(out.succeeded ? shown(out.first) : Result::failure(out.failure.level));
    return out.rest == nullptr ? out : retraced(goals, expr, env, out);
  }
  template <class T>
  Stream<T> retraced(Goals goals, Expr expr, Env env, const Stream<T>& stream) {
    return cons(stream.first, [=, this, rest = stream.rest](Level level) {
      return traced("retry", goals, expr, env, Resumption<T>{this, rest, level});
    });
  }
  template <class T>
  struct Resumption {
    Stream<T> operator()() const { return judgments->resume(rest, level); }
    Judgments* judgments;
    const Rest<T>* rest;
    Level level;
  };
  static Result shown(Goals goals) { return Result(goals); }
  static Result shown(const Yield<Value>& yield) {
    bool has_one_value = !yield.local || (yield.goals.size() == 1 && !is_spent(yield.at(0)));
    return has_one_value ? Result(yield.at(0)) : Result(yield.goals);
  }

  Run& run_;
  Arena& arena_;
  Raise last_fatal_{};  ///< `abstract` raises it again as a failure.
};

}  // namespace ltac::modern
