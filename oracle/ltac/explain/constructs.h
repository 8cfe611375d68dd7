#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "oracle/ltac/syntax/script.h"

namespace ltac::explain {

/// How a form is written, such as "try"; empty if it has no keyword.
std::string_view keyword_of(ExprKind kind, std::uint8_t flags = 0);

/// Why the branches of a Dispatch or an Each, or the selector of an Only, do not fit `goals` goals.
std::string misfit(Expr form, std::int64_t goals);

/// Names forms as their author wrote them, though an engine may see them with their sugar expanded.
class Constructs {
 public:
  explicit Constructs(const Lemma& lemma);

  /// "first", "try", "||" and so on; nothing for a form that has no keyword.
  std::string_view keyword(Expr form) const;
  /// The node of this kind that is written at the place of `form`, or null.
  Expr original(ExprKind kind, Expr form) const {
    auto found = written_.find({form->at, kind});
    return found == written_.end() ? nullptr : found->second;
  }

 private:
  bool written(ExprKind kind, Offset at) const { return written_.contains({at, kind}); }

  std::map<std::pair<Offset, ExprKind>, Expr> written_;
};

}  // namespace ltac::explain
