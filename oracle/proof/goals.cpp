#include "oracle/proof/goals.h"

#include <unordered_set>
#include <vector>

namespace ltac {

struct Goals::Join {
  Goals front;
  Goals back;
};

Goals Goals::join(Arena& arena, Goals front, Goals back) {
  constexpr std::uint32_t kCheaperToCopy = 16;
  std::uint32_t size = front.size_ + back.size_;
  if (size <= kCheaperToCopy) {
    std::span<Goal> goals = arena.array<Goal>(size);
    Goal* out = goals.data();
    for (Goals part : {front, back}) {
      for (Goal goal : part.flat(arena)) *out++ = goal;
    }
    return Goals(goals);
  }
  Goals joined;
  joined.data_ = arena.make<Goals::Join>(front, back);
  joined.size_ = size;
  joined.joined_ = 1;
  return joined;
}

Span<Goal> Goals::flatten(Arena& arena) const {
  std::span<Goal> goals = arena.array<Goal>(size_);
  Goal* out = goals.data();
  std::vector<Goals> pending{*this};
  while (!pending.empty()) {
    Goals part = pending.back();
    pending.pop_back();
    if (part.joined_) {
      const auto& join = *static_cast<const Join*>(part.data_);
      pending.insert(pending.end(), {join.back, join.front});
    } else {
      for (Goal goal : part.flat(arena)) *out++ = goal;
    }
  }
  return goals;
}

void blank_repeats(std::span<Goal> goals) {
  std::unordered_set<Goal> later;
  for (auto goal = goals.rbegin(); goal != goals.rend(); ++goal) {
    if (!later.insert(*goal).second) *goal = nullptr;
  }
}

}  // namespace ltac
