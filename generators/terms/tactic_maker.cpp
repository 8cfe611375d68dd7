#include "generators/terms/tactic_maker.h"

#include <algorithm>

#include "generators/terms/pattern_maker.h"
#include "oracle/logic/tactics/introduction.h"

namespace ltac::gen {
namespace {

using Kind = PrimitiveKind;

/// Fills in the arguments of one tactic. Each method is false if the goal offers it nothing.
class Draft {
 public:
  Draft(TermMaker& maker, Kind kind)
      : maker_(maker),
        space_(maker.space),
        choices_(maker.choices),
        namer_(maker),
        result_{.kind = kind} {}

  Primitive finish() {
    Arena& arena = space_.arena();
    result_.terms = arena.copy(terms_);
    result_.names = arena.copy(names_);
    result_.patterns = arena.copy(patterns_);
    result_.operands = arena.copy(operands_);
    return result_;
  }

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
    }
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
    if (choices_.chance(30)) patterns_.push_back(namer_.pattern(last_conclusion_));
    return true;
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
    if (!suits) result_.reduction = Simpl;
    if ((result_.reduction == Unfold || result_.reduction == Pattern) && choices_.chance(20)) {
      RawTerm occurrence =
          make_raw(space_.arena(), {.kind = RawKind::Number, .number = choices_.between(1, 2)});
      terms_.back() = raw_node(space_.arena(), RawKind::At, {terms_.back(), occurrence});
    }
    return true;
  }

  bool change() {
    Term target = place();
    Term old = choices_.chance(60) ? maker_.part_of(target) : target;
    if (old == nullptr || (old != target && !add(old))) return false;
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
    } while (result_.flags == 0 && choices_.chance(15));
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
    const Hypothesis* hyp =
        result_.kind == Kind::Discriminate ? ending_in(builtins(space_).eq) : nullptr;
    return add(maker_.proof(hyp).term);
  }

 private:
  bool names_cases() const {
    return result_.kind == Kind::Destruct || result_.kind == Kind::Induction;
  }

  bool add(Term term) {
    RawTerm raw = term != nullptr && term->size < 100 ? maker_.spell(term) : nullptr;
    if (raw != nullptr) terms_.push_back(raw);
    return raw != nullptr;
  }
  bool add_name(const Hypothesis* hyp) {
    if (hyp != nullptr) names_.push_back(hyp->name);
    return hyp != nullptr;
  }

  const Hypothesis* ending_in(const Global* head) {
    return maker_.hypothesis(
        [&](Term type) { return head_global(tactics::final_codomain(space_, type)) == head; });
  }
  bool is_implication(Term type) {
    const Builtins& known = builtins(space_);
    return type->is(TermKind::Prod) || head_global(type) == known.iff ||
           head_global(type) == known.not_;
  }

  /// Adds an operand: `preferred` or some other fact, perhaps with bindings.
  bool lemma(const Hypothesis* preferred, bool may_be_generic = true) {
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

  /// A lemma with implicit arguments, applied to a hypothesis if that is well typed.
  bool add_generic(bool may_be_bare) {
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

  /// Leaves one argument of the latest term for the tactic to find.
  void leave_hole() {
    RawTerm term = terms_.back();
    if (term->kind != RawKind::Apply) return;
    std::span<RawTerm> parts = space_.arena().copy(term->parts);
    parts[choices_.between(1, parts.size() - 1)] = raw_node(space_.arena(), RawKind::Hole, {});
    terms_.back() = make_raw(space_.arena(), {.kind = RawKind::Apply, .parts = parts});
  }

  Span<Name> bindings(Term type) {
    std::vector<Name> bound;
    bool named = choices_.chance(70);
    for (; type->is(TermKind::Prod); type = type->body()) {
      if (!is_dependent(space_, type) || type->domain()->loose != 0 || choices_.chance(25))
        continue;
      if (add(maker_.value(type->domain(), 1))) bound.push_back(named ? type->name : Name());
    }
    return space_.arena().copy(bound);
  }

  /// Adds something to take apart, and returns its type.
  Term subject(Operand& operand) {
    std::uint32_t roll = choices_.below(100);
    Term concl = maker_.concl;
    if (roll >= 88 && names_cases() && concl->is(TermKind::Prod) && is_dependent(space_, concl)) {
      terms_.push_back(
          raw_name(space_.arena(),
                   tactics::default_name(space_, make_goal(space_.arena(), maker_.hyps, concl))));
      return concl->domain();
    }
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

  /// Adds a place, and returns one of the types in it.
  Term place() {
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

  bool add_constant(Term target) {
    for (int attempt = 0; attempt < 4; ++attempt) {
      Term part = maker_.part_of(target);
      const Global* head = part == nullptr ? nullptr : head_global(part);
      if (head == nullptr || head->kind != GlobalKind::Defined) continue;
      terms_.push_back(raw_name(space_.arena(), head->name));
      return true;
    }
    return false;
  }

  /// `~ P` if a part of `target` is `P -> False`, or else any part.
  Term foldable(Term target) {
    const Builtins& known = builtins(space_);
    Term part = maker_.part_of(target);
    if (part == nullptr || !part->is(TermKind::Prod) || head_global(part->body()) != known.false_ ||
        !maker_.is_proposition(part->domain())) {
      return part;
    }
    return make_app(space_, known.not_->term, {part->domain()});
  }

  bool name_or_pattern(Term type) {
    std::uint32_t roll = choices_.below(3);
    if (roll == 1) names_.push_back(namer_.name(type));
    if (roll == 2) patterns_.push_back(namer_.pattern(type));
    return true;
  }

  TermMaker& maker_;
  Workspace& space_;
  Choices& choices_;
  PatternMaker namer_;
  Primitive result_;
  std::vector<RawTerm> terms_;
  std::vector<Name> names_;
  std::vector<IntroPattern> patterns_;
  std::vector<Operand> operands_;
  Term last_type_ = nullptr;  ///< Of the latest lemma, and what is under its products.
  Term last_conclusion_ = nullptr;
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
    {Kind::Split, 5, &Draft::bare},
    {Kind::Left, 3, &Draft::bare},
    {Kind::Right, 3, &Draft::bare},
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
