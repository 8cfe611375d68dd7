#pragma once

#include "fuzz/campaign/language.h"

namespace ltac::fuzz {

inline constexpr std::uint64_t kMtacCampaignFuel = 20'000;
inline constexpr double kMtac2Seconds = 60;

/// `fuzz --language mtac`. With `options.coq`, the programs are those that Mtac2 can run.
Language mtac_language(const LanguageOptions& options);

}  // namespace ltac::fuzz
