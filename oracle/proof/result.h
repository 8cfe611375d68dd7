#pragma once

#include <cstdint>

#include "oracle/proof/goals.h"
#include "oracle/proof/value.h"

namespace ltac {

using Level = std::int64_t;

/// The paper's results: a value, a list of goals, or a failure with its level.
class Result {
 public:
  explicit Result(Value value) : kind_(Kind::Value), value_(value) {}
  explicit Result(View view) : kind_(Kind::Goals), goals_(view) {}
  static Result failure(Level level) { return Result(level); }
  /// What a recursive engine returns once the run has halted: a failure so high that it passes
  /// every handler, so that no rule needs a case for it.
  static Result halted() { return failure(Level{1} << 62); }

  bool is_value() const { return kind_ == Kind::Value; }
  bool is_value(ValueKind kind) const { return is_value() && value_.kind == kind; }
  bool is_goals() const { return kind_ == Kind::Goals; }
  bool is_failure() const { return kind_ == Kind::Failure; }

  const Value& value() const { return value_; }
  View goals() const { return goals_; }
  Level level() const { return level_; }

 private:
  enum class Kind : std::uint8_t { Value, Goals, Failure };

  explicit Result(Level level) : kind_(Kind::Failure), level_(level) {}

  Kind kind_;
  union {
    Value value_;
    View goals_;
    Level level_;
  };
};

}  // namespace ltac
