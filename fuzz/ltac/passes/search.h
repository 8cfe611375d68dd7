// The state of one reduction, and the passes that drive it.
#pragma once

#include <string>
#include <tuple>
#include <unordered_set>

#include "fuzz/ltac/passes/reduce.h"
#include "generators/ltac/edit.h"

namespace ltac::fuzz {

/// Holds the best lemma so far. Lemmas are ordered by their nodes, then by the weight of their
/// details, then by their text, so every pass ends and equal faults tend to equal files.
class Search {
 public:
  Search(Arena& arena, const Lemma& original, const Interesting& interesting);

  Arena& arena() const { return arena_; }
  const Lemma& best() const { return best_; }

  /// Takes the candidate if it is smaller, valid and interesting. It need not be finished, but
  /// its `goal` must be null if its statement is new.
  bool offer(const Lemma& candidate) { return consider(candidate, true); }
  /// The same for the best lemma with other programs.
  bool offer(Expr programs) { return offer(gen::with_programs(arena_, best_, programs)); }
  /// Takes a candidate that is valid and interesting, smaller or not.
  bool adopt(const Lemma& candidate) { return consider(candidate, false); }

  /// Runs `attempt`, and frees what it allocated unless it says that it took a candidate.
  template <class Attempt>
  bool scratch(Attempt attempt) {
    Arena::Mark before = arena_.mark();
    if (attempt()) return true;
    arena_.rewind(before);
    return false;
  }

 private:
  struct Measure {
    std::uint32_t nodes;
    std::uint64_t weight;
    std::string text;

    bool operator>(const Measure& other) const {
      return std::tie(nodes, weight, text) > std::tie(other.nodes, other.weight, other.text);
    }
  };

  Measure measure(const Lemma& lemma) const;
  bool is_valid(const Lemma& lemma) const;
  bool consider(Lemma candidate, bool must_shrink);

  Arena& arena_;
  const Interesting& interesting_;
  Lemma best_;
  Measure measure_;
  Profile profile_;
  bool was_well_formed_;
  std::vector<Name> must_be_bound_;  ///< The variables of the original.
  std::unordered_set<Hash> rejected_;
};

/// A node of the best lemma's programs, and a way to offer another in its place.
struct Spot {
  Search& search;
  const gen::Sites& sites;
  std::size_t site;

  Arena& arena() const { return search.arena(); }
  Expr node() const { return sites[site]; }
  bool offer(Expr other) const {
    return search.scratch([&] { return search.offer(sites.replace(arena(), site, other)); });
  }
  bool offer(const ExprNode& other) const { return offer(make_expr(arena(), other)); }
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
bool drop_sentences(Search& search);
bool drop_definitions(Search& search);
bool drop_declarations(Search& search);
bool shrink_goal(Search& search);
bool advance_goal(Search& search);
bool lower_numbers(Search& search);
bool swap_goal_and_part(Search& search);

void give_canonical_names(Search& search);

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

/// `items` without item `index`.
template <class T>
Span<T> without(Arena& arena, Span<T> items, std::size_t index) {
  std::span<T> rest = arena.array<T>(items.size() - 1);
  std::copy(items.begin() + index + 1, items.end(),
            std::copy_n(items.begin(), index, rest.begin()));
  return rest;
}

/// Takes one off each number that is above `floor`.
Expr lower_all(Arena& arena, Expr expr, std::int64_t floor);

/// `idtac "m"`.
Expr make_message(Arena& arena);

}  // namespace ltac::fuzz
