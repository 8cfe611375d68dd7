// The cases of a campaign. `gen`, `fuzz` and `mutants` all get theirs here.
#pragma once

#include <cstdint>

#include "oracle/syntax/script.h"

namespace ltac::gen {

enum class Strategy : std::uint8_t {
  Random,
  Exhaustive,  ///< Every small program in order of size, each on a few goals. No seed counts.
  Atomic,      ///< Atomic tactics alone, in separate sentences.
};

struct CaseOptions {
  Profile profile = Profile::Core;
  Strategy strategy = Strategy::Random;
};

/// Case `index`, counting from 0, under the name `case_<index + 1>`.
Lemma make_case(Arena& arena, const CaseOptions& options, std::uint64_t seed, std::uint64_t index);

}  // namespace ltac::gen
