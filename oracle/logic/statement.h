// Where text meets the kernel: a lemma's first goal, and terms as Coq prints them.
#pragma once

#include <string>
#include <string_view>

#include "oracle/logic/goal.h"
#include "oracle/logic/raw_term.h"

namespace ltac {

/// What is built in.
const Signature& prelude();
/// The prelude and `kCoreParameters`, as in every generated file.
const Signature& core_signature();
inline constexpr std::string_view kCoreParameters = "Parameters A B C : Prop.";

/// The first goal of `Lemma _ binders : statement`, with the section variables as its oldest
/// hypotheses. Throws ReadError if it is ill formed, and NotModelled.
Goal state_goal(Arena& arena, const Signature& signature, Span<RawBinder> binders,
                RawTerm statement);

/// `term` as Coq 8.16 prints it under `hyps`: on one line, with no outer parentheses.
std::string print_term(const Signature& signature, Hypotheses hyps, Term term);

}  // namespace ltac
