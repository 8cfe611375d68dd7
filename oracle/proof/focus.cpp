#include "oracle/proof/focus.h"

#include <algorithm>

namespace ltac {

std::optional<Selection> select_goals(Arena& arena, const Selector& selector, Span<Goal> goals) {
  if (selector.ranges.empty()) return Selection{.selected = goals};
  std::span<bool> chosen = arena.array<bool>(goals.size());
  std::fill(chosen.begin(), chosen.end(), false);
  for (auto [first, last] : selector.ranges) {
    if (first == 0 || first > last || last > goals.size()) return std::nullopt;
    std::fill(chosen.begin() + first - 1, chosen.begin() + last, true);
  }
  std::size_t start = std::find(chosen.begin(), chosen.end(), true) - chosen.begin();
  std::size_t count = std::count(chosen.begin(), chosen.end(), true);
  std::span<Goal> rest = arena.array<Goal>(goals.size() - start);
  std::size_t selected = 0;
  std::size_t other = count;
  for (std::size_t i = start; i < goals.size(); ++i)
    rest[chosen[i] ? selected++ : other++] = goals[i];
  return Selection{goals.first(start), rest.first(count), rest.subspan(count)};
}

void Focus::push(Span<Goal> goals) {
  for (auto goal = goals.rbegin(); goal != goals.rend(); ++goal) {
    goals_ = arena_.make<Cell>(*goal, goals_);
  }
}

Span<Goal> Focus::take_all() {
  std::size_t count = 0;
  for (const Cell* cell = goals_; cell != nullptr; cell = cell->next) ++count;
  std::span<Goal> goals = arena_.array<Goal>(count);
  for (Goal& goal : goals) goal = std::exchange(goals_, goals_->next)->goal;
  return goals;
}

std::optional<Goals> Focus::take(const Selector* selector) {
  before_taken_ = {};
  if (selector == nullptr) {
    if (goals_ == nullptr) return std::nullopt;
    return Goals(std::exchange(goals_, goals_->next)->goal);
  }
  Span<Goal> all = take_all();
  std::optional<Selection> selection = select_goals(arena_, *selector, all);
  push(selection ? selection->after : all);
  if (!selection) return std::nullopt;
  before_taken_ = selection->before;
  return Goals(selection->selected);
}

void Focus::put_back(Goals goals) {
  push(goals.flat(arena_));
  push(before_taken_);
}

bool Focus::enter(std::string_view mark, const Selector* selector) {
  std::optional<Goals> goals = take(selector);
  if (!goals || goals->size() != 1) return false;
  frame_ = arena_.make<Frame>(mark, before_taken_, std::exchange(goals_, nullptr), frame_);
  push(goals->flat(arena_));
  return true;
}

void Focus::pop_frame() {
  Span<Goal> inner = take_all();
  goals_ = frame_->after;
  push(inner);
  push(frame_->before);
  frame_ = frame_->outer;
}

bool Focus::leave(std::string_view mark) {
  for (bool found = false; !found; pop_frame()) {
    if (frame_ == nullptr || goals_ != nullptr) return false;
    found = frame_->mark == mark;
  }
  return true;
}

bool Focus::bullet(std::string_view mark) {
  // A brace hides the bullets around it.
  const Frame* frame = frame_;
  while (frame != nullptr && !frame->mark.empty() && frame->mark != mark) frame = frame->outer;
  bool is_sibling = frame != nullptr && frame->mark == mark;
  return (!is_sibling || leave(mark)) && enter(mark, nullptr);
}

bool Focus::open_brace(const Selector* selector) { return enter({}, selector); }

bool Focus::close_brace() { return leave({}); }

Span<Goal> Focus::unfocus_all() {
  while (frame_ != nullptr) pop_frame();
  return take_all();
}

}  // namespace ltac
