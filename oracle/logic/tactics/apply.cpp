#include "oracle/logic/tactics/apply.h"

#include <algorithm>

#include "oracle/logic/kernel/names.h"
#include "oracle/logic/tactics/instances.h"
#include "oracle/logic/tactics/intro_patterns.h"
#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

/// Applies the fact so that `kept` products of `type` are left to meet the conclusion.
Subgoals apply_keeping(Unifier& unifier, Goal goal, const Fact& fact, Term type, std::size_t kept) {
  std::size_t products = count_products(without_spine_lets(unifier.space(), type));
  if (products < kept) return std::nullopt;
  Unifier::Mark mark = unifier.mark();
  Clause clause(unifier, goal, fact, type, products - kept);
  Subgoals goals;
  if (clause.bind(Clause::Unnamed::NotInConclusion) &&
      fits(unifier, goal->hyps, clause.conclusion(), goal->concl, kApplying)) {
    // A hole that is left fails the tactic, but only once nothing else can be tried.
    goals = has_holes(unifier.space(), fact) ? kSolved : clause.side_goals();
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
bool feed(Unifier& unifier, Goal goal, Term premise, const Hypothesis& hyp) {
  Workspace& space = unifier.space();
  Clause inner(unifier, goal, fact_of(space, hyp), hyp.type, 0);
  Term wanted = instance_of(space, premise->evar->type);
  while (!fits(unifier, goal->hyps, inner.conclusion(), wanted, kApplying)) {
    if (!inner.extend()) return false;
  }
  unifier.assign(premise->evar, inner.proof());
  return true;
}

/// Tries the premises from the last to the first, then those that reduction shows.
std::optional<Consequence> derive_plainly(Unifier& unifier, Goal goal, const Fact& fact,
                                          const Hypothesis& hyp) {
  Clause clause(unifier, goal, fact, beta_iota(unifier.space(), fact.type));
  if (!clause.bind()) return std::nullopt;
  auto takes_hypothesis = [&](Term premise) { return feed(unifier, goal, premise, hyp); };
  for (;;) {
    std::vector<Term> premises = clause.independent_premises();
    if (std::any_of(premises.rbegin(), premises.rend(), takes_hypothesis)) break;
    if (!clause.extend()) return std::nullopt;
  }
  Subgoals sides = clause.side_goals();
  if (!sides) return std::nullopt;
  return Consequence{clause.conclusion(), *sides};
}

std::optional<Consequence> derive(Unifier& unifier, Goal goal, const Fact& fact,
                                  const Hypothesis& hyp, Name reserved) {
  Unifier::Mark mark = unifier.mark();
  if (auto result = derive_plainly(unifier, goal, fact, hyp)) return result;
  unifier.undo(mark);
  Workspace& space = unifier.space();
  for (const Fact& component : components_of(space, goal, fact)) {
    // The side conditions keep the component as a hypothesis.
    Name name = anonymous_name(space, goal->hyps, component.type, {&reserved, 1});
    Goal extended = insert(space, goal, name, component.type);
    if (auto result = derive(unifier, extended, component, hyp, reserved)) return result;
  }
  return std::nullopt;
}

Subgoals apply_in(const Call& call, Goal goal, Name place) {
  Workspace& space = call.space;
  Goals sides;
  for (Items items(call.tactic); !items.done() && goal != nullptr;) {
    const Hypothesis* hyp = call.hypothesis(goal, place);
    Unifier unifier(space);
    Fact fact = open_fact(unifier, goal, call.env, items.take());
    if (hyp == nullptr || !fact) return std::nullopt;
    bool is_named = items.done() && !call.tactic.patterns.empty();
    Name target = is_named ? name_given(call, goal, call.tactic.patterns[0], hyp->type) : Name();
    std::optional<Consequence> derived = derive(unifier, goal, fact, *hyp, target);
    if (!derived) return std::nullopt;
    sides = concat(space.arena(), derived->sides, sides);
    if (is_named) {
      Assumption assumption{.type = derived->type, .source = hyp};
      return join(space, assume_as(call, goal, assumption, call.tactic.patterns.data()), sides);
    }
    goal = replace(space, goal, *hyp, derived->type);
  }
  return join(space, only(goal), sides);
}

/// `apply -> H` and `apply <- H`. What comes before the equivalence is a hole if the rest depends
/// on it, and else a last goal.
Subgoals apply_direction(const Call& call, Goal goal) {
  Workspace& space = call.space;
  Item item = Items(call.tactic).take();
  Term type = elaborate_retyped(space, goal->hyps, call.env, item.term).type;
  if (type == nullptr) return std::nullopt;
  Unifier unifier(space);
  std::vector<Term> holes;
  std::vector<Term> conditions;
  while (type->is(TermKind::Prod) && space.spend()) {
    if (is_dependent(space, type)) {
      holes.push_back(unifier.fresh(goal->hyps, type->domain()));
      type = normalize(space, instantiate(space, type->body(), holes.back()), kNoDelta);
    } else {
      conditions.insert(conditions.begin(), type->domain());
      type = lower(space, type->body(), 1);
    }
  }
  if (!is_app_of(type, builtins(space).iff, 2)) return std::nullopt;
  Span<Term> sides = beta_iota(space, type)->args();
  Term implication =
      make_prod(space, {}, sides[item.reversed ? 1 : 0], sides[item.reversed ? 0 : 1]);
  Fact fact{.term = make_hole(), .type = implication, .may_leave_holes = true};

  // Coq takes the equivalence apart in the goal, which normalizes it.
  goal = with_conclusion(space, goal, beta_iota(space, goal->concl));
  Subgoals goals;
  if (call.tactic.names.empty()) {
    goals = apply_fact(unifier, goal, fact);
  } else if (const Hypothesis* hyp = call.hypothesis(goal, call.tactic.names[0])) {
    // For a while, the implication is a hypothesis, whose name is then taken.
    Name taken = fresh_in_goal(space.signature(), goal->hyps, Name("H"));
    std::optional<Consequence> derived = derive(unifier, goal, fact, *hyp, taken);
    if (derived)
      goals = Step{replace(space, goal, *hyp, derived->type), derived->sides}.goals(space);
  }
  auto is_open = [&](Term hole) { return resolve(space, hole)->has_evars; };
  if (goals && std::any_of(holes.begin(), holes.end(), is_open)) {
    space.unsupported(kExistential);
  }
  for (Term condition : conditions) {
    goals = join(space, goals, only(with_conclusion(space, goal, resolve(space, condition))));
  }
  return goals;
}

/// The side goals of a later hypothesis come before those of an earlier one.
Subgoals apply_in_each(const Call& call, Goal goal) {
  Goals sides;
  for (Name place : call.tactic.names.first(call.tactic.names.size() - 1)) {
    Subgoals goals = apply_in(call, goal, place);
    if (!goals || goals->empty()) return std::nullopt;
    Span<Goal> all = goals->flat(call.space.arena());
    goal = all.front();
    sides = concat(call.space.arena(), Goals(all.subspan(1)), sides);
  }
  return join(call.space, apply_in(call, goal, call.tactic.names.back()), sides);
}

}  // namespace

Subgoals apply_plainly(Unifier& unifier, Goal goal, const Fact& fact) {
  Workspace& space = unifier.space();
  std::size_t kept = count_products(without_spine_lets(space, goal->concl));
  for (Term type = beta_iota(space, fact.type); space.spend();) {
    if (Subgoals goals = apply_keeping(unifier, goal, fact, type, kept)) return goals;
    Term reduced = red(space, type, kBeta | kIota);
    if (reduced == nullptr || same_term(reduced, type)) {
      return kept == 0 ? Subgoals() : apply_keeping(unifier, goal, fact, type, 0);
    }
    type = reduced;
  }
  return std::nullopt;
}

Subgoals run_apply(const Call& call, Goal goal) {
  if (call.has(kDirected)) return apply_direction(call, goal);
  if (!call.tactic.names.empty()) return apply_in_each(call, goal);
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
