#include <algorithm>

#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/logic/kernel/weakness.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac {

namespace {

std::optional<Goals> dispatch(Workspace& space, Goal goal, const Primitive& tactic, Env env,
                              std::uint32_t success) {
  using namespace tactics;
  using Kind = PrimitiveKind;
  if (success != 0 && tactic.kind != Kind::Constructor) return std::nullopt;
  if (env != nullptr && tactic.kind != Kind::Exact &&
      has_stale_term(space, goal->hyps, env, tactic.terms)) {
    // Only these check their terms. In Coq the others may leave ill-formed goals, or crash.
    if (tactic.kind != Kind::Cut && tactic.kind != Kind::Generalize) space.unsupported(kStaleTerm);
    return std::nullopt;
  }
  Call call{space, tactic, env};
  switch (tactic.kind) {
    case Kind::Intro: return run_intro(call, goal);
    case Kind::Split: return run_nth_constructor(call, goal, 0, 1);
    case Kind::Left: return run_nth_constructor(call, goal, 0, 2);
    case Kind::Right: return run_nth_constructor(call, goal, 1, 2);
    case Kind::Assumption: return run_assumption(space, goal);
    case Kind::Exact: return run_exact(call, goal);
    case Kind::Exfalso: return only(with_conclusion(space, goal, builtins(space).false_->term));
    case Kind::Clear: return run_clear(call, goal);
    case Kind::Revert: return run_revert(call, goal);
    case Kind::Cut: return run_cut(call, goal);
    case Kind::Assert: return run_assert(call, goal);
    case Kind::Intros: return run_intros(call, goal);
    case Kind::Apply: return run_apply(call, goal);
    case Kind::Constructor: return run_constructor(call, goal, success).goals;
    case Kind::Exists: return run_exists(call, goal);
    case Kind::Destruct:
    case Kind::Induction: return run_induction(call, goal);
    case Kind::Case:
    case Kind::Elim: return run_elimination(call, goal);
    case Kind::Reflexivity: return run_reflexivity(call, goal);
    case Kind::Symmetry: return run_symmetry(call, goal);
    case Kind::Rewrite: return run_rewrite(call, goal);
    case Kind::Subst: return run_subst(call, goal);
    case Kind::Reduce: return run_reduce(call, goal);
    case Kind::Change: return run_change(call, goal);
    case Kind::Generalize: return run_generalize(call, goal);
    case Kind::PoseProof: return run_pose_proof(call, goal);
    case Kind::Specialize: return run_specialize(call, goal);
    case Kind::Contradiction: return run_contradiction(call, goal);
    case Kind::Discriminate: return run_discriminate(call, goal);
    case Kind::Congruence: return run_congruence(space, goal);
    case Kind::Constr:
    case Kind::TypeOf:
    case Kind::Eval:
    case Kind::Fill:
    case Kind::Fresh: break;
  }
  return std::nullopt;
}

/// Whether `raw` applies a global that takes a function, and leaves arguments to infer.
bool may_omit_function(const Signature& signature, RawTerm raw) {
  auto is_hole = [](RawTerm part) { return part->kind == RawKind::Hole; };
  if (raw->kind != RawKind::Apply || std::none_of(raw->parts.begin(), raw->parts.end(), is_hole))
    return false;
  const Global* head = signature.find(raw->parts[0]->name);
  if (head == nullptr || head->kind != GlobalKind::Defined) return false;
  Term type = head->type;
  while (type->is(TermKind::Prod) && !type->domain()->is(TermKind::Prod)) type = type->body();
  return type->is(TermKind::Prod);
}

/// Halts the run unless Coq is sure to fail too.
void doubt_failure(Workspace& space, Goal goal, const Primitive& tactic) {
  using Kind = PrimitiveKind;
  constexpr Kind kStructural[] = {Kind::Intro, Kind::Assumption, Kind::Clear, Kind::Revert};
  constexpr Kind kAbstracting[] = {Kind::Destruct, Kind::Induction, Kind::Case,
                                   Kind::Elim,     Kind::Rewrite,   Kind::Subst};
  auto is_in = [&](Span<Kind> kinds) {
    return std::find(kinds.begin(), kinds.end(), tactic.kind) != kinds.end();
  };
  if (!space.signature().infers_more.empty() && !is_in(kStructural)) doubt_inference(space);
  if (!is_in(kAbstracting)) return;
  doubt_dependent_match(space, goal->concl);
  for (RawTerm raw : tactic.terms) {
    if (may_omit_function(space.signature(), raw))
      space.unsupported("finding a function in the goal is not modelled");
  }
}

}  // namespace

std::optional<Goals> execute(Workspace& space, Goal goal, const Primitive& tactic, Env env,
                             std::uint32_t success) {
  std::optional<Goals> goals = dispatch(space, goal, tactic, env, success);
  if (!goals && success == 0) doubt_failure(space, goal, tactic);
  return goals;
}

bool leaves_choice(Workspace& space, Goal goal, const Primitive& tactic, Env env,
                   std::uint32_t success) {
  return tactic.kind == PrimitiveKind::Constructor &&
         !tactics::run_constructor({space, tactic, env}, goal, success).is_last;
}

}  // namespace ltac
