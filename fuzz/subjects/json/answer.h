// Outcomes as JSON, as schemas/outcome.json describes them.
#pragma once

#include <string>
#include <string_view>

#include "fuzz/base/json.h"
#include "oracle/proof/answer.h"

namespace ltac::fuzz {

/// `{"outcome":...}`, on one line. `first`, such as `"id":1`, comes before the other members.
std::string answer_to_json(const Answer& answer, std::string_view first = {});

/// `{"name":...,"outcome":...}`: a line of `run --json`.
std::string named_answer_to_json(std::string_view name, const Answer& answer);

/// Ignores members that it does not know. Throws JsonError.
Answer answer_from_json(const Json& json);

}  // namespace ltac::fuzz
