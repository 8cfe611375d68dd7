// How a program ends, as text.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/base/budget.h"
#include "oracle/ucc/term.h"

namespace ltac::ucc {

enum class Evaluator : std::uint8_t { BigStep, SmallStep };
enum class OutcomeKind : std::uint8_t { Stack, Stuck, Timeout };

/// "big-step" or "small-step".
std::string_view name_of(Evaluator evaluator);
/// "stack", "stuck" or "timeout".
std::string_view name_of(OutcomeKind kind);

struct Outcome {
  OutcomeKind kind;
  /// Bottom first, with compositions flattened and finite words expanded.
  std::vector<std::string> stack;

  bool operator==(const Outcome&) const = default;
};

/// Runs `term` on the empty stack. A stack too large to print with the fuel that is left is a
/// timeout.
Outcome run_term(Arena& arena, Evaluator evaluator, Term term, Fuel fuel);

/// The outcome for people, in one line without a line feed.
std::string summarize(const Outcome& outcome);

}  // namespace ltac::ucc
