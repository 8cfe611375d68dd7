#include <fmt/core.h>

#include "cli/options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/ucc/faults.h"
#include "oracle/ltac/run/outcome.h"
#include "oracle/ucc/reader.h"

namespace ltac::cli {
namespace {

Status run(const Arguments& arguments) {
  Fuel fuel = fuel_from(arguments, kDefaultFuel);
  bool with_theorems = arguments.has("theorems");
  std::vector<fuzz::UccEngine> engines =
      with_theorems ? fuzz::ucc_engines() : fuzz::ucc_evaluators();
  if (auto name = arguments.text("mutant")) engines.push_back(fuzz::faulty_ucc_engine(*name));
  fuzz::UccJudge judge(std::move(engines), fuel);

  // Bad input is reported before anything is printed.
  Arena arena;
  std::vector<ucc::Term> programs;
  for (const std::string& path : arguments.operands()) {
    programs.push_back(ucc::read_file(arena, fuzz::read_source(path)).main);
  }

  Status status = Status::Agreed;
  for (std::size_t i = 0; i < programs.size(); ++i) {
    const std::string& path = arguments.operands()[i];
    fuzz::UccVerdict verdict =
        with_theorems ? judge.check(programs[i]) : judge.compare(programs[i]);
    if (arguments.has("json")) {
      print(fuzz::ucc_json(verdict.outcome) + "\n");
    } else {
      print((programs.size() > 1 ? path + ": " : "") + ucc::summarize(verdict.outcome) + "\n");
    }
    if (!verdict.disagreement) continue;
    status = Status::Disagreed;
    note(fmt::format("{}: a disagreement ({})", path, name_of(*verdict.disagreement)));
    for (const fuzz::Side& side : verdict.sides)
      note(fmt::format("  {}: {}", side.name, side.text));
  }
  return status;
}

}  // namespace

Command ucc_run_command() {
  return {.name = "ucc run",
          .operands = "FILE...",
          .summary = "Print the stack that a program of the concatenative calculus leaves",
          .details =
              "Files use Dawn's syntax, with {fn name = ...} definitions. The small-step and the "
              "big-step evaluator both run the program, and must agree.",
          .example = "ltac-oracle ucc run examples/booleans.ucc",
          .options = {json_option(),
                      fuel_option(kDefaultFuel),
                      {"theorems", "", "Check all that `fuzz --language ucc` checks"},
                      {"mutant", "NAME", "Also run an evaluator with this seeded fault"}},
          .run = run};
}

}  // namespace ltac::cli
