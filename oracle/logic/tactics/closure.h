// Congruence closure with the theory of constructors: they are injective and disjoint.
#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "oracle/logic/kernel/signature.h"

namespace ltac::tactics {

class Closure {
 public:
  using Node = std::uint32_t;
  /// A class for each variable of a pattern, by its de Bruijn index.
  using Assignment = std::vector<Node>;
  static constexpr Node kNone = UINT32_MAX;

  Closure(Workspace& space, Hypotheses hyps) : space_(space), hyps_(hyps) {}

  /// Applications and implications are taken apart; any other term is a symbol.
  Node add(Term term, const Assignment& variables = {});

  /// Whether this was news.
  bool equate(Node a, Node b);
  void distinguish(Node a, Node b) { distinct_.emplace_back(a, b); }

  /// Draws all consequences, and tells whether they are contradictory.
  bool is_absurd();

  /// The ways in which a known term is an instance of `pattern`, which has `count` variables.
  std::vector<Assignment> instances(Term pattern, std::size_t count);
  /// The same for a pattern that is one variable: the classes of this type.
  std::vector<Assignment> members_of(Term type);

 private:
  struct Entry {
    Node function = kNone;  ///< kNone for a symbol.
    Node argument = kNone;
    Term term = nullptr;  ///< Has a hole for the symbol of implication.
    Node parent = kNone;
  };
  /// A class that is a constructor with some arguments.
  struct Construction {
    const Global* constructor = nullptr;
    std::vector<Node> arguments;
  };

  Node symbol(Term term);
  Node application(Node function, Node argument);
  Node root(Node node);
  bool merge_congruent();
  /// Nothing if two different constructors are equal.
  std::optional<bool> merge_fields();
  std::vector<Assignment> match(Term pattern, Node node, std::vector<Assignment> partial);

  Workspace& space_;
  Hypotheses hyps_;
  std::vector<Entry> entries_;
  std::unordered_map<Hash, Node> symbols_;
  std::map<std::pair<Node, Node>, Node> applications_;
  std::vector<std::pair<Node, Node>> distinct_;
};

}  // namespace ltac::tactics
