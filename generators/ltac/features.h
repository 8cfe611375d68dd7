// What a run did, in terms of the semantics: the signal that guides generation.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <vector>

#include "generators/guide.h"
#include "oracle/ltac/run/engine.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::gen {

/// A feature is a hash of one of these:
/// - two rules in a row, with the atomic tactic or the failure level that each is about;
/// - a rule, and roughly how often it fired;
/// - a tactic's result, and the rules of the handlers that it then passed on its way out.
inline constexpr std::size_t kFeatures = 1 << 16;
/// Those of the first two sorts are below this. They are few enough to keep a case for each.
inline constexpr Feature kCoarseFeatures = 1 << 13;

/// Runs lemmas and tells what is new in each.
class Novelty : Observer {
 public:
  /// `engine` is a natural semantics: it fires a rule after its premises.
  explicit Novelty(const Engine& engine) : engine_(engine), counts_(engine.rules.size()) {}

  /// The features of a lemma that no earlier one had; none if it ends without a verdict.
  /// They last until the next call.
  Span<Feature> explore(const Lemma& lemma);

  void forget() { seen_.reset(); }

 private:
  void fired(RuleId rule, const ExprNode* where) override;
  void reach(Feature feature);

  const Engine& engine_;
  Arena arena_;
  std::bitset<kFeatures> seen_;
  std::vector<Feature> fresh_;
  std::vector<std::uint64_t> counts_;
  Expr form_ = nullptr;  ///< Of the last rule.
  Hash step_ = 0;        ///< The last rule that was not about the form before it.
  Hash way_out_ = 0;     ///< The last tactic's result, and the handlers since.
  std::uint32_t handlers_ = 0;
};

}  // namespace ltac::gen
