// What the paper leaves abstract: atomic tactics, and the expressions that ask the logic for a
// value. One record serves them all, so a new one touches no engine, and the reducer can shrink
// it without knowing it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "oracle/logic/goal.h"
#include "oracle/logic/raw_term.h"
#include "oracle/logic/value.h"

namespace ltac {

enum class PrimitiveKind : std::uint8_t {
  // Expressions.
  Constr,  ///< terms: the term
  TypeOf,  ///< terms: the term
  Eval,    ///< reduction; terms: the term, then the arguments of the reduction
  Fill,    ///< `context c [t]`. names: c; terms: t
  Fresh,   ///< words: the parts of the name
  // Tactics of the `core` profile.
  Intro,  ///< names: none or one
  Split,
  Left,
  Right,
  Assumption,
  Exact,  ///< terms: one
  Exfalso,
  Clear,   ///< names
  Revert,  ///< names
  Cut,     ///< terms: one
  Assert,  ///< `assert (H : P)`. names: H; terms: P
  // Other tactics.
  Intros,  ///< patterns
  Apply,
  Constructor,
  Exists,
  Destruct,
  Case,
  Elim,
  Induction,
  Reflexivity,
  Symmetry,
  Rewrite,
  Subst,
  Reduce,  ///< `simpl`, `unfold` and the other reductions
  Change,
  Generalize,
  PoseProof,
  Specialize,
  Contradiction,
  Discriminate,
  Congruence,
};

enum class Reduction : std::uint8_t { Cbv, Lazy, Compute, Hnf, Red, Simpl, Unfold, Fold, Pattern };

/// A piece of a message, or of the name that `fresh` builds: a variable, or else literal text.
struct Word {
  Name variable;
  std::string_view text;
};

enum class IntroKind : std::uint8_t {
  Named,
  Wildcard,
  Fresh,
  RewriteRight,
  RewriteLeft,
  Conjunction,  ///< parts: the patterns of one case
  Disjunction,  ///< parts: a Conjunction for each case
};

struct IntroPattern {
  IntroKind kind;
  Name name;
  const IntroPattern* first_part = nullptr;
  std::uint32_t part_count = 0;

  Span<IntroPattern> parts() const { return {first_part, part_count}; }
};

struct Primitive {
  PrimitiveKind kind;
  Reduction reduction = Reduction::Cbv;
  std::uint16_t flags = 0;  ///< Variants of one kind, such as the direction of `rewrite`.
  Span<RawTerm> terms;
  Span<Name> names;  ///< Hypotheses, old or new, or variables that stand for them.
  Span<IntroPattern> patterns;
  Span<Word> words;
};

/// The goals that an atomic tactic leaves, or nothing if it fails, always at level 0.
/// `success` picks among the successes of a tactic that has several, as `constructor` has.
std::optional<Goals> execute(Workspace& space, Goal goal, const Primitive& tactic, Env env,
                             std::uint32_t success = 0);

/// The value of an expression of the logic, or nothing if it fails, always at level 0.
std::optional<Value> evaluate(Workspace& space, Goal goal, const Primitive& expression, Env env);

}  // namespace ltac
