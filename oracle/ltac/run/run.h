// One run of one lemma by one engine. It is the engine's only way to the built-in logic.
#pragma once

#include <cstdint>
#include <optional>

#include "oracle/ltac/run/tracer.h"
#include "oracle/ltac/syntax/expr.h"
#include "oracle/proof/observer.h"
#include "oracle/proof/result.h"

namespace ltac {

struct Definition;

/// What an `idtac` printed. It becomes text only if someone asks.
struct Printed {
  const Message* message;
  Span<Value> values;  ///< Of the message's variables, in order.
  Goal goal;           ///< May be null if no value is a term.
  const Printed* previous;
};

/// Every call into the goal layer is folded into `calls()`, so that engines which claim the same
/// order of evaluation can be held to it.
class Run : public Workspace {
 public:
  Run(Arena& arena, Fuel fuel, const Signature& signature, const Definition* definitions,
      std::uint64_t* rule_counts, Observer* observer)
      : Workspace(arena, fuel, signature),
        definitions_(definitions),
        rule_counts_(rule_counts),
        observer_(observer),
        tracer_(observer == nullptr ? nullptr : observer->tracer()) {}

  /// Reports a rule, given as the engine's own enumeration.
  template <class Rule>
  void fire(Rule rule, Expr where = nullptr) {
    auto id = static_cast<RuleId>(rule);
    if (rule_counts_ != nullptr) ++rule_counts_[id];
    if (observer_ != nullptr) [[unlikely]] {
      observer_->fired(id, where);
    }
  }
  /// Counts a rule in bulk, unseen by the observer.
  template <class Rule>
  void count(Rule rule, std::uint64_t times) {
    if (rule_counts_ != nullptr) rule_counts_[static_cast<RuleId>(rule)] += times;
  }
  Observer* observer() const { return observer_; }

  /// Calls a method of the tracer, if there is one: `run.tell(&Tracer::caught, where)`.
  template <class Method, class... Args>
  void tell(Method method, const Args&... args) {
    if (tracer_ != nullptr) [[unlikely]] {
      (tracer_->*method)(args...);
    }
  }
  Tracer* tracer() const { return tracer_; }

  std::optional<Goals> execute(Goal goal, const Primitive& tactic, Env env,
                               std::uint32_t success = 0) {
    log(Call::Execute, goal, &tactic);
    return ltac::execute(*this, goal, tactic, env, success);
  }
  std::optional<Value> evaluate(Goal goal, const Primitive& expression, Env env) {
    log(Call::Evaluate, goal, &expression);
    return ltac::evaluate(*this, goal, expression, env);
  }
  Matcher start(Goal goal, const Pattern& pattern, Env env, bool reverse) {
    log(Call::Start, goal, &pattern);
    return ltac::start(*this, goal, pattern, env, reverse);
  }
  Matcher start(Goal goal, Term subject, const Pattern& pattern, Env env) {
    log(Call::Start, goal, &pattern);
    return ltac::start(*this, goal, subject, pattern, env);
  }
  const Match* next(Matcher matcher) {
    log(Call::Next, nullptr, nullptr);
    return ltac::next(*this, matcher);
  }
  /// The test of `progress`: whether `after` is `[before]`.
  bool unchanged(Goal before, Goals after) {
    log(Call::Compare, before, nullptr);
    return after.size() == 1 && same_goal(before, after.only());
  }
  /// Prints the message of an `idtac`, if it has one. False, a failure at level 0, if one of its
  /// variables is not in `env`.
  bool print(Goal goal, const Message* message, Env env);

  /// The definition of a Defined node. The reader has checked that there is one.
  const Definition& definition(Name name) const;

  /// Those of the modern rules that are switched on.
  Quirks quirks;

  Hash calls() const { return calls_; }
  const Printed* last_printed() const { return printed_; }

 private:
  enum class Call : std::uint8_t { Execute, Evaluate, Start, Next, Compare, Print };

  void log(Call call, Goal goal, const void* operand) {
    Hash subject = goal == nullptr ? 0 : goal->hash;
    calls_ = mix(calls_ + static_cast<Hash>(call), subject ^ reinterpret_cast<Hash>(operand));
  }

  const Definition* definitions_;
  std::uint64_t* rule_counts_;
  Observer* observer_;
  Tracer* tracer_;
  Hash calls_ = 0;
  const Printed* printed_ = nullptr;
};

}  // namespace ltac
