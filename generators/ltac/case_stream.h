#pragma once

#include <cstdint>
#include <optional>

#include "generators/ltac/breeder.h"
#include "generators/ltac/cases.h"

namespace ltac::gen {

/// The cases of one seed, under any strategy.
class CaseStream {
 public:
  CaseStream(const CaseOptions& options, std::uint64_t seed) : options_(options), seed_(seed) {
    if (options.strategy == Strategy::Guided) guide_.emplace(options, seed);
  }

  /// As `make_case`. A guided case lasts only until one of another epoch is made.
  Lemma make(Arena& arena, std::uint64_t index) {
    Lemma lemma = guide_ ? as_case(arena, guide_->make(arena, index), options_, seed_, index)
                         : make_case(arena, options_, seed_, index);
    if (options_.without.empty()) return lemma;
    Choices choices(options_.strategy == Strategy::Exhaustive ? 0 : ~seed_, index);
    return without(arena, choices, options_.without, lemma);
  }

  /// What guidance has kept in the current epoch.
  Span<LemmaGuide::Kept> kept() const { return guide_ ? guide_->kept() : Span<LemmaGuide::Kept>(); }

 private:
  CaseOptions options_;
  std::uint64_t seed_;
  std::optional<LemmaGuide> guide_;
};

}  // namespace ltac::gen
