#pragma once

#include <string>

#include "oracle/ltac/syntax/script.h"

namespace ltac::fuzz {

/// The lemma as the JSON tree of docs/tree.md, on one line; `null` for one that is not modelled.
std::string lemma_to_json(const Lemma& lemma);

}  // namespace ltac::fuzz
