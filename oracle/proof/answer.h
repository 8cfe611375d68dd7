// How a proof ends, as text. It is what files, other programs and people get.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "oracle/proof/result.h"

namespace ltac {

enum class OutcomeKind : std::uint8_t { Goals, Fail, Timeout, Unsupported };

/// "goals", "fail", "timeout" or "unsupported".
std::string_view name_of(OutcomeKind kind);

constexpr bool is_verdict(OutcomeKind kind) {
  return kind == OutcomeKind::Goals || kind == OutcomeKind::Fail;
}

struct GoalText {
  std::vector<std::pair<std::string, std::string>> hyps;  ///< Names and types, oldest first.
  std::string concl;
  std::map<std::string, std::string> bodies;  ///< Of the hypotheses that are local definitions.

  bool operator==(const GoalText&) const = default;
};

struct Answer {
  OutcomeKind kind = OutcomeKind::Timeout;
  Level level = 0;
  std::vector<GoalText> goals;
  std::optional<std::vector<std::string>> messages;  ///< Nothing if the subject gives none.
  std::string reason;
  std::vector<GoalText> shelved;

  bool operator==(const Answer&) const = default;
};

/// The answer for people, as lines that each end in a line feed.
std::string print_answer(const Answer& answer);
/// The same in one line, without a line feed.
std::string summarize(const Answer& answer);

}  // namespace ltac
