// Small random changes to a lemma. Guided campaigns and libFuzzer's targets share them.
#pragma once

#include "generators/choices.h"
#include "oracle/syntax/script.h"

namespace ltac::gen {

/// `lemma` after a few changes, some with parts of `donor`. Both must be closed, within `profile`
/// and over one signature; then so is the result, and each variable still stands for the same kind
/// of value. It shares nodes with both.
Lemma mutate(Arena& arena, Choices& choices, Profile profile, const Lemma& lemma,
             const Lemma& donor);

}  // namespace ltac::gen
