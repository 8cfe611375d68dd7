#include <fmt/core.h>

#include "cli/options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/base/json.h"
#include "fuzz/mtac/faults.h"
#include "fuzz/mtac/language.h"
#include "fuzz/mtac/mtac2.h"

namespace ltac::cli {
namespace {

void report(const Arguments& arguments, const std::string& name, const fuzz::MtacVerdict& verdict) {
  bool counts = arguments.has("steps");
  if (arguments.has("json")) {
    print(fmt::format("{{\"name\":{},{}{}}}\n", fuzz::json_string(name),
                      fuzz::mtac_json_members(verdict.answer),
                      counts ? fmt::format(",\"steps\":{}", verdict.steps) : ""));
    return;
  }
  print(fmt::format("{}: {}\n", paint(Colour::Bold, name), summarize(verdict.answer)));
  for (const std::string& message : verdict.answer.messages) print("  printed: " + message + "\n");
  if (counts) print(fmt::format("  steps: {}\n", verdict.steps));
}

Status run(const Arguments& arguments) {
  Fuel fuel = fuel_from(arguments, mtac::kDefaultFuel);
  std::vector<const mtac::Engine*> engines = fuzz::mtac_engines_named(arguments.list("engine"));
  if (auto name = arguments.text("mutant")) engines.push_back(&fuzz::faulty_mtac_engine(*name));
  fuzz::MtacJudge judge(engines, fuel, arguments.has("check"));
  std::optional<fuzz::Mtac2> mtac2;
  if (auto path = arguments.text("coq")) {
    mtac2.emplace(fuzz::identify_coq(*path), "",
                  fuzz::Seconds(arguments.seconds("case-timeout").value_or(fuzz::kMtac2Seconds)));
  }

  bool is_wrong = false;
  bool disagreed = false;
  bool compared = false;
  for (const std::string& path : arguments.operands()) {
    Source source = fuzz::read_source(path);
    Arena arena;
    mtac::Script script = mtac::read_script(arena, source.text(), fuel);
    for (const ReadError& error : script.errors) note(source.error(error.at, error.what()).what());
    is_wrong = is_wrong || !script.errors.empty();
    if (script.definitions.empty() && script.errors.empty()) {
      note(source.path() + ": there is no `Definition name := ltac:(mrun t).`");
    }
    std::vector<std::optional<fuzz::Mtac2Trial>> trials(script.definitions.size());
    if (mtac2) trials = mtac2->try_script(source.text(), script, fuel);

    for (std::size_t i = 0; i < trials.size(); ++i) {
      const mtac::Definition& definition = script.definitions[i];
      fuzz::MtacVerdict verdict = judge.explain(definition);
      if (const std::optional<fuzz::Mtac2Trial>& trial = trials[i]) {
        compare_with_mtac2(verdict, trial->prediction, trial->reply);
        compared = true;
      }
      report(arguments, definition.name.text(), verdict);
      if (!verdict.disagreement) continue;
      disagreed = true;
      note(fmt::format("{}: a disagreement ({})", source.place(definition.at),
                       name_of(*verdict.disagreement)));
      for (const fuzz::Side& side : verdict.sides)
        note(fmt::format("  {}: {}", side.name, side.text));
    }
  }
  if (is_wrong) return Status::BadInput;
  if (mtac2 && !compared) throw fuzz::RunError("no definition could be compared with Mtac2");
  return disagreed ? Status::Disagreed : Status::Agreed;
}

}  // namespace

Command mtac_run_command() {
  return {
      .name = "mtac run",
      .operands = "FILE...",
      .summary = "Print the outcome of each `Definition name := ltac:(mrun t).` of an Mtac2 file",
      .details =
          "The outcome is ret or raise with a term, blocked with the reason, or timeout. The "
          "small-step and the big-step engine both run each tactic, and must agree.",
      .example = "ltac-oracle mtac run examples/mtac/search.v",
      .options = {json_option(),
                  fuel_option(mtac::kDefaultFuel),
                  {"engine", "NAME",
                   "small-step, big-step, all (default), or mtac2 for a model of Mtac2"},
                  {"steps", "", "Also print how many steps each run took"},
                  {"check", "", "Check progress and type preservation at every step"},
                  {"coq", "PATH", "Compare with Mtac2 in this coqtop"},
                  {"case-timeout", "SECONDS", "How long Mtac2 may take for a file (default 60)"},
                  {"mutant", "NAME", "Also run an engine with this seeded fault"}},
      .run = run};
}

}  // namespace ltac::cli
