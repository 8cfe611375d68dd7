#include "oracle/ltac/explain/constructs.h"

#include "oracle/ltac/syntax/expand.h"

namespace ltac::explain {
namespace {

using enum ExprKind;

std::string_view keyword_of(ExprKind kind, std::uint8_t flags = 0) {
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

}  // namespace

Constructs::Constructs(const Lemma& lemma) {
  for (const Sentence& sentence : lemma.sentences) {
    if (sentence.tactic != nullptr) collect(sentence.lowered);
  }
  for (const Definition* each = lemma.definitions; each != nullptr; each = each->older) {
    collect(each->lowered);
  }
}

void Constructs::collect(Expr expr) {
  written_.insert({expr->at, expr->kind});
  for (Expr kid : expr->kids) collect(kid);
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
