#include "oracle/logic/tactics/apply.h"

#include "oracle/logic/tactics/instances.h"
#include "oracle/logic/tactics/intro_patterns.h"
#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

/// Applies the fact so that `kept` products of `type` are left to meet the conclusion.
Subgoals apply_keeping(Unifier& unifier, Goal goal, const Fact& fact, Term type, std::size_t kept) {
  std::size_t products = count_products(type);
  if (products < kept) return std::nullopt;
  Unifier::Mark mark = unifier.mark();
  Clause clause(unifier, goal, fact, type, products - kept);
  Subgoals goals;
  if (clause.bind(Clause::Unnamed::NotInConclusion)) {
    Term given = clause.conclusion();
    if (fits(unifier, goal->hyps, given, goal->concl, clause.is_premise(given->head()))) {
      goals = has_holes(unifier.space(), fact) ? kSolved : clause.side_goals();
    }
  }
  if (!goals) unifier.undo(mark);
  return goals;
}

/// The components of a fact that ends in a conjunction or the like, from the last to the first.
std::vector<Fact> components_of(Workspace& space, Goal goal, const Fact& fact) {
  Term type = space.spend() ? quantified_inductive(space, fact.type) : nullptr;
  if (type == nullptr) return {};
  std::vector<Term> premises;
  for (; type->is(TermKind::Prod); type = type->body()) premises.push_back(type);
  const Inductive& tuple = *inductive_of(type);
  if (tuple.constructors.size() != 1 || tuple.indices != 0 || tuple.recursive) return {};
  std::vector<Fact> components;
  for (Term fields = apply_type(space, tuple.constructors[0]->type, type->args());
       fields != nullptr && fields->is(TermKind::Prod) && space.spend(1 + premises.size());
       fields = instantiate(space, fields->body(), make_hole())) {
    Fact component = fact;
    component.type = fields->domain();
    // One that is a bare variable would prove anything, and none may need an earlier one.
    bool is_variable = component.type->is(TermKind::Rel) || component.type->is(TermKind::Evar);
    if (is_variable || occurs(space, make_hole(), component.type)) continue;
    for (auto premise = premises.rbegin(); premise != premises.rend(); ++premise) {
      component.type = make_prod(space, (*premise)->name, (*premise)->domain(), component.type);
    }
    if (tuple.eliminates_anywhere || sort_of(space, goal->hyps, component.type) == Sort::Prop) {
      components.insert(components.begin(), component);
    }
  }
  return components;
}

Subgoals apply_fact(Unifier& unifier, Goal goal, const Fact& fact) {
  if (Subgoals goals = apply_plainly(unifier, goal, fact)) return goals;
  for (const Fact& component : components_of(unifier.space(), goal, fact)) {
    if (Subgoals goals = apply_fact(unifier, goal, component)) return goals;
  }
  return std::nullopt;
}

/// What `apply ... in` derives, and what is left to prove for it.
struct Consequence {
  Term type;
  Goals sides;
};

/// Gives `hyp` to one premise, after as few of its own premises as will do.
std::optional<Consequence> feed(Unifier& unifier, Goal goal, const Clause& clause,
                                const Clause::Premise& premise, const Hypothesis& hyp,
                                bool& stuck) {
  Workspace& space = unifier.space();
  Clause inner(unifier, goal, fact_of(space, hyp), hyp.type, 0);
  Term wanted = resolve(space, premise.variable->evar->type);
  bool is_second_order = wanted->is(TermKind::App) && clause.is_premise(wanted->head());
  while (is_second_order ? !fits(unifier, goal->hyps, wanted, inner.conclusion(), true)
                         : !fits(unifier, goal->hyps, inner.conclusion(), wanted)) {
    if (!inner.extend()) return std::nullopt;
  }
  unifier.assign(premise.variable->evar, inner.proof());
  Subgoals sides = inner.side_goals();
  if (sides) sides = clause.side_goals(&premise, *sides);
  stuck = !sides;
  if (!sides) return std::nullopt;
  return Consequence{clause.conclusion(), *sides};
}

/// Tries the premises from the last to the first, then those that reduction shows.
std::optional<Consequence> derive_plainly(Unifier& unifier, Goal goal, const Fact& fact,
                                          const Hypothesis& hyp) {
  Clause clause(unifier, goal, fact, beta_iota(unifier.space(), fact.type));
  if (!clause.bind()) return std::nullopt;
  bool stuck = false;
  do {
    for (auto premise = clause.premises().rbegin(); premise != clause.premises().rend();
         ++premise) {
      if (!clause.is_independent(*premise)) continue;
      std::optional<Consequence> result = feed(unifier, goal, clause, *premise, hyp, stuck);
      if (result || stuck) return result;
    }
  } while (clause.extend());
  return std::nullopt;
}

std::optional<Consequence> derive(Unifier& unifier, Goal goal, const Fact& fact,
                                  const Hypothesis& hyp, Name target) {
  Unifier::Mark mark = unifier.mark();
  if (auto result = derive_plainly(unifier, goal, fact, hyp)) return result;
  unifier.undo(mark);
  Workspace& space = unifier.space();
  for (const Fact& component : components_of(space, goal, fact)) {
    // The side conditions keep the component as a hypothesis.
    Name name = anonymous_name(space, goal->hyps, component.type, {&target, 1});
    Goal extended = insert(space, goal, name, component.type);
    if (auto result = derive(unifier, extended, component, hyp, target)) return result;
  }
  return std::nullopt;
}

Subgoals apply_in(const Call& call, Goal goal) {
  Workspace& space = call.space;
  Goals sides;
  for (Items items(call.tactic); !items.done() && goal != nullptr;) {
    const Hypothesis* hyp = call.hypothesis(goal, call.tactic.names[0]);
    Unifier unifier(space);
    Fact fact = open_fact(unifier, goal, call.env, items.take());
    if (hyp == nullptr || !fact) return std::nullopt;
    bool is_named = items.done() && !call.tactic.patterns.empty();
    Name target = is_named ? name_given(call, goal, call.tactic.patterns[0], hyp->type) : Name();
    std::optional<Consequence> derived = derive(unifier, goal, fact, *hyp, target);
    if (!derived) return std::nullopt;
    sides = concat(space.arena(), derived->sides, sides);
    if (is_named) {
      Assumption assumption{.type = derived->type, .source = hyp, .consumes = true};
      return join(space, assume_as(call, goal, assumption, call.tactic.patterns.data()), sides);
    }
    goal = replace(space, goal, *hyp, derived->type);
  }
  return join(space, only(goal), sides);
}

}  // namespace

Subgoals apply_plainly(Unifier& unifier, Goal goal, const Fact& fact) {
  Workspace& space = unifier.space();
  std::size_t kept = count_products(goal->concl);
  for (Term type = beta_iota(space, fact.type); space.spend();) {
    if (Subgoals goals = apply_keeping(unifier, goal, fact, type, kept)) return goals;
    Term reduced = red(space, type);
    if (reduced == nullptr || same_term(reduced, type)) {
      return kept == 0 ? Subgoals() : apply_keeping(unifier, goal, fact, type, 0);
    }
    type = reduced;
  }
  return std::nullopt;
}

Subgoals run_apply(const Call& call, Goal goal) {
  if (!call.tactic.names.empty()) return apply_in(call, goal);
  Workspace& space = call.space;
  // Each further lemma acts on the last goal of the one before.
  std::vector<Goal> goals{goal};
  for (Items items(call.tactic); !items.done();) {
    if (goals.empty()) return std::nullopt;
    Unifier unifier(space);
    Fact fact = open_fact(unifier, goals.back(), call.env, items.take());
    Subgoals left = fact ? apply_fact(unifier, goals.back(), fact) : Subgoals();
    if (!left || has_holes(space, fact)) return std::nullopt;
    goals.pop_back();
    for (Goal next : left->flat(space.arena())) goals.push_back(next);
  }
  return Goals(space.arena().copy(goals));
}

}  // namespace ltac::tactics
