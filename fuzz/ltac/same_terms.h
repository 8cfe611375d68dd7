// Comparing printed terms after parsing them. Spacing, parentheses, the names of bound variables
// and the choice between a notation and its constant make no difference. Text that does not parse
// is equal only to itself.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "oracle/ltac/run/outcome.h"

namespace ltac::fuzz {

bool same_term(std::string_view a, std::string_view b);

bool same_goals(const std::vector<GoalText>& a, const std::vector<GoalText>& b);

/// Two messages are the same if they can be cut, at spaces, into pieces that are pairwise equal
/// as text or as terms.
bool same_messages(const std::vector<std::string>& a, const std::vector<std::string>& b);

}  // namespace ltac::fuzz
