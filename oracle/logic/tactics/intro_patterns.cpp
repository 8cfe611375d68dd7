#include "oracle/logic/tactics/intro_patterns.h"

#include <algorithm>

#include "oracle/logic/kernel/names.h"
#include "oracle/logic/tactics/elimination.h"
#include "oracle/logic/tactics/equations.h"
#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/rewrite.h"
#include "oracle/logic/tactics/subst.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

constexpr std::size_t kUnbounded = SIZE_MAX;
constexpr IntroPattern kAnonymous{IntroKind::Fresh};

bool is_star(const IntroPattern& pattern) {
  return pattern.kind == IntroKind::Dependent || pattern.kind == IntroKind::All;
}
bool is_name(const IntroPattern& pattern) {
  return pattern.kind == IntroKind::Named || pattern.kind == IntroKind::Fresh;
}

/// Runs resolved patterns. New hypotheses go to one position, and avoid some names.
class Introducer {
 public:
  Introducer(Workspace& space, Position position, Span<Name> avoid)
      : space_(space), position_(position), avoid_(avoid) {}

  /// With a bound, exactly that many premises are introduced, the last ones anonymously.
  bool run(Branch start, Span<IntroPattern> patterns, std::size_t bound, Branches& out) {
    Branches branches{std::move(start)};
    std::size_t done = 0;
    for (; !patterns.empty() || (bound != kUnbounded && done < bound); ++done) {
      // A pattern too many is no fault once the goal is solved.
      auto is_side = [](const Branch& branch) { return branch.is_side; };
      if (std::all_of(branches.begin(), branches.end(), is_side)) break;
      if (done == bound || !space_.spend()) return false;
      const IntroPattern& pattern = patterns.empty() ? kAnonymous : patterns[0];
      Span<IntroPattern> from_here = patterns;
      if (!patterns.empty()) patterns = patterns.subspan(1);
      Branches next;
      std::size_t starred = 0;
      for (Branch& branch : branches) {
        if (branch.is_side) {
          next.push_back(std::move(branch));
        } else if (is_star(pattern)) {
          starred = forthcoming(branch, pattern, from_here, bound - done);
          next.push_back(std::move(branch));
        } else if (!step(std::move(branch), pattern, from_here, next)) {
          return false;
        }
      }
      if (is_star(pattern)) done += starred - 1;
      branches = std::move(next);
    }
    std::move(branches.begin(), branches.end(), std::back_inserter(out));
    return true;
  }

  /// Does to the hypothesis `name` what a pattern that is no name says.
  bool act(Branch branch, const IntroPattern& pattern, Name name, Branches& out) {
    if (space_.halted()) return false;
    switch (pattern.kind) {
      case IntroKind::Wildcard:
        branch.wildcards.push_back(name);
        out.push_back(std::move(branch));
        return true;
      case IntroKind::RewriteRight:
      case IntroKind::RewriteLeft:
        return rewrite(std::move(branch), name, pattern.kind == IntroKind::RewriteLeft, out);
      case IntroKind::Conjunction:
      case IntroKind::Disjunction: return destruct(branch, pattern, name, out);
      case IntroKind::Injection: return inject(std::move(branch), pattern, name, out);
      default: return false;
    }
  }

 private:
  std::vector<Name> reserved(Span<IntroPattern> coming) {
    std::vector<Name> names(avoid_.begin(), avoid_.end());
    add_names(names, coming);
    static_cast<void>(space_.spend((names.size() + coming.size()) / 8));
    return names;
  }

  Name name_for(Goal goal, const IntroPattern& pattern, Span<IntroPattern> coming) {
    if (pattern.kind == IntroKind::Named) return pattern.name;
    Name base = pattern.kind == IntroKind::Wildcard ? Name("_H") : pattern.name;
    if (pattern.name == Name("_H")) space_.unsupported("the name of a wildcard is not modelled");
    return base.empty() ? default_name(space_, goal, reserved(coming))
                        : fresh_in_goal(space_.signature(), goal->hyps, base, reserved(coming));
  }

  bool step(Branch branch, const IntroPattern& pattern, Span<IntroPattern> coming, Branches& out) {
    Goal goal = expose_product(space_, branch.goal);
    if (goal == nullptr) return false;
    Name name = name_for(goal, pattern, coming);
    branch.goal = intro(space_, goal, name, position_);
    if (branch.goal == nullptr) return false;
    if (!is_name(pattern)) return act(std::move(branch), pattern, name, out);
    branch.last_named = name;
    out.push_back(std::move(branch));
    return true;
  }

  /// `*` and `**`. Returns how many premises it took.
  std::size_t forthcoming(Branch& branch, const IntroPattern& star, Span<IntroPattern> coming,
                          std::size_t most) {
    std::size_t taken = 0;
    for (; taken < most && branch.goal->concl->is(TermKind::Prod) && space_.spend(); ++taken) {
      if (star.kind == IntroKind::Dependent && !is_dependent(space_, branch.goal->concl)) break;
      Goal next = intro(space_, branch.goal, name_for(branch.goal, kAnonymous, coming), position_);
      if (next == nullptr) break;
      branch.goal = next;
    }
    return taken;
  }

  void add_sides(Goals sides, Branches& out) {
    for (Goal side : sides.flat(space_.arena())) out.push_back({side, true});
  }

  bool rewrite(Branch branch, Name name, bool reversed, Branches& out) {
    Step step = rewrite_and_clear(space_, branch.goal, name, reversed);
    if (!step) return false;
    branch.goal = step.main;
    out.push_back(std::move(branch));
    add_sides(step.sides, out);
    return true;
  }

  bool inject(Branch branch, const IntroPattern& pattern, Name name, Branches& out) {
    Goal goal = branch.goal;
    Term equation = quantified_inductive(space_, find_hypothesis(goal->hyps, name)->type);
    if (equation == nullptr || !is_equation(space_, equation)) return false;
    Span<Term> sides = equation->args().subspan(1);
    if (differ(space_, sides[0], sides[1])) return true;
    std::vector<Term> equations = field_equations(space_, goal->hyps, sides[0], sides[1]);
    Term concl = goal->concl;
    for (auto each = equations.rbegin(); each != equations.rend(); ++each) {
      concl = make_prod(space_, {}, *each, concl);
    }
    branch.goal = with_conclusion(space_, goal, concl);
    branch.wildcards.push_back(name);
    return run(std::move(branch), pattern.parts(), equations.size(), out);
  }

  bool destruct(const Branch& branch, const IntroPattern& pattern, Name name, Branches& out) {
    Unifier unifier(space_);
    Fact subject = fact_of(space_, *find_hypothesis(branch.goal->hyps, name));
    std::optional<Elimination> split =
        eliminate(unifier, branch.goal, subject, Scheme::Cases, true);
    if (!split) return false;
    auto parts = split_cases(pattern, split->premise_counts());
    auto without_subject = [&](Goal goal) { return only(clear(space_, goal, name)); };
    Subgoals sides = on_each(space_, split->sides, without_subject);
    if (!parts || !sides) return false;
    add_sides(*sides, out);
    for (std::size_t i = 0; i < split->cases.size(); ++i) {
      Branch inner = branch;
      inner.goal = clear(space_, split->cases[i].goal, name);
      if (inner.goal == nullptr || !run(inner, (*parts)[i], split->cases[i].roles.size(), out)) {
        return false;
      }
    }
    return true;
  }

  Workspace& space_;
  Position position_;
  Span<Name> avoid_;
};

Subgoals finish_all(Workspace& space, const Branches& branches) {
  Subgoals goals = kSolved;
  for (const Branch& branch : branches) goals = join(space, goals, only(finish(space, branch)));
  return goals;
}

/// `used` holds the names that are given on some path up to here.
bool has_distinct_names(Workspace& space, Span<IntroPattern> patterns, NameSet& used) {
  Arena& arena = space.arena();
  for (const IntroPattern& pattern : patterns) {
    if (!space.spend()) return false;
    if (pattern.kind == IntroKind::Named) {
      if (used.has(pattern.name)) return false;
      used.add(arena, pattern.name);
    }
    if (pattern.kind != IntroKind::Disjunction) {
      if (!has_distinct_names(space, pattern.parts(), used)) return false;
      continue;
    }
    for (const IntroPattern& part : pattern.parts()) {
      NameSet in_case = used;
      if (!has_distinct_names(space, {&part, 1}, in_case)) return false;
    }
    std::vector<Name> names;
    add_names(names, pattern.parts());
    if (!space.spend(names.size())) return false;
    for (Name name : names) used.add(arena, name);
  }
  return true;
}

Subgoals run_intros_until(const Call& call, Goal goal) {
  Workspace& space = call.space;
  if (call.tactic.names.empty()) return only(intro_until_premise(space, goal, call.tactic.number));
  Name last = call.tactic.names[0];
  const Value* value = lookup(call.env, last);
  if (value != nullptr && value->kind == ValueKind::Integer) {
    return only(intro_until_premise(space, goal, value->integer));
  }
  Name name = call.identifier(last);
  return only(intro_found(space, goal, [&](Goal shown) { return depth_of(space, shown, name); }));
}

}  // namespace

std::optional<Span<IntroPattern>> resolve_patterns(const Call& call, Span<IntroPattern> patterns) {
  if (call.env == nullptr) return patterns;
  std::span<IntroPattern> resolved = call.space.arena().copy(patterns);
  for (IntroPattern& pattern : resolved) {
    bool has_name = !pattern.name.empty();
    if (has_name) pattern.name = call.identifier(pattern.name);
    auto parts = call.space.spend() ? resolve_patterns(call, pattern.parts()) : std::nullopt;
    if (!parts || (has_name && pattern.name.empty())) return std::nullopt;
    pattern.first_part = parts->data();
  }
  return resolved;
}

bool gives_new_names(Workspace& space, Span<IntroPattern> patterns, Hypotheses hyps,
                     Span<Name> leaving) {
  std::vector<Name> names;
  add_names(names, patterns);
  NameSet reusable(space.arena(), names.empty() ? Span<Name>() : leaving);
  auto stays = [&](Name name) { return find_hypothesis(hyps, name) && !reusable.has(name); };
  NameSet used;
  return std::none_of(names.begin(), names.end(), stays) &&
         has_distinct_names(space, patterns, used);
}

void add_names(std::vector<Name>& names, Span<IntroPattern> patterns) {
  for (const IntroPattern& pattern : patterns) {
    if (pattern.kind == IntroKind::Named) names.push_back(pattern.name);
    add_names(names, pattern.parts());
  }
}

std::optional<std::vector<Span<IntroPattern>>> split_cases(const IntroPattern& pattern,
                                                           Span<std::size_t> premises) {
  Span<IntroPattern> parts = pattern.parts();
  std::vector<Span<IntroPattern>> cases;
  if (pattern.kind == IntroKind::Conjunction) {
    if (premises.size() != 1 || premises[0] != parts.size() ||
        std::any_of(parts.begin(), parts.end(), is_star)) {
      return std::nullopt;
    }
    cases.push_back(parts);
  } else if (pattern.kind != IntroKind::Disjunction) {
    return std::nullopt;
  } else if (parts.size() == 1 && parts[0].part_count == 0) {
    cases.resize(premises.size());
  } else {
    if (parts.size() != premises.size()) return std::nullopt;
    for (const IntroPattern& part : parts) cases.push_back(part.parts());
  }
  return cases;
}

bool introduce(Workspace& space, Branch branch, const IntroPattern& pattern, Position position,
               Span<Name> avoid, Branches& out) {
  return Introducer(space, position, avoid).run(std::move(branch), {&pattern, 1}, kUnbounded, out);
}

Goal finish(Workspace& space, const Branch& branch) {
  return clear(space, branch.goal, branch.wildcards);
}

Name name_given(const Call& call, Goal goal, const IntroPattern& pattern, Term type) {
  if (!is_name(pattern) && call.tactic.kind == PrimitiveKind::Apply) {
    return call.identifier(call.tactic.names[0]);
  }
  if (pattern.name.empty()) {
    std::vector<Name> written;
    add_names(written, pattern.parts());
    for (Name& each : written) each = call.identifier(each);
    return anonymous_name(call.space, goal->hyps, type, written);
  }
  Name name = call.identifier(pattern.name);
  if (name.empty() || pattern.kind == IntroKind::Named) return name;
  return fresh_in_goal(call.space.signature(), goal->hyps, name);
}

Goal assume_named(Workspace& space, Goal goal, const Assumption& assumption, Name name) {
  bool replaces = assumption.source != nullptr && assumption.source->name == name;
  return replaces ? replace(space, goal, *assumption.source, assumption.type)
                  : insert(space, goal, name, assumption.type);
}

Subgoals assume_as(const Call& call, Goal goal, const Assumption& assumption,
                   const IntroPattern* pattern) {
  Workspace& space = call.space;
  if (pattern == nullptr) pattern = &kAnonymous;
  bool in_place = call.tactic.kind == PrimitiveKind::Apply;
  Name name = name_given(call, goal, *pattern, assumption.type);
  Goal extended = assume_named(space, goal, assumption, name);
  if (assumption.consumes) extended = clear(space, extended, assumption.source->name);
  if (extended == nullptr || is_name(*pattern)) return only(extended);
  auto resolved = resolve_patterns(call, {pattern, 1});
  if (!resolved) return std::nullopt;
  Position position = in_place ? above_next(space, goal->hyps, *assumption.source) : Position();
  Branches branches;
  if (!Introducer(space, position, {}).act({extended}, resolved->front(), name, branches))
    return std::nullopt;
  return finish_all(space, branches);
}

Subgoals run_intros(const Call& call, Goal goal) {
  Workspace& space = call.space;
  if (call.has(kUntil)) return run_intros_until(call, goal);
  if (call.tactic.patterns.empty()) return Goals(intro_visible(space, goal));
  auto patterns = resolve_patterns(call, call.tactic.patterns);
  Branches branches;
  if (!patterns || !gives_new_names(space, *patterns, goal->hyps) ||
      !Introducer(space, {}, {}).run({goal}, *patterns, kUnbounded, branches)) {
    return std::nullopt;
  }
  return finish_all(space, branches);
}

}  // namespace ltac::tactics
