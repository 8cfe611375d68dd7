// Runs one Mtac program with several engines, compares them, and checks type soundness.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fuzz/judge/finding.h"
#include "oracle/mtac/answer.h"
#include "oracle/mtac/engine.h"

namespace ltac::fuzz {

struct MtacVerdict {
  /// Of the first engine that came to an end, else of the last. Only `explain` gives its texts.
  mtac::Answer answer;
  std::uint64_t steps = 0;
  std::bitset<64> fired;

  /// Whether two engines came to an end, or soundness was checked to the end.
  bool compared = false;
  std::optional<FindingKind> disagreement;
  std::string_view broken;  ///< The property that failed, if that is the disagreement.
  std::vector<Side> sides;  ///< Only from `explain`.
};

class MtacJudge {
 public:
  MtacJudge(std::vector<const mtac::Engine*> engines, Fuel fuel, bool checks_soundness);

  /// The fast way, which prints nothing.
  MtacVerdict check(const Signature& signature, const mtac::Program& program);
  MtacVerdict explain(const mtac::Definition& definition);

  /// Adds to `rules[engine][rule]` how often each rule has fired since the last call.
  template <class Rules>
  void take_coverage(Rules& rules) {
    for (std::size_t i = 0; i < engines_.size(); ++i) {
      auto& fired = rules[std::string(engines_[i]->name)];
      for (std::size_t rule = 0; rule < counts_[i].size(); ++rule) {
        fired[std::string(engines_[i]->rules[rule].name)] += std::exchange(counts_[i][rule], 0);
      }
    }
  }

 private:
  MtacVerdict judge(const mtac::Definition& definition, const mtac::Program* given);

  std::vector<const mtac::Engine*> engines_;
  Fuel fuel_;
  bool checks_soundness_;
  std::vector<std::vector<std::uint64_t>> counts_;
  Arena arena_;
};

/// The engines with these names; none, or `all`, means the paper's two. Throws InputError.
std::vector<const mtac::Engine*> mtac_engines_named(const std::vector<std::string>& names);

/// The members of a JSON object, without its braces: `"outcome":"ret","term":"1"`.
std::string mtac_json_members(const mtac::Answer& answer);
Side mtac_side(std::string_view name, const mtac::Answer& answer);

}  // namespace ltac::fuzz
