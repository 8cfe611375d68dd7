// Lemmas a second of processor time, beside a bare `coqtop` that is fed the same ones.
#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <string>
#include <vector>

#include "fuzz/base/files.h"
#include "fuzz/campaign/shard.h"
#include "fuzz/ltac/language.h"
#include "fuzz/subjects/process/process.h"
#include "oracle/logic/elaborate/statement.h"
#include "tests/benchmarks/run_benchmarks.h"

namespace ltac {
namespace {

constexpr std::uint64_t kSeed = 1;
constexpr std::uint64_t kLemmas = fuzz::kStride;

/// `coqtop` slows down as it ages, so each gets this many lemmas, and its start is not counted.
constexpr std::uint64_t kBatch = 128;

/// Set by the first benchmark, for the others.
double coqtop_rate = 0;

/// The first cases of the default campaign, as text. Those that diverge would stop `coqtop` for
/// good, so they are left out here, though the campaigns below do pay for them.
struct Script {
  std::string text = std::string(kCoreParameters) + "\n";
  std::vector<std::string> batches;  ///< The same lemmas, without the parameters.
  std::uint64_t lemmas = 0;
  double tactic_bytes = 0;

  Script() {
    Arena arena;
    for (std::uint64_t index = 0; index < kLemmas; ++index) {
      arena.reset();
      Lemma lemma = gen::make_case(arena, {}, kSeed, index);
      auto ends_in = [&](Dialect dialect) {
        const Engine& engine = *engines_of(dialect).front();
        return is_verdict(run_lemma(arena, engine, lemma, {.fuel = fuzz::kCampaignFuel}).kind);
      };
      if (!ends_in(Dialect::Paper) || !ends_in(Dialect::Coq816)) continue;
      text += print_lemma(lemma);
      if (lemmas % kBatch == 0) batches.emplace_back();
      batches.back() += print_lemma(lemma);
      tactic_bytes += print_expr(lemma.sentences.front().tactic).size();
      ++lemmas;
    }
  }
};

const Script& script() {
  static const Script script;
  return script;
}

double children_seconds() {
  rusage usage = {};
  getrusage(RUSAGE_CHILDREN, &usage);
  return usage.ru_utime.tv_sec + usage.ru_stime.tv_sec +
         (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

double coqtop_seconds(const std::string& text) {
  double before = children_seconds();
  fuzz::Process coqtop(
      {.command = {"coqtop", "-q"}, .merge_errors = true, .in_scratch_folder = true});
  coqtop.send(fmt::format("{}\n{}Quit.\n", kCoreParameters, text));
  fuzz::Deadline deadline = fuzz::after(std::chrono::minutes(10));
  while (coqtop.wait(deadline) == fuzz::Process::Event::Output) coqtop.output().clear();
  const fuzz::Ending& ending = coqtop.stop(std::chrono::seconds(10));
  if (!ending.succeeded) throw fuzz::RunError("coqtop " + ending.text);
  return children_seconds() - before;
}

void coqtop(benchmark::State& state) {
  for ([[maybe_unused]] auto iteration : state) {
    try {
      // The median, so that no lemma on which Coq is very slow flatters us.
      std::vector<double> times;
      for (const std::string& batch : script().batches) {
        times.push_back(coqtop_seconds(batch) - coqtop_seconds(""));
      }
      std::sort(times.begin(), times.end());
      coqtop_rate = kBatch / times[times.size() / 2];
      state.SetIterationTime(script().lemmas / coqtop_rate);
    } catch (const fuzz::RunError& error) {
      state.SkipWithError(error.what());
    }
  }
  state.counters["cases"] = coqtop_rate;
  state.counters["tactic_chars"] = script().tactic_bytes / script().lemmas;
}

void report(benchmark::State& state, double cases) {
  using benchmark::Counter;
  state.counters["cases"] = Counter(cases, Counter::kIsIterationInvariantRate);
  if (coqtop_rate == 0) return;
  state.counters["times_coqtop"] = Counter(cases / coqtop_rate, Counter::kIsIterationInvariantRate);
}

void parsed(benchmark::State& state, const Engine* engine) {
  Arena kept;
  Source source("cases.v", script().text);
  std::vector<Lemma> lemmas = read_script(kept, source, Dialect::Paper);
  Arena arena;
  for ([[maybe_unused]] auto iteration : state) {
    for (const Lemma& lemma : lemmas) {
      arena.reset();
      benchmark::DoNotOptimize(run_lemma(arena, *engine, lemma));
    }
  }
  report(state, lemmas.size());
}

/// Generates, runs and compares as a job of `fuzz` does.
void campaign(benchmark::State& state, const std::vector<const Engine*>& engines,
              gen::Strategy strategy) {
  fuzz::LtacOptions options;
  options.cases.strategy = strategy;
  options.engines = engines;
  std::unique_ptr<fuzz::Checker> checker = fuzz::ltac_language(options).make_checker(kSeed);
  fuzz::Tally tally;
  for ([[maybe_unused]] auto iteration : state) {
    checker->check(tally.cases, tally.cases + kLemmas, tally);
  }
  report(state, kLemmas);
}

void register_all() {
  std::vector<const Engine*> engines = engines_of(Dialect::Paper);
  auto add = [](const std::string& name, auto function, auto... arguments) {
    return benchmark::RegisterBenchmark(name.c_str(), function, arguments...)
        ->Unit(benchmark::kMillisecond);
  };
  add("coqtop", coqtop)->UseManualTime()->Iterations(1);
  for (const Engine* engine : engines) add("parsed/" + std::string(engine->name), parsed, engine);
  std::vector<const Engine*> without_ucc = engines;
  std::erase(without_ucc, find_engine(Dialect::Paper, "ucc"));
  for (auto strategy : {gen::Strategy::Random, gen::Strategy::Guided}) {
    std::string mode = strategy == gen::Strategy::Random ? "blind" : "guided";
    add(mode + "/without_ucc", campaign, without_ucc, strategy)->MinTime(2);
    add(mode + "/all_engines", campaign, engines, strategy)->MinTime(2);
  }
}

}  // namespace
}  // namespace ltac

int main(int argc, char** argv) {
  ltac::register_all();
  return ltac::run_benchmarks(argc, argv);
}
