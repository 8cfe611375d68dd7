// The built-in logic as a goal layer, with the definitions of the lemma at hand.
#pragma once

#include "oracle/ltac/run/engine.h"

namespace ltac::modern {

/// Its goals share nothing, so its only state is State::Plain.
class BuiltIn final : public GoalLayer, public Library {
 public:
  explicit BuiltIn(Run& run) : run_(run) {}

  Attempt execute(View view, const ExprNode& leaf, Environment env) override;
  Attempt evaluate(View view, const ExprNode& query, Environment env) override;
  void print(View view, const ExprNode& idtac, Env env) override;
  Term subject_of(View view, const Value& value) override;
  Matcher start(View view, const ExprNode& match, const ExprNode& clause, Term subject,
                Env env) override;
  std::optional<Instance> next(Matcher matcher, const ExprNode& clause) override;
  bool unchanged(View before, View after) override { return run_.unchanged(before.only(), after); }
  void follow(State /*state*/, std::span<Goal> /*goals*/) override {}

  Expr body_of(const ExprNode& call) override;

 private:
  Run& run_;
};

/// The `run` of an engine, given its `start`.
template <auto Start>
Result over_built_in(Run& run, Goals focus, Expr tactic) {
  BuiltIn logic(run);
  Attempt first = Start({run, logic, logic}, focus, tactic, {});
  return first.succeeded() ? Result(first.view) : Result::failure(first.level);
}

}  // namespace ltac::modern
