// `reflexivity` and `symmetry`. Other relations than equality only count once a library has
// declared them.
#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/place.h"
#include "oracle/logic/tactics/rewrite.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

bool is_declared_equivalence(const Workspace& space, Term type) {
  return may_have_setoids(space) && is_app_of(type, builtins(space).iff, 2);
}

/// Halts if a library that is not modelled may have declared something about this relation.
void refuse_unknown_relation(Workspace& space, Term type) {
  if (!space.signature().open_ended.empty() && type->args().size() >= 2) {
    space.unsupported("a relation that a library may have declared is not modelled");
  }
}

/// `b = a` for `a = b`, or null.
Term flipped(Workspace& space, Term type) {
  if (!is_declared_equivalence(space, type)) {
    Term reduced = whnf(space, type);
    if (!is_equation(space, reduced)) {
      refuse_unknown_relation(space, type);
      return nullptr;
    }
    type = reduced;
  }
  std::span<Term> args = space.arena().copy(type->args());
  std::swap(args[args.size() - 2], args.back());
  return make_app(space, type->head(), args);
}

/// The same under premises. A variable that only other premises mention cannot be found again.
Term flipped_under_premises(Workspace& space, Term type) {
  if (!type->is(TermKind::Prod)) return flipped(space, type);
  Term body = space.spend() ? flipped_under_premises(space, type->body()) : nullptr;
  if (body == nullptr) return nullptr;
  std::uint32_t later = 0;
  Term end = body;
  for (; end->is(TermKind::Prod); end = end->body()) ++later;
  if (is_dependent(space, type) && !mentions_rel(space, end, later)) return nullptr;
  return make_prod(space, type->name, type->domain(), body);
}

}  // namespace

Subgoals run_reflexivity(Workspace& space, Goal goal) {
  goal = intro_visible(space, goal);
  Term concl = goal->concl;
  if (is_declared_equivalence(space, concl) ||
      (is_app_of(concl, builtins(space).le, 2) && (space.signature().has(Feature::ArithLibrary) ||
                                                   space.signature().has(Feature::ListLibrary)))) {
    return solved_if(convertible(space, concl->args()[0], concl->args()[1]));
  }
  const Inductive* type = inductive_of(whnf(space, concl));
  if (type == nullptr || type->constructors.size() != 1 || type->constructors[0]->fields != 0) {
    refuse_unknown_relation(space, concl);
    return std::nullopt;
  }
  return run_nth_constructor(space, goal, 0, 1);
}

Subgoals run_symmetry(const Call& call, Goal goal) {
  Workspace& space = call.space;
  return in_place(call, goal, [&](Goal current, const Hypothesis* hyp) -> Goal {
    if (hyp == nullptr) current = intro_visible(space, current);
    Term type = flipped_under_premises(space, hyp == nullptr ? current->concl : hyp->type);
    if (type == nullptr) return nullptr;
    return hyp == nullptr ? with_conclusion(space, current, beta_iota(space, type))
                          : replace(space, current, *hyp, type);
  });
}

}  // namespace ltac::tactics
