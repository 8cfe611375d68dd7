#pragma once

#include <array>

#include "oracle/base/arena.h"
#include "oracle/base/name.h"

namespace ltac {

/// An immutable map from names, in an Arena. It is a digital search tree with the newest entry
/// at the root: both operations take O(log n), and a newer entry hides an older one.
template <class T>
class NameMap {
 public:
  /// The value, or a zero.
  T find(Name name) const {
    std::uint64_t path = path_of(name);
    for (const Node* node = root_; node != nullptr; path <<= 2) {
      if (node->name == name) return node->value;
      node = node->kids[path >> 62];
    }
    return T{};
  }

  [[nodiscard]] NameMap with(Arena& arena, Name name, T value) const {
    NameMap result;
    const Node** slot = &result.root_;
    const Node* old = root_;
    for (int depth = 0;; depth += 2) {
      Node* node = arena.make<Node>(name, value, old == nullptr ? Kids{} : old->kids);
      *slot = node;
      if (old == nullptr || old->name == name) return result;
      // The entry that was here moves one level down its own path.
      name = old->name;
      value = old->value;
      slot = &node->kids[(path_of(name) << (depth & 63)) >> 62];
      old = *slot;
    }
  }

 private:
  struct Node;
  using Kids = std::array<const Node*, 4>;
  struct Node {
    Name name;
    T value;
    Kids kids;
  };

  static std::uint64_t path_of(Name name) { return name.bits() * 0x9e3779b97f4a7c15; }

  const Node* root_ = nullptr;
};

}  // namespace ltac
