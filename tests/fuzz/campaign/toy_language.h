// A language whose cases are their own numbers, with faults placed at will.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "fuzz/campaign/campaign.h"
#include "oracle/base/hash.h"

namespace ltac::fuzz {

/// The fault that a case shows, which is also one of its traits.
using FaultOf = std::function<std::optional<unsigned>(std::uint64_t index)>;

class ToyChecker : public Checker {
 public:
  explicit ToyChecker(FaultOf fault_of) : fault_of_(std::move(fault_of)) {}

  std::vector<Suspect> check(std::uint64_t first, std::uint64_t last, Tally& tally) override {
    std::vector<Suspect> suspects;
    for (std::uint64_t index = first; index < last; ++index) {
      if (std::optional<unsigned> fault = fault_of_(index)) {
        // Eight more traits have nothing to do with the fault.
        Traits traits = Traits(mix(1, index) % 256) << 8;
        suspects.push_back({index, FindingKind::Result, traits.set(*fault)});
      }
    }
    tally.cases += last - first;
    tally.compared += last - first;
    return suspects;
  }

  std::string text(std::uint64_t index) override { return "case " + std::to_string(index) + "\n"; }

  /// Like a real reducer, it does not always end at the same file.
  Finding investigate(const Suspect& suspect) override {
    std::string fault = std::to_string(*fault_of_(suspect.index));
    return {.kind = suspect.kind,
            .reduced = fault + " form " + std::to_string(mix(2, suspect.index) % 3) + "\n",
            .sides = {{"ours", "right\n"}, {"<theirs>", "<script>wrong</script>\n"}}};
  }

  Retrial recheck(const Finding& finding) override { return {{true, finding.kind}, finding.sides}; }

  std::optional<Cause> cause(const Finding& finding) override {
    Traits traits = Traits().set(std::stoul(finding.reduced));
    return Cause{traits, traits};
  }

 private:
  FaultOf fault_of_;
};

inline Language toy_language(const FaultOf& fault_of) {
  return {.name = "toy", .extension = ".toy", .make_checker = [fault_of](std::uint64_t) {
            return std::make_unique<ToyChecker>(fault_of);
          }};
}

/// Fault 0 is in every third case, fault 1 in one of 500, and fault 2 in case 15,001 alone.
inline std::optional<unsigned> three_faults(std::uint64_t index) {
  if (index == 15'001) return 2;
  if (index % 500 == 499) return 1;
  if (index % 3 == 2) return 0;
  return std::nullopt;
}

inline Campaign new_campaign(Shard shard = {}, const std::string& seed = "1") {
  Series series = {.settings = {{"seed", seed}}, .reproduce = {"say", "it's"}, .parts = {{shard}}};
  return {.extension = ".toy", .series = {series}};
}

}  // namespace ltac::fuzz
