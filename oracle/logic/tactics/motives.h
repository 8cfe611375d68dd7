// Making a function of a goal.
#pragma once

#include "oracle/logic/tactics/call.h"

namespace ltac::tactics {

/// A variable that Coq defines as `value` while a tactic runs. It is a plain hypothesis here.
struct Abbreviation {
  Name name;
  Term value;
};
/// A value may mention earlier variables.
using Abbreviations = Span<Abbreviation>;

/// `term` with the values in place of the variables.
Term expand(Workspace& space, Term term, Abbreviations abbreviations);

/// Which occurrences of the parts are abstracted.
enum class Occurrences : std::uint8_t {
  All,
  AsTypesAllow,  ///< All those of the last part, and of the others those that can be.
};

/// The function that has the domains of the product `type`, and gives `term` when it is applied
/// to `parts`; or null if it is ill typed.
Term abstract_over(Workspace& space, Hypotheses hyps, Term type, Term term, Span<Term> parts,
                   Occurrences occurrences, Abbreviations abbreviations);

}  // namespace ltac::tactics
