// Deciding whether the evaluators of UCC agree on a program, and whether the theorems hold on the
// stack that it leaves.
#pragma once

#include <array>
#include <functional>
#include <iterator>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/judge/judge.h"
#include "fuzz/ucc/laws.h"
#include "oracle/ucc/outcome.h"
#include "oracle/ucc/small_step.h"

namespace ltac::fuzz {

struct UccEngine {
  std::string name;
  std::function<ucc::Outcome(Arena&, ucc::Term, Fuel)> run;
};

/// `small-step` and `big-step`, which take any program.
std::vector<UccEngine> ucc_evaluators();
/// Those and `optimized`, which is the small-step evaluator after `ucc::optimize`.
std::vector<UccEngine> ucc_engines();

/// The outcome as `ucc run --json` prints it.
std::string ucc_json(const ucc::Outcome& outcome);

struct UccVerdict : Verdict {
  ucc::Outcome outcome;     ///< Of the first engine.
  std::size_t theorem = 0;  ///< The one that is broken, if the kind is Law.
  std::vector<Side> sides;  ///< Only with a disagreement.
};

class UccJudge : public Judge {
 public:
  UccJudge(std::vector<UccEngine> engines, Fuel fuel);

  UccVerdict compare(ucc::Term program);
  /// The same, and then the theorems, with the top of the program's stack for `a` to `d`.
  UccVerdict check(ucc::Term program);

  /// What `check` has seen so far.
  struct Coverage {
    ucc::IntrinsicCounts intrinsics{};
    std::array<std::uint64_t, std::size(kUccTheorems)> theorems{};
  };
  Coverage take_coverage() { return std::exchange(coverage_, {}); }

 private:
  static constexpr std::size_t kVariables = 4;

  Effort attempt(std::size_t engine, Fuel fuel, bool is_rerun) override;
  std::optional<FindingKind> mismatch(std::size_t reference, std::size_t other) const override;
  Allowance allowance(std::size_t engine, Fuel spent) const override;

  void assign_variables(Span<ucc::Term> stack);
  void check_theorem(std::size_t index, ucc::Term stack, UccVerdict& verdict);

  std::vector<UccEngine> engines_;
  ucc::Term program_ = nullptr;  ///< While it is judged.
  std::vector<ucc::Outcome> outcomes_;
  Arena arena_;
  std::array<ucc::Word*, 2 * kVariables> variables_{};  ///< `a` to `d`, then `A` to `D`.
  std::vector<std::array<ucc::Term, 2>> theorems_;
  Coverage coverage_;
};

}  // namespace ltac::fuzz
