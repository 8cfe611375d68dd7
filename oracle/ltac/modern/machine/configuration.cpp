#include "oracle/ltac/modern/machine/configuration.h"

#include <fmt/core.h>

#include <iterator>
#include <string_view>

#include "oracle/ltac/trace/notation.h"

namespace ltac::modern {
namespace {

constexpr std::size_t kShown = 4;

constexpr std::string_view kFrameNames[] = {
    "Execute",  "Enter",    "Branch",   "Refute",   "Expand",  "Query",   "Bind",     "Head",
    "Argument", "Call",     "CallMore", "Subject",  "Match",   "Body",    "Localize", "Gather",
    "Cut",      "Then",     "Thens",    "NextGoal", "Do",      "Commit",  "Progress", "Complete",
    "Abstract", "Mismatch", "Unfocus",  "Unique",   "Restore", "Refuted", "Ran"};
static_assert(std::size(kFrameNames) == static_cast<std::size_t>(FrameKind::Ran) + 1);

std::string text_of(Notation& notation, const Frame& frame) {
  std::string name(kFrameNames[static_cast<std::size_t>(frame.kind)]);
  if (frame.kind != FrameKind::Then) return name;
  return fmt::format("{}({})", name, notation.expr(frame.expr, frame.env.bound));
}

std::string text_of(Notation& notation, const Choice& choice) {
  if (!choice.armed) return "Pass";
  std::string_view name = "Catch";
  if (!is_tactic(choice.expr->kind)) name = "Instance";
  if (choice.expr->kind == ExprKind::Or) name = "Plus";
  if (choice.expr->kind == ExprKind::Atomic) name = "Constructor";
  if (choice.expr->kind == ExprKind::ExactlyOnce) name = "Unique";
  return name.data() + notation.goals(choice.goals);
}

template <class Link, class Next>
std::string top_of(Notation& notation, const Link* link, Next Link::*next) {
  std::string text;
  for (std::size_t i = 0; link != nullptr; link = link->*next, ++i) {
    if (i == kShown) return text + "…";
    text += text_of(notation, *link) + " · ";
  }
  return text + "ε";
}

std::string control_of(Notation& notation, const Configuration& now) {
  if (now.mode == Mode::Fail) return fmt::format("fail {}", now.level);
  std::string goals = notation.goals(now.goals);
  if (now.mode == Mode::Done) return "done " + goals;
  if (now.mode != Mode::Yield) {
    return fmt::format("{} {} {}", now.mode == Mode::Run ? "run" : "eval", goals,
                       notation.expr(now.expr, now.env.bound));
  }
  std::string values = now.values.each == nullptr
                           ? notation.value(now.values.value)
                           : notation.values({now.values.each, now.goals.size()});
  return fmt::format("yield {} {} {}", goals, now.values.local ? "local" : "shared", values);
}

}  // namespace

std::string describe(Notation& notation, const Configuration& configuration) {
  std::string control = control_of(notation, configuration);
  // A failure never uses the success continuation that it leaves behind.
  const Frame* success = configuration.mode == Mode::Fail ? nullptr : configuration.success;
  std::string frames = top_of(notation, success, &Frame::next);
  std::string choices = top_of<Choice>(notation, configuration.failure, &Choice::older);
  return fmt::format("⟨{} | {} | {}⟩", control, frames, choices);
}

}  // namespace ltac::modern
