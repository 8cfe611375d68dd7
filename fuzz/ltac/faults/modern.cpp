#include "fuzz/ltac/faults/modern.h"

#include <algorithm>

#include "oracle/ltac/modern/built_in.h"
#include "oracle/ltac/modern/engines.h"

namespace ltac::fuzz {
namespace {

using Kind = ExprKind;

/// What a fault puts in the place of a node.
using Misreading = Expr (*)(Arena&, Expr);

Expr misread(Arena& arena, Expr expr, Kind kind, Misreading misreading) {
  // The tactics inside a leaf of Coq's come back to the engine, and are misread then.
  bool is_leaf = expr->kind == Kind::Leaf;
  if (!expr->kids.empty() && !is_leaf) {
    std::span<Expr> kids = arena.copy(expr->kids);
    for (Expr& kid : kids) kid = misread(arena, kid, kind, misreading);
    if (!std::equal(kids.begin(), kids.end(), expr->kids.begin()))
      expr = with_kids(arena, expr, kids);
  }
  return (is_leaf ? Kind::Atomic : expr->kind) == kind ? misreading(arena, expr) : expr;
}

/// A library whose bodies are misread, each once.
class MisreadLibrary final : public Library {
 public:
  MisreadLibrary(Setting setting, Kind kind, Misreading misreading)
      : arena_(setting.run.arena()),
        library_(setting.library),
        kind_(kind),
        misreading_(misreading) {}

  Expr body_of(const ExprNode& call) override {
    Expr body = library_.body_of(call);
    if (body == nullptr) return nullptr;
    for (const Known* each = known_; each != nullptr; each = each->older) {
      if (each->body == body) return each->misread;
    }
    known_ = arena_.make<Known>(body, misread(arena_, body, kind_, misreading_), known_);
    return known_->misread;
  }

 private:
  struct Known {
    Expr body;
    Expr misread;
    const Known* older;
  };

  Arena& arena_;
  Library& library_;
  Kind kind_;
  Misreading misreading_;
  const Known* known_ = nullptr;
};

template <Kind Form, Misreading Fault>
Attempt start_misreading(Setting setting, View view, Expr tactic, Environment env) {
  Arena& arena = setting.run.arena();
  Setting faulty{setting.run, setting.layer, *arena.make<MisreadLibrary>(setting, Form, Fault)};
  return modern::natural_engine().start(faulty, view, misread(arena, tactic, Form, Fault), env);
}

template <Kind Form, Misreading Fault>
Mutant mutant(std::string_view name, Profile profile, std::string_view description) {
  Engine engine = modern::natural_engine();
  engine.name = name;
  engine.start = start_misreading<Form, Fault>;
  engine.run = modern::over_built_in<start_misreading<Form, Fault>>;
  return {engine, profile, description};
}

Expr idtac(Arena& arena) { return make_expr(arena, {.kind = Kind::Idtac, .message = nullptr}); }

Expr once(Arena& arena, Expr expr) { return make_expr(arena, Kind::Once, {expr}); }

Expr in_each_goal(Arena& arena, Expr expr) {
  return make_expr(arena, {.kind = Kind::Each, .kids = arena.list({expr}), .number = 0});
}

Expr body_alone(Arena& /*arena*/, Expr expr) { return expr->body(); }

template <Kind Other>
Expr as_kind(Arena& arena, Expr expr) {
  ExprNode node = *expr;
  node.kind = Other;
  return make_expr(arena, node);
}

template <std::uint8_t Mask, std::uint8_t From, std::uint8_t To>
Expr with_flags(Arena& arena, Expr expr) {
  if ((expr->flags & Mask) != From) return expr;
  ExprNode node = *expr;
  node.flags = (node.flags & ~Mask) | To;
  return make_expr(arena, node);
}

template <Misreading Change>
Expr change_first(Arena& arena, Expr expr) {
  if (expr->kids.empty()) return expr;
  std::span<Expr> kids = arena.copy(expr->kids);
  kids[0] = Change(arena, kids[0]);
  return with_kids(arena, expr, kids);
}

Expr delayed(Arena& arena, Expr expr) { return make_expr(arena, Kind::Then, {idtac(arena), expr}); }

Expr plus_commits(Arena& arena, Expr expr) {
  return make_expr(arena, Kind::TryIf, {expr->kids[0], idtac(arena), expr->kids[1]});
}

Expr plus_lowers_twice(Arena& arena, Expr expr) {
  return make_expr(arena, Kind::Or,
                   {expr, make_expr(arena, {.kind = Kind::Fail, .message = nullptr})});
}

Expr tryif_guards_then(Arena& arena, Expr expr) {
  Expr both = make_expr(arena, Kind::Then, {expr->kids[0], expr->kids[1]});
  return make_expr(arena, Kind::TryIf, {both, idtac(arena), expr->kids[2]});
}

Expr tryif_reenters_else(Arena& arena, Expr expr) {
  Expr both = make_expr(arena, Kind::Then, {expr->kids[0], expr->kids[1]});
  return make_expr(arena, Kind::Or, {both, expr->kids[2]});
}

Expr then_goal_by_goal(Arena& arena, Expr expr) {
  return make_expr(arena, Kind::Then, {expr->kids[0], in_each_goal(arena, expr->kids[1])});
}

Expr branches_stretch(Arena& arena, Expr expr) {
  if (expr->number != kNoEllipsis) return expr;
  ExprNode node = *expr;
  node.number = static_cast<std::int64_t>(node.kids.size()) - 1;
  return make_expr(arena, node);
}

Expr one(Arena& arena, Expr /*expr*/) { return make_integer(arena, 1); }

constexpr std::uint8_t kStyle = kLazyMatch | kMultiMatch;
constexpr auto kLess = static_cast<std::uint8_t>(Comparison::Less);
constexpr auto kLessEqual = static_cast<std::uint8_t>(Comparison::LessEqual);

}  // namespace

Span<Mutant> modern_mutants() {
  constexpr Profile kNew = Profile::Backtracking;
  static const Mutant kMutants[] = {
      mutant<Kind::Then, then_goal_by_goal>("then-goal-by-goal", Profile::Core,
                                            "`a; b` runs b on one goal at a time, as Coq 8.4 did"),
      mutant<Kind::Fail, as_kind<Kind::GlobalFail>>("fail-without-goals", Profile::Core,
                                                    "`fail` fails when no goal is left"),
      mutant<Kind::GlobalFail, as_kind<Kind::Fail>>("gfail-needs-a-goal", kNew,
                                                    "`gfail` succeeds when no goal is left"),
      mutant<Kind::Or, plus_commits>("plus-commits", kNew,
                                     "`a + b` never tries b once a has succeeded"),
      mutant<Kind::Or, change_first<once>>("plus-cuts-left", kNew,
                                           "`a + b` takes only the first success of a"),
      mutant<Kind::Or, plus_lowers_twice>("plus-lowers-right", kNew,
                                          "`a + b` also lowers the failures of b"),
      mutant<Kind::Once, body_alone>("once-leaks", kNew, "`once` keeps every success"),
      mutant<Kind::ExactlyOnce, as_kind<Kind::Once>>("exactly-once-trusts", kNew,
                                                     "`exactly_once` seeks no second success"),
      mutant<Kind::TryIf, change_first<once>>("tryif-cuts", kNew,
                                              "`tryif` takes one success of its condition"),
      mutant<Kind::TryIf, tryif_guards_then>("tryif-guards-then", kNew,
                                             "a failure of the then branch runs the else branch"),
      mutant<Kind::TryIf, tryif_reenters_else>("tryif-is-plus", kNew,
                                               "any later failure runs the else branch"),
      mutant<Kind::MatchGoal, with_flags<kStyle, kMultiMatch, 0>>(
          "multimatch-commits", kNew, "`multimatch goal` is never re-entered"),
      mutant<Kind::MatchTerm, with_flags<kStyle, kMultiMatch, 0>>(
          "multimatch-term-commits", kNew, "`multimatch` on a term is never re-entered"),
      mutant<Kind::MatchGoal, with_flags<kStyle, 0, kMultiMatch>>(
          "match-reentered", Profile::Core, "a later failure re-enters `match goal`"),
      mutant<Kind::Atomic, once>("constructor-commits", kNew, "`constructor` has one success"),
      mutant<Kind::First, change_first<once>>("first-cuts", kNew,
                                              "`first` takes one success of its first option"),
      mutant<Kind::Try, change_first<once>>("try-cuts", kNew, "`try` takes one success"),
      mutant<Kind::OrElse, change_first<once>>("orelse-cuts", kNew,
                                               "`a || b` takes one success of a"),
      mutant<Kind::Progress, change_first<once>>("progress-cuts", kNew,
                                                 "`progress` tests only the first success"),
      mutant<Kind::Repeat, once>("repeat-cuts", kNew, "`repeat` is never re-entered"),
      mutant<Kind::Solve, change_first<once>>("solve-cuts", kNew,
                                              "`solve` tests one success of its first option"),
      mutant<Kind::Each, branches_stretch>("branches-stretch", kNew,
                                           "the last branch of `[> ... ]` takes any extra goals"),
      mutant<Kind::Each, once>("branches-cut", kNew, "`[> ... ]` is never re-entered"),
      mutant<Kind::Only, body_alone>("only-ignored", kNew, "`only` acts on every goal"),
      mutant<Kind::NumGoals, one>("numgoals-is-one", kNew, "`numgoals` sees one goal"),
      mutant<Kind::Guard, with_flags<0xff, kLess, kLessEqual>>("guard-not-strict", kNew,
                                                               "`guard` reads < as <="),
      mutant<Kind::AssertSucceeds, as_kind<Kind::Once>>("assert-succeeds-acts", kNew,
                                                        "`assert_succeeds` keeps the new goals"),
      mutant<Kind::AssertFails, change_first<delayed>>(
          "assert-fails-delays", kNew, "`assert_fails` does not evaluate its argument first"),
  };
  return kMutants;
}

}  // namespace ltac::fuzz
