#include "fuzz/ltac/traits.h"

#include <algorithm>
#include <cmath>

#include "fuzz/ltac/manual.h"
#include "generators/ltac/cases.h"
#include "oracle/ltac/run/outcome.h"

namespace ltac::fuzz {
namespace {

// Where each sort of trait starts.
constexpr std::size_t kRuleBits = 0;
constexpr std::size_t kFormBits = 160;
constexpr std::size_t kPrimitiveBits = 200;
constexpr std::size_t kMatchBits = 248;
constexpr std::size_t kMessageBit = 255;

constexpr auto kFirstTactic = static_cast<std::size_t>(PrimitiveKind::Intro);

constexpr std::uint32_t kSurveyCases = 1'000;
constexpr Fuel kSurveyFuel = 4'000;
constexpr std::uint32_t kNearlyAsRare = 2;

Traits bits(std::size_t first, std::size_t last) {
  return ~Traits() << first & ~(~Traits() << last);
}

std::size_t form_bit(ExprKind kind) { return kFormBits + static_cast<std::size_t>(kind); }

void add_form(Traits& traits, Expr node) {
  traits.set(form_bit(node->kind));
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

/// Whether each match is `match goal with _ => e end`, the way to run a tactic during evaluation.
bool matches_nothing(Expr node) {
  if (node->kind == ExprKind::MatchTerm) return false;
  if (node->kind == ExprKind::MatchGoal && (node->flags != 0 || node->kids.size() != 1 ||
                                            node->kids[0]->pattern->concl.term != nullptr)) {
    return false;
  }
  return std::all_of(node->kids.begin(), node->kids.end(), matches_nothing);
}

}  // namespace

Traits traits_of(Arena& arena, const Engine& engine, const Lemma& lemma, Fuel fuel) {
  Recorder recorder;
  run_lemma(arena, engine, lemma, {.fuel = fuel, .observer = &recorder});
  add_from_trees(recorder.traits, lemma, add_sugar);
  return recorder.traits;
}

bool adds_no_form(const Lemma& part, const Lemma& whole) {
  Traits used;
  Traits allowed;
  add_from_trees(used, part, add_forms);
  add_from_trees(allowed, whole, add_forms);
  allowed.set(form_bit(ExprKind::Idtac)).set(form_bit(ExprKind::Fail));
  return (used & ~allowed).none();
}

CauseFinder::CauseFinder(const Engine& engine, Profile profile, Fuel fuel)
    : engine_(engine), fuel_(fuel) {
  for (std::uint64_t index = 0; index < kSurveyCases; ++index) {
    arena_.reset();
    Traits traits = all_traits(gen::make_case(arena_, {profile}, 0, index));
    for (std::size_t bit = 0; bit < traits.size(); ++bit) frequency_[bit] += traits[bit];
  }
  onlookers_ = traits_of_tactics({"idtac \"m\"", "fail 1", "split", "assumption"});
  for (ExprKind kind : {ExprKind::Variable, ExprKind::Unit, ExprKind::Closed, ExprKind::Query,
                        ExprKind::GlobalFail}) {
    onlookers_.set(form_bit(kind));
  }
  onlookers_.set(kPrimitiveBits + static_cast<std::size_t>(PrimitiveKind::Constr));
  onlookers_ &= ~bits(kPrimitiveBits + kFirstTactic, kMatchBits);
  of_matching_ =
      traits_of_tactics({"match goal with _ => idtac end", "match goal with _ => fail end",
                         "match goal with _ => fail 1 end", "match goal with _ => 0 end",
                         "let x := match goal with _ => 0 end in idtac"});
  of_matching_ &= ~traits_of_tactics({"let x := 0 in idtac"});
}

Traits CauseFinder::traits_of_tactics(std::initializer_list<std::string_view> tactics) {
  Traits traits;
  for (std::string_view tactic : tactics) {
    Source source("", "Parameter A : Prop. Goal A /\\ A. " + std::string(tactic) + ". Abort.");
    traits |= all_traits(read_script(arena_, source, engine_.dialect).front());
  }
  return traits;
}

Clues CauseFinder::clues_of(const Lemma& lemma, Traits traits) const {
  traits &= ~onlookers_;
  bool evaluates = false;
  for (ExprKind kind :
       {ExprKind::Let, ExprKind::LetRec, ExprKind::Apply, ExprKind::Repeat, ExprKind::Progress}) {
    evaluates |= traits[form_bit(kind)];
  }
  if (evaluates &&
      std::all_of(lemma.sentences.begin(), lemma.sentences.end(),
                  [](const Sentence& each) {
                    return each.tactic == nullptr || matches_nothing(each.tactic);
                  }) &&
      lemma.definitions == nullptr) {
    traits &= ~of_matching_;
  }
  Clues clues;
  for (std::size_t bit = 0; bit < traits.size(); ++bit) {
    if (!traits[bit]) continue;
    double share = std::min(0.9, (frequency_[bit] + 1.0) / kSurveyCases);
    Clue clue{static_cast<std::uint32_t>(std::lround(-100 * std::log(share)))};
    bool is_rule = bit < std::min(kFormBits, engine_.rules.size());
    if (is_rule) clue.line = manual_line(engine_.dialect, engine_.rules[bit].name);
    clues[is_rule ? std::string(engine_.rules[bit].name) : "form " + std::to_string(bit)] = clue;
  }
  return clues;
}

Traits CauseFinder::all_traits(const Lemma& lemma) {
  Traits traits = traits_of(arena_, engine_, lemma, std::min(fuel_, kSurveyFuel));
  add_from_trees(traits, lemma, add_forms);
  return traits;
}

Cause CauseFinder::cause_of(const Lemma& lemma) {
  arena_.reset();
  Cause cause = {.has = all_traits(lemma)};
  // A fault in an atomic tactic shows without a tactical, so under one any other would do.
  Traits tacticals = cause.has & bits(kFormBits, kPrimitiveBits);
  tacticals.reset(form_bit(ExprKind::Atomic)).reset(form_bit(ExprKind::Then));
  if (tacticals.any()) cause.has &= ~bits(kPrimitiveBits + kFirstTactic, kMatchBits);

  std::uint32_t rarest = kSurveyCases;
  for (std::size_t bit = 0; bit < cause.has.size(); ++bit) {
    if (cause.has[bit]) rarest = std::min(rarest, frequency_[bit]);
  }
  for (std::size_t bit = 0; bit < cause.has.size(); ++bit) {
    cause.needs[bit] = cause.has[bit] && frequency_[bit] <= kNearlyAsRare * (rarest + 1);
  }
  // What does not show without a message explains nothing that does.
  cause.needs[kMessageBit] = cause.has[kMessageBit];
  cause.clues = clues_of(lemma, cause.has);
  return cause;
}

}  // namespace ltac::fuzz
