// Looking for an instance on which the two sides of an equation differ. Finding none proves
// nothing.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "fuzz/ltac/judge.h"
#include "fuzz/ltac/laws/instances.h"

namespace ltac::fuzz {

struct SearchOptions {
  Dialect dialect = Dialect::Paper;
  Fuel fuel = kCampaignFuel;
  std::uint64_t seed = 1;
  std::uint64_t cases = 0;  ///< At most half of them are enumerated.
  bool ignore_messages = false;
};

struct Counterexample {
  Span<Expr> values;  ///< Of the equation's variables.
  std::array<Lemma, 2> lemmas;
  std::array<Answer, 2> answers;
};

struct SearchResult {
  std::optional<Counterexample> counterexample;  ///< Reduced.
  std::size_t small_tactics = 0;                 ///< How many were tried in every combination.
  std::uint64_t enumerated = 0;
  std::uint64_t drawn = 0;
  std::uint64_t compared = 0;  ///< Instances on which both sides have a verdict.
};

/// The result points into `arena`, `equation` and `instances`.
SearchResult search(Arena& arena, const Equation& equation, const Instances& instances,
                    const SearchOptions& options);

}  // namespace ltac::fuzz
