#include <fmt/core.h>

#include <array>

#include "oracle/ltac/paper/fast/state.h"
#include "oracle/ltac/trace/notation.h"

namespace ltac::paper::fast {
namespace {

constexpr std::uint32_t kFramesShown = 8;
constexpr std::array kFrameNames{"Let", "Apply", "Excess",   "Subject", "Bottom", "Then",
                                 "Do",  "Each",  "Progress", "First",   "Repeat", "Clause"};
constexpr std::array kUseNames{"eval", "eval+", "run"};

/// The frames from the top. A bar stands above each handler, where a new stack begins.
std::string describe_frames(const Stack<Frame>& frames) {
  std::string text;
  for (std::uint32_t shown = 0; shown < frames.size(); ++shown) {
    FrameKind kind = frames[frames.size() - 1 - shown].kind;
    if (kind >= FrameKind::First) {
      text += shown == 0 ? "‖ " : " ‖ ";
    } else if (shown > 0) {
      text += " : ";
    }
    if (shown == kFramesShown) return text + "…";
    text += kFrameNames[static_cast<std::size_t>(kind)];
  }
  return text;
}

std::string describe_value(Notation& n, const Value& value) {
  if (value.kind < ValueKind::Tactic) return n.value(value);
  const auto& closure = *static_cast<const Closure*>(value.code);
  return "{" + n.expr(closure.expr, env_of(closure.scope)) + "}";
}

std::string describe_control(Notation& n, const State& state, Mode mode) {
  if (mode == Mode::Value) return describe_value(n, state.value);
  if (mode == Mode::Goals) return "success";
  if (mode == Mode::Fail) return n.result(Result::failure(state.level));
  std::string goal = n.goal(state.goal);
  return fmt::format("{} {} ▷ {}", kUseNames[static_cast<std::size_t>(state.use)], goal,
                     n.expr(state.expr, env_of(state.scope)));
}

}  // namespace

std::string describe(Notation& n, const State& state, Mode mode) {
  std::string finished = n.goals(Goals(state.finished.from(0)));
  return fmt::format("⟨{}, {}, {}⟩", describe_control(n, state, mode),
                     describe_frames(state.frames), finished);
}

}  // namespace ltac::paper::fast
