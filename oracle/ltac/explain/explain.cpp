#include "oracle/ltac/explain/explain.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "oracle/ltac/explain/failures.h"
#include "oracle/ltac/explain/pitfalls.h"
#include "oracle/ltac/trace/lemma_tracer.h"

namespace ltac::explain {
namespace {

constexpr std::size_t kWidth = 160;

const Engine& natural_of(Dialect dialect) { return *engines_of(dialect).front(); }

class Explainer : public trace::LemmaTracer {
 public:
  Explainer(const Lemma& lemma, const Options& options)
      : LemmaTracer(natural_of(options.dialect), lemma, kWidth),
        options_(options),
        constructs_(lemma),
        failures_(constructs_, notation_),
        pitfalls_(notation_) {}

  Explanation explain() {
    Explanation explanation{run(options_.fuel)};
    std::vector<Remark>& remarks = explanation.remarks;
    explanation.untold = tell_matches(remarks);
    explanation.untold += failures_.tell(remarks, options_.limit);
    remarks.insert(remarks.end(), pitfalls_.remarks().begin(), pitfalls_.remarks().end());
    if (explanation.answer.kind == OutcomeKind::Timeout) tell_loop(remarks);
    return explanation;
  }

 private:
  struct Attempts {
    Remark remark;
    std::uint64_t count = 0;
    bool binds = false;
    Goal goal = nullptr;  ///< Of the last instance that is listed.
  };

  void fired(RuleId /*rule*/, Expr where) override {
    if (where == nullptr) return;
    bool loops = where->kind == ExprKind::Repeat || where->kind == ExprKind::Do ||
                 where->kind == ExprKind::Apply || where->kind == ExprKind::Defined;
    if (loops) ++firings_[where->at];
  }

  void enter(std::string_view form, View /*view*/, Expr expr, Env /*env*/) override {
    pitfalls_.enter(form, expr);
    places_.push_back(expr->kind == ExprKind::Closed && !places_.empty() ? places_.back()
                                                                         : expr->at);
  }
  void leave(Result /*result*/) override {
    pitfalls_.leave();
    places_.pop_back();
  }

  void raised(const Raise& told) override {
    if (halted()) return;
    Raise raise = told;
    if (raise.where->kind == ExprKind::Closed) {
      // A substituted value has no place of its own, so it takes that of the form around it.
      placed_ = *raise.where;
      placed_.at = places_.back();
      raise.where = &placed_;
    }
    failures_.raised(raise);
    pitfalls_.raised(raise);
  }
  void lowered(Expr where) override {
    if (!halted()) failures_.lowered(where);
  }
  void caught(Expr where) override {
    if (!halted()) failures_.caught(where);
  }
  void answered(Expr query, Goal /*goal*/, Value value) override {
    if (!halted()) pitfalls_.answered(query, value);
  }
  void end_sentence(Result result) override {
    if (!halted() && result.is_failure()) failures_.escaped();
  }

  void tried(Expr match, Expr clause, Goal goal, const Instance& found) override {
    if (halted()) return;
    Span<Value> values = found.values;
    Attempts& attempts = matches_[match->at];
    if (attempts.count++ == 0) {
      attempts.remark = {RemarkKind::Tried, match->at, std::string(constructs_.keyword(match))};
    }
    attempts.binds |= !values.empty();
    if (attempts.count > options_.limit) return;
    std::vector<std::string>& lines = attempts.remark.details;
    if (std::exchange(attempts.goal, goal) != goal) {
      lines.push_back("in the goal " + notation_.sequent(goal));
    }
    auto position = std::find(match->kids.begin(), match->kids.end(), clause) - match->kids.begin();
    lines.push_back(fmt::format("  clause {}{}", position + (match->kind == ExprKind::MatchGoal),
                                instance(clause, goal, values)));
  }

  /// " with h := H1 : A, p := A".
  std::string instance(Expr clause, Goal goal, Span<Value> values) {
    notation_.focus(goal);
    std::string text;
    for (std::size_t i = 0; i < values.size(); ++i) {
      std::string value = notation_.logical(values[i]).value_or("");
      Span<HypothesisPattern> hyps = clause->pattern->hyps;
      if (std::any_of(hyps.begin(), hyps.end(),
                      [&](const HypothesisPattern& hyp) { return hyp.name == clause->names[i]; })) {
        if (const Hypothesis* hyp = find_hypothesis(goal->hyps, Name(value))) {
          value += " : " + notation_.logical(Value::of_term(hyp->type)).value_or("");
        }
      }
      text += fmt::format("{}{} := {}", i == 0 ? " with " : ", ", clause->names[i].text(), value);
    }
    return text;
  }

  /// A match that had one instance and bound nothing needs no telling.
  std::size_t tell_matches(std::vector<Remark>& remarks) const {
    std::size_t told = 0;
    std::size_t untold = 0;
    for (const auto& [at, attempts] : matches_) {
      if (attempts.count == 1 && !attempts.binds) continue;
      if (told == options_.limit) {
        ++untold;
        continue;
      }
      ++told;
      Remark& remark = remarks.emplace_back(attempts.remark);
      remark.text = fmt::format("`{}` tried {} instance{}", remark.construct, attempts.count,
                                attempts.count == 1 ? "" : "s");
      if (attempts.count > options_.limit) {
        remark.details.push_back(fmt::format("and {} more", attempts.count - options_.limit));
      }
    }
    return untold;
  }

  void tell_loop(std::vector<Remark>& remarks) const {
    auto busiest =
        std::max_element(firings_.begin(), firings_.end(),
                         [](const auto& a, const auto& b) { return a.second < b.second; });
    if (busiest == firings_.end() || busiest->second < 2) return;
    remarks.push_back({RemarkKind::Loop, busiest->first, "",
                       "of all loops and calls, this one ran most often before the timeout"});
  }

  const Options& options_;
  Constructs constructs_;
  Failures failures_;
  Pitfalls pitfalls_;
  std::vector<Offset> places_;  // Of the open judgments.
  ExprNode placed_{ExprKind::Closed};
  std::map<Offset, Attempts> matches_;
  std::map<Offset, std::uint64_t> firings_;  // Of the rules of loops and calls.
};

}  // namespace

std::string_view name_of(RemarkKind kind) {
  constexpr std::array kNames{"tried",   "raised",  "lowered", "caught",
                              "escaped", "pitfall", "loop",    "called"};
  return kNames[static_cast<std::size_t>(kind)];
}

Explanation explain_lemma(const Lemma& lemma, const Options& options) {
  Explanation explanation = Explainer(lemma, options).explain();
  Dialect other = other_dialect(options.dialect);
  if (lemma.unsupported.empty() && includes(widest_profile(other), profile_of(lemma))) {
    Arena arena;
    Answer answer = answer_of(lemma, run_lemma(arena, natural_of(other), lemma, {options.fuel}));
    if (is_verdict(answer.kind) && answer != explanation.answer) explanation.elsewhere = answer;
  }
  return explanation;
}

}  // namespace ltac::explain
