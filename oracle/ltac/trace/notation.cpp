#include "oracle/ltac/trace/notation.h"

#include <fmt/core.h>

#include <algorithm>

#include "oracle/logic/print/printing.h"
#include "oracle/ltac/syntax/script.h"
#include "oracle/ltac/trace/speller.h"

namespace ltac {
namespace {

/// "[a, b, …]": the texts of `count` items, for as long as they fit.
template <class Text>
std::string bracket(std::size_t count, std::string_view separator, std::size_t width, Text text) {
  std::string out = "[";
  for (std::size_t i = 0; i < count; ++i) {
    if (i > 0) out += separator;
    if (out.size() > width) return out + "…]";
    out += text(i);
  }
  return out + "]";
}

}  // namespace

std::string Notation::goal(Goal goal) {
  if (goal == nullptr) return "·";
  current_ = goal;
  auto [known, is_new] = numbers_.try_emplace(goal->hash, sequents_.size() + 1);
  if (is_new) sequents_.push_back(sequent(goal));
  return fmt::format("G{}", known->second);
}

std::string Notation::goals(Goals goals) {
  constexpr std::size_t kMostListed = 1000;
  if (goals.size() > kMostListed) return fmt::format("[{} goals]", goals.size());
  Arena arena;
  Span<Goal> all = goals.flat(arena);
  return bracket(all.size(), ", ", width_ / 4, [&](std::size_t i) { return goal(all[i]); });
}

std::string Notation::expr(Expr expr, Env env) {
  scratch_.reset();
  Expr spelled = trace::spell(scratch_, *this, expr, env);
  if (expr->kind != ExprKind::Clause) return print_expr(spelled);
  constexpr std::string_view kBefore = "with | ";
  constexpr std::string_view kAfter = " end";
  std::string match = print_expr(make_expr(scratch_, ExprKind::MatchGoal, {spelled}));
  std::size_t from = match.find(kBefore) + kBefore.size();
  return match.substr(from, match.size() - from - kAfter.size());
}

std::string Notation::operand(Expr expr, Env env) {
  std::string text = this->expr(expr, env);
  return text.find(' ') == std::string::npos ? text : "(" + text + ")";
}

std::string Notation::branches(Expr dispatch, std::size_t first, Env env) {
  return bracket(dispatch->kids.size() - first, " | ", width_, [&](std::size_t i) {
    bool repeated = dispatch->number + 1 == static_cast<std::int64_t>(first + i);
    return expr(dispatch->kids[first + i], env) + (repeated ? " .." : "");
  });
}

std::string Notation::exprs(Span<Expr> exprs, Env env) {
  return bracket(exprs.size(), " | ", width_, [&](std::size_t i) { return expr(exprs[i], env); });
}

std::string Notation::value(const Value& value) {
  if (Expr code = syntax_of(value)) return expr(code);
  switch (value.kind) {
    case ValueKind::Integer: return std::to_string(value.integer);
    case ValueKind::Unit: return "()";
    case ValueKind::Term: return fmt::format("constr:({})", *logical(value));
    case ValueKind::Identifier:
    case ValueKind::Context: return *logical(value);
    case ValueKind::Tactic: return "<tactic>";
    case ValueKind::Function: return "<function>";
    case ValueKind::Opaque: return "<arguments>";
    case ValueKind::Recursive: return "<recursive>";
  }
  return {};
}

std::string Notation::values(Span<Value> values) {
  return bracket(values.size(), ", ", width_, [&](std::size_t i) { return value(values[i]); });
}

std::string Notation::result(const Result& result) {
  if (result.is_value()) return value(result.value());
  if (result.is_goals()) return goals(result.goals());
  return fmt::format("⊥{}", result.level());
}

std::optional<std::string> Notation::logical(const Value& value) const {
  if (value.kind == ValueKind::Identifier) return value.identifier.text();
  if (value.kind != ValueKind::Term && value.kind != ValueKind::Context) return std::nullopt;
  Hypotheses hyps = current_ == nullptr ? nullptr : current_->hyps;
  return trace::clip(print_term(signature_, hyps, value.term), width_);
}

Expr Notation::syntax_of(const Value& value) const {
  bool readable = code_is_syntax_ && value.kind >= ValueKind::Tactic;
  return readable ? static_cast<Expr>(value.code) : nullptr;
}

std::string Notation::sequent(Goal goal) const {
  std::string text = "⊢ " + trace::clip(print_term(signature_, goal->hyps, goal->concl), width_);
  std::string_view separator = " ";
  for (Hypotheses hyp = goal->hyps; hyp != nullptr; hyp = hyp->older, separator = ", ") {
    if (text.size() > width_) return fmt::format("…{}{}", separator, text);
    std::string type = trace::clip(print_term(signature_, hyp->older, hyp->type), width_);
    text = fmt::format("{} : {}{}{}", hyp->name.text(), type, separator, text);
  }
  return text;
}

std::vector<trace::Abbreviation> Notation::legend() const {
  std::vector<trace::Abbreviation> legend;
  legend.reserve(sequents_.size());
  for (const std::string& sequent : sequents_) {
    legend.push_back({fmt::format("G{}", legend.size() + 1), sequent});
  }
  return legend;
}

}  // namespace ltac
