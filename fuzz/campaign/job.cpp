#include "fuzz/campaign/job.h"

#include <fmt/core.h>

#include <algorithm>

#include "fuzz/base/interrupt.h"
#include "fuzz/campaign/guard.h"
#include "oracle/base/source.h"

namespace ltac::fuzz {
namespace {

using namespace std::chrono_literals;

constexpr std::chrono::duration<double> kBlockTime = 250ms;
constexpr std::chrono::seconds kCheckLimit = 10s;
constexpr std::chrono::seconds kReduceLimit = 60s;

}  // namespace

std::vector<Suspect> Job::check(Range range, Tally& tally) {
  auto start = std::chrono::steady_clock::now();
  std::vector<Suspect> suspects = check_safely(range, tally);
  double fitting = range.size() * (kBlockTime / (std::chrono::steady_clock::now() - start + 1us));
  std::uint64_t least = appetite_ / 4 + 1;
  appetite_ = static_cast<std::uint64_t>(
      std::clamp<double>(fitting, least, std::min(2 * appetite_, kStride)));
  return suspects;
}

std::vector<Suspect> Job::check_safely(Range range, Tally& tally) {
  check_interrupt();
  std::vector<Suspect> suspects;
  Tally counted;
  std::optional<Mishap> mishap =
      guarded([&] { suspects = checker_->check(range.first, range.last, counted); }, kCheckLimit);
  if (!mishap) {
    tally.add(counted);
    return suspects;
  }
  if (range.size() == 1) {
    ++tally.cases;
    return {{range.first, mishap->kind, {}}};
  }
  for (std::uint64_t index = range.first; index < range.last; ++index) {
    for (const Suspect& suspect : check_safely({index, index + 1}, tally)) {
      suspects.push_back(suspect);
    }
  }
  return suspects;
}

std::string Job::text(std::uint64_t index) {
  std::string text;
  if (guarded([&] { text = checker_->text(index); }, kCheckLimit)) {
    return fmt::format("(* Case {} could not be generated. *)\n", index + 1);
  }
  return text;
}

Retrial Job::recheck(const Finding& finding) {
  Retrial retrial;
  std::optional<Mishap> mishap = guarded(
      [&] {
        try {
          retrial = checker_->recheck(finding);
        } catch (const InputError& error) {
          retrial.sides = {{"ltac-oracle", error.what() + std::string("\n")}};
        }
      },
      kCheckLimit);
  if (mishap) retrial = {{true, mishap->kind}, {{"ltac-oracle", mishap->detail + "\n"}}};
  return retrial;
}

std::shared_ptr<const Reduced> Job::investigate(const Suspect& suspect,
                                                const std::string& original) {
  Finding finding = {.kind = suspect.kind};
  std::optional<Cause> cause;
  std::vector<Side> seen = suspect.evidence ? suspect.evidence->full_sides() : std::vector<Side>();
  const bool is_ours = text(suspect.index) == original;
  std::optional<Mishap> mishap = guarded(
      [&] {
        std::optional<Finding> found = is_ours ? checker_->investigate(suspect)
                                               : checker_->investigate_file(suspect, original);
        finding = found.value_or(Finding{.kind = suspect.kind, .reduced = original, .sides = seen});
        if (finding.flaky && !seen.empty()) finding.sides = seen;
        if (finding.flaky || !found) return;
        std::string id = identify(finding, {})->id;
        auto known = causes_.find(id);
        cause = known == causes_.end() ? checker_->cause(finding) : known->second;
        causes_.try_emplace(id, cause);
      },
      kReduceLimit);
  if (mishap && finding.reduced.empty()) {
    // Nothing tells two such cases apart, so an empty cause makes them variants of one finding.
    finding = {.kind = mishap->kind,
               .reduced = original,
               .sides = {{"ltac-oracle", mishap->detail + "\n", ""}}};
    cause = Cause{};
  }
  return identify(std::move(finding), cause);
}

}  // namespace ltac::fuzz
