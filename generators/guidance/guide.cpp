#include "generators/guidance/guide.h"

#include <algorithm>

#include "generators/ltac/lemma.h"

namespace ltac::gen {
namespace {

/// Mutants only recombine what is kept, so fresh cases keep coming.
constexpr std::uint32_t kMutantPercent = 75;
constexpr std::size_t kLeastKept = 32;

const Engine& guiding_engine(Profile profile) {
  bool in_default = includes(widest_profile(kDefaultDialect), profile);
  return *engines_of(in_default ? kDefaultDialect : kNewestDialect).front();
}

}  // namespace

Guide::Guide(Profile profile, std::uint64_t seed)
    : profile_(profile), seed_(seed), novelty_(guiding_engine(profile)) {}

Lemma Guide::make(Arena& arena, std::uint64_t index) {
  if (index / kEpoch != epoch_) {
    epoch_ = index / kEpoch;
    next_ = epoch_ * kEpoch;
    novelty_.forget();
    kept_.clear();
    kept_arena_.reset();
  }
  if (index < next_) return derive(arena, index);
  for (Arena::Mark mark = arena.mark(); next_ < index; arena.rewind(mark)) advance(arena);
  return advance(arena);
}

Lemma Guide::derive(Arena& arena, std::uint64_t index) const {
  auto earlier = std::partition_point(kept_.begin(), kept_.end(),
                                      [&](const Kept& kept) { return kept.index < index; });
  Span<Kept> pool(kept_.begin(), earlier);
  Choices choices(seed_, index);
  if (pool.size() < kLeastKept || !choices.chance(kMutantPercent)) {
    return generate_lemma(arena, choices, profile_);
  }
  // What was new late is rare, so the later of two is taken.
  const Kept* parent = &choices.pick(pool);
  parent = std::max(parent, &choices.pick(pool));
  const Kept& donor = choices.pick(pool);
  return mutate(arena, choices, profile_, parent->stock, donor.stock);
}

Lemma Guide::advance(Arena& arena) {
  std::uint64_t index = next_++;
  Lemma lemma = derive(arena, index);
  if (Span<Feature> features = novelty_.explore(lemma); !features.empty()) {
    kept_.push_back(
        {index, Stock(kept_arena_, derive(kept_arena_, index)), kept_arena_.copy(features)});
  }
  return lemma;
}

}  // namespace ltac::gen
