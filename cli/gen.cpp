#include <fmt/core.h>

#include <set>

#include "cli/options.h"
#include "cli/terminal.h"
#include "fuzz/base/json.h"
#include "generators/ltac/case_stream.h"

namespace ltac::cli {
namespace {

/// The declarations of `lemma` that are not yet in the file.
std::string new_declarations(const Lemma& lemma, std::set<std::string, std::less<>>& printed) {
  std::string text;
  for (const Declaration* each = lemma.declarations; each != nullptr; each = each->older) {
    if (!printed.contains(each->text)) text.insert(0, *printed.emplace(each->text).first + '\n');
  }
  return text;
}

/// A section keeps the lemma's `Ltac` definitions from those of the others.
std::string with_definitions(Lemma lemma) {
  if (lemma.definitions == nullptr) return print_lemma(lemma);
  lemma.declarations = nullptr;
  return fmt::format("Section of_{0}.\n{1}End of_{0}.\n", lemma.name, print_script(lemma));
}

Status gen(const Arguments& arguments) {
  // A profile that only today's Coq has needs no `--dialect` here, as nothing is run.
  bool modern = arguments.text("profile") == "backtracking" && !arguments.has("dialect");
  gen::CaseOptions options =
      case_options_from(arguments, modern ? kNewestDialect : dialect_from(arguments));
  std::uint64_t seed = arguments.number("seed").value_or(1);
  std::uint64_t first = arguments.number("first", 1).value_or(1) - 1;
  std::uint64_t cases = arguments.number("cases", 1).value_or(10);
  gen::CaseStream stream(options, seed);
  Arena arena;
  std::set<std::string, std::less<>> declared;
  for (std::uint64_t index = first; index - first < cases; ++index) {
    arena.reset();
    Lemma lemma = stream.make(arena, index);
    if (arguments.has("json")) {
      print(fmt::format("{{\"name\":{},\"script\":{}}}\n", fuzz::json_string(lemma.name),
                        fuzz::json_string(print_script(lemma))));
    } else {
      print(new_declarations(lemma, declared));
      print('\n' + with_definitions(lemma));
    }
  }
  return Status::Agreed;
}

}  // namespace

Command gen_command() {
  return {
      .name = "gen",
      .summary = "Print generated lemmas as one Coq file",
      .details = "They are the cases that `fuzz` runs with the same seed and profile.",
      .example = "ltac-oracle gen --seed 7 --cases 100 > cases.v",
      .options = std::vector<Option>{{"seed", "N", "The seed (default: 1)"},
                                     {"cases", "N", "How many lemmas (default: 10)"},
                                     {"first", "N", "The number of the first one (default: 1)"}} +
                 case_options() + std::vector{dialect_option(), json_option()},
      .run = gen,
  };
}

}  // namespace ltac::cli
