// Random introduction patterns that suit a type. Now and then one has the wrong shape.
#pragma once

#include "generators/ltac/terms/term_maker.h"

namespace ltac::gen {

class PatternMaker {
 public:
  explicit PatternMaker(TermMaker& maker) : maker_(maker), choices_(maker.choices) {}

  /// Most often free, and not given before.
  Name name(Term type);
  /// For a hypothesis of `type`, which may have loose indices.
  IntroPattern pattern(Term type, std::uint32_t depth = 2);
  /// For the cases of a type that ends in an inductive one, with induction hypotheses or without.
  std::optional<IntroPattern> cases(Term type, bool inductive, std::uint32_t depth = 2);

 private:
  IntroPattern compound(IntroKind kind, const std::vector<IntroPattern>& parts);

  TermMaker& maker_;
  Choices& choices_;
  std::vector<Name> given_;
};

}  // namespace ltac::gen
