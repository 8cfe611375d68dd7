#pragma once

#include "fuzz/ltac/judge.h"
#include "fuzz/ltac/passes/reduce.h"

namespace ltac::fuzz {

/// Reduces a lemma on which `judge` saw a disagreement of this kind, keeping the kind, and confirms
/// the result on a fresh subject. If that takes some of the requests in the history of `evidence`,
/// they are reduced too. If nothing shows it again, it is flaky and has the sides of `evidence`.
Finding investigate(LtacJudge& judge, const Lemma& lemma, FindingKind kind,
                    const Evidence* evidence = nullptr);

/// Judges a lemma on a fresh subject, which is first sent the scripts `earlier`.
LtacVerdict judge_afresh(LtacJudge& judge, Span<std::string> earlier, const Lemma& lemma);

}  // namespace ltac::fuzz
