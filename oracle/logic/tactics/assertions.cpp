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
  if (!clause.bind()) return nullptr;
  std::vector<Name> stand_ins;
  std::vector<Name> names;
  Hypotheses hyps = goal->hyps;
  Term product = fact.type;
  for (const Clause::Premise& premise : clause.premises()) {
    Name name = std::exchange(product, product->body())->name;
    Evar* evar = premise.variable->evar;
    if (evar->value != nullptr) continue;
    stand_ins.emplace_back("%" + std::to_string(stand_ins.size()));
    names.push_back(name);
    hyps = assume(space.arena(), hyps, stand_ins.back(), resolve(space, evar->type));
    unifier.assign(evar, make_var(space, stand_ins.back()));
  }
  Term type = clause.conclusion();
  for (std::size_t i = names.size(); i-- > 0; hyps = hyps->older) {
    type = make_prod(space, names[i], hyps->type, abstract(space, type, stand_ins[i]));
  }
  return clause.side_goals() ? type : nullptr;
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
  Term proof = elaborate(call.space, goal->hyps, call.env, call.tactic.terms[0]).term;
  Term type = proof == nullptr ? nullptr : type_of(call.space, goal->hyps, proof);
  if (type == nullptr) return std::nullopt;
  return assume_as_written(call, goal, {type, head_hypothesis(goal, proof)});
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
    Subgoals goals = assume_as(call, goal, {type, source, source != nullptr}, &pattern);
    if (source == nullptr || pattern.kind != IntroKind::Fresh || !pattern.name.empty())
      return goals;
    return on_each(space, goals, [&](Goal each) { return only(clear(space, each, source->name)); });
  }
  if (source != nullptr) return only(replace(space, goal, *source, type));
  return only(with_conclusion(space, goal, make_prod(space, {}, type, goal->concl)));
}

}  // namespace ltac::tactics
