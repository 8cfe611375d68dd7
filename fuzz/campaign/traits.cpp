#include "fuzz/campaign/traits.h"

#include "oracle/run/outcome.h"

namespace ltac::fuzz {
namespace {

// Where each sort of trait starts.
constexpr std::size_t kRuleBits = 0;
constexpr std::size_t kFormBits = 160;
constexpr std::size_t kPrimitiveBits = 200;
constexpr std::size_t kMatchBits = 248;
constexpr std::size_t kMessageBit = 255;

void add_form(Traits& traits, Expr node) {
  traits.set(kFormBits + static_cast<std::size_t>(node->kind));
  if (node->kind == ExprKind::Atomic || node->kind == ExprKind::Query) {
    traits.set(kPrimitiveBits + static_cast<std::size_t>(node->primitive->kind));
  } else if (node->kind == ExprKind::MatchGoal || node->kind == ExprKind::MatchTerm) {
    if (node->flags != 0) traits.set(kMatchBits + node->flags);
  } else if (node->kind == ExprKind::Idtac && node->message != nullptr) {
    traits.set(kMessageBit);
  }
}

class Recorder : public Observer {
 public:
  void fired(RuleId rule, const ExprNode* where) override {
    traits.set(kRuleBits + rule % (kFormBits - kRuleBits));
    if (where != nullptr) add_form(traits, where);
  }

  Traits traits;
};

void add_sugar(Traits& traits, Expr node) {
  if (!node->has_sugar) return;
  if (is_sugar(node->kind)) add_form(traits, node);
  for (Expr kid : node->kids) add_sugar(traits, kid);
}

void add_forms(Traits& traits, Expr node) {
  add_form(traits, node);
  for (Expr kid : node->kids) add_forms(traits, kid);
}

void add_from_trees(Traits& traits, const Lemma& lemma, void (*add)(Traits&, Expr)) {
  for (const Sentence& sentence : lemma.sentences) {
    if (sentence.tactic != nullptr) add(traits, sentence.tactic);
  }
  for (const Definition* at = lemma.definitions; at != nullptr; at = at->older) {
    add(traits, at->body);
  }
}

}  // namespace

Traits traits_of(Arena& arena, const Engine& engine, const Lemma& lemma, Fuel fuel) {
  Recorder recorder;
  run_lemma(arena, engine, lemma, {.fuel = fuel, .observer = &recorder});
  add_from_trees(recorder.traits, lemma, add_sugar);
  return recorder.traits;
}

Cause cause_of(Arena& arena, const Engine& engine, const Lemma& lemma, Fuel fuel) {
  Traits has = traits_of(arena, engine, lemma, fuel);
  add_from_trees(has, lemma, add_forms);
  return {has, has};
}

}  // namespace ltac::fuzz
