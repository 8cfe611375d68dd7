#include "oracle/ltac/explain/pitfalls.h"

#include <fmt/core.h>

#include <algorithm>

namespace ltac::explain {
namespace {

constexpr std::string_view kMatchInLet = "match-in-let";
constexpr std::string_view kEarlyFresh = "early-fresh";
constexpr std::string_view kTermAsTactic = "term-as-tactic";

/// Whether `parent` needs the value of its kid `kid`.
bool binds(Expr parent, Expr kid) {
  Span<Expr> operands;
  if (parent->kind == ExprKind::Let) operands = parent->kids.first(parent->names.size());
  if (parent->kind == ExprKind::Apply) operands = parent->kids.subspan(1);
  return std::find(operands.begin(), operands.end(), kid) != operands.end();
}

void add_names(std::vector<Name>& names, Span<IntroPattern> patterns) {
  for (const IntroPattern& pattern : patterns) {
    if (pattern.kind == IntroKind::Named) names.push_back(pattern.name);
    add_names(names, pattern.parts());
  }
}

/// The names that a tactic gives to new hypotheses.
std::vector<Name> introduced_by(const Primitive& tactic) {
  std::vector<Name> names;
  if (tactic.kind == PrimitiveKind::Intro || tactic.kind == PrimitiveKind::Assert ||
      tactic.kind == PrimitiveKind::PoseProof) {
    names.assign(tactic.names.begin(), tactic.names.end());
  }
  add_names(names, tactic.patterns);
  return names;
}

}  // namespace

void Pitfalls::enter(std::string_view form, Expr expr) {
  Judgment parent = open_.empty() ? Judgment{nullptr} : open_.back();
  Judgment& inner = open_.emplace_back(Judgment{expr});
  if (form == "run" && parent.match != nullptr) {
    match_ran_tactic(parent.match, "Its effect stays, and the value is `idtac`.");
  }
  if (form != "eval" || parent.expr == nullptr) return;
  bool bound_here = binds(parent.expr, expr);
  inner.is_bound = bound_here || parent.is_bound;
  inner.match = bound_here ? nullptr : parent.match;
  bool is_match = expr->kind == ExprKind::MatchGoal || expr->kind == ExprKind::MatchTerm;
  if (inner.is_bound && inner.match == nullptr && is_match) inner.match = expr;
}

void Pitfalls::leave() {
  if (open_.back().match != nullptr) last_bound_match_ = open_.back().match;
  open_.pop_back();
}

void Pitfalls::answered(Expr query, Value value) {
  if (value.kind == ValueKind::Identifier) fresh_[value.identifier] = query->at;
}

void Pitfalls::raised(const Raise& raise) {
  if (raise.cause == Cause::RanTactic) {
    match_ran_tactic(last_bound_match_ != nullptr ? last_bound_match_ : raise.where,
                     "So there is no value, and that is a failure.");
  }
  if (raise.cause == Cause::Atomic && raise.where->kind == ExprKind::Atomic) check_fresh(raise);
  if (raise.cause == Cause::NotTactic && raise.value.kind == ValueKind::Term &&
      is_new(kTermAsTactic, raise.where->at)) {
    notation_.focus(raise.goal);
    remarks_.push_back(
        {.kind = RemarkKind::Pitfall,
         .at = raise.where->at,
         .construct = std::string(kTermAsTactic),
         .text = fmt::format("the term `{}` stands where a tactic is expected",
                             notation_.logical(raise.value).value_or("")),
         .details = {"Only a `let`, an argument or the subject of a `match` can take a term.",
                     "To use it as a proof, write `exact` or `apply`."}});
    auto chooses = [](const Judgment& each) {
      ExprKind kind = each.expr->kind;
      return kind == ExprKind::First || kind == ExprKind::OrElse || kind == ExprKind::Or;
    };
    bool is_in_match =
        raise.where->kind == ExprKind::MatchGoal || raise.where->kind == ExprKind::MatchTerm;
    if (!is_in_match && std::any_of(open_.begin(), open_.end(), chooses)) {
      remarks_.back().details.emplace_back("To choose among terms, use the clauses of a `match`.");
    }
  }
}

void Pitfalls::match_ran_tactic(Expr match, std::string_view consequence) {
  if (!is_new(kMatchInLet, match->at)) return;
  remarks_.push_back(
      {.kind = RemarkKind::Pitfall,
       .at = match->at,
       .construct = std::string(kMatchInLet),
       .text = "a `match` that is bound by `let` or passed as an argument runs its tactic at once",
       .details = {std::string(consequence),
                   "To bind the match itself and run it later, write `idtac; match ... end`."}});
}

void Pitfalls::check_fresh(const Raise& raise) {
  if (raise.goal == nullptr) return;
  for (Name written : introduced_by(*raise.where->primitive)) {
    const Value* value = lookup(raise.env, written);
    if (value == nullptr || value->kind != ValueKind::Identifier) continue;
    auto origin = fresh_.find(value->identifier);
    if (origin == fresh_.end() || find_hypothesis(raise.goal->hyps, origin->first) == nullptr ||
        !is_new(kEarlyFresh, origin->second)) {
      continue;
    }
    remarks_.push_back(
        {.kind = RemarkKind::Pitfall,
         .at = origin->second,
         .construct = std::string(kEarlyFresh),
         .text =
             fmt::format("`fresh` was evaluated too early: `{}` is taken by the time it is used",
                         origin->first.text()),
         .details = {"A `let` evaluates `fresh` once, where it stands, and not at each use.",
                     "Evaluate it again just before the use that fails."}});
  }
}

bool Pitfalls::is_new(std::string_view pitfall, Offset at) const {
  return std::none_of(remarks_.begin(), remarks_.end(), [&](const Remark& remark) {
    return remark.at == at && remark.construct == pitfall;
  });
}

}  // namespace ltac::explain
