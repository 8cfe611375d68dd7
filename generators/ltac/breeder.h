// Ltac as the language of guided generation.
#pragma once

#include "generators/guide.h"
#include "generators/ltac/cases.h"
#include "generators/ltac/features.h"
#include "generators/ltac/mutators/mutate.h"
#include "generators/ltac/programs/lemma.h"

namespace ltac::gen {

class LemmaBreeder : public Novelty {
 public:
  using Case = Lemma;
  using Parent = Stock;

  explicit LemmaBreeder(Profile profile, Dialect dialect = kNewestDialect);
  explicit LemmaBreeder(const CaseOptions& options)
      : LemmaBreeder(options.profile, options.dialect) {}

  Lemma fresh(Arena& arena, Choices& choices) const {
    return generate_lemma(arena, choices, profile_, dialect_);
  }
  Lemma mutant(Arena& arena, Choices& choices, const Stock& parent, const Stock& donor) const {
    return mutate(arena, choices, profile_, parent, donor);
  }

 private:
  Profile profile_;
  Dialect dialect_;
};

using LemmaGuide = Guide<LemmaBreeder>;

}  // namespace ltac::gen
