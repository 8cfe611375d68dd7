#include "oracle/mtac/trace.h"

#include <fmt/core.h>

#include "oracle/mtac/answer.h"
#include "oracle/mtac/configuration.h"
#include "oracle/mtac/printer.h"

namespace ltac::mtac {
namespace {

/// A larger term is not worth printing for the few characters of it that a step shows.
constexpr std::uint32_t kLargestShown = 50'000;

class Tracer : public Watcher {
 public:
  Tracer(trace::Recorder& recorder, const Engine& engine, const Run& run,
         const Notations& notations)
      : recorder_(recorder), engine_(engine), run_(run), notations_(notations) {}

  void stepped(RuleId rule, Hypotheses hyps, Term redex, const Configuration& after) override {
    recorder_.step(engine_.rules[rule].name, [&] { return around(after) + judgment(hyps, redex); });
  }
  void stopped(const Configuration& last, Block) override {
    recorder_.step("blocked", [&] { return around(last) + judgment(last.hyps, last.focus); });
  }

  void entered(Hypotheses hyps, Term tactic) override {
    recorder_.open([&] { return judgment(hyps, tactic); });
  }
  void concluded(RuleId rule) override { recorder_.label(engine_.rules[rule].name); }
  void left(Hypotheses hyps, Result result) override {
    recorder_.close([&] {
      std::string ending(name_of(result.ending));
      return result.is_value() ? ending + " " + text(hyps, result.term) : ending;
    });
  }

 private:
  std::string text(Hypotheses hyps, Term term) const {
    return term->size > kLargestShown ? "…" : print_answer(run_, notations_, hyps, term);
  }

  /// The newest parameters, and the term.
  std::string judgment(Hypotheses hyps, Term term) const {
    constexpr int kShown = 3;
    std::string names;
    Hypotheses hyp = hyps;
    for (int i = 0; i < kShown && hyp != nullptr; ++i, hyp = hyp->older) {
      names.insert(0, hyp->name.text() + (i == 0 ? " " : ", "));
    }
    return fmt::format("{}{}⊢ {}", hyp == nullptr ? "" : "…, ", names, text(hyps, term));
  }

  /// The innermost congruence rules that lead to the step.
  static std::string around(const Configuration& now) {
    constexpr std::size_t kShown = 4;
    if (now.frames.empty()) return "";
    std::string path = now.frames.size() > kShown ? "[…" : "[";
    for (Term frame : Span<Term>(now.frames).last(std::min(kShown, now.frames.size()))) {
      Op op = library().op_of(frame);
      if (path.size() > 1) path += ' ';
      path += op == Op::Bind ? "bind" : op == Op::Try ? "mtry" : "nu";
    }
    return path + "] ";
  }

  trace::Recorder& recorder_;
  const Engine& engine_;
  const Run& run_;
  const Notations& notations_;
};

}  // namespace

trace::Trace trace_definition(const Definition& definition, const Engine& engine, Fuel fuel,
                              const trace::Limits& limits) {
  std::string outcome;
  trace::Trace trace = trace::Recorder::record(limits, [&](trace::Recorder& recorder) {
    Arena arena;
    Run run(arena, fuel, *definition.signature);
    Tracer tracer(recorder, engine, run, definition.notations);
    run.watcher = &tracer;
    Program program = elaborate_definition(run, definition);
    Result result = run.halted() ? run.finish({}) : engine.run(run, program);
    outcome = summarize(answer_of(run, definition, result));
  });
  trace.name = definition.name.text();
  trace.engine = fmt::format("{} (mtac)", engine.name);
  trace.outcome = std::move(outcome);
  return trace;
}

}  // namespace ltac::mtac
