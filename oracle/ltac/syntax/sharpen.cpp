#include "oracle/ltac/syntax/sharpen.h"

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "oracle/ltac/syntax/operands.h"

namespace ltac::paper {
namespace {

/// A set of variables that stops counting when it would fill a mask anyway.
struct FreeVariables {
  static constexpr std::size_t kMost = 64;
  std::vector<Name> names;
  bool too_many = false;

  void add(Name name) {
    too_many = too_many || names.size() == kMost;
    if (!too_many && std::find(names.begin(), names.end(), name) == names.end())
      names.push_back(name);
  }
  NameMask mask() const {
    NameMask mask = too_many ? ~NameMask{0} : 0;
    for (Name name : names) mask |= mask_of(name);
    return mask;
  }
};

class Sharpener {
 public:
  explicit Sharpener(Arena& arena) : arena_(arena) {}

  Expr sharpen(Expr expr, FreeVariables& free) {
    add_own(expr, free);
    std::span<Expr> kids = arena_.copy(expr->kids);
    for (std::size_t i = 0; i < kids.size(); ++i) {
      Span<Name> bound = binds_in(expr, i) ? expr->names : Span<Name>();
      for (Name name : bound) ++scope_[name];
      FreeVariables inner;
      kids[i] = sharpen(kids[i], inner);
      for (Name name : bound) --scope_[name];
      free.too_many |= inner.too_many;
      for (Name name : inner.names) {
        if (std::find(bound.begin(), bound.end(), name) == bound.end()) free.add(name);
      }
    }
    auto* copy = arena_.make<ExprNode>(*expr);
    copy->kids = kids;
    copy->mentions &= free.mask();
    return copy;
  }

 private:
  void add_own(Expr expr, FreeVariables& free) {
    if (expr->kind == ExprKind::Variable) free.add(expr->name);
    for_each_operand_name(expr, [&](Name name, NameRole, Offset) {
      if (auto found = scope_.find(name); found != scope_.end() && found->second > 0)
        free.add(name);
    });
  }

  Arena& arena_;
  std::unordered_map<Name, int, NameHash> scope_;  ///< How often each name is bound.
};

}  // namespace

Expr sharpen_mentions(Arena& arena, Expr expr) {
  FreeVariables none;
  return Sharpener(arena).sharpen(expr, none);
}

}  // namespace ltac::paper
