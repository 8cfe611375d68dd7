// The tactics that add a fact: `cut`, `assert`, `pose proof` and `specialize`.
#include <string>

#include "oracle/logic/tactics/clause.h"
#include "oracle/logic/tactics/intro_patterns.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

/// The hypothesis that a proof applies, or null.
const Hypothesis* head_hypothesis(Goal goal, Term proof) {
  while (proof->is(TermKind::Lambda)) proof = proof->body();
  Term head = proof->head();
  return head->is(TermKind::Var) ? find_hypothesis(goal->hyps, head->name) : nullptr;
}

Subgoals assume_as_written(const Call& call, Goal goal, const Assumption& assumption) {
  const Primitive& tactic = call.tactic;
  if (tactic.names.empty()) {
    return assume_as(call, goal, assumption,
                     tactic.patterns.empty() ? nullptr : &tactic.patterns[0]);
  }
  return only(assume_named(call.space, goal, assumption, call.identifier(tactic.names[0])));
}

/// The type of a fact whose `with` has been applied: the other premises stay.
Term specialized_type(Unifier& unifier, Goal goal, const Fact& fact) {
  Workspace& space = unifier.space();
  Clause clause(unifier, goal, fact, fact.type);
  if (!clause.bind() || has_holes(space, fact)) return nullptr;
  Hypotheses kept = goal->hyps;
  std::vector<Name> names;
  Term type = without_spine_lets(space, resolve(space, fact.type));
  if (without_spine_lets(space, fact.type) != fact.type) {
    space.unsupported("`specialize ... with` on a type with a `let` is not modelled");
  }
  for (Term premise : clause.premises()) {
    if (premise->evar->value == nullptr) {
      Name stand_in("%" + std::to_string(names.size()));
      names.push_back(type->name);
      kept = assume(space.arena(), kept, stand_in, type->domain());
      unifier.assign(premise->evar, make_var(space, stand_in));
    }
    if (space.halted()) return nullptr;
    type = instantiate(space, type->body(), instance_of(space, premise));
  }
  Term proof = clause.proof();
  Term head_type = type_of(space, kept, proof->head());
  type = type_of(space, kept, proof);
  if (type == nullptr || head_type == nullptr) return nullptr;
  if (count_products(without_spine_lets(space, head_type)) < proof->args().size()) {
    space.unsupported("`specialize ... with` past the visible premises is an anomaly in Coq");
  }
  for (std::size_t i = names.size(); i-- > 0; kept = kept->older) {
    type = make_prod(space, names[i], kept->type, abstract(space, type, kept->name));
  }
  return type->has_evars ? nullptr : type;
}

}  // namespace

Subgoals run_cut(const Call& call, Goal goal) {
  Workspace& space = call.space;
  Term lemma = elaborate_type(space, goal->hyps, call.env, call.tactic.terms[0]).term;
  if (lemma == nullptr) return std::nullopt;
  Goal use = with_conclusion(space, goal, make_prod(space, {}, lemma, goal->concl));
  return Goals(space.arena().list({use, with_conclusion(space, goal, lemma)}));
}

Subgoals run_assert(const Call& call, Goal goal) {
  Workspace& space = call.space;
  Term lemma = elaborate_type(space, goal->hyps, call.env, call.tactic.terms[0]).term;
  if (lemma == nullptr) return std::nullopt;
  Subgoals uses = assume_as_written(call, goal, {lemma});
  if (!uses) return uses;
  return join(space, only(with_conclusion(space, goal, beta_iota(space, lemma))), uses);
}

Subgoals run_pose_proof(const Call& call, Goal goal) {
  Typed proof = elaborate_retyped(call.space, goal->hyps, call.env, call.tactic.terms[0]);
  if (!proof) return std::nullopt;
  return assume_as_written(call, goal, {proof.type, head_hypothesis(goal, proof.term)});
}

Subgoals run_specialize(const Call& call, Goal goal) {
  Workspace& space = call.space;
  Unifier unifier(space);
  Fact fact = open_fact(unifier, goal, call.env, Items(call.tactic).take());
  if (!fact || (fact.values.empty() && fact.term->has_evars)) return std::nullopt;
  Term type = fact.values.empty() ? type_of(space, goal->hyps, fact.term)
                                  : specialized_type(unifier, goal, fact);
  if (type == nullptr) return std::nullopt;
  const Hypothesis* source = head_hypothesis(goal, fact.term);
  if (!call.tactic.patterns.empty()) {
    const IntroPattern& pattern = call.tactic.patterns[0];
    return assume_as(call, goal, {type, source, source != nullptr && pattern.name.empty()},
                     &pattern);
  }
  if (source != nullptr) return only(replace(space, goal, *source, type));
  return only(with_conclusion(space, goal, make_prod(space, {}, type, goal->concl)));
}

}  // namespace ltac::tactics
