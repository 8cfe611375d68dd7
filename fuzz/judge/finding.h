// A disagreement, in any language.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ltac::fuzz {

enum class FindingKind : std::uint8_t {
  Result,
  Level,
  Messages,
  Order,  ///< Equal outcomes from different sequences of calls into the goal layer.
  Law,
  Crash,
  Hang,
  Protocol,
};

std::string_view name_of(FindingKind kind);
std::optional<FindingKind> finding_kind_named(std::string_view name);

/// What one engine or implementation said.
struct Side {
  std::string name;
  std::string text;  ///< For people; with a child's standard error if it misbehaved.
  std::string json;  ///< The outcome as a JSON object, or empty if it gave none.
};

/// The sides, with those that said the same joined into one.
std::vector<Side> distinct_sides(const std::vector<Side>& sides);

struct Finding {
  FindingKind kind;
  std::string original;     ///< The text of a file.
  std::string reduced;      ///< The same, minimal and with canonical names: the finding's identity.
  std::vector<Side> sides;  ///< On the reduced case.
  std::string trace;        ///< Of the reduced case; may be empty.
  std::uint32_t size = 0;   ///< Nodes of the reduced program.
  bool flaky = false;       ///< It did not reproduce, so `reduced` is the original.
  /// The scripts that a fresh subject must be sent first, if it takes any to show the disagreement.
  std::vector<std::string> earlier;
};

}  // namespace ltac::fuzz
