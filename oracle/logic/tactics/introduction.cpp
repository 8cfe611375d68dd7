#include "oracle/logic/tactics/introduction.h"

#include "oracle/logic/kernel/names.h"

namespace ltac::tactics {
namespace {

/// Whether no reduction can change the head of `term`.
bool is_rigid(Term term) {
  Term head = term->head();
  if (head->is(TermKind::Global)) return head->global->kind != GlobalKind::Defined;
  return head->is(TermKind::Var) || head->is(TermKind::Rel) || head->is(TermKind::Sort);
}

bool is_small(Workspace& space, Hypotheses hyps, Term type) {
  const Global* head = head_global(final_codomain(space, type));
  if (head != nullptr) {
    Term sort = final_codomain(space, head->type);
    if (sort->is(TermKind::Sort) && sort->sort == Sort::Prop) return true;
  }
  return sort_of(space, hyps, type) != Sort::Type;
}

}  // namespace

Term final_codomain(Workspace& space, Term type) {
  constexpr Fuel kStepsPerUnit = 16;
  Fuel steps = 0;
  for (; type->is(TermKind::Prod); ++steps) type = type->body();
  if (steps >= kStepsPerUnit) static_cast<void>(space.spend(steps / kStepsPerUnit));
  return type;
}

Name anonymous_name(Workspace& space, Hypotheses hyps, Term type, Span<Name> avoid) {
  constexpr Name kSmall("H");
  constexpr Name kLarge("X");
  return fresh_in_goal(space.signature(), hyps, is_small(space, hyps, type) ? kSmall : kLarge,
                       avoid);
}

Name default_name(Workspace& space, Goal goal, Span<Name> avoid) {
  Term product = goal->concl;
  return product->name.empty() ? anonymous_name(space, goal->hyps, product->domain(), avoid)
                               : fresh_in_goal(space.signature(), goal->hyps, product->name, avoid);
}

Goal expose_product(Workspace& space, Goal goal) {
  if (goal == nullptr || goal->concl->is(TermKind::Prod)) return goal;
  if (is_rigid(goal->concl)) return nullptr;
  if (goal->concl->is(TermKind::Let)) {
    space.unsupported("a hypothesis with a body is not modelled");
    return nullptr;
  }
  Term reduced = beta_iota(space, hnf(space, goal->concl));
  return reduced->is(TermKind::Prod) ? with_conclusion(space, goal, reduced) : nullptr;
}

Goal intro(Workspace& space, Goal goal, Name name, Position position) {
  goal = expose_product(space, goal);
  if (goal == nullptr) return nullptr;
  bool is_free = name.empty();
  if (is_free) name = default_name(space, goal);
  Term product = goal->concl;
  Term body = product->body();
  if (body->loose != 0) body = instantiate(space, body, make_var(space, name));
  if (position.side == Position::Side::Above && position.anchor.empty()) {
    if (!is_free && find_hypothesis(goal->hyps, name) != nullptr) return nullptr;
    pay_for_hypothesis(space, goal);
    Arena& arena = space.arena();
    return make_goal(arena, assume(arena, goal->hyps, name, product->domain()), body);
  }
  return insert(space, with_conclusion(space, goal, body), name, product->domain(), position);
}

Goal intro_visible(Workspace& space, Goal goal) {
  while (goal->concl->is(TermKind::Prod) || goal->concl->is(TermKind::Let)) {
    Goal next = space.spend() ? intro(space, goal) : nullptr;
    if (next == nullptr) break;
    goal = next;
  }
  return goal;
}

Goal intro_all(Workspace& space, Goal goal) {
  for (Goal next = goal; next != nullptr && space.spend(); next = intro(space, goal)) goal = next;
  return goal;
}

Depth depth_of(Workspace& space, Goal goal, Name name) {
  if (find_hypothesis(goal->hyps, name) != nullptr) return std::nullopt;
  for (std::size_t depth = 1; goal->concl->is(TermKind::Prod) && space.spend(); ++depth) {
    bool is_shown = is_dependent(space, goal->concl);
    goal = intro(space, goal);
    if (is_shown && goal->hyps->name == name) return depth;
  }
  return std::nullopt;
}

Goal intro_times(Workspace& space, Goal goal, Depth depth) {
  if (!depth) return nullptr;
  for (std::size_t i = 0; i < *depth; ++i) goal = intro(space, goal);
  return goal;
}

Goal intro_found(Workspace& space, Goal goal, const std::function<Depth(Goal)>& find) {
  for (Goal shown = goal; shown != nullptr && space.spend();
       shown = with_conclusion(space, shown, red(space, shown->concl))) {
    if (Depth depth = find(shown)) return intro_times(space, goal, depth);
  }
  return nullptr;
}

Goal intro_until_premise(Workspace& space, Goal goal, std::uint64_t number) {
  return intro_found(space, goal, [&](Goal shown) -> Depth {
    std::size_t depth = 0;
    std::uint64_t seen = 0;
    for (Term rest = shown->concl; rest->is(TermKind::Prod); rest = rest->body(), ++depth) {
      if (!is_dependent(space, rest) && ++seen >= number) return number == 0 ? depth : depth + 1;
    }
    return number == 0 ? Depth(depth) : std::nullopt;
  });
}

Term expose_premises(Workspace& space, Term type) {
  type = whnf(space, type);
  if (!type->is(TermKind::Prod) || !space.spend()) return type;
  return make_prod(space, type->name, type->domain(), expose_premises(space, type->body()));
}

Term quantified_inductive(Workspace& space, Term type) {
  type = beta_iota(space, type);
  Term end = final_codomain(space, type);
  if (inductive_of(end) != nullptr) return type;
  if (is_rigid(end) || !space.spend()) return nullptr;
  Term reduced = hnf(space, end);
  reduced = reduced->is(TermKind::Prod) || inductive_of(reduced) != nullptr
                ? quantified_inductive(space, reduced)
                : nullptr;
  if (reduced == nullptr) return nullptr;
  auto rebuild = [&](Term spine, auto& self) -> Term {
    if (!spine->is(TermKind::Prod) || !space.spend()) return reduced;
    return make_prod(space, spine->name, spine->domain(), self(spine->body(), self));
  };
  return rebuild(type, rebuild);
}

}  // namespace ltac::tactics
