// The tactics that use, add, move or drop hypotheses without looking into them.
#include <vector>

#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/logic/kernel/names.h"
#include "oracle/logic/match/occurrences.h"
#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/operands.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

/// The hypotheses that the call names, or nothing. One that a pattern bound may be gone.
std::optional<Span<Name>> named_hypotheses(const Call& call, Goal goal) {
  std::span<Name> names = call.space.arena().copy(call.tactic.names);
  for (Name& name : names) {
    const Value* value = lookup(call.env, name);
    bool may_be_gone = value != nullptr && value->kind == ValueKind::Term;
    name = call.identifier(name);
    if (name.empty() || (!may_be_gone && find_hypothesis(goal->hyps, name) == nullptr)) {
      return std::nullopt;
    }
  }
  return names;
}

bool has_repeated_name(Workspace& space, Span<Name> names) {
  NameSet seen;
  for (Name name : names.first(names.size() - 1)) {
    if (seen.has(name)) return true;
    seen.add(space.arena(), name);
  }
  return seen.has(names.back());
}

/// The hypotheses that mention `term`, directly or through another, oldest first.
std::vector<Name> dependents(Workspace& space, Goal goal, Term term) {
  std::vector<Name> found;
  NameSet seen;
  for (const Hypothesis* hyp : oldest_first(space, goal->hyps)) {
    if (!seen.occurs_in(space, hyp->type) && !occurs(space, term, hyp->type)) continue;
    found.push_back(hyp->name);
    seen.add(space.arena(), hyp->name);
  }
  return found;
}

void add_variables(Workspace& space, NameSet& names, Term term) {
  if (term->vars == 0 || !space.spend()) return;
  if (term->is(TermKind::Var)) names.add(space.arena(), term->name);
  for (Term kid : term->kids()) add_variables(space, names, kid);
}

Goal clear_except(Workspace& space, Goal goal, Span<Name> kept) {
  NameSet needed(space.arena(), kept);
  add_variables(space, needed, goal->concl);
  std::vector<Name> others;
  for (Hypotheses hyp = goal->hyps; hyp != nullptr; hyp = hyp->older) {
    if (needed.has(hyp->name)) {
      add_variables(space, needed, hyp->type);
    } else {
      others.push_back(hyp->name);
    }
  }
  return clear(space, goal, others);
}

/// What follows a term of `generalize`.
struct Generalizing {
  Span<std::uint32_t> occurrences;
  Name name;
  std::size_t later_terms = 0;  ///< Their types lose all occurrences, and none of those counts.
};

Term replace_in_domains(Workspace& space, Term type, std::size_t count, Term part, Term value) {
  if (count != 0 && !type->is(TermKind::Prod)) {
    space.unsupported("generalizing what an earlier step has made is an anomaly in Coq");
  }
  if (count == 0 || !space.spend()) return type;
  return make_prod(space, type->name, replace_term(space, type->domain(), part, value),
                   replace_in_domains(space, type->body(), count - 1, part, value));
}

/// `forall x, concl`, with x for `subject`; null if one of the occurrences is missing.
Term generalized(Workspace& space, Hypotheses hyps, Term concl, Typed subject,
                 const Generalizing& how = {}) {
  if (same_term(subject.type, make_sort(Sort::Type)) && !subject.term->is(TermKind::Var)) {
    space.unsupported("generalizing a large type needs universes, which are not modelled");
  }
  Term stand_in = make_var(space, Name("%"));
  concl = replace_in_domains(space, concl, how.later_terms, subject.term, stand_in);
  Term body = abstract_occurrences(space, concl, subject.term, how.occurrences);
  if (body == nullptr) return nullptr;
  body = replace_var(space, body, stand_in->name, make_rel(space, 0));
  Name name = how.name;
  if (name.empty() && subject.term->is(TermKind::Var)) {
    name = subject.term->name;
  } else if (name.empty() && body->loose != 0) {
    name = initial_of(hyps, subject.type);
  }
  return make_prod(space, name, subject.type, body);
}

Goal with_checked_conclusion(Workspace& space, Goal goal, Term concl) {
  if (check_term(space, goal->hyps, concl) == nullptr) return nullptr;
  return with_conclusion(space, goal, beta_iota(space, concl));
}

Goal generalize_dependent(Workspace& space, Goal goal, Term term) {
  std::vector<Name> names = dependents(space, goal, term);
  Term concl = quantify(space, goal, names);
  Term type = type_of(space, goal->hyps, term);
  if (concl == nullptr || type == nullptr) return nullptr;
  if (term->is(TermKind::Var)) names.push_back(term->name);
  std::erase_if(names, [&](Name name) { return is_section_variable(space, name); });
  concl = generalized(space, goal->hyps, concl, {term, type});
  return clear(space, with_checked_conclusion(space, goal, concl), names);
}

}  // namespace

Subgoals run_intro(const Call& call, Goal goal) {
  if (call.tactic.names.empty()) return only(intro(call.space, goal));
  Name name = call.identifier(call.tactic.names[0]);
  return name.empty() ? Subgoals() : only(intro(call.space, goal, name));
}

Subgoals run_assumption(Workspace& space, Goal goal) {
  constexpr std::uint32_t kHypothesesPerUnit = 8;
  if (goal->hyps == nullptr || !space.spend(goal->hyps->count / kHypothesesPerUnit)) {
    return std::nullopt;
  }
  for (Hypotheses hyp = goal->hyps; hyp != nullptr; hyp = hyp->older) {
    if (same_term(hyp->type, goal->concl)) return kSolved;
  }
  for (Hypotheses hyp = goal->hyps; hyp != nullptr; hyp = hyp->older) {
    if (is_subtype(space, hyp->type, goal->concl)) return kSolved;
  }
  return std::nullopt;
}

Subgoals run_exact(const Call& call, Goal goal) {
  Typed proof = elaborate(call.space, goal->hyps, call.env, call.tactic.terms[0], goal->concl);
  return solved_if(proof.term != nullptr);
}

Subgoals run_clear(const Call& call, Goal goal) {
  Workspace& space = call.space;
  std::optional<Span<Name>> names = named_hypotheses(call, goal);
  if (!names) return std::nullopt;
  if (names->empty() || call.has(kExcept)) return only(clear_except(space, goal, *names));
  if (!call.has(kDependent)) return only(clear(space, goal, *names));
  std::vector<Name> all = dependents(space, goal, make_var(space, names->front()));
  all.push_back(names->front());
  return only(clear(space, goal, all));
}

Subgoals run_revert(const Call& call, Goal goal) {
  Workspace& space = call.space;
  std::optional<Span<Name>> names = named_hypotheses(call, goal);
  if (!names) return std::nullopt;
  if (call.has(kDependent)) {
    return only(generalize_dependent(space, goal, make_var(space, names->front())));
  }
  goal = revert(space, goal, *names);
  // Coq checks nothing, so with a name that comes twice it may leave an ill-typed goal.
  if (goal != nullptr && has_repeated_name(space, *names) &&
      check_term(space, goal->hyps, goal->concl) == nullptr) {
    space.unsupported("a `revert` that leaves an ill-typed goal is not modelled");
  }
  return only(goal);
}

Subgoals run_generalize(const Call& call, Goal goal) {
  Workspace& space = call.space;
  Term concl = goal->concl;
  std::vector<Item> items;
  for (Items rest(call.tactic); !rest.done();) items.push_back(rest.take());
  for (auto item = items.rbegin(); item != items.rend(); ++item) {
    Located located = locate(space.arena(), item->term);
    Typed subject = elaborate_retyped(space, goal->hyps, call.env, located.raw);
    if (!subject) return std::nullopt;
    if (call.has(kDependent)) return only(generalize_dependent(space, goal, subject.term));
    Name name = item->pattern == nullptr ? Name() : call.identifier(item->pattern->name);
    bool is_badly_named =
        item->pattern != nullptr && (name.empty() || find_hypothesis(goal->hyps, name) != nullptr);
    if (is_badly_named) return std::nullopt;
    concl =
        generalized(space, goal->hyps, concl, subject,
                    {located.occurrences, name, static_cast<std::size_t>(item - items.rbegin())});
    if (concl == nullptr) return std::nullopt;
  }
  return only(with_checked_conclusion(space, goal, concl));
}

}  // namespace ltac::tactics
