// The cases of a campaign. `gen`, `fuzz` and `mutants` all get theirs here.
#pragma once

#include <cstdint>

#include "generators/ltac/edit/forms.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::gen {

enum class Strategy : std::uint8_t {
  Random,
  Guided,      ///< Random, and mutants of earlier cases. It takes a CaseStream.
  Exhaustive,  ///< Every small program in order of size, each on a few goals. No seed counts.
  Atomic,      ///< Atomic tactics alone, in separate sentences.
};

struct CaseOptions {
  Profile profile = Profile::Core;
  Strategy strategy = Strategy::Random;
  Dialect dialect = kNewestDialect;  ///< No case has a form that it refuses.
  Forms without;                     ///< It takes a CaseStream.
};

/// `case_<index + 1>`.
std::string_view case_name(Arena& arena, std::uint64_t index);

/// Gives a lemma the name and the spelling of case `index`.
Lemma as_case(Arena& arena, Lemma lemma, const CaseOptions& options, std::uint64_t seed,
              std::uint64_t index);

/// Case `index`, counting from 0, under its name.
Lemma make_case(Arena& arena, const CaseOptions& options, std::uint64_t seed, std::uint64_t index);

}  // namespace ltac::gen
