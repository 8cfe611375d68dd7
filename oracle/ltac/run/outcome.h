// How a lemma ends. An Outcome points into an arena, and is cheap to make and compare.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "oracle/ltac/run/engine.h"
#include "oracle/ltac/syntax/script.h"
#include "oracle/proof/answer.h"

namespace ltac {

struct Outcome {
  OutcomeKind kind;
  Level level = 0;
  Span<Goal> goals;
  const Printed* last_printed = nullptr;
  std::string_view reason;
  Hash calls = 0;
  Fuel spent = 0;
  Offset halted_at = 0;  ///< The sentence in which the run halted, if it did.
};

inline constexpr Fuel kDefaultFuel = 5'000'000;

struct RunOptions {
  Fuel fuel = kDefaultFuel;
  std::uint64_t* rule_counts = nullptr;  ///< One counter for each rule of the engine.
  Observer* observer = nullptr;
  std::optional<Quirks> quirks;  ///< In place of those of the engine's dialect.
};

/// Runs the sentences of a lemma. The first one that fails ends it.
Outcome run_lemma(Arena& arena, const Engine& engine, const Lemma& lemma,
                  const RunOptions& options = {});

Answer answer_of(const Lemma& lemma, const Outcome& outcome);

}  // namespace ltac
