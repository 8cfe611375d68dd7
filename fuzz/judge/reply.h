#pragma once

#include <optional>
#include <string>

#include "fuzz/judge/evidence.h"
#include "oracle/proof/answer.h"

namespace ltac::fuzz {

/// What a subject did with one lemma.
struct Reply {
  Answer answer;
  /// Crash, Hang or Protocol if it gave no answer, or Result if it and the oracle differ on whether
  /// the text can be read; `detail` then says what happened.
  std::optional<FindingKind> fault;
  std::string detail;
  History history;
};

}  // namespace ltac::fuzz
