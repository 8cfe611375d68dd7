// The three judgments of the natural semantics: `eval` is in evaluate.cpp, and `run` and `exec`
// are in execute.cpp.
#pragma once

#include <string_view>

#include "oracle/ltac/modern/calls.h"
#include "oracle/ltac/modern/natural/rules.h"
#include "oracle/ltac/modern/natural/stream.h"
#include "oracle/ltac/modern/values.h"
#include "oracle/ltac/run/engine.h"

namespace ltac::modern {

/// A success of evaluation: the goals that are left, and either one value that they share or a
/// local value for each.
template <class T>
struct Yield {
  View goals;
  bool local = false;
  T value{};
  const T* values = nullptr;  ///< One for each goal, or null if `value` serves them all.

  const T& at(std::size_t index) const { return values == nullptr ? value : values[index]; }
};

using Successes = Stream<View>;
using Values = Stream<Yield<Value>>;

class Judgments : Streams {
 public:
  explicit Judgments(Setting setting)
      : Streams(setting.run),
        run_(setting.run),
        arena_(run_.arena()),
        layer_(setting.layer),
        library_(setting.library) {}

  Successes run(View goals, Expr expr, Environment env);
  /// `stream` for those who know nothing of streams.
  Attempt attempt_of(const Successes& stream);

 private:
  struct Argument;
  struct Search;
  struct Arm;

  // Evaluation.
  Values eval(View goals, Expr expr, Environment env);
  Values eval_form(View goals, Expr expr, Environment env);
  Values variable(View goals, Expr expr, Environment env);
  Values query(View goals, Expr expr, Environment env) {
    return answered(goals, expr, env, layer_.evaluate(goals, *expr, env));
  }
  Values answered(View goals, Expr expr, Environment env, const Attempt& answer);
  Values let(View goals, Expr expr, Environment outer, Env inner, std::size_t index);
  Values application(View goals, Expr expr, Environment env);
  Stream<Yield<Span<Value>>> arguments(View goals, Expr expr, Environment env,
                                       const Argument* last);
  Values call(View goals, Expr where, Environment env, Value function, Span<Value> arguments);
  Values match_term(View goals, Expr expr, Environment env);
  Values pick(const Search& search);
  Stream<Arm> instances(Search search);
  Values body(View goal, const Arm& arm);

  template <class T, class Next, class Out = std::invoke_result_t<Next, View, T>>
  Out use(const Stream<Yield<T>>& stream, Expr where, const Next& next);
  template <class T, class Next, class Out = std::invoke_result_t<Next, View, T>>
  Out locally(const Yield<T>& yield, Expr where, const Next& next);

  // Execution.
  Successes run_form(View goals, Expr expr, Environment env);
  Successes enter(View goals, const Closure& tactic, Environment caller) {
    return run(goals, tactic.expr, caller.with(tactic.env));
  }
  Successes run_value(View goals, Expr where, Environment env, const Value& value);
  Successes exec(View goals, Expr tactic, Environment env);
  Successes exec_in(View goal, Expr tactic, Environment env);
  Successes idtac(View goals, Expr tactic, Environment env);
  Successes fail(View goals, Expr tactic, Environment env);
  Successes iterate(View goals, Expr tactic, Environment env);
  Successes branch(View goals, Expr tactic, Span<Expr> branches, Environment env);
  Successes only(View goals, Expr tactic, Environment env);
  Successes exactly_once(View goals, Expr tactic, Environment env);
  Successes assert_fails(View goal, Expr tactic, Environment env, const Value& value);
  Successes notation(View goals, Expr tactic, Environment env);
  Successes atom(View goals, Expr tactic, Environment env, const Attempt& attempt);
  Successes first(View goal, Expr tactic, Environment env);
  Successes try_if(View goal, Expr tactic, Environment env);
  Successes progress(View goal, Expr where, Expr expr, Environment env);
  Successes repeat(View goal, Expr tactic, Environment env);
  Successes complete(View goal, Expr where, Expr expr, Environment env);
  Successes abstract(View goal, Expr tactic, Environment env);

  template <class Action>
  Successes each(View goals, const Action& action);
  template <class T, class Action>
  Successes consume(const Stream<Yield<T>>& stream, Expr where, const Action& action);
  template <class Alternative>
  Successes handle(Level level, Expr where, const Alternative& alternative);

  void fire(NaturalRule rule, Expr where) { run_.fire(rule, where); }

  Failure raise(NaturalRule rule, const Raise& raise) {
    fire(rule, raise.where);
    run_.tell(&Tracer::raised, raise);
    if (raise.fatal) last_fatal_ = raise;
    return {raise.level, raise.fatal};
  }

  bool has(Quirk quirk) const { return run_.quirks.has(quirk); }

  /// `goals` as an array. Laying it out takes fuel.
  Span<Goal> spread(View goals) {
    return run_.spend(goals.size()) ? goals.flat(arena_) : Span<Goal>();
  }

  /// Shows a tracer one judgment for each success that is asked of the stream that `derive` gives.
  template <class Derive, class Out = std::invoke_result_t<Derive>>
  Out traced(std::string_view form, View goals, Expr expr, Environment env, const Derive& derive) {
    run_.tracer()->enter(form, goals, expr, env.bound);
    Out out = derive();
    run_.tracer()->leave(out.succeeded ? shown(out.first) : Result::failure(out.failure.level));
    return out.rest == nullptr ? out : retraced(goals, expr, env, out);
  }
  template <class T>
  Stream<T> retraced(View goals, Expr expr, Environment env, const Stream<T>& stream) {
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
  static Result shown(View goals) { return Result(goals); }
  static Result shown(const Yield<Value>& yield) {
    bool has_one_value = !yield.local || (yield.goals.size() == 1 && !is_spent(yield.at(0)));
    return has_one_value ? Result(yield.at(0)) : Result(yield.goals);
  }

  Run& run_;
  Arena& arena_;
  GoalLayer& layer_;
  Library& library_;
  Raise last_fatal_{};  ///< `abstract` raises it again as a failure.
};

}  // namespace ltac::modern
