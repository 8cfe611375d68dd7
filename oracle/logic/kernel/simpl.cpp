// `simpl` and `hnf`: a constant unfolds only if a `match` or a `fix` in it then reduces, and its
// recursive calls are written with its name again.
#include <algorithm>
#include <unordered_set>

#include "oracle/logic/kernel/reduction.h"

namespace ltac {
namespace {

/// What a constant is once it has its arguments: a `match` on one of them, or a `fix`.
struct Elimination {
  enum class Kind : std::uint8_t { None, Match, Fix };
  Kind kind = Kind::None;
  std::uint32_t arity = 0;  ///< The binders before the `match` or the `fix`.
  Term applied = nullptr;   ///< Under them, the `fix` applied to some of their variables.
};

class Simplifier {
 public:
  explicit Simplifier(Workspace& space) : space_(space) {}

  Term weak(Term term) {
    Budget::Deeper deeper(space_);
    while (space_.spend()) {
      term = whnf(space_, term, kBeta | kZeta);
      Term next = term->head()->is(TermKind::Global) ? eliminate(term) : contract(term, nullptr);
      if (next == nullptr) break;
      term = next;
    }
    return term;
  }

  Term strong(Term term) {
    if (term->inert) return term;
    Budget::Deeper deeper(space_);
    term = weak(term);
    return map_kids(space_, term, [&](Term kid, std::uint32_t) {
      // Alone, the head of an application has too few arguments to reduce.
      return kid == term->head() && kid->is(TermKind::Global) ? kid : strong(kid);
    });
  }

 private:
  /// `term` with a constructor at its head, whatever must be unfolded for that; or null.
  Term construct(Term term) {
    if (constructor_of(term) != nullptr) return term;
    if (term->inert || stuck_.contains(term->hash)) return nullptr;
    for (Term next = term; next != nullptr && !space_.halted(); next = unfold_head(space_, next)) {
      next = weak(next);
      if (constructor_of(next) != nullptr) return next;
    }
    stuck_.insert(term->hash);
    return nullptr;
  }

  /// Reduces the `match` or the `fix` at the head; `refolded` stands for the recursive calls.
  Term contract(Term term, Term refolded) {
    Term head = term->head();
    if (head->is(TermKind::Case)) {
      Term value = construct(head->subject());
      if (value == nullptr) return nullptr;
      return make_app(space_, select_branch(space_, head, value), term->args());
    }
    if (!head->is(TermKind::Fix) || term->args().size() <= head->decreasing) return nullptr;
    Term value = construct(term->args()[head->decreasing]);
    if (value == nullptr) return nullptr;
    std::span<Term> args = space_.arena().copy(term->args());
    args[head->decreasing] = value;
    Term body = instantiate(space_, head->body(), refolded == nullptr ? head : refolded);
    return make_app(space_, refolded == nullptr ? body : normalize(space_, body, kBeta), args);
  }

  /// Whether the `fix` is applied to distinct variables that it does not otherwise use.
  bool can_refold(Term applied) {
    Span<Term> args = applied->args();
    return std::all_of(args.begin(), args.end(), [&](Term arg) {
      auto is_same = [&](Term other) { return same_term(arg, other); };
      return arg->is(TermKind::Rel) && !mentions_rel(space_, applied->head(), arg->index) &&
             std::count_if(args.begin(), args.end(), is_same) == 1;
    });
  }

  Term exposed(Term term) { return whnf(space_, term, kBeta | kZeta | kDelta); }

  Elimination classify(Term body) {
    std::uint32_t arity = 0;
    for (;; ++arity, body = body->body()) {
      body = exposed(body);
      if (!body->is(TermKind::Lambda)) break;
    }
    Term head = body->head();
    if (Term subject = head->is(TermKind::Fix) ? awaited(body) : nullptr) {
      body = with_awaited(space_, body, exposed(subject));
    }
    if (head->is(TermKind::Fix) && can_refold(body)) return {Elimination::Kind::Fix, arity, body};
    if (head->is(TermKind::Case) && exposed(head->subject())->is(TermKind::Rel)) {
      return {Elimination::Kind::Match, arity};
    }
    return {};
  }

  /// The `fix` of `call` as a function that calls the constant.
  Term refold(Term call, const Elimination& elimination, Term fix) {
    Span<Term> passed = elimination.applied->args();
    std::span<Term> args = space_.arena().copy(call->args().first(elimination.arity));
    for (Term& arg : args) arg = lift(space_, arg, passed.size());
    for (std::size_t i = 0; i < passed.size(); ++i) {
      args[args.size() - 1 - passed[i]->index] = make_rel(space_, passed.size() - 1 - i);
    }
    return with_binders_of(fix->body(), passed.size(), make_app(space_, call->head(), args));
  }

  Term with_binders_of(Term function, std::size_t count, Term body) {
    if (count == 0 || !function->is(TermKind::Lambda)) return body;
    return make_lambda(space_, function->name, function->domain(),
                       with_binders_of(function->body(), count - 1, body));
  }

  Term eliminate(Term call) {
    const Global& constant = *call->head()->global;
    if (constant.kind != GlobalKind::Defined) return nullptr;
    Elimination elimination = classify(constant.body);
    if (elimination.kind == Elimination::Kind::None || call->args().size() < elimination.arity) {
      return nullptr;
    }
    Term unfolded = exposed(call);
    bool is_fix = elimination.kind == Elimination::Kind::Fix && unfolded->head()->is(TermKind::Fix);
    return contract(unfolded, is_fix ? refold(call, elimination, unfolded->head()) : nullptr);
  }

  Workspace& space_;
  // Without it, nested calls that are stuck would cost 2^depth.
  std::unordered_set<Hash> stuck_;
};

bool is_fixpoint(const Global& constant) {
  Term body = constant.body;
  while (body->is(TermKind::Lambda)) body = body->body();
  return body->is(TermKind::Fix);
}

}  // namespace

Term simpl(Workspace& space, Term term) { return Simplifier(space).strong(term); }

Term hnf(Workspace& space, Term term) {
  while (!term->head()->inert && !space.halted()) {
    term = Simplifier(space).weak(term);
    const Global* head = head_global(term);
    if (head == nullptr || head->kind != GlobalKind::Defined || is_fixpoint(*head)) break;
    term = unfold_head(space, term);
  }
  return normalize(space, term, kBeta | kIota);
}

}  // namespace ltac
