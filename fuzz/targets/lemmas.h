// The targets whose inputs are lemmas. An input is the generator's choices or, once a mutator of
// generators/ltac/mutators has changed its tree, a Coq file. libFuzzer goes on with both kinds.
#pragma once

#include "oracle/base/span.h"
#include "oracle/proof/dialect.h"

namespace ltac::fuzz {

struct LemmaTarget {
  Dialect dialect;
  Span<Profile> profiles;
};

/// Each of these targets defines this, and lemmas.cpp does the rest.
LemmaTarget lemma_target();

}  // namespace ltac::fuzz
