// `rewrite` and `subst`, with Leibniz equality.
#include "oracle/logic/tactics/rewrite.h"

#include <algorithm>

#include "oracle/logic/tactics/clause.h"
#include "oracle/logic/tactics/instances.h"
#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

/// `type` with every product that reduction shows in plain sight.
Term expose_premises(Workspace& space, Term type) {
  type = whnf(space, type);
  if (!type->is(TermKind::Prod) || !space.spend()) return type;
  return make_prod(space, type->name, type->domain(), expose_premises(space, type->body()));
}

/// Whether Coq might change `target` with a fact that ends in `relation`, which is no equation.
bool is_other_relation(Workspace& space, Term relation, Term target) {
  const Builtins& known = builtins(space);
  const Inductive* type = inductive_of(relation);
  if (type != nullptr && type->constructors.size() == 1 && type->constructors[0]->fields == 0) {
    // It takes such a type for an equality. `True` relates nothing, but the target is normalized.
    return type->type != known.true_ || !same_term(target, beta_iota(space, target));
  }
  const Global* head = head_global(relation);
  return may_have_setoids(space) && relation->args().size() >= 2 && head != known.and_ &&
         head != known.or_ && head != known.ex && head != known.prod;
}

Term occurrence(Unifier& unifier, Hypotheses hyps, Term pattern, Term term) {
  Term found = find_instance(unifier, hyps, pattern, term, Tolerance::ClosedParts);
  bool is_hidden =
      found == nullptr && !pattern->has_evars && occurs(unifier.space(), pattern, term);
  return is_hidden ? pattern : found;
}

/// A side that is a bare variable only meets the last argument of the whole type.
Term last_argument(Unifier& unifier, Hypotheses hyps, Term variable, Term term) {
  bool meets = term->is(TermKind::App) && unifier.unify(hyps, variable, term->args().back());
  return meets ? term->args().back() : nullptr;
}

/// Rewrites once in `target`, or in the conclusion if that is null.
Step rewrite_with(Unifier& unifier, Goal goal, const Fact& fact, bool reversed,
                  const Hypothesis* target) {
  Workspace& space = unifier.space();
  Term before = target == nullptr ? goal->concl : target->type;
  Term type = expose_premises(space, fact.type);
  if (!is_equation(space, final_codomain(space, type))) {
    if (is_other_relation(space, final_codomain(space, beta_iota(space, fact.type)), before)) {
      space.unsupported("rewriting with a relation other than equality is not modelled");
    }
    return {};
  }
  Clause clause(unifier, goal, fact, type);
  if (!clause.bind() || space.halted()) return {};
  std::size_t from = reversed ? 2 : 1;
  Term pattern = clause.conclusion()->args()[from];
  bool is_unconstrained = clause.is_premise(pattern);
  Term found = is_unconstrained ? last_argument(unifier, goal->hyps, pattern, before)
                                : occurrence(unifier, goal->hyps, pattern, before);
  Subgoals sides = found == nullptr ? Subgoals() : clause.side_goals();
  if (!sides) return {};
  if (occurs(space, fact.term, before)) {
    space.unsupported("rewriting where the equation's proof occurs is not modelled");
  }

  Span<Term> equation = clause.conclusion()->args();
  Term after = nullptr;
  if (is_unconstrained) {
    std::span<Term> kids = space.arena().copy(before->kids());
    kids.back() = equation[3 - from];
    after = with_kids(space, before, kids);
  } else {
    Term shape = make_prod(space, {}, equation[0], make_sort(Sort::Type));
    Term motive = abstract_over(space, goal->hyps, shape, before, {&found, 1});
    if (motive == nullptr || space.halted()) return {};
    after = instantiate(space, motive->body(), equation[3 - from]);
  }
  after = beta_iota(space, after);
  if (same_term(after, before)) return {};
  if (target != nullptr) return {replace(space, goal, *target, after), *sides};
  Span<Goal> conditions = sides->flat(space.arena());
  auto is_same = [&](Goal side) { return same_goal(side, goal); };
  if (std::any_of(conditions.begin(), conditions.end(), is_same)) return {};
  return {with_conclusion(space, goal, after), *sides};
}

/// One item of a `rewrite`, in the call's place.
class Rewriter {
 public:
  Rewriter(const Call& call, const Item& item) : call_(call), space_(call.space), item_(item) {}

  Step repeatedly(Goal goal) {
    bool is_exact = item_.repetition == Repetition::Exactly;
    std::uint32_t most = item_.times != 0 ? item_.times : is_exact ? 1 : UINT32_MAX;
    std::uint32_t least = is_exact ? most : item_.repetition == Repetition::AtLeastOnce ? 1 : 0;
    Step all{goal};
    for (std::uint32_t done = 0; done < most && space_.spend(); ++done) {
      Step step = round(all.main);
      if (!step) return done < least ? step : all;
      all = all.then(space_, step);
    }
    return all;
  }

 private:
  Step round(Goal goal) {
    Unifier unifier(space_);
    Fact fact = open_fact(unifier, goal, call_.env, item_);
    if (!fact) return {};
    return call_.has(kInHypotheses) ? wherever_possible(unifier, fact, goal)
                                    : in_each(unifier, fact, goal);
  }

  /// What the fact's holes become in one place, they stay in the next.
  Step once(Unifier& unifier, const Fact& fact, Goal goal, const Hypothesis* target) {
    Unifier::Mark mark = unifier.mark();
    Step step = rewrite_with(unifier, goal, fact, item_.reversed, target);
    if (!step) unifier.undo(mark);
    return step;
  }

  Step in_each(Unifier& unifier, const Fact& fact, Goal goal) {
    Span<Name> names = call_.tactic.names;
    bool in_conclusion = names.empty() || call_.has(kInConclusion);
    Step all = in_conclusion ? once(unifier, fact, goal, nullptr) : Step{goal};
    for (Name name : names) {
      const Hypothesis* target = all ? call_.hypothesis(all.main, name) : nullptr;
      // Among several hypotheses, none may be one that the equation comes from.
      if (target == nullptr ||
          (names.size() > 1 && mentions_var(space_, fact.term, target->name))) {
        return {};
      }
      all = all.then(space_, once(unifier, fact, all.main, target));
    }
    return all;
  }

  Step wherever_possible(Unifier& unifier, const Fact& fact, Goal goal) {
    Step all{goal};
    auto attempt = [&](const Hypothesis* target) {
      if (Step step = once(unifier, fact, all.main, target)) all = all.then(space_, step);
    };
    if (call_.has(kInConclusion)) attempt(nullptr);
    for (Hypotheses hyp = goal->hyps; hyp != nullptr && space_.spend(); hyp = hyp->older) {
      if (!mentions_var(space_, fact.term, hyp->name)) {
        attempt(find_hypothesis(all.main->hyps, hyp->name));
      }
    }
    return all.main == goal ? Step() : all;
  }

  const Call& call_;
  Workspace& space_;
  const Item& item_;
};

/// The variable that an equation defines, on its right side if `reversed`; or the empty name.
Name defined_variable(Workspace& space, Term equation, bool reversed) {
  if (!is_equation(space, equation)) return {};
  Term variable = equation->args()[reversed ? 2 : 1];
  Term value = equation->args()[reversed ? 1 : 2];
  return variable->is(TermKind::Var) && !mentions_var(space, value, variable->name) ? variable->name
                                                                                    : Name();
}

/// Rewrites `variable` away with its defining equation, and clears both.
Goal substitute(Workspace& space, Goal goal, const Hypothesis& equation, Name variable,
                bool reversed) {
  NameSet affected(space.arena(), {&variable, 1});
  std::vector<Name> dependents;
  std::vector<Position> positions;
  Name previous;
  for (const Hypothesis* hyp : oldest_first(space, goal->hyps)) {
    if (hyp != &equation && affected.occurs_in(space, hyp->type)) {
      affected.add(space.arena(), hyp->name);
      dependents.push_back(hyp->name);
      positions.push_back(Position::below(previous));
    } else {
      previous = hyp->name;
    }
  }
  if (!dependents.empty() || mentions_var(space, goal->concl, variable)) {
    goal = revert(space, goal, dependents);
    if (goal == nullptr) return nullptr;
    Unifier unifier(space);
    goal = rewrite_with(unifier, goal, fact_of(space, equation), reversed, nullptr).main;
    for (std::size_t i = 0; i < dependents.size(); ++i) {
      goal = intro(space, goal, dependents[i], positions[i]);
    }
  }
  return try_clear(space, goal, std::array{variable, equation.name});
}

Goal substitute_named(Workspace& space, Goal goal, Name variable) {
  for (const Hypothesis* hyp : oldest_first(space, goal->hyps)) {
    for (bool reversed : {false, true}) {
      if (defined_variable(space, hyp->type, reversed) != variable) continue;
      return substitute(space, goal, *hyp, variable, reversed);
    }
  }
  return nullptr;
}

Goal substitute_all(Workspace& space, Goal goal) {
  for (const Hypothesis* original : oldest_first(space, goal->hyps)) {
    const Hypothesis* hyp = goal == nullptr ? nullptr : find_hypothesis(goal->hyps, original->name);
    if (hyp == nullptr) continue;
    for (bool reversed : {false, true}) {
      Name variable = defined_variable(space, hyp->type, reversed);
      if (variable.empty()) continue;
      goal = substitute(space, goal, *hyp, variable, reversed);
      break;
    }
  }
  return goal;
}

}  // namespace

bool may_have_setoids(const Workspace& space) {
  const Signature& signature = space.signature();
  return !signature.open_ended.empty() || signature.has(Feature::ListLibrary) ||
         signature.has(Feature::BoolLibrary) || signature.has(Feature::ArithLibrary);
}

Step rewrite_and_clear(Workspace& space, Goal goal, Name name, bool reversed) {
  const Hypothesis& equation = *find_hypothesis(goal->hyps, name);
  Name variable = defined_variable(space, whnf(space, equation.type), reversed);
  if (!variable.empty()) return {substitute(space, goal, equation, variable, reversed)};
  Unifier unifier(space);
  Step step = rewrite_with(unifier, goal, fact_of(space, equation), reversed, nullptr);
  Subgoals sides =
      on_each(space, step.sides, [&](Goal side) { return only(clear(space, side, name)); });
  return sides ? Step{clear(space, step.main, name), *sides} : Step();
}

Subgoals run_rewrite(const Call& call, Goal goal) {
  for (Name name : call.tactic.names) {
    if (call.identifier(name).empty()) return std::nullopt;
    // Coq looks up a place that is written out before it rewrites, so even `?H` needs it.
    if (lookup(call.env, name) == nullptr && call.hypothesis(goal, name) == nullptr) {
      return std::nullopt;
    }
  }
  Step all{goal};
  for (Items items(call.tactic); !items.done() && all;) {
    Item item = items.take();
    all = all.then(call.space, Rewriter(call, item).repeatedly(all.main));
  }
  return all.goals(call.space);
}

Subgoals run_subst(const Call& call, Goal goal) {
  if (call.tactic.names.empty()) return only(substitute_all(call.space, goal));
  for (Name name : call.tactic.names) {
    const Hypothesis* variable = goal == nullptr ? nullptr : call.hypothesis(goal, name);
    if (variable == nullptr) return std::nullopt;
    goal = substitute_named(call.space, goal, variable->name);
  }
  return only(goal);
}

}  // namespace ltac::tactics
