// Deciding whether implementations agree on a lemma.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "fuzz/subjects/subject.h"

namespace ltac::fuzz {

/// Enough for nearly every generated case that ends, and little to lose on one that does not.
inline constexpr Fuel kCampaignFuel = 4'000;

/// How two verdicts differ: Result, Level, Messages, or not at all. Messages count only where
/// both have them.
std::optional<FindingKind> difference(const Answer& expected, const Answer& actual);

struct Verdict {
  OutcomeKind outcome;    ///< Of the first engine that did not time out.
  bool compared = false;  ///< False if a side timed out or does not support the lemma.
  std::optional<FindingKind> disagreement;
};

/// Runs lemmas on some engines, and on a subject if there is one. One thread uses it at a time.
///
/// The first engine is the reference. An engine that times out where another finished gets its
/// allowance of fuel, and hangs if that is not enough. The subject is not asked about a lemma on
/// which the engines have no verdict. Its own `timeout` is no verdict either, unless it keeps
/// giving one for a lemma of a few steps: then it hangs.
class Judge {
 public:
  Judge(std::vector<const Engine*> engines, Fuel fuel, std::unique_ptr<Subject> subject = nullptr);

  Verdict judge(const Lemma& lemma);
  /// The same for each lemma. A subject gets them all at once, which is much faster.
  std::vector<Verdict> judge(Span<Lemma> lemmas);

  /// What each engine and the subject say of a lemma.
  std::vector<Side> sides(const Lemma& lemma);

  /// What the engines agreed on for the lemma that was judged last.
  const Outcome& outcome() const { return outcomes_[reference_]; }

  void set_fuel(Fuel fuel) { fuel_ = fuel; }

  const std::vector<const Engine*>& engines() const { return engines_; }
  Subject* subject() const { return subject_.get(); }

  /// For each engine, how often each of its rules has fired. The caller may clear the counts.
  std::vector<std::vector<std::uint64_t>>& rule_counts() { return rule_counts_; }
  /// Lets `observer`, which may be null, watch the first engine.
  void observe(Observer* observer) { observer_ = observer; }

 private:
  Verdict judge_engines(const Lemma& lemma);
  /// Gives more fuel to the engines that timed out. True if one of them hangs.
  bool rerun_stragglers(const Lemma& lemma);

  std::vector<const Engine*> engines_;
  Fuel fuel_;
  std::unique_ptr<Subject> subject_;
  std::vector<std::vector<std::uint64_t>> rule_counts_;
  Observer* observer_ = nullptr;
  Arena arena_;
  std::vector<Outcome> outcomes_;  ///< Of the last lemma, for each engine.
  std::size_t reference_ = 0;      ///< The first of them that is no timeout.
};

}  // namespace ltac::fuzz
