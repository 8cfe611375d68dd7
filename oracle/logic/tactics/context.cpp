#include "oracle/logic/tactics/context.h"

#include <algorithm>
#include <vector>

namespace ltac::tactics {
namespace {

std::uint32_t count_of(Hypotheses hyps) { return hyps == nullptr ? 0 : hyps->count; }

Hypotheses copy_onto(Workspace& space, Hypotheses base, const Hypothesis& hyp) {
  return assume(space.arena(), base, hyp.name, hyp.type);
}

/// Puts a hypothesis just below `base`, and above it those of `newer` that it needs.
Hypotheses insert_between(Workspace& space, Hypotheses base, Name name, Term type,
                          Span<const Hypothesis*> newer, Name immovable) {
  std::vector<Term> moving{type};
  NameSet moved;
  NameMask needed = type->vars;
  for (auto hyp = newer.rbegin(); hyp != newer.rend() && needed != 0; ++hyp) {
    Name candidate = (*hyp)->name;
    auto mentions = [&](Term term) { return mentions_var(space, term, candidate); };
    if ((needed & mask_of(candidate)) == 0 || !space.spend(moving.size())) continue;
    if (std::none_of(moving.begin(), moving.end(), mentions)) continue;
    if (candidate == immovable || mentions_var(space, (*hyp)->type, name)) return nullptr;
    moving.push_back((*hyp)->type);
    needed |= (*hyp)->type->vars;
    moved.add(space.arena(), candidate);
  }
  for (const Hypothesis* hyp : newer) {
    if (moved.has(hyp->name)) base = copy_onto(space, base, *hyp);
  }
  base = assume(space.arena(), base, name, type);
  for (const Hypothesis* hyp : newer) {
    if (!moved.has(hyp->name)) base = copy_onto(space, base, *hyp);
  }
  return base;
}

/// What a section declares needs its variables, though our terms do not show that.
void refuse_section_variable(Workspace& space, Name name) {
  if (!is_section_variable(space, name)) return;
  for (const Section* section = space.signature().section; section != nullptr && space.spend();
       section = section->before->section) {
    if (section->is_module || section->declared == nullptr) continue;
    return space.unsupported("clearing a variable of a section with declarations is not modelled");
  }
}

}  // namespace

bool NameSet::search(Budget& budget, Term term) const {
  if (term->is(TermKind::Var)) return has(term->name);
  Span<Term> kids = term->kids();
  return budget.spend() &&
         std::any_of(kids.begin(), kids.end(), [&](Term kid) { return occurs_in(budget, kid); });
}

Span<const Hypothesis*> oldest_first(Workspace& space, Hypotheses hyps, Hypotheses base) {
  std::uint32_t count = count_of(hyps) - count_of(base);
  if (!space.spend(count / 2)) return {};
  std::span<const Hypothesis*> all = space.arena().array<const Hypothesis*>(count);
  for (; hyps != base; hyps = hyps->older) all[--count] = hyps;
  return all;
}

Position above_next(Workspace& space, Hypotheses hyps, const Hypothesis& hyp) {
  Span<const Hypothesis*> newer = oldest_first(space, hyps, &hyp);
  return newer.empty() ? Position() : Position::above(newer[0]->name);
}

Goal insert(Workspace& space, Goal goal, Name name, Term type, Position position) {
  if (goal == nullptr || name.empty() || find_hypothesis(goal->hyps, name) != nullptr) {
    return nullptr;
  }
  pay_for_hypothesis(space, goal);
  bool above = position.side == Position::Side::Above;
  if (above && position.anchor.empty()) {
    return make_goal(space.arena(), assume(space.arena(), goal->hyps, name, type), goal->concl);
  }
  Hypotheses base = find_hypothesis(goal->hyps, position.anchor);
  if (base == nullptr && !position.anchor.empty()) return nullptr;
  if (above) base = base->older;
  Hypotheses hyps = insert_between(space, base, name, type, oldest_first(space, goal->hyps, base),
                                   above ? position.anchor : Name());
  return hyps == nullptr ? nullptr : make_goal(space.arena(), hyps, goal->concl);
}

Goal replace(Workspace& space, Goal goal, const Hypothesis& hyp, Term type) {
  if (mentions_var(space, type, hyp.name)) return nullptr;
  Position place = Position::below(hyp.older == nullptr ? Name() : hyp.older->name);
  return insert(space, clear(space, goal, hyp.name), hyp.name, type, place);
}

Goal convert(Workspace& space, Goal goal, const Hypothesis& hyp, Term type) {
  if (type == nullptr) return nullptr;
  if (type == hyp.type) return goal;
  if (mentions_var(space, type, hyp.name)) return nullptr;
  Hypotheses hyps =
      insert_between(space, hyp.older, hyp.name, type, oldest_first(space, goal->hyps, &hyp), {});
  return hyps == nullptr ? nullptr : make_goal(space.arena(), hyps, goal->concl);
}

Goal clear(Workspace& space, Goal goal, Span<Name> names) {
  if (goal == nullptr || !space.spend(names.size() / 2)) return nullptr;
  NameSet gone;
  const Hypothesis* oldest = nullptr;
  for (Name name : names) {
    const Hypothesis* hyp = find_hypothesis(goal->hyps, name);
    if (hyp == nullptr) continue;
    gone.add(space.arena(), name);
    if (oldest == nullptr || hyp->count < oldest->count) oldest = hyp;
  }
  if (oldest == nullptr) return goal;
  if (space.signature().variables != nullptr) refuse_section_variable(space, oldest->name);
  if (gone.occurs_in(space, goal->concl)) return nullptr;
  Hypotheses hyps = oldest->older;
  for (const Hypothesis* hyp : oldest_first(space, goal->hyps, oldest)) {
    if (gone.has(hyp->name)) continue;
    if (gone.occurs_in(space, hyp->type)) return nullptr;
    hyps = copy_onto(space, hyps, *hyp);
  }
  return make_goal(space.arena(), hyps, goal->concl);
}

Goal try_clear(Workspace& space, Goal goal, Span<Name> names) {
  Goal cleared = clear(space, goal, names);
  return cleared == nullptr ? goal : cleared;
}

Term quantify(Workspace& space, Goal goal, Span<Name> names) {
  Term concl = goal->concl;
  for (auto name = names.rbegin(); name != names.rend(); ++name) {
    const Hypothesis* hyp = find_hypothesis(goal->hyps, *name);
    if (hyp == nullptr || !space.spend()) return nullptr;
    if ((concl->vars & mask_of(*name)) != 0) concl = abstract(space, concl, *name);
    concl = make_prod(space, *name, hyp->type, concl);
  }
  return concl;
}

Goal revert(Workspace& space, Goal goal, Span<Name> names) {
  return clear(space, with_conclusion(space, goal, quantify(space, goal, names)), names);
}

bool occurs(Workspace& space, Term part, Term term) {
  if (part->is(TermKind::Var)) return mentions_var(space, term, part->name);
  return mentions_rel(space, abstract_term(space, term, part), 0);
}

Term replace_term(Workspace& space, Term term, Term part, Term value) {
  return instantiate(space, abstract_term(space, term, part), value);
}

bool is_section_variable(const Workspace& space, Name name) {
  return find_hypothesis(space.signature().variables, name) != nullptr;
}

}  // namespace ltac::tactics
