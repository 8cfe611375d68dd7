// Goals and values to try an equation on.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "fuzz/ltac/laws/equation.h"
#include "generators/choices.h"

namespace ltac::fuzz {

class Instances {
 public:
  explicit Instances(Profile profile);

  std::size_t small_goals() const { return goals_.size(); }

  /// Visits each way to fill the variables from the n smallest tactics, on each small goal, for
  /// n = 1, 2, ... while no more than `most` instances are needed, until `visit` returns false.
  /// `arena` is rewound before each visit. Gives the last n that was finished.
  std::size_t enumerate(Arena& arena, const Equation& equation, std::uint64_t most,
                        const std::function<bool(const Lemma&)>& visit) const;

  Lemma draw(Arena& arena, const Equation& equation, gen::Choices& choices) const;

 private:
  Expr draw_tactic(Arena& arena, gen::Choices& choices, Expr made_for_goal) const;

  Profile profile_;
  Arena arena_;
  std::vector<Lemma> goals_;
  std::vector<Expr> tactics_;  ///< Smallest first.
};

}  // namespace ltac::fuzz
