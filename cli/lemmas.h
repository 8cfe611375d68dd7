// `--lemma`, for the commands that look at one run at a time.
#pragma once

#include <vector>

#include "cli/command.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::cli {

Option lemma_option();

/// The positions in `names` that `--lemma` selects: all if it is absent. Throws UsageError if none.
std::vector<std::size_t> selected(const Arguments& arguments,
                                  const std::vector<std::string>& names);

/// The lemmas of `source` in the chosen dialect that `--lemma` selects.
std::vector<Lemma> lemmas_from(const Arguments& arguments, Arena& arena, const Source& source);

}  // namespace ltac::cli
