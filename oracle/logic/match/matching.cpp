// The search for instances. The conclusion is matched first, then the hypothesis patterns from
// right to left; each takes its candidates in turn, and a `context` each subterm of a candidate.
#include <algorithm>

#include "oracle/logic/match/pattern_matcher.h"

namespace ltac {
namespace {

/// A subterm and the way back to the root. An application has two parts, as in Coq: all but its
/// last argument, and that argument.
struct Position {
  /// Coq has no terms for the Lambdas of a Case, nor for the type of its subject: only their
  /// bodies and that type's parameters are subterms.
  enum class Role : std::uint8_t { Subterm, Motive, Branch, Family };

  Term term;
  const Position* parent;
  std::uint32_t part;
  std::uint32_t kid;  ///< The first kid of the parent's term that it covers.
  Role role;
  std::uint32_t lambdas;  ///< Those that are left of a Motive or a Branch.
};

const Position* part_of(Workspace& space, const Position* whole, std::uint32_t part) {
  using Role = Position::Role;
  Term term = whole->term;
  auto kid = [&](std::uint32_t index, Role role = Role::Subterm, std::uint32_t lambdas = 0) {
    if (index >= term->kid_count) return static_cast<Position*>(nullptr);
    Term inner = term->kids()[index];
    bool is_done = role != Role::Family && (lambdas == 0 || !inner->is(TermKind::Lambda));
    return space.arena().make<Position>(inner, whole, part, index, is_done ? Role::Subterm : role,
                                        lambdas);
  };
  if (whole->role == Role::Family) {
    const Inductive* inductive = inductive_of(term);
    return inductive != nullptr && part < inductive->parameters ? kid(part + 1) : nullptr;
  }
  if (whole->role == Role::Motive && whole->lambdas == 1) {
    return part == 0 ? kid(0, Role::Family) : kid(part);
  }
  if (whole->role != Role::Subterm) return kid(part + 1, whole->role, whole->lambdas - 1);
  switch (term->kind) {
    case TermKind::App: {
      if (part != 0) return kid(term->kid_count - 2 + part);
      Term front = make_app(space, term->head(), term->args().first(term->kid_count - 2));
      return space.arena().make<Position>(front, whole);
    }
    case TermKind::Case: {
      const Inductive& inductive = *term->global->inductive;
      if (part < 2) return part == 0 ? kid(1) : kid(0, Role::Motive, inductive.indices + 1);
      return part < term->kid_count
                 ? kid(part, Role::Branch, inductive.constructors[part - 2]->fields)
                 : nullptr;
    }
    case TermKind::Let: return kid(part + 1);
    default: return kid(part);
  }
}

/// The next subterm in preorder, or null.
const Position* following(Workspace& space, const Position* position) {
  do {
    const Position* next = part_of(space, position, 0);
    for (; next == nullptr && position->parent != nullptr; position = position->parent) {
      next = part_of(space, position->parent, position->part + 1);
    }
    position = next;
  } while (position != nullptr && position->role != Position::Role::Subterm);
  return position;
}

Term with_hole(Workspace& space, const Position* position) {
  Term term = make_hole();
  for (; position->parent != nullptr && space.spend(); position = position->parent) {
    Term whole = position->parent->term;
    if (whole->is(TermKind::App) && position->kid == 0) {
      term = make_app(space, term, {whole->args().back()});
    } else {
      std::span<Term> kids = space.arena().copy(whole->kids());
      kids[position->kid] = term;
      term = with_kids(space, whole, kids);
    }
  }
  return term;
}

struct Problem {
  const Pattern* pattern;
  Hypotheses hyps;
  Term subject;
  Scope scope;
  Env env;
  Span<const Hypothesis*> oldest_first;  ///< Only in a reverse match.
};

/// What one pattern has taken. Level 0 is the conclusion, and level 1 the last hypothesis pattern.
struct Choice {
  const Choice* outer = nullptr;
  std::uint32_t level = 0;
  const Hypothesis* hyp = nullptr;
  const Position* position = nullptr;  ///< Only for a `context`.
  const Value* values = nullptr;       ///< Null until it has taken something.
};

class Search {
 public:
  Search(Workspace& space, const Problem& problem)
      : space_(space),
        problem_(problem),
        pattern_(*problem.pattern),
        matcher_(space, problem.hyps, problem.env, pattern_.binders) {}

  /// Moves `choice` on to the next whole instance.
  bool advance(Choice& choice) {
    for (;;) {
      if (retake(choice)) {
        if (choice.level == pattern_.hyps.size()) return true;
        choice = {.outer = space_.arena().make<Choice>(choice), .level = choice.level + 1};
      } else if (choice.outer == nullptr || space_.halted()) {
        return false;
      } else {
        choice = *choice.outer;
      }
    }
  }

 private:
  /// The first hypothesis after `hyp`, or after none, that no outer pattern has taken.
  const Hypothesis* next_hypothesis(const Hypothesis* hyp, const Choice* outer) const {
    for (;;) {
      if (problem_.oldest_first.empty()) {
        hyp = hyp == nullptr ? problem_.hyps : hyp->older;
      } else {
        std::size_t next = hyp == nullptr ? 0 : hyp->count;
        hyp = next < problem_.oldest_first.size() ? problem_.oldest_first[next] : nullptr;
      }
      const Choice* taker = outer;
      while (taker != nullptr && taker->hyp != hyp) taker = taker->outer;
      if (hyp == nullptr || taker == nullptr) return hyp;
    }
  }

  /// Moves `choice` on to its next candidate, whether that matches or not.
  [[gnu::always_inline]] bool next_candidate(Choice& choice, const TermPattern& pattern,
                                             bool is_first) {
    if (choice.position != nullptr) {
      choice.position = following(space_, choice.position);
      if (choice.position != nullptr) return true;
    }
    if (choice.level == 0 && !is_first) return false;
    if (choice.level != 0) {
      choice.hyp = next_hypothesis(choice.hyp, choice.outer);
      if (choice.hyp == nullptr) return false;
    }
    if (pattern.in_context) choice.position = space_.arena().make<Position>(whole(choice));
    return true;
  }

  Term whole(const Choice& choice) const {
    return choice.level == 0 ? problem_.subject : choice.hyp->type;
  }

  /// Moves `choice` on to the next candidate that its own pattern matches.
  bool retake(Choice& choice) {
    const HypothesisPattern* named =
        choice.level == 0 ? nullptr : &pattern_.hyps[pattern_.hyps.size() - choice.level];
    const TermPattern& pattern = named == nullptr ? pattern_.concl : named->type;
    const Value* earlier = choice.outer == nullptr ? nullptr : choice.outer->values;
    bool takes_anything = pattern.term == nullptr || pattern.term->kind == RawKind::Hole;
    std::size_t count = pattern_.binders.size();
    Value* values = nullptr;
    for (bool is_first = choice.values == nullptr; next_candidate(choice, pattern, is_first);
         is_first = false) {
      if (!space_.spend()) return false;
      Term term = pattern.in_context ? choice.position->term : whole(choice);
      if (!takes_anything && !matcher_.may_match(pattern.term, term)) continue;
      // One more than is needed, so that the array is never null.
      if (values == nullptr) values = space_.arena().array<Value>(count + 1).data();
      for (std::size_t i = 0; i < count; ++i)
        values[i] = earlier == nullptr ? kFreeName : earlier[i];
      if (!takes_anything && !matcher_.match(pattern, problem_.scope, term, values, earlier))
        continue;
      if (named != nullptr && !named->name.empty()) {
        values[matcher_.slot_of(named->name)] = Value::of_term(make_var(space_, choice.hyp->name));
      }
      if (!pattern.context.empty()) {
        values[matcher_.slot_of(pattern.context)] =
            Value::of_context(with_hole(space_, choice.position));
      }
      choice.values = values;
      return true;
    }
    return false;
  }

  Workspace& space_;
  const Problem& problem_;
  const Pattern& pattern_;
  PatternMatcher matcher_;
};

/// Collects distinct names in an Arena.
class Binders {
 public:
  explicit Binders(Arena& arena) : arena_(arena) {}

  Span<Name> names() const { return room_.first(count_); }

  void add(Name name) {
    if (name.empty() || std::find(names().begin(), names().end(), name) != names().end()) return;
    if (count_ == room_.size()) {
      std::span<Name> larger = arena_.array<Name>(2 * count_ + 4);
      std::copy(room_.begin(), room_.end(), larger.begin());
      room_ = larger;
    }
    room_[count_++] = name;
  }

  void add(RawTerm raw) {
    if (raw == nullptr || raw->mentions == 0) return;
    switch (raw->kind) {
      case RawKind::Meta:
      case RawKind::SecondOrder:
      case RawKind::Forall:
      case RawKind::Lambda:
      case RawKind::Exists:
      case RawKind::Let: add(raw->name); break;
      default: break;
    }
    for (RawTerm part : raw->parts) add(part);
  }

  void add(const TermPattern& pattern) {
    add(pattern.context);
    add(pattern.term);
  }

 private:
  Arena& arena_;
  std::span<Name> room_;
  std::size_t count_ = 0;
};

}  // namespace

struct MatcherState {
  const Problem* problem;
  Choice last;
};

const Pattern* make_pattern(Arena& arena, Span<HypothesisPattern> hyps, TermPattern concl) {
  Binders binders(arena);
  for (const HypothesisPattern& hyp : hyps) {
    binders.add(hyp.name);
    binders.add(hyp.type);
  }
  binders.add(concl);
  return arena.make<Pattern>(hyps, concl, binders.names());
}

Matcher start(Workspace& space, Goal goal, const Pattern& pattern, Env env, bool reverse) {
  Arena& arena = space.arena();
  auto* problem = arena.make<Problem>(&pattern, goal->hyps, goal->concl, Scope::Type, env);
  if (reverse && !pattern.hyps.empty() && goal->hyps != nullptr && space.spend(goal->hyps->count)) {
    std::span<const Hypothesis*> hyps = arena.array<const Hypothesis*>(goal->hyps->count);
    for (Hypotheses hyp = goal->hyps; hyp != nullptr; hyp = hyp->older) hyps[hyp->count - 1] = hyp;
    problem->oldest_first = hyps;
  }
  return arena.make<MatcherState>(problem);
}

Matcher start(Workspace& space, Goal goal, Term subject, const Pattern& pattern, Env env) {
  Arena& arena = space.arena();
  return arena.make<MatcherState>(
      arena.make<Problem>(&pattern, goal->hyps, subject, Scope::None, env));
}

const Match* next(Workspace& space, Matcher matcher) {
  static constexpr MatcherState kExhausted{};
  if (matcher == &kExhausted) return nullptr;
  const Problem& problem = *matcher->problem;
  const Pattern& pattern = *problem.pattern;
  Arena& arena = space.arena();
  if (pattern.hyps.empty() && !pattern.concl.in_context) {
    // There is at most one instance, and nothing to search.
    std::span<Value> values = arena.array<Value>(pattern.binders.size());
    std::fill(values.begin(), values.end(), kFreeName);
    PatternMatcher only(space, problem.hyps, problem.env, pattern.binders);
    bool matches =
        pattern.concl.term == nullptr ||
        only.match(pattern.concl, problem.scope, problem.subject, values.data(), nullptr);
    return matches ? arena.make<Match>(values, &kExhausted) : nullptr;
  }
  if (pattern.hyps.size() > (problem.hyps == nullptr ? 0 : problem.hyps->count)) return nullptr;
  auto* rest = arena.make<MatcherState>(*matcher);
  if (!Search(space, problem).advance(rest->last)) return nullptr;
  return arena.make<Match>(Span<Value>(rest->last.values, pattern.binders.size()), rest);
}

}  // namespace ltac
