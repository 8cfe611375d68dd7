#include "oracle/ltac/paper/substitute.h"

#include <algorithm>

namespace ltac::paper {
namespace {

struct Replacement {
  Name name;
  Expr closed;
};

/// The names still to replace, each once.
struct Pending {
  Span<Replacement> replacements;
  NameMask mask;
};

class Substitution {
 public:
  explicit Substitution(Arena& arena) : arena_(arena) {}

  Expr apply(Expr expr, const Pending& pending) {
    return (expr->mentions & pending.mask) == 0 ? expr : visit(expr, pending);
  }
  Fuel visited() const { return visited_; }

 private:
  Expr visit(Expr expr, const Pending& pending) {
    ++visited_;
    if (expr->kind == ExprKind::Variable) {
      for (const Replacement& each : pending.replacements) {
        if (each.name == expr->name) return each.closed;
      }
      return expr;
    }
    Pending inner = expr->names.empty() ? pending : without(pending, expr->names);
    std::span<Expr> kids;
    for (std::size_t i = 0; i < expr->kids.size(); ++i) {
      Expr kid = apply(expr->kids[i], binds_in(expr, i) ? inner : pending);
      if (kid == expr->kids[i]) continue;
      if (kids.empty()) kids = copy_kids(expr);
      kids[i] = kid;
    }
    Env env = close_operands(expr, pending);
    if (kids.empty() && env == expr->env) return expr;
    auto* copy = arena_.make<ExprNode>(*expr);
    if (!kids.empty()) copy->kids = kids;
    copy->env = env;
    return copy;
  }

  std::span<Expr> copy_kids(Expr expr) {
    visited_ += expr->kids.size() / 8;
    return arena_.copy(expr->kids);
  }

  /// The goal layer reads the variables of terms, patterns and messages from the node's `env`.
  Env close_operands(Expr expr, const Pending& pending) {
    NameMask wanted = expr->kids.empty() ? expr->mentions : operand_mentions(*expr);
    Env env = expr->env;
    if ((wanted & pending.mask) == 0) return env;
    for (const Replacement& each : pending.replacements) {
      if ((wanted & mask_of(each.name)) != 0)
        env = bind(arena_, env, each.name, *each.closed->value);
    }
    return env;
  }

  Pending without(const Pending& pending, Span<Name> shadowing) {
    NameMask shadowed = 0;
    for (Name name : shadowing) shadowed |= mask_of(name);
    if ((shadowed & pending.mask) == 0) return pending;
    std::span<Replacement> rest = arena_.array<Replacement>(pending.replacements.size());
    std::size_t count = 0;
    NameMask mask = 0;
    for (const Replacement& each : pending.replacements) {
      if (std::find(shadowing.begin(), shadowing.end(), each.name) != shadowing.end()) continue;
      rest[count++] = each;
      mask |= mask_of(each.name);
    }
    return {rest.first(count), mask};
  }

  Arena& arena_;
  Fuel visited_ = 0;
};

}  // namespace

Expr embed(Arena& arena, Value value) {
  return arena.make<ExprNode>(
      ExprNode{.kind = ExprKind::Closed, .value = arena.make<Value>(value)});
}

Expr substitute(Budget& budget, Expr expr, Span<Name> names, Span<Value> values) {
  constexpr Fuel kVisitsPerUnit = 4;
  Arena& arena = budget.arena();
  std::span<Replacement> replacements = arena.array<Replacement>(names.size());
  std::size_t count = 0;
  NameMask mask = 0;
  for (std::size_t i = 0; i < names.size(); ++i) {
    bool hidden = std::find(names.begin() + i + 1, names.end(), names[i]) != names.end();
    if (hidden || names[i].empty() || (expr->mentions & mask_of(names[i])) == 0) continue;
    replacements[count++] = {names[i], embed(arena, values[i])};
    mask |= mask_of(names[i]);
  }
  Substitution substitution(arena);
  Expr result = substitution.apply(expr, {replacements.first(count), mask});
  static_cast<void>(budget.spend((substitution.visited() + names.size()) / kVisitsPerUnit));
  return result;
}

Value apply_partially(Budget& budget, Expr function, Span<Value> values) {
  Arena& arena = budget.arena();
  auto* rest = arena.make<ExprNode>(*function);
  rest->names = function->names.subspan(values.size());
  // Substituting under the remaining names lets them shadow the given ones.
  return Value::of_code(ValueKind::Function,
                        substitute(budget, rest, function->names.first(values.size()), values));
}

Expr unfold_let_rec(Budget& budget, Expr let_rec) {
  Arena& arena = budget.arena();
  std::span<Value> values = arena.array<Value>(let_rec->names.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    // Name i stands for `let rec ... in e_i`, which is closed.
    std::span<Expr> kids = arena.copy(let_rec->kids);
    kids.back() = kids[i];
    auto* again = arena.make<ExprNode>(*let_rec);
    again->kids = kids;
    values[i] = Value::of_code(ValueKind::Recursive, again);
  }
  static_cast<void>(budget.spend(values.size() * values.size() / 8));
  return substitute(budget, let_rec->body(), let_rec->names, values);
}

}  // namespace ltac::paper
