// Ltac as the language of a campaign.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "fuzz/campaign/language.h"
#include "fuzz/ltac/judge.h"
#include "generators/ltac/cases.h"

namespace ltac::fuzz {

struct LtacOptions {
  gen::CaseOptions cases;
  std::vector<const Engine*> engines;  ///< The reference first.
  Fuel fuel = kCampaignFuel;
  /// Called once on each job's thread. Empty if engines are compared only with each other.
  std::function<std::unique_ptr<Subject>()> make_subject;
};

/// Its `reproduce` is left to the caller.
Language ltac_language(const LtacOptions& options);

}  // namespace ltac::fuzz
