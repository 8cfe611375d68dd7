// Why a lemma ends as it does, as remarks that point at its source.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "oracle/ltac/run/outcome.h"

namespace ltac::explain {

enum class RemarkKind : std::uint8_t {
  Tried,   ///< The instances that a `match` tried.
  Raised,  ///< Begins the story of a failure. The next three continue it.
  Lowered,
  Caught,
  Escaped,
  Pitfall,
  Loop,    ///< Where the fuel went.
  Called,  ///< A call on the way to a failure.
};

/// "tried", "raised" and so on.
std::string_view name_of(RemarkKind kind);

struct Remark {
  RemarkKind kind;
  Offset at;
  std::string construct;  ///< As it is written, such as "try"; or the name of a pitfall.
  std::string text;
  std::optional<Level> level;  ///< Of the failure, after what the remark tells.
  std::vector<std::string> details;
};

struct Explanation {
  Answer answer;
  std::vector<Remark> remarks;
  std::size_t untold = 0;  ///< Matches and caught failures that were left out.
  /// The answer in the other dialect, if that has the lemma's forms and gives another verdict.
  std::optional<Answer> elsewhere;
};

struct Options {
  Dialect dialect = Dialect::Paper;
  Fuel fuel = kDefaultFuel;
  /// The most matches, instances of one match, and caught failures that are told. Equal stories
  /// count once. A failure that ends a sentence is always told.
  std::size_t limit = 8;
};

constexpr Dialect other_dialect(Dialect dialect) {
  return dialect == Dialect::Paper ? Dialect::Coq816 : Dialect::Paper;
}

Explanation explain_lemma(const Lemma& lemma, const Options& options = {});

}  // namespace ltac::explain
