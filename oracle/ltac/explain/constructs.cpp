#include "oracle/ltac/explain/constructs.h"

#include <fmt/core.h>

#include <set>
#include <vector>

#include "oracle/ltac/syntax/expand.h"

namespace ltac::explain {

using enum ExprKind;

std::string_view keyword_of(ExprKind kind, std::uint8_t flags) {
  switch (kind) {
    case Let:
    case LetRec: return "let";
    case MatchGoal:
    case MatchTerm:
      if ((flags & kLazyMatch) != 0) return "lazymatch";
      return (flags & kMultiMatch) != 0 ? "multimatch" : "match";
    case Idtac: return "idtac";
    case Fail: return "fail";
    case Dispatch: return "; [ ]";
    case First: return flags == paper::kFallback ? "||" : "first";
    case Progress: return "progress";
    case Repeat: return "repeat";
    case Do: return "do";
    case Try: return "try";
    case OrElse: return "||";
    case Solve: return "solve";
    case Abstract: return "abstract";
    case Or: return "+";
    case Once: return "once";
    case ExactlyOnce: return "exactly_once";
    case TryIf: return "tryif";
    case GlobalFail: return "gfail";
    case Each: return "[> ]";
    case Only: return "only";
    case Guard: return "guard";
    case AssertSucceeds: return "assert_succeeds";
    case AssertFails: return "assert_fails";
    default: return {};
  }
}

std::string misfit(Expr form, std::int64_t goals) {
  std::string there = goals == 1 ? "there is 1 goal" : fmt::format("there are {} goals", goals);
  if (form->kind == Only) {
    for (auto [first, last] : form->selector->ranges) {
      if (first == 0) return "`only` names goal 0, and goals count from 1";
      if (first > last) return fmt::format("`only` has the empty range {}-{}", first, last);
      if (last > goals) return fmt::format("`only` names goal {}, and {} in focus", last, there);
    }
  }
  bool stretches = form->number != kNoEllipsis;
  std::size_t wanted = form->kids.size() - (form->kind == Dispatch ? 1 : 0) - (stretches ? 1 : 0);
  return fmt::format("the branches of `{}` need {}{} goal{}, and {}", keyword_of(form->kind),
                     stretches ? "at least " : "", wanted, wanted == 1 ? "" : "s", there);
}

// Only the definitions that the proof can reach count, as a file may have thousands of others.
Constructs::Constructs(const Lemma& lemma) {
  std::vector<Expr> pending;
  for (const Sentence& sentence : lemma.sentences) {
    if (sentence.tactic != nullptr) pending.push_back(sentence.lowered);
  }
  std::set<const Definition*> reached = {nullptr};
  while (!pending.empty()) {
    Expr expr = pending.back();
    pending.pop_back();
    written_.try_emplace({expr->at, expr->kind}, expr);
    pending.insert(pending.end(), expr->kids.begin(), expr->kids.end());
    if (expr->kind != Defined) continue;
    const Definition* called = find_definition(lemma.definitions, expr->name);
    if (reached.insert(called).second) pending.push_back(called->lowered);
  }
}

std::string_view Constructs::keyword(Expr form) const {
  if (!written(form->kind, form->at)) {
    for (ExprKind sugar : {Try, Solve, Abstract, OrElse, Dispatch}) {
      if (form->flags != paper::kFallback && written(sugar, form->at)) return keyword_of(sugar);
    }
  }
  return keyword_of(form->kind, form->flags);
}

}  // namespace ltac::explain
