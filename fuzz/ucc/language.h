#pragma once

#include "fuzz/campaign/language.h"
#include "oracle/base/budget.h"

namespace ltac::fuzz {

/// Enough for nearly every generated program that ends.
inline constexpr Fuel kUccCampaignFuel = 2'000;

/// `fuzz --language ucc`: the evaluators against each other, and the theorems on the stacks that
/// generated programs leave.
Language ucc_language(const LanguageOptions& options);

}  // namespace ltac::fuzz
