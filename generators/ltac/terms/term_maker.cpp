#include "generators/ltac/terms/term_maker.h"

#include "generators/ltac/terms/spelling.h"
#include "oracle/logic/kernel/names.h"
#include "oracle/logic/tactics/introduction.h"

namespace ltac::gen {
namespace {

constexpr Fuel kFuel = 100'000;
constexpr std::uint32_t kLargestPart = 40;
constexpr Fuel kInstanceCost = 100;  // It may nest, and must not nest deeply.

}  // namespace

TermMaker::TermMaker(Arena& arena, Choices& source, const Signature& signature, Hypotheses context,
                     Term conclusion)
    : space(arena, kFuel, signature),
      choices(source),
      library(library_of(signature)),
      hyps(context),
      concl(conclusion) {}

RawTerm TermMaker::spell(Term term) {
  return term == nullptr || space.halted() ? nullptr : Speller(space, hyps).spell(term);
}

Name TermMaker::name_for(Term type) {
  constexpr Name kNumbers[] = {Name("n"), Name("m"), Name("k"), Name("x"), Name("n1")};
  constexpr Name kProofs[] = {Name("H"), Name("H0"), Name("H1"), Name("K"), Name("Hab"), Name("E")};
  if (is_app_of(type, builtins(space).nat, 0)) return choices.pick(kNumbers);
  return is_proposition(type) ? choices.pick(kProofs) : initial_of(hyps, type);
}

Term TermMaker::part_of(Term term) {
  Term chosen = nullptr;
  for (;;) {
    if (term->loose == 0 && term->size <= kLargestPart) {
      chosen = term;
      if (!choices.chance(70)) break;
    }
    Span<Term> parts = term->is(TermKind::App) ? term->args() : term->kids();
    if (parts.empty()) break;
    // The first argument is often a type.
    term = parts.size() > 2 && term->is(TermKind::App) ? choices.pick(parts.subspan(1))
                                                       : choices.pick(parts);
  }
  return chosen;
}

Term TermMaker::part_of_goal() {
  const Hypothesis* hyp = concl == nullptr || choices.chance(40) ? assumption() : nullptr;
  if (hyp != nullptr) return part_of(hyp->type);
  return concl == nullptr ? nullptr : part_of(concl);
}

Term TermMaker::instance(bool premise) {
  const Builtins& known = builtins(space);
  const Hypothesis* hyp = assumption();
  Term type = hyp == nullptr ? nullptr : hyp->type;
  while (type != nullptr && space.spend(kInstanceCost)) {
    if (is_app_of(type, known.and_, 2) || is_app_of(type, known.iff, 2)) {
      type = choices.pick(type->args());
    } else if (!type->is(TermKind::Prod) || choices.chance(10)) {
      if (choices.chance(15)) return simpl(space, type);
      return choices.chance(12) ? disguised(type) : type;
    } else if (is_dependent(space, type)) {
      Term argument = applied(type->domain(), choices.below(2));
      type = argument == nullptr ? nullptr : instantiate(space, type->body(), argument);
    } else if (premise && is_proposition(type->domain()) && choices.chance(70)) {
      return type->domain();
    } else {
      type = type->body();
    }
  }
  return nullptr;
}

/// `term` with one of its parts written in another way, so that two copies of a lemma's variable
/// meet terms that are only convertible.
Term TermMaker::disguised(Term term) {
  Term part = part_of(term);
  if (part == nullptr) return term;
  Term other = simpl(space, part);
  Term type = type_of(space, hyps, part);
  if (same_term(other, part) && type == builtins(space).nat->term) {
    other = make_app(space, builtins(space).add->term, {builtins(space).zero->term, part});
  }
  std::uint32_t occurrence = choices.between(1, 2);
  Term context = abstract_occurrences(space, term, part, {&occurrence, 1});
  return context == nullptr ? term : instantiate(space, context, other);
}

Term TermMaker::repeated(Term type) {
  for (int attempt = 0; attempt < 2; ++attempt) {
    Term whole = choices.chance(25) ? instance(false) : nullptr;
    Term part = whole == nullptr ? part_of_goal() : part_of(whole);
    Term its = part == nullptr ? nullptr : type_of(space, hyps, part);
    if (its != nullptr && same_term(its, type) && spell(part) != nullptr) return part;
  }
  return nullptr;
}

Term TermMaker::data_type() {
  const Hypothesis* variable = nullptr;
  if (choices.chance(75)) {
    variable = hypothesis([&](Term type) {
      return !type->is(TermKind::Prod) && !type->is(TermKind::Sort) && !is_proposition(type);
    });
  }
  return variable == nullptr ? choices.pick(library.types) : variable->type;
}

/// A function of the goal or of the library that gives `type`, with all its arguments.
Term TermMaker::applied(Term type, std::uint32_t depth) {
  auto gives = [&](Term function) {
    return (depth > 0 || !function->is(TermKind::Prod)) &&
           same_term(tactics::final_codomain(space, function), type);
  };
  Typed head;
  if (choices.chance(depth == 0 ? 80 : 35)) {
    if (const Hypothesis* hyp = hypothesis(gives)) head = {make_var(space, hyp->name), hyp->type};
  }
  std::uint32_t seen = 0;
  for (const Typed& function : head ? Span<Typed>() : library.functions) {
    if (gives(function.type) && choices.below(++seen) == 0) head = function;
  }
  if (!head && depth == 0 && is_app_of(type, builtins(space).prod, 2)) return applied(type, 1);
  while (head && head.type->is(TermKind::Prod)) {
    Term argument = value(head.type->domain(), depth - 1);
    if (argument == nullptr) return nullptr;
    head = {make_app(space, head.term, {argument}),
            instantiate(space, head.type->body(), argument)};
  }
  return head.term;
}

Term TermMaker::value(Term type, std::uint32_t depth) {
  if (!space.spend()) return nullptr;
  if (type->is(TermKind::Sort)) {
    return type->sort == Sort::Prop ? proposition(depth) : choices.pick(library.types);
  }
  Term found = choices.chance(25) ? repeated(type) : nullptr;
  if (found == nullptr && depth > 1 && choices.chance(4)) found = conditional(type, depth - 1);
  if (found == nullptr) found = applied(type, choices.chance(55) ? depth : 0);
  if (found != nullptr) return found;
  const Hypothesis* hyp = hypothesis([&](Term its) { return same_term(its, type); });
  return hyp == nullptr ? nullptr : make_var(space, hyp->name);
}

Term TermMaker::conditional(Term type, std::uint32_t depth) {
  const Global* boolean = builtins(space).bool_;
  Term test = value(boolean->term, depth);
  std::array branches{value(type, depth), value(type, depth)};
  if (test == nullptr || branches[0] == nullptr || branches[1] == nullptr) return nullptr;
  return make_case(space, boolean, make_lambda(space, {}, boolean->term, type), test, branches);
}

Term TermMaker::any_value() {
  Term found = value(data_type());
  return found == nullptr ? builtins(space).zero->term : found;
}

Term TermMaker::equation() {
  Term type = data_type();
  Term left = value(type);
  Term right = choices.chance(6) ? left : value(type);
  if (left == nullptr || right == nullptr) return builtins(space).true_->term;
  return make_app(space, builtins(space).eq->term, {type, left, right});
}

Term TermMaker::quantified(bool universal, std::uint32_t depth) {
  Term type = choices.chance(6) ? make_sort(Sort::Prop) : choices.pick(library.types);
  Name hint = name_for(type);
  Name name = fresh_name(hyps, hint);
  Hypotheses outer = std::exchange(hyps, assume(space.arena(), hyps, name, type));
  Term body = proposition(depth);
  if (!mentions_var(space, body, name)) body = proposition(depth);
  hyps = outer;
  body = abstract(space, body, name);
  if (universal) return make_prod(space, hint, type, body);
  return make_app(space, builtins(space).ex->term, {type, make_lambda(space, hint, type, body)});
}

Term TermMaker::proposition(std::uint32_t depth) {
  const Builtins& known = builtins(space);
  Term prop = make_sort(Sort::Prop);
  if (Term again = choices.chance(22) ? repeated(prop) : nullptr) return again;
  auto binary = [&](const Global* connective) {
    Term left = proposition(depth - 1);
    Term right = proposition(depth - 1);
    return connective == nullptr ? make_arrow(space, left, right)
                                 : make_app(space, connective->term, {left, right});
  };
  std::uint32_t roll = choices.below(depth == 0 || space.halted() ? 36 : 100);
  if (roll < 16) {
    Term atom = applied(prop, 2);
    return atom == nullptr ? known.true_->term : atom;
  }
  if (roll < 36) return equation();
  if (roll < 56) return binary(nullptr);
  if (roll < 64) return binary(known.and_);
  if (roll < 71) return binary(known.or_);
  if (roll < 74) return binary(known.iff);
  if (roll < 81) return make_app(space, known.not_->term, {proposition(depth - 1)});
  return quantified(roll < 94, depth - 1);
}

Typed TermMaker::proof(const Hypothesis* preferred) {
  const Hypothesis* hyp = preferred != nullptr || choices.chance(15) ? preferred : assumption();
  Typed fact =
      hyp == nullptr ? choices.pick(library.lemmas) : Typed{make_var(space, hyp->name), hyp->type};
  while (fact.type->is(TermKind::Prod) && choices.chance(preferred != nullptr ? 80 : 45)) {
    Term argument = value(fact.type->domain(), 1);
    if (argument == nullptr) break;
    fact = {make_app(space, fact.term, {argument}),
            instantiate(space, fact.type->body(), argument)};
  }
  return fact;
}

}  // namespace ltac::gen
