#pragma once

#include <set>
#include <string_view>
#include <utility>

#include "oracle/ltac/syntax/script.h"

namespace ltac::explain {

/// How a form is written, such as "try"; empty if it has no keyword.
std::string_view keyword_of(ExprKind kind, std::uint8_t flags = 0);

/// Names forms as their author wrote them, though an engine may see them with their sugar expanded.
class Constructs {
 public:
  explicit Constructs(const Lemma& lemma);

  /// "first", "try", "||" and so on; nothing for a form that has no keyword.
  std::string_view keyword(Expr form) const;

 private:
  bool written(ExprKind kind, Offset at) const { return written_.contains({at, kind}); }

  std::set<std::pair<Offset, ExprKind>> written_;
};

}  // namespace ltac::explain
