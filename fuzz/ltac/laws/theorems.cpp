#include "fuzz/ltac/laws/theorems.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "fuzz/ltac/laws/laws.h"

namespace ltac::fuzz {
namespace {

bool is_core_form(Expr expr) {
  using enum ExprKind;
  switch (expr->kind) {
    case Let: return expr->names.size() == 1;
    case MatchGoal: return (expr->flags & kLazyMatch) == 0;
    case Do: return expr->kids[0]->kind == Integer;
    case Variable:
    case Integer:
    case Fun:
    case Apply:
    case Clause:
    case Atomic:
    case Idtac:
    case Fail:
    case Then:
    case First:
    case Progress:
    case Repeat:
    case Try:
    case Solve: return true;
    default: return false;
  }
}

bool is_modern_form(Expr expr) {
  return expr->kind != ExprKind::Info && expr->kind != ExprKind::By;
}

/// A folder of spec/.
struct Development {
  Dialect dialect;
  std::string_view folder;
  bool (*has_form)(Expr);

  bool defines(Expr expr) const {
    return has_form(expr) && std::all_of(expr->kids.begin(), expr->kids.end(),
                                         [&](Expr kid) { return defines(kid); });
  }
};

constexpr Development kDevelopments[] = {{Dialect::Paper, "Paper", is_core_form},
                                         {Dialect::Coq816, "Modern", is_modern_form}};

bool is_wildcard(const Pattern& pattern) {
  const TermPattern& concl = pattern.concl;
  return pattern.hyps.empty() && !concl.in_context &&
         (concl.term == nullptr || concl.term->kind == RawKind::Hole);
}

/// Finds what the variables of a law must stand for to give the question.
class Instantiation {
 public:
  Instantiation(Arena& arena, const Equation& question, const Development& development)
      : zero_(arena.list({make_integer(arena, 0)})),
        question_(question),
        development_(development) {}

  bool fits(Expr law, Expr part) {
    if (law->kind == ExprKind::Variable) return fits_variable(law->name, part);
    if (!same_node(law, part)) return false;
    Span<Expr> law_kids = kids_of(law);
    Span<Expr> kids = kids_of(part);
    if (law_kids.size() != kids.size()) return false;
    for (std::size_t i = 0; i < kids.size(); ++i) {
      std::size_t outer = binders_.size();
      for (std::size_t j = 0; j < law->names.size() && binds_in(law, i); ++j) {
        binders_.push_back({law->names[j], part->names[j]});
      }
      if (!fits(law_kids[i], kids[i])) return false;
      binders_.resize(outer);
    }
    return true;
  }

 private:
  struct Binder {
    Name in_law;
    Name in_question;
  };

  bool stands_for_tactic(Expr part) const {
    if (part->kind != ExprKind::Variable) return is_surely_tactic(part);
    return std::any_of(
        question_.variables.begin(), question_.variables.end(),
        [&](const Variable& each) { return each.name == part->name && !each.is_number; });
  }

  bool same_node(Expr law, Expr part) const {
    using enum ExprKind;
    if (law->kind != part->kind || law->flags != part->flags ||
        law->names.size() != part->names.size()) {
      return false;
    }
    switch (law->kind) {
      case Integer: return law->number == part->number;
      case Idtac:
      case Fail: return part->message == nullptr;
      // The theorem wants a tactic in each clause, as any other value would be the result.
      case Clause: return is_wildcard(*part->pattern) && stands_for_tactic(part->body());
      default: return true;
    }
  }

  Span<Expr> kids_of(Expr expr) const {
    return expr->kind == ExprKind::Fail && expr->kids.empty() ? zero_ : expr->kids;
  }

  bool fits_variable(Name name, Expr part) {
    for (auto binder = binders_.rbegin(); binder != binders_.rend(); ++binder) {
      if (binder->in_law == name)
        return part->kind == ExprKind::Variable && part->name == binder->in_question;
      if ((part->mentions & mask_of(binder->in_question)) != 0) return false;
    }
    std::string text = print_expr(part);
    return development_.defines(part) && values_.emplace(name.text(), text).first->second == text;
  }

  Span<Expr> zero_;
  const Equation& question_;
  const Development& development_;
  std::vector<Binder> binders_;
  std::map<std::string, std::string> values_;
};

bool is_instance_of(const Law& law, const Equation& question, const Development& development) {
  Arena arena;
  Source left("law", law.left);
  Source right("law", law.right);
  std::array<Expr, 2> sides = read_equation(arena, left, right, development.dialect).sides;
  auto fits = [&](Expr first, Expr second) {
    Instantiation instantiation(arena, question, development);
    return instantiation.fits(sides[0], first) && instantiation.fits(sides[1], second);
  };
  return fits(question.sides[0], question.sides[1]) || fits(question.sides[1], question.sides[0]);
}

}  // namespace

std::optional<std::string> theorem_for(const Equation& question, Dialect dialect) {
  // In spec/ no two goals share anything.
  if (!includes(Profile::Terms | Profile::Backtracking, profile_of(question))) return std::nullopt;
  for (const Development& development : kDevelopments) {
    if (development.dialect != dialect) continue;
    for (const Law& law : laws()) {
      Standing standing = law.in(dialect);
      bool holds =
          standing == Standing::Holds || (standing == Standing::HoldsAlone && !question.in_context);
      if (holds && law.unproved_in != dialect && is_instance_of(law, question, development)) {
        return fmt::format("{}.Laws.{}", development.folder, law.name);
      }
    }
  }
  return std::nullopt;
}

}  // namespace ltac::fuzz
