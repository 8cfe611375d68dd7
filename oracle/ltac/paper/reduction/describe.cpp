#include <fmt/core.h>

#include <vector>

#include "oracle/ltac/paper/reduction/closure.h"
#include "oracle/ltac/trace/notation.h"

namespace ltac::paper::reduction {
namespace {

constexpr int kMaxInnerDepth = 12;

/// Writes a closure whose part `hole`, if it has one, is already the text `filling`.
class Writer {
 public:
  explicit Writer(Notation& notation, const Closure* hole = nullptr, std::string filling = {})
      : n_(notation), hole_(hole), filling_(std::move(filling)) {}

  std::string text(const Closure& c, int depth = 0) {
    if (&c == hole_) return filling_;
    if (depth > kMaxInnerDepth) return "…";
    // Goals are numbered as they are met, so the parts are made in a fixed order.
    std::string g = c.goal != nullptr && c.form != Form::Cons ? n_.goal(c.goal) : "";
    std::string left = c.left != nullptr ? part(*c.left, depth) : "";
    std::string right = c.right != nullptr ? part(*c.right, depth) : "";
    auto kids = [&](std::size_t from) { return n_.exprs(c.expr->kids.subspan(from)); };
    auto body = [&] { return n_.operand(c.expr->body()); };
    switch (c.form) {
      case Form::Result: return n_.result(c.result);
      case Form::Expression:
      case Form::Tactic: return fmt::format("{} ▷ {}", g, n_.operand(c.expr));
      case Form::Clauses: return fmt::format("{} ▷ mgoal {}", g, kids(c.index));
      case Form::Apply: return fmt::format("{} {}", left, right);
      case Form::Let:
        return fmt::format("let {} := {} in {} ▷ {}", c.expr->names[c.index].text(), left, g,
                           body());
      case Form::Subject: return fmt::format("match {} with {} ▷ {}", left, g, kids(1));
      case Form::Mgoal: return fmt::format("mgoal (m, {} ▷ {})", g, kids(c.index));
      case Form::Meval: return fmt::format("meval (m, {}, {} ▷ {})", left, g, kids(c.index));
      case Form::Eval: return fmt::format("eval {}", left);
      case Form::Exec1: return fmt::format("exec1 {} ▷ {}", g, left);
      case Form::Nil: return "ε";
      case Form::Arguments: return fmt::format("{} ▷ {}", g, kids(c.index));
      case Form::Cons: return fmt::format("{} : {}", left, right);
      case Form::Exec: return fmt::format("exec {} ▷ {}", g, left);
      case Form::Options: return fmt::format("{} ▷ first {}", g, kids(c.index));
      case Form::Semi: return fmt::format("{}; {}", left, n_.operand(c.expr));
      case Form::Dispatch: return fmt::format("{}; {}", left, n_.branches(c.expr, 1));
      case Form::Sequence:
      case Form::Branches:
        g = n_.goals(Goals(c.goals));
        return g + " ▷ " + (c.index == 0 ? n_.operand(c.expr) : n_.branches(c.expr, c.index));
      case Form::Join: return fmt::format("{} ⊕ {}", left, right);
      case Form::Repeat: return fmt::format("repeat ({}, {}) {}", g, body(), left);
      case Form::First: return fmt::format("first ({}, {} ▷ {})", left, g, kids(c.index));
      case Form::Progress: return fmt::format("progress {} {}", g, left);
    }
    return {};
  }

 private:
  std::string part(const Closure& c, int depth) {
    std::string inner = text(c, depth + 1);
    bool bare = c.form == Form::Nil || (c.is_result() && !c.is_value()) ||
                inner.find(' ') == inner.npos ||
                (&c == hole_ && inner.starts_with("⟦") && inner.ends_with("⟧"));
    return bare ? inner : "(" + inner + ")";
  }

  Notation& n_;
  const Closure* hole_;
  std::string filling_;
};

std::string describe(Notation& notation, const Closure& root, const Closure& redex) {
  std::vector<const Closure*> context;
  for (const Closure* c = &root; c != &redex; c = c->left->is_result() ? c->right : c->left) {
    context.push_back(c);
  }
  // The context is wrapped around the redex for as long as it fits.
  std::string text = "⟦" + Writer(notation).text(redex) + "⟧";
  for (const Closure* inner = &redex; !context.empty(); context.pop_back()) {
    std::string wider = Writer(notation, inner, text).text(*context.back());
    if (trace::clip(wider, notation.width() - 4) != wider) return "… " + text + " …";
    text = std::move(wider);
    inner = context.back();
  }
  return text;
}

}  // namespace

void show(Tracer& tracer, const Closure& root, const Closure& redex) {
  tracer.state([&root, &redex](Notation& notation) { return describe(notation, root, redex); });
}

}  // namespace ltac::paper::reduction
