// Coq's own logic as the goal layer of one run. The plugin holds each state, goal and term, and we
// hold its number.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "fuzz/replay/trees.h"
#include "oracle/ltac/run/outcome.h"

namespace ltac::replay {

class Borrowed final : public GoalLayer, public Library {
 public:
  Borrowed(Wire& wire, Trees& trees, const Engine& engine, const RunOptions& options);

  /// Sends a request during which Coq may ask the engine to run `tactic`, and gives its answer.
  Reply lend(const Request& request, Expr tactic);
  const Run& run() const { return run_; }

  Attempt execute(View view, const ExprNode& leaf, Environment env) override;
  Attempt evaluate(View view, const ExprNode& query, Environment env) override;
  void print(View view, const ExprNode& idtac, Env env) override;
  bool unchanged(View before, View after) override;
  void follow(State state, std::span<Goal> goals) override;
  Expr body_of(const ExprNode& call) override;

  // These are in search.cpp.
  Term subject_of(View view, const Value& value) override;
  Matcher start(View view, const ExprNode& match, const ExprNode& clause, Term subject,
                Env env) override;
  std::optional<Instance> next(Matcher matcher, const ExprNode& clause) override;

  // For those who explain the run.

  /// The view of the latest leaf, query or pattern.
  View latest_view() const { return latest_view_; }
  /// The number of Coq's latest error. It is 0 if that was the engine's own failure, or if the
  /// run has no observer.
  std::int64_t latest_error() const { return latest_error_; }
  std::string text_of_error(std::int64_t error);
  /// Of a value that is neither an integer nor a closure.
  std::string text_of(View view, const Value& value);
  std::vector<GoalText> text_of(View view);

 private:
  class OtherSuccesses;
  struct Site;
  struct Fit;
  struct Search;

  /// Asks, and runs what Coq wants run meanwhile. Nothing if the run has halted.
  std::optional<Reply> ask(const Request& request);
  Reply serve(Reply reply);
  Attempt call_back(Reply& call);
  Request report(const Attempt& attempt);
  Request leaf_request(std::string_view verb, View view, Expr leaf, Environment env);
  Attempt failure_in(Reply& reply);
  Attempt attempt(const Request& request);

  View read_view(Reply& reply);
  void write(Request& request, View view);
  Value read_value(Reply& reply);
  Env read_bindings(Reply& reply, Env outer);
  void write(Request& request, const Value& value);
  std::int64_t number_of(Env env);

  const Site& site_of(View view, const ExprNode& match, Term subject, Env env);
  const Fit* first_fit(const Search& search, const Fit* outer, std::uint32_t from);
  const Fit* next_fit(const Search& search, const Fit& fit);
  const Fit* read_fit(Reply& reply, Fit fit);

  Wire& wire_;
  Trees& trees_;
  const Engine& engine_;
  Arena arena_;
  Run run_;
  Expr tactic_ = nullptr;
  std::vector<Env> environments_{nullptr};
  std::unordered_map<Env, std::int64_t> environment_numbers_{{nullptr, 0}};
  std::vector<const Retry*> retries_{nullptr};
  std::unordered_map<Term, bool> is_closed_;
  /// The goals that came with each state, and so need not be followed in it.
  std::unordered_map<State, Span<Goal>> fresh_goals_;
  std::map<std::tuple<State, Goal, Expr, Term, Env>, const Site*> sites_;
  View latest_view_;
  std::int64_t latest_error_ = 0;
};

/// A goal or a term of Coq's is its number, which is never 0, in the guise of a pointer.
template <class Handle>
Handle handle(std::int64_t number) {
  return reinterpret_cast<Handle>(number);
}
inline std::int64_t number_in(const void* handle) { return reinterpret_cast<std::int64_t>(handle); }

/// A list of goals as Show.goal writes them.
std::vector<GoalText> read_goals(Reply& reply);

}  // namespace ltac::replay
