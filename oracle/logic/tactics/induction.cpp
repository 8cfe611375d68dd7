// `destruct` and `induction`. The subject and the indices of its type become variables, the
// hypotheses that mention them go into the conclusion, and each case gets them back in place.
#include <algorithm>
#include <string>

#include "oracle/logic/kernel/names.h"
#include "oracle/logic/tactics/elimination.h"
#include "oracle/logic/tactics/generalization.h"
#include "oracle/logic/tactics/intro_patterns.h"
#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

Name fresh(Workspace& space, Goal goal, Name wanted, Span<Name> avoid = {}) {
  return fresh_in_goal(space.signature(), goal->hyps, wanted, avoid);
}

/// Makes variables of the indices of the subject's type, except of those that its parameters or
/// later indices contain. Appends the variables to `indices`. One that only reduction shows may be
/// misplaced: Coq then declares it below the subject.
Goal name_indices(Workspace& space, Goal goal, Name subject, std::vector<Name>& indices,
                  std::vector<Abbreviation>& abbreviations, bool& is_misplaced) {
  Term type = quantified_inductive(space, find_hypothesis(goal->hyps, subject)->type);
  if (type == nullptr || type->is(TermKind::Prod)) return nullptr;
  std::size_t parameters = inductive_of(type)->parameters;
  std::span<Term> args = space.arena().copy(type->args());
  for (std::size_t i = args.size(); i-- > parameters;) {
    Term index = args[i];
    auto contains = [&](Term other) { return occurs(space, index, other); };
    if (std::any_of(args.begin(), args.begin() + parameters, contains) ||
        std::any_of(args.begin() + i + 1, args.end(), contains)) {
      continue;
    }
    if (!index->is(TermKind::Var)) {
      Term index_type = type_of(space, goal->hyps, index);
      if (index_type == nullptr) return nullptr;
      Name name = fresh(space, goal, initial_of(goal->hyps, index_type));
      Generalization general(space, goal, name);
      general.replace_copies(index);
      goal = general.declare({index, index_type});
      abbreviations.push_back({name, index});
      const Hypothesis* hyp = find_hypothesis(goal->hyps, subject);
      is_misplaced |= hyp != nullptr && find_hypothesis(hyp->older, name) == nullptr;
      args[i] = make_var(space, name);
    }
    indices.push_back(args[i]->name);
  }
  const Hypothesis* hyp = find_hypothesis(goal->hyps, subject);
  return hyp == nullptr ? nullptr : convert(space, goal, *hyp, make_app(space, type->head(), args));
}

/// Which hypotheses leave the context during the analysis, and where things go afterwards.
struct Layout {
  struct Dependent {
    Name name;
    Position position;
  };
  std::vector<Name> generalized;  ///< Oldest first, as are `dependents`.
  std::vector<Dependent> dependents;
  std::vector<Name> cleared;
  Name successor;  ///< The first hypothesis after the subject that stays; the fields go above it.
  bool mentions_subject = false;
};

Layout lay_out(Workspace& space, Goal goal, Name subject, Span<Name> indices) {
  Layout layout;
  NameSet leaving(space.arena(), indices);
  leaving.add(space.arena(), subject);
  layout.mentions_subject = mentions_var(space, goal->concl, subject);
  Name previous;
  bool past_subject = false;
  std::size_t placed = 0;  // Dependents after the subject wait for the next hypothesis that stays.
  for (const Hypothesis* hyp : oldest_first(space, goal->hyps)) {
    if (leaving.has(hyp->name)) {
      layout.cleared.push_back(hyp->name);
      past_subject |= hyp->name == subject;
    } else if (leaving.occurs_in(space, hyp->type)) {
      leaving.add(space.arena(), hyp->name);
      layout.cleared.push_back(hyp->name);
      layout.generalized.push_back(hyp->name);
      layout.dependents.push_back(
          {hyp->name, past_subject ? Position() : Position::below(previous)});
      layout.mentions_subject |= mentions_var(space, hyp->type, subject);
      if (!past_subject) ++placed;
      previous = hyp->name;
    } else {
      for (; placed < layout.dependents.size(); ++placed) {
        layout.dependents[placed].position = Position::above(hyp->name);
      }
      if (past_subject && layout.successor.empty()) layout.successor = hyp->name;
      previous = hyp->name;
    }
  }
  return layout;
}

/// The default names in one case: `n` and `IHn`, or with several `t1`, `IHt1`, `t2`, `IHt2`.
struct DefaultNames {
  Name recursive;
  Name hypothesis;
  std::vector<Name> avoid;
};

DefaultNames default_names(Name subject, const Inductive& inductive, Span<Role> roles) {
  std::string base = subject.text();
  bool is_proof = base.substr(0, base.find_last_not_of("0123456789") + 1) == "H";
  std::string type = inductive.type->name.text();
  std::string hypothesis = "IH" + (is_proof ? type.substr(type.rfind('.') + 1) : base);
  if (std::count(roles.begin(), roles.end(), Role::Recursive) < 2)
    return {subject, Name(hypothesis)};
  auto make_room = [](std::string& name) {
    if (name.back() >= '0' && name.back() <= '9') name += '_';
  };
  make_room(base);
  make_room(hypothesis);
  DefaultNames names{Name(base), Name(hypothesis), {Name(hypothesis), Name(hypothesis + "0")}};
  if (!is_proof) names.avoid.insert(names.avoid.end(), {Name(base), Name(base + "0")});
  return names;
}

/// Introduces the premises of one case, then the hypotheses that were generalized.
class Discharge {
 public:
  Discharge(Workspace& space, const Layout& layout, DefaultNames names)
      : space_(space), layout_(layout), names_(std::move(names)) {}

  Subgoals run(Goal goal, Span<Role> roles, Span<IntroPattern> patterns) {
    std::vector<Name>& avoid = names_.avoid;
    avoid.insert(avoid.end(), layout_.generalized.begin(), layout_.generalized.end());
    add_names(avoid, patterns);
    return peel({goal}, roles, patterns, {});
  }

 private:
  /// `top` is the first induction hypothesis, above which the rest stays.
  Subgoals peel(const Branch& branch, Span<Role> roles, Span<IntroPattern> patterns, Name top) {
    Budget::Deeper deeper(space_);
    if (branch.is_side) return Goals(branch.goal);
    if (roles.empty()) return only(restore(finish(space_, branch), top));
    if (!space_.spend()) return std::nullopt;
    Role role = roles[0];
    bool is_hypothesis = role == Role::InductionHypothesis;
    // A last pattern that names a recursive field names its hypothesis too.
    IntroPattern derived{IntroKind::Named};
    if (roles.size() > 1 && roles[1] == Role::InductionHypothesis && role == Role::Recursive &&
        patterns.size() == 1 && patterns[0].kind == IntroKind::Named) {
      derived.name = fresh(space_, branch.goal, Name("IH" + patterns[0].name.text()), names_.avoid);
    }
    IntroPattern pattern = next_pattern(branch.goal, role, patterns);
    if (!derived.name.empty()) patterns = {&derived, 1};

    Position position = Position::above(layout_.successor.empty() ? top : layout_.successor);
    Branch start = branch;
    start.last_named = {};
    Branches next;
    bool placed = !is_hypothesis && introduce(space_, start, pattern, position, names_.avoid, next);
    if (!placed && role == Role::Recursive) return std::nullopt;
    if (!placed) {
      next.clear();
      if (!introduce(space_, start, pattern, {}, names_.avoid, next)) return std::nullopt;
    }
    Subgoals goals = kSolved;
    for (const Branch& each : next) {
      Name next_top = is_hypothesis && top.empty() ? each.last_named : top;
      if (goals) goals = join(space_, goals, peel(each, roles.subspan(1), patterns, next_top));
    }
    return goals;
  }

  IntroPattern next_pattern(Goal goal, Role role, Span<IntroPattern>& patterns) {
    while (!patterns.empty() && patterns[0].kind == IntroKind::Dependent &&
           !is_dependent(space_, goal->concl)) {
      patterns = patterns.subspan(1);
    }
    IntroPattern pattern{IntroKind::Fresh};
    if (!patterns.empty() && patterns[0].kind != IntroKind::Dependent &&
        patterns[0].kind != IntroKind::All) {
      pattern = patterns[0];
      patterns = patterns.subspan(1);
    }
    if (pattern.kind == IntroKind::Fresh && pattern.name.empty() && role != Role::Other) {
      pattern.name = role == Role::Recursive ? names_.recursive : names_.hypothesis;
    }
    return pattern;
  }

  Goal restore(Goal goal, Name top) {
    for (auto [name, position] : layout_.dependents) {
      if (position.side == Position::Side::Above && position.anchor.empty()) position.anchor = top;
      goal = intro(space_, goal, name, position);
    }
    return goal;
  }

  Workspace& space_;
  const Layout& layout_;
  DefaultNames names_;
};

/// Induction on a proof does not abstract it, so it stays if the conclusion mentions it.
Goal clear_where_possible(Workspace& space, Goal goal, Span<Name> names) {
  if (Goal cleared = clear(space, goal, names)) return cleared;
  for (std::size_t i = names.size(); i-- > 0;) goal = try_clear(space, goal, names.subspan(i, 1));
  return goal;
}

Subgoals analyse_variable(Workspace& space, Goal goal, Name subject, Scheme scheme,
                          const IntroPattern* pattern,
                          std::vector<Abbreviation> abbreviations = {}) {
  std::vector<Name> indices;
  bool is_misplaced = false;
  goal = space.halted() ? nullptr
                        : name_indices(space, goal, subject, indices, abbreviations, is_misplaced);
  if (goal == nullptr || space.halted()) return std::nullopt;
  Typed variable{make_var(space, subject), find_hypothesis(goal->hyps, subject)->type};
  const Inductive& inductive = *inductive_of(variable.type);
  Layout layout = lay_out(space, goal, subject, indices);
  Term concl = quantify(space, goal, layout.generalized);
  if (concl == nullptr ||
      (pattern != nullptr && !gives_new_names(space, {pattern, 1}, goal->hyps, layout.cleared))) {
    return std::nullopt;
  }

  Unifier unifier(space);
  std::optional<Elimination> split =
      cases_of(unifier, with_conclusion(space, goal, concl), variable, scheme,
               layout.mentions_subject, abbreviations);
  if (!split) return std::nullopt;

  std::optional<std::vector<Span<IntroPattern>>> patterns(split->cases.size());
  if (pattern != nullptr) patterns = split_cases(*pattern, split->premise_counts());
  if (!patterns) return std::nullopt;
  Subgoals goals = kSolved;
  for (std::size_t i = 0; i < split->cases.size() && goals; ++i) {
    const Elimination::Case& each = split->cases[i];
    Goal bare =
        clear_where_possible(space, expand(space, each.goal, abbreviations), layout.cleared);
    if (is_misplaced && find_hypothesis(bare->hyps, subject) != nullptr) {
      space.unsupported("an induction that leaves an ill-formed goal in Coq is not modelled");
    }
    Discharge discharge(space, layout, default_names(subject, inductive, each.roles));
    goals = join(space, goals, discharge.run(bare, each.roles, (*patterns)[i]));
  }
  return goals;
}

Name equation_name(Workspace& space, Goal goal, const IntroPattern& pattern, Name variable) {
  if (pattern.kind == IntroKind::Named) {
    return find_hypothesis(goal->hyps, pattern.name) == nullptr ? pattern.name : Name();
  }
  if (pattern.kind != IntroKind::Fresh && pattern.kind != IntroKind::Wildcard) return {};
  Name base = pattern.name.empty() ? Name("Heq" + variable.text()) : pattern.name;
  return fresh(space, goal, base, {&variable, 1});
}

Subgoals analyse(const Call& call, Goal first, Goal goal, Item item, Scheme scheme) {
  Workspace& space = call.space;
  for (const IntroPattern** pattern : {&item.pattern, &item.equation}) {
    if (*pattern == nullptr) continue;
    auto resolved = resolve_patterns(call, {*pattern, 1});
    if (!resolved) return std::nullopt;
    *pattern = resolved->data();
  }
  goal = reach_subject(call, first, goal, item);
  Unifier unifier(space);
  Fact fact = goal == nullptr ? Fact() : open_fact(unifier, goal, call.env, item);
  if (!fact) return std::nullopt;
  Term type = expose_premises(space, fact.type);
  if (inductive_of(final_codomain(space, type)) == nullptr) return std::nullopt;
  bool is_erased = fact.term->is(TermKind::Var) && !is_section_variable(space, fact.term->name) &&
                   !item.enclosed && fact.values.empty() && item.equation == nullptr;
  if (is_erased && !type->is(TermKind::Prod)) {
    return analyse_variable(space, goal, fact.term->name, scheme, item.pattern);
  }

  Name taken = item.equation != nullptr && item.equation->kind == IntroKind::Named
                   ? item.equation->name
                   : Name();
  Name name = fresh(space, goal, initial_of(goal->hyps, fact.type), {&taken, 1});
  Name equation =
      item.equation == nullptr ? Name() : equation_name(space, goal, *item.equation, name);
  if (item.equation != nullptr && equation.empty()) return std::nullopt;

  bool has_written_holes = has_holes(space, fact);
  Clause clause(unifier, goal, fact, type);
  if (!clause.bind()) return std::nullopt;
  clause.treat_premises_as_holes();
  Generalization general(space, goal, name);
  general.replace_instances(unifier, clause.proof(), !clause.premises().empty());
  // Only an instance in the goal can fill in a `_`.
  Subgoals sides = has_written_holes && !general.found() ? Subgoals() : clause.side_goals();
  Typed subject{clause.proof()};
  subject.type = general.found() ? type_of(space, goal->hyps, subject.term) : clause.conclusion();
  if (!sides || subject.type == nullptr || (item.equation != nullptr && subject.term->has_evars)) {
    return std::nullopt;
  }

  goal = general.declare(subject, equation);
  std::vector<Abbreviation> abbreviations;
  if (general.found()) {
    abbreviations.push_back({name, subject.term});
  } else if (is_erased) {
    auto erase = [&](Goal each) { return try_clear(space, each, {&fact.term->name, 1}); };
    goal = erase(goal);
    sides = on_each(space, sides, [&](Goal side) { return Goals(erase(side)); });
  }
  Subgoals cases = analyse_variable(space, goal, name, scheme, item.pattern, abbreviations);
  return scheme == Scheme::Cases ? join(space, sides, cases) : join(space, cases, sides);
}

}  // namespace

Subgoals run_induction(const Call& call, Goal goal) {
  Scheme scheme = call.tactic.kind == PrimitiveKind::Destruct ? Scheme::Cases : Scheme::Induction;
  Subgoals goals = Goals(goal);
  for (Items items(call.tactic); !items.done();) {
    Item item = items.take();
    goals = on_each(call.space, goals,
                    [&](Goal each) { return analyse(call, goal, each, item, scheme); });
  }
  return goals;
}

}  // namespace ltac::tactics
