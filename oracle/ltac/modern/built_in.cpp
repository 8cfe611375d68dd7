#include "oracle/ltac/modern/built_in.h"

#include <string>

#include "oracle/logic/kernel/term.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::modern {
namespace {

Attempt success_of(Run& run, Goal goal, const Primitive& tactic, Env env, std::uint32_t index);

/// `constructor` tries the later constructors as `+` would, so it lowers a failure too.
class LaterConstructors final : public Retry {
 public:
  LaterConstructors(Run& run, Goal goal, const Primitive& tactic, Env env, std::uint32_t next)
      : run_(run), goal_(goal), tactic_(tactic), env_(env), next_(next) {}

  Attempt operator()(Level level) const override {
    return level > 0 ? Attempt{.level = level - 1} : success_of(run_, goal_, tactic_, env_, next_);
  }

 private:
  Run& run_;
  Goal goal_;
  const Primitive& tactic_;
  Env env_;
  std::uint32_t next_;
};

Attempt success_of(Run& run, Goal goal, const Primitive& tactic, Env env, std::uint32_t index) {
  std::optional<Goals> left = run.execute(goal, tactic, env, index);
  if (!left) return {};
  Attempt attempt{.fate = Fate::Success, .view = *left};
  if (tactic.kind == PrimitiveKind::Constructor && leaves_choice(run, goal, tactic, env, index)) {
    attempt.retry = run.arena().make<LaterConstructors>(run, goal, tactic, env, index + 1);
  }
  return attempt;
}

/// The logic's `fresh` avoids what is in scope, so each reserved identifier gets a variable that no
/// program can write.
Env with_reserved_in_scope(Budget& budget, Environment env) {
  std::size_t count = 0;
  for (Env each = env.reserved; each != nullptr && budget.spend(); each = each->outer) {
    if (each->value.kind != ValueKind::Identifier) continue;
    if (lookup(env.reserved, each->name) != &each->value) continue;
    env.bound = bind(budget.arena(), env.bound, Name('#' + std::to_string(count++)), each->value);
  }
  return env.bound;
}

}  // namespace

Attempt BuiltIn::execute(View view, const ExprNode& leaf, Environment env) {
  return success_of(run_, view.only(), *leaf.primitive, env.bound, 0);
}

Attempt BuiltIn::evaluate(View view, const ExprNode& query, Environment env) {
  if (query.kind == ExprKind::Variable) {
    run_.unsupported("the value of a name that its pattern left unbound");
    return {Fate::Fatal};
  }
  const Primitive& primitive = *query.primitive;
  Env bound =
      primitive.kind == PrimitiveKind::Fresh ? with_reserved_in_scope(run_, env) : env.bound;
  // The log of calls goes by address, and each engine unfolds a call to its own copy.
  std::optional<Value> value = query.flags == 0
                                   ? run_.evaluate(view.only(), primitive, bound)
                                   : ltac::evaluate(run_, view.only(), primitive, bound);
  return value ? Attempt{.fate = Fate::Success, .view = view, .value = *value} : Attempt{};
}

void BuiltIn::print(View view, const ExprNode& idtac, Env env) {
  run_.print(view.empty() ? nullptr : view.only(), idtac.message, env);
}

Term BuiltIn::subject_of(View view, const Value& value) {
  if (value.kind == ValueKind::Term) return value.term;
  bool is_hypothesis = value.kind == ValueKind::Identifier &&
                       find_hypothesis(view.only()->hyps, value.identifier) != nullptr;
  return is_hypothesis ? make_var(run_, value.identifier) : nullptr;
}

Matcher BuiltIn::start(View view, const ExprNode& match, const ExprNode& clause, Term subject,
                       Env env) {
  if (subject != nullptr) return run_.start(view.only(), subject, *clause.pattern, env);
  return run_.start(view.only(), *clause.pattern, env, (match.flags & kReverseMatch) != 0);
}

std::optional<Instance> BuiltIn::next(Matcher matcher, const ExprNode& clause) {
  const Match* found = run_.next(matcher);
  if (found == nullptr) return std::nullopt;
  return Instance{clause.names, found->values, found->rest};
}

Expr BuiltIn::body_of(const ExprNode& call) { return run_.definition(call.name).lowered; }

}  // namespace ltac::modern
