// Passes that take nodes away.
#include "fuzz/ltac/passes/search.h"

namespace ltac::fuzz {
namespace {

using enum ExprKind;

/// Drops argument `index` of each application of `function` that has one.
Expr drop_argument(Arena& arena, Expr expr, Name function, std::size_t index) {
  std::span<Expr> kids = arena.copy(expr->kids);
  for (Expr& kid : kids) kid = drop_argument(arena, kid, function, index);
  bool calls = expr->kind == Apply && kids[0]->kind == Variable && kids[0]->name == function;
  if (!calls || index + 1 >= kids.size()) return with_kids(arena, expr, kids);
  return kids.size() == 2 ? kids[0] : with_kids(arena, expr, without<Expr>(arena, kids, index + 1));
}

Expr without_parameter(Arena& arena, Expr function, std::size_t index) {
  if (function->names.size() == 1) return function->body();
  return make_expr(
      arena,
      {.kind = Fun, .names = without(arena, function->names, index), .kids = function->kids});
}

/// `fun xs => fun ys => e` has the parameters xs, then ys. Null if `index` is past them.
Expr without_curried_parameter(Arena& arena, Expr function, std::size_t index) {
  if (function->kind != Fun) return nullptr;
  if (index < function->names.size()) return without_parameter(arena, function, index);
  Expr inner = without_curried_parameter(arena, function->body(), index - function->names.size());
  return inner == nullptr ? nullptr : with_kids(arena, function, arena.list({inner}));
}

/// Drops a parameter of a bound function together with an argument of its calls. They need not
/// be in the same place, as a call may complete a partial application.
bool drop_parameter_and_argument(const Spot& spot) {
  Expr let = spot.node();
  for (std::size_t i = 0; let->names.size() == 1; ++i) {
    Expr function = without_curried_parameter(spot.arena(), let->kids[0], i);
    if (function == nullptr) break;
    auto offer = [&](Expr body) {
      return spot.offer(with_kids(spot.arena(), let, spot.arena().list({function, body})));
    };
    if (offer(drop_argument(spot.arena(), let->body(), let->names[0], i))) return true;
    for (const gen::Site& site : gen::sites_of(spot.arena(), let->body())) {
      Span<Expr> kids = site.node->kids;
      for (std::size_t k = 1; site.node->kind == Apply && k < kids.size(); ++k) {
        Expr call = kids.size() == 2
                        ? kids[0]
                        : with_kids(spot.arena(), site.node, without(spot.arena(), kids, k));
        if (offer(gen::replaced(spot.arena(), site, call))) return true;
      }
    }
  }
  return false;
}

bool drop_binding(const Spot& spot) {
  Expr let = spot.node();
  for (std::size_t i = 0; let->names.size() > 1 && i < let->names.size(); ++i) {
    ExprNode rest{.kind = let->kind,
                  .names = without(spot.arena(), let->names, i),
                  .kids = without(spot.arena(), let->kids, i)};
    if (spot.offer(rest)) return true;
  }
  return drop_parameter_and_argument(spot);
}

}  // namespace

bool hoist_part(const Spot& spot) {
  // Far below a large node there are too many parts; a later sweep gets to them.
  constexpr std::size_t kReach = 60;
  using Part = const gen::Site*;
  const Part site = &spot.site;
  if (!site->is_open() || site->size == 1) return false;
  if (spot.offer(ExprNode{.kind = Idtac})) return true;
  std::vector<Part> parts;
  if (site->size <= kReach) {
    for (const gen::Site& part : site->inside()) parts.push_back(&part);
  } else {
    // The middle one halves a long chain.
    parts = {site + 1, site + 2, site + site->size / 4, site + site->size / 2};
    for (Part kid = site + 1; kid < site + site->size && parts.size() < kReach; kid += kid->size)
      parts.push_back(kid);
  }
  std::stable_sort(parts.begin(), parts.end(), [](Part a, Part b) { return a->size < b->size; });
  std::erase_if(parts, [](Part part) { return !part->is_open(); });
  if (std::any_of(parts.begin(), parts.end(), [&](Part part) { return spot.offer(part->node); }))
    return true;
  // With a handler gone, a failure needs one level less to get as far.
  return std::any_of(parts.begin(), parts.end(),
                     [&](Part part) { return spot.offer(lower_all(spot.arena(), part->node, 0)); });
}

bool drop_item(const Spot& spot) {
  Expr node = spot.node();
  Arena& arena = spot.arena();
  std::size_t fixed = 0;  // Kids before the list.
  switch (node->kind) {
    case Let:
    case LetRec: return drop_binding(spot);
    case Fun:
      for (std::size_t i = 0; i < node->names.size(); ++i) {
        if (spot.offer(without_parameter(arena, node, i))) return true;
      }
      return false;
    case Apply:
    case MatchTerm:
    case Dispatch: fixed = 1; break;
    case First:
    case Solve:
    case MatchGoal:
    case Each:
    case Fail:
    case GlobalFail: break;
    default: return false;
  }
  return drop_runs(arena, node->kids.subspan(fixed), [&](Span<Expr> rest) {
    std::span<Expr> kids = arena.copy(node->kids.first(fixed + rest.size()));
    std::copy(rest.begin(), rest.end(), kids.begin() + fixed);
    ExprNode shorter = *node;
    shorter.kids = kids;
    if (spot.offer(shorter)) return true;
    if ((node->kind != Dispatch && node->kind != Each) || node->number <= 0) return false;
    --shorter.number;
    return spot.offer(shorter);
  });
}

bool replace_by_leaf(const Spot& spot) {
  constexpr std::size_t kVariables = 4;
  Arena& arena = spot.arena();
  Expr node = spot.node();
  if (node->kind == Clause) return false;
  std::vector<Expr> leaves = {make_integer(arena, 0), make_integer(arena, 1)};
  std::vector<Name> variables = spot.site.variables();
  variables.resize(std::min(variables.size(), kVariables));
  for (Name name : variables) leaves.push_back(make_variable(arena, name));
  if (spot.site.is_open()) {
    leaves.insert(leaves.begin(),
                  {make_expr(arena, Idtac, {}), make_expr(arena, Fail, {}), make_message(arena)});
    for (int level : {1, 2, 3})
      leaves.push_back(make_expr(arena, Fail, {make_integer(arena, level)}));
  }
  if (spot.site.is_open() && spot.lemma != nullptr) {
    for (PrimitiveKind kind :
         {PrimitiveKind::Split, PrimitiveKind::Intro, PrimitiveKind::Exfalso}) {
      leaves.push_back(make_primitive(arena, {.kind = kind}));
    }
    for (Name name : variables) {
      const auto* shown =
          arena.make<Message>(arena.list({Word{.text = "m"}, Word{.variable = name}}));
      leaves.push_back(make_expr(arena, {.kind = Idtac, .message = shown}));
    }
    leaves.push_back(make_primitive(
        arena, {.kind = PrimitiveKind::Cut, .terms = arena.list({raw_name(arena, Name("A"))})}));
    // The smallest expressions whose evaluation runs a tactic, or fails.
    for (std::size_t i = 0; i < 6 && !node->kids.empty(); ++i) {
      Expr any = make_clause(arena, make_pattern(arena, {}, {}),
                             leaves[i < 3 ? i : i + 2 + variables.size()]);
      leaves.push_back(make_expr(arena, MatchGoal, {any}));
    }
  }
  return std::any_of(leaves.begin(), leaves.end(), [&](Expr leaf) { return spot.offer(leaf); });
}

bool inline_binding(const Spot& spot) {
  Expr let = spot.node();
  Arena& arena = spot.arena();
  if (let->kind != Let || let->names.size() != 1) return false;
  Name name = let->names[0];
  Expr bound = let->kids[0];
  if (spot.offer(gen::replace_variable(arena, let->body(), name, bound))) return true;

  // `let x := (let y := a in b) in c` is `let y := a in let x := b in c`.
  if (bound->kind == Let && bound->names.size() == 1) {
    Expr inner = with_kids(arena, let, arena.list({bound->body(), let->body()}));
    if (spot.offer(gen::replace_variable(arena, inner, bound->names[0], bound->kids[0])))
      return true;
  }

  // A call becomes the function's body, with the arguments put in or bound by `let`.
  for (const gen::Site& site : gen::sites_of(arena, let->body())) {
    Span<Expr> call = site.node->kids;
    if (site.node->kind != Apply || call[0]->kind != Variable || call[0]->name != name) continue;
    if (bound->kind == Apply) {
      std::vector<Expr> joined(bound->kids.begin(), bound->kids.end());
      joined.insert(joined.end(), call.begin() + 1, call.end());
      if (spot.offer(gen::replaced(arena, site, with_kids(arena, bound, arena.copy(joined)))))
        return true;
    }
    for (bool by_let : {false, true}) {
      Expr body = bound;
      std::vector<Name> parameters;
      for (; body->kind == Fun && parameters.size() + 1 < call.size(); body = body->body()) {
        parameters.insert(parameters.end(), body->names.begin(), body->names.end());
      }
      if (parameters.size() + 1 != call.size()) continue;
      for (std::size_t i = parameters.size(); i-- > 0;) {
        body = by_let ? make_expr(arena, {.kind = Let,
                                          .names = arena.list({parameters[i]}),
                                          .kids = arena.list({call[i + 1], body})})
                      : gen::replace_variable(arena, body, parameters[i], call[i + 1]);
      }
      if (spot.offer(gen::replaced(arena, site, body))) return true;
    }
  }
  return false;
}

}  // namespace ltac::fuzz
