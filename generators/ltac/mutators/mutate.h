// Small random changes to a lemma. Guided campaigns and libFuzzer's targets share them.
#pragma once

#include "generators/choices.h"
#include "generators/ltac/edit/site.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::gen {

/// The tactic whose places are `sites` after one change, perhaps with a part of the tactic of
/// `donor`, which may be empty. No leaf is looked into. It is the same tactic if nothing fitted.
Expr mutate_tactic(Arena& arena, Choices& choices, Profile profile, Span<Site> sites,
                   Span<Site> donor);

/// A lemma with the places of its first sentence, which cost more to list than a mutation does.
struct Stock {
  Stock(Arena& arena, const Lemma& whole);

  Lemma lemma;
  Span<Site> sites;
};

/// The lemma of `parent` after a few changes, some with parts of `other` if that has the same
/// declarations. Both must be closed and within `profile`; then so is the result, and each variable
/// still stands for the same kind of value. It shares nodes with both.
Lemma mutate(Arena& arena, Choices& choices, Profile profile, const Stock& parent,
             const Stock& other);

}  // namespace ltac::gen
