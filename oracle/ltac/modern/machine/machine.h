// The machine's transitions. Each makes a bounded change to the configuration and returns to the
// loop in `finish`, so the machine needs no native stack. Those that lead to goals are in
// tactics.cpp, and those that lead to values in expressions.cpp.
#pragma once

#include "oracle/ltac/modern/calls.h"
#include "oracle/ltac/modern/machine/configuration.h"
#include "oracle/ltac/modern/machine/rules.h"
#include "oracle/ltac/run/engine.h"

namespace ltac::modern {

class Machine {
 public:
  Machine(Setting setting, const Configuration& first)
      : run_(setting.run),
        arena_(run_.arena()),
        layer_(setting.layer),
        library_(setting.library),
        now_(first) {}

  /// Runs until a continuation is empty.
  Attempt finish();

 private:
  // One for each mode.
  void step_run();
  void step_eval();
  void step_yield();
  void step_done();
  void step_fail();

  void run_in_goal(Expr tactic);
  void run_message(Expr tactic);
  void run_do(Expr tactic);
  void run_branches(Expr tactic);
  void run_only(Expr tactic);
  void take_attempt(Expr leaf, const Attempt& attempt);
  void retry(const Choice& choice);
  void run_option(Expr tactic, std::uint32_t index);
  void run_value(Expr where, const Value& value);
  void run_branch(const Frame& frame, std::size_t goal);
  void refute(const Frame& frame, const Value& value);
  void resume(const Choice& choice);

  void walk(const Frame& consumer);
  void visit(const Walk& walk, std::size_t goal);
  void gather(const Frame& frame);
  void consume(const Frame& frame, const Value& value, std::size_t goal);
  void eval_variable(Expr expr);
  void query(Expr expr) { take_answer(expr, layer_.evaluate(now_.goals, *expr, now_.env)); }
  void take_answer(Expr query, const Attempt& answer);
  void take_head(Expr application, const Value& head);
  void next_argument(Expr call, const Arguments* arguments);
  void expand(Expr notation, Span<Value> arguments);
  void call(Expr where, const Value& function, Span<Value> arguments);
  void search(Expr match, std::uint32_t clause, Term subject, Matcher matcher);

  void fire(MachineRule rule, Expr where) { run_.fire(rule, where); }

  void push(Frame frame) {
    frame.next = now_.success;
    now_.success = arena_.make<Frame>(frame);
  }
  const Frame& pop() { return *std::exchange(now_.success, now_.success->next); }

  /// Adds a choice that resumes `where` with today's goals and success continuation.
  Choice& offer(Expr where, std::uint32_t index = 0) {
    now_.failure = arena_.make<Choice>(Choice{.expr = where,
                                              .env = now_.env,
                                              .goals = now_.goals,
                                              .index = index,
                                              .success = now_.success,
                                              .older = now_.failure});
    return *now_.failure;
  }

  void run(Expr expr) {
    now_.mode = Mode::Run;
    now_.expr = expr;
  }
  void enter(Env closure) { now_.env = now_.env.with(closure); }
  void eval(Expr expr) {
    now_.mode = Mode::Eval;
    now_.expr = expr;
  }
  void yield(const Valuation& values) {
    now_.mode = Mode::Yield;
    now_.values = values;
  }
  void done(View goals) {
    now_.mode = Mode::Done;
    now_.goals = goals;
  }
  void fail(Level level) {
    now_.mode = Mode::Fail;
    now_.level = level;
  }
  void raise(MachineRule rule, Expr where, Level level = 0) {
    fire(rule, where);
    fail(level);
  }
  void abort(MachineRule rule, Expr where);
  /// An error that is fatal only by a quirk.
  void misuse(Quirk quirk, MachineRule rule, Expr where) {
    has(quirk) ? abort(rule, where) : raise(rule, where);
  }
  void raise(MachineRule rule, Expr where, const Attempt& attempt) {
    attempt.fate == Fate::Fatal ? abort(rule, where) : raise(rule, where, attempt.level);
  }
  bool has(Quirk quirk) const { return run_.quirks.has(quirk); }

  Run& run_;
  Arena& arena_;
  GoalLayer& layer_;
  Library& library_;
  Configuration now_;
  bool aborted_ = false;
};

}  // namespace ltac::modern
