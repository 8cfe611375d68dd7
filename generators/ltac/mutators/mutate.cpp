#include "generators/ltac/mutators/mutate.h"

#include "generators/ltac/mutators/mutator.h"

namespace ltac::gen {
namespace {

/// A mutator's weight is how often it is listed.
constexpr Mutator kMutators[] = {
    mutators::splice, mutators::splice, mutators::combine, mutators::combine, mutators::wrap,
    mutators::wrap,   mutators::level,  mutators::delay,   mutators::hoist,   mutators::shuffle};

constexpr std::uint32_t kMostChanges = 3;
constexpr int kAttempts = 8;
/// A larger program is only made smaller.
constexpr std::size_t kMostSites = 80;
constexpr std::uint32_t kAbortPercent = 25;
constexpr std::uint32_t kOtherGoalPercent = 15;

bool same_declarations(const Declaration* a, const Declaration* b) {
  for (; a != b; a = a->older, b = b->older) {
    if (a == nullptr || b == nullptr || a->text != b->text) return false;
  }
  return true;
}

}  // namespace

Expr Mutation::borrow() const {
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    Span<Site> program = donor.empty() || choices.chance(30) ? own : donor;
    const Site& from = choices.pick(program);
    if (from.is_command() && can_move(from, site)) return from.node;
  }
  return node(ExprKind::Idtac, {});
}

Expr Mutation::fail() const {
  constexpr std::uint32_t kLevels = 7;
  return node(ExprKind::Fail, {make_integer(arena, choices.below(kLevels))});
}

Expr Mutation::matched(Expr body) const {
  return node(ExprKind::MatchGoal, {make_clause(arena, make_pattern(arena, {}, {}), body)});
}

Expr mutate_tactic(Arena& arena, Choices& choices, Profile profile, Span<Site> sites,
                   Span<Site> donor) {
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    const Site& site = choices.pick(sites);
    if (site.is_value() && choices.chance(kAbortPercent)) {
      return replaced(arena, site, mutators::abort({arena, choices, profile, site, sites, donor}));
    }
    if (!site.is_command()) continue;
    Mutator mutator = sites.size() > kMostSites ? mutators::hoist : choices.pick(kMutators);
    Expr node = mutator({arena, choices, profile, site, sites, donor});
    if (node != nullptr && node != site.node && site.takes(node))
      return replaced(arena, site, node);
  }
  return sites.front().node;
}

Stock::Stock(Arena& arena, const Lemma& whole) : lemma(whole) {
  Expr tactic = lemma.sentences.empty() ? nullptr : lemma.sentences.front().tactic;
  if (tactic != nullptr) sites = sites_of(arena, tactic);
}

Lemma mutate(Arena& arena, Choices& choices, Profile profile, const Stock& parent,
             const Stock& other) {
  const Stock& donor =
      same_declarations(parent.lemma.declarations, other.lemma.declarations) ? other : parent;
  Lemma result = parent.lemma;
  if (parent.sites.empty()) return result;
  std::span<Sentence> sentences = arena.copy(result.sentences);
  for (std::uint32_t left = choices.between(1, kMostChanges); left > 0; --left) {
    Expr& tactic = sentences[choices.below(sentences.size())].tactic;
    if (tactic == nullptr) continue;
    Span<Site> sites = tactic == parent.sites.front().node ? parent.sites : sites_of(arena, tactic);
    tactic = mutate_tactic(arena, choices, profile, sites, donor.sites);
  }
  result.sentences = sentences;
  if (choices.chance(kOtherGoalPercent)) {
    result.binders = donor.lemma.binders;
    result.statement = donor.lemma.statement;
    result.signature = donor.lemma.signature;
    result.goal = donor.lemma.goal;
  }
  return finish_lemma(arena, result);
}

}  // namespace ltac::gen
