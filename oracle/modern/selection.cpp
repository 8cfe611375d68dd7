#include "oracle/modern/selection.h"

#include <algorithm>

namespace ltac::modern {

std::optional<Selection> select_goals(Budget& budget, const Selector& selector, Goals goals) {
  if (selector.ranges.empty()) return Selection{.selected = goals};
  if (!budget.spend(goals.size())) return std::nullopt;
  Arena& arena = budget.arena();
  std::span<bool> chosen = arena.array<bool>(goals.size());
  std::fill(chosen.begin(), chosen.end(), false);
  for (auto [first, last] : selector.ranges) {
    if (first == 0 || first > last || last > goals.size()) return std::nullopt;
    if (!budget.spend(last - first + 1)) return std::nullopt;
    std::fill(chosen.begin() + first - 1, chosen.begin() + last, true);
  }

  Span<Goal> all = goals.flat(arena);
  std::size_t start = std::find(chosen.begin(), chosen.end(), true) - chosen.begin();
  std::size_t count = std::count(chosen.begin(), chosen.end(), true);
  std::span<Goal> rest = arena.array<Goal>(all.size() - start);
  std::size_t selected = 0;
  std::size_t others = count;
  for (std::size_t i = start; i < all.size(); ++i) rest[chosen[i] ? selected++ : others++] = all[i];
  return Selection{Goals(all.first(start)), Goals(rest.first(count)), Goals(rest.subspan(count))};
}

}  // namespace ltac::modern
