// Ways to write one tree. Generated lemmas vary among them, so that parsers are checked too.
#pragma once

#include "oracle/ltac/syntax/script.h"

namespace ltac {

/// The bits of a Spelling.
enum Habit : Spelling {
  kFewParentheses = 1,   ///< `a; let x := b in c`, `try a || b`
  kManyParentheses = 2,  ///< `(a; b); (c)`
  kBareClauses = 4,      ///< `match goal with h : A |- _ => a end`
  kShortBindings = 8,    ///< `let f x := a in b`
  kEmptyBranches = 16,   ///< `a; [ | b ]`
  kQuotedTerms = 32,     ///< `f constr:(A -> B)`
  kFewSpaces = 64,       ///< `a;[b|c]`
  kNoBy = 128,           ///< What `lower` makes of `by`. No case is drawn with it.
  kClearSteps = 256,     ///< `(repeat a); (b + c)`. Only reduced cases have it.
};

/// These stay within the grammar of the `core` profile.
inline constexpr Spelling kCoreHabits = kFewParentheses | kManyParentheses;
inline constexpr Spelling kDrawnHabits = kNoBy - 1;

}  // namespace ltac
