// Random well-typed kernel terms over the hypotheses of a goal.
#pragma once

#include "generators/choices.h"
#include "generators/ltac/terms/library.h"

namespace ltac::gen {

class TermMaker {
 public:
  /// `concl` may be null.
  TermMaker(Arena& arena, Choices& choices, const Signature& signature, Hypotheses hyps,
            Term concl);

  /// A term of `type`, which often repeats a part of the goal; null if none is found.
  Term value(Term type, std::uint32_t depth = 2);
  Term any_value();
  Term proposition(std::uint32_t depth = 2);
  /// A hypothesis or a lemma, applied to some arguments that fit.
  Typed proof(const Hypothesis* preferred = nullptr);
  /// A premise or a conclusion of some hypothesis, with values for its variables; may be null.
  Term instance(bool premise);
  /// A small closed part of `term`, or of any type in the goal; may be null.
  Term part_of(Term term);
  Term part_of_goal();

  /// A hypothesis for whose type `wanted` holds, or null.
  template <class Wanted>
  const Hypothesis* hypothesis(Wanted&& wanted) {
    const Hypothesis* chosen = nullptr;
    std::uint32_t seen = 0;
    for (Hypotheses hyp = hyps; hyp != nullptr && seen < kMostCandidates; hyp = hyp->older) {
      if (wanted(hyp->type) && choices.below(++seen) == 0) chosen = hyp;
    }
    return chosen;
  }
  const Hypothesis* any_hypothesis() {
    return hypothesis([](Term) { return true; });
  }
  /// One that proves a proposition.
  const Hypothesis* assumption() {
    return hypothesis([&](Term type) { return is_proposition(type); });
  }

  bool is_proposition(Term type) { return sort_of(space, hyps, type) == Sort::Prop; }
  /// A name that people would give to a variable of this type. It may be taken.
  Name name_for(Term type);
  /// Null for null, and for what cannot be written.
  RawTerm spell(Term term);

  Workspace space;
  Choices& choices;
  const Library& library;
  Hypotheses hyps;
  Term concl;

 private:
  static constexpr std::uint32_t kMostCandidates = 32;

  Term data_type();
  Term repeated(Term type);
  Term disguised(Term term);
  Term applied(Term type, std::uint32_t depth);
  Term conditional(Term type, std::uint32_t depth);
  Term equation();
  Term quantified(bool universal, std::uint32_t depth);
};

}  // namespace ltac::gen
