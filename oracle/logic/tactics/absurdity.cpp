// `contradiction` and `discriminate`.
#include "oracle/logic/tactics/elimination.h"
#include "oracle/logic/tactics/equations.h"
#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/rewrite.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

bool is_empty(Term type) {
  const Inductive* inductive = inductive_of(type);
  return inductive != nullptr && inductive->constructors.empty();
}

/// Whether a constructor with no fields proves `type`, as for `True` and `x = x`.
bool is_evident(Workspace& space, Term type) {
  if (!is_like_equality(type)) return false;
  const Inductive& inductive = *inductive_of(type);
  Term proved =
      apply_type(space, inductive.constructors[0]->type, type->args().first(inductive.parameters));
  return proved != nullptr && convertible(space, proved, type);
}

/// What `type` denies, or null.
Term negated(Workspace& space, Term type) {
  type = whnf(space, type);
  return type->is(TermKind::Prod) && is_empty(type->body()) ? type->domain() : nullptr;
}

bool is_contradictory(Workspace& space, Goal goal) {
  for (Hypotheses hyp = goal->hyps; hyp != nullptr && space.spend(); hyp = hyp->older) {
    if (Term type = whnf(space, hyp->type); is_empty(type)) {
      Unifier unifier(space);
      return inductive_of(type)->indices == 0 ||
             eliminate(unifier, goal, fact_of(space, *hyp), Scheme::Induction);
    }
    Term denied = negated(space, hyp->type);
    if (denied == nullptr) continue;
    if (is_evident(space, denied) || run_assumption(space, with_conclusion(space, goal, denied))) {
      return true;
    }
  }
  return false;
}

/// The premises of a fact that ends in an absurd equation.
Subgoals discriminate(Unifier& unifier, Goal goal, const Fact& fact) {
  Workspace& space = unifier.space();
  Term type = quantified_inductive(space, fact.type);
  if (type == nullptr || !is_equation(space, final_codomain(space, type))) return std::nullopt;
  Clause clause(unifier, goal, fact, type);
  Subgoals sides = clause.side_goals();
  if (!sides || space.halted()) return std::nullopt;
  Span<Term> equation = clause.conclusion()->args();
  return differ(space, equation[1], equation[2]) ? sides : Subgoals();
}

}  // namespace

Subgoals run_contradiction(const Call& call, Goal goal) {
  Workspace& space = call.space;
  if (call.tactic.terms.empty())
    return solved_if(is_contradictory(space, intro_visible(space, goal)));
  Unifier unifier(space);
  Fact fact = open_fact(unifier, goal, call.env, Items(call.tactic).take());
  if (!fact || fact.term->has_evars) return std::nullopt;
  Term type = quantified_inductive(space, fact.type);
  if (type != nullptr && is_empty(final_codomain(space, type))) {
    return on_each(space, Clause(unifier, goal, fact, type).side_goals(),
                   [&](Goal side) { return run_assumption(space, side).value_or(Goals(side)); });
  }
  for (Hypotheses hyp = goal->hyps; hyp != nullptr && space.spend(); hyp = hyp->older) {
    Term denied = negated(space, hyp->type);
    if (denied != nullptr && is_subtype(space, fact.type, denied)) return kSolved;
  }
  return std::nullopt;
}

Subgoals run_discriminate(const Call& call, Goal goal) {
  Workspace& space = call.space;
  Unifier unifier(space);
  if (!call.tactic.terms.empty()) {
    Item item = Items(call.tactic).take();
    const Value* value =
        item.term->kind == RawKind::Name ? lookup(call.env, item.term->name) : nullptr;
    if (value != nullptr && value->kind == ValueKind::Term &&
        type_of(space, goal->hyps, value->term) == nullptr) {
      space.unsupported("`discriminate` on a hypothesis that is gone is an anomaly in Coq");
    }
    goal = reach_subject(call, goal, goal, item);
    Fact fact = goal == nullptr ? Fact() : open_fact(unifier, goal, call.env, item);
    return fact ? discriminate(unifier, goal, fact) : Subgoals();
  }
  goal = intro_all(space, goal);
  for (Hypotheses hyp = goal->hyps; hyp != nullptr && space.spend(); hyp = hyp->older) {
    Subgoals sides = discriminate(unifier, goal, fact_of(space, *hyp));
    if (sides && sides->empty()) return kSolved;
  }
  return std::nullopt;
}

}  // namespace ltac::tactics
