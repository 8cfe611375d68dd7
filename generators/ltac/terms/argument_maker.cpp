#include "generators/ltac/terms/argument_maker.h"

#include <string>

#include "oracle/logic/tactics/introduction.h"

namespace ltac::gen {

using Kind = PrimitiveKind;

Primitive ArgumentMaker::finish() {
  Arena& arena = space_.arena();
  result_.terms = arena.copy(terms_);
  result_.names = arena.copy(names_);
  result_.patterns = arena.copy(patterns_);
  result_.operands = arena.copy(operands_);
  return result_;
}

bool ArgumentMaker::names_cases() const {
  return result_.kind == Kind::Destruct || result_.kind == Kind::Induction;
}

bool ArgumentMaker::add(Term term) {
  RawTerm raw = term != nullptr && term->size < 100 ? maker_.spell(term) : nullptr;
  if (raw != nullptr) terms_.push_back(raw);
  return raw != nullptr;
}

bool ArgumentMaker::add_name(const Hypothesis* hyp) {
  if (hyp != nullptr) names_.push_back(hyp->name);
  return hyp != nullptr;
}

const Hypothesis* ArgumentMaker::ending_in(const Global* head) {
  return maker_.hypothesis(
      [&](Term type) { return head_global(tactics::final_codomain(space_, type)) == head; });
}

bool ArgumentMaker::is_implication(Term type) {
  const Builtins& known = builtins(space_);
  return type->is(TermKind::Prod) || head_global(type) == known.iff ||
         head_global(type) == known.not_;
}

bool ArgumentMaker::lemma(const Hypothesis* preferred, bool may_be_generic) {
  operands_.emplace_back();
  last_type_ = last_conclusion_ = maker_.concl;
  if (choices_.chance(may_be_generic ? 20 : 5)) return add_generic(may_be_generic);
  bool is_applied =
      preferred == nullptr || choices_.chance(result_.kind == Kind::Specialize ? 80 : 30);
  Typed fact = is_applied ? maker_.proof(preferred)
                          : Typed{make_var(space_, preferred->name), preferred->type};
  last_type_ = fact.type;
  last_conclusion_ = tactics::final_codomain(space_, fact.type);
  if (!add(fact.term)) return false;
  if (choices_.chance(20)) leave_hole();
  if (choices_.chance(20)) operands_.back().bindings = bindings(fact.type);
  return true;
}

bool ArgumentMaker::add_generic(bool may_be_bare) {
  Arena& arena = space_.arena();
  RawTerm lemma = raw_name(arena, choices_.pick(maker_.library.generic_lemmas));
  const Hypothesis* hyp = !may_be_bare || choices_.chance(40) ? maker_.assumption() : nullptr;
  if (hyp != nullptr) {
    RawTerm applied = raw_node(arena, RawKind::Apply, {lemma, raw_name(arena, hyp->name)});
    if (elaborate(space_, maker_.hyps, nullptr, applied)) lemma = applied;
  }
  terms_.push_back(lemma);
  return may_be_bare || lemma->kind == RawKind::Apply;
}

void ArgumentMaker::leave_hole() {
  RawTerm term = terms_.back();
  if (term->kind != RawKind::Apply) return;
  std::span<RawTerm> parts = space_.arena().copy(term->parts);
  parts[choices_.between(1, parts.size() - 1)] = raw_node(space_.arena(), RawKind::Hole, {});
  terms_.back() = make_raw(space_.arena(), {.kind = RawKind::Apply, .parts = parts});
}

Span<Name> ArgumentMaker::bindings(Term type) {
  std::vector<Name> bound;
  bool named = choices_.chance(70);
  for (int premises = 0; type->is(TermKind::Prod); type = type->body()) {
    bool counts = !is_dependent(space_, type);
    premises += counts ? 1 : 0;
    if ((counts && !named) || type->domain()->loose != 0 || choices_.chance(25)) continue;
    Name name = counts ? Name(std::to_string(premises)) : type->name;
    if (add(maker_.value(type->domain(), 1))) bound.push_back(named ? name : Name());
  }
  return space_.arena().copy(bound);
}

void ArgumentMaker::constructor_bindings(std::size_t index) {
  Term goal = whnf(space_, maker_.concl);
  const Inductive* inductive = inductive_of(goal);
  if (inductive == nullptr || index >= inductive->constructors.size()) return;
  Term type = apply_type(space_, inductive->constructors[index]->type,
                         goal->args().first(inductive->parameters));
  terms_.push_back(raw_node(space_.arena(), RawKind::Hole, {}));
  Span<Name> bound = type == nullptr ? Span<Name>() : bindings(type);
  if (bound.empty()) return terms_.clear();
  operands_.push_back({.bindings = bound});
}

void ArgumentMaker::select_occurrence() {
  RawTerm occurrence =
      make_raw(space_.arena(), {.kind = RawKind::Number, .number = choices_.between(1, 2)});
  terms_.back() = raw_node(space_.arena(), RawKind::At, {terms_.back(), occurrence});
}

Term ArgumentMaker::premise_number(Operand& operand) {
  std::uint64_t number = 0;
  for (Term rest = maker_.concl; rest->is(TermKind::Prod); rest = rest->body()) {
    if (is_dependent(space_, rest)) continue;
    ++number;
    if (choices_.chance(30)) continue;
    operand.counts = true;
    terms_.push_back(make_raw(space_.arena(), {.kind = RawKind::Number, .number = number}));
    return rest->domain();
  }
  return nullptr;
}

Term ArgumentMaker::subject(Operand& operand) {
  std::uint32_t roll = choices_.below(100);
  Term concl = maker_.concl;
  if (roll >= 88 && names_cases() && concl->is(TermKind::Prod) && is_dependent(space_, concl)) {
    terms_.push_back(
        raw_name(space_.arena(),
                 tactics::default_name(space_, make_goal(space_.arena(), maker_.hyps, concl))));
    return concl->domain();
  }
  if (names_cases() && concl->is(TermKind::Prod) && choices_.chance(12))
    return premise_number(operand);
  Term term = nullptr;
  if (roll >= 75) {
    term = maker_.proof().term;
  } else if (roll >= 55) {
    term = choices_.chance(75) ? maker_.part_of_goal() : maker_.any_value();
  } else if (const Hypothesis* hyp = maker_.hypothesis([&](Term type) {
               return tactics::quantified_inductive(space_, type) != nullptr;
             })) {
    term = make_var(space_, hyp->name);
    operand.enclosed = choices_.chance(3) && names_cases();
  }
  Term type = add(term) ? type_of(space_, maker_.hyps, term) : nullptr;
  if (type == nullptr || tactics::quantified_inductive(space_, type) == nullptr) return nullptr;
  if (choices_.chance(8)) leave_hole();
  if (choices_.chance(30)) operand.bindings = bindings(type);
  return type;
}

Term ArgumentMaker::place() {
  std::uint32_t roll = choices_.below(100);
  const Hypothesis* hyp = roll < 55 ? nullptr : maker_.assumption();
  if (hyp == nullptr) return maker_.concl;
  if (roll >= 88) {
    result_.flags |= roll < 97 ? kInHypotheses | kInConclusion : kInHypotheses;
    return hyp->type;
  }
  add_name(hyp);
  if (roll >= 82) result_.flags |= kInConclusion;
  if (const Hypothesis* other = choices_.chance(12) ? maker_.assumption() : hyp; other != hyp)
    add_name(other);
  return hyp->type;
}

bool ArgumentMaker::add_constant(Term target) {
  for (int attempt = 0; attempt < 4; ++attempt) {
    Term part = maker_.part_of(target);
    const Global* head = part == nullptr ? nullptr : head_global(part);
    if (head == nullptr || head->kind != GlobalKind::Defined) continue;
    terms_.push_back(raw_name(space_.arena(), head->name));
    return true;
  }
  return false;
}

Term ArgumentMaker::foldable(Term target) {
  const Builtins& known = builtins(space_);
  Term part = maker_.part_of(target);
  if (part == nullptr || !part->is(TermKind::Prod) || head_global(part->body()) != known.false_ ||
      !maker_.is_proposition(part->domain())) {
    return part;
  }
  return make_app(space_, known.not_->term, {part->domain()});
}

bool ArgumentMaker::name_or_pattern(Term type) {
  std::uint32_t roll = choices_.below(3);
  if (roll == 1) names_.push_back(namer_.name(type));
  if (roll == 2) patterns_.push_back(namer_.pattern(type));
  return true;
}

}  // namespace ltac::gen
