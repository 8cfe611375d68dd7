// Deciding whether implementations agree on a lemma.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "fuzz/judge/judge.h"
#include "fuzz/subjects/subject.h"

namespace ltac::fuzz {

/// Enough for nearly every generated case that ends, and little to lose on one that does not.
inline constexpr Fuel kCampaignFuel = 4'000;

/// How two verdicts differ: Result, Level, Messages, or not at all. Messages count only where
/// both have them.
std::optional<FindingKind> difference(const Answer& expected, const Answer& actual);

struct LtacVerdict : Verdict {
  OutcomeKind outcome = OutcomeKind::Timeout;  ///< Of the first engine that did not time out.
  std::optional<std::string> unsupported;      ///< The subject's reason, if that is what it said.
};

/// Runs lemmas on some engines, and on a subject if there is one.
///
/// The subject is not asked about a lemma on which the engines have no verdict. Its own `timeout`
/// is no verdict either, unless it keeps giving one for a lemma of a few steps: then it hangs.
class LtacJudge : public Judge {
 public:
  LtacJudge(std::vector<const Engine*> engines, Fuel fuel,
            std::unique_ptr<Subject> subject = nullptr);

  LtacVerdict judge(const Lemma& lemma);
  /// The same for each lemma. A subject gets them all at once, which is much faster.
  std::vector<LtacVerdict> judge(Span<Lemma> lemmas);
  /// The same as the first, when the subject is sent the scripts `earlier` just before.
  LtacVerdict judge_after(Span<std::string> earlier, const Lemma& lemma);
  /// Without the subject.
  LtacVerdict judge_engines(const Lemma& lemma);

  /// What each engine and the subject say of a lemma.
  std::vector<Side> sides(const Lemma& lemma);

  /// What the engines agreed on for the lemma that was judged last.
  const Outcome& outcome() const { return outcomes_[reference()]; }

  const std::vector<const Engine*>& engines() const { return engines_; }
  Subject* subject() const { return subject_.get(); }

  /// For each engine, how often each of its rules has fired. The caller may clear the counts.
  std::vector<std::vector<std::uint64_t>>& rule_counts() { return rule_counts_; }
  /// Lets `observer`, which may be null, watch the first engine.
  void observe(Observer* observer) { observer_ = observer; }

 private:
  /// What the engines agreed on, and the steps that the reference took.
  struct Expected {
    Answer answer;
    Fuel spent;
  };

  bool is_for_subject(const Verdict& of_engines) const;
  void add_reply(LtacVerdict& verdict, const Lemma& lemma, const Expected& expected,
                 const Reply& reply);
  Effort attempt(std::size_t engine, Fuel fuel, bool is_rerun) override;
  std::optional<FindingKind> mismatch(std::size_t reference, std::size_t other) const override;
  Allowance allowance(std::size_t engine, Fuel spent) const override;

  std::vector<const Engine*> engines_;
  std::unique_ptr<Subject> subject_;
  std::vector<std::vector<std::uint64_t>> rule_counts_;
  Observer* observer_ = nullptr;
  Arena arena_;
  const Lemma* lemma_ = nullptr;   ///< While it is judged.
  std::vector<Outcome> outcomes_;  ///< Of the last lemma, for each engine.
};

}  // namespace ltac::fuzz
