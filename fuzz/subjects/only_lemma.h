#pragma once

#include "oracle/ltac/syntax/script.h"

namespace ltac::fuzz {

/// Reads a script that must have exactly one lemma, as those of a corpus and of the protocol do.
/// The lemma points into `arena` and `source`. Throws InputError.
Lemma read_only_lemma(Arena& arena, const Source& source, Dialect dialect);

}  // namespace ltac::fuzz
