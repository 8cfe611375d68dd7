// The tactics that replace a type by a convertible one: the reductions, and `change`.
#include <algorithm>

#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/logic/match/occurrences.h"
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

/// Each `Type` that is written is a new universe, which Coq may refuse to equate with an old one.
bool writes_universe(RawTerm term) {
  if (term->kind == RawKind::Name) return term->name == Name("Type");
  return std::any_of(term->parts.begin(), term->parts.end(), writes_universe);
}

Subgoals change_whole(const Call& call, Goal goal) {
  Workspace& space = call.space;
  return convert_place(call, goal, [&](Hypotheses hyps, Term old) -> Term {
    // With an `in`, it is not read in the scope of types.
    RawTerm raw = call.tactic.terms[0];
    Term wanted = (call.tactic.names.empty() && !call.has(kInHypotheses)
                       ? elaborate_type(space, hyps, call.env, raw)
                       : elaborate(space, hyps, call.env, raw))
                      .term;
    return wanted != nullptr && convertible(space, wanted, old) ? wanted : nullptr;
  });
}

Subgoals change_part(const Call& call, Goal goal) {
  Workspace& space = call.space;
  Span<RawTerm> terms = call.tactic.terms;
  Located pattern = locate(space.arena(), terms[0]);
  if (!is_typed_pattern(space, goal->hyps, call.env, pattern.raw)) return std::nullopt;
  auto changed = [&](Term instance, Hypotheses hyps, Env env) -> Term {
    Term wanted = elaborate(space, hyps, env, terms[1]).term;
    if (wanted == nullptr || !convertible(space, wanted, instance)) return nullptr;
    if (writes_universe(terms[1])) space.unsupported("change between universes is not modelled");
    return wanted;
  };
  return convert_place(call, goal, [&](Hypotheses hyps, Term old) {
    return change_instances(space, hyps, call.env, pattern, old, changed);
  });
}

/// Occurrences only count within one type.
bool counts_across_types(const Call& call, Goal goal) {
  const Primitive& tactic = call.tactic;
  std::size_t types = tactic.names.size() + (call.has(kInConclusion) ? 1 : 0);
  if (call.has(kInHypotheses) && goal->hyps != nullptr) types += goal->hyps->count;
  auto selects = [](RawTerm argument) { return argument->kind == RawKind::At; };
  return types > 1 && std::any_of(tactic.terms.begin(), tactic.terms.end(), selects);
}

}  // namespace

Subgoals run_reduce(const Call& call, Goal goal) {
  const Primitive& tactic = call.tactic;
  if (counts_across_types(call, goal)) return std::nullopt;
  return convert_place(call, goal, [&](Hypotheses hyps, Term type) {
    return reduce(call.space, hyps, call.env, tactic.reduction, tactic.flags & kRuleFlags,
                  tactic.terms, type);
  });
}

Subgoals run_change(const Call& call, Goal goal) {
  return call.tactic.terms.size() == 1 ? change_whole(call, goal) : change_part(call, goal);
}

}  // namespace ltac::tactics
