// What an equation between constructors says: `discriminate`, and the pattern `[= ]`.
#pragma once

#include <optional>
#include <vector>

#include "oracle/logic/tactics/call.h"

namespace ltac::tactics {

/// Whether the terms have different constructors at one place outside of any proof.
bool differ(Workspace& space, Term a, Term b);

/// For terms that do not `differ`: an equation for each place, from the left, at which they are
/// neither convertible nor made by a constructor. Proofs give none.
std::vector<Term> field_equations(Workspace& space, Hypotheses hyps, Term a, Term b);

}  // namespace ltac::tactics
