#include "oracle/logic/tactics/setoid.h"

#include "oracle/logic/kernel/selection.h"
#include "oracle/logic/tactics/context.h"
#include "oracle/logic/tactics/instances.h"
#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/rewrite.h"

namespace ltac::tactics {
namespace {

class Traversal {
 public:
  Traversal(Workspace& space, Hypotheses hyps, Term relation, bool reversed,
            Span<std::uint32_t> wanted)
      : space_(space),
        hyps_(hyps),
        is_equality_(is_equation(space, relation)),
        from_(relation->args().last(2)[reversed ? 1 : 0]),
        to_(relation->args().last(2)[reversed ? 0 : 1]),
        selection_(wanted) {}

  Term run(Term type) {
    type = visit(type);
    return selection_.is_complete() ? type : nullptr;
  }

 private:
  Term visit(Term term) {
    Budget::Deeper deeper(space_);
    if (!space_.spend()) return term;
    if (same_term(term, from_)) return selection_.takes_next() ? to_ : term;
    if (!occurs(space_, from_, term)) return term;
    if (term->is(TermKind::App) && passes_through(term)) return visit_kids(term);
    if (term->is(TermKind::Prod) && is_implication(term)) return visit_kids(term);
    bool has_no_way_in = term->is(TermKind::Lambda) || term->is(TermKind::Prod);
    if (has_no_way_in && !occurs(space_, from_, term->domain())) return term;
    space_.unsupported("generalized rewriting in such a place is not modelled");
    return term;
  }

  Term visit_kids(Term term) {
    return map_kids(space_, term, [&](Term kid, std::uint32_t) { return visit(kid); });
  }

  bool is_implication(Term product) {
    return !is_dependent(space_, product) &&
           sort_of(space_, hyps_, product->domain()) == Sort::Prop &&
           sort_of(space_, hyps_, product->body()) == Sort::Prop;
  }

  /// Whether the head is a morphism for each argument that the instance is in.
  bool passes_through(Term application) {
    const Builtins& known = builtins(space_);
    const Global* head = head_global(application);
    Term type =
        application->head()->height == 0 ? type_of(space_, hyps_, application->head()) : nullptr;
    if (type == nullptr || (same_term(application->head(), from_->head()) && is_function())) {
      return false;
    }
    bool is_connective =
        head == known.and_ || head == known.or_ || head == known.not_ || head == known.iff;
    for (Term arg : application->args()) {
      type = whnf(space_, type);
      if (!type->is(TermKind::Prod)) return false;
      bool may_change = !arg->is(TermKind::Lambda) && occurs(space_, from_, arg);
      if (may_change && (is_dependent(space_, type) || (!is_equality_ && !is_connective))) {
        return false;
      }
      type = instantiate(space_, type->body(), arg);
    }
    return true;
  }

  bool is_function() {
    Term type = type_of(space_, hyps_, from_);
    return type == nullptr || whnf(space_, type)->is(TermKind::Prod);
  }

  Workspace& space_;
  Hypotheses hyps_;
  bool is_equality_;
  Term from_;
  Term to_;
  Selection selection_;
};

}  // namespace

bool may_have_unknown_relations(const Workspace& space) {
  return !space.signature().open_ended.empty() || space.signature().has(Feature::UnknownLibraries);
}

Rewritten rewrite_generally(Unifier& unifier, Goal goal, const Fact& fact, bool reversed,
                            Span<std::uint32_t> occurrences, Term type) {
  Workspace& space = unifier.space();
  Clause clause(unifier, goal, fact, fact.type);
  if (!clause.bind() || space.halted()) return {};
  Term side = clause.conclusion()->args().last(2)[reversed ? 1 : 0];
  if (find_instance(unifier, goal->hyps, side, type, {}) == nullptr) {
    if (find_instance(unifier, goal->hyps, side, type, kFullTolerance) != nullptr) {
      space.unsupported("generalized rewriting up to conversion is not modelled");
    }
    return {};
  }
  Subgoals sides = clause.side_goals();
  if (!sides) space.unsupported(kExistential);
  Term relation = clause.conclusion();
  if (!space.halted() && !occurs(space, relation->args().last(2)[reversed ? 1 : 0], type)) {
    space.unsupported("generalized rewriting up to conversion is not modelled");
  }
  if (space.halted()) return {};
  Term after = Traversal(space, goal->hyps, relation, reversed, occurrences).run(type);
  if (after == nullptr || same_term(after, type)) return {};
  return {beta_iota(space, after), sides.value_or(Goals())};
}

}  // namespace ltac::tactics
