// The state of one reduction, and the passes that drive it.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "fuzz/ltac/passes/reduce.h"
#include "fuzz/reduce/search.h"
#include "generators/ltac/edit/edit.h"
#include "generators/ltac/edit/site.h"

namespace ltac::fuzz {

/// Lemmas are ordered by their nodes, then by the weight of their details, then by their text.
/// A candidate need not be finished, but its `goal` must be null if its statement is new.
class LemmaOrder {
 public:
  LemmaOrder(Arena& arena, const Lemma& original);

  Size size_of(const Lemma& lemma) const;
  static Identity identify(const Lemma& lemma);
  std::optional<Lemma> admit(const Lemma& lemma) const;

 private:
  bool is_valid(const Lemma& lemma) const;

  Arena& arena_;
  Profile profile_;
  bool was_well_formed_;
  std::vector<Name> must_be_bound_;  ///< The variables of the original.
};

/// The same order on tactics.
class TacticOrder {
 public:
  TacticOrder(Arena& arena, Expr original);

  static Size size_of(Expr tactic);
  static Identity identify(Expr tactic);
  std::optional<Expr> admit(Expr tactic) const;

 private:
  std::vector<Name> defined_;
  std::vector<Name> free_;
  std::vector<Name> must_be_bound_;
  bool was_well_formed_;
};

using LemmaSearch = Search<Lemma, LemmaOrder>;

/// Offers the best lemma with other programs.
inline bool offer_programs(LemmaSearch& search, Expr programs) {
  return search.offer(gen::with_programs(search.arena(), search.best(), programs));
}

/// A node of the programs that are being reduced, and a way to offer another in its place.
struct Spot {
  Arena& memory;
  const gen::Site& site;
  const std::function<bool(Expr)>& offer_whole;
  const Lemma* lemma;  ///< Null if the leaves are not those of the built-in logic.

  Arena& arena() const { return memory; }
  Expr node() const { return site.node; }
  bool offer(Expr other) const {
    return scratch(memory, [&] { return offer_whole(gen::replaced(memory, site, other)); });
  }
  bool offer(const ExprNode& other) const { return offer(make_expr(memory, other)); }
};

// Each pass stops at the first candidate that is taken, and tells whether there was one.

// Passes on one node.
bool hoist_part(const Spot& spot);
bool replace_by_leaf(const Spot& spot);
bool drop_item(const Spot& spot);
bool inline_binding(const Spot& spot);
bool simplify_form(const Spot& spot);
bool simplify_operands(const Spot& spot);

// Passes on the lemma.
bool drop_sentences(LemmaSearch& search);
bool drop_definitions(LemmaSearch& search);
bool drop_declarations(LemmaSearch& search);
bool shrink_goal(LemmaSearch& search);
bool advance_goal(LemmaSearch& search);
bool lower_numbers(LemmaSearch& search);
bool swap_goal_and_part(LemmaSearch& search);

void give_canonical_names(LemmaSearch& search);

// What passes share.

/// Calls `offer` with terms that are simpler than `term` in one place, until it returns true.
bool shrink_term(Arena& arena, RawTerm term, bool is_pattern,
                 const std::function<bool(RawTerm)>& offer);

/// Calls `offer` with `items` less a run of them, long runs first, until it returns true.
template <class T, class Offer>
bool drop_runs(Arena& arena, Span<T> items, Offer offer) {
  for (std::size_t length = items.size(); length > 0;
       length = length > 4 ? length / 2 : length - 1) {
    for (std::size_t start = 0; start + length <= items.size(); start += length > 4 ? length : 1) {
      std::span<T> rest = arena.array<T>(items.size() - length);
      std::copy(items.begin() + start + length, items.end(),
                std::copy_n(items.begin(), start, rest.begin()));
      if (offer(Span<T>(rest))) return true;
    }
  }
  return false;
}

/// Takes one off each number that is above `floor`.
Expr lower_all(Arena& arena, Expr expr, std::int64_t floor);

/// `idtac "m"`.
Expr make_message(Arena& arena);

}  // namespace ltac::fuzz
