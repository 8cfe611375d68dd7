#pragma once

#include "fuzz/ltac/judge.h"
#include "fuzz/ltac/passes/reduce.h"

namespace ltac::fuzz {

/// Reduces a lemma on which `judge` saw a disagreement of this kind, keeping the kind.
Finding investigate(LtacJudge& judge, const Lemma& lemma, FindingKind kind);

}  // namespace ltac::fuzz
