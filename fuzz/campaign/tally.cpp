#include "fuzz/campaign/tally.h"

#include <fmt/core.h>

#include <tuple>

namespace ltac::fuzz {

void Tally::add(const Tally& other) {
  auto add_counts = [](auto& sums, const auto& counts) {
    for (const auto& [key, count] : counts) sums[key] += count;
  };
  cases += other.cases;
  compared += other.compared;
  add_counts(outcomes, other.outcomes);
  add_counts(sizes, other.sizes);
  for (const auto& [reason, count] : other.unsupported) add_unsupported(reason, count);
  for (const auto& [engine, counts] : other.rules) add_counts(rules[engine], counts);
  for (const auto& [feature, specimen] : other.features) {
    std::shared_ptr<const Specimen>& kept = features[feature];
    if (!kept || std::tie(specimen->index, specimen->seed) < std::tie(kept->index, kept->seed)) {
      kept = specimen;
    }
  }
}

void Tally::add_unsupported(const std::string& reason, std::uint64_t count) {
  constexpr std::size_t kMostReasons = 500;
  constexpr std::size_t kMostBytes = 200;
  std::string key = reason.empty() ? "no reason given" : reason;
  if (key.size() > kMostBytes) {
    std::size_t end = kMostBytes - 3;
    while (end > 0 && (key[end] & 0xc0) == 0x80) --end;
    key.replace(end, std::string::npos, "...");
  }
  bool has_room = unsupported.size() < kMostReasons || unsupported.contains(key);
  unsupported[has_room ? key : "other reasons"] += count;
}

std::uint64_t Tally::rules_fired() const {
  std::uint64_t fired = 0;
  for (const auto& [engine, counts] : rules) {
    for (const auto& [rule, count] : counts) fired += count > 0;
  }
  return fired;
}

std::uint64_t Tally::rules_known() const {
  std::uint64_t known = 0;
  for (const auto& [engine, counts] : rules) known += counts.size();
  return known;
}

std::map<std::string, const Specimen*> Tally::corpus() const {
  std::map<std::string, const Specimen*> cases_by_name;
  for (const auto& [feature, specimen] : features) {
    cases_by_name[fmt::format("seed_{}_case_{}", specimen->seed, specimen->index + 1)] =
        specimen.get();
  }
  return cases_by_name;
}

}  // namespace ltac::fuzz
