#include <algorithm>

#include "oracle/logic/elaborate/statement.h"
#include "oracle/logic/kernel/signature.h"
#include "oracle/ltac/syntax/script.h"
#include "oracle/vernacular/declaration_reader.h"

namespace ltac {
namespace {

using enum Profile;

Profile unless(bool within, Profile wider) { return within ? Core : wider; }

Profile profile_of(RawTerm term) {
  switch (term->kind) {
    case RawKind::Name: {
      // Of the built-in names, propositional goals have only these.
      bool is_other = term->name != Name("True") && term->name != Name("False") &&
                      term->name != Name("I") && is_declared(prelude(), term->name);
      return unless(!is_other, Terms);
    }
    case RawKind::Hole:
    case RawKind::Meta: return Core;
    case RawKind::Arrow:
    case RawKind::And:
    case RawKind::Or: return profile_of(term->parts[0]) | profile_of(term->parts[1]);
    default: return Terms;
  }
}

Profile profile_of(const Primitive& primitive) {
  using enum PrimitiveKind;
  Profile profile = Core;
  for (RawTerm term : primitive.terms) profile = profile | profile_of(term);
  bool plain = primitive.flags == 0 && primitive.patterns.empty() && primitive.operands.empty();
  switch (primitive.kind) {
    case Constr:
    case TypeOf:
    case Fill:
    case Fresh: return profile | Ltac;
    case Intros: return plain ? Ltac : Terms;
    case Constructor: return primitive.terms.empty() ? Ltac : Terms;
    case Clear:
    case Revert:
    case Assert: return profile | unless(plain, Terms) | unless(primitive.names.size() == 1, Ltac);
    case Split:
    case Left:
    case Right: return unless(plain && primitive.terms.empty(), Terms);
    case Intro:
    case Assumption:
    case Exact:
    case Exfalso:
    case Cut: return profile;
    default: return Terms;
  }
}

Profile profile_of(const TermPattern& pattern) {
  return pattern.term == nullptr ? Core
                                 : profile_of(pattern.term) | unless(!pattern.in_context, Ltac);
}

/// `idtac`, `idtac "text"` or `idtac "text" x`.
bool is_core_message(const Message* message) {
  if (message == nullptr) return true;
  Span<Word> words = message->words;
  return words.size() <= 2 && words[0].variable.empty() &&
         (words.size() == 1 || !words[1].variable.empty());
}

Profile own_profile(Expr expr) {
  using enum ExprKind;
  if (expr->kind == By) return Ltac;
  if (expr->kind >= Or || (expr->flags == kMultiMatch && expr->kind == MatchTerm)) {
    return Backtracking;
  }
  switch (expr->kind) {
    case Atomic:
    case Query: return profile_of(*expr->primitive);
    case Clause: {
      Profile profile = profile_of(expr->pattern->concl);
      for (const HypothesisPattern& hyp : expr->pattern->hyps) {
        profile = profile | profile_of(hyp.type) | unless(!hyp.name.empty(), Ltac);
      }
      return profile;
    }
    case MatchGoal:
      return (expr->flags & kMultiMatch) != 0 ? Backtracking : unless(expr->flags == 0, Ltac);
    case Idtac: return unless(is_core_message(expr->message), Ltac);
    case Fail: return unless(expr->message == nullptr, Ltac);
    case Let:
    case Fun: {
      bool named = std::find(expr->names.begin(), expr->names.end(), Name()) == expr->names.end();
      return unless(named && (expr->kind == Fun || expr->names.size() == 1), Ltac);
    }
    case Variable:
    case Integer:
    case Apply:
    case Then:
    case First:
    case Progress:
    case Repeat: return Core;
    default: return Ltac;
  }
}

}  // namespace

Profile profile_of(Expr expr) {
  Profile profile = own_profile(expr);
  for (Expr kid : expr->kids) profile = profile | profile_of(kid);
  return profile;
}

Profile profile_of(const Lemma& lemma) {
  if (!lemma.unsupported.empty()) return All;
  const Declaration* declared = lemma.declarations;
  bool usual =
      declared == nullptr || (declared->older == nullptr && declared->text == kCoreParameters);
  Profile profile = unless(usual, Terms) | unless(lemma.sentences.size() == 1, Ltac) |
                    profile_of(lemma.statement);
  for (const RawBinder& binder : lemma.binders) profile = profile | profile_of(binder.type);
  if (lemma.definitions != nullptr) profile = profile | lemma.definitions->profile;
  for (const Sentence& sentence : lemma.sentences) {
    profile = profile | unless(sentence.selector == nullptr, Backtracking) |
              unless(!sentence.must_fail, Ltac) |
              (sentence.tactic == nullptr ? Ltac : profile_of(sentence.tactic));
  }
  return profile;
}

}  // namespace ltac
