// What `run` does with a file, at one size and at ten times that: read, evaluate, make the answer.
// `growth` is the second time over the first, so 10 is linear.
#include <fmt/core.h>

#include <ctime>
#include <string>

#include "oracle/ltac/run/outcome.h"
#include "tests/benchmarks/run_benchmarks.h"

namespace ltac {
namespace {

std::string times(int count, const char* pattern) {
  std::string text;
  for (int i = 0; i < count; ++i) text += fmt::format(fmt::runtime(pattern), i);
  return text;
}

/// A conjunction of `count` atoms, as shallow as can be.
std::string conjunction(int count) {
  if (count == 1) return "A";
  return "(" + conjunction(count / 2) + " /\\ " + conjunction(count - count / 2) + ")";
}

std::string lemmas(int count) {
  return times(count,
               "Lemma t{} (H : A) : A /\\ (B -> A). Proof. split; intro || exact H. Abort.\n");
}

std::string hypotheses(int count) {
  return fmt::format(
      "Lemma t (G : B) {} : B. Proof. match goal with h : _ |- _ => exact h end. Abort.",
      times(count, "(H{} : A) "));
}

std::string goals(int count) {
  return fmt::format("Lemma t : {}. Proof. repeat split; exfalso. Abort.", conjunction(count));
}

std::string nesting(int count) {
  return fmt::format("Lemma t : A. Proof. {} idtac {}. Abort.",
                     times(count, "first [ fail | let x{0} := {0} in "), times(count, " ]"));
}

struct Shape {
  const char* name;
  std::string (*script)(int count);
  int small;
};

constexpr Shape kShapes[] = {{"lemmas", lemmas, 1'000},
                             {"hypotheses", hypotheses, 400},
                             {"goals", goals, 1'000},
                             {"nesting", nesting, 200}};

/// Processor time, or a negative number if a lemma did not end in goals.
double run_file(const Engine& engine, const std::string& text) {
  std::clock_t start = std::clock();
  Arena arena;
  Source source("scaling.v", text);
  for (const Lemma& lemma : read_script(arena, source, engine.dialect)) {
    Arena::Mark mark = arena.mark();
    Outcome outcome = run_lemma(arena, engine, lemma, {.fuel = 1'000'000'000});
    if (outcome.kind != OutcomeKind::Goals) return -1;
    benchmark::DoNotOptimize(print_answer(answer_of(lemma, outcome)));
    arena.rewind(mark);
  }
  return static_cast<double>(std::clock() - start);
}

void scale(benchmark::State& state, const Shape& shape, const Engine* engine) {
  std::string parameters = "Parameters A B : Prop.\n";
  std::string small = parameters + shape.script(shape.small);
  std::string large = parameters + shape.script(10 * shape.small);
  double small_time = 0;
  double large_time = 0;
  for ([[maybe_unused]] auto iteration : state) {
    small_time += run_file(*engine, small);
    large_time += run_file(*engine, large);
  }
  if (small_time < 0 || large_time < 0) state.SkipWithError("a lemma did not end in goals");
  state.counters["growth"] = large_time / small_time;
}

}  // namespace
}  // namespace ltac

int main(int argc, char** argv) {
  for (const ltac::Shape& shape : ltac::kShapes) {
    for (ltac::Dialect dialect : {ltac::Dialect::Paper, ltac::Dialect::Coq816}) {
      for (const ltac::Engine* engine : ltac::engines_of(dialect)) {
        std::string name = fmt::format("{}/{}/{}", shape.name, name_of(dialect), engine->name);
        benchmark::RegisterBenchmark(name.c_str(), ltac::scale, shape, engine)
            ->Unit(benchmark::kMillisecond);
      }
    }
  }
  return ltac::run_benchmarks(argc, argv);
}
