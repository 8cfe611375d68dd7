#include <fmt/core.h>

#include "oracle/ltac/paper/machine/configuration.h"
#include "oracle/ltac/trace/notation.h"

namespace ltac::paper::machine {
namespace {

/// What each goal of a sequence gets: one expression, or the branches that are left.
std::string describe_each(Notation& n, Expr expr, std::uint32_t branch) {
  return branch == 0 ? n.expr(expr) : n.branches(expr, branch);
}

std::string describe_frame(Notation& n, const Frame& f) {
  auto with_goal = [&](std::string_view name, const auto& rest) {
    std::string goal = n.goal(f.goal);
    return fmt::format("{}({}{})", name, goal, rest());
  };
  auto nothing = [] { return ""; };
  auto kids = [&](std::size_t from) {
    return [&n, &f, from] { return ", " + n.exprs(f.expr->kids.subspan(from)); };
  };
  auto body = [&] { return ", " + n.expr(f.expr->body()); };
  switch (f.kind) {
    case FrameKind::Let:
      return with_goal("Let", [&] { return ", " + f.expr->names[f.index].text() + body(); });
    case FrameKind::App: return with_goal("App", kids(1));
    case FrameKind::Args: return with_goal("Args", kids(f.index));
    case FrameKind::Subject: return with_goal("Subject", kids(1));
    case FrameKind::Pat: return with_goal("Pat", [&] { return ", m" + kids(f.index)(); });
    case FrameKind::EExec1: return with_goal("EExec1", nothing);
    case FrameKind::EExpr: return with_goal("EExpr", nothing);
    case FrameKind::Args1: return with_goal("Args1", [&] { return ", " + n.value(f.value); });
    case FrameKind::Args2: return fmt::format("Args2({})", n.value(f.value));
    case FrameKind::Nil: return "Nil";
    case FrameKind::Prog: return with_goal("Prog", nothing);
    case FrameKind::First: return with_goal("First", kids(f.index));
    case FrameKind::Semi: return fmt::format("Semi({})", n.expr(f.expr));
    case FrameKind::Dispatch: return fmt::format("Dispatch({})", n.branches(f.expr, 1));
    case FrameKind::Rep: return with_goal("Rep", body);
    case FrameKind::Seq1: {
      std::string goals = n.goals(Goals(f.pending));
      return fmt::format("Seq1({}, {})", goals, describe_each(n, f.expr, f.index));
    }
    case FrameKind::Seq2: return fmt::format("Seq2({})", n.goals(f.done));
    case FrameKind::EExec2: return "EExec2";
  }
  return {};
}

std::string describe_stack(Notation& n, const Frame* top) {
  std::string text = describe_frame(n, *top);
  for (const Frame* frame = top->below; frame != nullptr; frame = frame->below) {
    if (text.size() > n.width() / 2) return text + " : …";
    text += " : " + describe_frame(n, *frame);
  }
  return text;
}

}  // namespace

std::string describe(Notation& n, const Configuration& now) {
  auto working = [&](const auto& control, std::string_view mode) {
    std::string goals = now.goal != nullptr ? n.goal(now.goal) : n.goals(Goals(now.goals));
    std::string text = control();
    return fmt::format("⟨{}, {}, {}⟩{}", goals, text, describe_stack(n, now.stack), mode);
  };
  auto giving = [&](const std::string& result, std::string_view mode) {
    return fmt::format("⟨{}, {}⟩{}", describe_stack(n, now.stack), result, mode);
  };
  auto expr = [&] { return n.expr(now.expr); };
  auto rest = [&](const char* prefix) {
    return [&n, &now, prefix] { return prefix + n.exprs(now.expr->kids.subspan(now.index)); };
  };
  switch (now.mode) {
    case Mode::Eval: return working(expr, "v");
    case Mode::Clauses: return working(rest("mgoal "), "v");
    case Mode::Pattern: return working(rest("m, "), "p");
    case Mode::Arguments: return working(rest(""), "as");
    case Mode::Exec: return working(expr, "x");
    case Mode::Options: return working(rest("first "), "x");
    case Mode::Round:
      return working([&] { return "progress " + n.operand(now.expr->body()); }, "x");
    case Mode::Sequence: return working([&] { return describe_each(n, now.expr, now.index); }, "s");
    case Mode::EvalPlus: return working(expr, "vx");
    case Mode::Run: return working(expr, "ee");
    case Mode::GiveV: return giving(n.result(now.result), "v");
    case Mode::GiveA:
      return giving(now.result.is_failure() ? n.result(now.result) : n.values(now.values), "a");
    case Mode::GiveX: return giving(n.result(now.result), "x");
  }
  return {};
}

}  // namespace ltac::paper::machine
