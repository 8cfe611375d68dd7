// The bytes drive the generator, the mutators and the reducer, and no tree of theirs may crash an
// engine. With LTAC_SHOW set, each is printed before it runs.
#include <fmt/core.h>

#include <cstdlib>

#include "fuzz/ltac/faults/mutants.h"
#include "fuzz/ltac/random_edits.h"
#include "fuzz/targets/target.h"

void ltac::fuzz::test_input(Arena& arena, Bytes bytes) {
  static const bool shows = std::getenv("LTAC_SHOW") != nullptr;
  gen::Choices choices(bytes);
  const Engine& faulty = choices.pick(mutants()).engine;
  run_random_edits(arena, choices, faulty, [](const Engine& engine, const Lemma& lemma) {
    if (shows)
      fmt::print(stderr, "== {} {}\n{}", name_of(engine.dialect), engine.name, print_script(lemma));
  });
}
