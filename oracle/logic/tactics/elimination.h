// Case analysis and induction on the conclusion alone: what `case` and `elim` do, and what
// `destruct`, `induction` and introduction patterns build on.
#pragma once

#include <vector>

#include "oracle/logic/tactics/clause.h"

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

/// The cases of `concl` for a closed `subject`, whose `type` is inductive as it stands. A proof
/// is only abstracted if `is_mentioned`.
std::optional<Elimination> cases_of(Workspace& space, Goal goal, Typed subject, Scheme scheme,
                                    bool is_mentioned);

/// The same for a fact that may have premises. If `may_leave_evars`, Coq would go on where one
/// that something depends on is not found.
std::optional<Elimination> eliminate(Unifier& unifier, Goal goal, const Fact& fact, Scheme scheme,
                                     bool may_leave_evars = false);

/// If the item is the name of a quantified variable, the goal in which that is introduced.
Goal reach_subject(const Call& call, Goal goal, const Item& item);

}  // namespace ltac::tactics
