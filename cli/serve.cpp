#include "cli/options.h"
#include "cli/subject_options.h"
#include "cli/terminal.h"
#include "fuzz/subjects/protocol/server.h"

namespace ltac::cli {
namespace {

// Far above a campaign's fuel, and yet a seeded fault that loops soon runs out.
constexpr Fuel kServeFuel = 1'000'000;

Status serve(const Arguments& arguments) {
  fuzz::ServerOptions options{.name = "ltac-oracle", .fuel = fuel_from(arguments, kServeFuel)};
  if (const Engine* mutant = mutant_from(arguments)) {
    if (arguments.has("engine")) throw UsageError("--engine and --mutant exclude each other");
    if (arguments.has("dialect") && dialect_from(arguments) != mutant->dialect) {
      throw UsageError("this seeded fault is of the dialect " +
                       std::string(name_of(mutant->dialect)));
    }
    options.name = mutant->name;
    options.engines = {mutant};
  } else {
    options.engines = {engines_from(arguments, dialect_from(arguments), "engine").front()};
    for (const DialectRow& row : kDialects) {
      if (arguments.has("dialect") || row.dialect == kDefaultDialect) continue;
      const Engine* namesake = find_engine(row.dialect, options.engines.front()->name);
      if (namesake != nullptr) options.engines.push_back(namesake);
    }
  }
  fuzz::serve(options, [](std::string_view lines) {
    print(lines);
    flush();
  });
  return Status::Agreed;
}

}  // namespace

Command serve_command() {
  return {.name = "serve",
          .summary = "Answer requests of the protocol on standard input",
          .details = "It offers both dialects unless --dialect names one.",
          .example = "ltac-oracle fuzz --against 'ltac-oracle serve' --cases 10000",
          .options = {{"engine", "NAME", "The engine that answers (default: natural)"},
                      {"mutant", "NAME", "Serve a seeded fault, as listed by `mutants`"},
                      dialect_option(),
                      fuel_option(kServeFuel)},
          .run = serve};
}

}  // namespace ltac::cli
