// Two tactics with free variables, and the lemmas that come of filling the variables in.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "oracle/ltac/syntax/script.h"

namespace ltac::fuzz {

struct Variable {
  Name name;
  bool is_number = false;  ///< It is a level or a count. Any other stands for a tactic.
};

struct Equation {
  std::array<Expr, 2> sides;
  std::vector<Variable> variables;
  /// Whether the sides are also tried as `before; side; after`. This matters in `coq-8.16`, where
  /// a tactic sees all the goals in focus and a later failure can come back into it.
  bool in_context = false;
};

/// The equation points into `arena` and the sources. Throws InputError.
Equation read_equation(Arena& arena, const Source& left, const Source& right, Dialect dialect);

/// The least profile that has both sides.
Profile profile_of(const Equation& equation);

/// Whether the form of an expression shows that it gives no number, term or function. Only such
/// an expression may stand for a tactic.
bool is_surely_tactic(Expr expr);

/// An instance is kept as a lemma, so that the reducer can shrink it: its tactic is a `first` of
/// what the variables stand for, followed by `before` and `after`, which are `idtac` for none.
Lemma make_instance(Arena& arena, const Lemma& goal, Span<Expr> values);
Span<Expr> values_of(const Lemma& instance);
bool is_instance(const Equation& equation, const Lemma& lemma);

/// The lemmas `left_side` and `right_side`.
std::array<Lemma, 2> lemmas_of(Arena& arena, const Equation& equation, const Lemma& instance);

/// A Coq file with both lemmas.
std::string print_both(const std::array<Lemma, 2>& lemmas);

}  // namespace ltac::fuzz
