#include "oracle/logic/tactics/clause.h"

#include <algorithm>
#include <charconv>
#include <string>

#include "oracle/logic/kernel/weakness.h"

namespace ltac::tactics {
namespace {

bool is_solved(Term premise) { return premise->evar->value != nullptr; }

/// What the left side of `(name := t)` stands for, or the empty name.
Name binding_name(Env env, Name written) {
  const Value* value = lookup(env, written);
  bool counts = value != nullptr && value->kind == ValueKind::Integer;
  return counts ? Name(std::to_string(value->integer)) : identifier_of(env, written);
}

void add_unsolved(Workspace& space, Term proof, std::vector<Term>& unsolved) {
  if (!proof->has_evars || !space.spend()) return;
  if (proof->is(TermKind::Evar)) return unsolved.push_back(proof);
  for (Term kid : proof->kids()) add_unsolved(space, kid, unsolved);
}

}  // namespace

Fact open_fact(Unifier& unifier, Goal goal, Env env, const Item& item) {
  Typed lemma = elaborate_open(unifier, goal->hyps, env, item.term);
  return lemma ? with_bindings(unifier, goal, env, lemma, item) : Fact();
}

Fact with_bindings(Unifier& unifier, Goal goal, Env env, Typed lemma, const Item& item) {
  Workspace& space = unifier.space();
  std::span<Term> values = space.arena().array<Term>(item.bound.size());
  std::span<Name> names = space.arena().copy(item.bindings.first(values.size()));
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!names[i].empty() && (names[i] = binding_name(env, names[i])).empty()) return {};
    values[i] = elaborate_open(unifier, goal->hyps, env, item.bound[i]).term;
    if (values[i] == nullptr) return {};
  }
  return {resolve(space, lemma.term), resolve(space, lemma.type), names, values};
}

Fact fact_of(Workspace& space, const Hypothesis& hyp) {
  return {make_var(space, hyp.name), hyp.type};
}

bool has_holes(Workspace& space, const Fact& fact) {
  auto is_open = [&](Term term) { return resolve(space, term)->has_evars; };
  return is_open(fact.term) || std::any_of(fact.values.begin(), fact.values.end(), is_open);
}

Term without_spine_lets(Workspace& space, Term type) {
  Budget::Deeper deeper(space);
  while (type->is(TermKind::Let) && space.spend()) {
    type = instantiate(space, type->body(), type->let_value());
  }
  if (type->inert || !type->is(TermKind::Prod) || !space.spend()) return type;
  Term body = without_spine_lets(space, type->body());
  return body == type->body() ? type : make_prod(space, type->name, type->domain(), body);
}

std::size_t count_products(Term type) {
  std::size_t count = 0;
  for (; type->is(TermKind::Prod); type = type->body()) ++count;
  return count;
}

Term instance_of(Workspace& space, Term term) {
  Term solved = resolve(space, term);
  return has_premises(term) ? beta_iota(space, solved) : solved;
}

Clause::Clause(Unifier& unifier, Goal goal, const Fact& fact, Term type, std::size_t most)
    : unifier_(unifier),
      space_(unifier.space()),
      goal_(goal),
      fact_(fact),
      type_(most == 0 ? type : without_spine_lets(space_, type)) {
  while (premises_.size() < most && type_->is(TermKind::Prod) && space_.spend()) take_premise();
}

void Clause::take_premise() {
  premises_.push_back(fresh_premise(unifier_, goal_->hyps, type_->domain()));
  names_.push_back(is_dependent(space_, type_) ? type_->name : Name());
  type_ = instantiate(space_, type_->body(), premises_.back());
}

void Clause::treat_premises_as_holes() {
  type_ = conclusion();
  for (Term premise : premises_) premise->evar->is_premise = false;
}

bool Clause::extend() {
  Term reduced = whnf(space_, conclusion());
  if (!reduced->is(TermKind::Prod) || !space_.spend()) return false;
  type_ = reduced;
  take_premise();
  return true;
}

bool Clause::is_in_premises(Term premise) const {
  return space_.spend(premises_.size() / 8) &&
         std::any_of(premises_.begin(), premises_.end(), [&](Term other) {
           Term type = other->evar->type;
           return !is_solved(other) && mentions_evar(space_, type, premise->evar) &&
                  mentions_evar(space_, instance_of(space_, type), premise->evar);
         });
}

std::vector<Term> Clause::independent_premises() const {
  Term end = conclusion();
  std::vector<Term> independent;
  add_unsolved(space_, proof(), independent);
  std::erase_if(independent, [&](Term premise) {
    return !is_premise(premise) || mentions_evar(space_, end, premise->evar) ||
           is_in_premises(premise);
  });
  return independent;
}

std::vector<Term> Clause::unnamed_targets(Unnamed unnamed) const {
  Term end = conclusion();
  std::vector<Term> targets = premises_;
  std::erase_if(targets, [&](Term premise) {
    return mentions_evar(space_, end, premise->evar) ? unnamed == Unnamed::NotInConclusion
                                                     : !is_in_premises(premise);
  });
  return targets;
}

/// Stops at a name that no premise has. A number counts the independent premises.
std::vector<Term> Clause::named_targets() const {
  std::vector<Term> targets;
  for (Name name : fact_.bindings) {
    std::string text = name.text();
    std::size_t number = 0;
    bool counts = std::from_chars(text.data(), text.data() + text.size(), number).ec == std::errc();
    std::vector<Term> candidates = counts ? independent_premises() : premises_;
    std::size_t index =
        counts ? number - 1 : std::find(names_.begin(), names_.end(), name) - names_.begin();
    if (index >= candidates.size() || !space_.spend(premises_.size() / 8) ||
        std::count(targets.begin(), targets.end(), candidates[index]) != 0) {
      break;
    }
    targets.push_back(candidates[index]);
  }
  return targets;
}

bool Clause::bind(Unnamed unnamed) {
  if (fact_.values.empty()) return true;
  std::vector<Term> targets =
      fact_.bindings[0].empty() ? unnamed_targets(unnamed) : named_targets();
  auto give = [&](Term premise, Term value) {
    Term type = type_of(space_, goal_->hyps, value);
    if (type == nullptr ||
        !unifier_.unify_subtype(goal_->hyps, beta_iota(space_, type), premise->evar->type)) {
      return false;
    }
    if (type == make_sort(Sort::Type)) doubt_universe(space_, value);
    if (is_solved(premise)) return unifier_.unify(goal_->hyps, premise, value);
    unifier_.assign(premise->evar, value);
    return true;
  };
  return std::equal(targets.begin(), targets.end(), fact_.values.begin(), fact_.values.end(), give);
}

Term Clause::proof() const {
  Term proof = resolve(space_, make_app(space_, fact_.term, premises_));
  return premises_.empty() ? proof : beta_iota(space_, proof);
}

bool Clause::is_closed(Term type) const {
  if (type->has_evars && fact_.may_leave_holes && !has_premises(type)) {
    space_.unsupported(kExistential);
  }

  return !type->has_evars;
}

Subgoals Clause::side_goals() const {
  return is_closed(conclusion()) ? unsolved_premises() : Subgoals();
}

Subgoals Clause::unsolved_premises() const {
  if (has_holes(space_, fact_)) return std::nullopt;
  std::vector<Term> unsolved;
  add_unsolved(space_, proof(), unsolved);
  std::vector<Goal> goals;
  for (auto each = unsolved.begin(); each != unsolved.end(); ++each) {
    Term type = beta_iota(space_, resolve(space_, (*each)->evar->type));
    bool is_repeated = std::any_of(unsolved.begin(), each,
                                   [&](Term other) { return other->evar == (*each)->evar; });
    if (!is_closed(type) || !space_.spend(goals.size() / 8) || (is_repeated && is_premise(*each))) {
      return std::nullopt;
    }
    if (!is_repeated) goals.push_back(with_conclusion(space_, goal_, type));
  }
  return Goals(space_.arena().copy(goals));
}

}  // namespace ltac::tactics
