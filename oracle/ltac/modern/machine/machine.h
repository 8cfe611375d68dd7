// The machine's transitions. Each makes a bounded change to the configuration and returns to the
// loop in `finish`, so the machine needs no native stack. Those that lead to goals are in
// tactics.cpp, and those that lead to values in expressions.cpp.
#pragma once

#include "oracle/ltac/modern/calls.h"
#include "oracle/ltac/modern/machine/configuration.h"
#include "oracle/ltac/modern/machine/rules.h"
#include "oracle/ltac/run/run.h"

namespace ltac::modern {

class Machine {
 public:
  Machine(Run& run, Goals focus, Expr tactic)
      : run_(run), arena_(run.arena()), now_{.goals = focus, .expr = tactic} {}

  Result finish();

 private:
  // One for each mode.
  void step_run();
  void step_eval();
  void step_yield();
  void step_done();
  void step_fail();

  void run_in(Goal goal, Expr tactic);
  void run_message(Expr tactic);
  void run_do(Expr tactic);
  void run_branches(Expr tactic);
  void run_only(Expr tactic);
  void run_atom(Expr tactic, std::uint32_t success);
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
  void take_head(Expr application, const Value& head);
  void take_argument(const Frame& frame, const Value& value);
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
  void enter(Env closure) { now_.env = entered_from(arena_, closure, now_.env); }
  void eval(Expr expr) {
    now_.mode = Mode::Eval;
    now_.expr = expr;
  }
  void yield(const Valuation& values) {
    now_.mode = Mode::Yield;
    now_.values = values;
  }
  void done(Goals goals) {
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

  Run& run_;
  Arena& arena_;
  Configuration now_;
};

}  // namespace ltac::modern
