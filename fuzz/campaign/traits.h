// The traits of Ltac cases; see Traits and Cause.
#pragma once

#include "fuzz/campaign/language.h"
#include "oracle/run/engine.h"
#include "oracle/syntax/script.h"

namespace ltac::fuzz {

/// The rules that `engine` fires on a lemma, the forms that they are about, and the lemma's sugar.
Traits traits_of(Arena& arena, const Engine& engine, const Lemma& lemma, Fuel fuel);

/// The cause of a lemma that cannot be reduced any further.
Cause cause_of(Arena& arena, const Engine& engine, const Lemma& lemma, Fuel fuel);

}  // namespace ltac::fuzz
