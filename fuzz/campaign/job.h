// The work of one thread of a campaign.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/campaign/ledger.h"
#include "fuzz/campaign/shard.h"

namespace ltac::fuzz {

/// A Checker that turns its own crashes and endless loops into findings.
class Job {
 public:
  explicit Job(std::unique_ptr<Checker> checker) : checker_(std::move(checker)) {}

  /// How many cases it can check in about a quarter of a second, going by the last ones. A subject
  /// gets them at once, and a run that is told to stop loses no more.
  std::uint64_t appetite() const { return appetite_; }

  std::vector<Suspect> check(Range range, Tally& tally);
  std::string text(std::uint64_t index);
  std::shared_ptr<const Reduced> investigate(const Suspect& suspect, const std::string& original);
  /// A file that can no longer be read is not compared.
  Retrial recheck(const Finding& finding);

 private:
  std::vector<Suspect> check_safely(Range range, Tally& tally);

  std::unique_ptr<Checker> checker_;
  std::uint64_t appetite_ = 1;
  /// Finding a cause may take many questions to a subject.
  std::map<std::string, std::optional<Cause>> causes_;
};

}  // namespace ltac::fuzz
