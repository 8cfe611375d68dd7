// Introduction patterns, for `intros` and for every `as`.
#pragma once

#include <vector>

#include "oracle/logic/tactics/context.h"

namespace ltac::tactics {

/// A hypothesis that is about to be added.
struct Assumption {
  Term type;
  const Hypothesis* source = nullptr;  ///< Is replaced if the new one takes its name.
  bool consumes = false;               ///< Whether it goes under another name too.
};

/// The name that `as pattern` gives to a new hypothesis of `type`, at least for a while.
Name name_given(const Call& call, Goal goal, const IntroPattern& pattern, Term type);

Goal assume_named(Workspace& space, Goal goal, const Assumption& assumption, Name name);
/// A null pattern is `?`.
Subgoals assume_as(const Call& call, Goal goal, const Assumption& assumption,
                   const IntroPattern* pattern);

/// A goal in the middle of a list of patterns.
struct Branch {
  Goal goal;
  bool is_side = false;         ///< A side condition, which the patterns leave alone.
  Name last_named;              ///< By the latest pattern that was a name or `?`.
  std::vector<Name> wildcards;  ///< Cleared when all patterns are done.
};
using Branches = std::vector<Branch>;

/// `patterns` with Ltac variables replaced; nothing if one is no name.
std::optional<Span<IntroPattern>> resolve_patterns(const Call& call, Span<IntroPattern> patterns);

/// Whether no case gives a name twice, or one that a hypothesis has and that is not `leaving`. Coq
/// checks this first, so it also counts for names that would never be given.
bool gives_new_names(Workspace& space, Span<IntroPattern> patterns, Hypotheses hyps,
                     Span<Name> leaving = {});

/// Appends the names that `patterns` give.
void add_names(std::vector<Name>& names, Span<IntroPattern> patterns);

/// The patterns of each case, for cases with these numbers of premises; nothing if they do not fit.
std::optional<std::vector<Span<IntroPattern>>> split_cases(const IntroPattern& pattern,
                                                           Span<std::size_t> premises);

/// Introduces one premise with a resolved pattern, and appends what comes of it to `out`.
bool introduce(Workspace& space, Branch branch, const IntroPattern& pattern, Position position,
               Span<Name> avoid, Branches& out);

/// The goal without its wildcards.
Goal finish(Workspace& space, const Branch& branch);

}  // namespace ltac::tactics
