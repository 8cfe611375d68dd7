#include "fuzz/ltac/passes/reduce.h"

#include "fuzz/ltac/passes/search.h"
#include "oracle/ltac/trace/trace_lemma.h"
#include "oracle/trace/render.h"

namespace ltac::fuzz {
namespace {

using NodePass = bool (*)(const Spot&);

/// Goes once over the nodes, outer ones first, and stays at a node while something is taken.
bool sweep(Search& search, std::initializer_list<NodePass> passes) {
  bool changed = false;
  gen::Sites sites(gen::programs_of(search.arena(), search.best()));
  for (std::size_t site = 1; site < sites.size();) {
    Spot spot{search, sites, site};
    if (std::any_of(passes.begin(), passes.end(),
                    [&](NodePass pass) { return search.scratch([&] { return pass(spot); }); })) {
      changed = true;
      sites = gen::Sites(gen::programs_of(search.arena(), search.best()));
    } else {
      ++site;
    }
  }
  return changed;
}

bool exhaust(Search& search, bool (*pass)(Search&)) {
  bool changed = false;
  while (search.scratch([&] { return pass(search); })) changed = true;
  return changed;
}

/// The passes that take most away come first, and the dear ones only when the others are stuck.
bool shrink_once(Search& search) {
  bool changed = exhaust(search, drop_sentences);
  changed |= exhaust(search, drop_definitions);
  changed |= sweep(search, {hoist_part, drop_item});
  changed |= exhaust(search, advance_goal);
  changed |= exhaust(search, shrink_goal);
  changed |= sweep(search, {replace_by_leaf, inline_binding, simplify_form, simplify_operands});
  changed |= exhaust(search, lower_numbers);
  return changed || exhaust(search, swap_goal_and_part) || exhaust(search, drop_declarations);
}

/// Whether a tactic or a function was printed, which only Coq itself has a text for.
bool prints_code(const Outcome& outcome) {
  for (const Printed* each = outcome.last_printed; each != nullptr; each = each->previous) {
    for (const Value& value : each->values) {
      if (value.kind >= ValueKind::Tactic) return true;
    }
  }
  return false;
}

}  // namespace

Lemma reduce(Arena& arena, const Lemma& lemma, const Interesting& interesting) {
  if (!lemma.unsupported.empty()) return lemma;
  Lemma best = lemma;
  // Canonical names can open the way for more, as when they undo a shadowing.
  constexpr int kRounds = 3;
  for (int round = 0; round < kRounds; ++round) {
    Search search(arena, best, interesting);
    bool shrunk = false;
    while (shrink_once(search)) shrunk = true;
    if (round > 0 && !shrunk) break;
    give_canonical_names(search);
    best = search.best();
  }
  return best;
}

Finding investigate(Judge& judge, const Lemma& lemma, FindingKind kind) {
  Finding finding{.kind = kind, .original = print_script(lemma)};
  finding.flaky = judge.judge(lemma).disagreement != kind;
  bool may_print_code = prints_code(judge.outcome());
  Arena arena;
  Lemma reduced = finding.flaky ? lemma : reduce(arena, lemma, [&](const Lemma& candidate) {
    return judge.judge(candidate).disagreement == kind &&
           (may_print_code || !prints_code(judge.outcome()));
  });
  // A subject that misbehaves at random can lead the search to a case that is innocent.
  if (!finding.flaky && judge.judge(reduced).disagreement != kind) {
    finding.flaky = true;
    reduced = lemma;
  }
  finding.reduced = print_script(reduced);
  finding.sides = judge.sides(reduced);
  finding.trace =
      trace::render_text(trace::trace_lemma(*judge.engines().front(), reduced, 4 * kCampaignFuel));
  finding.size = program_size(reduced);
  return finding;
}

}  // namespace ltac::fuzz
