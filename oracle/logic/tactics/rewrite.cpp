// `rewrite`. What needs more than Leibniz equality is in setoid.h.
#include "oracle/logic/tactics/rewrite.h"

#include <algorithm>

#include "oracle/logic/kernel/weakness.h"
#include "oracle/logic/match/occurrences.h"
#include "oracle/logic/tactics/instances.h"
#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/setoid.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

/// Whether a library may let Coq rewrite with a fact that ends in `relation`.
bool may_be_setoid(Workspace& space, Term relation) {
  const Builtins& known = builtins(space);
  const Global* head = head_global(relation);
  return may_have_unknown_relations(space) && relation->args().size() >= 2 && head != known.and_ &&
         head != known.or_ && head != known.ex && head != known.prod;
}

/// What a rewrite puts for what, and the type of the function that the target is of those.
struct Exchange {
  std::vector<Term> from;
  std::vector<Term> to;
  Term motive_type = make_sort(Sort::Type);
};

/// If the target mentions the `proof`, the constructor takes its place. `True` and `unit` have no
/// sides, so that is all that they change.
Exchange exchange_of(Workspace& space, Typed proof, bool reversed, bool is_mentioned) {
  Exchange exchange;
  Term constructor = inductive_of(proof.type)->constructors[0]->term;
  std::span<Term> args = space.arena().copy(proof.type->args());
  if (!is_equation(space, proof.type)) {
    if (!is_mentioned) return exchange;
    return {{proof.term},
            {make_app(space, constructor, args)},
            make_prod(space, {}, proof.type, exchange.motive_type)};
  }
  exchange.from = {std::exchange(args[reversed ? 2 : 1], make_rel(space, 0))};
  exchange.to = {args[reversed ? 1 : 2]};
  if (is_mentioned) {
    exchange.from.push_back(proof.term);
    exchange.to.push_back(make_app(space, constructor, {args[0], exchange.to[0]}));
    exchange.motive_type =
        make_prod(space, {}, make_app(space, proof.type->head(), args), exchange.motive_type);
  }
  exchange.motive_type = make_prod(space, {}, args[0], exchange.motive_type);
  return exchange;
}

/// It fails if a type stays as it was, or a condition is the goal that is rewritten.
Rewritten rewrite_by_equality(Unifier& unifier, Goal goal, const Fact& fact, bool reversed,
                              Term before, bool is_conclusion) {
  Workspace& space = unifier.space();
  Term type = beta_iota(space, expose_premises(space, fact.type));
  Term relation = final_codomain(space, type);
  Term written = final_codomain(space, beta_iota(space, fact.type));
  if (written->is(TermKind::App) && written->head()->is(TermKind::Let)) {
    space.unsupported("rewriting with a relation that is a `let` is not modelled");
  }
  bool has_sides = is_like_equality(relation) && inductive_of(relation)->indices != 0;
  if (!is_like_equality(relation) || (has_sides && !is_equation(space, relation))) {
    if (has_sides || may_be_setoid(space, written)) {
      space.unsupported("rewriting with a relation other than equality is not modelled");
    }
    return {};
  }
  Clause clause(unifier, goal, fact, type);
  if (!clause.bind() || space.halted()) return {};
  Exchange exchange = exchange_of(space, {clause.proof(), clause.conclusion()}, reversed,
                                  occurs(space, fact.term, before));
  Term motive = fresh_premise(unifier, goal->hyps, exchange.motive_type);
  Term from = instance_of(space, make_app(space, motive, exchange.from));
  if (!fits(unifier, goal->hyps, from, before, kRewriting)) return {};
  Subgoals sides = clause.side_goals();
  if (!sides && any_part(space, type, [](Term part) { return part->is(TermKind::Case); })) {
    space.unsupported("a `match` on what rewriting has not found is not modelled");
  }
  if (!sides) return {};
  Term after = instance_of(space, make_app(space, motive, exchange.to));
  Span<Goal> conditions = is_conclusion ? sides->flat(space.arena()) : Span<Goal>();
  auto is_same = [&](Goal side) { return same_goal(side, goal); };
  bool is_idle =
      same_term(after, before) || std::any_of(conditions.begin(), conditions.end(), is_same);
  return is_idle ? Rewritten() : Rewritten{after, *sides};
}

/// Rewrites once in `target`, or in the conclusion if that is null.
Step rewrite_with(Unifier& unifier, Goal goal, const Fact& fact, bool reversed,
                  const Hypothesis* target, Span<std::uint32_t> occurrences = {}) {
  Workspace& space = unifier.space();
  Term before = target == nullptr ? goal->concl : target->type;
  Term relation = final_codomain(space, fact.type);
  bool is_equivalence = is_app_of(relation, builtins(space).iff, 2);
  Rewritten after;
  if (space.signature().has(Feature::Setoids) &&
      (is_equivalence || (!occurrences.empty() && is_equation(space, relation)))) {
    after = rewrite_generally(unifier, goal, fact, reversed, occurrences, before);
    // This normalizes the conclusion too.
    if (target != nullptr) goal = with_conclusion(space, goal, beta_iota(space, goal->concl));
  } else if (occurrences.empty()) {
    after = rewrite_by_equality(unifier, goal, fact, reversed, before, target == nullptr);
  } else if (may_have_unknown_relations(space)) {
    space.unsupported("`rewrite ... at` with this relation or library is not modelled");
  }
  if (after.type == nullptr) return {};
  return {target == nullptr ? with_conclusion(space, goal, after.type)
                            : replace(space, goal, *target, after.type),
          after.sides};
}

/// One item of a `rewrite`, in the call's place.
class Rewriter {
 public:
  Rewriter(const Call& call, const Item& item) : call_(call), space_(call.space), item_(item) {
    Located located = locate(space_.arena(), item.term);
    item_.term = located.raw;
    occurrences_ = located.occurrences;
  }

  Step repeatedly(Goal goal) {
    bool is_exact = item_.repetition == Repetition::Exactly;
    std::uint32_t most = item_.times != 0 ? item_.times : is_exact ? 1 : UINT32_MAX;
    std::uint32_t least = is_exact ? most : item_.repetition == Repetition::AtLeastOnce ? 1 : 0;
    Step all{goal};
    for (std::uint32_t done = 0; done < most && space_.spend(); ++done) {
      Step step = round(all.main);
      if (!step) return done < least ? step : all;
      all = all.then(space_, step);
    }
    return all;
  }

 private:
  Step round(Goal goal) {
    Unifier unifier(space_);
    Fact fact = open_fact(unifier, goal, call_.env, item_);
    if (!fact) return {};
    return call_.has(kInHypotheses) ? wherever_possible(unifier, fact, goal)
                                    : in_each(unifier, fact, goal);
  }

  /// What the fact's holes become in one place, they stay in the next.
  Step once(Unifier& unifier, const Fact& fact, Goal goal, const Hypothesis* target) {
    Unifier::Mark mark = unifier.mark();
    Step step = rewrite_with(unifier, goal, fact, item_.reversed, target, occurrences_);
    if (!step) unifier.undo(mark);
    return step;
  }

  Step in_each(Unifier& unifier, const Fact& fact, Goal goal) {
    Span<Name> names = call_.tactic.names;
    bool in_conclusion = names.empty() || call_.has(kInConclusion);
    Step all = in_conclusion ? once(unifier, fact, goal, nullptr) : Step{goal};
    for (Name name : names) {
      const Hypothesis* target = all ? call_.hypothesis(all.main, name) : nullptr;
      // Among several hypotheses, none may be one that the equation comes from.
      if (target == nullptr ||
          (names.size() > 1 && mentions_var(space_, fact.term, target->name))) {
        return {};
      }
      all = all.then(space_, once(unifier, fact, all.main, target));
    }
    return all;
  }

  Step wherever_possible(Unifier& unifier, const Fact& fact, Goal goal) {
    Step all{goal};
    auto attempt = [&](const Hypothesis* target) {
      if (Step step = once(unifier, fact, all.main, target)) all = all.then(space_, step);
    };
    if (call_.has(kInConclusion)) attempt(nullptr);
    for (Hypotheses hyp = goal->hyps; hyp != nullptr && space_.spend(); hyp = hyp->older) {
      if (!mentions_var(space_, fact.term, hyp->name)) {
        attempt(find_hypothesis(all.main->hyps, hyp->name));
      }
    }
    return all.main == goal ? Step() : all;
  }

  const Call& call_;
  Workspace& space_;
  Item item_;
  Span<std::uint32_t> occurrences_;
};

}  // namespace

Step rewrite_conclusion(Workspace& space, Goal goal, const Hypothesis& equation, bool reversed) {
  Unifier unifier(space);
  return rewrite_with(unifier, goal, fact_of(space, equation), reversed, nullptr);
}

Subgoals run_rewrite(const Call& call, Goal goal) {
  for (Name name : call.tactic.names) {
    if (call.identifier(name).empty()) return std::nullopt;
    // Coq looks a place up before it rewrites, so even `?H` needs it, unless a pattern bound it.
    const Value* value = lookup(call.env, name);
    bool may_be_gone = value != nullptr && value->kind == ValueKind::Term;
    if (!may_be_gone && call.hypothesis(goal, name) == nullptr) return std::nullopt;
  }
  Step all{goal};
  for (Items items(call.tactic); !items.done() && all;) {
    Item item = items.take();
    all = all.then(call.space, Rewriter(call, item).repeatedly(all.main));
  }
  return all.goals(call.space);
}

}  // namespace ltac::tactics
