#include "fuzz/ltac/passes/reduce.h"

#include "fuzz/ltac/passes/search.h"
#include "oracle/ltac/syntax/spelling.h"

namespace ltac::fuzz {
namespace {

using NodePass = bool (*)(const Spot&);

/// The best programs so far, as the kids of one node.
struct Programs {
  Arena& arena;
  std::function<Expr()> best;
  std::function<bool(Expr)> offer;
  const Lemma* lemma = nullptr;
};

/// Goes once over the nodes, outer ones first, and stays at a node while something is taken.
bool sweep(const Programs& programs, std::initializer_list<NodePass> passes) {
  bool changed = false;
  Span<gen::Site> sites = gen::sites_of(programs.arena, programs.best());
  for (std::size_t site = 1; site < sites.size();) {
    Spot spot{programs.arena, sites[site], programs.offer, programs.lemma};
    if (std::any_of(passes.begin(), passes.end(), [&](NodePass pass) {
          return scratch(programs.arena, [&] { return pass(spot); });
        })) {
      changed = true;
      sites = gen::sites_of(programs.arena, programs.best());
    } else {
      ++site;
    }
  }
  return changed;
}

/// The passes that take most away come first, and the dear ones only when the others are stuck.
bool shrink_once(LemmaSearch& search) {
  Programs programs{search.arena(), [&] { return gen::programs_of(search.arena(), search.best()); },
                    [&](Expr whole) { return offer_programs(search, whole); }, &search.best()};
  bool changed = search.exhaust(drop_sentences);
  changed |= search.exhaust(drop_definitions);
  changed |= sweep(programs, {hoist_part, drop_item});
  changed |= search.exhaust(advance_goal);
  changed |= search.exhaust(shrink_goal);
  changed |= sweep(programs, {replace_by_leaf, inline_binding, simplify_form, simplify_operands});
  changed |= search.exhaust(lower_numbers);
  return changed || search.exhaust(swap_goal_and_part) || search.exhaust(drop_declarations);
}

/// Keeps only the habits of spelling that matter.
Lemma respelled(Lemma lemma, const Interesting& interesting) {
  Lemma plainer = lemma;
  plainer.spelling = 0;
  if (lemma.spelling == 0 || interesting(plainer)) return plainer;
  for (Spelling habit = 1; habit <= lemma.spelling; habit *= 2) {
    plainer.spelling = lemma.spelling & ~habit;
    if (plainer.spelling != lemma.spelling && interesting(plainer)) lemma = plainer;
  }
  return lemma;
}

}  // namespace

Lemma reduce(Arena& arena, const Lemma& lemma, const Interesting& interesting) {
  if (!lemma.unsupported.empty()) return lemma;
  Lemma best = respelled(lemma, interesting);
  // Canonical names can open the way for more, as when they undo a shadowing.
  constexpr int kRounds = 3;
  for (int round = 0; round < kRounds; ++round) {
    LemmaSearch search(arena, best, {arena, best}, interesting);
    bool shrunk = false;
    while (shrink_once(search)) shrunk = true;
    if (round > 0 && !shrunk) break;
    give_canonical_names(search);
    best = search.best();
  }
  Lemma clearer = best;
  clearer.spelling |= kClearSteps;
  return print_script(clearer) != print_script(best) && interesting(clearer) ? clearer : best;
}

Expr reduce_tactic(Arena& arena, Expr tactic, const std::function<bool(Expr)>& interesting) {
  Search<Expr, TacticOrder> search(arena, tactic, {arena, tactic}, interesting);
  Programs programs{arena, [&] { return make_expr(arena, ExprKind::First, {search.best()}); },
                    [&](Expr whole) { return search.offer(whole->kids[0]); }};
  for (bool changed = true; changed;) {
    changed = sweep(programs, {hoist_part, drop_item});
    changed |= sweep(programs, {replace_by_leaf, simplify_form, simplify_operands});
  }
  return search.best();
}

}  // namespace ltac::fuzz
