// What a campaign needs to know of a language, so that Ltac, UCC and Mtac share one campaign.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "fuzz/finding.h"

namespace ltac::fuzz {

/// Counts by name. Tallies add up, over jobs, resumed runs and shards.
struct Tally {
  std::uint64_t cases = 0;
  std::uint64_t compared = 0;                     ///< Cases with a verdict.
  std::map<std::string, std::uint64_t> outcomes;  ///< By kind.
  std::map<std::uint32_t, std::uint64_t> sizes;   ///< Cases by the nodes of their program.
  /// By engine, then by rule. A rule that the cases could fire but did not has 0.
  std::map<std::string, std::map<std::string, std::uint64_t>> rules;
};

/// A case that showed a disagreement.
struct Suspect {
  std::uint64_t index;
  FindingKind kind;
};

/// Generates and checks cases. Each job has its own. Case i depends on the seed and i alone.
class Checker {
 public:
  virtual ~Checker() = default;

  /// Checks the cases from `first` to before `last`, counting from 0, and adds to `tally`.
  virtual std::vector<Suspect> check(std::uint64_t first, std::uint64_t last, Tally& tally) = 0;

  /// The file of a case, without running it.
  virtual std::string text(std::uint64_t index) = 0;

  /// Reduces a suspect of the last `check`.
  virtual Finding investigate(const Suspect& suspect) = 0;
};

struct Language {
  std::string name;       ///< "ltac", "ucc" or "mtac".
  std::string extension;  ///< Of its files, such as ".v".
  std::vector<std::string> engines;
  /// The arguments of `ltac-oracle` that reproduce a finding, less the file, which comes last.
  std::vector<std::string> reproduce;
  std::function<std::unique_ptr<Checker>(std::uint64_t seed)> make_checker;
};

}  // namespace ltac::fuzz
