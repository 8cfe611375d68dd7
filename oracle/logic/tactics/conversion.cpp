// The tactics that replace a type by a convertible one: the reductions, and `change`.
#include <algorithm>

#include "oracle/logic/elaboration.h"
#include "oracle/logic/tactics/place.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

/// Replaces each type in the call's place by `rewrite(hyps, type)`, which is null if it fails.
template <class Rewrite>
Subgoals convert_place(const Call& call, Goal goal, Rewrite&& rewrite) {
  return in_place(call, goal, [&](Goal current, const Hypothesis* hyp) {
    if (hyp != nullptr)
      return convert(call.space, current, *hyp, rewrite(current->hyps, hyp->type));
    return with_conclusion(call.space, current, rewrite(current->hyps, current->concl));
  });
}

bool has_unknowns(RawTerm term) {
  if (term->kind == RawKind::Hole || term->kind == RawKind::Meta) return true;
  return std::any_of(term->parts.begin(), term->parts.end(), has_unknowns);
}

/// Each `Type` that is written is a new universe, which Coq may refuse to equate with an old one.
bool writes_universe(RawTerm term) {
  if (term->kind == RawKind::Name) return term->name == Name("Type");
  return std::any_of(term->parts.begin(), term->parts.end(), writes_universe);
}

Subgoals change_whole(const Call& call, Goal goal) {
  Workspace& space = call.space;
  return convert_place(call, goal, [&](Hypotheses hyps, Term old) -> Term {
    Unifier unifier(space);
    Term wanted = elaborate_open(unifier, hyps, call.env, call.tactic.terms[0]).term;
    if (wanted == nullptr || !unifier.unify(hyps, wanted, old)) return nullptr;
    wanted = resolve(space, wanted);
    return wanted->has_evars ? nullptr : wanted;
  });
}

Subgoals change_part(const Call& call, Goal goal) {
  Workspace& space = call.space;
  Span<RawTerm> terms = call.tactic.terms;
  Term part = elaborate(space, goal->hyps, call.env, terms[0]).term;
  if (part == nullptr) {
    if (has_unknowns(terms[0])) space.unsupported("change with a pattern is not modelled");
    return std::nullopt;
  }
  return convert_place(call, goal, [&](Hypotheses hyps, Term old) -> Term {
    if (!occurs(space, part, old)) return old;
    Term wanted = elaborate(space, hyps, call.env, terms[1], type_of(space, hyps, part)).term;
    if (wanted == nullptr || !convertible(space, wanted, part)) return nullptr;
    if (writes_universe(terms[1])) space.unsupported("change between universes is not modelled");
    return replace_term(space, old, part, wanted);
  });
}

}  // namespace

Subgoals run_reduce(const Call& call, Goal goal) {
  const Primitive& tactic = call.tactic;
  // Occurrences only count within one type.
  std::size_t types = tactic.names.size() + (call.has(kInConclusion) ? 1 : 0);
  if (call.has(kInHypotheses) && goal->hyps != nullptr) types += goal->hyps->count;
  auto selects = [](RawTerm argument) { return argument->kind == RawKind::At; };
  if (types > 1 && std::any_of(tactic.terms.begin(), tactic.terms.end(), selects)) {
    return std::nullopt;
  }
  return convert_place(call, goal, [&](Hypotheses hyps, Term type) {
    return reduce(call.space, hyps, call.env, tactic.reduction, tactic.flags & kRuleFlags,
                  tactic.terms, type);
  });
}

Subgoals run_change(const Call& call, Goal goal) {
  return call.tactic.terms.size() == 1 ? change_whole(call, goal) : change_part(call, goal);
}

}  // namespace ltac::tactics
