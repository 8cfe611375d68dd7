// How a lemma ends. An Outcome points into an arena and is cheap to make and compare; an Answer
// is the same as text, which is what files, other programs and people get.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "oracle/run/engine.h"
#include "oracle/syntax/script.h"

namespace ltac {

enum class OutcomeKind : std::uint8_t { Goals, Fail, Timeout, Unsupported };

/// "goals", "fail", "timeout" or "unsupported".
std::string_view name_of(OutcomeKind kind);

constexpr bool is_verdict(OutcomeKind kind) {
  return kind == OutcomeKind::Goals || kind == OutcomeKind::Fail;
}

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
};

/// Runs the sentences of a lemma. The first one that fails ends it.
Outcome run_lemma(Arena& arena, const Engine& engine, const Lemma& lemma,
                  const RunOptions& options = {});

struct GoalText {
  std::vector<std::pair<std::string, std::string>> hyps;  ///< Names and types, oldest first.
  std::string concl;

  bool operator==(const GoalText&) const = default;
};

struct Answer {
  OutcomeKind kind = OutcomeKind::Timeout;
  Level level = 0;
  std::vector<GoalText> goals;
  std::optional<std::vector<std::string>> messages;  ///< Nothing if the subject gives none.
  std::string reason;

  bool operator==(const Answer&) const = default;
};

Answer answer_of(const Lemma& lemma, const Outcome& outcome);

/// The answer for people, as lines that each end in a line feed.
std::string print_answer(const Answer& answer);
/// The same in one line, without a line feed.
std::string summarize(const Answer& answer);

}  // namespace ltac
