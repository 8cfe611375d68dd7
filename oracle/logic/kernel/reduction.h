// Reduction and conversion. Terms may have loose indices, and solved unification variables are
// looked into. If the run halts, a result is some term that is not null.
#pragma once

#include <cstdint>

#include "oracle/logic/kernel/primitive.h"
#include "oracle/logic/kernel/signature.h"

namespace ltac {

/// A set of reduction rules.
using Rules = std::uint16_t;
inline constexpr Rules kBeta = 1;
inline constexpr Rules kIota = 2;  ///< `match` and `fix`.
inline constexpr Rules kZeta = 4;
inline constexpr Rules kDelta = 8;
inline constexpr Rules kAllRules = 15;
inline constexpr Rules kNoDelta = kBeta | kIota | kZeta;
/// With `kDelta`: the listed constants are those that stay folded, as in `delta -[f]`.
inline constexpr Rules kExceptListed = 16;
/// Closed arguments are normalized before they are passed. It changes the cost, not the result.
inline constexpr Rules kByValue = 32;

/// The weak head normal form.
Term whnf(Workspace& space, Term term, Rules rules = kAllRules);
/// What the `match` or the `fix` at the head waits for, or null.
Term awaited(Term term);
/// `term`, which waits for something, with `value` in the place of that.
Term with_awaited(Workspace& space, Term term, Term value);
/// Contracts beta and iota at the head. With `may_unfold`, constants unfold where a `match` or a
/// `fix` then goes on.
Term contract_head(Workspace& space, Term term, bool may_unfold = true);
/// Unfolds the constant at the head and contracts beta there; null if there is none to unfold.
Term unfold_head(Workspace& space, Term term);
/// The branch of the Case `match` for `value`, a constructor with its arguments, applied to them.
Term select_branch(Workspace& space, Term match, Term value);
/// The normal form, as `cbv`, `lazy` and `compute` give it. If `listed` is not empty, only those
/// constants unfold.
Term normalize(Workspace& space, Term term, Rules rules = kAllRules,
               Span<const Global*> listed = {});

bool convertible(Workspace& space, Term a, Term b);
bool convertible_without_unfolding(Workspace& space, Term a, Term b);
/// Whether what has type `a` also has type `b`: conversion, with smaller sorts in larger ones.
bool is_subtype(Workspace& space, Term a, Term b);

// Coq's reductions of these names. Those that can fail return null.
Term simpl(Workspace& space, Term term);
Term hnf(Workspace& space, Term term);
/// `cleanup` is what it normalizes with once the constant is unfolded.
Term red(Workspace& space, Term term, Rules cleanup = kNoDelta);
/// `occurrences` count from 1, and none means all.
Term unfold(Workspace& space, Term term, const Global& constant,
            Span<std::uint32_t> occurrences = {});
Term fold(Workspace& space, Term term, Term folded);

/// Any reduction as it is written after `eval` or as a tactic; null if it fails.
/// `arguments` are the names of `unfold` or of `delta [...]`, or the terms of `fold`, `pattern` or
/// `simpl`; where Coq takes an `at`, they may be RawKind::At. `rules` are those written after `cbv`
/// or `lazy`, and 0 if none is. An Eval keeps them in its `flags`.
Term reduce(Workspace& space, Hypotheses hyps, Env env, Reduction reduction, Rules rules,
            Span<RawTerm> arguments, Term term);

}  // namespace ltac
