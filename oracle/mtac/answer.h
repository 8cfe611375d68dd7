// How a run ended, as text that outlives the run.
#pragma once

#include <string>
#include <vector>

#include "oracle/mtac/script.h"

namespace ltac::mtac {

struct Answer {
  Ending ending = Ending::Timeout;
  Block block = Block::None;
  std::string term;    ///< Of Ret, under the definition's binders, and of Raise.
  std::string reason;  ///< Of Blocked and Unsupported.
  std::vector<std::string> messages;

  bool operator==(const Answer&) const = default;
};

Answer answer_of(Run& run, const Definition& definition, Result result);

/// On one line, such as "ret 1 + 1" or "blocked: ...".
std::string summarize(const Answer& answer);

/// `fun binders => value`, for a value under the hypotheses of `definition`.
Term under_binders(Budget& budget, const Definition& definition, Term value);

}  // namespace ltac::mtac
