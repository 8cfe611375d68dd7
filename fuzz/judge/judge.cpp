#include "fuzz/judge/judge.h"

#include <algorithm>

namespace ltac::fuzz {

bool Judge::rerun_stragglers(Fuel spent) {
  bool hangs = false;
  for (std::size_t i = 0; i < efforts_.size(); ++i) {
    Effort& effort = efforts_[i];
    if (effort.ended) continue;
    Allowance granted = allowance(i, spent);
    if (granted.fuel > fuel_) effort = attempt(i, granted.fuel, true);
    finishers_ += effort.ended ? 1 : 0;
    hangs |= !effort.ended && effort.spent > granted.suspicious;
  }
  return hangs;
}

Verdict Judge::weigh() {
  reference_ = finishers_ = 0;
  Fuel spent = 0;
  for (std::size_t i = 0; i < efforts_.size(); ++i) {
    efforts_[i] = attempt(i, fuel_, false);
    if (!efforts_[i].ended) continue;
    ++finishers_;
    spent = std::max(spent, efforts_[i].spent);
  }
  if (finishers_ == 0) return {};
  bool hangs = finishers_ < efforts_.size() && rerun_stragglers(spent);
  while (!efforts_[reference_].ended) ++reference_;

  std::optional<FindingKind> worst;
  for (std::size_t i = reference_ + 1; i < efforts_.size(); ++i) {
    std::optional<FindingKind> kind = efforts_[i].ended ? mismatch(reference_, i) : std::nullopt;
    if (kind) worst = std::min(*kind, worst.value_or(*kind));
  }
  if (hangs && !worst) worst = FindingKind::Hang;
  return {finishers_ == efforts_.size() || worst.has_value(), worst};
}

}  // namespace ltac::fuzz
