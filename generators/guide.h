// Generation that keeps the cases which did something new, and mutates them.
//
// Cases come in epochs, and each epoch starts from nothing. So a case depends on the seed and its
// index alone, as a random one does, and jobs, shards and resumed runs need share no state.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "generators/choices.h"
#include "oracle/base/arena.h"

namespace ltac::gen {

/// Something that a run did. Each language numbers its own.
using Feature = std::uint16_t;

inline constexpr std::uint64_t kEpoch = 4096;

/// A `Breeder` has the types `Case` and `Parent`, which is made from an arena and a case, and
///
///     Case fresh(Arena&, Choices&) const;
///     Case mutant(Arena&, Choices&, const Parent&, const Parent& donor) const;
///     Span<Feature> explore(const Case&);  // What no case did since the last `forget`.
///     void forget();
template <class Breeder>
class Guide {
 public:
  using Case = typename Breeder::Case;

  struct Kept {
    std::uint64_t index;
    typename Breeder::Parent parent;
    Span<Feature> features;  ///< What it was the first of its epoch to reach.
  };

  /// `setup` is for the breeder.
  template <class Setup>
  Guide(const Setup& setup, std::uint64_t seed) : breeder_(setup), seed_(seed) {}

  /// A case, which lasts as long as `arena` and until one of another epoch is asked for. Asking in
  /// order is fastest, since the cases before it in its epoch must have run.
  Case make(Arena& arena, std::uint64_t index) {
    if (index / kEpoch != epoch_) {
      epoch_ = index / kEpoch;
      next_ = epoch_ * kEpoch;
      breeder_.forget();
      kept_.clear();
      kept_arena_.reset();
    }
    if (index < next_) return derive(arena, index);
    for (Arena::Mark mark = arena.mark(); next_ < index; arena.rewind(mark)) advance(arena);
    return advance(arena);
  }

  /// The cases of the current epoch that were kept, in order.
  const std::vector<Kept>& kept() const { return kept_; }

 private:
  /// Mutants only recombine what is kept, so fresh cases keep coming.
  static constexpr std::uint32_t kMutantPercent = 75;
  static constexpr std::size_t kLeastKept = 32;

  Case derive(Arena& arena, std::uint64_t index) const {
    auto earlier = std::partition_point(kept_.begin(), kept_.end(),
                                        [&](const Kept& kept) { return kept.index < index; });
    Span<Kept> pool(kept_.begin(), earlier);
    Choices choices(seed_, index);
    if (pool.size() < kLeastKept || !choices.chance(kMutantPercent)) {
      return breeder_.fresh(arena, choices);
    }
    // What was new late is rare, so the later of two is taken.
    const Kept* chosen = &choices.pick(pool);
    chosen = std::max(chosen, &choices.pick(pool));
    const Kept& donor = choices.pick(pool);
    return breeder_.mutant(arena, choices, chosen->parent, donor.parent);
  }

  Case advance(Arena& arena) {
    std::uint64_t index = next_++;
    Case made = derive(arena, index);
    if (Span<Feature> features = breeder_.explore(made); !features.empty()) {
      kept_.push_back(
          {index, {kept_arena_, derive(kept_arena_, index)}, kept_arena_.copy(features)});
    }
    return made;
  }

  Breeder breeder_;
  std::uint64_t seed_;
  std::uint64_t epoch_ = 0;
  std::uint64_t next_ = 0;  ///< The first case that has not run.
  Arena kept_arena_;
  std::vector<Kept> kept_;
};

}  // namespace ltac::gen
