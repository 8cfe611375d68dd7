// Case analysis and induction on the conclusion alone: what `case` and `elim` do, and what
// `destruct`, `induction` and introduction patterns build on.
#pragma once

#include <vector>

#include "oracle/logic/tactics/clause.h"
#include "oracle/logic/tactics/motives.h"

namespace ltac::tactics {

enum class Scheme : std::uint8_t { Cases, Induction };

/// What a premise of a case is.
enum class Role : std::uint8_t { Other, Recursive, InductionHypothesis };

struct Elimination {
  struct Case {
    Goal goal;  ///< With the premises still in its conclusion.
    std::vector<Role> roles;
  };
  std::vector<Case> cases;
  Goals sides;  ///< The premises of the subject.

  std::vector<std::size_t> premise_counts() const;
};

/// The cases of `concl` for `subject`, whose `type` is inductive as it stands. What is unknown in
/// them is read off their instances in the goal. A proof is only abstracted if `is_mentioned`.
std::optional<Elimination> cases_of(Unifier& unifier, Goal goal, Typed subject, Scheme scheme,
                                    bool is_mentioned, Abbreviations abbreviations = {});

/// As `cases_of`, for a fact that may have premises. If `may_leave_evars`, Coq would go on where
/// one that something depends on is not found.
std::optional<Elimination> eliminate(Unifier& unifier, Goal goal, const Fact& fact, Scheme scheme,
                                     bool may_leave_evars = false);

/// If the item is the name of a quantified variable or the number of a premise, the goal in which
/// that is introduced, and the item then names it. Null if there is no such premise. Whether a name
/// is quantified is decided in `first`, the goal that the whole tactic started from.
Goal reach_subject(const Call& call, Goal first, Goal goal, Item& item);

}  // namespace ltac::tactics
