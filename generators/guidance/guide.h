// Generation that keeps the cases which did something new, and mutates them.
//
// Cases come in epochs, and each epoch starts from nothing. So a case depends on the seed and its
// index alone, as a random one does, and jobs, shards and resumed runs need share no state.
#pragma once

#include <cstdint>
#include <vector>

#include "generators/guidance/features.h"
#include "generators/ltac/mutators/mutate.h"

namespace ltac::gen {

inline constexpr std::uint64_t kEpoch = 4096;

class Guide {
 public:
  struct Kept {
    std::uint64_t index;
    Stock stock;
    Span<Feature> features;  ///< What it was the first of its epoch to reach.
  };

  Guide(Profile profile, std::uint64_t seed);

  /// A case, which lasts as long as `arena` and until one of another epoch is asked for. Asking in
  /// order is fastest, since the cases before it in its epoch must have run.
  Lemma make(Arena& arena, std::uint64_t index);

  /// The cases of the current epoch that were kept, in order.
  const std::vector<Kept>& kept() const { return kept_; }

 private:
  Lemma derive(Arena& arena, std::uint64_t index) const;
  Lemma advance(Arena& arena);

  Profile profile_;
  std::uint64_t seed_;
  Novelty novelty_;
  std::uint64_t epoch_ = 0;
  std::uint64_t next_ = 0;  ///< The first case that has not run.
  Arena kept_arena_;
  std::vector<Kept> kept_;
};

}  // namespace ltac::gen
