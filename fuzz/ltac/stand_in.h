// Reducing without a slow subject, where our own other dialect can stand in for it.
#pragma once

#include <memory>

#include "fuzz/ltac/judge.h"

namespace ltac::fuzz {

/// A judge with the other dialect as its subject, if on this lemma the real subject differs from
/// the engines just as that dialect does, as Coq 8.16 does from the paper's rules. Else null.
std::unique_ptr<LtacJudge> stand_in_for(LtacJudge& judge, Fuel fuel, const Lemma& lemma);

/// Whether the subject sides with the other dialect on a few lemmas that tell the two apart. One
/// that does not can still answer like it by chance, through a fault of its own.
bool follows_other_dialect(LtacJudge& judge, Fuel fuel);

}  // namespace ltac::fuzz
