// `reflexivity` and `symmetry`. Other relations than equality only count once a library has
// declared them.
#include "oracle/logic/tactics/apply.h"
#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/place.h"
#include "oracle/logic/tactics/rewrite.h"
#include "oracle/logic/tactics/setoid.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

bool is_declared_equivalence(const Workspace& space, Term type) {
  return space.signature().has(Feature::Setoids) && is_app_of(type, builtins(space).iff, 2);
}

/// Halts if a library that is not modelled may have declared something about this relation.
void refuse_unknown_relation(Workspace& space, Term type) {
  if (may_have_unknown_relations(space) && type->args().size() >= 2) {
    space.unsupported("a relation that a library may have declared is not modelled");
  }
}

/// Whether the only constructor of `type` proves an `R x x`, as that of an equality does.
bool is_reflexive_inductive(Term type) {
  const Inductive* inductive = inductive_of(type);
  if (inductive == nullptr || inductive->constructors.size() != 1) return false;
  Term proved = inductive->constructors[0]->type;
  while (proved->is(TermKind::Prod)) proved = proved->body();
  Span<Term> args = proved->args();
  return args.size() >= 2 && same_term(args.back(), args[args.size() - 2]);
}

/// `type` with the last two arguments of its end exchanged, or null. Nothing is reduced.
Term flipped_as_written(Workspace& space, Term type) {
  if (type->is(TermKind::Let)) space.unsupported("a hypothesis with a body is not modelled");
  if (type->is(TermKind::Prod)) {
    Term body = space.spend() ? flipped_as_written(space, type->body()) : nullptr;
    return body == nullptr ? nullptr : make_prod(space, type->name, type->domain(), body);
  }
  if (type->args().size() < 2) return nullptr;
  std::span<Term> args = space.arena().copy(type->args());
  std::swap(args[args.size() - 2], args.back());
  return make_app(space, type->head(), args);
}

/// `b = a` for what reduces to `a = b`, or null.
Term flipped(Workspace& space, Term type) {
  Term reduced = is_declared_equivalence(space, type) ? type : whnf(space, type);
  if (is_declared_equivalence(space, type) || is_equation(space, reduced)) {
    return beta_iota(space, flipped_as_written(space, reduced));
  }
  if (is_reflexive_inductive(reduced)) {
    space.unsupported("the symmetry of an equality that the file declares is not modelled");
  }
  refuse_unknown_relation(space, type);
  return nullptr;
}

Goal flip_conclusion(Workspace& space, Goal goal) {
  goal = intro_visible(space, goal);
  return with_conclusion(space, goal, flipped(space, goal->concl));
}

/// Coq proves the flipped `type` with `intros; symmetry; apply hyp; assumption`.
bool follows_from(Workspace& space, Goal goal, Term type, const Hypothesis& hyp) {
  if (is_equation(space, type)) return true;
  if (check_term(space, goal->hyps, type) == nullptr) return false;
  goal = flip_conclusion(space, with_conclusion(space, goal, type));
  if (goal == nullptr) return false;
  Unifier unifier(space);
  return on_each(space, apply_plainly(unifier, goal, fact_of(space, hyp)),
                 [&](Goal side) { return run_assumption(space, side); })
      .has_value();
}

}  // namespace

Subgoals run_reflexivity(const Call& call, Goal goal) {
  Workspace& space = call.space;
  goal = intro_visible(space, with_conclusion(space, goal, without_spine_lets(space, goal->concl)));
  Term concl = goal->concl;
  if (is_declared_equivalence(space, concl) ||
      (is_app_of(concl, builtins(space).le, 2) && (space.signature().has(Feature::ArithLibrary) ||
                                                   space.signature().has(Feature::ListLibrary)))) {
    return solved_if(convertible(space, concl->args()[0], concl->args()[1]));
  }
  if (!is_like_equality(whnf(space, concl))) {
    refuse_unknown_relation(space, concl);
    return std::nullopt;
  }
  return run_nth_constructor(call, goal, 0, 1);
}

Subgoals run_symmetry(const Call& call, Goal goal) {
  Workspace& space = call.space;
  return in_place(call, goal, [&](Goal current, const Hypothesis* hyp) -> Goal {
    if (hyp == nullptr) return flip_conclusion(space, current);
    Term type = flipped_as_written(space, hyp->type);
    bool follows = type != nullptr && follows_from(space, current, type, *hyp);
    return follows ? replace(space, current, *hyp, type) : nullptr;
  });
}

}  // namespace ltac::tactics
