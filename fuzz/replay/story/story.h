// A run over Coq's logic as a tree of calls, clauses, tacticals and leaves, with its failures.
// Recording makes no text; `Narrator` asks Coq for the little that is shown.
#pragma once

#include <deque>
#include <map>
#include <vector>

#include "fuzz/replay/session.h"

namespace ltac::replay {

struct Scene;

/// What one handler did to a failure.
struct Handling {
  const Scene* handler;
  Level level;  ///< After it.
  bool caught;
};

struct Failure {
  Raise raise;
  const Scene* scene;
  View view;
  std::int64_t error = 0;  ///< Coq's, at a leaf.
  std::vector<Handling> handlings;

  Level level() const { return handlings.empty() ? raise.level : handlings.back().level; }
};

struct Scene {
  enum class Kind : std::uint8_t { Form, Retry, Instance, NoInstance };

  Kind kind = Kind::Form;
  Expr expr = nullptr;  ///< For the last two kinds, the clause.
  View view;
  Env env = nullptr;
  Scene* parent = nullptr;
  Instance instance;
  std::vector<RuleId> rules;  ///< The distinct ones, in order.
  std::vector<Scene*> parts;
  const Scene* resumed = nullptr;  ///< Of a `multimatch` that is re-entered: its last scene.
  std::uint64_t size = 1;          ///< With all its parts.

  std::optional<Result> result;         ///< Nothing if the run halted first.
  const Failure* failure = nullptr;     ///< That ended it.
  std::vector<const Failure*> handled;  ///< Those that it caught, in its latest goal.

  bool is_call() const;
  bool is_match() const {
    return expr->kind == ExprKind::MatchGoal || expr->kind == ExprKind::MatchTerm;
  }
};

class Story final : Tracer {
 public:
  /// Runs `tactic` on the natural semantics.
  Story(Sentence& sentence, const Engine& engine, Expr tactic, fuzz::Seconds bound, Fuel fuel);

  const Ran& ran() const { return ran_; }
  /// It stands for the sentence, and has no form.
  const Scene& root() const { return scenes_.front(); }
  const std::deque<Failure>& failures() const { return failures_; }
  /// The failure that ended the sentence, unless Coq itself raised it afterwards.
  const Failure* escaped() const { return ran_.kind == OutcomeKind::Fail ? under_way_ : nullptr; }

 private:
  struct Judgment {
    Expr expr;
    std::size_t scenes;  ///< That end with it.
  };

  void fired(RuleId rule, Expr where) override;
  void enter(std::string_view form, View view, Expr expr, Env env) override;
  void leave(Result result) override;
  void raised(const Raise& raise) override;
  void lowered(Expr where) override { handle(where, false); }
  void caught(Expr where) override { handle(where, true); }
  void tried(Expr match, Expr clause, Goal goal, const Instance& instance) override;

  bool has_halted() const { return sentence_.layer().run().halted(); }
  bool deserves_scene(std::string_view form, Expr expr) const;
  std::size_t reopen_calls(Expr expr, Env env);
  void open(Scene scene);
  void close();
  void close_instance();
  void handle(Expr where, bool caught);

  Sentence& sentence_;
  const Engine& engine_;
  std::deque<Scene> scenes_{1};
  std::deque<Failure> failures_;
  std::vector<Judgment> judgments_;
  std::map<std::pair<Expr, Env>, const Scene*> latest_matches_;
  Scene* scene_ = &scenes_.front();
  Failure* under_way_ = nullptr;
  Ran ran_;
};

}  // namespace ltac::replay
