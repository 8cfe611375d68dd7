#include "generators/ltac/programs/generator.h"
#include "generators/ltac/programs/names.h"
#include "generators/ltac/programs/propositions.h"
#include "generators/ltac/terms/terms.h"

namespace ltac::gen {

using enum PrimitiveKind;

Expr Generator::atomic(Aim aim) {
  constexpr int kAttempts = 4;
  Scene before = scene_;
  for (int attempt = 1;; ++attempt) {
    Primitive primitive = aim == kSucceed && attempt < kAttempts && chance(80) ? fitting_primitive()
                                                                               : any_primitive();
    bool applies = rehearse(primitive);
    bool suits = aim == kSucceed ? applies && (last_ || scene_.count > 0) : !applies;
    if (!suits || !applies) scene_ = before;
    if (!suits && attempt < kAttempts) continue;
    bool may_fail =
        primitive.kind != Cut && primitive.kind != Exfalso && (!applies || !before.sure);
    if (has(Profile::Terms) && takes_proof(make_primitive(arena_, primitive)) && chance(12)) {
      Aim proof_aim = any_aim();  // Apart, as compilers differ in the order of arguments.
      return make(ExprKind::By, {make(primitive), aside(choices_.between(1, 3), proof_aim)});
    }
    if (aim != kSucceed || !may_fail || chance(15)) return make(primitive);
    if (has(Profile::Ltac) && chance(70)) return make(ExprKind::Try, {make(primitive)});
    return make(ExprKind::First, {make(primitive), chance(policy_.messages) ? say() : idtac()});
  }
}

bool Generator::rehearse(const Primitive& primitive) {
  Workspace space = workspace();
  std::optional<Goals> goals = execute(space, scene_.goal, primitive, env_of(scope_));
  if (!goals || space.halted()) return false;
  scene_.count = goals->size();
  if (scene_.count == 1) {
    scene_.goal = goals->only();
  } else if (scene_.count > 1) {
    scene_.goal = goals->flat(arena_)[first_goal_ ? 0 : choices_.below(scene_.count)];
    scene_.sure = false;
  }
  return true;
}

/// One that suits the conclusion, or a hypothesis that a pattern has bound.
Primitive Generator::fitting_primitive() {
  if (!looping_ && over_terms(70))
    return generate_atomic(arena_, choices_, *lemma_.signature, scene_.goal);
  const Variable* matched = variable_of(Sort::Hypothesis);
  if (matched != nullptr && (matched->from_pattern || has(Profile::Ltac))) {
    if (has(Profile::Terms) && chance(50)) {
      constexpr PrimitiveKind kUses[] = {Destruct, Destruct,     Apply,
                                         Rewrite,  Discriminate, Contradiction};
      return stating(choices_.pick(kUses), raw_name(arena_, matched->name));
    }
    if (last_ && chance(30)) return stating(Exact, raw_name(arena_, matched->name));
    return naming(looping_ || chance(50) ? Clear : Revert, matched->name);
  }
  if (last_ && chance(25)) return chance(70) ? Primitive{.kind = Assumption} : any_primitive();
  std::optional<Connective> top = connective_of(*lemma_.signature, scene_.goal->concl);
  if (!top || chance(20)) return any_primitive();
  if (has(Profile::Backtracking) && chance(30)) return {.kind = Constructor};
  if (top->kind == RawKind::And) return {.kind = Split};
  if (top->kind == RawKind::Or) return {.kind = chance(50) ? Left : Right};
  if (has(Profile::Ltac) && chance(20)) return {.kind = Intros};
  return chance(35) ? naming(Intro, new_name()) : Primitive{.kind = Intro};
}

Primitive Generator::any_primitive() {
  constexpr PrimitiveKind kKinds[] = {
      Intro,      Intro,  Split, Split,   Left,   Right,
      Assumption, Exact,  Exact, Exfalso, Clear,  Clear,  // These cannot grow the goal.
      Revert,     Revert, Cut,   Cut,     Assert, Assert};
  constexpr std::uint32_t kShrinking = 12;
  PrimitiveKind kind = kKinds[choices_.below(looping_ ? kShrinking : std::size(kKinds))];
  switch (kind) {
    case Intro: return chance(50) ? naming(kind, new_name()) : Primitive{.kind = kind};
    case Exact:
    case Clear:
    case Revert: {
      Name name = old_name();
      if (name.empty() || (kind == Exact && chance(30))) return stating(Exact, raw_trivial());
      return kind == Exact ? stating(kind, raw_name(arena_, name)) : naming(kind, name);
    }
    case Cut: return stating(kind, proposition());
    case Assert: {
      Name name = new_name();
      return stating(kind, proposition(), name);
    }
    default: return {.kind = kind};
  }
}

Primitive Generator::naming(PrimitiveKind kind, Name name) {
  return {.kind = kind, .names = arena_.list({name})};
}

Primitive Generator::stating(PrimitiveKind kind, RawTerm term, Name name) {
  return {.kind = kind,
          .terms = arena_.list({term}),
          .names = name.empty() ? Span<Name>() : arena_.list({name})};
}

const Hypothesis* Generator::any_hypothesis() {
  const Hypothesis* hyp = scene_.goal->hyps;
  for (auto skip = hyp == nullptr ? 0 : choices_.below(hyp->count); skip > 0; --skip)
    hyp = hyp->older;
  return hyp;
}

/// Mostly of a hypothesis that is there. Empty where none may be named.
Name Generator::old_name() {
  const Variable* variable = variable_of(chance(70) ? Sort::Hypothesis : Sort::Identifier);
  if (variable != nullptr && (variable->from_pattern || has(Profile::Ltac))) return variable->name;
  if (defining_) return {};
  const Hypothesis* hyp = any_hypothesis();
  return hyp == nullptr || chance(10) ? kHypothesisNames[choices_.below(7)] : hyp->name;
}

/// Mostly one that is free.
Name Generator::new_name() {
  const Variable* variable = variable_of(chance(12) ? Sort::Hypothesis : Sort::Identifier);
  if (variable != nullptr && (variable->from_pattern || has(Profile::Ltac))) return variable->name;
  Name name = kHypothesisNames[choices_.below(8)];
  bool taken = find_hypothesis(scene_.goal->hyps, name) != nullptr;
  return taken && !chance(15) ? kHypothesisNames[choices_.between(8, 13)] : name;
}

RawTerm Generator::proposition() {
  const Variable* variable = variable_of(Sort::Proposition);
  if (variable == nullptr) {
    if (over_terms(40))
      return generate_proposition(arena_, choices_, *lemma_.signature, scene_.goal);
    const Hypothesis* hyp = chance(25) && !has(Profile::Terms) ? any_hypothesis() : nullptr;
    if (hyp != nullptr) return spell(hyp->type);
    return generate_proposition(arena_, choices_, policy_.atoms, chance(35) ? 1 : 0);
  }
  RawTerm known = raw_name(arena_, variable->name);
  if (!chance(30)) return known;
  RawTerm other = generate_proposition(arena_, choices_, policy_.atoms, 0);
  return chance(50) ? raw_node(arena_, RawKind::And, {known, other})
                    : raw_node(arena_, RawKind::Arrow, {other, known});
}

}  // namespace ltac::gen
