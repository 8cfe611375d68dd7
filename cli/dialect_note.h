#pragma once

#include "cli/command.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::cli {

/// If no `--dialect` is given, says on standard error for which of the `lemmas` of `source` today's
/// Coq has another answer than the paper.
void note_other_answers(const Arguments& arguments, const Source& source, Span<Lemma> lemmas);

}  // namespace ltac::cli
