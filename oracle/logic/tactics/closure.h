// Congruence closure with the theory of constructors: they are injective and disjoint.
#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "oracle/logic/signature.h"

namespace ltac::tactics {

class Closure {
 public:
  using Node = std::uint32_t;
  /// A class for each variable of a pattern, by its de Bruijn index.
  using Assignment = std::vector<Node>;
  static constexpr Node kNone = UINT32_MAX;

  explicit Closure(Workspace& space) : space_(space) {}

  /// Applications and implications are taken apart; any other term is a symbol.
  Node add(Term term, const Assignment& variables = {});

  /// Whether this was news.
  bool equate(Node a, Node b);
  void distinguish(Node a, Node b) { distinct_.emplace_back(a, b); }

  /// Draws all consequences, and tells whether they are contradictory.
  bool is_absurd();

  /// The ways in which a known term is an instance of `pattern`, which has `count` variables.
  std::vector<Assignment> instances(Term pattern, std::size_t count);

 private:
  struct Entry {
    Node function = kNone;  ///< kNone for a symbol.
    Node argument = kNone;
    const Global* constructor = nullptr;
    Node parent = kNone;
  };
  /// A class that is a constructor with some arguments.
  struct Construction {
    const Global* constructor = nullptr;
    std::vector<Node> arguments;
  };

  Node symbol(Hash identity, const Global* constructor = nullptr);
  Node application(Node function, Node argument);
  Node root(Node node);
  bool merge_congruent();
  /// Nothing if two different constructors are equal.
  std::optional<bool> merge_fields();
  std::vector<Assignment> match(Term pattern, Node node, std::vector<Assignment> partial);

  Workspace& space_;
  std::vector<Entry> entries_;
  std::unordered_map<Hash, Node> symbols_;
  std::map<std::pair<Node, Node>, Node> applications_;
  std::vector<std::pair<Node, Node>> distinct_;
};

}  // namespace ltac::tactics
