// Seeded faults of Mtac, by which its fuzzer is measured. Each is the small-step engine with one
// rule changed.
#pragma once

#include <string_view>

#include "oracle/mtac/engine.h"

namespace ltac::fuzz {

struct MtacFault {
  mtac::Engine engine;  ///< Named after the fault.
  std::string_view description;
};

Span<MtacFault> mtac_faults();
/// Throws InputError if there is no such fault.
const mtac::Engine& faulty_mtac_engine(std::string_view name);

}  // namespace ltac::fuzz
