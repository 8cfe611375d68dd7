// Measuring the fuzzer on a seeded fault.
#pragma once

#include <optional>

#include "fuzz/judge/finding.h"
#include "fuzz/ltac/faults/mutants.h"
#include "generators/ltac/cases.h"

namespace ltac::fuzz {

struct Catch {
  std::uint64_t cases;  ///< Up to and with the first that shows the fault.
  double seconds;       ///< Of CPU time, for those cases.
  Finding finding;
};

/// Fuzzes the mutant against the `natural` engine of its dialect, as `fuzz --mutant` does, and
/// reduces the first disagreement. Nothing if there is none in `cases` cases.
std::optional<Catch> hunt(const Mutant& mutant, const gen::CaseOptions& options, std::uint64_t seed,
                          std::uint64_t cases);

}  // namespace ltac::fuzz
