// `red`, `unfold`, `fold` and `pattern`, and the reductions as they are written.
#include <algorithm>

#include "oracle/logic/elaborate/elaborator.h"
#include "oracle/logic/kernel/names.h"
#include "oracle/logic/kernel/reduction.h"
#include "oracle/logic/kernel/subterms.h"
#include "oracle/logic/match/occurrences.h"

namespace ltac {
namespace {

/// The constant that a name stands for. It may be opaque.
const Global* constant_named(Workspace& space, Hypotheses hyps, Env env, RawTerm raw) {
  if (raw->kind != RawKind::Name && raw->kind != RawKind::Explicit) return nullptr;
  Term term = resolve_name(space, hyps, env, raw->name);
  if (term == nullptr || !term->is(TermKind::Global)) return nullptr;
  const Global* global = term->global;
  if (global->kind == GlobalKind::Opaque && !global->module.empty()) {
    space.unsupported("the proof of a lemma of the library is not modelled");
  }
  return global->kind <= GlobalKind::Defined ? global : nullptr;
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

/// `simpl f` acts on the calls of a constant, and `simpl (f x)` on the instances of a pattern.
Term simpl_within(Workspace& space, Hypotheses hyps, Env env, RawTerm argument, Term term) {
  Located located = locate(space.arena(), argument);
  RawTerm raw = located.raw;
  auto simplified = [&](Term instance, Hypotheses, Env) { return simpl(space, instance); };
  const Value* value = raw->kind == RawKind::Name ? lookup(env, raw->name) : nullptr;
  bool is_held_term =
      value != nullptr && value->kind == ValueKind::Term &&
      (!value->term->is(TermKind::Global) || value->term->global->kind > GlobalKind::Defined);
  if ((raw->kind == RawKind::Name || raw->kind == RawKind::Explicit) && !is_held_term) {
    const Global* constant = constant_named(space, hyps, env, raw);
    if (constant == nullptr) return nullptr;
    return change_calls(space, hyps, constant->term, located.occurrences, term, simplified);
  }
  if (!is_typed_pattern(space, hyps, env, raw)) return nullptr;
  return change_instances(space, hyps, env, located, term, simplified);
}

Term pattern(Workspace& space, Hypotheses hyps, Env env, Span<RawTerm> arguments, Term term) {
  std::span<Term> values = space.arena().array<Term>(arguments.size());
  for (std::size_t i = arguments.size(); i-- > 0;) {
    Located located = locate(space.arena(), arguments[i]);
    Typed value = elaborate(space, hyps, env, located.raw);
    if (!value) return nullptr;
    if (same_term(value.type, make_sort(Sort::Type)) && !value.term->is(TermKind::Var)) {
      space.unsupported("a `pattern` of a large type needs universes, which are not modelled");
    }
    Term body = abstract_occurrences(space, term, value.term, located.occurrences);
    if (body == nullptr) return nullptr;
    term = make_lambda(space, initial_of(hyps, value.type), value.type, body);
    values[i] = value.term;
  }
  return check_term(space, hyps, term) == nullptr ? nullptr : make_app(space, term, values);
}

/// Where `unfolded` is applied to more arguments, those stay as they are.
Term fold_copies(Workspace& space, Term term, Term unfolded, Term folded) {
  Span<Term> args = term->args();
  std::size_t count = unfolded->args().size();
  if (same_term(term, unfolded)) return folded;
  if (count != 0 && count < args.size() &&
      same_term(make_app(space, term->head(), args.first(count)), unfolded)) {
    return make_app(space, folded, args.subspan(count));
  }
  return map_subterms(space, term, [&](Term part, std::uint32_t) {
    return fold_copies(space, part, unfolded, folded);
  });
}

}  // namespace

Term red(Workspace& space, Term term, Rules cleanup) {
  Budget::Deeper deeper(space);
  if (!space.spend()) return nullptr;
  term = whnf(space, term, kBeta | kIota);
  // Reduces one kid, and then what that makes reducible.
  auto within = [&](std::size_t index, Rules rules) -> Term {
    if (index >= term->kids().size()) return nullptr;
    std::span<Term> kids = space.arena().copy(term->kids());
    kids[index] = red(space, kids[index], cleanup);
    if (kids[index] == nullptr) return nullptr;
    Term result = with_kids(space, term, kids);
    return rules == 0 ? result : normalize(space, result, rules);
  };
  switch (term->kind) {
    case TermKind::App:
      return within(term->head()->is(TermKind::Fix) ? term->head()->decreasing + 1 : 0, cleanup);
    case TermKind::Case: return within(1, cleanup);
    case TermKind::Prod: return within(1, 0);
    case TermKind::Let:
      return red(space, instantiate(space, term->body(), term->let_value()), cleanup);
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
  Term result = fold_copies(space, term, normalize(space, unfolded, kNoDelta), folded);
  return result != term ? result : fold_copies(space, term, unfolded, folded);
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
    case Reduction::Simpl:
      return arguments.empty() ? simpl(space, term)
                               : simpl_within(space, hyps, env, arguments[0], term);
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
