#include "generators/ltac/terms/pattern_maker.h"

#include "oracle/logic/kernel/names.h"
#include "oracle/logic/tactics/introduction.h"

namespace ltac::gen {

Name PatternMaker::name(Term type) {
  Name wanted = type->loose == 0 ? maker_.name_for(type) : Name("H");
  if (!choices_.chance(6)) wanted = fresh_name(maker_.hyps, wanted, given_);
  return given_.emplace_back(wanted);
}

IntroPattern PatternMaker::compound(IntroKind kind, const std::vector<IntroPattern>& parts) {
  return {
      kind, {}, maker_.space.arena().copy(parts).data(), static_cast<std::uint32_t>(parts.size())};
}

IntroPattern PatternMaker::pattern(Term type, std::uint32_t depth) {
  Term end = tactics::final_codomain(maker_.space, type);
  if (head_global(end) == builtins(maker_.space).eq && choices_.chance(40)) {
    return {choices_.chance(50) ? IntroKind::RewriteLeft : IntroKind::RewriteRight};
  }
  if (is_app_of(type, builtins(maker_.space).eq, 3) && depth > 0 && choices_.chance(25)) {
    std::vector<IntroPattern> parts;
    while (parts.size() < 3 && choices_.chance(50)) parts.push_back(pattern(type, depth - 1));
    return compound(IntroKind::Injection, parts);
  }
  // Under a quantifier, Coq would make existential variables.
  if (depth > 0 && !type->is(TermKind::Prod) && choices_.chance(40)) {
    if (std::optional<IntroPattern> split = cases(type, false, depth - 1)) return *split;
  }
  std::uint32_t roll = choices_.below(100);
  if (roll < 70) return {IntroKind::Named, name(type)};
  if (roll < 87) return {IntroKind::Fresh};
  return roll < 93 ? IntroPattern{IntroKind::Fresh, name(type)} : IntroPattern{IntroKind::Wildcard};
}

std::optional<IntroPattern> PatternMaker::cases(Term type, bool inductive, std::uint32_t depth) {
  Workspace& space = maker_.space;
  type = tactics::quantified_inductive(space, type);
  if (type == nullptr) return std::nullopt;
  type = tactics::final_codomain(space, type);
  const Inductive& family = *inductive_of(type);
  std::vector<IntroPattern> all;
  for (const Global* constructor : family.constructors) {
    std::vector<IntroPattern> parts;
    Term fields = apply_type(space, constructor->type, type->args().first(family.parameters));
    for (; fields != nullptr && fields->is(TermKind::Prod); fields = fields->body()) {
      if (choices_.chance(8)) break;
      Term field = whnf(space, fields->domain(), kBeta);
      bool recursive = inductive && inductive_of(field) == &family;
      parts.push_back(pattern(field, recursive ? 0 : depth));
      if (recursive && !choices_.chance(25)) {
        parts.push_back(
            {IntroKind::Named, given_.emplace_back(fresh_name(maker_.hyps, Name("IH"), given_))});
      }
    }
    if (choices_.chance(2)) parts.push_back({IntroKind::Fresh});
    all.push_back(compound(IntroKind::Conjunction, parts));
  }
  if (all.size() == 1 && choices_.chance(30)) return all[0];
  if (all.empty() || choices_.chance(6)) all = {compound(IntroKind::Conjunction, {})};
  return compound(IntroKind::Disjunction, all);
}

}  // namespace ltac::gen
