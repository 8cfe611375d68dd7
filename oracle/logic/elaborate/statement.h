// Where text meets the kernel: a lemma's first goal.
#pragma once

#include <string_view>

#include "oracle/logic/kernel/goal.h"
#include "oracle/logic/kernel/raw_term.h"

namespace ltac {

/// The prelude and `kCoreParameters`, as in every generated file.
const Signature& core_signature();
inline constexpr std::string_view kCoreParameters = "Parameters A B C : Prop.";

/// The first goal of `Lemma _ binders : statement`, with the section variables as its oldest
/// hypotheses. Throws ReadError if it is ill formed, and NotModelled.
Goal state_goal(Arena& arena, const Signature& signature, Span<RawBinder> binders,
                RawTerm statement);

}  // namespace ltac
