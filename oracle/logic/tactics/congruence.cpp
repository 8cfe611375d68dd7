// `congruence`: reads the goal as equations and disequations, and looks for a contradiction.
#include <algorithm>
#include <set>

#include "oracle/logic/kernel/weakness.h"
#include "oracle/logic/tactics/closure.h"
#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/rewrite.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

/// Whether `term` is a constructor with a `match` in its type. Coq may not inject it.
bool has_computed_field(Term term) {
  if (!term->is(TermKind::Global) || term->global->kind != GlobalKind::Constructor) return false;
  Term type = term->global->type;
  while (type->is(TermKind::Prod) && !type->domain()->head()->is(TermKind::Case))
    type = type->body();
  return type->is(TermKind::Prod);
}

class Problem {
 public:
  Problem(Workspace& space, Hypotheses hyps) : space_(space), closure_(space, hyps) {}

  void assume(Term type) {
    Term reduced = whnf(space_, type);
    if (is_equation(space_, reduced)) {
      if (any_part(space_, reduced, has_computed_field)) {
        space_.unsupported("congruence on a field whose type is computed is not modelled");
      }
      add({reduced});
    } else if (is_negation(reduced)) {
      deny(reduced->domain());
    } else if (!add_rule(reduced)) {
      affirmed_.push_back(type);
    }
  }

  void deny(Term type) {
    Term reduced = whnf(space_, type);
    if (is_equation(space_, reduced)) {
      add({reduced, false});
    } else {
      denied_.push_back(type);
    }
  }

  bool is_absurd() {
    // Coq gives up after 1,000 instances, and which come first is not modelled.
    constexpr std::size_t kMostInstances = 200;
    if (!space_.spend(affirmed_.size() * denied_.size())) return false;
    for (Term affirmed : affirmed_) {
      for (Term denied : denied_) {
        Closure::Node left = closure_.add(affirmed);
        closure_.distinguish(left, closure_.add(denied));
      }
    }
    while (!closure_.is_absurd()) {
      std::size_t before = tried_.size();
      if (before > kMostInstances) is_complete_ = false;
      if (before <= kMostInstances && instantiate_rules() && space_.spend()) continue;
      if (!is_complete_)
        space_.unsupported("congruence with these quantified equations is not modelled");
      return false;
    }
    return true;
  }

 private:
  struct Literal {
    Term equation;
    bool holds = true;
    std::size_t variables = 0;
    std::vector<Term> triggers;  ///< The sides that have all the variables.
  };

  bool is_negation(Term type) const {
    return type->is(TermKind::Prod) && is_app_of(type->body(), builtins(space_).false_, 0);
  }

  /// Whether this may have been news.
  bool add(const Literal& literal, const Closure::Assignment& values = {}) {
    Closure::Node left = closure_.add(literal.equation->args()[1], values);
    Closure::Node right = closure_.add(literal.equation->args()[2], values);
    if (literal.holds) return closure_.equate(left, right);
    closure_.distinguish(left, right);
    return true;
  }

  /// Marks the variables that matching `term` would find.
  static void mark_variables(Term term, std::vector<bool>& seen) {
    if (term->is(TermKind::Rel)) seen[term->index] = true;
    for (Term argument : term->args()) mark_variables(argument, seen);
  }

  /// `term` with the redexes contracted that hide an application or a variable. Null if a variable
  /// lies in a part that is a symbol.
  Term as_pattern(Term term) {
    Term reduced = whnf(space_, term, kNoDelta);
    if (reduced->is(TermKind::Rel)) return reduced;
    if (reduced->is(TermKind::Prod) && !is_dependent(space_, reduced)) return reduced;
    if (!reduced->is(TermKind::App)) {
      return reduced->is(TermKind::Global) ? reduced : term->loose == 0 ? term : nullptr;
    }
    std::span<Term> kids = space_.arena().copy(reduced->kids());
    for (Term& kid : kids) {
      if ((kid = as_pattern(kid)) == nullptr) return nullptr;
    }
    return with_kids(space_, reduced, kids);
  }

  /// Whether variables only stand as arguments.
  static bool is_first_order(Term term) {
    Span<Term> args = term->args();
    return term->is(TermKind::Rel) ||
           (term->head()->loose == 0 && std::all_of(args.begin(), args.end(), is_first_order));
  }

  bool add_rule(Term type) {
    Literal rule{type};
    for (; rule.equation->is(TermKind::Prod) && rule.holds && space_.spend();) {
      rule.holds = !is_negation(rule.equation);
      if (rule.holds) ++rule.variables;
      rule.equation = whnf(space_, rule.holds ? rule.equation->body() : rule.equation->domain());
    }
    if (!is_equation(space_, rule.equation) || !space_.spend(rule.equation->size / 8)) return false;
    std::span<Term> args = space_.arena().copy(rule.equation->args());
    for (Term& side : args.last(2)) {
      if ((side = as_pattern(side)) == nullptr) return false;
    }
    rule.equation = make_app(space_, rule.equation->head(), args);
    for (Term side : rule.equation->args().subspan(1)) {
      std::vector<bool> seen(rule.variables);
      mark_variables(side, seen);
      if (std::count(seen.begin(), seen.end(), false) == 0) rule.triggers.push_back(side);
    }
    if (rule.triggers.empty()) return false;
    if (is_first_order(args[1]) && is_first_order(args[2])) {
      rules_.push_back(rule);
    } else {
      is_complete_ = false;
    }
    return true;
  }

  std::vector<Closure::Assignment> instances(const Literal& rule, Term trigger) {
    return trigger->is(TermKind::Rel) ? closure_.members_of(rule.equation->args()[0])
                                      : closure_.instances(trigger, rule.variables);
  }

  bool instantiate_rules() {
    bool grew = false;
    for (std::size_t i = 0; i < rules_.size(); ++i) {
      for (Term trigger : rules_[i].triggers) {
        for (const Closure::Assignment& values : instances(rules_[i], trigger)) {
          if (!tried_.emplace(i, values).second) continue;
          add(rules_[i], values);
          grew = true;
        }
      }
    }
    return grew;
  }

  Workspace& space_;
  Closure closure_;
  std::vector<Term> affirmed_;
  std::vector<Term> denied_;
  std::vector<Literal> rules_;
  std::set<std::pair<std::size_t, Closure::Assignment>> tried_;
  bool is_complete_ = true;
};

}  // namespace

Subgoals run_congruence(Workspace& space, Goal goal) {
  // Unlike `intro`, it normalizes nothing below the head.
  for (Term concl = whnf(space, goal->concl); concl->is(TermKind::Prod) && space.spend();
       concl = whnf(space, goal->concl)) {
    goal = intro(space, with_conclusion(space, goal, concl));
  }
  Problem problem(space, goal->hyps);
  for (const Hypothesis* hyp : oldest_first(space, goal->hyps)) problem.assume(hyp->type);
  problem.deny(goal->concl);
  return solved_if(problem.is_absurd());
}

}  // namespace ltac::tactics
