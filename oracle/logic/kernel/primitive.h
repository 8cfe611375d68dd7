// What the paper leaves abstract: atomic tactics, and the expressions that ask the logic for a
// value. One record serves them all, so a new one touches no engine, and the reducer can shrink
// it without knowing it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "oracle/logic/kernel/goal.h"
#include "oracle/logic/kernel/raw_term.h"
#include "oracle/proof/value.h"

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
  Split,  ///< Like the next two and Constructor: for `with`, one operand, whose term is a hole
  Left,
  Right,
  Assumption,
  Exact,  ///< terms: one
  Exfalso,
  Clear,   ///< names; kExcept, kDependent
  Revert,  ///< names; kDependent
  Cut,     ///< terms: one
  Assert,  ///< terms: P; names: H in `assert (H : P)`, or patterns: what follows `as`
  // Other tactics.
  Intros,       ///< patterns; or with kUntil, names: one, or else number
  Apply,        ///< operands; names: what follows `in`; patterns: what follows `as`; kDirected
  Constructor,  ///< number, with kNumbered
  Exists,       ///< terms
  Destruct,     ///< operands
  Case,         ///< operands: one
  Elim,         ///< operands: one
  Induction,    ///< operands: one
  Reflexivity,
  Symmetry,       ///< a place
  Rewrite,        ///< operands; a place
  Subst,          ///< names
  Reduce,         ///< reduction; terms: its arguments; a place
  Change,         ///< terms: the new term, or the old one and the new one; a place
  Generalize,     ///< operands; kDependent
  PoseProof,      ///< as Assert, with a proof for P; `assert (H := t)` has names
  Specialize,     ///< operands: one; patterns: what follows `as`
  Contradiction,  ///< terms: none or one
  Discriminate,   ///< operands: none or one
  Congruence,
};

/// The `flags` of a primitive. The lowest five bits are the Rules of `cbv` or `lazy`.
inline constexpr std::uint16_t kRuleFlags = 31;
/// A place is the hypotheses in `names` and what these two add; with none, it is the conclusion.
inline constexpr std::uint16_t kInHypotheses = 32;  ///< `in * |-`
inline constexpr std::uint16_t kInConclusion = 64;  ///< `in ... |- *`
inline constexpr std::uint16_t kExcept = 128;       ///< `clear - H`
inline constexpr std::uint16_t kDependent = 256;
inline constexpr std::uint16_t kNumbered = 512;
inline constexpr std::uint16_t kUntil = 1024;
inline constexpr std::uint16_t kDirected = 2048;  ///< `apply ->`, or `apply <-` if `reversed`

/// A flag of a Constr that is a bare name in the place of an argument: if no hypothesis had that
/// name at the start of the sentence, its value is the identifier.
inline constexpr std::uint16_t kOrIdentifier = 1;

enum class Reduction : std::uint8_t { Cbv, Lazy, Compute, Hnf, Red, Simpl, Unfold, Fold, Pattern };

/// A piece of a message, or of the name that `fresh` builds: a variable, or else literal text.
struct Word {
  Name variable;
  std::string_view text;
};

enum class IntroKind : std::uint8_t {
  Named,
  Wildcard,
  Fresh,         ///< `?`, or `?name`
  RewriteRight,  ///< `->`
  RewriteLeft,   ///< `<-`
  Dependent,     ///< `*`
  All,           ///< `**`
  Conjunction,   ///< parts: the patterns of one case
  Disjunction,   ///< parts: a Conjunction for each case
  Injection,     ///< `[= parts ]`
};

struct IntroPattern {
  IntroKind kind;
  Name name;
  const IntroPattern* first_part = nullptr;
  std::uint32_t part_count = 0;

  Span<IntroPattern> parts() const { return {first_part, part_count}; }
};

/// How often `rewrite` uses an equation: `H`, `!H` or `?H`.
enum class Repetition : std::uint8_t { Exactly, AtLeastOnce, WhilePossible };

/// The shape of one item in a list such as that of `rewrite <- H with (n := 0), K`. The item owns
/// the next of the primitive's terms, one more for each of its bindings, and the next patterns.
struct Operand {
  bool reversed = false;
  Repetition repetition = Repetition::Exactly;
  bool enclosed = false;      ///< `destruct (x)`, which keeps x.
  bool counts = false;        ///< `induction 1`: the term is the number of a premise.
  bool has_pattern = false;   ///< `as ...`
  bool has_equation = false;  ///< `eqn:...`
  std::uint32_t times = 0;    ///< The number before an equation, or 0 for none.
  Span<Name> bindings;  ///< What follows `with`: a name, a number, or empty if none is written.
};

struct Primitive {
  PrimitiveKind kind;
  Reduction reduction = Reduction::Cbv;
  std::uint16_t flags = 0;
  std::uint32_t number = 0;
  Span<RawTerm> terms;
  Span<Name> names;  ///< Hypotheses, old or new, or variables that stand for them.
  Span<IntroPattern> patterns;
  Span<Word> words;
  /// Terms past the last operand are plain operands.
  Span<Operand> operands;
};

/// The goals that an atomic tactic leaves, or nothing if it fails, always at level 0.
/// `success` picks among the successes of a tactic that has several, as `constructor` has.
std::optional<Goals> execute(Workspace& space, Goal goal, const Primitive& tactic, Env env,
                             std::uint32_t success = 0);

/// Whether that success of `tactic` leaves a later constructor untried, whether or not it applies.
bool leaves_choice(Workspace& space, Goal goal, const Primitive& tactic, Env env,
                   std::uint32_t success);

/// The value of an expression of the logic, or nothing if it fails, always at level 0.
std::optional<Value> evaluate(Workspace& space, Goal goal, const Primitive& expression, Env env);

}  // namespace ltac
