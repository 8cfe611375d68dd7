// Faults of the goal layer. Each bends a question or an answer of the true one.
#include <algorithm>
#include <vector>

#include "fuzz/ltac/faults/faulty.h"
#include "oracle/logic/kernel/term.h"

namespace ltac::fuzz {
namespace {

bool same_binder_names(Term a, Term b) {
  return (!a->is_binder() || a->name == b->name) &&
         std::equal(a->kids().begin(), a->kids().end(), b->kids().begin(), b->kids().end(),
                    same_binder_names);
}

/// `term` with `change` applied to each of its names and metas, left to right.
template <class Change>
RawTerm map_leaves(Arena& arena, RawTerm term, Change& change) {
  if (term->parts.empty()) return change(term);
  std::span<RawTerm> parts = arena.copy(term->parts);
  for (RawTerm& part : parts) part = map_leaves(arena, part, change);
  RawNode node = *term;
  node.parts = parts;
  return make_raw(arena, node);
}

}  // namespace

Result Faulty::atomic(Goal goal, const Primitive& written, Env env) {
  using enum PrimitiveKind;
  Primitive tactic = written;
  Term concl = goal->concl;
  if (tactic.kind == Split && has("split-does-not-introduce") && concl->is(TermKind::Prod))
    return failure(0);
  if (tactic.kind == Intro && has("intro-forgets-name") && concl->is(TermKind::Prod)) {
    goal = make_goal(arena_, goal->hyps, make_prod(run_, Name(), concl->domain(), concl->body()));
  }
  if (tactic.kind == Induction && has("induction-is-destruct")) tactic.kind = Destruct;
  if (tactic.kind == Reduce && tactic.reduction == Reduction::Simpl && has("simpl-is-cbv")) {
    tactic.reduction = Reduction::Compute;
  }
  if (tactic.kind == Rewrite && has("rewrite-ignores-arrow")) {
    std::span<Operand> operands = arena_.copy(tactic.operands);
    for (Operand& operand : operands) operand.reversed = false;
    tactic.operands = operands;
  }

  std::optional<Goals> goals = run_.execute(goal, tactic, env);
  if (tactic.kind == Clear && tactic.flags == 0) {
    if (!goals && has("clear-missing-succeeds")) return Result(Goals(goal));
    if (goals && has("clear-gone-fails") && run_.unchanged(goal, *goals)) return failure(0);
  }
  if (!goals) return failure(0);
  bool swaps = (tactic.kind == Split && has("split-swaps-goals")) ||
               (tactic.kind == Cut && has("cut-swaps-goals")) ||
               (tactic.kind == Destruct && has("destruct-swaps-cases"));
  if (!swaps) return Result(*goals);
  std::span<Goal> swapped = arena_.copy(goals->flat(arena_));
  std::reverse(swapped.begin(), swapped.end());
  return Result(Goals(swapped));
}

Result Faulty::query(Goal goal, const Primitive& written, Env env) {
  using enum PrimitiveKind;
  Primitive expression = written;
  if ((written.kind == Eval && has("eval-does-nothing")) ||
      (written.kind == Fill && has("fill-ignores-context"))) {
    expression = {.kind = Constr, .terms = written.terms.first(1)};
  }
  if (written.kind == Fresh && has("fresh-in-first-goal")) goal = first_goal_;
  std::optional<Value> value = run_.evaluate(goal, expression, env);
  return value ? Result(*value) : failure(0);
}

bool Faulty::unchanged(Goal before, Goals list) {
  if (list.empty()) return has("progress-refuses-solved");
  if (list.size() > 1 && !has("progress-sees-first-goal") && !has("progress-sees-last-goal"))
    return false;
  Span<Goal> goals = list.flat(arena_);
  Goal after = has("progress-sees-last-goal") ? goals.back() : goals.front();
  if (same_goal(before, after)) {
    return !has("progress-sees-bound-names") || same_binder_names(before->concl, after->concl);
  }
  if (!same_term(before->concl, after->concl)) return false;
  if (has("progress-ignores-hypotheses")) return true;

  auto digest = [&](Hypotheses hyps) {
    Hash hash = 0;
    for (; hyps != nullptr; hyps = hyps->older) {
      Hash own = mix(has("progress-ignores-names") ? 0 : hyps->name.bits(),
                     has("progress-ignores-types") ? 0 : hyps->type->hash);
      hash = has("progress-ignores-order") ? hash + own : mix(hash, own);
    }
    return hash;
  };
  return digest(before->hyps) == digest(after->hyps);
}

const Pattern* Faulty::distort(const Pattern& pattern, Env env) {
  bool distorts = has("patterns-left-to-right") || has("linear-patterns") ||
                  has("nested-meta-constrains") || has("variable-matches-anything");
  if (!distorts || pattern.concl.term == nullptr) return &pattern;
  std::vector<Name> seen;
  auto change = [&](RawTerm leaf) {
    const Value* outer = lookup(env, leaf->name);
    bool is_meta = leaf->kind == RawKind::Meta;
    bool repeated = is_meta && std::find(seen.begin(), seen.end(), leaf->name) != seen.end();
    if (is_meta) seen.push_back(leaf->name);
    if ((repeated && has("linear-patterns")) ||
        (leaf->kind == RawKind::Name && outer != nullptr && has("variable-matches-anything"))) {
      return make_raw(arena_, {.kind = RawKind::Hole});
    }
    bool constrained = is_meta && outer != nullptr && outer->kind == ValueKind::Term &&
                       has("nested-meta-constrains");
    return constrained ? raw_name(arena_, leaf->name) : leaf;
  };
  std::span<HypothesisPattern> hyps = arena_.copy(pattern.hyps);
  for (HypothesisPattern& hyp : hyps) hyp.type.term = map_leaves(arena_, hyp.type.term, change);
  if (has("patterns-left-to-right")) std::reverse(hyps.begin(), hyps.end());
  TermPattern concl = pattern.concl;
  concl.term = map_leaves(arena_, concl.term, change);
  return make_pattern(arena_, hyps, concl);
}

}  // namespace ltac::fuzz
