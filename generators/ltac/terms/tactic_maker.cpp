#include "generators/ltac/terms/tactic_maker.h"

#include "generators/ltac/terms/argument_maker.h"
#include "oracle/logic/tactics/introduction.h"

namespace ltac::gen {
namespace {

using Kind = PrimitiveKind;

/// Fills in the arguments of one tactic. Each method is false if the goal offers it nothing.
class Draft : public ArgumentMaker {
 public:
  using ArgumentMaker::ArgumentMaker;

  bool bare() { return true; }

  bool intro() {
    Term product = whnf(space_, maker_.concl);
    if (!product->is(TermKind::Prod)) return choices_.chance(10);
    if (choices_.chance(40)) names_.push_back(namer_.name(product->domain()));
    return true;
  }

  bool intros() {
    Term rest = whnf(space_, maker_.concl);
    if (!rest->is(TermKind::Prod)) return choices_.chance(10);
    if (choices_.chance(4)) {
      result_.flags = kUntil;
      result_.number = choices_.below(3);
      if (choices_.chance(50) && !rest->name.empty()) names_.push_back(rest->name);
      return true;
    }
    for (; rest->is(TermKind::Prod) && choices_.chance(80); rest = whnf(space_, rest->body())) {
      if (choices_.chance(4)) {
        patterns_.push_back({choices_.chance(50) ? IntroKind::All : IntroKind::Dependent});
      } else {
        patterns_.push_back(namer_.pattern(rest->domain()));
      }
    }
    return true;
  }

  bool exact() {
    Term proof = maker_.value(maker_.concl, 1);
    return add(proof == nullptr ? maker_.proof().term : proof);
  }

  bool constructor() {
    if (choices_.chance(30)) {
      result_.flags = kNumbered;
      result_.number = choices_.between(1, 2);
      if (choices_.chance(40)) constructor_bindings(result_.number - 1);
    }
    return true;
  }

  bool nth_constructor() {
    if (choices_.chance(15)) constructor_bindings(result_.kind == Kind::Right ? 1 : 0);
    return true;
  }

  bool exists() {
    Term goal = whnf(space_, tactics::final_codomain(space_, maker_.concl));
    while (is_app_of(goal, builtins(space_).ex, 2) && goal->args()[0]->loose == 0) {
      if (!add(maker_.value(goal->args()[0], 1))) return false;
      if (!goal->args()[1]->is(TermKind::Lambda) || !choices_.chance(50)) break;
      goal = goal->args()[1]->body();
    }
    return !terms_.empty();
  }

  bool apply() {
    const Global* head = head_global(tactics::final_codomain(space_, maker_.concl));
    do {
      if (!lemma(choices_.chance(60) ? ending_in(head) : nullptr)) return false;
    } while (choices_.chance(6));
    return true;
  }

  bool apply_in() {
    if (!add_name(maker_.assumption())) return false;
    if (!lemma(maker_.hypothesis([&](Term type) { return is_implication(type); }))) return false;
    if (choices_.chance(30)) {
      patterns_.push_back(namer_.pattern(last_conclusion_));
    } else if (choices_.chance(10)) {
      add_name(maker_.assumption());
    }
    return true;
  }

  bool apply_direction() {
    const Hypothesis* equivalence = ending_in(builtins(space_).iff);
    if (equivalence == nullptr) return false;
    result_.flags = kDirected;
    operands_.push_back({.reversed = choices_.chance(50)});
    if (choices_.chance(40)) add_name(maker_.assumption());
    return add(choices_.chance(30) ? maker_.proof(equivalence).term
                                   : make_var(space_, equivalence->name));
  }

  bool analysis() {
    do {
      Operand operand;
      Term type = subject(operand);
      if (type == nullptr) return false;
      if (names_cases() && choices_.chance(45)) {
        auto cases = namer_.cases(type, result_.kind == Kind::Induction);
        operand.has_pattern = cases.has_value();
        if (cases) patterns_.push_back(*cases);
      }
      // Coq would read the `eqn` of `with a b eqn:E` as one more term.
      bool is_open =
          !operand.has_pattern && !operand.bindings.empty() && operand.bindings[0].empty();
      if (names_cases() && !is_open && choices_.chance(maker_.is_proposition(type) ? 2 : 25)) {
        operand.has_equation = true;
        patterns_.push_back(choices_.chance(30)
                                ? IntroPattern{IntroKind::Fresh}
                                : IntroPattern{IntroKind::Named, namer_.name(maker_.concl)});
      }
      operands_.push_back(operand);
    } while (result_.kind == Kind::Destruct && choices_.chance(8));
    return true;
  }

  bool symmetry() {
    const Hypothesis* equation = ending_in(builtins(space_).eq);
    return choices_.chance(50) || add_name(equation);
  }

  bool rewrite() {
    do {
      if (!lemma(choices_.chance(80) ? ending_in(builtins(space_).eq) : nullptr, false))
        return false;
      Operand& operand = operands_.back();
      operand.reversed = choices_.chance(40);
      if (choices_.chance(8)) operand.times = choices_.between(1, 3);
      if (choices_.chance(10)) {
        bool may_skip = operand.times != 0 || choices_.chance(50);
        operand.repetition = may_skip ? Repetition::WhilePossible : Repetition::AtLeastOnce;
      }
    } while (choices_.chance(10));
    place();
    return true;
  }

  bool subst() {
    const Hypothesis* equation = ending_in(builtins(space_).eq);
    if (equation == nullptr) return false;
    if (choices_.chance(50) && equation->type->is(TermKind::App)) {
      Term side = choices_.pick(equation->type->args());
      if (side->is(TermKind::Var)) names_.push_back(side->name);
    }
    return true;
  }

  bool reduce() { return reduction(place()); }

  bool reduction(Term target) {
    using enum Reduction;
    constexpr Reduction kChoices[] = {Simpl, Simpl, Simpl,   Simpl, Simpl, Unfold, Unfold, Unfold,
                                      Cbv,   Lazy,  Compute, Hnf,   Red,   Fold,   Pattern};
    result_.reduction = choices_.pick(kChoices);
    bool suits = true;
    if (result_.reduction == Unfold) suits = add_constant(target);
    if (result_.reduction == Pattern) suits = add(maker_.part_of(target));
    if (result_.reduction == Fold) suits = add(foldable(target));
    if (result_.reduction <= Lazy && choices_.chance(50)) {
      result_.flags |= choices_.between(1, kAllRules);
      if ((result_.flags & kDelta) != 0 && choices_.chance(60) && add_constant(target)) {
        result_.flags |= choices_.chance(30) ? kExceptListed : 0;
      }
    }
    if (result_.reduction == Simpl && choices_.chance(15)) {
      // A bare name must be that of a constant.
      Term part = maker_.part_of(target);
      bool is_pattern = part != nullptr && part->height != 0 && choices_.chance(60);
      if (is_pattern ? !add(part) : !add_constant(target)) return true;
      if (choices_.chance(50)) leave_hole();
    }
    if (!suits) result_.reduction = Simpl;
    bool may_select = result_.reduction > Red && result_.reduction != Fold && !terms_.empty();
    if (may_select && choices_.chance(20)) select_occurrence();
    return true;
  }

  bool change() {
    Term target = place();
    Term old = choices_.chance(60) ? maker_.part_of(target) : target;
    if (old == nullptr || (old != target && !add(old))) return false;
    if (old != target && choices_.chance(15)) leave_hole();
    bool has_one_place = result_.flags == 0 && names_.size() <= 1;
    if (old != target && has_one_place && choices_.chance(12)) select_occurrence();
    std::uint32_t roll = choices_.below(10);
    if (roll < 4) return add(simpl(space_, old));
    if (roll < 7) return add(unfold_head(space_, old));
    Term type = type_of(space_, maker_.hyps, old);
    if (type == nullptr) return false;
    if (roll == 7) return add(maker_.value(type, 1));
    return add(make_app(space_, make_lambda(space_, Name("x"), type, make_rel(space_, 0)), {old}));
  }

  bool clear_or_revert() {
    if (!add_name(maker_.any_hypothesis())) return false;
    if (choices_.chance(15)) {
      result_.flags = kDependent;
      return true;
    }
    if (result_.kind == Kind::Clear && choices_.chance(10)) result_.flags = kExcept;
    while (choices_.chance(25)) add_name(maker_.any_hypothesis());
    return true;
  }

  bool generalize() {
    if (choices_.chance(25)) result_.flags = kDependent;
    do {
      if (!add(choices_.chance(30) ? maker_.proof().term : maker_.part_of_goal())) return false;
      if (result_.flags != 0) break;
      if (choices_.chance(12)) select_occurrence();
      operands_.push_back({.has_pattern = choices_.chance(12)});
      if (operands_.back().has_pattern) {
        patterns_.push_back({IntroKind::Named, namer_.name(builtins(space_).nat->term)});
      }
    } while (choices_.chance(15));
    return true;
  }

  bool cut() { return add(maker_.proposition()); }

  bool assertion() {
    Term type = maker_.proposition();
    return add(type) && name_or_pattern(type);
  }

  bool pose_proof() {
    Typed proof = maker_.proof();
    return add(proof.term) && name_or_pattern(proof.type);
  }

  bool specialize() {
    const Hypothesis* general =
        maker_.hypothesis([](Term type) { return type->is(TermKind::Prod); });
    if (general == nullptr || !lemma(general, false)) return false;
    if (choices_.chance(20)) patterns_.push_back(namer_.pattern(last_type_));
    return true;
  }

  bool absurdity() {
    if (choices_.chance(60)) return true;
    if (result_.kind == Kind::Discriminate && choices_.chance(15)) {
      return premise_number(operands_.emplace_back()) != nullptr;
    }
    const Hypothesis* hyp =
        result_.kind == Kind::Discriminate ? ending_in(builtins(space_).eq) : nullptr;
    return add(maker_.proof(hyp).term);
  }
};

struct Recipe {
  Kind kind;
  std::uint32_t weight;
  bool (Draft::*fill)();
};

// Tactics that seldom apply weigh more than their share of the finished cases.
constexpr Recipe kRecipes[] = {
    {Kind::Intros, 16, &Draft::intros},
    {Kind::Intro, 6, &Draft::intro},
    {Kind::Exact, 3, &Draft::exact},
    {Kind::Assumption, 3, &Draft::bare},
    {Kind::Apply, 24, &Draft::apply},
    {Kind::Apply, 18, &Draft::apply_in},
    {Kind::Apply, 8, &Draft::apply_direction},
    {Kind::Split, 5, &Draft::nth_constructor},
    {Kind::Left, 3, &Draft::nth_constructor},
    {Kind::Right, 3, &Draft::nth_constructor},
    {Kind::Constructor, 5, &Draft::constructor},
    {Kind::Exists, 14, &Draft::exists},
    {Kind::Destruct, 12, &Draft::analysis},
    {Kind::Induction, 8, &Draft::analysis},
    {Kind::Case, 3, &Draft::analysis},
    {Kind::Elim, 3, &Draft::analysis},
    {Kind::Reflexivity, 5, &Draft::bare},
    {Kind::Symmetry, 4, &Draft::symmetry},
    {Kind::Rewrite, 26, &Draft::rewrite},
    {Kind::Subst, 6, &Draft::subst},
    {Kind::Reduce, 6, &Draft::reduce},
    {Kind::Change, 3, &Draft::change},
    {Kind::Clear, 2, &Draft::clear_or_revert},
    {Kind::Revert, 3, &Draft::clear_or_revert},
    {Kind::Generalize, 3, &Draft::generalize},
    {Kind::Assert, 2, &Draft::assertion},
    {Kind::Cut, 1, &Draft::cut},
    {Kind::PoseProof, 2, &Draft::pose_proof},
    {Kind::Specialize, 6, &Draft::specialize},
    {Kind::Exfalso, 1, &Draft::bare},
    {Kind::Contradiction, 5, &Draft::absurdity},
    {Kind::Discriminate, 5, &Draft::absurdity},
    {Kind::Congruence, 5, &Draft::bare},
};

constexpr std::uint32_t kTotalWeight = [] {
  std::uint32_t total = 0;
  for (const Recipe& recipe : kRecipes) total += recipe.weight;
  return total;
}();

}  // namespace

Primitive make_tactic(TermMaker& maker) {
  constexpr int kAttempts = 8;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    const Recipe* recipe = kRecipes;
    for (std::uint32_t roll = maker.choices.below(kTotalWeight); roll >= recipe->weight; ++recipe) {
      roll -= recipe->weight;
    }
    Draft draft(maker, recipe->kind);
    if ((draft.*recipe->fill)()) return draft.finish();
  }
  return {.kind = Kind::Intros};
}

Primitive make_reduction(TermMaker& maker, Term target) {
  Draft draft(maker, Kind::Reduce);
  draft.reduction(target);
  return draft.finish();
}

}  // namespace ltac::gen
