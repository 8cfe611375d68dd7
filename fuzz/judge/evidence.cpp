#include "fuzz/judge/evidence.h"

#include <algorithm>

namespace ltac::fuzz {

void RequestLog::add(std::string script) {
  std::lock_guard lock(mutex_);
  scripts_.push_back(std::move(script));
  if (scripts_.size() <= kRemembered) return;
  scripts_.pop_front();
  ++forgotten_;
}

std::vector<std::string> RequestLog::before(std::uint64_t number, std::size_t most) const {
  std::lock_guard lock(mutex_);
  std::size_t end = std::min(number - std::min(number, forgotten_), scripts_.size());
  return {scripts_.begin() + (end - std::min(end, most)), scripts_.begin() + end};
}

History History::of(const std::vector<std::string>& scripts) {
  auto log = std::make_shared<RequestLog>();
  for (const std::string& script : scripts) log->add(script);
  return {log, scripts.size()};
}

std::vector<std::string> History::scripts(std::size_t most) const {
  return log ? log->before(requests, most) : std::vector<std::string>();
}

std::vector<Side> Evidence::full_sides() const {
  std::vector<Side> full = sides;
  if (history.errors && !full.empty()) {
    full.back().text += "its standard error:\n" + *history.errors + "\n";
  }
  return full;
}

}  // namespace ltac::fuzz
