#include "oracle/logic/tactics/clause.h"

#include <algorithm>

namespace ltac::tactics {
namespace {

bool is_solved(const Clause::Premise& premise) { return premise.variable->evar->value != nullptr; }

bool mentions(Budget& budget, Term term, const Evar* evar) {
  if (!term->has_evars || !budget.spend()) return false;
  if (term->is(TermKind::Evar)) {
    return term->evar == evar ||
           (term->evar->value != nullptr && mentions(budget, term->evar->value, evar));
  }
  Span<Term> kids = term->kids();
  return std::any_of(kids.begin(), kids.end(),
                     [&](Term kid) { return mentions(budget, kid, evar); });
}

}  // namespace

Fact open_fact(Unifier& unifier, Goal goal, Env env, const Item& item) {
  Workspace& space = unifier.space();
  Typed lemma = elaborate_open(unifier, goal->hyps, env, item.term);
  if (!lemma) return {};
  std::span<Term> values = space.arena().array<Term>(item.bound.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = elaborate_open(unifier, goal->hyps, env, item.bound[i]).term;
    if (values[i] == nullptr) return {};
  }
  return {resolve(space, lemma.term), resolve(space, lemma.type), item.bindings, values};
}

Fact fact_of(Workspace& space, const Hypothesis& hyp) {
  return {make_var(space, hyp.name), hyp.type};
}

bool has_holes(Workspace& space, const Fact& fact) {
  auto is_open = [&](Term term) { return resolve(space, term)->has_evars; };
  return is_open(fact.term) || std::any_of(fact.values.begin(), fact.values.end(), is_open);
}

std::size_t count_products(Term type) {
  std::size_t count = 0;
  for (; type->is(TermKind::Prod); type = type->body()) ++count;
  return count;
}

Clause::Clause(Unifier& unifier, Goal goal, const Fact& fact, Term type, std::size_t most)
    : unifier_(unifier),
      space_(unifier.space()),
      goal_(goal),
      fact_(fact),
      type_(type),
      first_premise_(unifier.count()) {
  while (premises_.size() < most && type_->is(TermKind::Prod) && space_.spend()) take_premise();
}

void Clause::take_premise() {
  Term variable = unifier_.fresh(goal_->hyps, type_->domain());
  premises_.push_back({is_dependent(space_, type_) ? type_->name : Name(), variable});
  type_ = instantiate(space_, type_->body(), variable);
}

bool Clause::extend() {
  Term reduced = whnf(space_, type_);
  if (!reduced->is(TermKind::Prod) || !space_.spend()) return false;
  type_ = reduced;
  take_premise();
  return true;
}

bool Clause::is_in_premises(const Premise& premise) const {
  return space_.spend(premises_.size() / 8) &&
         std::any_of(premises_.begin(), premises_.end(), [&](const Premise& other) {
           return mentions(space_, other.variable->evar->type, premise.variable->evar);
         });
}

bool Clause::is_independent(const Premise& premise) const {
  return !is_solved(premise) && !mentions(space_, type_, premise.variable->evar) &&
         !is_in_premises(premise);
}

bool Clause::bind(Unnamed unnamed) {
  if (fact_.values.empty()) return true;
  std::vector<Term> variables;
  if (fact_.bindings[0].empty()) {
    for (const Premise& premise : premises_) {
      bool in_conclusion = mentions(space_, type_, premise.variable->evar);
      if (in_conclusion ? unnamed == Unnamed::Dependent : is_in_premises(premise)) {
        variables.push_back(premise.variable);
      }
    }
  } else {
    for (Name name : fact_.bindings.first(fact_.values.size())) {
      auto is_named = [&](const Premise& premise) { return premise.name == name; };
      auto found = std::find_if(premises_.begin(), premises_.end(), is_named);
      if (found == premises_.end() || !space_.spend(premises_.size() / 8) ||
          std::count(variables.begin(), variables.end(), found->variable) != 0) {
        return false;
      }
      variables.push_back(found->variable);
    }
  }
  return std::equal(
      variables.begin(), variables.end(), fact_.values.begin(), fact_.values.end(),
      [&](Term variable, Term value) { return unifier_.unify(goal_->hyps, variable, value); });
}

Term Clause::conclusion() const { return beta_iota(space_, resolve(space_, type_)); }

Term Clause::proof() const {
  std::vector<Term> arguments;
  arguments.reserve(premises_.size());
  for (const Premise& premise : premises_) arguments.push_back(premise.variable);
  return beta_iota(space_, resolve(space_, make_app(space_, fact_.term, arguments)));
}

Subgoals Clause::side_goals(const Premise* outer, Goals inner) const {
  return resolve(space_, type_)->has_evars ? Subgoals() : unsolved_premises(outer, inner);
}

Subgoals Clause::unsolved_premises(const Premise* outer, Goals inner) const {
  if (has_holes(space_, fact_)) return std::nullopt;
  std::vector<Goal> goals;
  for (const Premise& premise : premises_) {
    if (&premise == outer) {
      for (Goal goal : inner.flat(space_.arena())) goals.push_back(goal);
    }
    if (is_solved(premise)) continue;
    Term type = resolve(space_, premise.variable->evar->type);
    if (type->has_evars) return std::nullopt;
    goals.push_back(with_conclusion(space_, goal_, beta_iota(space_, type)));
  }
  return Goals(space_.arena().copy(goals));
}

}  // namespace ltac::tactics
