#include "oracle/trace/trace.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace ltac::trace {
namespace {

constexpr std::size_t kCut = std::numeric_limits<std::size_t>::max();
constexpr std::uint64_t kNever = std::numeric_limits<std::uint64_t>::max();

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xc0) != 0x80; }

/// Where the character of this index starts.
std::size_t offset_of(std::string_view text, std::size_t index) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (starts_character(text[at]) && index-- == 0) return at;
  }
  return text.size();
}

}  // namespace

Trace Recorder::record(const Limits& limits, const std::function<void(Recorder&)>& run) {
  Recorder counter(limits, 0, kNever);
  run(counter);
  std::uint64_t total = counter.trace_.total_steps;
  std::uint64_t tail = limits.steps / 4;
  Recorder keeper = total <= limits.steps ? Recorder(limits, total, kNever)
                                          : Recorder(limits, limits.steps - tail, total - tail);
  run(keeper);
  return std::move(keeper.trace_);
}

void Recorder::step(std::string_view rule, const LazyText& text) {
  open(text);
  label(rule);
  close();
}

void Recorder::open(const LazyText& text) {
  std::uint64_t number = ++trace_.total_steps;
  auto depth = static_cast<std::uint32_t>(open_.size());
  bool kept = number <= head_ || number > tail_from_;
  open_.push_back(kept ? trace_.steps.size() : kCut);
  if (kept) {
    trace_.steps.push_back({.number = number, .depth = depth, .text = clip(text(), limits_.width)});
  }
}

void Recorder::label(std::string_view rule) {
  constexpr std::size_t kLongLabel = 48;
  constexpr std::string_view kMore = " … ";
  if (open_.empty() || open_.back() == kCut) return;
  std::string& label = trace_.steps[open_.back()].rule;
  // A loop may fire any number of rules. The last one says how it ended.
  if (std::size_t more = label.find(kMore); more != std::string::npos) label.resize(more);
  if (!label.empty()) label += label.size() > kLongLabel ? kMore : " ";
  label += rule;
}

void Recorder::close(const LazyText& result) {
  if (open_.empty()) return;
  if (open_.back() != kCut && result) {
    trace_.steps[open_.back()].result = clip(result(), limits_.width);
  }
  open_.pop_back();
}

std::string clip(std::string text, std::size_t width) {
  auto length = static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_character));
  if (length <= width || width == 0) return text;
  std::size_t back = width / 4;
  std::size_t from = offset_of(text, width - back - 1);
  return text.replace(from, offset_of(text, length - back) - from, "…");
}

}  // namespace ltac::trace
