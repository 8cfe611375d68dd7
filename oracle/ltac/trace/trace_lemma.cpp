#include "oracle/ltac/trace/trace_lemma.h"

#include <fmt/core.h>

#include "oracle/ltac/trace/lemma_tracer.h"

namespace ltac::trace {
namespace {

class StepTracer : public LemmaTracer {
 public:
  StepTracer(const Engine& engine, const Lemma& lemma, Recorder& recorder)
      : LemmaTracer(engine, lemma, recorder.limits().width), recorder_(recorder) {}

  std::vector<Abbreviation> legend() const { return notation_.legend(); }

  void fired(RuleId rule, Expr where) override {
    if (halted()) return;
    std::string_view name = engine_.rules[rule].name;
    if (in_state_ || judgments_ > 0) return recorder_.label(name);
    recorder_.step(name, [this, where] { return where == nullptr ? "" : notation_.expr(where); });
  }

  void enter(std::string_view form, View goals, Expr expr, Env env) override {
    ++judgments_;
    if (halted() || skipped_ > 0) {
      ++skipped_;
      return;
    }
    recorder_.open([&] { return fmt::format("{} {}", form, judged(goals, expr, env)); });
  }

  void leave(Result result) override {
    --judgments_;
    if (skipped_ > 0) {
      --skipped_;
      return;
    }
    close(result);
  }

  void state(const std::function<std::string(Notation&)>& describe) override {
    end_state();
    if (halted()) return;
    recorder_.open([&] { return describe(notation_); });
    in_state_ = true;
  }

 private:
  void begin_sentence(Goals focus, Expr tactic) override {
    if (lemma_.sentences.size() == 1) return;
    recorder_.open([&] { return judged(focus, tactic, nullptr); });
    recorder_.label("sentence");
  }

  void end_sentence(Result result) override {
    end_state();
    // An engine that halts may leave its judgments open.
    while (judgments_ > 0) leave(result);
    if (lemma_.sentences.size() != 1) close(result);
  }

  std::string judged(Goals goals, Expr expr, Env env) {
    std::string left = goals.size() == 1 ? notation_.goal(goals.only()) : notation_.goals(goals);
    return expr == nullptr ? left : fmt::format("{} ▷ {}", left, notation_.expr(expr, env));
  }

  void close(const Result& result) {
    recorder_.close([&] { return halted() ? "(halted)" : notation_.result(result); });
  }

  void end_state() {
    if (std::exchange(in_state_, false)) recorder_.close();
  }

  Recorder& recorder_;
  std::size_t judgments_ = 0;  // Those that are open,
  std::size_t skipped_ = 0;    // of which these began after the run had halted.
  bool in_state_ = false;
};

}  // namespace

Trace trace_lemma(const Engine& engine, const Lemma& lemma, Fuel fuel, const Limits& limits) {
  std::string outcome;
  std::vector<Abbreviation> legend;
  Trace trace = Recorder::record(limits, [&](Recorder& recorder) {
    StepTracer tracer(engine, lemma, recorder);
    outcome = summarize(tracer.run(fuel));
    legend = tracer.legend();
  });
  trace.name = lemma.name;
  trace.engine = fmt::format("{} ({})", engine.name, name_of(engine.dialect));
  trace.legend = std::move(legend);
  trace.outcome = std::move(outcome);
  return trace;
}

}  // namespace ltac::trace
