#include "oracle/logic/tactics/generalization.h"

#include "oracle/logic/kernel/subterms.h"
#include "oracle/logic/tactics/comparison.h"
#include "oracle/logic/tactics/context.h"

namespace ltac::tactics {
namespace {

class InstanceReplacer {
 public:
  InstanceReplacer(Unifier& unifier, Hypotheses hyps, Term pattern, bool completed, Term variable)
      : unifier_(unifier),
        space_(unifier.space()),
        hyps_(hyps),
        pattern_(pattern),
        completed_(completed),
        variable_(variable) {}

  Term replace(Term term) {
    if (term->loose == 0 && takes(term)) return variable_;
    return map_subterms(space_, term, [&](Term part, std::uint32_t) { return replace(part); });
  }

  void solve_pattern() {
    if (first_ != nullptr) meets(first_);
  }

 private:
  bool meets(Term term) {
    if (!completed_) return meet(unifier_, hyps_, pattern_, term, {.converts = false});
    return term->args().size() == pattern_->args().size() &&
           meet_as_applications(unifier_, hyps_, pattern_, term, {});
  }

  /// Each subterm meets the pattern as it was written.
  bool takes(Term term) {
    Unifier::Mark mark = unifier_.mark();
    if (!meets(term)) return false;
    unifier_.undo(mark);
    if (first_ == nullptr) first_ = term;
    return convertible(space_, first_, term);
  }

  Unifier& unifier_;
  Workspace& space_;
  Hypotheses hyps_;
  Term pattern_;
  bool completed_;
  Term variable_;
  Term first_ = nullptr;
};

}  // namespace

Generalization::Generalization(Workspace& space, Goal goal, Name variable)
    : space_(space),
      goal_(goal),
      variable_(make_var(space, variable)),
      hyps_(oldest_first(space, goal->hyps)),
      types_(space.arena().array<Term>(hyps_.size() + 1)) {
  for (std::size_t i = 0; i < hyps_.size(); ++i) types_[i] = hyps_[i]->type;
  types_.back() = goal->concl;
}

template <class Replace>
void Generalization::replace_in_all(const Replace& replace) {
  for (Term& type : types_) {
    Term before = std::exchange(type, replace(type));
    found_ |= !same_term(before, type);
  }
}

void Generalization::replace_copies(Term term) {
  replace_in_all([&](Term type) { return replace_term(space_, type, term, variable_); });
}

void Generalization::replace_instances(Unifier& unifier, Term pattern, bool completed) {
  InstanceReplacer replacer(unifier, goal_->hyps, pattern, completed, variable_);
  replace_in_all([&](Term type) { return replacer.replace(type); });
  replacer.solve_pattern();
}

Goal Generalization::declare(Typed value, Name equation) const {
  Arena& arena = space_.arena();
  std::size_t at = 0;
  while (at < hyps_.size() && same_term(hyps_[at]->type, types_[at])) ++at;
  Hypotheses hyps = assume(arena, at == 0 ? nullptr : hyps_[at - 1], variable_->name, value.type);
  if (!equation.empty()) {
    Term equals = builtins(space_).eq->term;
    hyps = assume(arena, hyps, equation,
                  make_app(space_, equals, {value.type, value.term, variable_}));
  }
  for (; at < hyps_.size(); ++at) hyps = assume(arena, hyps, hyps_[at]->name, types_[at]);
  return make_goal(arena, hyps, types_.back());
}

Goal expand(Workspace& space, Goal goal, Abbreviations abbreviations) {
  if (abbreviations.empty()) return goal;
  Hypotheses hyps = nullptr;
  for (const Hypothesis* hyp : oldest_first(space, goal->hyps)) {
    hyps = assume(space.arena(), hyps, hyp->name, expand(space, hyp->type, abbreviations));
  }
  return make_goal(space.arena(), hyps, expand(space, goal->concl, abbreviations));
}

}  // namespace ltac::tactics
