// The known traps of Ltac, spotted as a run falls into them.
#pragma once

#include <unordered_map>

#include "oracle/ltac/explain/explain.h"
#include "oracle/ltac/trace/notation.h"

namespace ltac::explain {

class Pitfalls {
 public:
  explicit Pitfalls(Notation& notation) : notation_(notation) {}

  // The events of a Tracer.
  void enter(std::string_view form, Expr expr);
  void leave();
  void answered(Expr query, Value value);
  void raised(const Raise& raise);

  /// Each pitfall once for each place.
  const std::vector<Remark>& remarks() const { return remarks_; }

 private:
  struct Judgment {
    Expr expr;
    bool is_bound = false;  ///< Its value is for a `let` or an argument.
    Expr match = nullptr;   ///< The outermost match on the way to that value.
  };

  void match_ran_tactic(Expr match, std::string_view consequence);
  void check_fresh(const Raise& raise);
  bool is_new(std::string_view pitfall, Offset at) const;

  Notation& notation_;
  std::vector<Judgment> open_;
  Expr last_bound_match_ = nullptr;
  std::unordered_map<Name, Offset, NameHash> fresh_;  // The last `fresh` that gave each name.
  std::vector<Remark> remarks_;
};

}  // namespace ltac::explain
