#include "generators/ltac/features.h"

#include <algorithm>
#include <bit>

#include "oracle/ltac/run/outcome.h"

namespace ltac::gen {
namespace {

/// Longer runs are rare, slow, and seldom worth a second look.
constexpr Fuel kFuel = 1'000;
constexpr std::uint32_t kMostHandlers = 5;
constexpr std::int64_t kHighLevel = 4;

Feature coarse(Hash hash) { return hash % kCoarseFeatures; }
Feature fine(Hash hash) { return kCoarseFeatures + (hash >> 32) % (kFeatures - kCoarseFeatures); }

bool is_leaf(ExprKind kind) {
  return kind == ExprKind::Atomic || kind == ExprKind::Idtac || kind == ExprKind::Fail ||
         kind == ExprKind::GlobalFail || kind == ExprKind::Query;
}

/// Sequences and bindings lie between any two handlers, and would blur the stacks.
bool is_handler(ExprKind kind) {
  return kind == ExprKind::MatchGoal || kind == ExprKind::MatchTerm || kind == ExprKind::Apply ||
         (is_tactic(kind) && kind != ExprKind::Then);
}

/// What tells forms of one kind apart.
Hash detail_of(Expr form) {
  switch (form->kind) {
    case ExprKind::Atomic:
    case ExprKind::Query: return static_cast<Hash>(form->primitive->kind);
    case ExprKind::Idtac: return form->message != nullptr;
    case ExprKind::Fail:
      if (form->kids.empty()) return 0;
      if (form->kids[0]->kind != ExprKind::Integer) return kHighLevel + 1;
      return std::min(form->kids[0]->number, kHighLevel);
    case ExprKind::Apply: return form->kids.size();
    default: return form->flags;
  }
}

}  // namespace

void Novelty::reach(Feature feature) {
  if (seen_[feature]) return;
  seen_[feature] = true;
  fresh_.push_back(feature);
}

void Novelty::fired(RuleId rule, const ExprNode* where) {
  if (where == nullptr) return;
  if (where == form_ && !is_leaf(where->kind)) return;
  form_ = where;
  Hash step = mix(rule, detail_of(where) << 8 | static_cast<Hash>(where->kind));
  reach(coarse(mix(step_, rule)));
  step_ = step;
  if (is_leaf(where->kind)) {
    way_out_ = mix(0, rule);
    handlers_ = 0;
  } else if (is_handler(where->kind) && ++handlers_ <= kMostHandlers) {
    way_out_ = mix(way_out_, rule);
    if (handlers_ > 1) reach(fine(way_out_));
  }
}

Span<Feature> Novelty::explore(const Lemma& lemma) {
  arena_.reset();
  fresh_.clear();
  std::fill(counts_.begin(), counts_.end(), 0);
  form_ = nullptr;
  step_ = way_out_ = handlers_ = 0;
  Outcome outcome = run_lemma(arena_, engine_, lemma, {kFuel, counts_.data(), this});
  if (!is_verdict(outcome.kind)) {
    for (Feature feature : fresh_) seen_[feature] = false;
    return {};
  }
  for (std::size_t rule = 0; rule < counts_.size(); ++rule) {
    if (counts_[rule] > 0) reach(coarse(mix(rule, std::bit_width(counts_[rule]))));
  }
  return fresh_;
}

}  // namespace ltac::gen
