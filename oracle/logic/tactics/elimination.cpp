#include "oracle/logic/tactics/elimination.h"

#include <algorithm>

#include "oracle/logic/kernel/names.h"
#include "oracle/logic/tactics/instances.h"
#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

Term skip_products(Term type, std::size_t count) {
  for (; count > 0; --count) type = type->body();
  return type;
}

/// The roles of the premises of `type`, in which the index `motive` is the motive, if any is.
std::vector<Role> roles_in(Term type, const Inductive& inductive,
                           std::optional<std::uint32_t> motive = std::nullopt) {
  std::vector<Role> roles;
  for (; type->is(TermKind::Prod); type = type->body()) {
    Term head = type->domain()->head();
    if (motive && head->is(TermKind::Rel) && head->index == *motive + roles.size()) {
      roles.push_back(Role::InductionHypothesis);
    } else {
      roles.push_back(inductive_of(head) == &inductive ? Role::Recursive : Role::Other);
    }
  }
  return roles;
}

/// `forall indices, Type`, or if `dependent`, `forall indices, I parameters indices -> Type`.
Term motive_type(Workspace& space, const Inductive& inductive, Span<Term> parameters,
                 bool dependent) {
  std::vector<Term> binders;
  Term arity = apply_type(space, inductive.type->type, parameters);
  for (; arity != nullptr && binders.size() < inductive.indices; arity = arity->body()) {
    arity = whnf(space, arity);
    if (!arity->is(TermKind::Prod)) return nullptr;
    binders.push_back(arity);
  }
  std::vector<Term> arguments(parameters.begin(), parameters.end());
  for (std::uint32_t i = inductive.indices; i-- > 0;) arguments.push_back(make_rel(space, i));
  Term type = make_sort(Sort::Type);
  if (dependent)
    type = make_prod(space, {}, make_app(space, inductive.type->term, arguments), type);
  for (auto binder = binders.rbegin(); binder != binders.rend(); ++binder) {
    type = make_prod(space, (*binder)->name, (*binder)->domain(), type);
  }
  return type;
}

/// The function of the indices, and if `dependent` of the subject, that the conclusion is.
Term find_motive(Unifier& unifier, Goal goal, Typed subject, bool dependent,
                 Abbreviations abbreviations) {
  Workspace& space = unifier.space();
  const Inductive& inductive = *inductive_of(subject.type);
  if (inductive.indices == 0 && !dependent) return goal->concl;
  Span<Term> args = subject.type->args();
  Term type = motive_type(space, inductive, args.first(inductive.parameters), dependent);
  if (type == nullptr) return nullptr;
  Term motive = fresh_premise(unifier, goal->hyps, type);
  Term applied = make_app(space, motive, args.subspan(inductive.parameters));
  applied = instance_of(space, dependent ? make_app(space, applied, {subject.term}) : applied);
  return fits(unifier, goal->hyps, applied, goal->concl, kEliminating, abbreviations)
             ? resolve(space, motive)
             : nullptr;
}

/// A `match` always gives the subject to its motive. The binders are only ever contracted.
Term ignoring_subject(Workspace& space, Term motive, std::uint32_t indices) {
  Term function = make_app(space, motive, make_rels(space, indices + 1).first(indices));
  for (std::uint32_t i = 0; i <= indices; ++i) {
    function = make_lambda(space, {}, make_hole(), function);
  }
  return function;
}

/// `branch`, whose nameless fields are named after their types in `model`. That has `skipped`
/// binders before them.
Term name_fields(Workspace& space, Context context, Term model, std::size_t skipped,
                 std::size_t fields, Term branch) {
  if (fields == 0 || !space.spend()) return branch;
  Name name = model->name.empty() ? initial_of(context, model->domain()) : model->name;
  Context inner = context.under(space.arena(), name, model->domain());
  if (skipped > 0) return name_fields(space, inner, model->body(), skipped - 1, fields, branch);
  return make_prod(space, name, branch->domain(),
                   name_fields(space, inner, model->body(), 0, fields - 1, branch->body()));
}

}  // namespace

std::vector<std::size_t> Elimination::premise_counts() const {
  std::vector<std::size_t> counts;
  counts.reserve(cases.size());
  for (const Case& each : cases) counts.push_back(each.roles.size());
  return counts;
}

std::optional<Elimination> cases_of(Unifier& unifier, Goal goal, Typed subject, Scheme scheme,
                                    bool is_mentioned, Abbreviations abbreviations) {
  Workspace& space = unifier.space();
  const Inductive& inductive = *inductive_of(subject.type);
  std::optional<Sort> sort = sort_of(space, goal->hyps, goal->concl);
  if (!sort || (sort != Sort::Prop && !inductive.eliminates_anywhere)) return std::nullopt;
  const Global* eliminator = inductive.eliminators[static_cast<std::size_t>(*sort)];
  if (scheme == Scheme::Induction && eliminator == nullptr) {
    space.unsupported("induction on a `Variant` is not modelled");
    return std::nullopt;
  }

  bool dependent = inductive.sort != Sort::Prop || (scheme == Scheme::Cases && is_mentioned);
  Term motive = find_motive(unifier, goal, subject, dependent, abbreviations);
  if (motive == nullptr || space.halted()) return std::nullopt;
  if (!dependent && scheme == Scheme::Cases) {
    motive = ignoring_subject(space, motive, inductive.indices);
  }
  Span<Term> parameters = resolve(space, subject.type)->args().first(inductive.parameters);

  Elimination result;
  auto add_case = [&](Term concl, std::vector<Role> roles) {
    result.cases.push_back(
        {with_conclusion(space, goal, beta_iota(space, concl)), std::move(roles)});
  };
  if (scheme == Scheme::Cases) {
    const Global* known = constructor_of(whnf(space, subject.term, kBeta | kIota));
    for (const Global* constructor : inductive.constructors) {
      // A `match` on a constructor reduces, and takes its other branches with it.
      if (known != nullptr && known != constructor) continue;
      Term branch = branch_type(space, *constructor, parameters, motive);
      if (branch == nullptr || space.halted()) return std::nullopt;
      if (known != nullptr && known->fields == 0) {
        branch = goal->concl;
      } else if (dependent) {
        branch = name_fields(space, goal->hyps, known == nullptr ? branch : constructor->type,
                             known == nullptr ? 0 : parameters.size(), constructor->fields, branch);
      }
      add_case(branch, roles_in(skip_products(constructor->type, parameters.size()), inductive));
    }
    return result;
  }
  std::vector<Term> arguments(parameters.begin(), parameters.end());
  arguments.push_back(motive);
  Term declared = skip_products(eliminator->type, arguments.size());
  Term rest = apply_type(space, eliminator->type, arguments);
  for (std::uint32_t i = 0; i < inductive.constructors.size(); ++i) {
    if (rest == nullptr || space.halted()) return std::nullopt;
    add_case(rest->domain(), roles_in(declared->domain(), inductive, i));
    declared = declared->body();
    rest = instantiate(space, rest->body(), make_hole());
  }
  return result;
}

std::optional<Elimination> eliminate(Unifier& unifier, Goal goal, const Fact& fact, Scheme scheme,
                                     bool may_leave_evars) {
  Workspace& space = unifier.space();
  Term type = quantified_inductive(space, fact.type);
  if (type == nullptr) return std::nullopt;
  Clause clause(unifier, goal, fact, type);
  if (!clause.bind() || space.halted()) return std::nullopt;
  Typed subject{clause.proof(), clause.conclusion()};
  auto result = cases_of(unifier, goal, subject, scheme, occurs(space, fact.term, goal->concl));
  if (!result) return result;

  // A `match` does not write its indices, so they may stay unknown.
  const Inductive& inductive = *inductive_of(subject.type);
  Span<Term> args = subject.type->args();
  auto is_known = [&](Term term) { return !resolve(space, term)->has_evars; };
  bool hides_indices = scheme == Scheme::Cases && !may_leave_evars &&
                       inductive.sort == Sort::Prop &&
                       std::all_of(args.begin(), args.begin() + inductive.parameters, is_known);
  Subgoals sides = hides_indices ? clause.unsolved_premises() : clause.side_goals();
  if (!sides && may_leave_evars) space.unsupported(kExistential);
  if (!sides) return std::nullopt;
  result->sides = *sides;
  return result;
}

Goal reach_subject(const Call& call, Goal first, Goal goal, Item& item) {
  if (!item.bound.empty() || (item.term->kind != RawKind::Name && !item.counts)) return goal;
  const Value* value = item.counts ? nullptr : lookup(call.env, item.term->name);
  if (item.counts || (value != nullptr && value->kind == ValueKind::Integer)) {
    goal = intro_until_premise(call.space, goal, item.counts ? item.term->number : value->integer);
    if (goal == nullptr || goal->hyps == nullptr) return nullptr;
    if (lookup(call.env, goal->hyps->name) != nullptr) {
      call.space.unsupported("a premise with the name of an Ltac variable is not modelled");
    }
    item.term = raw_name(call.space.arena(), goal->hyps->name);
    return goal;
  }
  if (value != nullptr && value->kind != ValueKind::Identifier) return goal;
  Name name = call.identifier(item.term->name);
  if (!depth_of(call.space, first, name)) return goal;
  return find_hypothesis(goal->hyps, name) != nullptr
             ? goal
             : intro_times(call.space, goal, depth_of(call.space, goal, name));
}

Subgoals run_elimination(const Call& call, Goal goal) {
  Workspace& space = call.space;
  Scheme scheme = call.tactic.kind == PrimitiveKind::Case ? Scheme::Cases : Scheme::Induction;
  Unifier unifier(space);
  Fact fact = open_fact(unifier, goal, call.env, Items(call.tactic).take());
  std::optional<Elimination> split = fact ? eliminate(unifier, goal, fact, scheme) : std::nullopt;
  if (!split) return std::nullopt;
  Subgoals cases = kSolved;
  for (const Elimination::Case& each : split->cases) cases = join(space, cases, only(each.goal));
  bool sides_first = scheme == Scheme::Cases && constructor_of(fact.term) == nullptr;
  return sides_first ? join(space, split->sides, cases) : join(space, cases, split->sides);
}

}  // namespace ltac::tactics
