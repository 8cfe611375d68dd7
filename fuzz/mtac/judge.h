// Runs one Mtac program with several engines, compares them, and checks type soundness.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fuzz/judge/judge.h"
#include "oracle/mtac/answer.h"
#include "oracle/mtac/engine.h"

namespace ltac::fuzz {

/// A program is compared if two engines came to an end, or soundness was checked to the end.
struct MtacVerdict : Verdict {
  /// Of the first engine that came to an end, else of the last. Only `explain` gives its texts.
  mtac::Answer answer;
  std::uint64_t steps = 0;
  std::bitset<64> fired;
  std::string_view broken;  ///< The property that failed, if that is the disagreement.
  std::vector<Side> sides;  ///< Only from `explain`.
};

class MtacJudge : public Judge {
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
  /// What engines must agree on.
  struct Fingerprint {
    Hash result = 0;
    Hash messages = 0;
  };

  MtacVerdict judge(const mtac::Definition& definition, const mtac::Program* given);
  Effort attempt(std::size_t index, Fuel fuel, bool is_rerun) override;
  std::optional<FindingKind> mismatch(std::size_t reference, std::size_t other) const override;

  std::vector<const mtac::Engine*> engines_;
  bool checks_soundness_;
  std::vector<std::vector<std::uint64_t>> counts_;
  Arena arena_;

  /// The program at hand, and what the engines have made of it so far.
  struct Hearing {
    const mtac::Definition* definition = nullptr;
    const mtac::Program* given = nullptr;
    MtacVerdict verdict;
    bool has_ended = false;
    bool is_sound = false;
  } hearing_;
  std::vector<Fingerprint> fingerprints_;
};

/// The engines with these names; none, or `all`, means the paper's two. Throws InputError.
std::vector<const mtac::Engine*> mtac_engines_named(const std::vector<std::string>& names);

/// The members of a JSON object, without its braces: `"outcome":"ret","term":"1"`.
std::string mtac_json_members(const mtac::Answer& answer);
Side mtac_side(std::string_view name, const mtac::Answer& answer);

}  // namespace ltac::fuzz
