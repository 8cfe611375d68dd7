#include "fuzz/ucc/language.h"

#include <fmt/format.h>

#include <algorithm>

#include "fuzz/ucc/faults.h"
#include "fuzz/ucc/passes.h"
#include "generators/ucc/programs.h"
#include "oracle/base/source.h"
#include "oracle/trace/render.h"
#include "oracle/ucc/printer.h"
#include "oracle/ucc/reader.h"
#include "oracle/ucc/trace.h"

namespace ltac::fuzz {
namespace {

class UccChecker : public Checker {
 public:
  UccChecker(std::uint64_t seed, std::vector<UccEngine> engines, Fuel fuel)
      : seed_(seed), fuel_(fuel), judge_(std::move(engines), fuel) {}

  std::vector<Suspect> check(std::uint64_t first, std::uint64_t last, Tally& tally) override {
    std::vector<Suspect> suspects;
    judge_.take_coverage();
    for (std::uint64_t index = first; index < last; ++index) {
      ucc::Term program = generate(index);
      UccVerdict verdict = judge_.check(program);
      ++tally.cases;
      tally.compared += verdict.compared ? 1 : 0;
      ++tally.outcomes[std::string(name_of(verdict.outcome.kind))];
      ++tally.sizes[count_ucc_nodes(program)];
      if (verdict.disagreement) {
        suspects.push_back({index, *verdict.disagreement, Traits().set(verdict.theorem)});
      }
    }
    UccJudge::Coverage coverage = judge_.take_coverage();
    for (std::size_t i = 0; i < coverage.intrinsics.size(); ++i) {
      tally.rules["small-step"][std::string(ucc::kIntrinsicNames[i])] += coverage.intrinsics[i];
    }
    for (std::size_t i = 0; i < coverage.theorems.size(); ++i) {
      tally.rules["theorems"][std::string(kUccTheorems[i].name)] += coverage.theorems[i];
    }
    return suspects;
  }

  std::string text(std::uint64_t index) override { return file_of(generate(index)); }

  Finding investigate(const Suspect& suspect) override {
    ucc::Term original = generate(suspect.index);
    auto shows_it = [&](ucc::Term program) {
      return judge_.check(program).disagreement == suspect.kind;
    };
    bool flaky = !shows_it(original);
    ucc::Term reduced = flaky ? original : reduce_ucc(arena_, original, shows_it);
    return {.kind = suspect.kind,
            .original = file_of(original),
            .reduced = file_of(reduced),
            .sides = judge_.check(reduced).sides,
            .trace = trace::render_text(trace_term(ucc::Evaluator::SmallStep, reduced, fuel_, {})),
            .size = count_ucc_nodes(reduced),
            .flaky = flaky};
  }

  Retrial recheck(const Finding& finding) override {
    arena_.reset();
    // The first release stored the empty program as an empty file.
    UccVerdict verdict =
        judge_.check(ucc::read_file(arena_, Source("reduced.ucc", finding.reduced + "\n()")).main);
    return {verdict, verdict.sides};
  }

 private:
  static std::string file_of(ucc::Term program) {
    // An empty file would be refused.
    return (program->is_end() ? "()" : ucc::source_of(program)) + "\n";
  }

  /// The program lives until the next one is made.
  ucc::Term generate(std::uint64_t index) {
    arena_.reset();
    gen::Choices choices(seed_, index);
    return gen::generate_ucc(arena_, choices);
  }

  std::uint64_t seed_;
  Fuel fuel_;
  UccJudge judge_;
  Arena arena_;
};

std::vector<UccEngine> engines_named(const std::vector<std::string>& names) {
  std::vector<UccEngine> all = ucc_engines();
  if (names.empty() || names == std::vector<std::string>{"all"}) return all;
  std::vector<UccEngine> chosen;
  for (const std::string& name : names) {
    auto found = std::find_if(all.begin(), all.end(),
                              [&](const UccEngine& engine) { return engine.name == name; });
    if (found == all.end()) {
      throw InputError(
          fmt::format("UCC has the engines small-step, big-step and optimized, not `{}`", name));
    }
    chosen.push_back(*found);
  }
  return chosen;
}

}  // namespace

Language ucc_language(const LanguageOptions& options) {
  if (!options.coq.empty() || options.case_timeout) {
    throw InputError("--coq and --case-timeout do not apply to --language ucc");
  }
  std::vector<UccEngine> engines = engines_named(options.engines);
  Fuel fuel = options.fuel.value_or(kUccCampaignFuel);
  Language language{.name = "ucc",
                    .extension = ".ucc",
                    .reproduce = {"ucc", "run", "--theorems", "--fuel", std::to_string(fuel)}};
  if (!options.mutant.empty()) {
    engines.push_back(faulty_ucc_engine(options.mutant));
    language.reproduce.insert(language.reproduce.end(), {"--mutant", options.mutant});
  }
  for (const UccEngine& engine : engines) language.engines.push_back(engine.name);
  language.make_checker = [engines, fuel](std::uint64_t seed) {
    return std::make_unique<UccChecker>(seed, engines, fuel);
  };
  return language;
}

}  // namespace ltac::fuzz
