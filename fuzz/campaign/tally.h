#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>

namespace ltac::fuzz {

/// A case that was the first to reach some feature of the guidance.
struct Specimen {
  std::uint64_t seed;
  std::uint64_t index;
  std::string text;
};

/// Counts by name. Tallies add up, over jobs, resumed runs and shards.
struct Tally {
  std::uint64_t cases = 0;
  std::uint64_t compared = 0;                        ///< Cases with a verdict.
  std::map<std::string, std::uint64_t> outcomes;     ///< By kind.
  std::map<std::uint32_t, std::uint64_t> sizes;      ///< Cases by the nodes of their program.
  std::map<std::string, std::uint64_t> unsupported;  ///< By the reason that the subject gave.
  /// By engine, then by rule. A rule that the cases could fire but did not has 0.
  std::map<std::string, std::map<std::string, std::uint64_t>> rules;
  /// The corpus: for each feature reached, the first case that reached it.
  std::map<std::uint32_t, std::shared_ptr<const Specimen>> features;

  void add(const Tally& other);
  /// A subject may give endless reasons, so long ones are cut and late ones are counted together.
  void add_unsupported(const std::string& reason, std::uint64_t count = 1);

  /// Of all engines together.
  std::uint64_t rules_fired() const;
  std::uint64_t rules_known() const;
  /// The cases of the corpus, each once, by a name that suits a file.
  std::map<std::string, const Specimen*> corpus() const;
};

}  // namespace ltac::fuzz
