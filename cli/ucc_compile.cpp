#include <fmt/core.h>

#include <algorithm>

#include "cli/options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/base/json.h"
#include "oracle/ltac/paper/ucc.h"
#include "oracle/ltac/run/outcome.h"

namespace ltac::cli {
namespace {

Status run(const Arguments& arguments) {
  if (semantics_of(dialect_from(arguments)) != Semantics::Paper) {
    throw UsageError("only the paper dialect is compiled to UCC");
  }
  Fuel fuel = fuel_from(arguments, kDefaultFuel);
  Arena arena;
  Source source = fuzz::read_source(arguments.operands()[0]);
  std::vector<Lemma> lemmas = read_script(arena, source, dialect_from(arguments));
  std::string_view runtime = arguments.has("no-runtime") ? "" : paper::ucc_runtime_text();
  if (!arguments.has("json")) print(runtime);

  Status status = Status::Agreed;
  paper::UccLister lister(fuel);
  for (const Lemma& lemma : lemmas) {
    std::optional<std::string> code = lister.list(lemma);
    if (!code) {
      note(fmt::format("{}: {} is not compiled: {}", source.place(lemma.at), lemma.name,
                       lemma.unsupported.empty() ? "it needs more --fuel" : lemma.unsupported));
      status = Status::NotDone;
    } else if (arguments.has("json")) {
      print(fmt::format("{{\"name\":{},\"program\":{}}}\n", fuzz::json_string(lemma.name),
                        fuzz::json_string(std::string(runtime) + *code)));
    } else {
      print(*code);
    }
  }
  return status;
}

}  // namespace

Command ucc_compile_command() {
  return {
      .name = "ucc compile",
      .operands = "FILE",
      .summary = "Print the program that the ucc engine makes of each lemma",
      .details =
          "The runtime library comes first. Each sentence becomes a word that takes a goal to "
          "a result. Words that start with ! or # are the host's, so `ucc run` cannot run them.",
      .example = "ltac-oracle ucc compile --no-runtime examples/compiled.v",
      .options = {json_option(),
                  dialect_option(),
                  fuel_option(kDefaultFuel),
                  {"no-runtime", "", "Leave out the runtime library"}},
      .run = run};
}

}  // namespace ltac::cli
