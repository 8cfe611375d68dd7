// The known differences between the dialects, as names for findings. Against Coq 8.16 the paper's
// rules give many findings and have few causes.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "fuzz/subjects/subject.h"

namespace ltac::fuzz {

struct DialectGap {
  std::size_t index;  ///< Below 16.
  std::string_view title;
};

/// The difference that a lemma shows, if the subject answers as the dialect other than `dialect`
/// does. The lemma must be reduced, or the name may be a bystander's.
std::optional<DialectGap> dialect_gap(const Lemma& lemma, Dialect dialect, Subject& subject);

}  // namespace ltac::fuzz
