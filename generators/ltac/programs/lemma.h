#pragma once

#include "generators/choices.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::gen {

/// A finished lemma with a closed program, within `profile` and `dialect`. Its name is "t".
Lemma generate_lemma(Arena& arena, Choices& choices, Profile profile,
                     Dialect dialect = kNewestDialect);

}  // namespace ltac::gen
