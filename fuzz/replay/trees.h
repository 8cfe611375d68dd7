// Coq's tactics as our trees, and back; plugin/tree.ml is the other half.
#pragma once

#include <tuple>
#include <unordered_map>
#include <vector>

#include "fuzz/replay/wire.h"
#include "oracle/ltac/syntax/expr.h"

namespace ltac::replay {

/// A place in a file as Coq gives it.
struct Place {
  std::string file;  ///< Empty if the place is not known.
  std::uint32_t line = 0;
  std::uint32_t begin = 0;  ///< In bytes from the start of that line, as is `end`.
  std::uint32_t end = 0;

  static Place read(Reply& reply);
  bool operator==(const Place&) const = default;
  bool operator<(const Place& other) const {
    return std::tie(file, line, begin, end) <
           std::tie(other.file, other.line, other.begin, other.end);
  }
};

/// What the search needs to know of a clause. Its patterns stay with Coq.
struct ClauseShape {
  std::uint32_t hypotheses = 0;
  bool any_conclusion = true;
};

/// The trees of one sentence. The `at` of a node is its number in the plugin, or 0 if we made it.
class Trees {
 public:
  explicit Trees(Wire& wire) : wire_(wire) {}

  Expr read(Reply& reply);
  void write(Request& request, Expr tree) const;

  /// The body of a Defined or a NotationCall.
  Expr body_of(Expr call);
  ClauseShape shape_of(Expr clause) const { return nodes_[clause->at].shape; }
  /// Whether a `timeout` was read, which our engines run as `once`.
  bool has_timeout() const { return has_timeout_; }

  /// As Coq prints it; of a clause, its pattern.
  const std::string& text_of(Expr tree);
  Place place_of(Expr tree);

 private:
  struct Node {
    Expr tree = nullptr;
    ClauseShape shape;
  };

  void read_words(Reply& reply, ExprNode& node);

  Wire& wire_;
  Arena arena_;
  std::vector<Node> nodes_{1};
  std::unordered_map<Name, Expr, NameHash> bodies_;
  std::unordered_map<std::string, std::string> texts_;
  bool has_timeout_ = false;
};

}  // namespace ltac::replay
