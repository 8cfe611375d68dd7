// `red`, `unfold`, `fold` and `pattern`, and the reductions as they are written.
#include <algorithm>

#include "oracle/logic/elaborator.h"
#include "oracle/logic/names.h"
#include "oracle/logic/reduction.h"

namespace ltac {
namespace {

constexpr Rules kNoDelta = kBeta | kIota | kZeta;

/// An argument of a reduction, with what follows its `at`.
struct Located {
  RawTerm raw;
  Span<std::uint32_t> occurrences;
};

Located locate(Arena& arena, RawTerm raw) {
  if (raw->kind != RawKind::At) return {raw};
  std::span<std::uint32_t> occurrences = arena.array<std::uint32_t>(raw->parts.size() - 1);
  for (std::size_t i = 0; i < occurrences.size(); ++i) occurrences[i] = raw->parts[i + 1]->number;
  return {raw->parts[0], occurrences};
}

/// The constant that a name stands for, if it can be unfolded.
const Global* constant_named(Workspace& space, Hypotheses hyps, Env env, RawTerm raw) {
  if (raw->kind != RawKind::Name && raw->kind != RawKind::Explicit) return nullptr;
  Term term = resolve_name(space, hyps, env, raw->name);
  if (term == nullptr || !term->is(TermKind::Global)) return nullptr;
  const Global* global = term->global;
  if (global->kind == GlobalKind::Opaque && !global->module.empty()) {
    space.unsupported("the proof of a lemma of the library is not modelled");
  }
  return global->kind == GlobalKind::Defined ? global : nullptr;
}

Term normalize_as_written(Workspace& space, Hypotheses hyps, Env env, Rules rules,
                          Span<RawTerm> names, Term term) {
  std::span<const Global*> listed = space.arena().array<const Global*>(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    listed[i] = constant_named(space, hyps, env, names[i]);
    if (listed[i] == nullptr) return nullptr;
  }
  return normalize(space, term, rules, listed);
}

Term pattern(Workspace& space, Hypotheses hyps, Env env, Span<RawTerm> arguments, Term term) {
  std::span<Term> values = space.arena().array<Term>(arguments.size());
  for (std::size_t i = arguments.size(); i-- > 0;) {
    Located located = locate(space.arena(), arguments[i]);
    Typed value = elaborate(space, hyps, env, located.raw);
    if (!value) return nullptr;
    Term body = abstract_occurrences(space, term, value.term, located.occurrences);
    if (body == nullptr) return nullptr;
    term = make_lambda(space, initial_of(hyps, value.type), value.type, body);
    values[i] = value.term;
  }
  return check_term(space, hyps, term) == nullptr ? nullptr : make_app(space, term, values);
}

}  // namespace

Term red(Workspace& space, Term term) {
  Budget::Deeper deeper(space);
  if (!space.spend()) return nullptr;
  term = whnf(space, term, kBeta | kIota);
  // Reduces one kid, and then what that makes reducible.
  auto within = [&](std::size_t index, Rules rules) -> Term {
    if (index >= term->kids().size()) return nullptr;
    std::span<Term> kids = space.arena().copy(term->kids());
    kids[index] = red(space, kids[index]);
    if (kids[index] == nullptr) return nullptr;
    Term result = with_kids(space, term, kids);
    return rules == 0 ? result : normalize(space, result, rules);
  };
  switch (term->kind) {
    case TermKind::App:
      return within(term->head()->is(TermKind::Fix) ? term->head()->decreasing + 1 : 0, kNoDelta);
    case TermKind::Case: return within(1, kNoDelta);
    case TermKind::Prod: return within(1, 0);
    case TermKind::Let: return red(space, instantiate(space, term->body(), term->let_value()));
    default: return unfold_head(space, term);
  }
}

Term unfold(Workspace& space, Term term, const Global& constant, Span<std::uint32_t> occurrences) {
  if (constant.kind != GlobalKind::Defined) return nullptr;
  if (occurrences.empty()) return normalize(space, term, kAllRules, std::array{&constant});
  Term body = abstract_occurrences(space, term, constant.term, occurrences);
  if (body == nullptr) return nullptr;
  return normalize(space, instantiate(space, body, constant.body), kNoDelta);
}

Term fold(Workspace& space, Term term, Term folded) {
  Term unfolded = red(space, folded);
  if (unfolded == nullptr) return nullptr;
  Term body = abstract_term(space, term, normalize(space, unfolded, kNoDelta));
  if (!mentions_rel(space, body, 0)) body = abstract_term(space, term, unfolded);
  return instantiate(space, body, folded);
}

Term reduce(Workspace& space, Hypotheses hyps, Env env, Reduction reduction, Rules rules,
            Span<RawTerm> arguments, Term term) {
  if ((rules & kAllRules) == 0) rules |= kAllRules;
  switch (reduction) {
    case Reduction::Cbv:
    case Reduction::Compute:
      return normalize_as_written(space, hyps, env, rules | kByValue, arguments, term);
    case Reduction::Lazy: return normalize_as_written(space, hyps, env, rules, arguments, term);
    case Reduction::Hnf: return hnf(space, term);
    case Reduction::Red: return red(space, term);
    case Reduction::Simpl: return simpl(space, term);
    case Reduction::Pattern: return pattern(space, hyps, env, arguments, term);
    case Reduction::Unfold:
      for (RawTerm argument : arguments) {
        Located located = locate(space.arena(), argument);
        const Global* constant = constant_named(space, hyps, env, located.raw);
        term = constant == nullptr ? nullptr : unfold(space, term, *constant, located.occurrences);
        if (term == nullptr) break;
      }
      return term;
    case Reduction::Fold:
      for (RawTerm argument : arguments) {
        Typed folded = elaborate(space, hyps, env, argument);
        term = folded ? fold(space, term, folded.term) : nullptr;
        if (term == nullptr) break;
      }
      return term;
  }
  return nullptr;
}

}  // namespace ltac
