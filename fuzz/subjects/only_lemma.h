#pragma once

#include "oracle/ltac/syntax/script.h"
#include "oracle/ltac/syntax/spelling.h"

namespace ltac::fuzz {

/// Reads a script that must have exactly one lemma, as those of a corpus of version 1 do.
/// The lemma points into `arena` and `source`. Throws InputError.
Lemma read_only_lemma(Arena& arena, const Source& source, Dialect dialect);

/// As `read_script`, in the first of `preferred` and its counterpart that has the file's forms.
std::vector<Lemma> read_in_some_dialect(Arena& arena, const Source& source,
                                        Dialect preferred = kNewestDialect);

/// A lemma that was read, with the fewest of `habits` that print it as it was written, if any do.
/// A finding may depend on them.
Lemma as_written(Lemma lemma, Spelling habits = kDrawnHabits | kClearSteps);

/// The default dialect if it has the lemma's forms, else the newest.
Dialect dialect_for(const Lemma& lemma);

}  // namespace ltac::fuzz
