// Seeded faults: wrong implementations by which the fuzzer is measured.
#pragma once

#include <string_view>

#include "oracle/ltac/run/engine.h"

namespace ltac::fuzz {

struct Mutant {
  Engine engine;    ///< Named after the fault.
  Profile profile;  ///< The least profile that shows the fault.
  std::string_view description;
};

/// Those of every dialect.
Span<Mutant> mutants();
const Mutant* find_mutant(std::string_view name);

/// The interpreter that holds the faults of the `paper` dialect, with none switched on. It must
/// agree with the engines, or a fault could be "found" by a difference that nobody seeded.
const Engine& faultless_engine();

}  // namespace ltac::fuzz
