// The search for a smaller case that is still interesting. A language brings its passes, which
// offer candidates, and its order on cases.
#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "oracle/base/arena.h"
#include "oracle/base/hash.h"

namespace ltac::fuzz {

struct Size {
  std::uint32_t nodes = 0;
  std::uint64_t weight = 0;  ///< Of the details.
};

struct Identity {
  Hash hash = 0;
  std::string text;  ///< If there is one, it orders cases of one size.
};

/// Runs `attempt`, and frees what it allocated unless it says that it took a candidate.
template <class Attempt>
bool scratch(Arena& arena, Attempt attempt) {
  Arena::Mark before = arena.mark();
  if (attempt()) return true;
  arena.rewind(before);
  return false;
}

/// Holds the best case so far. Each that `offer` takes is smaller than the last, so every pass
/// ends, and equal faults tend to equal files. No candidate is tested twice. An `Order` has
///
///     Size size_of(const Case&);
///     Identity identify(const Case&);          // Only called on one that is small enough.
///     std::optional<Case> admit(const Case&);  // As it is to be tested, if it is valid.
template <class Case, class Order>
class Search {
 public:
  using Test = std::function<bool(const Case&)>;

  Search(Arena& arena, const Case& original, Order order, Test interesting)
      : arena_(arena),
        order_(std::move(order)),
        interesting_(std::move(interesting)),
        best_(original),
        size_(order_.size_of(original)),
        identity_(order_.identify(original)) {}

  Arena& arena() const { return arena_; }
  const Case& best() const { return best_; }

  /// Takes the candidate if it is smaller, valid and interesting.
  bool offer(const Case& candidate) { return consider(candidate, true); }
  /// Takes a candidate that is valid and interesting, smaller or not.
  bool adopt(const Case& candidate) { return consider(candidate, false); }

  /// Runs `pass` until it takes no candidate, and tells whether it took any.
  template <class Pass>
  bool exhaust(Pass pass) {
    bool changed = false;
    while (scratch(arena_, [&] { return pass(*this); })) changed = true;
    return changed;
  }

 private:
  bool consider(const Case& candidate, bool must_shrink) {
    Size size = order_.size_of(candidate);
    auto order = std::tie(size.nodes, size.weight) <=> std::tie(size_.nodes, size_.weight);
    if (must_shrink && std::is_gt(order)) return false;
    Identity identity = order_.identify(candidate);
    if (identity.hash == identity_.hash) return !must_shrink;
    if (must_shrink && std::is_eq(order) && identity.text >= identity_.text) return false;
    if (rejected_.contains(identity.hash)) return false;
    std::optional<Case> admitted = order_.admit(candidate);
    if (!admitted || !interesting_(*admitted)) {
      rejected_.insert(identity.hash);
      return false;
    }
    best_ = *std::move(admitted);
    size_ = size;
    identity_ = std::move(identity);
    return true;
  }

  Arena& arena_;
  Order order_;
  Test interesting_;
  Case best_;
  Size size_;
  Identity identity_;
  std::unordered_set<Hash> rejected_;
};

/// `items` without item `index`.
template <class T>
Span<T> without(Arena& arena, Span<T> items, std::size_t index) {
  std::span<T> rest = arena.array<T>(items.size() - 1);
  std::copy(items.begin() + index + 1, items.end(),
            std::copy_n(items.begin(), index, rest.begin()));
  return rest;
}

}  // namespace ltac::fuzz
